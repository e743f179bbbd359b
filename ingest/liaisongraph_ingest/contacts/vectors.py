"""Small operations on arrays of vectors, whose last axis is (x, y, z)."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..records import Floats, Indices

Flags = NDArray[np.bool_]
TURN = 2 * np.pi
_NEXT, _PREVIOUS = [1, 2, 0], [2, 0, 1]


def dot(a: Floats, b: Floats) -> Any:
    return np.einsum("...i,...i->...", a, b)


def norm(a: Floats) -> Any:
    return np.sqrt(dot(a, a))


def cross(a: Floats, b: Floats) -> Floats:
    """As `np.cross`, with a fraction of its overhead on small arrays."""
    return a.take(_NEXT, -1) * b.take(_PREVIOUS, -1) - a.take(_PREVIOUS, -1) * b.take(_NEXT, -1)


def unit(a: Floats) -> Floats:
    """Zero stays zero."""
    return a / np.maximum(norm(a), 1e-300)[..., None]


def across(axis: Floats) -> Floats:
    """Some unit vector at right angles to each axis."""
    return unit(cross(axis, np.eye(3)[np.abs(axis).argmin(axis=-1)]))


def off_axis(vector: Floats, axis: Floats) -> Floats:
    return vector - dot(vector, axis)[..., None] * axis


def around(x: Floats, y: Floats, angles: Floats) -> Floats:
    return np.cos(angles)[..., None] * x + np.sin(angles)[..., None] * y


def distinct(rows: Indices) -> Indices:
    """As `np.unique`, and quicker on row numbers."""
    return np.flatnonzero(np.bincount(rows))


def runs(starts: Indices, ends: Indices) -> Indices:
    """All the rows from each start up to its end.

    >>> runs(np.array([1, 7]), np.array([3, 8])).tolist()
    [1, 2, 7]
    """
    counts = ends - starts
    return np.arange(counts.sum()) + np.repeat(ends - np.cumsum(counts), counts)


def arc_holding(angles: Floats) -> tuple[float, float]:
    """The start and sweep of the shortest arc that holds all the angles.

    >>> np.degrees(arc_holding(np.radians([350.0, 10.0, 40.0]))).round().tolist()
    [350.0, 50.0]
    """
    ordered = np.sort(angles % TURN, axis=None)
    gaps = np.diff(ordered, append=ordered[0] + TURN)
    widest = int(gaps.argmax())
    return float(ordered[(widest + 1) % len(ordered)]), float(TURN - gaps[widest])


def alike(keys: Floats, within: float) -> list[Indices]:
    """Groups of rows whose keys differ by no more than `within` from the group's first."""
    groups, left = [], np.arange(len(keys))
    while len(left):
        same = np.abs(keys[left] - keys[left[0]]).max(axis=1) <= within
        same[0] = True
        groups.append(left[same])
        left = left[~same]
    return groups
