"""The motion and travel studies: what a driven joint moves, and how far each joint can go."""
