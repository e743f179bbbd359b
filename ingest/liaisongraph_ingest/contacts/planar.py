"""Finds planar contacts, by intersecting the outlines of opposed flat faces."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ..geometry.grouping import group_close_rows
from ..geometry.vectors import dot
from ..records import Floats
from .charts import areas_of, coordinates, position
from .pair import Pair, faces_of
from .records import Contact

SAME_SURFACE = 0.01  # of the gap tolerance: faces this close lie on one surface
_ROUNDING_WIDTH = 0.02  # of the gap tolerance: overlaps narrower than this are rounding errors


@dataclass(frozen=True, slots=True)
class Patch:
    """One connected overlap of two flat faces. Its normal points from the first into the second."""

    faces: tuple[int, int]
    area: float
    perimeter: float
    gap: float
    centroid: Floats
    normal: Floats
    two_sided: bool = False


def planar_contacts(pair: Pair) -> list[Contact]:
    """Return a pair's planar contacts, one for each plane."""
    return merged_contacts(pair, touching_patches(pair))


def touching_patches(pair: Pair) -> list[Patch]:
    """Return the overlaps of a pair's opposed flat faces that are within the gap tolerance."""
    if not len(pair.facing[0]):
        return []
    gaps, doubts = plane_gaps(pair)
    return patches_of(
        pair, np.column_stack(pair.facing)[np.abs(gaps) <= pair.gap + doubts], -pair.gap, pair.gap
    )


def plane_gaps(pair: Pair) -> tuple[Floats, Floats]:
    """Return the gap at the centroid of each second face, and how much a tilt could change it elsewhere."""
    (first, second), (own, faces) = pair.sides, pair.facing
    normals = first.surfaces.axis[own]
    gaps = dot(second.placed(second.body.centroids[faces]) - first.surfaces.origin[own], normals)
    tilts = np.linalg.norm(normals + second.surfaces.axis[faces], axis=1)
    return gaps, tilts * np.linalg.norm(np.ptp(second.body.face_boxes[faces], axis=1), axis=1)


def patches_of(pair: Pair, rows: np.ndarray, least_gap: float, most_gap: float) -> list[Patch]:
    """Intersect the (n, 2) pairs of faces, and return the pieces whose gap lies in the range."""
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
                    found.append(Patch(faces, piece.area, piece.length, gap, centroid, a.axis))
    return found


def _valid(region: shapely.Geometry) -> shapely.Geometry:
    return region if region.is_valid else shapely.make_valid(region, method="structure")


def merged_contacts(pair: Pair, patches: list[Patch]) -> list[Contact]:
    """Return one contact for all the patches in each plane."""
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
                two_sided=any(patch.two_sided for patch in group),
            )
        )
    return contacts
