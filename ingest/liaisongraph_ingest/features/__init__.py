"""Feature recognition on one shape: holes, pockets, slots, grooves, threads and teeth. Private."""

from .recognition import find_features
from .records import Feature, Opening, Section

__all__ = ["Feature", "Opening", "Section", "find_features"]
