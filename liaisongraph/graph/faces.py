"""Describes one face of a placed part."""

from __future__ import annotations

import math
from collections.abc import Collection

from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import rotate_vectors, transform_points
from liaisongraph_ingest.records import Part, Shape

from .facts import Facts, child
from .terms import LG

_SURFACE_KINDS = {
    "plane": LG.Plane,
    "cylinder": LG.Cylinder,
    "cone": LG.Cone,
    "sphere": LG.Sphere,
    "torus": LG.Torus,
    "freeform": LG.FreeformSurface,
}


def surface_kinds(terms: Collection[NamedNode]) -> list[str]:
    """Return the ingest records' words for members of `lg:SurfaceKind`."""
    return [word for word, term in _SURFACE_KINDS.items() if term in terms]


def state_face(facts: Facts, part_node: NamedNode, part: Part, shape: Shape, index: int) -> NamedNode:
    """Add the triples of face `index` of a placed part, in the assembly's frame, and return its node."""
    face = shape.faces[index]
    surface = face.surface
    is_round = surface.kind not in ("plane", "freeform")
    node = facts.add(
        child(part_node, "face", index),
        LG.Face,
        ofPart=part_node,
        faceIndex=int(index),
        surfaceKind=_SURFACE_KINDS[surface.kind],
        area=face.area,
        convex=bool(surface.convex) if is_round else None,
        diameter=2 * surface.radius if surface.radius and surface.kind != "cone" else None,
        angle=2 * math.degrees(surface.half_angle) if surface.kind == "cone" else None,
    )
    point = surface.origin if is_round else face.centroid
    if surface.kind == "cylinder":
        point = point + surface.axis * (surface.axis @ (face.centroid - point))
    facts.frame(node, transform_points(part.placement, point), rotate_vectors(part.placement, surface.axis))
    return node
