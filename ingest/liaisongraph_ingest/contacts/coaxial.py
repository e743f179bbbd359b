"""Finds contacts between coaxial cylinders, cones and tori: fits, seats and oversize shafts."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import shapely

from ..geometry.grouping import group_close_rows
from ..geometry.surfaces import CONE, CYLINDER, TORUS, Surfaces
from ..geometry.vectors import TURN, circle_points, dot, enclosing_arc
from ..records import Floats, Indices
from .charts import areas_of, coordinates, position, stretch
from .pair import Pair, faces_of
from .planar import SAME_SURFACE
from .records import Contact, ContactKind, Sleeve

ENCLOSING = np.radians(150)  # with a gap all round, only a surface that wraps this far is a fit
_FEWEST_FACETS = 5  # CAD systems split a true cylinder into four pieces at most
_DEEPEST_SLEEVE = 0.35  # of the shaft's radius; the coarsest thread is 0.3 deep
_KINDS: dict[int, ContactKind] = {CYLINDER: "cylindrical", CONE: "conical", TORUS: "toroidal"}
_ANGLE_STEP = np.radians(5)
_LATTICE = (np.arange(13)[:, None] * [1, 5] + 0.5) % 13 / 13  # spread over the unit square
_ROUNDING_WIDTH = 0.05  # of the gap tolerance


@dataclass(frozen=True, slots=True)
class _Patch:
    faces: tuple[int, int]
    area: float
    width: float
    gap: float
    rim: Floats  # (n, 3) points on the first surface that span the patch's angles and heights
    inside: Floats  # (m, 3) points within it


class RoundFits(NamedTuple):
    """What a pair's nested round faces make."""

    contacts: list[Contact]
    sleeves: list[Sleeve]  # one for each oversize shaft
    open_arcs: list[Contact]  # with play, and too short an arc to guide by themselves
    loose: list[Contact]  # with more play than the clearance tolerance


def coaxial_contacts(pair: Pair) -> tuple[list[Contact], list[Sleeve]]:
    """Return a pair's cylindrical, conical and toroidal contacts, and a sleeve for each oversize shaft."""
    return round_fits(pair)[:2]


def round_fits(pair: Pair) -> RoundFits:
    """Return a pair's cylindrical, conical and toroidal contacts, and the cylinders that nearly are."""
    rows, gaps = _nesting(pair)
    patches = [patch for row, gap in zip(rows, gaps, strict=True) for patch in _patches(pair, row, gap)]
    patches.sort(key=lambda patch: -patch.area)
    found = RoundFits([], [], [], [])
    for members in group_close_rows(
        np.array([_key(pair, patch) for patch in patches]), SAME_SURFACE * pair.gap
    ):
        group = [patches[member] for member in members]
        contact = _contact(pair, group)
        if contact.gap > max(pair.gap, pair.tolerances.clearance_for(2 * contact.radius) / 2) * (1 + 1e-9):
            if (
                contact.kind == "cylindrical"
                and contact.wrap >= 2 * ENCLOSING
                and contact.width > contact.gap
            ):
                found.loose.append(replace(contact, loose=True, doubtful=True))
            if contact.kind == "cylindrical":
                continue
        if abs(contact.gap) > pair.gap and (contact.wrap < ENCLOSING or contact.sliver):
            if contact.kind == "cylindrical" and contact.play and not (contact.blend or contact.sliver):
                found.open_arcs.append(contact)
            continue
        if contact.gap < -pair.gap and not _filled(pair, contact, group):
            continue
        found.contacts.append(contact)
        if contact.kind == "cylindrical" and contact.gap < -pair.gap:
            found.sleeves.append(_sleeve(contact))
    return found


def _nesting(pair: Pair) -> tuple[Indices, Floats]:
    """Return the rows of the face pairs whose surfaces coincide but for a gap, and those gaps."""
    (i, j), (kinds, other_kinds), (first, second) = pair.rows, pair.kinds, pair.sides
    turned = (kinds == CYLINDER) | (kinds == CONE) | (kinds == TORUS)
    rows = np.flatnonzero(turned & (kinds == other_kinds) & (pair.signs[0] != pair.signs[1]))
    rows = rows[
        np.abs(dot(first.surfaces.axis[i[rows]], second.surfaces.axis[j[rows]])) >= np.cos(pair.angle)
    ]
    if not len(rows):
        return rows, np.zeros(0)
    a, b = pair.surfaces(rows)
    # Axes are compared where the smaller face is: an axis's origin may be anywhere along it.
    sides = list(zip(pair.sides, pair.rows, strict=True))
    middles = [side.placed(side.body.centroids[faces[rows]]) for side, faces in sides]
    area_a, area_b = (side.body.areas[faces[rows]] for side, faces in sides)
    height = b.meridian(np.where((area_a < area_b)[:, None], *middles))[1]
    offset, height_a, _ = a.meridian(b.origin + height[:, None] * b.axis)

    cone_gaps = (height_a * np.tan(a.slope) - height * np.tan(b.slope)) * np.cos(a.slope)
    gaps = -a.sign * np.where(a.kind == CONE, cone_gaps, a.radius - b.radius)
    fit = np.maximum(pair.gap, pair.tolerances.clearance_for(a.radius + b.radius) / 2)
    loosest = np.where(a.kind == CYLINDER, pair.loose_clearance(2 * np.minimum(a.radius, b.radius)) / 2, 0.0)
    deepest = np.where(a.kind == CYLINDER, _DEEPEST_SLEEVE * np.maximum(a.radius, b.radius), 0.0)
    off_centre = np.where(
        a.kind == TORUS, offset + np.hypot(a.major - b.major, height_a - height * dot(a.axis, b.axis)), offset
    )
    same_cone = (np.abs(a.slope - b.slope) <= pair.angle) & (dot(a.axis, b.axis) > 0)
    kept = (
        (gaps <= np.maximum(fit, loosest))
        & (gaps >= -np.maximum(deepest, fit))
        & (off_centre <= np.abs(gaps) + pair.gap)
        & ((a.kind != CONE) | same_cone)
    )
    return rows[kept], gaps[kept]


def _patches(pair: Pair, row: int, gap: float) -> list[_Patch]:
    first, second = pair.sides
    faces = int(pair.rows[0][row]), int(pair.rows[1][row])
    a, b = first.surfaces[faces[0]], second.surfaces[faces[1]]
    chart, region = first.body.chart(faces[0]), second.body.chart(faces[1]).region
    if region.is_empty or chart.region.is_empty:
        return []
    # The second chart maps onto the first by a shift, and a half turn where the axes are opposed.
    sense = np.sign(a.axis @ b.axis)
    low, high = shapely.bounds(region).reshape(2, 2)
    shift = coordinates(a, position(b, (low + high) / 2)) - sense * (low + high) / 2
    low, high = np.sort(np.array([low, high]) * sense + shift, axis=0)
    found = []
    for turns in chart.shifts(low, high):
        placed = shapely.transform(region, lambda uv, by=shift + turns: uv * sense + by)
        for piece in areas_of(shapely.intersection(chart.region, shapely.make_valid(placed))):
            area, perimeter = _measured(a, piece)
            if 2 * area > _ROUNDING_WIDTH * pair.gap * perimeter:
                left, bottom, right, top = piece.bounds
                angles = np.linspace(left, right, int((right - left) / _ANGLE_STEP) + 2)
                rim = position(a, np.column_stack([angles, np.resize([bottom, top], len(angles))]))
                # The area is taken on the narrower surface, so that it exceeds neither face.
                narrower = 1.0 if a.kind == CONE else min(1.0, b.radius / a.radius)
                found.append(
                    _Patch(
                        faces,
                        area * narrower,
                        2 * area / perimeter,
                        float(gap),
                        rim,
                        position(a, _within(piece)),
                    )
                )
    return found


def _within(piece: shapely.Polygon) -> Floats:
    low, high = np.reshape(piece.bounds, (2, 2))
    places = low + _LATTICE * (high - low)
    return np.vstack(
        [places[shapely.contains_xy(piece, places)], shapely.get_coordinates(piece.point_on_surface())]
    )


def _measured(surface: Surfaces, piece: shapely.Polygon) -> tuple[float, float]:
    """Return the true area and perimeter of a chart's polygon, by Green's theorem."""
    area = perimeter = 0.0
    for ring in shapely.get_rings(shapely.orient_polygons(piece)):
        places = shapely.get_coordinates(shapely.segmentize(ring, 0.05) if surface.kind == TORUS else ring)
        middles, steps = (places[1:] + places[:-1]) / 2, np.diff(places, axis=0)
        per_u, per_v = stretch(surface, middles[:, 1])
        area += float((middles[:, 0] - places[0, 0]) * per_u @ steps[:, 1]) * per_v
        perimeter += float(np.hypot(steps[:, 0] * per_u, steps[:, 1] * per_v).sum())
    return area, perimeter


def _key(pair: Pair, patch: _Patch) -> list[float]:
    """Return a grouping key that is equal for patches on one surface, whichever way their axes point."""
    surface = pair.sides[0].surfaces[patch.faces[0]]
    point, axis = surface.origin, surface.axis
    if surface.kind == CYLINDER:
        middle = pair.sides[1].placed(pair.sides[1].body.shape.centroid)
        point = point + (middle - point) @ axis * axis
    direction = axis if surface.kind == CONE else np.zeros(3)
    scaled = pair.size * np.r_[np.outer(axis, axis).ravel(), direction, surface.slope, surface.sign]
    return [*point, *scaled, surface.radius, surface.major, patch.gap]


def _contact(pair: Pair, group: list[_Patch]) -> Contact:
    first, second = pair.sides
    a, b = first.surfaces[group[0].faces[0]], second.surfaces[group[0].faces[1]]
    rho, heights, _ = a.meridian(rim := np.concatenate([patch.rim for patch in group]))
    start, wrap = enclosing_arc(coordinates(a, rim)[rho > 1e-6 * rho.max(), 0])
    whole = wrap > TURN - 2.01 * _ANGLE_STEP
    height = 0.0 if a.kind == TORUS else (heights.min() + heights.max()) / 2
    radius = float(a.radius + b.radius) / 2
    width = max(patch.width for patch in group)
    sides = zip(pair.sides, group[0].faces, strict=True)
    pieces = max(len(side.body.shape.faces[face].kernel_faces) for side, face in sides)
    return Contact(
        parts=("", ""),
        faces=faces_of(patch.faces for patch in group),
        kind=_KINDS[int(a.kind)],
        area=float(sum(patch.area for patch in group)),
        gap=group[0].gap,
        origin=a.origin + height * a.axis,
        axis=a.axis,
        reference=None if whole else circle_points(a.x, a.y, np.array(start + wrap / 2)),
        radius=float(a.major if a.kind == TORUS else radius + height * np.tan(a.slope)),
        minor_radius=radius if a.kind == TORUS else 0.0,
        half_angle=float(a.slope),
        length=0.0 if a.kind == TORUS else float(np.ptp(heights)),
        width=width,
        wrap=TURN if whole else wrap,
        inner=int(a.sign < 0),
        play=group[0].gap > pair.gap,
        blend=bool(
            a.kind != CONE
            and (a.kind == TORUS or wrap < ENCLOSING)
            and all(first.body.is_fillet(p.faces[0]) and second.body.is_fillet(p.faces[1]) for p in group)
        ),
        sliver=bool(width < pair.gap),
        facets=pieces if pieces >= _FEWEST_FACETS and a.kind == CYLINDER else 0,
    )


def _filled(pair: Pair, contact: Contact, group: list[_Patch]) -> bool:
    """Tell whether both parts fill the space between their surfaces. A thin ring around a tube does not."""
    chord_error = sum(side.body.sags[face] for side, face in zip(pair.sides, group[0].faces, strict=True))
    if -contact.gap <= 5 * chord_error + pair.gap:  # too thin to probe, and to hold a wall
        return True
    surface = pair.sides[0].surfaces[group[0].faces[0]]
    points = np.concatenate([patch.inside for patch in group])
    probes = points + contact.gap * np.array([0.25, 0.75])[:, None, None] * surface.normal(points)
    filled = np.logical_and(*(side.encloses(probes.reshape(-1, 3)) for side in pair.sides))
    return bool(filled.reshape(2, -1).mean(axis=1).min() >= 0.5)


def _sleeve(contact: Contact) -> Sleeve:
    return Sleeve(
        inner=contact.inner or 0,
        faces=contact.faces,
        shaft_diameter=2 * contact.radius - contact.gap,
        bore_diameter=2 * contact.radius + contact.gap,
        length=contact.length,
        origin=contact.origin,
        axis=contact.axis,
        volume=-contact.gap * contact.area * contact.radius / (contact.radius + contact.gap / 2),
    )
