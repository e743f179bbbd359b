"""Continuous collision detection between triangle meshes. It takes arrays, and knows nothing of the graph."""
