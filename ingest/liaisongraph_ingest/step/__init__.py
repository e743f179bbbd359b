"""What is read from a STEP file's text without the kernel: names, materials and references. Private."""
