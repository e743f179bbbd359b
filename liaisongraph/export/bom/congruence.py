"""Tells which solids have the same shape, however each is placed in its own frame. A mirror image has not."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from liaisongraph_ingest.records import Floats, Shape

_SAME = 1e-4  # relative difference of volume, area and moments of inertia
_DISTINCT_MOMENTS = 1e-3  # relative difference above which two principal axes can be told apart
_SAME_PLACE = 2e-3  # of the radius of gyration, between the centroids of two faces
_ROTATIONS = np.array([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]])


class _Signature(NamedTuple):
    invariants: Floats  # (5,) volume, area and principal moments
    faces: Floats  # (n, 3) face centroids on right-handed principal axes, in radii of gyration


class ShapeClasses:
    """Numbers shapes so that congruent ones get the same number."""

    def __init__(self) -> None:
        self._known: list[_Signature] = []
        self._numbers: dict[str, int] = {}

    def number(self, shape: Shape) -> int:
        """Return the number of the first shape seen that is congruent with this one."""
        if shape.key not in self._numbers:
            own = _signature(shape)
            number = next((n for n, other in enumerate(self._known) if _congruent(own, other)), None)
            if number is None:
                number = len(self._known)
                self._known.append(own)
            self._numbers[shape.key] = number
        return self._numbers[shape.key]


def _signature(shape: Shape) -> _Signature:
    moments, axes = np.linalg.eigh(shape.inertia)
    axes[:, 2] *= np.sign(np.linalg.det(axes))
    radius = np.sqrt(abs(moments.sum() / (2 * shape.volume))) if shape.volume else 1.0
    centroids = np.array([face.centroid for face in shape.faces]).reshape(-1, 3) - shape.centroid
    area = sum(face.area for face in shape.faces)
    return _Signature(np.array([shape.volume, area, *moments]), centroids @ axes / radius)


def _congruent(one: _Signature, other: _Signature) -> bool:
    if len(one.faces) != len(other.faces):
        return False
    if (np.abs(one.invariants - other.invariants) > _SAME * np.abs(one.invariants)).any():
        return False
    moments = one.invariants[2:]
    if np.diff(moments).min() < _DISTINCT_MOMENTS * moments[-1] or not len(one.faces):
        return True  # a round part has no principal axes to line up
    tree = KDTree(one.faces)
    return any(tree.query(other.faces * signs)[0].max() < _SAME_PLACE for signs in _ROTATIONS)
