"""Finds line and point contacts from the distance between a face's centre curve and the other surface."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..geometry import boxes
from ..geometry.grouping import unique_rows
from ..geometry.surfaces import CONE, CYLINDER, FREEFORM, PLANE, SPHERE, TORUS, Curvature, Surfaces
from ..geometry.vectors import TURN, Flags, any_perpendicular, circle_points, cross, dot, norm, reject, unit
from ..records import Floats, Indices
from .centre_curves import CentreCurves
from .pair import Pair, Side
from .records import Contact
from .touches import Touch

_COARSE = np.linspace(0, 1, 13)[:, None]
_ZOOMS = 5  # each narrows the search sixfold
_ALONG = 49  # samples on a line of contact
_INSET = 1e-7
_SHORTEST = 4.0  # gap tolerances: a shorter line is where two faces only end at the same place


def tangencies(
    pair: Pair, k: int, curves: CentreCurves, seats: Indices, known: list[Contact]
) -> Iterator[Touch]:
    """Yield where side k's centre curves are one radius from the other side's faces `seats`, row for row."""
    surfaces = pair.sides[1 - k].surfaces[seats]
    middle = np.abs(_gaps(curves, surfaces, np.array(0.5)))
    near = np.flatnonzero(
        middle <= pair.depth + np.minimum(curves.length, norm(curves.step) + 2 * norm(curves.x))
    )
    if not len(near):
        return
    curves, seats, surfaces = curves[near], seats[near], surfaces[near]
    gaps = _gaps(curves, surfaces, _COARSE)
    least, lengths = gaps.min(axis=0), curves.length
    level = (np.ptp(gaps, axis=0) <= pair.angle * lengths) & (lengths > 0)
    lines = level & (least <= pair.gap) & (gaps.max(axis=0) >= -pair.depth)
    dips = np.flatnonzero(~level & (least >= -pair.depth) & (least <= pair.gap + _dip(curves, gaps)))
    found: list[tuple[int, float | None]] = [(row, None) for row in np.flatnonzero(lines).tolist()]
    if len(dips):
        starts = _COARSE[gaps[:, dips].argmin(axis=0), 0]
        found += [(dips[row], place) for row, place in _dips(pair, k, curves[dips], seats[dips], starts)]
    for row, place in found:
        own, seat = int(curves.faces[row, 0]), int(seats[row])
        if not pair.borders(known, (seat, own) if k else (own, seat)):
            tangency = _Tangency(pair, k, curves[row], seat)
            if touch := tangency.line() if place is None else tangency.point(place):
                yield touch.reversed() if k else touch


def ring_tangencies(
    pair: Pair, k: int, balls: CentreCurves, seats: Indices, known: list[Contact]
) -> tuple[list[Touch], Indices]:
    """Return the circular contacts of balls centred in a bore, cone or raceway, and the centred rows."""
    surfaces, radii = pair.sides[1 - k].surfaces[seats], balls.radii[:, 0]
    rho, height, radial = surfaces.meridian(balls.origin)
    on_axis = (rho <= 2 * pair.gap) & np.isin(surfaces.kind, (CYLINDER, CONE, TORUS))
    in_tube = (surfaces.kind == TORUS) & (np.hypot(rho - surfaces.major, height) <= 2 * pair.gap)
    gaps = (
        np.where(
            in_tube | (surfaces.kind == CYLINDER),
            -surfaces.sign * surfaces.radius,
            surfaces.distance(balls.origin),
        )
        - radii
    )
    encloses = in_tube | (surfaces.kind == CYLINDER)
    allowed = np.maximum(pair.gap, np.where(encloses, pair.tolerances.clearance_for(2 * radii) / 2, 0.0))
    touches = []
    for row in np.flatnonzero((on_axis | in_tube) & (np.abs(gaps) <= allowed)).tolist():
        own, seat = int(balls.faces[row, 0]), int(seats[row])
        if pair.borders(known, (seat, own) if k else (own, seat)):
            continue
        axis = unit(cross(surfaces.axis[row], radial[row])) if in_tube[row] else surfaces.axis[row]
        rise = 0.0 if in_tube[row] else -float(surfaces[row].normal(balls.origin[row]) @ axis)
        if touch := _Tangency(pair, k, balls[row], seat).ring(axis, rise, float(gaps[row])):
            touches.append(touch.reversed() if k else touch)
    return touches, np.flatnonzero(on_axis | in_tube)


def _gaps(curves: CentreCurves, surfaces: Surfaces, t: Floats) -> Floats:
    centres, radii = curves.at(t)
    return surfaces.distance(centres) - radii


def _dip(curves: CentreCurves, gaps: Floats) -> Floats:
    """Bound how far the gap may fall between samples, by its second differences."""
    return np.minimum(np.abs(np.diff(gaps, 2, axis=0)).max(axis=0), curves.length / (len(_COARSE) - 1))


def _dips(
    pair: Pair, k: int, curves: CentreCurves, seats: Indices, starts: Floats
) -> list[tuple[int, float]]:
    """Return the rows that come within the gap tolerance at one place on the other face, and that place."""
    other = pair.sides[1 - k]
    surfaces = other.surfaces[seats]
    places, depths = _lowest(curves, surfaces, starts)
    # A round face that is nearest at its very end touches with its rim, if at all, and that is an edge.
    at_end = (np.abs(places - 0.5) > 0.5 - 1e-4) & (norm(curves.step) > 0) & curves.radii.any(axis=1)
    points = other.local(surfaces.nearest(curves.at(places)[0]))
    rows = np.flatnonzero(
        (depths <= pair.gap)
        & (depths >= -pair.depth)
        & ~at_end
        & boxes.contain(other.body.face_boxes[seats], points)
    )
    kept = [
        row
        for seat in unique_rows(seats[rows])
        for on in [rows[seats[rows] == seat]]
        for row in on[other.body.holds(seat, points[on])]
    ]
    return [(row, float(places[row])) for row in kept]


def _lowest(curves: CentreCurves, surfaces: Surfaces, places: Floats) -> tuple[Floats, Floats]:
    """Refine each place to the nearest minimum of the gap; return the places and the gaps."""
    gaps, columns = np.zeros(len(places)), np.arange(len(places))
    reach = 1 / (len(_COARSE) - 1)
    for _ in range(_ZOOMS):
        t = places + (2 * _COARSE - 1) * reach
        t = np.where(curves.sweep >= TURN, t % 1, np.clip(t, 0, 1))
        trial = _gaps(curves, surfaces, t)
        best = trial.argmin(axis=0)
        places, gaps, reach = t[best, columns], trial[best, columns], reach / 6
    return places, gaps


class _Tangency:
    """One centre curve against one surface, checked against both faces' outlines."""

    def __init__(self, pair: Pair, k: int, curve: CentreCurves, seat: int) -> None:
        self.pair, self.side, self.other = pair, pair.sides[k], pair.sides[1 - k]
        self.curve, self.own, self.seat = curve, int(curve.faces[0]), seat
        self.surface = self.other.surfaces[seat]
        self.is_edge = not curve.radii.any()

    def point(self, place: float) -> Touch | None:
        points, normals, gaps, _ = self._at(np.array([place]))
        x = any_perpendicular(normals)
        if self._on_both(points, [x, cross(normals, x)])[0] and not self._concentric(place):
            return self._touch(points, normals, float(gaps[0]), corner=abs(place - 0.5) > 0.5 - 1e-4)
        return None

    def line(self) -> Touch | None:
        t = self._stretch()
        if t is None or self._concentric(0.5) or not (on := self._touching(t)).any():
            return None
        first, last = np.flatnonzero(on)[[0, -1]]
        share = on[first : last + 1].mean()
        ends = [
            self._end(t[i], t[j]) if 0 <= j < len(t) else t[i]
            for i, j in ((first, first - 1), (last, last + 1))
        ]
        points, normals, gaps, _ = self._at(np.r_[ends[0], t[on], ends[1]])
        along, centre = unit(points[-1] - points[0]), None
        length = float(norm(points[-1] - points[0]))
        if self.curve.sweep:
            along = unit(cross(self.curve.x, self.curve.y))
            centre = points[0] - reject(points[0] - self.curve.origin, along)
            length = float(norm(points[0] - centre) * self.curve.sweep * (ends[1] - ends[0]))
        if length * share < _SHORTEST * self.pair.gap:
            return None
        return self._touch(points, normals, float(gaps.mean()), length * share, along, centre)

    def ring(self, axis: Floats, rise: float, gap: float) -> Touch | None:
        """Return the circular contact of a ball whose normals have the component `rise` along the axis."""
        x, radius = any_perpendicular(axis), float(self.curve.radii[0])
        spokes = circle_points(x, cross(axis, x), (np.arange(180) + 0.5) * TURN / 180)
        normals = np.sqrt(1 - rise**2) * spokes + rise * axis
        points = self.curve.origin + radius * normals
        on = self._on_both(points, [cross(normals, cross(axis, spokes))])
        if on.sum() < 3:
            return None
        length = TURN * radius * np.sqrt(1 - rise**2) * on.mean()
        return self._touch(
            points[on], normals[on], gap, length, axis, self.curve.origin + radius * rise * axis
        )

    def _at(self, t: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """Return the points of contact, normals, gaps, and directions across the line of contact."""
        centres, radii = self.curve.at(t)
        normals = -self.surface.normal(centres)
        ahead = unit(self.curve.at(t + 1e-4)[0] - self.curve.at(t - 1e-4)[0])
        gaps = self.surface.distance(centres) - radii
        return centres + radii[:, None] * normals, normals, gaps, unit(cross(normals, ahead))

    def _concentric(self, place: float) -> bool:
        """Tell whether the curve lies on a concave surface's own centre line, with no one nearest side."""
        if self.surface.sign > 0 or self.is_edge:
            return False
        rho, height, _ = self.surface.meridian(self.curve.at(np.array(place))[0])
        off_centre = np.hypot(rho - self.surface.major, height) if self.surface.kind >= SPHERE else rho
        return bool(off_centre <= 2 * self.pair.gap)

    def _stretch(self) -> Floats | None:
        """Return parameters on the part of the curve that passes the other face, which may be short."""
        low, high = _INSET, 1 - _INSET
        if not self.curve.sweep:
            start, end = self.other.local(self._at(np.array([0.0, 1.0]))[0])
            box = boxes.grown(self.other.body.face_boxes[self.seat], self.pair.depth)
            step = np.where(np.abs(end - start) < 1e-12, 1e-12, end - start)
            enters, leaves = np.sort((box - start) / step, axis=0)
            low, high = max(low, enters.max()), min(high, leaves.min())
        return np.linspace(low, high, _ALONG) if low < high else None

    def _touching(self, t: Floats) -> Flags:
        points, _, gaps, sideways = self._at(t)
        return (gaps <= self.pair.gap) & (gaps >= -self.pair.depth) & self._on_both(points, [sideways])

    def _end(self, inside: float, outside: float) -> float:
        t = np.linspace(inside, outside, _ALONG)
        return float(t[max(int(self._touching(t).argmin()) - 1, 0)])

    def _on_both(self, points: Floats, directions: list[Floats]) -> Flags:
        steps = np.array([sign * self.pair.gap / 2 * d for d in directions for sign in (1, -1)])
        on = _covers(self.other, self.seat, points + steps)
        return on if self.is_edge or not on.any() else on & _covers(self.side, self.own, points + steps)

    def _touch(
        self,
        points: Floats,
        normals: Floats,
        gap: float,
        length: float = 0.0,
        along: Floats | None = None,
        centre: Floats | None = None,
        corner: bool = False,
    ) -> Touch:
        own = (
            self._edge_bend(points[0], normals[0], corner)
            if self.is_edge
            else self.side.surfaces[self.own].curvature(points[0])
        )
        bends = own, self.surface.curvature(points[0])
        incline = self._incline(normals[0]) if self.is_edge else 0.0
        return Touch((self.own, self.seat), points, normals, gap, bends, length, along, centre, incline)

    def _incline(self, normal: Floats) -> float:
        """Return the angle from a plane up to the lower of an edge's flat faces."""
        faces = self.side.surfaces[self.curve.faces]
        flat = faces.axis[(faces.kind == PLANE) & (self.surface.kind == PLANE)]
        return float(np.arccos(np.clip((flat @ normal).max(), -1, 1))) if len(flat) else 0.0

    def _edge_bend(self, point: Floats, normal: Floats, corner: bool) -> Curvature:
        if corner and self.curve.sweep < TURN:
            return Curvature(np.inf, np.inf, any_perpendicular(normal))
        if not self.curve.sweep:
            return Curvature(np.inf, 0.0, unit(reject(self.curve.step, normal)))
        spoke = point - self.curve.origin
        tangent = unit(cross(cross(self.curve.x, self.curve.y), spoke))
        return Curvature(np.inf, float(dot(spoke, normal) / dot(spoke, spoke)), tangent)


def _covers(side: Side, face: int, probes: Floats) -> Flags:
    """Tell whether the (probes, n, 3) around each of n points all lie on a face or its tangent neighbours.

    So a point on a sharp border, where two parts merely meet, is not on the face.
    """
    inside = side.holds(face, probes.reshape(-1, 3)).reshape(probes.shape[:2])
    partly = inside.any(axis=0)
    for neighbour in side.body.smooth_neighbours[face]:
        outside = ~inside & partly
        if not outside.any():
            break
        surface = side.surfaces[neighbour]
        if surface.kind != FREEFORM:
            near = np.abs(surface.distance(probes[outside])) <= 2 * side.body.gap
            inside[outside] = near & side.holds(neighbour, probes[outside])
    return np.asarray(inside.all(axis=0))
