"""Lengths and angles between frames on two bodies, with their gradients. Joints and gears are built on them.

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

>>> from liaisongraph_ingest.geometry.transforms import identity_poses
>>> read([RelativeMeasure("radius", Datum.at(0), Datum.at(1, point=[3, 4, 9]))], identity_poses(2)).tolist()
[5.0]
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from liaisongraph_ingest.geometry.vectors import IDENTITY, Floats, cross, dot, unit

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
        """Build a frame on `body`, with z along `direction` and x towards `reference`."""
        z = unit(np.asarray(direction, float))
        x = IDENTITY[np.abs(z).reshape(-1, 3)[0].argmin()] if reference is None else np.asarray(reference)
        return cls(body, np.asarray(point, float), z, unit(x - dot(x, z)[..., None] * z))

    def on(self, body: int) -> Datum:
        """Return the same frame on another body."""
        return Datum(body, self.point, self.direction, self.reference)

    def along(self, axis: str) -> Datum:
        """Return the same right-handed frame with its x, y or z axis as the direction."""
        if axis == "z":
            return self
        x, z = self.reference, self.direction
        y = cross(z, x)
        direction, reference = {"x": (x, y), "y": (y, z)}[axis]
        return Datum(self.body, self.point, direction, reference)


@dataclass(frozen=True, eq=False, slots=True)
class RelativeMeasure:
    """One length (mm) or angle (radians) from a frame on one body to a frame on another."""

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
    """The values of relative measures, with their gradients as wrenches on the second bodies."""

    values: Floats  # (..., measures)
    moments: Floats  # (..., measures, 3) about `points`
    forces: Floats
    points: Floats


class MeasureBatch:
    """Many relative measures as arrays, to be evaluated together."""

    def __init__(self, measures: Sequence[RelativeMeasure]) -> None:
        self.ends = np.array([[m.first.body for m in measures], [m.second.body for m in measures]], int)
        self.winding = np.array([measure.winds for measure in measures], bool)
        self.first_points = _stacked([measure.first.point for measure in measures])
        self.second_points = _stacked([measure.second.point for measure in measures])
        vectors = np.broadcast_arrays(
            self.first_points,
            _stacked([measure.first.direction for measure in measures]),
            _stacked([measure.first.reference for measure in measures]),
            self.second_points,
            _stacked([measure.second.direction for measure in measures]),
        )
        # Sorted by kind, so that each kind is a slice; and homogeneous, so that one product places a frame.
        kinds = sorted(measure.kind for measure in measures)
        order = np.argsort([measure.kind for measure in measures], kind="stable")
        columns = np.zeros((*vectors[0].shape[:-1], 4, 5))
        columns[..., :3, :] = np.stack(vectors, axis=-1)[..., order, :, :]
        columns[..., 3, [0, 3]] = 1.0
        self._frames = columns[..., :3].copy(), columns[..., 3:].copy()
        self._bodies, self._unsorted = self.ends[:, order], np.argsort(order)
        self._rows = {kind: slice(bisect_left(kinds, kind), bisect_right(kinds, kind)) for kind in set(kinds)}

    def read(self, poses: Floats) -> Readings:
        """Evaluate the measures and their gradients for (..., bodies, 4, 4) poses."""
        first = poses.take(self._bodies[0], -3)[..., :3, :] @ self._frames[0]
        second = poses.take(self._bodies[1], -3)[..., :3, :] @ self._frames[1]
        apart = second[..., 0] - first[..., 0]
        found = np.empty((*apart.shape[:-1], 10))
        found[..., 7:] = second[..., 0]
        for kind, rows in self._rows.items():
            at = _Placed(
                first[..., rows, :, 1], first[..., rows, :, 2], apart[..., rows, :], second[..., rows, :, 1]
            )
            found[..., rows, 0], found[..., rows, 1:4], found[..., rows, 4:7] = _READERS[kind](at)
        found = found.take(self._unsorted, -2)
        return Readings(found[..., 0], found[..., 1:4], found[..., 4:7], found[..., 7:])


def read(measures: Sequence[RelativeMeasure], poses: Floats) -> Floats:
    """Return (..., measures) values for (..., bodies, 4, 4) poses. Turns and bearings lie within ±π."""
    return MeasureBatch(measures).read(poses).values


def _stacked(vectors: list[Floats]) -> Floats:
    if all(vector.ndim == 1 for vector in vectors):
        return np.array(vectors).reshape(-1, 3)
    shape = np.broadcast_shapes(*{vector.shape for vector in vectors})
    return np.stack([np.broadcast_to(vector, shape) for vector in vectors], axis=-2)


_Found = tuple[Floats, Floats | float, Floats | float]  # value, moment, force


def _along(vectors: Floats) -> _Found:
    return np.sqrt(dot(vectors, vectors)), 0.0, unit(vectors)


def _clearance(at: _Placed) -> _Found:
    square = cross(at.axis, at.other)
    normal = unit(square)
    to_foot = dot(cross(at.apart, at.axis), square) / np.maximum(dot(square, square), _TINY)
    return dot(normal, at.apart), cross(to_foot[..., None] * at.other, normal), normal


def _angle(at: _Placed) -> _Found:
    square = cross(at.axis, at.other)
    return np.arctan2(np.sqrt(dot(square, square)), dot(at.axis, at.other)), unit(square), 0.0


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
