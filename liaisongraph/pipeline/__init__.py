"""Runs an analysis or a study from its inputs to a saved project folder. Private."""
