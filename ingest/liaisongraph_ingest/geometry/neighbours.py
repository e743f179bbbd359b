"""Neighbour queries on points in any number of dimensions: within a distance, and the k nearest.

NumPy answers all but the largest, since importing SciPy's k-d tree takes longer than most queries do.

>>> points = np.array([[0.0, 0], [5, 0], [0, 1]])
>>> pairs_within(points, 2.0).tolist()
[[0, 2]]
>>> nearest(points, np.array([[4.0, 0]]), 2)[1].tolist()
[[1, 0]]
"""

from __future__ import annotations

from itertools import chain
from typing import Any

import numpy as np

from ..records import Floats, Indices
from .grouping import concatenated_ranges

_MOST_SWEPT = 2_000_000  # candidate pairs of a sweep, which are all in memory at once
_MOST_COMPARED = 8_000_000  # pairs in a search for the nearest
_CHUNK = 50_000  # distances at a time, so that they stay in the processor's cache


def within(points: Floats, centres: Floats, radii: Floats | float) -> tuple[Indices, Indices]:
    """Pair each of (m, d) centres with the (n, d) points at most its radius away.

    Returns the rows in `centres` and in `points`, sorted by the first and then by the second.
    """
    if not len(points) or not len(centres):
        return np.zeros(0, np.int64), np.zeros(0, np.int64)
    radii = np.broadcast_to(radii, len(centres))
    # A sweep along an oblique line, on which the rows and columns of a pattern do not fall together.
    line = np.sqrt(np.arange(2.0, 2 + points.shape[1])) * np.ptp(points, axis=0) + 1e-30
    line /= np.linalg.norm(line)
    along, middles = points @ line, centres @ line
    order = np.argsort(along)
    reach = radii + 1e-12 * (radii + np.abs(centres) @ line)  # covers the rounding of the projection
    starts = along[order].searchsorted(middles - reach)
    ends = np.maximum(starts, along[order].searchsorted(middles + reach, "right"))
    if (ends - starts).sum() > _MOST_SWEPT:
        found = _tree(points).query_ball_point(centres, radii, return_sorted=True)
        rows = np.repeat(np.arange(len(centres)), list(map(len, found)))
        return rows, np.fromiter(chain.from_iterable(found), np.int64)
    i, j = np.repeat(np.arange(len(centres)), ends - starts), order[concatenated_ranges(starts, ends)]
    squares = sum((own[j] - other[i]) ** 2 for own, other in zip(points.T, centres.T, strict=True))
    kept = np.flatnonzero(squares <= radii[i] ** 2)
    kept = kept[np.lexsort((j[kept], i[kept]))]
    return i[kept], j[kept]


def pairs_within(points: Floats, distance: float) -> Indices:
    """Return the (pairs, 2) rows of (n, d) points at most `distance` apart: the lower first, and sorted."""
    i, j = within(points, points, distance)
    return np.column_stack([i, j])[i < j]


def nearest(points: Floats, queries: Floats, count: int = 1) -> tuple[Floats, Indices]:
    """Return the (m, count) distances and rows of the (n, d) points nearest to each of (m, d) queries.

    The nearest comes first, and of equally near ones the lower row. `count` is at most n. In a large search
    it is not defined which of several points that tie for the last place is returned.
    """
    if len(points) * len(queries) > _MOST_COMPARED:
        distances, rows = _tree(points).query(queries, range(1, count + 1))
        order = np.lexsort((rows, distances))
        return np.take_along_axis(distances, order, 1), np.take_along_axis(rows, order, 1)
    least, rows = np.empty((len(queries), count)), np.empty((len(queries), count), np.int64)
    columns, step = np.ascontiguousarray(points.T, dtype=float), _CHUNK // max(len(points), 1) + 1
    for start in range(0, len(queries), step):
        chunk = queries[start : start + step]
        squares: Any = sum((own - other[:, None]) ** 2 for own, other in zip(columns, chunk.T, strict=True))
        for place in range(count):
            at = np.arange(len(chunk)), squares.argmin(axis=1)
            least[start : start + step, place], rows[start : start + step, place] = squares[at], at[1]
            squares[at] = np.inf
    return np.sqrt(least), rows


def _tree(points: Floats) -> Any:
    from scipy.spatial import KDTree

    return KDTree(points)
