"""Oriented bounding boxes, for the broad phase of collision detection."""

from __future__ import annotations

import itertools
from dataclasses import dataclass

import numpy as np

from liaisongraph_ingest.geometry.vectors import Flags, axes_from, cross, dot, norm
from liaisongraph_ingest.records import Floats, Indices, Shape

_CORNERS = np.array(list(itertools.product((-1.0, 1.0), repeat=3)))
_FACES_TRIED = 12


def fitted(shape: Shape) -> tuple[Floats, Floats, Floats]:
    """Fit an oriented box to a shape, and return its centre, (3, 3) axes as rows, and half sizes."""
    largest = sorted(shape.faces, key=lambda face: -face.area)
    axes = [f.surface.axis for f in largest if f.surface.kind not in ("sphere", "freeform")][:_FACES_TRIED]
    frames = []
    if axes:
        square = next((axis for axis in axes if abs(axis @ axes[0]) < 0.5), None)
        frames.append(axes_from(axes[0], square))
    frames.append(np.linalg.eigh(shape.inertia)[1].T)
    spans = [shape.mesh.vertices @ frame.T for frame in frames]
    volumes = [np.prod(np.ptp(span, axis=0)) for span in spans]
    best = 0 if volumes[0] <= 1.5 * volumes[-1] else 1  # the faces' axes are also directions to move in
    low, high = spans[best].min(axis=0), spans[best].max(axis=0)
    return (low + high) / 2 @ frames[best], frames[best], (high - low) / 2


@dataclass(frozen=True, eq=False, slots=True)
class Boxes:
    """The oriented bounding boxes of n parts."""

    centres: Floats  # (n, 3)
    axes: Floats  # (n, 3, 3) as rows
    halves: Floats  # (n, 3)

    def __getitem__(self, rows: Indices | list[int]) -> Boxes:
        return Boxes(self.centres[rows], self.axes[rows], self.halves[rows])

    @property
    def corners(self) -> Floats:
        """The (n, 8, 3) corners."""
        return self.centres[:, None] + (_CORNERS * self.halves[:, None]) @ self.axes

    def spans(self, direction: Floats) -> tuple[Floats, Floats]:
        """Return where each box begins and ends along a unit direction."""
        middle, reach = self.centres @ direction, dot(np.abs(self.axes @ direction), self.halves)
        return middle - reach, middle + reach

    def met_by(self, centre: Floats, axes: Floats, halves: Floats, move: Floats) -> Flags:
        """Flag the boxes that another may touch as it translates by `move` (separating axis test)."""
        offsets = self.centres - centre
        share = np.clip(offsets @ move / max(float(move @ move), 1e-300), 0, 1)
        met = (
            norm(offsets - share[:, None] * move) <= norm(self.halves) + norm(halves) + 1e-9
        )  # their spheres
        rows = np.flatnonzero(met)
        met[rows] = self[rows]._unseparated(centre, axes, halves, move)
        return met

    def _unseparated(self, centre: Floats, axes: Floats, halves: Floats, move: Floats) -> Flags:
        both = np.concatenate([self.axes, np.broadcast_to(axes, self.axes.shape)], axis=1)
        tests = np.concatenate([both, cross(both, move)], axis=1)
        extents = np.concatenate([self.halves, np.broadcast_to(halves, self.halves.shape)], axis=1)
        reach = np.abs(tests @ (both * extents[..., None]).transpose(0, 2, 1)).sum(axis=2)
        apart = np.abs(dot(tests, (self.centres - centre - move / 2)[:, None]))
        return (apart <= reach + np.abs(tests @ move) / 2 + 1e-9).all(axis=1)
