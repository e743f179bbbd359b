"""A pair of bodies in one relative placement, in the frame of the first, which is the larger."""

from __future__ import annotations

import copy
from collections.abc import Iterable
from typing import Any

import numpy as np

from ..geometry import boxes
from ..geometry.surfaces import PLANE, Surfaces
from ..geometry.transforms import rotate_vectors, transform_points
from ..geometry.vectors import Flags, dot
from ..records import Floats, Indices
from .inset_mesh import InsetMesh
from .records import Contact, FacesOfPair

_LOOSEST_SHARE = 0.09  # of a diameter; a bolt's normal clearance hole, a tenth wider, is no fit
_LOOSEST_TIMES = 2.5  # the clearance tolerance


def inverse(placement: Floats) -> Floats:
    """Return the inverse of a (4, 4) rigid transform."""
    undone = np.eye(4)
    undone[:3, :3] = placement[:3, :3].T
    undone[:3, 3] = -placement[:3, 3] @ placement[:3, :3]
    return undone


def apply(placement: Floats, points: Floats) -> Floats:
    """Apply a (4, 4) rigid transform to (..., 3) points."""
    return transform_points(placement, points)


def faces_of(pairs: Iterable[tuple[int, int]]) -> FacesOfPair:
    """Return the distinct faces on each side of the face pairs, in the order given."""
    first, second = (tuple(dict.fromkeys(map(int, side))) for side in zip(*pairs, strict=True))
    return first, second


class Side:
    """One body of a pair, with the transforms between its own frame and the pair's."""

    def __init__(self, core: InsetMesh, placement: Floats | None = None) -> None:
        self.core, self.body = core, core.body
        self._moved = placement is not None
        self.surfaces = self.body.surfaces if placement is None else self.body.surfaces.moved(placement)
        self.placement = np.eye(4) if placement is None else placement
        self.inverse = inverse(self.placement)

    def placed(self, points: Floats) -> Floats:
        """Transform (..., 3) points from the body's frame into the pair's."""
        return transform_points(self.placement, points) if self._moved else points

    def local(self, points: Floats) -> Floats:
        """Transform (..., 3) points from the pair's frame into the body's."""
        return transform_points(self.inverse, points) if self._moved else points

    def turned(self, directions: Floats) -> Floats:
        """Rotate (..., 3) directions from the body's frame into the pair's."""
        return rotate_vectors(self.placement, directions)

    def unturned(self, directions: Floats) -> Floats:
        """Rotate (..., 3) directions from the pair's frame into the body's."""
        return rotate_vectors(self.inverse, directions)

    def holds(self, face: int, points: Floats) -> Flags:
        """Tell which (n, 3) points near a face's surface lie within its outline."""
        return self.body.holds(face, self.local(points))

    def encloses(self, points: Floats) -> Flags:
        """Tell which (n, 3) points lie inside the body."""
        return self.core.target.holds(self.local(points)) if len(points) else np.zeros(0, dtype=bool)


class Pair:
    """Two bodies and the result of the broad phase on their faces.

    `rows` are the pairs of faces whose boxes meet, with their `kinds` and `signs` row for row.
    `near` also has those that may be a sliding fit apart, and `facing` the opposed planes among them.
    """

    def __init__(self, cores: tuple[InsetMesh, InsetMesh], placement: Floats) -> None:
        self.sides = Side(cores[0]), Side(cores[1], placement)
        first, second = cores[0].body, cores[1].body
        self.tolerances = first.tolerances
        self.gap = min(first.gap, second.gap)
        self.depth = self.gap  # how far tangent faces may be sunk into each other
        self.size = min(first.size, second.size)
        self.angle = self.tolerances.radians
        # Where each body must be, in its own frame, to reach the other.
        self.windows = boxes.moved(second.box, placement), boxes.moved(first.box, self.sides[1].inverse)
        self._pair_faces(0.0)

    def with_gap(self, gap: float, rows: Flags | None = None) -> Pair:
        """Return the pair with a wider gap tolerance, in mm, and with only the given `rows` if any."""
        wider = copy.copy(self)
        wider.gap = wider.depth = gap
        if rows is None:
            wider._pair_faces(gap)
        else:
            wider._select((self.rows[0][rows], self.rows[1][rows]))
        return wider

    def loose_clearance(self, widths: Any) -> Any:
        """Return the most play, in mm, of a loose fit on each diameter or width."""
        return np.minimum(_LOOSEST_SHARE * widths, _LOOSEST_TIMES * self.tolerances.clearance_for(widths))

    def chordal_deviation(self) -> float:
        """Return how far, in mm, the two meshes together may stray from the faces that are close."""
        sides = zip(self.sides, self.rows, strict=True)
        return float(sum(side.body.sags[faces].max(initial=0.0) for side, faces in sides))

    def _pair_faces(self, margin: float) -> None:
        first, second = (side.body for side in self.sides)
        i, j = self.near = self._near_faces(margin)
        a, b = first.surfaces, self.sides[1].surfaces
        flat = np.flatnonzero((a.kind[i] == PLANE) & (b.kind[j] == PLANE))
        flat = flat[dot(a.axis[i[flat]], b.axis[j[flat]]) < -np.cos(self.angle)]
        self.facing = i[flat], j[flat]
        others = boxes.grown(second.face_boxes, margin) if margin else second.face_boxes
        self._select(self.meeting((i, j), first.face_boxes, others))

    def _select(self, rows: tuple[Indices, Indices]) -> None:
        self.rows, a, b = rows, self.sides[0].surfaces, self.sides[1].surfaces
        self.kinds = a.kind[self.rows[0]], b.kind[self.rows[1]]
        self.signs = a.sign[self.rows[0]], b.sign[self.rows[1]]

    def surfaces(self, rows: Indices) -> tuple[Surfaces, Surfaces]:
        """Return the surfaces on each side of the given `rows`, in the pair's frame."""
        return self.sides[0].surfaces[self.rows[0][rows]], self.sides[1].surfaces[self.rows[1][rows]]

    def meeting(
        self, faces: tuple[Indices, Indices], first: Floats, second: Floats
    ) -> tuple[Indices, Indices]:
        """Return those pairs of faces whose boxes, given in their own frames, meet."""
        (i, j), side = faces, self.sides[1]
        if len(i):
            kept = boxes.meet(first[i], boxes.moved(second, side.placement)[j])
            i, j = i[kept], j[kept]
            kept = boxes.meet(boxes.moved(first[i], side.inverse), second[j])  # a turned box grows
            i, j = i[kept], j[kept]
        return i, j

    def borders(self, contacts: list[Contact], faces: tuple[int, int]) -> bool:
        """Tell whether two faces are those of one of the contacts, or tangent neighbours of them.

        A rounded edge leaves a flat seat at a tangent, and that is no second contact.
        """
        if not contacts:
            return False
        first, second = (
            side.body.tangent_neighbours(face) for side, face in zip(self.sides, faces, strict=True)
        )
        return any(first.intersection(c.faces[0]) and second.intersection(c.faces[1]) for c in contacts)

    def _near_faces(self, margin: float) -> tuple[Indices, Indices]:
        first, second = (side.body.face_index for side in self.sides)
        near_a, near_b = first.near(self.windows[0]), second.near(self.windows[1])
        others = boxes.moved(second.boxes[near_b], self.sides[1].placement)
        i, j = boxes.meeting(first.boxes[near_a], boxes.grown(others, margin) if margin else others)
        return near_a[i], near_b[j]
