"""Groups the rows of arrays: by closeness, by connection, or by ranges of row numbers."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..records import Floats, Indices


def rows_of(table: Any, rows: Any) -> Any:
    """Return `table[rows]`. For an array of row numbers, `take` is several times faster than indexing."""
    return (
        table.take(rows, axis=0) if isinstance(rows, np.ndarray) and rows.dtype.kind == "i" else table[rows]
    )


def unique_rows(rows: Indices) -> Indices:
    """Return the distinct row numbers in order, faster than `np.unique`."""
    return np.flatnonzero(np.bincount(rows))


def concatenated_ranges(starts: Indices, ends: Indices) -> Indices:
    """Return all the row numbers from each start up to its end.

    >>> concatenated_ranges(np.array([1, 7]), np.array([3, 8])).tolist()
    [1, 2, 7]
    """
    counts = ends - starts
    return np.arange(counts.sum()) + np.repeat(ends - np.cumsum(counts), counts)


def group_close_rows(keys: Floats, within: float) -> list[Indices]:
    """Group the rows of (n, k) `keys` that differ by at most `within` from their group's first row."""
    groups, left = [], np.arange(len(keys))
    while len(left):
        same = np.abs(keys[left] - keys[left[0]]).max(axis=1) <= within
        same[0] = True
        groups.append(left[same])
        left = left[~same]
    return groups


def group_close_values(values: Floats, tolerance: float) -> list[Indices]:
    """Group the positions of (n,) `values`, smallest first, splitting at gaps wider than `tolerance`.

    >>> [group.tolist() for group in group_close_values(np.array([5.0, 3.0, 5.001]), 0.01)]
    [[1], [0, 2]]
    """
    order = np.argsort(values, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(values[order]) > tolerance) + 1) if len(order) else []


def single_linkage(points: Floats, groups: int) -> Indices:
    """Label (n, 3) points with so many groups, by joining the nearest two groups until that many are left.

    That is the minimum spanning tree (Prim's method) without its longest edges.

    >>> single_linkage(np.array([[0.0], [9], [1], [7]]), 2).tolist()
    [0, 1, 0, 1]
    """
    distances, nearest = np.full(len(points), np.inf), np.zeros(len(points), np.int64)
    outside, latest, edges = np.ones(len(points), bool), 0, []
    for _ in range(len(points) - 1):
        outside[latest], distances[latest] = False, np.inf
        reach = np.linalg.norm(points - points[latest], axis=1)
        closer = outside & (reach < distances)
        distances[closer], nearest[closer] = reach[closer], latest
        latest = int(distances.argmin())
        edges.append((distances[latest], (nearest[latest], latest)))
    kept = [ends for _, ends in sorted(edges, key=lambda edge: edge[0])[: max(len(points) - groups, 0)]]
    return component_labels(len(points), np.array(kept, np.int64).reshape(-1, 2))


def component_labels(count: int, pairs: Indices) -> Indices:
    """Number the connected components of `count` items from 0, given the (n, 2) connected `pairs`.

    >>> component_labels(4, np.array([[3, 0]])).tolist()
    [0, 1, 2, 0]
    """
    return np.unique(lowest_connected(count, pairs), return_inverse=True)[1]


def lowest_connected(count: int, pairs: Indices) -> Indices:
    """Label each of `count` items with the lowest item of its connected component.

    SciPy has this, but importing it would add half a second to the kernel's process.
    """
    labels, (a, b) = np.arange(count), pairs.T
    while (labels[a] != labels[b]).any():
        np.minimum.at(labels, np.maximum(labels[a], labels[b]), np.minimum(labels[a], labels[b]))
        while (labels[labels] != labels).any():
            labels = labels[labels]
    return labels
