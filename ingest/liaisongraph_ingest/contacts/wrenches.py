"""Picks the few points of a contact that stop the same motions as all of it."""

from __future__ import annotations

import numpy as np

from ..geometry.vectors import cross, norm
from ..records import Floats

_DEPENDENT = 0.02  # a wrench this near to the span of others, out of a length of about one, adds nothing


def wrenches(points: Floats, normals: Floats) -> Floats:
    """(n, 6): unit forces, with their moments about the points' middle in units of the points' spread."""
    arms = points - points.mean(axis=0)
    return np.hstack([normals, cross(arms, normals) / max(norm(arms).max(), 1e-9)])


def spanning(points: Floats, normals: Floats, most: int = 6) -> list[int]:
    """Rows whose forces are independent, each chosen as the one least like those before.

    >>> corners = np.array([[0.0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]])
    >>> len(spanning(corners, np.tile([0.0, 0, 1], (4, 1))))
    3
    """
    left, rows = wrenches(points, normals), list[int]()
    while len(rows) < most and (lengths := norm(left)).max() > _DEPENDENT:
        rows.append(int(lengths.round(9).argmax()))
        direction = left[rows[-1]] / lengths[rows[-1]]
        left = left - np.outer(left @ direction, direction)
    return rows
