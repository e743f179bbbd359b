"""Finite motion of an assembly: rigid bodies, their joints, and what a driven joint moves. Private."""
