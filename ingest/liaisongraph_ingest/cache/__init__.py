"""The cache of what has been measured, kept by content across runs and products. Private."""
