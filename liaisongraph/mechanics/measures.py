"""The distances, gaps and angles between planes, axes and centres that a variation study measures.

A reading has four numbers: a scalar and a vector. Its value is the scalar plus `sense` times the vector's
length. The vector serves where the drawn value is nil, as between two axes in line: its length has no
gradient there, but its components have.

>>> floor = Element("plane", np.zeros(3), np.array([0.0, 0.0, 1.0]))
>>> ball = Element("centre", np.array([3.0, 4.0, 7.0]), floor.direction, radius=5.0)
>>> measure = gap(floor, ball)
>>> float(measure.value(measure.read([floor, ball], np.eye(4))))
2.0
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from liaisongraph_ingest.geometry.transforms import rotate_vectors, transform_points
from liaisongraph_ingest.geometry.vectors import Floats, cross, dot, norm

from .twists import Precision

_USUAL = Precision()
_NIL = 1e-6


class Element(NamedTuple):
    """A plane, an axis or a centre that stands for a face, with the radius of a round one."""

    kind: Literal["plane", "axis", "centre"]
    point: Floats
    direction: Floats  # a plane's outward normal
    radius: float | Floats = 0.0  # negative for a bore or a socket

    def carried(self, pose: Floats, growth: float | Floats = 0.0) -> Element:
        """Return the element moved by a (..., 4, 4) pose, its radius increased by `growth`."""
        return Element(
            self.kind,
            transform_points(pose, self.point),
            rotate_vectors(pose, self.direction),
            self.radius + growth,
        )

    def near(self, site: Floats) -> Element:
        """Return the same element with its point as near to `site` as it can be."""
        along = (site - self.point) @ self.direction * self.direction
        return self._replace(
            point={"plane": site - along, "axis": self.point + along}.get(self.kind, self.point)
        )


class Measure(NamedTuple):
    """A quantity as two functions of its elements: a scalar part and an optional vector part."""

    scalar: Callable[..., float | Floats]
    vector: Callable[..., Floats] | None = None
    sense: int = 1

    def read(self, elements: Sequence[Element], frame: Floats) -> Floats:
        """Return (..., 4) readings in the frame of the first element's part, whose pose is `frame`."""
        seen = [each.carried(_inverse(frame)) for each in elements]
        scalar = np.asarray(self.scalar(*seen), float)[..., None]
        vector = self.vector(*seen) if self.vector else np.zeros(3)
        return scalar * np.eye(4)[0] + vector @ np.eye(4)[1:]

    def value(self, readings: Floats) -> Floats:
        """Return the measured value, (...), of (..., 4) readings."""
        return readings[..., 0] + self.sense * norm(readings[..., 1:])


def are_abreast(a: Element, b: Element) -> bool:
    """Tell whether two elements are parallel, so that their distance is the same everywhere."""
    if "centre" in (a.kind, b.kind):
        return True
    skewness = norm(cross(a.direction, b.direction)) if a.kind == b.kind else a.direction @ b.direction
    return bool(abs(skewness) < _USUAL.angle)


def distance(first: Element, second: Element, along: Floats | None = None) -> Measure:
    """Return the distance between two elements. It is positive as drawn, unless taken `along` a direction."""
    if along is not None:
        return Measure(lambda a, b: dot(b.point - a.point, along))
    if "plane" in (first.kind, second.kind):
        return _positive(_height, first, second)
    if not are_abreast(first, second):
        return _positive(_between_skew_axes, first, second)
    if norm(_radial(first, second)) < _USUAL.slack:
        return Measure(lambda a, b: 0.0, _radial)
    return Measure(lambda a, b: norm(_radial(a, b)))


def gap(first: Element, second: Element) -> Measure:
    """Return the gap between two surfaces, negative for overlap. Raise ValueError if they cannot meet."""
    if first.kind == second.kind == "plane" and first.direction @ second.direction > 0:
        raise ValueError("the faces look the same way, so there is no gap between them")
    if "plane" in (first.kind, second.kind):
        return Measure(lambda a, b: _height(a, b) - a.radius - b.radius)
    centres, (inner, outer) = distance(first, second), sorted((float(first.radius), float(second.radius)))
    if inner < 0 and (outer < 0 or centres.scalar(first, second) > -inner or not are_abreast(first, second)):
        raise ValueError("a bore has a gap only to what lies inside it")
    sense = -1 if inner < 0 else 1
    return Measure(lambda a, b: sense * centres.scalar(a, b) - a.radius - b.radius, centres.vector, sense)


def angle(first: Element, second: Element, about: Floats | None = None) -> Measure:
    """Return the angle in degrees that two planes enclose, or else the acute one. Parallel planes give 0."""
    if "centre" in (first.kind, second.kind):
        raise ValueError("a sphere has no direction")
    parallel = norm(cross(first.direction, second.direction)) < _USUAL.angle
    encloses = first.kind == second.kind == "plane" and not parallel
    flip = -1 if encloses or first.direction @ second.direction < -_NIL else 1
    base, sense = (0.0, 1) if first.kind == second.kind else (90.0, -1)
    if about is not None:
        _require_across(about, first.direction, second.direction)
        turn = _unwrapped(lambda a, b: _turn(a.direction, flip * b.direction, about), first, second).scalar
        return Measure(lambda a, b: base + sense * turn(a, b))
    if parallel:
        return Measure(lambda a, b: base, lambda a, b: np.degrees(cross(a.direction, b.direction)), sense)

    def between(a: Element, b: Element) -> Floats:
        sine, cosine = norm(cross(a.direction, b.direction)), flip * dot(a.direction, b.direction)
        return base + sense * np.degrees(np.arctan2(sine, cosine))

    return Measure(between)


def subtended(first: Element, second: Element, vertex: Element) -> Measure:
    """Return the angle about the `vertex` axis between two faces' normals or directions to their centres."""

    def pointer(element: Element, axis: Element) -> Floats:
        return element.direction if element.kind == "plane" else element.point - axis.point

    if vertex.kind != "axis":
        raise ValueError("the vertex must be a face with an axis")
    _require_across(vertex.direction, pointer(first, vertex), pointer(second, vertex))
    return _unwrapped(lambda a, b, c: _turn(pointer(a, c), pointer(b, c), c.direction), first, second, vertex)


def _require_across(axis: Floats, *pointers: Floats) -> None:
    if any(norm(cross(axis, each)) < _USUAL.slack for each in pointers):
        raise ValueError("a face points along the axis of the angle, or lies on it")


def _positive(read: Callable[..., Floats], *drawn: Element) -> Measure:
    sign = -1 if read(*drawn) < -_NIL else 1
    return Measure(lambda *elements: sign * read(*elements))


def _unwrapped(read: Callable[..., Floats], *drawn: Element) -> Measure:
    """An angle that is drawn as 180° must not jump to −180°."""
    turn = _positive(read, *drawn).scalar
    lowest = turn(*drawn) - 180
    return Measure(lambda *elements: (turn(*elements) - lowest) % 360 + lowest)


def _inverse(poses: Floats) -> Floats:
    inverse = poses.copy()
    inverse[..., :3, :3] = np.swapaxes(poses[..., :3, :3], -1, -2)
    inverse[..., :3, 3] = -rotate_vectors(inverse, poses[..., :3, 3])
    return inverse


def _height(a: Element, b: Element) -> Floats:
    plane, other = (a, b) if a.kind == "plane" else (b, a)
    return dot(other.point - plane.point, plane.direction)


def _radial(a: Element, b: Element) -> Floats:
    apart, axis = b.point - a.point, (a if a.kind == "axis" else b).direction
    return apart if a.kind == b.kind == "centre" else apart - dot(apart, axis)[..., None] * axis


def _between_skew_axes(a: Element, b: Element) -> Floats:
    square = cross(a.direction, b.direction)
    return dot(b.point - a.point, square) / norm(square)


def _turn(start: Floats, end: Floats, axis: Floats) -> Floats:
    cosine = dot(start, end) - dot(start, axis) * dot(end, axis)
    return np.degrees(np.arctan2(dot(cross(start, end), axis), cosine))
