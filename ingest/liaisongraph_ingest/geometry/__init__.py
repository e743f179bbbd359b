"""Vector, transform, box, surface and ray operations on NumPy arrays, in millimetres and radians. Private."""
