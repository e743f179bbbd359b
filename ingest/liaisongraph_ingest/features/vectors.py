"""Small vector helpers, and the thresholds that every recogniser shares. None is a length.

>>> [group.tolist() for group in alike(np.array([5.0, 3.0, 5.001]), 0.01)]
[[1], [0, 2]]
"""

from __future__ import annotations

import math

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ..records import Floats, Indices

PARALLEL = math.cos(math.radians(0.5))  # |cosine| above this: parallel
SQUARE = math.sin(math.radians(0.5))  # |cosine| below this: at right angles
DRAFTED = math.sin(math.radians(8))  # a moulded wall leans by up to this, and is still a wall
SAME_SIZE = 2e-3  # relative difference between sizes that count as equal
SAME_PLACE = 1e-4  # distance between points that count as one, as a share of the shape's size


def norm(vector: Floats) -> float:
    return math.sqrt(vector @ vector)


def unit(vector: Floats) -> Floats:
    return vector / (norm(vector) or 1.0)


def cross(a: Floats, b: Floats) -> Floats:
    """For single vectors, many times faster than `np.cross`."""
    (ax, ay, az), (bx, by, bz) = a.tolist(), b.tolist()
    return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])


def across(vector: Floats, axis: Floats) -> Floats:
    """The part of `vector` that is square to the unit `axis`."""
    return vector - (vector @ axis) * axis


def square_to(axis: Floats) -> Floats:
    return unit(across(np.eye(3)[np.abs(axis).argmin()], axis))


def row_dots(a: Floats, b: Floats) -> Floats:
    return np.einsum("ij,ij->i", a, b)


def same_size(a: float, b: float) -> bool:
    return abs(a - b) <= SAME_SIZE * max(abs(a), abs(b))


def alike(values: Floats, tolerance: float) -> list[Indices]:
    """Positions of the values, in groups parted by gaps wider than `tolerance`, smallest values first."""
    order = np.argsort(values, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(values[order]) > tolerance) + 1) if len(order) else []


def linked(count: int, pairs: Indices) -> Indices:
    """A label for each of `count` items, shared by those that the (n, 2) `pairs` connect."""
    graph = coo_array((np.ones(len(pairs), bool), (pairs[:, 0], pairs[:, 1])), shape=(count, count))
    return connected_components(graph, directed=False)[1]


def circumcentre(a: Floats, b: Floats, c: Floats) -> Floats | None:
    u, v = b - a, c - a
    normal = cross(u, v)
    if norm(normal) <= SQUARE * norm(u) * norm(v):
        return None
    return a + cross((u @ u) * v - (v @ v) * u, normal) / (2 * normal @ normal)
