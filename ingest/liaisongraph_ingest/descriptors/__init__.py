"""Neutral measurements of a shape's overall form, from which rules tell standard parts. Private."""
