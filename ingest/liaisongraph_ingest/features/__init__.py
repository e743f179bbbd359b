"""Form features of one shape: holes, pockets, slots, grooves and the rest. Private."""

from .recognition import find_features
from .records import Feature, Opening, Section

__all__ = ["Feature", "Opening", "Section", "find_features"]
