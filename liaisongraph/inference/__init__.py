"""Runs SHACL-AF rules and SHACL shapes over the graph, and explains what they made. Private."""
