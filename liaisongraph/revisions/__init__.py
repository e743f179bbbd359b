"""Compares two revisions of a design: which parts are the same, and what changed."""
