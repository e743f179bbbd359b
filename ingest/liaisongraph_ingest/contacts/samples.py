"""Evenly spread points on triangles, the same on every run."""

from __future__ import annotations

import numpy as np

from ..records import Floats, Indices

_GOLDEN = (np.sqrt(5) - 1) / 2


def spread(areas: Floats, count: int) -> tuple[Indices, Floats]:
    """For each of `count` points that stand for equal areas: its triangle, and the corners' weights."""
    ends = np.cumsum(areas)
    places = (np.arange(count) + 0.5) * (ends[-1] / count)
    rows = np.minimum(np.searchsorted(ends, places), len(areas) - 1)
    outwards = np.sqrt(np.clip(1 - (ends[rows] - places) / np.maximum(areas[rows], 1e-300), 0.001, 0.999))
    sideways = (0.5 + np.arange(count) * _GOLDEN) % 1
    return rows, np.column_stack([1 - outwards, outwards * sideways, outwards * (1 - sideways)])


def blend(corners: Floats, weights: Floats) -> Floats:
    """(n, 3, 3) corner values and (n, 3) weights give (n, 3) values."""
    return np.einsum("nk,nki->ni", weights, corners)
