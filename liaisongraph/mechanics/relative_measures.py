"""A gauge reads one length or angle between two bodies, in any position. Joints, drives and gears use them.

A reading's gradient is a wrench on the second body, and the opposite one on the first.

    kind       reads                                                          serves for
    height     the second point over the first point's plane                  a point or ball on a plane
    distance   from point to point                                            ball on ball
    radius     the second point from the first axis                           ball or roller on a cylinder
    clearance  the second axis from the first, along first × second           crossed cylinders
    cosine     of the two directions                                          square and parallel
    angle      between the two directions, 0 to π                             inclined faces
    turn       of the second direction about the first, from its reference    a hinge's angle
    bearing    of the second point about the first axis, from its reference   a gear's line of centres

>>> from liaisongraph.mechanics.poses import unmoved
>>> read([RelativeMeasure("radius", Datum.at(0), Datum.at(1, point=[3, 4, 9]))], unmoved(2)).tolist()
[5.0]
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from liaisongraph_ingest.geometry.transforms import rotate_vectors, transform_points
from liaisongraph_ingest.geometry.vectors import IDENTITY, Floats, cross, dot

Kind = Literal["height", "distance", "radius", "clearance", "cosine", "angle", "turn", "bearing"]
_TINY = 1e-12


@dataclass(frozen=True, eq=False, slots=True)
class Datum:
    """A frame on a body, in the body's own coordinates. Leading axes hold a batch of variants."""

    body: int
    point: Floats  # (..., 3)
    direction: Floats  # (..., 3) z, of unit length
    reference: Floats  # (..., 3) x, of unit length and square to z

    @classmethod
    def at(
        cls,
        body: int,
        point: ArrayLike = (0, 0, 0),
        direction: ArrayLike = (0, 0, 1),
        reference: ArrayLike | None = None,
    ) -> Datum:
        z = _unit(np.asarray(direction, float))
        x = IDENTITY[np.abs(z).reshape(-1, 3)[0].argmin()] if reference is None else np.asarray(reference)
        return cls(body, np.asarray(point, float), z, _unit(x - dot(x, z)[..., None] * z))

    def on(self, body: int) -> Datum:
        return replace(self, body=body)

    def along(self, axis: str) -> Datum:
        """The same frame with its x, y or z as the direction, still right-handed."""
        x, z = self.reference, self.direction
        y = cross(z, x)
        direction, reference = {"x": (x, y), "y": (y, z), "z": (z, x)}[axis]
        return Datum(self.body, self.point, direction, reference)


@dataclass(frozen=True, eq=False, slots=True)
class RelativeMeasure:
    kind: Kind
    first: Datum
    second: Datum

    @property
    def winds(self) -> bool:
        """Whether whole revolutions add up in its reading."""
        return self.kind in ("turn", "bearing")


class _Placed(NamedTuple):
    axis: Floats
    reference: Floats
    apart: Floats  # from the first point to the second
    other: Floats  # the second direction


class Readings(NamedTuple):
    values: Floats  # (..., gauges)
    moments: Floats  # (..., gauges, 3) about `points`
    forces: Floats
    points: Floats


class Gauges:
    """Many gauges, read at once."""

    def __init__(self, gauges: Sequence[RelativeMeasure]) -> None:
        self.firsts = np.array([gauge.first.body for gauge in gauges], int)
        self.seconds = np.array([gauge.second.body for gauge in gauges], int)
        self.winding = np.array([gauge.winds for gauge in gauges], bool)
        self.first_points = _stacked([gauge.first.point for gauge in gauges])
        self.second_points = _stacked([gauge.second.point for gauge in gauges])
        self._axes = _stacked([gauge.first.direction for gauge in gauges])
        self._references = _stacked([gauge.first.reference for gauge in gauges])
        self._others = _stacked([gauge.second.direction for gauge in gauges])
        kinds = np.array([gauge.kind for gauge in gauges])
        self._rows = {str(kind): np.flatnonzero(kinds == kind) for kind in np.unique(kinds)}

    def read(self, poses: Floats) -> Readings:
        first, second = poses[..., self.firsts, :, :], poses[..., self.seconds, :, :]
        points, *placed = np.broadcast_arrays(
            transform_points(second, self.second_points),
            rotate_vectors(first, self._axes),
            rotate_vectors(first, self._references),
            transform_points(first, self.first_points),
            rotate_vectors(second, self._others),
        )
        placed[2] = points - placed[2]
        values, moments, forces = np.zeros(points.shape[:-1]), np.zeros(points.shape), np.zeros(points.shape)
        for kind, rows in self._rows.items():
            found = _READERS[kind](_Placed(*(vectors[..., rows, :] for vectors in placed)))
            values[..., rows], moments[..., rows, :], forces[..., rows, :] = found
        return Readings(values, moments, forces, points)


def read(gauges: Sequence[RelativeMeasure], poses: Floats) -> Floats:
    """Readings (..., gauges) for poses (..., bodies, 4, 4). Turns and bearings lie between −π and π."""
    return Gauges(gauges).read(poses).values


def _stacked(vectors: list[Floats]) -> Floats:
    if all(vector.ndim == 1 for vector in vectors):
        return np.array(vectors).reshape(-1, 3)
    shape = np.broadcast_shapes(*{vector.shape for vector in vectors})
    return np.stack([np.broadcast_to(vector, shape) for vector in vectors], axis=-2)


def _unit(vectors: Floats) -> Floats:
    return vectors / np.maximum(np.sqrt(dot(vectors, vectors)), _TINY)[..., None]


_Found = tuple[Floats, Floats | float, Floats | float]  # value, moment, force


def _along(vectors: Floats) -> _Found:
    return np.sqrt(dot(vectors, vectors)), 0.0, _unit(vectors)


def _clearance(at: _Placed) -> _Found:
    square = cross(at.axis, at.other)
    normal = _unit(square)
    to_foot = dot(cross(at.apart, at.axis), square) / np.maximum(dot(square, square), _TINY)
    return dot(normal, at.apart), cross(to_foot[..., None] * at.other, normal), normal


def _angle(at: _Placed) -> _Found:
    square = cross(at.axis, at.other)
    return np.arctan2(np.sqrt(dot(square, square)), dot(at.axis, at.other)), _unit(square), 0.0


def _about(at: _Placed, pointer: Floats) -> tuple[Floats, Floats]:
    onwards = cross(at.axis, pointer)
    value = np.arctan2(-dot(onwards, at.reference), dot(pointer, at.reference))
    return value, onwards / np.maximum(dot(onwards, onwards), _TINY)[..., None]


def _turn(at: _Placed) -> _Found:
    value, gradient = _about(at, at.other)
    return value, cross(at.other, gradient), 0.0


def _bearing(at: _Placed) -> _Found:
    value, gradient = _about(at, at.apart)
    return value, 0.0, gradient


_READERS: dict[str, Callable[[_Placed], _Found]] = {
    "height": lambda at: (dot(at.axis, at.apart), 0.0, at.axis),
    "distance": lambda at: _along(at.apart),
    "radius": lambda at: _along(at.apart - dot(at.axis, at.apart)[..., None] * at.axis),
    "clearance": _clearance,
    "cosine": lambda at: (dot(at.axis, at.other), cross(at.other, at.axis), 0.0),
    "angle": _angle,
    "turn": _turn,
    "bearing": _bearing,
}
