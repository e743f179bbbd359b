"""Picks the few points of a contact that prevent the same motions as all of it."""

from __future__ import annotations

import numpy as np

from ..geometry.vectors import cross, norm
from ..records import Floats

_DEPENDENT = 0.02  # a wrench this near to the span of others, out of a length of about one, adds nothing


def wrenches(points: Floats, normals: Floats) -> Floats:
    """Return the (n, 6) wrenches of unit forces along the normals, with arms scaled to at most 1."""
    arms = points - points.mean(axis=0)
    return np.hstack([normals, cross(arms, normals) / max(norm(arms).max(), 1e-9)])


def independent_wrenches(
    points: Floats, normals: Floats, most: int = 6, least: float = _DEPENDENT
) -> list[int]:
    """Return the rows of a basis of the contact wrenches, chosen by pivoted Gram-Schmidt.

    >>> corners = np.array([[0.0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]])
    >>> len(independent_wrenches(corners, np.tile([0.0, 0, 1], (4, 1))))
    3
    """
    left, rows = wrenches(points, normals), list[int]()
    while len(rows) < most and (lengths := norm(left)).max() > least:
        rows.append(int(lengths.round(9).argmax()))
        direction = left[rows[-1]] / lengths[rows[-1]]
        left = left - np.outer(left @ direction, direction)
    return rows
