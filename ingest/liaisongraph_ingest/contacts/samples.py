"""Evenly spread points on triangles, the same on every run."""

from __future__ import annotations

import numpy as np

from ..records import Floats, Indices

_GOLDEN = (np.sqrt(5) - 1) / 2


def spread(
    areas: Floats, count: int, starts: Indices | None = None, ends: Indices | None = None
) -> tuple[Indices, Floats]:
    """For each of `count` points that stand for equal areas: its triangle, and the corners' weights.

    With `starts` and `ends`, each of those runs of triangles gets `count` points.
    """
    totals = np.concatenate([[0.0], np.cumsum(areas)])
    starts, ends = (
        (np.array([0]), np.array([len(areas)])) if starts is None or ends is None else (starts, ends)
    )
    shares = (np.arange(count) + 0.5) / count
    places = totals[starts, None] + shares * (totals[ends] - totals[starts])[:, None]
    rows = np.clip(np.searchsorted(totals, places) - 1, starts[:, None], ends[:, None] - 1).ravel()
    outwards = np.sqrt(
        np.clip((places.ravel() - totals[rows]) / np.maximum(areas[rows], 1e-300), 0.001, 0.999)
    )
    sideways = np.tile((0.5 + np.arange(count) * _GOLDEN) % 1, len(starts))
    return rows, np.column_stack([1 - outwards, outwards * sideways, outwards * (1 - sideways)])


def blend(corners: Floats, weights: Floats) -> Floats:
    """(n, 3, 3) corner values and (n, 3) weights give (n, 3) values."""
    return np.einsum("nk,nki->ni", weights, corners)
