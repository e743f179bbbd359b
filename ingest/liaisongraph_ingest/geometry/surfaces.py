"""Analytic surfaces as rows of arrays, so that thousands are compared in one step."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..records import Floats, Indices, Surface
from .grouping import rows_of
from .transforms import rotate_vectors, transform_points
from .vectors import any_perpendicular, cross, dot, norm, unit

PLANE, CYLINDER, CONE, SPHERE, TORUS, FREEFORM = range(6)
_KINDS = {"plane": PLANE, "cylinder": CYLINDER, "cone": CONE, "sphere": SPHERE, "torus": TORUS}


@dataclass(frozen=True, eq=False, slots=True)
class Curvature:
    """The principal curvatures of one part's surface at a contact, in 1/mm, positive where it is convex.

    A sharp edge has an infinite `greatest`; at a corner both are infinite.
    """

    greatest: float
    least: float
    direction: Floats  # (3,), the tangent along which the curvature is `least`


@dataclass(eq=False)
class Surfaces:
    """Analytic surfaces, each a line or a circle revolved about an axis. Indexing selects rows."""

    kind: Any
    origin: Floats
    axis: Floats
    x: Floats  # where angles about the axis are counted from
    radius: Any  # of a cylinder, a sphere or a torus's tube
    major: Any  # of a torus
    slope: Any  # of the turned line against the axis: 0 for a cylinder, -90° for a plane
    sign: Any  # 1 where the material is inside

    @classmethod
    def of(cls, surfaces: Sequence[Surface]) -> Surfaces:
        """Tabulate surface records, one row for each."""
        kind = np.array([_KINDS.get(s.kind, FREEFORM) for s in surfaces])
        axis = unit(np.array([s.axis for s in surfaces], dtype=float))
        radius, minor, half_angle, convex = np.array(
            [(s.radius, s.minor_radius, s.half_angle, s.convex) for s in surfaces], dtype=float
        ).T
        return cls(
            kind=kind,
            origin=np.array([s.origin for s in surfaces], dtype=float),
            axis=axis,
            x=any_perpendicular(axis),
            radius=np.select([kind == TORUS, (kind == CYLINDER) | (kind == SPHERE)], [minor, radius]),
            major=np.where(kind == TORUS, radius, 0.0),
            slope=np.select([kind == CONE, kind == PLANE], [half_angle, -np.pi / 2]),
            sign=np.where((convex > 0) | (kind == PLANE), 1.0, -1.0),
        )

    def __getitem__(self, rows: Indices | int | tuple[Any, ...]) -> Surfaces:
        if not isinstance(rows, int):
            return self._select(rows)
        if rows not in self._singles:
            self._singles[rows] = self._select(rows)
        return self._singles[rows]

    @cached_property
    def _singles(self) -> dict[int, Surfaces]:
        return {}

    def _select(self, rows: Any) -> Surfaces:
        origin, axis, x = (rows_of(each, rows) for each in (self.origin, self.axis, self.x))
        return Surfaces(
            self.kind[rows],
            origin,
            axis,
            x,
            self.radius[rows],
            self.major[rows],
            self.slope[rows],
            self.sign[rows],
        )

    def moved(self, placement: Floats) -> Surfaces:
        """Return the surfaces after a (4, 4) rigid transform."""
        origin = transform_points(placement, self.origin)
        axis, x = rotate_vectors(placement, self.axis), rotate_vectors(placement, self.x)
        return Surfaces(self.kind, origin, axis, x, self.radius, self.major, self.slope, self.sign)

    @cached_property
    def y(self) -> Floats:
        """The direction that completes `x` and `axis` to a right-handed frame."""
        return cross(self.axis, self.x)

    def meridian(self, points: Floats) -> tuple[Any, Any, Floats]:
        """Return each (..., 3) point's radius, its height along the axis, and its radial offset vector."""
        offset = points - self.origin
        height = dot(offset, self.axis)
        radial = offset - height[..., None] * self.axis
        return norm(radial), height, radial

    def distance(self, points: Floats) -> Floats:
        """Return the signed distances of (..., 3) points to the untrimmed surfaces, negative in material."""
        rho, height, _ = self.meridian(points)
        to_line = rho * np.cos(self.slope) - height * np.sin(self.slope)
        to_centre = np.hypot(rho - self.major, height)
        return self.sign * (np.where(self.kind >= SPHERE, to_centre, to_line) - self.radius)

    def normal(self, points: Floats) -> Floats:
        """Return the outward unit normals at the surface points nearest to (..., 3) points."""
        rho, height, radial = self.meridian(points)
        lean = np.where(self.kind >= SPHERE, np.arctan2(height, rho - self.major), -self.slope)
        outwards, upwards = self.sign * np.cos(lean), self.sign * np.sin(lean)
        return outwards[..., None] * unit(radial) + upwards[..., None] * self.axis

    def nearest(self, points: Floats) -> Floats:
        """Project (..., 3) points onto the untrimmed surfaces."""
        return points - self.distance(points)[..., None] * self.normal(points)

    def curvature(self, point: Floats) -> Curvature:
        """Return the principal curvatures of a single surface at a point on it."""
        if self.kind in (PLANE, SPHERE):
            bend = float(self.sign / self.radius) if self.kind == SPHERE else 0.0
            return Curvature(bend, bend, any_perpendicular(self.normal(point)))
        rho, _, radial = self.meridian(point)
        normal, hoop = self.normal(point), unit(cross(self.axis, radial))
        round_axis = float(dot(normal, radial) / max(rho, 1e-9) ** 2)
        along_meridian = float(self.sign / self.radius) if self.kind == TORUS else 0.0
        if round_axis < along_meridian:
            return Curvature(along_meridian, round_axis, hoop)
        return Curvature(round_axis, along_meridian, cross(normal, hoop))
