"""Finds planar contacts: flat faces that touch, or slide with clearance between two walls."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ..geometry.grouping import group_close_rows
from ..geometry.vectors import Flags, dot
from ..records import Floats
from .charts import areas_of, coordinates, position
from .pair import Pair, faces_of
from .records import Contact

SAME_SURFACE = 0.01  # of the gap tolerance: faces this close lie on one surface
_ROUNDING_WIDTH = 0.02  # of the gap tolerance: overlaps narrower than this are rounding errors


@dataclass(frozen=True, slots=True)
class _Patch:
    faces: tuple[int, int]
    area: float
    perimeter: float
    gap: float
    centroid: Floats
    normal: Floats


def planar_contacts(pair: Pair) -> list[Contact]:
    """Return a pair's planar contacts, one for each plane."""
    if not len(pair.facing[0]):
        return []
    rows, axes = np.column_stack(pair.facing), pair.sides[0].surfaces.axis
    gaps, doubts = _gaps(pair)
    tight = np.abs(gaps) <= pair.gap + doubts
    patches = _patches(pair, rows[tight], -pair.gap, pair.gap)
    widest = pair.tolerances.clearance_for(pair.size)
    loose = rows[(gaps > pair.gap) & (gaps <= widest)]
    if patches:  # a part that already rests on one wall needs no second
        normals = np.array([patch.normal for patch in patches])
        loose = loose[(np.abs(axes[loose[:, 0]] @ normals.T) < np.cos(pair.angle)).all(axis=1)]
    if len(loose) > 1:
        loose = loose[(axes[loose[:, 0]] @ axes[loose[:, 0]].T < -np.cos(pair.angle)).any(axis=1)]
        patches += _sliding(pair, _patches(pair, loose, pair.gap, widest))
    return _merged(pair, patches)


def _gaps(pair: Pair) -> tuple[Floats, Floats]:
    """Return the gap at the centroid of each second face, and how much a tilt could change it elsewhere."""
    (first, second), (own, faces) = pair.sides, pair.facing
    normals = first.surfaces.axis[own]
    gaps = dot(second.placed(second.body.centroids[faces]) - first.surfaces.origin[own], normals)
    tilts = np.linalg.norm(normals + second.surfaces.axis[faces], axis=1)
    return gaps, tilts * np.linalg.norm(np.ptp(second.body.face_boxes[faces], axis=1), axis=1)


def _patches(pair: Pair, rows: np.ndarray, least_gap: float, most_gap: float) -> list[_Patch]:
    first, second = pair.sides
    found = []
    for faces in map(tuple, rows.tolist()):
        a, b = first.surfaces[faces[0]], second.surfaces[faces[1]]
        chart_a, chart_b = first.body.chart(faces[0]), second.body.chart(faces[1])
        if chart_b.region.is_empty:
            continue
        turn, shift = np.array([b.x, b.y]) @ np.array([a.x, a.y]).T, coordinates(a, b.origin)
        region = shapely.transform(chart_b.region, lambda xy, turn=turn, shift=shift: xy @ turn + shift)
        common = shapely.intersection(chart_a.within(shapely.bounds(region)), _valid(region))
        # Two polygons that approximate one curve leave thin slivers between them.
        narrowest = max(chart_a.chord_error, chart_b.chord_error, _ROUNDING_WIDTH * pair.gap)
        for piece in areas_of(common):
            if 2 * piece.area > narrowest * piece.length:
                centroid = position(a, shapely.get_coordinates(piece.centroid)[0])
                gap = float(dot(centroid - b.origin, b.axis))
                if least_gap <= gap <= most_gap:
                    found.append(_Patch(faces, piece.area, piece.length, gap, centroid, a.axis))
    return found


def _valid(region: shapely.Geometry) -> shapely.Geometry:
    return region if region.is_valid else shapely.make_valid(region, method="structure")


def _sliding(pair: Pair, patches: list[_Patch]) -> list[_Patch]:
    if not patches:
        return []
    normals, centroids = np.array([p.normal for p in patches]), np.array([p.centroid for p in patches])
    guided = between_walls(pair, centroids, normals, np.array([p.gap for p in patches]))
    return [patch for patch, kept in zip(patches, guided, strict=True) if kept]


def between_walls(pair: Pair, points: Floats, normals: Floats, gaps: Floats) -> Flags:
    """Tell which of the (n, 3) points have an opposite one, with a total play that is a fit for the width."""
    widths = np.abs(dot(points[:, None] - points, normals[:, None]))
    fits = gaps[:, None] + gaps <= pair.tolerances.clearance_for(widths)
    return np.asarray((fits & (normals @ normals.T < -np.cos(pair.angle))).any(axis=1))


def _merged(pair: Pair, patches: list[_Patch]) -> list[Contact]:
    patches = sorted(patches, key=lambda patch: -patch.area)
    middle = pair.sides[1].placed(pair.sides[1].body.shape.centroid)
    keys = np.array([[*(p.normal * pair.size), (p.centroid - middle) @ p.normal, p.gap] for p in patches])
    contacts = []
    for rows in group_close_rows(keys, SAME_SURFACE * pair.gap):
        group = [patches[row] for row in rows]
        areas = np.array([patch.area for patch in group])
        width = max(2 * patch.area / patch.perimeter for patch in group)
        contacts.append(
            Contact(
                parts=("", ""),
                faces=faces_of(patch.faces for patch in group),
                kind="planar",
                area=float(areas.sum()),
                gap=group[0].gap,
                origin=areas @ [patch.centroid for patch in group] / areas.sum(),
                axis=group[0].normal,
                width=width,
                play=group[0].gap > pair.gap,
                sliver=width < pair.gap,
            )
        )
    return contacts
