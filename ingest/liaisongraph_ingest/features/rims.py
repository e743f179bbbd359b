"""Finds the faces across the edges of a wall or a floor, skipping fillets and chamfers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from ..records import Floats
from ..tolerances import COS_PARALLEL_FACES
from .face_graph import Border, FaceGraph
from .fillets import flanks, is_concave


class RimEdge(NamedTuple):
    """An edge of a face, with the face that lies across it once any fillet or chamfer is skipped."""

    face: int
    rises: bool  # the corner between the two faces is an inside one
    blend: int | None  # the fillet or chamfer in that corner
    border: Border


def rim_edge(body: FaceGraph, face: int, border: Border) -> RimEdge:
    """Cross one edge of a face, and any fillet or chamfer on it, to the next main face."""
    other = border.other
    if other in body.fillets and border.convexity == "smooth":
        sides = flanks(body, other)
        far = [side for side in sides if side.other != face]
        if far and len(far) < len(sides):
            return RimEdge(
                max(far, key=lambda side: side.length).other, is_concave(body, other), other, border
            )
    if other in body.chamfers and border.convexity == "convex":
        far = [b for b in body.borders[other] if b.other != face and b.other not in body.chamfers]
        far = [b for b in far if b.convexity == "convex" and _runs_beside(body, border.edge, b.edge)]
        if far:
            return RimEdge(max(far, key=lambda side: side.length).other, False, other, border)
    return RimEdge(other, border.convexity == "concave", None, border)


def _runs_beside(body: FaceGraph, edge: int, other: int) -> bool:
    if body.straight[edge] and body.straight[other]:
        return abs(body.directions[edge] @ body.directions[other]) > COS_PARALLEL_FACES
    return body.straight[edge] == body.straight[other]


def faces_by_rim_length(rim: Iterable[RimEdge]) -> tuple[int, ...]:
    """List the faces across a rim, the one with the longest shared edge first."""
    lengths: dict[int, float] = defaultdict(float)
    for step in rim:
        lengths[step.face] += step.border.length
    return tuple(sorted(lengths, key=lambda face: -lengths[face]))


def rim_length(rim: Iterable[RimEdge]) -> float:
    """Return the total length of a rim's edges, in mm."""
    return sum(step.border.length for step in rim)


def outer_rim(body: FaceGraph, faces: Collection[int]) -> list[RimEdge]:
    """List the edges that bound a group of faces on their outer loops."""
    rim = (
        rim_edge(body, face, border)
        for face in faces
        for border in body.borders[face]
        if border.other not in faces and (border.loop == 0 or body.kinds[face] != "plane")
    )
    return [step for step in rim if step.face not in faces]


def rim_height(body: FaceGraph, rim: list[RimEdge], point: Floats, outward: Floats) -> float:
    """Return the distance along `outward` from `point` to the mouth's plane, or to the rim's top."""
    main = body.surfaces[faces_by_rim_length(rim)[0]]
    if main.kind == "plane" and main.axis @ outward > 0.2:
        return float((main.origin - point) @ main.axis / (main.axis @ outward))
    return float(((body.edge_points(step.border for step in rim) - point) @ outward).max())


def corner_patches(body: FaceGraph, faces: set[int]) -> set[int]:
    """Return the fillet faces that the given faces surround."""
    near = {b.other for face in faces if face in body.fillets for b in body.borders[face]} - faces
    return {
        face
        for face in near
        if face in body.fillets and all(b.other in faces or b.other in near for b in body.borders[face])
        and sum(b.other in faces for b in body.borders[face]) >= 3
    }  # fmt: skip
