"""Tests for form closure in a section: whether a set of contact normals leaves no way to lift off.

Two opposed normals close a slot, and three that balance close a dovetail or a D-shaped bore.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from ..geometry.vectors import Flags, cross, dot, norm
from ..records import Floats

_MOST_FOR_TRIPLES = 30  # distinct normals; a profile with more has opposed pairs
_LEAST_SHARE = 0.25  # of a balance that sums to 2; a face with less is wedged, and can lift far
_THINNEST_FLANGE = 3.0  # a flange has at most the play of a guide this many times as wide
_COPLANAR = 0.02  # the triple product of unit normals that lie in one section


class Walls(NamedTuple):
    """Places where one part's surface faces the other's."""

    points: Floats  # (n, 3)
    normals: Floats  # (n, 3) from the first part into the second
    gaps: Floats  # (n,)

    @classmethod
    def joined(cls, *several: Walls) -> Walls:
        """Return the rows of all the sets, in order."""
        return cls(*(np.concatenate(column) for column in zip(*several, strict=True)))


def balanced(walls: Walls, angle: float, clearance: Callable[[Any], Any]) -> Flags:
    """Tell which walls have one or two others opposite, with a total play that is a fit for their width.

    `angle` is the tolerance on opposed normals in radians, and `clearance` gives the play for widths in mm.
    """
    points, normals, gaps = walls
    cosines = normals @ normals.T
    i, j = np.nonzero(cosines < -np.cos(angle))
    plays, widths = gaps[i] + gaps[j], np.abs(dot(points[i] - points[j], normals[i]))
    fits = plays <= clearance(widths)
    if fits.any():  # a rail's thin flange is drawn with the same play as its width
        fits |= (plays <= plays[fits].max() * (1 + 1e-3)) & (plays <= clearance(_THINNEST_FLANGE * widths))
    found = np.zeros(len(gaps), dtype=bool)
    found[i[fits]] = True
    if not found.all() and ((cosines < -0.1) & (cosines >= -np.cos(angle))).any():
        found |= _in_triples(walls, clearance)
    return found


def _in_triples(walls: Walls, clearance: Callable[[Any], Any]) -> Flags:
    """Tell which walls balance with two others. The width of three is that of the circle inside them."""
    points, normals, gaps = walls
    offsets = dot(points - points.mean(axis=0), normals)
    keys = np.column_stack([normals, offsets, gaps]).round(4) + 0.0
    _, distinct, same = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    found = np.zeros(len(distinct), dtype=bool)
    nearest = np.argsort(gaps[distinct].round(4), kind="stable")[:_MOST_FOR_TRIPLES]
    if len(nearest) < 3:
        return found[same]
    triples = np.array(list(combinations(nearest.tolist(), 3)))
    rows = distinct[triples]
    # Three coplanar unit vectors sum to zero when each is weighted by the sine between the other two.
    sines = cross(normals[rows[:, [1, 2, 0]]], normals[rows[:, [2, 0, 1]]])
    shares = norm(sines)
    shares *= 2 / np.maximum(shares.sum(axis=1, keepdims=True), 1e-12)
    closes = norm((shares[..., None] * normals[rows]).sum(axis=1)) < _COPLANAR
    widths = np.abs((shares * offsets[rows]).sum(axis=1))
    closes &= (shares * gaps[rows]).sum(axis=1) <= clearance(widths)
    found[triples[closes[:, None] & (shares >= _LEAST_SHARE)]] = True
    return found[same]
