"""Writes, checks and merges suppliers' lean models. Private."""
