"""Axis-aligned bounding boxes (AABBs) for the broad phase, as (n, 2, 3) arrays of low and high corners."""

from __future__ import annotations

import numpy as np
import shapely

from ..records import Floats, Indices
from .transforms import rotate_vectors, transform_points
from .vectors import Flags

_FEW_PAIRS = 400_000  # below this, comparing every box with every other is quicker than a tree
_CHUNK = 128
_CURVE_BITS = 10
_OUTWARDS = np.array([[-1.0], [1.0]])


def grown(boxes: Floats, margin: Floats | float) -> Floats:
    """Return (..., 2, 3) boxes enlarged on every side by `margin` mm, one for all or one for each."""
    return boxes + _OUTWARDS * np.asarray(margin)[..., None, None]


def moved(boxes: Floats, placement: Floats) -> Floats:
    """Return the AABBs of (..., 2, 3) boxes after a (4, 4) rigid transform."""
    low, high = boxes[..., 0, :], boxes[..., 1, :]
    centre = transform_points(placement, (low + high) / 2)
    half = (high - low) / 2 @ np.abs(placement[:3, :3]).T
    return centre[..., None, :] + _OUTWARDS * half[..., None, :]


def each_moved(boxes: Floats, placements: Floats) -> Floats:
    """Return the AABBs of (n, 2, 3) boxes, each after its own of (n, 4, 4) rigid transforms."""
    centres = transform_points(placements, boxes.mean(axis=1))
    halves = rotate_vectors(np.abs(placements), (boxes[:, 1] - boxes[:, 0]) / 2)
    return centres[:, None] + _OUTWARDS * halves[:, None]


def meet(a: Floats, b: Floats) -> Flags:
    """Tell which (..., 2, 3) boxes intersect, with broadcasting."""
    met = (a[..., 0, 0] <= b[..., 1, 0]) & (b[..., 0, 0] <= a[..., 1, 0])
    for axis in (1, 2):
        met &= (a[..., 0, axis] <= b[..., 1, axis]) & (b[..., 0, axis] <= a[..., 1, axis])
    return met


def contain(boxes: Floats, points: Floats) -> Flags:
    """Tell which (..., 2, 3) boxes contain their (..., 3) points, with broadcasting."""
    return np.asarray(((boxes[..., 0, :] <= points) & (points <= boxes[..., 1, :])).all(axis=-1))


def hull(boxes: Floats) -> Floats:
    """Return the (2, 3) box that encloses all the (n, 2, 3) boxes."""
    return np.array([boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)])


def meeting(a: Floats, b: Floats) -> tuple[Indices, Indices]:
    """Return the row numbers in `a` and in `b` of each pair of intersecting boxes, in ascending order."""
    if len(a) * len(b) <= _FEW_PAIRS:
        i, j = np.nonzero(meet(a[:, None], b[None]))
        return i, j
    # The tree is flat, so it gets the two axes along which the boxes are best spread out.
    spread = np.ptp(b[:, 0], axis=0) / np.maximum(np.median(b[:, 1] - b[:, 0], axis=0), 1e-12)
    axes = np.argsort(spread)[1:]
    flat_a, flat_b = (shapely.box(*boxes[:, :, axes].reshape(-1, 4).T) for boxes in (a, b))
    i, j = shapely.STRtree(flat_b).query(flat_a)
    kept = meet(a[i], b[j])
    order = np.lexsort((j[kept], i[kept]))
    return i[kept][order], j[kept][order]


class BoxIndex:
    """A spatial index over (n, 2, 3) boxes, built only once it has been queried several times."""

    def __init__(self, boxes: Floats) -> None:
        self.boxes = boxes
        self._queries = 0
        self._chunks: tuple[Indices, Floats] | None = None

    def near(self, box: Floats) -> Indices:
        """Return the rows of the boxes that intersect one (2, 3) box, in ascending order."""
        self._queries += 1
        if self._queries < 4 or len(self.boxes) < 16 * _CHUNK:
            return np.flatnonzero(meet(self.boxes, box))
        if self._chunks is None:
            self._chunks = self._chunked()
        members, bounds = self._chunks
        rows = members[meet(bounds, box)].ravel()
        rows = rows[rows >= 0]
        return np.sort(rows[meet(self.boxes.take(rows, axis=0), box)])

    def _chunked(self) -> tuple[Indices, Floats]:
        """Group the boxes into runs along a Z-order curve; return each run's rows and its AABB."""
        centres = self.boxes.sum(axis=1)
        centres -= centres.min(axis=0)
        cells = (centres * ((2**_CURVE_BITS - 1) / max(centres.max(), 1e-12))).astype(np.int64)
        spaced = np.array([int(f"{cell:b}", 8) for cell in range(2**_CURVE_BITS)])
        order = np.argsort(spaced[cells] @ [1, 2, 4])
        members = np.pad(order, (0, -len(order) % _CHUNK), constant_values=-1).reshape(-1, _CHUNK)
        boxes = self.boxes[members]
        return members, np.stack([boxes[:, :, 0].min(axis=1), boxes[:, :, 1].max(axis=1)], axis=1)
