"""Writes a project in other tools' formats. Each export lists what it had to leave out."""
