"""Axis-aligned boxes, as (n, 2, 3) arrays of low and high corners: the cheap test before each dear one."""

from __future__ import annotations

import numpy as np
import shapely

from ..records import Floats, Indices
from .vectors import Flags

_FEW_PAIRS = 400_000  # below this, comparing every box with every other is quicker than a tree
_CHUNK = 128
_CURVE_BITS = 10
_OUTWARDS = np.array([[-1.0], [1.0]])


def grown(boxes: Floats, margin: Floats | float) -> Floats:
    return boxes + _OUTWARDS * np.asarray(margin)[..., None, None]


def moved(boxes: Floats, placement: Floats) -> Floats:
    """The boxes that hold these once they are placed."""
    low, high = boxes[..., 0, :], boxes[..., 1, :]
    centre = (low + high) / 2 @ placement[:3, :3].T + placement[:3, 3]
    half = (high - low) / 2 @ np.abs(placement[:3, :3]).T
    return centre[..., None, :] + _OUTWARDS * half[..., None, :]


def meet(a: Floats, b: Floats) -> Flags:
    met = (a[..., 0, 0] <= b[..., 1, 0]) & (b[..., 0, 0] <= a[..., 1, 0])
    for axis in (1, 2):
        met &= (a[..., 0, axis] <= b[..., 1, axis]) & (b[..., 0, axis] <= a[..., 1, axis])
    return met


def contain(boxes: Floats, points: Floats) -> Flags:
    return np.asarray(((boxes[..., 0, :] <= points) & (points <= boxes[..., 1, :])).all(axis=-1))


def hull(boxes: Floats) -> Floats:
    return np.array([boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)])


def meeting(a: Floats, b: Floats) -> tuple[Indices, Indices]:
    """The rows of each pair of boxes that meet, in ascending order."""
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
    """Many boxes asked about many times, such as the mesh edges of a plate with a thousand screws in it."""

    def __init__(self, boxes: Floats) -> None:
        self.boxes = boxes
        self._asked = 0
        self._chunks: tuple[Indices, Floats] | None = None

    def near(self, box: Floats) -> Indices:
        self._asked += 1
        if self._asked < 4 or len(self.boxes) < 16 * _CHUNK:
            return np.flatnonzero(meet(self.boxes, box))
        if self._chunks is None:
            self._chunks = self._chunked()
        members, bounds = self._chunks
        rows = members[meet(bounds, box)].ravel()
        rows = rows[rows >= 0]
        return np.sort(rows[meet(self.boxes[rows], box)])

    def _chunked(self) -> tuple[Indices, Floats]:
        """Runs of neighbours along a Z-order curve, and the box of each run."""
        centres = self.boxes.sum(axis=1)
        centres -= centres.min(axis=0)
        cells = (centres * ((2**_CURVE_BITS - 1) / max(centres.max(), 1e-12))).astype(np.int64)
        spaced = np.array([int(f"{cell:b}", 8) for cell in range(2**_CURVE_BITS)])
        order = np.argsort(spaced[cells] @ [1, 2, 4])
        members = np.pad(order, (0, -len(order) % _CHUNK), constant_values=-1).reshape(-1, _CHUNK)
        boxes = self.boxes[members]
        return members, np.stack([boxes[:, :, 0].min(axis=1), boxes[:, :, 1].max(axis=1)], axis=1)
