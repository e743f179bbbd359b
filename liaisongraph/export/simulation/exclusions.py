"""The pairs of links that a simulator must not test for collision."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations

import networkx as nx
import numpy as np
from manifold3d import Manifold

from .joint_axes import METRES_PER_MM
from .links import Link

_NEAR = 0.01  # of the smaller link's size: about the error of its convex pieces


def excluded_pairs(links: Sequence[Link], joined: Iterable[tuple[Link, Link]]) -> list[tuple[Link, Link]]:
    """Return the links that are `joined` by a joint or mesh, share a loop, or nearly touch as drawn.

    Convex pieces fill in bores and the gaps between teeth, so such links would push each other apart at
    rest, or jam a linkage whose parts pass with little clearance.
    """
    blocks = nx.biconnected_components(nx.Graph(list(joined)))
    neighbours = {frozenset(pair) for block in blocks for pair in combinations(block, 2)}
    placed = {link: _Placed(link) for link in links if link.colliders}
    return [
        (one, other)
        for one, other in combinations(placed, 2)
        if {one, other} in neighbours or placed[one].is_near(placed[other])
    ]


class _Placed:
    """A link's convex pieces in the assembly's frame, in millimetres."""

    def __init__(self, link: Link) -> None:
        self.pieces: list[Manifold] = [
            each.convex.transform(np.column_stack([each.rotation, each.position / METRES_PER_MM]))
            for each in link.colliders
        ]
        self.boxes = np.array([piece.bounding_box() for piece in self.pieces]).reshape(-1, 2, 3)
        # From the inertia, since a bounding box's size depends on how the assembly is turned.
        self.size = 2 * float(np.sqrt(np.trace(link.inertia) / link.mass)) / METRES_PER_MM

    def is_near(self, other: _Placed) -> bool:
        margin = _NEAR * min(self.size, other.size)
        lows, highs = self.boxes[:, None, 0] - margin, self.boxes[:, None, 1] + margin
        rows, columns = np.nonzero(((lows <= other.boxes[:, 1]) & (highs >= other.boxes[:, 0])).all(axis=2))
        return any(
            self.pieces[row].min_gap(other.pieces[column], margin) < margin
            for row, column in zip(rows, columns, strict=True)
        )
