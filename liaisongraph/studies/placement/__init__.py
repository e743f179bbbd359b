"""Solves where parts go from the liaisons that are declared for them. Private."""
