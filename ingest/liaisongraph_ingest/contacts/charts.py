"""A face's trimmed outline as a polygon in its surface's own two parameters.

plane     (x, y)                        cone   (angle about the axis, distance from the apex)
cylinder  (angle about the axis, z)     torus  (angle about the axis, angle about the tube)
"""

from __future__ import annotations

import contextlib
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
import shapely
from shapely.errors import GEOSException

from ..geometry.surfaces import CONE, PLANE, TORUS, Surfaces
from ..geometry.vectors import TURN, Flags, circle_points, cross, enclosing_arc, norm, unit
from ..records import Edge, Floats, Shape

_ARC_STEP = TURN / 96  # circles are redrawn this finely, however coarse the mesh: 0.07 % of a disc's area
_MANY_HOLES = 16


def coordinates(surface: Surfaces, points: Floats) -> Floats:
    """Return the (..., 2) surface parameters of (..., 3) points."""
    offset = points - surface.origin
    x, y, z = offset @ surface.x, offset @ surface.y, offset @ surface.axis
    if surface.kind == PLANE:
        return np.stack([x, y], axis=-1)
    if surface.kind == TORUS:
        along = np.arctan2(z, np.hypot(x, y) - surface.major)
    else:
        along = z * np.cos(surface.slope) + np.hypot(x, y) * np.sin(surface.slope)
    return np.stack([np.arctan2(y, x), along], axis=-1)


def position(surface: Surfaces, places: Floats) -> Floats:
    """Return the (..., 3) points at (..., 2) surface parameters: the inverse of `coordinates`."""
    u, v = places[..., 0], places[..., 1]
    if surface.kind == PLANE:
        return surface.origin + u[..., None] * surface.x + v[..., None] * surface.y
    height = surface.radius * np.sin(v) if surface.kind == TORUS else v * np.cos(surface.slope)
    radial = stretch(surface, v)[0][..., None] * circle_points(surface.x, surface.y, u)
    return surface.origin + radial + height[..., None] * surface.axis


def stretch(surface: Surfaces, v: Any) -> tuple[Any, float]:
    """Return the millimetres for each unit of the two parameters of a round surface, at `v`."""
    if surface.kind == TORUS:
        return surface.major + surface.radius * np.cos(v), surface.radius
    return surface.radius + v * np.sin(surface.slope), 1.0


@dataclass(frozen=True)
class Chart:
    """A trimmed face as a region in its surface's parameter plane."""

    region: Any  # a shapely area; angles run on past a whole turn instead of wrapping
    periodic: tuple[bool, bool] = (False, False)
    chord_error: float = 0.0  # mm that the outline may stray from the true one

    def within(self, bounds: Floats) -> Any:
        """Return the region, leaving out holes that lie outside the (left, bottom, right, top) bounds."""
        if self._holes is None:
            return self.region
        shell, tree = self._holes
        return shapely.Polygon(shell, list(tree.geometries[np.sort(tree.query(shapely.box(*bounds)))]))

    def shifts(self, low: Floats, high: Floats) -> list[tuple[float, ...]]:
        """Return the shifts by whole turns that may bring a box from `low` to `high` onto the region."""
        own = self._bounds
        turns = [
            np.arange(np.ceil((own[k] - high[k]) / TURN), (own[k + 2] - low[k]) / TURN) if wraps else [0.0]
            for k, wraps in enumerate(self.periodic)
        ]
        return [(TURN * u, TURN * v) for u, v in product(*turns)]

    def holds(self, places: Floats) -> Flags:
        """Tell which (n, 2) parameter pairs lie in the region."""
        shapely.prepare(self.region)
        places = np.where(self.periodic, (places - self._bounds[:2]) % TURN + self._bounds[:2], places)
        inside = shapely.intersects_xy(self.region, places)
        for shift in self.shifts(self._bounds[:2], self._bounds[:2] + TURN):
            if any(shift):
                inside |= shapely.intersects_xy(self.region, places + shift)
        return inside

    @cached_property
    def _bounds(self) -> Floats:
        return np.nan_to_num(shapely.bounds(self.region))

    @cached_property
    def _holes(self) -> tuple[Any, shapely.STRtree] | None:
        if shapely.get_num_interior_rings(self.region) < _MANY_HOLES:
            return None
        rings = shapely.get_rings(self.region)
        return rings[0], shapely.STRtree(rings[1:])


def chart_of(shape: Shape, face: int, surface: Surfaces) -> Chart:
    """Build the chart of an analytic face, from its edges if it is flat and else from its triangles."""
    corners = shape.mesh.vertices[shape.mesh.triangles_of(face)]
    if surface.kind != PLANE:
        return _round_chart(corners, surface)
    edges = [shape.edges[row] for row in dict.fromkeys(sum(shape.faces[face].loops, ()))]
    outlines = [outline(edge, shape.mesh.vertices) for edge in edges]
    chord_error = max(map(_chord_error, edges, outlines), default=0.0)
    if outlines:
        owners = np.repeat(np.arange(len(outlines)), [len(points) for points in outlines])
        lines = shapely.linestrings(coordinates(surface, np.concatenate(outlines)), indices=owners)
        region = shapely.build_area(shapely.multilinestrings(lines))
        if abs(region.area / max(shape.faces[face].area, 1e-12) - 1) < 0.1 and region.is_valid:
            return Chart(region, chord_error=chord_error)
    # The loops cross or do not close, but the triangles still cover the face.
    return Chart(
        _union(coordinates(surface, corners)), chord_error=max(chord_error, shape.mesh.deflection / 2)
    )


def outline(edge: Edge, vertices: Floats) -> Floats:
    """Return (n, 3) points along an edge. Its ends are mesh vertices, so that outlines join exactly."""
    points = vertices[edge.vertices]
    arc = arc_of(edge, vertices)
    if arc is None or edge.centre is None:
        return points
    x, y, sweep = arc
    angles = np.linspace(0, sweep, int(np.ceil(sweep / _ARC_STEP - 1e-6)) + 1)[1:-1]
    return np.vstack([points[0], edge.centre + edge.radius * circle_points(x, y, angles), points[-1]])


def arc_of(edge: Edge, vertices: Floats) -> tuple[Floats, Floats, float] | None:
    """Return a circular edge's unit vectors x and y and the angle that it spans from x towards y."""
    if edge.centre is None or edge.axis is None:
        return None
    spokes = vertices[edge.vertices] - edge.centre
    x = unit(spokes[0])
    y = cross(edge.axis, x)
    steps = np.diff(np.arctan2(spokes @ y, spokes @ x))
    sweep = float(((steps + np.pi) % TURN - np.pi).sum())
    return (x, y * np.sign(sweep), abs(sweep)) if abs(sweep) > 1e-9 else None


def _chord_error(edge: Edge, points: Floats) -> float:
    if edge.curve == "circle":
        return edge.radius * min(_ARC_STEP, edge.length / max(edge.radius, 1e-12)) ** 2 / 8
    if edge.curve == "line" or len(points) < 3:
        return 0.0
    chords = np.diff(points, axis=0)
    bends = norm(np.diff(unit(chords), axis=0))
    return float((bends * np.minimum(norm(chords[1:]), norm(chords[:-1]))).max() / 8)


def _round_chart(corners: Floats, surface: Surfaces) -> Chart:
    periodic = (True, bool(surface.kind == TORUS))
    if not len(corners):
        return Chart(shapely.Polygon(), periodic)
    cells = coordinates(surface, corners)
    cells = _opened_at_apex(cells) if surface.kind == CONE else cells
    cells -= TURN * np.round((cells - cells[:, :1]) / TURN) * periodic
    return Chart(_rectangle(cells, periodic) or _union(cells), periodic)


def _opened_at_apex(cells: Floats) -> Floats:
    """Turn a cone's triangles into quadrilaterals, since the apex is a whole side of the chart."""
    order = (cells[:, :, 1].argmin(axis=1)[:, None] + [0, 1, 2, 0]) % 3
    cells = np.take_along_axis(cells, order[:, :, None], axis=1)
    at_apex = cells[:, 0, 1] < 1e-4 * cells[:, :, 1].max()
    cells[at_apex, 0, 0], cells[at_apex, 3, 0] = cells[at_apex, 1, 0], cells[at_apex, 2, 0]
    return cells


def _rectangle(cells: Floats, periodic: tuple[bool, bool]) -> Any:
    """Return the rectangle that the cells fill, if they do, which saves a union of triangles."""
    u, v = (cells - cells[:, :1]).transpose(2, 0, 1)
    area = np.abs((u[:, :-1] * v[:, 1:] - u[:, 1:] * v[:, :-1]).sum(axis=1)).sum() / 2
    spans = [
        [(-np.pi, TURN), enclosing_arc(values)] if wraps else [(values.min(), np.ptp(values))]
        for values, wraps in zip(cells.transpose(2, 0, 1), periodic, strict=True)
    ]
    for (left, width), (bottom, height) in product(*spans):
        if abs(width * height - area) <= 2e-4 * area:
            return shapely.box(left, bottom, left + width, bottom + height)
    return None


def _union(cells: Floats) -> Any:
    polygons = shapely.polygons(cells)
    polygons = polygons[shapely.is_valid(polygons)]
    if not len(polygons):
        return shapely.Polygon()
    with contextlib.suppress(GEOSException):  # far quicker, but only for cells that do not overlap
        joined = shapely.coverage_union_all(polygons)
        if joined.is_valid and np.isclose(joined.area, shapely.area(polygons).sum(), rtol=1e-9, atol=0):
            return joined
    return shapely.union_all(polygons)


def areas_of(geometry: Any) -> list[Any]:
    """Return the polygons of an intersection, without the lines and points where outlines only touch."""
    return [piece for piece in shapely.get_parts(geometry) if piece.area > 0]
