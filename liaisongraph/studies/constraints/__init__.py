"""The exact-constraint study: redundant constraints, free motions, and which directions to release."""
