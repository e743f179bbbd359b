"""Disjoint sets of numbered items, for work that looks sets up far more often than it merges them.

>>> sets = DisjointSets(4)
>>> sets.merge(3, 1), sets.merge(0, 3)
(1, 1)
>>> sets.roots, sorted(sets.members(1)), sets.connected(0, 2)
([1, 1, 2, 1], [0, 1, 3], False)
"""

from __future__ import annotations


class DisjointSets:
    """Weighted quick-find. A set is known by one of its items, its root."""

    def __init__(self, count: int) -> None:
        self.roots = list(range(count))  # of each item
        self._members: dict[int, list[int]] = {}  # of the sets with more than one

    def members(self, root: int) -> list[int]:
        """Return the items of a set, in no particular order."""
        return self._members.get(root) or [root]

    def connected(self, one: int, other: int) -> bool:
        """Tell whether two items are in one set."""
        return self.roots[one] == self.roots[other]

    def merge(self, one: int, other: int) -> int:
        """Unite the sets of two items, and return the root: the larger set's, or else the lower."""
        kept, gone = sorted((self.roots[one], self.roots[other]))
        if kept != gone:
            if len(self.members(gone)) > len(self.members(kept)):
                kept, gone = gone, kept
            moved = self._members.pop(gone, None) or [gone]
            self._members.setdefault(kept, [kept]).extend(moved)
            for item in moved:
                self.roots[item] = kept
        return kept
