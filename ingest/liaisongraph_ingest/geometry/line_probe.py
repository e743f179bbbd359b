"""The line probe: finds where lines parallel to an axis enter and leave the material of a meshed solid.

It needs no recognised hole, so it works through modelled threads, slots and crossed drillings alike.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ..records import Floats, Indices, Shape
from .vectors import IDENTITY, cross3, reject3, unit3

SPOKES = 12  # lines on each circle; even, so that each has an opposite
_FIRST_ANGLE = 0.1234  # radians; keeps the lines off the mesh's planes of symmetry, where edges lie
_QUERIES_BEFORE_INDEX = 48  # an index pays only on a part that many fasteners enter from one side

_TURNS = _FIRST_ANGLE + np.arange(SPOKES) * 2 * np.pi / SPOKES
_SPOKE_DIRECTIONS = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])


def circles(radii: Floats) -> Floats:
    """Return (circles × SPOKES, 2) points spaced evenly on circles of the given radii, circle by circle."""
    return (radii[:, None, None] * _SPOKE_DIRECTIONS).reshape(-1, 2)


@dataclass(frozen=True, slots=True)
class Spans:
    """The intervals in which lines lie in material: the line's number, and heights along it in mm."""

    line: Indices
    enter: Floats
    leave: Floats


@dataclass(frozen=True, slots=True)
class AxisRegion:
    """The triangles of a mesh that lie near an axis, in a frame that has the axis as z."""

    view: _View
    rows: Indices  # (t,) of the mesh's triangles
    centre: Floats  # (3,) the frame's origin, in the view

    def corners(self, rows: Indices) -> Floats:
        """Return the (rows, 3, 3) corners of the given triangles, in the region's frame."""
        return self.view.vertices.take(self.view.triangles.take(rows, axis=0), axis=0) - self.centre

    def spans(self, starts: Floats) -> Spans:
        """Return the material spans of the lines that run parallel to the axis through (n, 2) `starts`."""
        rows, line = self.view.under(self.rows, starts + self.centre[:2])
        corners = self.corners(rows)
        x, y = (np.ascontiguousarray(corners[:, :, k].T) - starts[:, k][line] for k in (0, 1))
        a, b, c = (
            x[i] * y[j] - y[i] * x[j] for i, j in ((1, 2), (2, 0), (0, 1))
        )  # barycentric, times the area
        area = a + b + c
        inside = (a * area >= 0) & (b * area >= 0) & (c * area >= 0)
        hit = np.flatnonzero(inside & (np.abs(area) > 1e-12 * np.abs(starts).max() ** 2))
        line, area, z = line[hit], area[hit], corners[hit, :, 2].T
        height, entering = (a[hit] * z[0] + b[hit] * z[1] + c[hit] * z[2]) / area, area < 0
        order = np.lexsort((height, line))
        line, height, entering = line[order], height[order], entering[order]
        # Pairing neighbours, rather than counting crossings, confines a leak in the mesh to one span.
        pair = np.flatnonzero((line[1:] == line[:-1]) & entering[:-1] & ~entering[1:])
        return Spans(line[pair], height[pair], height[pair + 1])

    def section(self, height: float) -> Section:
        """Return the cut through the region's triangles at `height`."""
        corners = self.corners(self.rows)
        above = corners[:, :, 2] > height
        crossed = above != np.roll(above, -1, axis=1)
        here, there = corners[crossed], np.roll(corners, -1, axis=1)[crossed]
        share = (height - here[:, 2:]) / (there[:, 2:] - here[:, 2:])
        ends = (here + share * (there - here))[:, :2].reshape(-1, 2, 2)
        return Section(ends, self.rows[crossed.any(axis=1)], self.view.basis)

    def walls(self, height: float) -> Floats:
        """Return the (SPOKES,) radial distances from the axis to the surface at `height`; inf for none."""
        return self.section(height).cast(np.zeros((SPOKES, 2)), _SPOKE_DIRECTIONS)[0]


@dataclass(frozen=True, slots=True)
class Section:
    """A plane cut through a mesh, as line segments about the axis."""

    segments: Floats  # (n, 2, 2)
    triangles: Indices  # (n,) the one that each segment lies in
    basis: Floats  # (3, 3) the plane's x and y and the axis, in the shape's frame

    def cast(self, origins: Floats, directions: Floats) -> tuple[Floats, Indices]:
        """Cast (m, 2) rays in the plane; return each one's distance or inf, and its triangle or -1."""
        if not len(self.segments):
            return np.full(len(origins), np.inf), np.full(len(origins), -1)
        start = self.segments[:, None, 0] - origins
        run = (self.segments[:, 1] - self.segments[:, 0])[:, None]
        with np.errstate(divide="ignore", invalid="ignore"):
            slant = _cross(directions, run)
            distance, along = _cross(start, run) / slant, _cross(start, directions) / slant
        distance = np.where((distance > 0) & (along >= 0) & (along <= 1), distance, np.inf)
        nearest = distance.min(axis=0)
        return nearest, np.where(np.isfinite(nearest), self.triangles[distance.argmin(axis=0)], -1)


def _cross(one: Floats, other: Floats) -> Floats:
    return one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0]


class _View:
    """A mesh projected along one direction, with a 2D box for each triangle."""

    def __init__(self, shape: Shape, direction: Floats) -> None:
        x = unit3(reject3(IDENTITY[np.argmin(np.abs(direction).round(6))], direction))
        self.basis = np.array([x, cross3(direction, x), direction])
        self.vertices, self.triangles = shape.mesh.vertices @ self.basis.T, shape.mesh.triangles
        corners = [np.ascontiguousarray(column).take(self.triangles).T for column in self.vertices.T[:2]]
        self._bounds = [bound(bound(a, b), c) for bound in (np.minimum, np.maximum) for a, b, c in corners]
        self._queries = 0
        self._index: shapely.STRtree | None = None

    def near(self, x: float, y: float, reach: float) -> Indices:
        """Return the triangles whose boxes come within `reach` of the point (x, y)."""
        self._queries += 1
        if self._queries == _QUERIES_BEFORE_INDEX:
            self._index = shapely.STRtree(shapely.box(*self._bounds))
        if self._index is not None:
            return np.sort(self._index.query(shapely.box(x - reach, y - reach, x + reach, y + reach)))
        left, bottom, right, top = self._bounds
        return np.flatnonzero(
            (left <= x + reach) & (right >= x - reach) & (bottom <= y + reach) & (top >= y - reach)
        )

    def under(self, rows: Indices, points: Floats) -> tuple[Indices, Indices]:
        """Pair each of the triangles `rows` with each of the (n, 2) points that lie in its box."""
        left, bottom, right, top = self._bounds
        by_x = np.argsort(points[:, 0])
        xs, ys = points[by_x].T
        first = xs.searchsorted(left[rows])
        counts = xs.searchsorted(right[rows], "right") - first
        rows = rows.repeat(counts)
        point = np.arange(len(rows)) + (first - counts.cumsum() + counts).repeat(counts)
        inside = (bottom[rows] <= ys[point]) & (ys[point] <= top[rows])
        return rows[inside], by_x[point[inside]]


class LineProbe:
    """Probes one shape along axes that are given in the shape's own frame."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self.faces = shape.mesh.triangle_faces
        self._views: dict[bytes, _View] = {}

    def around(self, origin: Floats, direction: Floats, reach: float) -> AxisRegion:
        """Return the part of the mesh within `reach` mm of the axis through `origin` along `direction`."""
        key = (direction.round(6) + 0.0).tobytes()
        if key not in self._views:
            self._views[key] = _View(self.shape, direction)
        view = self._views[key]
        centre = view.basis @ origin
        return AxisRegion(view, view.near(centre[0], centre[1], reach), centre)

    def spans_along(self, origin: Floats, direction: Floats) -> Floats:
        """Return where one line enters and leaves material, as (n, 2) signed distances from `origin`."""
        spans = self.around(origin, direction, 0.0).spans(np.zeros((1, 2)))
        return np.column_stack([spans.enter, spans.leave])
