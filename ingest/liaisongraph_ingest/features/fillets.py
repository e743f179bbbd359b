"""Recognises fillets and rounds: narrow faces that are tangent to a flatter face on either side."""

from __future__ import annotations

import math
from collections import defaultdict

import numpy as np

from ..geometry.grouping import group_close_values
from ..geometry.vectors import any_perpendicular3, norm3
from .coaxial_faces import CoaxialGroup
from .face_graph import Border, FaceGraph
from .records import Feature

_WIDEST_TURN = math.radians(150)  # beyond this, a face is a rounded end
_LARGEST_RADIUS = 0.15  # of the shape's size: beyond this, an arc is part of the outline


def mark_fillets(body: FaceGraph, coaxials: list[CoaxialGroup]) -> None:
    """Record each fillet face's radius in `body.fillets`, for other recognisers to skip it."""
    for coaxial in coaxials:
        for face in coaxial.extents:
            if face not in body.claimed and (radius := _radius(body, coaxial, face)):
                body.fillets[face] = radius
    # Corner patches, and stretches along a curved edge, take the radius of the fillet they continue.
    front = list(body.fillets)
    for face in front:
        radius = body.fillets[face]
        for row, other, convexity, _, _ in body.borders[face]:
            if convexity != "smooth" or other in body.fillets or other in body.claimed:
                continue
            if _continues(body, other, radius) and _is_cross_section(body, row, radius):
                body.fillets[other] = radius
                front.append(other)


def _is_cross_section(body: FaceGraph, row: int, radius: float) -> bool:
    edge, chord = body.edges[row], float(body.chords[row])
    turn = edge.length / radius
    return (
        not body.straight[row]
        and turn < math.pi
        and abs(2 * radius * math.sin(turn / 2) - chord) < 0.01 * chord
    )


def _continues(body: FaceGraph, face: int, radius: float) -> bool:
    if body.kinds[face] not in ("sphere", "freeform", "torus"):
        return False
    borders = body.borders[face]
    rim = sum(border.length for border in borders)
    smooth = sum(border.length for border in borders if border.convexity == "smooth")
    return smooth > 0.6 * rim and body.areas[face] < 1.2 * radius * rim


def flanks(body: FaceGraph, face: int) -> list[Border]:
    """List the tangent edges that run along a fillet, as opposed to across it."""
    smooth = [border for border in body.borders[face] if border.convexity == "smooth"]
    surface = body.surfaces[face]
    if surface.kind == "cylinder":
        return [border for border in smooth if body.straight[border.edge]]
    radius = surface.minor_radius or body.fillets.get(face, surface.radius)
    if surface.kind == "torus":
        axes = [body.edges[border.edge].axis for border in smooth]
        return [
            b
            for b, axis in zip(smooth, axes, strict=True)
            if axis is not None and abs(axis @ surface.axis) > 0.9
        ]
    return [border for border in smooth if not _is_cross_section(body, border.edge, radius)]


def _radius(body: FaceGraph, coaxial: CoaxialGroup, face: int) -> float | None:
    surface = body.surfaces[face]
    radius = surface.minor_radius if surface.kind == "torus" else surface.radius
    if surface.kind == "cone" or radius > _LARGEST_RADIUS * body.size:
        return None
    sides = flanks(body, face)
    if len({side.other for side in sides}) < 2:
        return None
    if 2 * body.areas[face] / (radius * sum(side.length for side in sides)) > _WIDEST_TURN:
        return None
    if surface.kind == "cylinder":
        beside = [body.surfaces[side.other] for side in sides]
        if any(other.kind == "cylinder" and other.radius < 0.99 * radius for other in beside):
            return None
        if len(coaxial.extents) > 1 and _is_bend(body, coaxial, face):
            return None
    return radius


def _is_bend(body: FaceGraph, coaxial: CoaxialGroup, face: int) -> bool:
    """Say whether the face is a sheet-metal bend, which has an inside and an outside about one axis."""
    surface, reach = body.surfaces[face], coaxial.extents[face]
    return any(
        body.kinds[other] == "cylinder"
        and body.surfaces[other].convex != surface.convex
        and (body.surfaces[other].radius < surface.radius) == surface.convex
        and abs(twin.low - reach.low) + abs(twin.high - reach.high) < 0.02 * (reach.high - reach.low)
        and len(flanks(body, other)) >= 2
        for other, twin in coaxial.extents.items()
    )


def is_concave(body: FaceGraph, face: int) -> bool:
    """Say whether a fillet face fills an inside corner."""
    if body.kinds[face] != "freeform":
        return not body.surfaces[face].convex
    known = [
        b.other for b in body.borders[face] if b.other in body.fillets and body.kinds[b.other] != "freeform"
    ]
    for border in body.borders[face]:
        if border.other in known and _is_cross_section(body, border.edge, body.fillets[face]):
            return not body.surfaces[border.other].convex
    centres, normals = body.facets([face])
    return bool(np.einsum("ij,ij->", centres - body.shape.faces[face].centroid, normals) < 0)


def add_fillets(body: FaceGraph) -> None:
    """Add one feature for all the fillets of one radius in one feature, as a drawing would note them."""
    owners: dict[int, int] = {}
    for number, feature in enumerate(body.features):
        owners.update(dict.fromkeys(feature.faces, number))
    groups: dict[tuple[int, bool], list[int]] = defaultdict(list)
    for face in sorted(body.fillets):
        groups[owners.get(face, -1), is_concave(body, face)].append(face)
    for (_, concave), faces in groups.items():
        for rows in group_close_values(np.log([body.fillets[face] for face in faces]), 5e-3):
            same = sorted(faces[row] for row in rows)
            largest = max(same, key=lambda face: (body.kinds[face] != "freeform", body.areas[face]))
            surface = body.surfaces[largest]
            along = (body.shape.faces[largest].centroid - surface.origin) @ surface.axis
            axis = surface.axis if norm3(surface.axis) > 0.5 else np.eye(3)[2]
            body.add(
                Feature(
                    "fillet",
                    "concave" if concave else "convex",
                    tuple(same),
                    surface.origin + (along * axis if surface.kind == "cylinder" else 0),
                    axis,
                    any_perpendicular3(axis),
                    {"radius": body.fillets[largest], "count": len(body.connected_groups(same))},
                )
            )
