"""Follows spines over the other body's surfaces, to find where they come within one radius."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..geometry import boxes
from ..geometry.grouping import unique_rows
from ..geometry.surfaces import CONE, CYLINDER, FREEFORM, PLANE, SPHERE, TORUS, Curvature, Surfaces
from ..geometry.vectors import TURN, Flags, any_perpendicular, circle_points, cross, dot, norm, reject, unit
from ..records import Floats, Indices
from .centre_curves import Spines
from .pair import Pair, Side
from .records import Contact
from .touches import Touch

_COARSE = np.linspace(0, 1, 13)[:, None]
_ZOOMS = 5  # each narrows the search sixfold
_ALONG = 49  # samples on a line of contact
_INSET = 1e-7
_SHORTEST = 4.0  # gap tolerances: a shorter line is where two faces only end at the same place


def grazes(pair: Pair, k: int, spines: Spines, seats: Indices, held: list[Contact]) -> Iterator[Touch]:
    """Where side k's spines graze the other side's faces `seats`, row for row."""
    surfaces = pair.sides[1 - k].surfaces[seats]
    middle = np.abs(_gaps(spines, surfaces, np.array(0.5)))
    near = np.flatnonzero(
        middle <= pair.gap + np.minimum(spines.length, norm(spines.step) + 2 * norm(spines.x))
    )
    if not len(near):
        return
    spines, seats, surfaces = spines[near], seats[near], surfaces[near]
    gaps = _gaps(spines, surfaces, _COARSE)
    least, lengths = gaps.min(axis=0), spines.length
    level = (np.ptp(gaps, axis=0) <= pair.angle * lengths) & (lengths > 0)
    lines = level & (least <= pair.gap) & (gaps.max(axis=0) >= -pair.gap)
    dips = np.flatnonzero(~level & (least >= -pair.gap) & (least <= pair.gap + _dip(spines, gaps)))
    found: list[tuple[int, float | None]] = [(row, None) for row in np.flatnonzero(lines).tolist()]
    if len(dips):
        starts = _COARSE[gaps[:, dips].argmin(axis=0), 0]
        found += [(dips[row], place) for row, place in _dips(pair, k, spines[dips], seats[dips], starts)]
    for row, place in found:
        own, seat = int(spines.faces[row, 0]), int(seats[row])
        if not pair.borders(held, (seat, own) if k else (own, seat)):
            graze = _Graze(pair, k, spines[row], seat)
            if touch := graze.line() if place is None else graze.point(place):
                yield touch.reversed() if k else touch


def rings(
    pair: Pair, k: int, balls: Spines, seats: Indices, held: list[Contact]
) -> tuple[list[Touch], Indices]:
    """A ball centred in a bore, a cone or a raceway touches all round. Also gives the centred rows."""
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
    allowed = np.maximum(pair.gap, encloses * pair.tolerances.clearance_for(2 * radii) / 2)
    touches = []
    for row in np.flatnonzero((on_axis | in_tube) & (np.abs(gaps) <= allowed)).tolist():
        own, seat = int(balls.faces[row, 0]), int(seats[row])
        if pair.borders(held, (seat, own) if k else (own, seat)):
            continue
        axis = unit(cross(surfaces.axis[row], radial[row])) if in_tube[row] else surfaces.axis[row]
        rise = 0.0 if in_tube[row] else -float(surfaces[row].normal(balls.origin[row]) @ axis)
        if touch := _Graze(pair, k, balls[row], seat).ring(axis, rise, float(gaps[row])):
            touches.append(touch.reversed() if k else touch)
    return touches, np.flatnonzero(on_axis | in_tube)


def _gaps(spines: Spines, surfaces: Surfaces, t: Floats) -> Floats:
    centres, radii = spines.at(t)
    return surfaces.distance(centres) - radii


def _dip(spines: Spines, gaps: Floats) -> Floats:
    """How far the gap may sink between samples: no further than it bends at them."""
    return np.minimum(np.abs(np.diff(gaps, 2, axis=0)).max(axis=0), spines.length / (len(_COARSE) - 1))


def _dips(pair: Pair, k: int, spines: Spines, seats: Indices, starts: Floats) -> list[tuple[int, float]]:
    """The rows that come within the gap tolerance at one place, by the other face, and that place."""
    other = pair.sides[1 - k]
    surfaces = other.surfaces[seats]
    places, depths = _lowest(spines, surfaces, starts)
    # A round face that is nearest at its very end touches with its rim, if at all, and that is an edge.
    at_end = (np.abs(places - 0.5) > 0.5 - 1e-4) & (norm(spines.step) > 0) & spines.radii.any(axis=1)
    points = other.local(surfaces.nearest(spines.at(places)[0]))
    rows = np.flatnonzero(
        (np.abs(depths) <= pair.gap) & ~at_end & boxes.contain(other.body.face_boxes[seats], points)
    )
    kept = [
        row
        for seat in unique_rows(seats[rows])
        for on in [rows[seats[rows] == seat]]
        for row in on[other.body.holds(seat, points[on])]
    ]
    return [(row, float(places[row])) for row in kept]


def _lowest(spines: Spines, surfaces: Surfaces, places: Floats) -> tuple[Floats, Floats]:
    """Narrows down on the least gap near each place."""
    gaps, columns = np.zeros(len(places)), np.arange(len(places))
    reach = 1 / (len(_COARSE) - 1)
    for _ in range(_ZOOMS):
        t = places + (2 * _COARSE - 1) * reach
        t = np.where(spines.sweep >= TURN, t % 1, np.clip(t, 0, 1))
        trial = _gaps(spines, surfaces, t)
        best = trial.argmin(axis=0)
        places, gaps, reach = t[best, columns], trial[best, columns], reach / 6
    return places, gaps


class _Graze:
    """One spine on one surface, checked against both faces' outlines. Touches run from the spine's side."""

    def __init__(self, pair: Pair, k: int, spine: Spines, seat: int) -> None:
        self.pair, self.side, self.other = pair, pair.sides[k], pair.sides[1 - k]
        self.spine, self.own, self.seat = spine, int(spine.faces[0]), seat
        self.surface = self.other.surfaces[seat]
        self.is_edge = not spine.radii.any()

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
        if self.spine.sweep:
            along = unit(cross(self.spine.x, self.spine.y))
            centre = points[0] - reject(points[0] - self.spine.origin, along)
            length = float(norm(points[0] - centre) * self.spine.sweep * (ends[1] - ends[0]))
        if length * share < _SHORTEST * self.pair.gap:
            return None
        return self._touch(points, normals, float(gaps.mean()), length * share, along, centre)

    def ring(self, axis: Floats, rise: float, gap: float) -> Touch | None:
        """The circle of a ball whose normals have the component `rise` along the axis."""
        x, radius = any_perpendicular(axis), float(self.spine.radii[0])
        spokes = circle_points(x, cross(axis, x), (np.arange(180) + 0.5) * TURN / 180)
        normals = np.sqrt(1 - rise**2) * spokes + rise * axis
        points = self.spine.origin + radius * normals
        on = self._on_both(points, [cross(normals, cross(axis, spokes))])
        if on.sum() < 3:
            return None
        length = TURN * radius * np.sqrt(1 - rise**2) * on.mean()
        return self._touch(
            points[on], normals[on], gap, length, axis, self.spine.origin + radius * rise * axis
        )

    def _at(self, t: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """Points of contact, normals, gaps, and the directions across the line of contact."""
        centres, radii = self.spine.at(t)
        normals = -self.surface.normal(centres)
        ahead = unit(self.spine.at(t + 1e-4)[0] - self.spine.at(t - 1e-4)[0])
        gaps = self.surface.distance(centres) - radii
        return centres + radii[:, None] * normals, normals, gaps, unit(cross(normals, ahead))

    def _concentric(self, place: float) -> bool:
        """A spine on a hollow surface's own centre line has no one nearest side."""
        if self.surface.sign > 0 or self.is_edge:
            return False
        rho, height, _ = self.surface.meridian(self.spine.at(np.array(place))[0])
        astray = np.hypot(rho - self.surface.major, height) if self.surface.kind >= SPHERE else rho
        return bool(astray <= 2 * self.pair.gap)

    def _stretch(self) -> Floats | None:
        """Places on the part of the spine that passes the other face, which may be short."""
        low, high = _INSET, 1 - _INSET
        if not self.spine.sweep:
            start, end = self.other.local(self._at(np.array([0.0, 1.0]))[0])
            box = boxes.grown(self.other.body.face_boxes[self.seat], self.pair.gap)
            step = np.where(np.abs(end - start) < 1e-12, 1e-12, end - start)
            enters, leaves = np.sort((box - start) / step, axis=0)
            low, high = max(low, enters.max()), min(high, leaves.min())
        return np.linspace(low, high, _ALONG) if low < high else None

    def _touching(self, t: Floats) -> Flags:
        points, _, gaps, sideways = self._at(t)
        return (np.abs(gaps) <= self.pair.gap) & self._on_both(points, [sideways])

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
        """The angle from a plane up to the lower of an edge's flat faces."""
        faces = self.side.surfaces[self.spine.faces]
        flat = faces.axis[(faces.kind == PLANE) & (self.surface.kind == PLANE)]
        return float(np.arccos(np.clip((flat @ normal).max(), -1, 1))) if len(flat) else 0.0

    def _edge_bend(self, point: Floats, normal: Floats, corner: bool) -> Curvature:
        if corner and self.spine.sweep < TURN:
            return Curvature(np.inf, np.inf, any_perpendicular(normal))
        if not self.spine.sweep:
            return Curvature(np.inf, 0.0, unit(reject(self.spine.step, normal)))
        spoke = point - self.spine.origin
        tangent = unit(cross(cross(self.spine.x, self.spine.y), spoke))
        return Curvature(np.inf, float(dot(spoke, normal) / dot(spoke, spoke)), tangent)


def _covers(side: Side, face: int, probes: Floats) -> Flags:
    """Whether the (probes, n, 3) around each of n points all lie on a face, or run smoothly off it.

    So a point on a sharp border, where two parts merely meet, is not on the face.
    """
    inside = side.holds(face, probes.reshape(-1, 3)).reshape(probes.shape[:2])
    partly = inside.any(axis=0)
    for neighbour in side.body.smooth_neighbours[face]:
        astray = ~inside & partly
        if not astray.any():
            break
        surface = side.surfaces[neighbour]
        if surface.kind != FREEFORM:
            near = np.abs(surface.distance(probes[astray])) <= 2 * side.body.gap
            inside[astray] = near & side.holds(neighbour, probes[astray])
    return np.asarray(inside.all(axis=0))
