"""A module per command, each with a Typer `app`. Private.

All of them load for `liaison --help`, so each imports what it needs inside its functions.
"""
