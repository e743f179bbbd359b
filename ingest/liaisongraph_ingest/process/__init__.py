"""Child processes: the kernel's isolation, and parallel work on all cores. Private."""
