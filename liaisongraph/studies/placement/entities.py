"""Faces, edges and axes as the shapes that placement works with, and the fits that round faces make."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from liaisongraph_ingest.geometry.transforms import rotate_vectors, transform_points
from liaisongraph_ingest.geometry.vectors import Floats
from liaisongraph_ingest.records import Part, Shape
from liaisongraph_ingest.tolerances import COS_PARALLEL_JOINTS

from ...mechanics.relative_measures import Datum


class End(NamedTuple):
    """One end of a cylindrical face."""

    height: float  # along the axis, from the entity's point
    closed: bool  # by a shoulder or a floor


@dataclass(frozen=True, eq=False)
class Entity:
    """A face, edge or axis of one body, in the assembly's frame."""

    form: str  # plane, cylinder, cone, circle, line, sphere or other
    datum: Datum  # a cone's is at its apex
    radius: float = 0.0  # negative for a bore or a socket
    ends: tuple[End, End] | None = None  # of a cylinder, or of the one that an axis belongs to
    hollow: bool = False


def face_entity(part: Part, shape: Shape, index: int, body: int) -> Entity:
    """Describe face `index` of a placed part."""
    face = shape.faces[index]
    surface, point, ends = face.surface, face.surface.origin, None
    if surface.kind in ("plane", "freeform"):
        point = face.centroid
    elif surface.kind == "cylinder":
        point = point + surface.axis * (surface.axis @ (face.centroid - point))
        ends = _ends(shape, index, point)
    datum = Datum.at(
        body, transform_points(part.placement, point), rotate_vectors(part.placement, surface.axis)
    )
    form = {"torus": "circle", "freeform": "other"}.get(surface.kind, surface.kind)
    radius = surface.radius if surface.kind in ("cylinder", "sphere") else 0.0
    return Entity(form, datum, radius if surface.convex else -radius, ends, not surface.convex)


def _ends(shape: Shape, index: int, point: Floats) -> tuple[End, End]:
    """Where a cylinder ends, beyond any chamfer or fillet, and whether something stands in the way there."""
    axis = shape.faces[index].surface.axis
    heights = (shape.mesh.vertices[shape.mesh.triangles_of(index)] - point) @ axis
    found = []
    for side, height in ((-1, float(heights.min())), (1, float(heights.max()))):
        end = End(height, False)
        for edge, neighbour in _borders(shape, index):
            if (
                side * (shape.mesh.vertices[shape.edges[edge].vertices] - point).mean(axis=0) @ axis
                < side * height / 2
            ):
                continue
            blended = shape.faces[neighbour].surface.kind in ("cone", "torus")
            beyond = [face for _, face in _borders(shape, neighbour)] if blended else [neighbour]
            flats = [
                shape.faces[face].surface for face in beyond if shape.faces[face].surface.kind == "plane"
            ]
            flats = [flat for flat in flats if abs(flat.axis @ axis) > COS_PARALLEL_JOINTS]
            if flats:
                end = End(float((flats[0].origin - point) @ axis), bool(side * flats[0].axis @ axis < 0))
            elif blended and shape.edges[edge].convexity == "concave":  # a drill's point
                end = End(height, True)
        found.append(end)
    return found[0], found[1]


def _borders(shape: Shape, index: int) -> list[tuple[int, int]]:
    edges = [edge for loop in shape.faces[index].loops for edge in loop]
    return [(edge, sum(shape.edges[edge].faces) - index) for edge in edges]


def insertion(shaft: Entity, bore: Entity) -> tuple[int, Datum, Datum]:
    """Work out how far and which way round a shaft goes into a bore.

    Returns +1 or −1 if their axes must agree or oppose (else 0), and two datums to bring level.
    The shaft goes in until a shoulder or a floor stops it; with neither, their middles meet.
    """
    assert shaft.ends is not None and bore.ends is not None
    shoulders = [side for side, end in zip((-1, 1), shaft.ends, strict=True) if end.closed]
    floors = [side for side, end in zip((-1, 1), bore.ends, strict=True) if end.closed]
    if len(shoulders) != 1 and len(floors) != 1:
        return 0, _at(bore, _middle(bore)), _at(shaft, _middle(shaft))
    agree = 1 if shaft.datum.direction @ bore.datum.direction >= 0 else -1
    tip = -shoulders[0] if len(shoulders) == 1 else floors[0] * agree
    floor = floors[0] if len(floors) == 1 else tip * agree
    bottoms = len(floors) == 1 and (len(shoulders) != 1 or _length(shaft) >= _length(bore))
    sign = 1 if bottoms else -1
    level = _at(bore, bore.ends[sign * floor > 0].height), _at(shaft, shaft.ends[sign * tip > 0].height)
    return tip * floor, *level


def _length(entity: Entity) -> float:
    return float(np.ptp([end.height for end in entity.ends or ()]))


def _middle(entity: Entity) -> float:
    return float(np.mean([end.height for end in entity.ends or ()]))


def _at(entity: Entity, height: float) -> Datum:
    datum = entity.datum
    return Datum(datum.body, datum.point + height * datum.direction, datum.direction, datum.reference)
