"""The bill of materials: flat, indented, and as a cut list."""
