"""URDF and MJCF: the assembly as links and joints, in metres, kilograms and radians."""
