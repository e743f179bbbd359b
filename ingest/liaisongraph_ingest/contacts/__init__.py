"""Finds where parts touch and where they overlap, from records alone. Private."""

from ..geometry.surfaces import Curvature
from .records import Contact, Overlap, Sleeve, Touching
from .search import find_contacts

__all__ = ["Contact", "Curvature", "Overlap", "Sleeve", "Touching", "find_contacts"]
