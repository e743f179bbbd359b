"""Assembly sequence planning, by disassembly. Private."""
