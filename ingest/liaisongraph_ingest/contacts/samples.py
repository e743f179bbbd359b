"""Evenly spread points on triangles, the same on every run."""

from __future__ import annotations

import numpy as np

from ..records import Floats, Indices

_GOLDEN = (np.sqrt(5) - 1) / 2


def running_total(areas: Floats) -> Floats:
    """Return the (n + 1,) cumulative sums of (n,) areas, starting at zero."""
    return np.concatenate([[0.0], np.cumsum(areas)])


def spread(areas: Floats, count: int) -> tuple[Indices, Floats]:
    """Spread `count` points evenly by area; return each one's triangle and (count, 3) barycentric weights."""
    return spread_over(running_total(areas), count, np.array([0]), np.array([len(areas)]))


def spread_over(totals: Floats, count: int, starts: Indices, ends: Indices) -> tuple[Indices, Floats]:
    """Spread `count` points on each range of triangles, as `spread` does, given their cumulative areas."""
    shares = (np.arange(count) + 0.5) / count
    places = totals[starts, None] + shares * (totals[ends] - totals[starts])[:, None]
    rows = np.clip(np.searchsorted(totals, places) - 1, starts[:, None], ends[:, None] - 1).ravel()
    outwards = np.sqrt(
        np.clip(
            (places.ravel() - totals[rows]) / np.maximum(totals[rows + 1] - totals[rows], 1e-300),
            0.001,
            0.999,
        )
    )
    sideways = np.tile((0.5 + np.arange(count) * _GOLDEN) % 1, len(starts))
    return rows, np.column_stack([1 - outwards, outwards * sideways, outwards * (1 - sideways)])


def blend(corners: Floats, weights: Floats) -> Floats:
    """Interpolate (n, 3, 3) corner values with (n, 3) barycentric weights, giving (n, 3)."""
    return np.einsum("nk,nki->ni", weights, corners)
