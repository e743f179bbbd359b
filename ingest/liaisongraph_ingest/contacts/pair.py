"""Two bodies in one relative placement, seen in the frame of the first, which is the larger."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..records import Floats, Indices
from . import boxes
from .body import Body
from .records import Contact, FacesOfPair
from .vectors import Flags


def inverse(placement: Floats) -> Floats:
    undone = np.eye(4)
    undone[:3, :3] = placement[:3, :3].T
    undone[:3, 3] = -placement[:3, 3] @ placement[:3, :3]
    return undone


def apply(placement: Floats, points: Floats) -> Floats:
    return points @ placement[:3, :3].T + placement[:3, 3]


def faces_of(pairs: Iterable[tuple[int, int]]) -> FacesOfPair:
    """The distinct faces on each side, in the order given."""
    first, second = (tuple(dict.fromkeys(map(int, side))) for side in zip(*pairs, strict=True))
    return first, second


class Side:
    def __init__(self, body: Body, placement: Floats | None = None) -> None:
        self.body = body
        self.surfaces = body.surfaces if placement is None else body.surfaces.moved(placement)
        self.placement = np.eye(4) if placement is None else placement
        self.inverse = inverse(self.placement)

    def placed(self, points: Floats) -> Floats:
        return apply(self.placement, points)

    def local(self, points: Floats) -> Floats:
        return apply(self.inverse, points)

    def turned(self, directions: Floats) -> Floats:
        return directions @ self.placement[:3, :3].T

    def unturned(self, directions: Floats) -> Floats:
        return directions @ self.placement[:3, :3]

    def holds(self, face: int, points: Floats) -> Flags:
        return self.body.holds(face, self.local(points))


class Pair:
    """`rows` are the pairs of faces whose boxes meet, and `surfaces` their surfaces, row for row."""

    def __init__(self, first: Body, second: Body, placement: Floats) -> None:
        self.sides = Side(first), Side(second, placement)
        self.tolerances = first.tolerances
        self.gap = min(first.gap, second.gap)
        self.size = min(first.size, second.size)
        self.angle = self.tolerances.radians
        # Where each body must be, in its own frame, to reach the other.
        self.windows = boxes.moved(second.box, placement), boxes.moved(first.box, self.sides[1].inverse)
        self.rows = self._near_faces()
        self.surfaces = self.sides[0].surfaces[self.rows[0]], self.sides[1].surfaces[self.rows[1]]

    def borders(self, contacts: list[Contact], faces: tuple[int, int]) -> bool:
        """Whether two faces are those of one of the contacts, or run smoothly on from them.

        A rounded edge leaves a flat seat at a tangent, and that is no second contact.
        """
        first, second = ({f} | s.body.smooth_neighbours[f] for s, f in zip(self.sides, faces, strict=True))
        return any(first.intersection(c.faces[0]) and second.intersection(c.faces[1]) for c in contacts)

    def _near_faces(self) -> tuple[Indices, Indices]:
        first, second = self.sides
        near_a, near_b = (s.body.face_index.near(w) for s, w in zip(self.sides, self.windows, strict=True))
        boxes_a, boxes_b = first.body.face_boxes[near_a], second.body.face_boxes[near_b]
        i, j = boxes.meeting(boxes_a, boxes.moved(boxes_b, second.placement))
        # A turned box grows, so look from the other frame too.
        kept = boxes.meet(boxes.moved(boxes_a, second.inverse)[i], boxes_b[j])
        return near_a[i[kept]], near_b[j[kept]]
