"""Finds where parts touch and where they overlap, from records alone. Private."""

from .records import Contact, Curvature, Overlap, Sleeve, Touching

__all__ = ["Contact", "Curvature", "Overlap", "Sleeve", "Touching"]
