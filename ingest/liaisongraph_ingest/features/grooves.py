"""Recognises turned grooves in a shaft, a bore or an end face: square, round-bottomed or vee."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..geometry.vectors import any_perpendicular3
from ..records import Floats
from .coaxial_faces import CoaxialGroup, Extent
from .face_graph import FaceGraph
from .records import Feature, Profile
from .rims import faces_by_rim_length, rim_edge

_WIDEST = 8.0  # times its depth: beyond this, a groove is a waist or a chamber
_ALL_ROUND = 250.0  # degrees


class _Flank(NamedTuple):
    faces: list[int]
    rim: float  # radius
    height: float  # along the axis, at the rim
    land: int | None  # the round face that the groove is cut into


def find_face_grooves(body: FaceGraph, coaxials: list[CoaxialGroup]) -> None:
    """Add the annular grooves in end faces. Run it before the hole search claims their outer walls."""
    for coaxial in coaxials:
        if any(not body.surfaces[face].convex for face in coaxial.extents):
            near = {border.other for face in coaxial.extents for border in body.borders[face]}
            has_inner_wall = any(body.surfaces[face].convex for face in coaxial.extents)
            for floor in sorted(near - body.claimed) if has_inner_wall else ():
                if len(body.shape.faces[floor].loops) >= 2 and coaxial.is_perpendicular(body, floor):
                    _add_flat_face_groove(body, coaxial, floor)
            for face in coaxial.extents:
                if body.is_concave(face, "torus") and face not in body.fillets and face not in body.claimed:
                    _add_round_face_groove(body, coaxial, face)


def _add_flat_face_groove(body: FaceGraph, coaxial: CoaxialGroup, floor: int) -> None:
    rim = [rim_edge(body, floor, b) for b in body.borders[floor] if coaxial.is_coaxial_arc(body, b.edge)]
    rim = [step for step in rim if step.rises and step.face in coaxial.extents]
    outer = [step.face for step in rim if not body.surfaces[step.face].convex]
    inner = [step.face for step in rim if body.surfaces[step.face].convex]
    if not outer or not inner or min(coaxial.coverage(body, wall) for wall in (outer, inner)) < _ALL_ROUND:
        return
    up, base = body.normals[floor], body.surfaces[floor].origin
    low, high = sorted(float(((body.points(wall) - base) @ up).max()) for wall in (outer, inner))
    small, large = coaxial.extents[inner[0]].outer, coaxial.extents[outer[0]].inner
    # Wider than this, it is a round recess with a hub in it.
    if 0 < large - small <= min(_WIDEST * low, small) and low > 0.3 * high:
        faces = {floor, *outer, *inner, *(step.blend for step in rim if step.blend is not None)}
        mouth = coaxial.at(coaxial.height(base)) + low * up
        _add_face_groove(body, faces, mouth, -up, (large - small, low, large + small))


def _add_round_face_groove(body: FaceGraph, coaxial: CoaxialGroup, face: int) -> None:
    surface, reach = body.surfaces[face], coaxial.extents[face]
    margin = 0.3 * surface.minor_radius
    if not reach.inner + margin < surface.radius < reach.outer - margin:
        return
    if coaxial.coverage(body, [face]) < _ALL_ROUND or not body.borders[face]:
        return
    rim = coaxial.measure(body.edge_points(body.borders[face]))
    if rim.high - rim.low > 0.5 * (reach.high - reach.low):
        return
    sign = 1 if rim.low + rim.high > reach.low + reach.high else -1
    top = rim.low if sign > 0 else rim.high
    depth = sign * (top - coaxial.height(surface.origin)) + surface.minor_radius
    sizes = (reach.outer - reach.inner, depth, 2 * surface.radius)
    _add_face_groove(body, {face}, coaxial.at(top), -sign * coaxial.axis, sizes)


def _add_face_groove(
    body: FaceGraph, faces: set[int], mouth: Floats, axis: Floats, sizes: tuple[float, ...]
) -> None:
    dimensions = dict(zip(("width", "depth", "diameter"), sizes, strict=True))
    rim = [rim_edge(body, f, b) for f in faces for b in body.borders[f] if b.other not in faces]
    groove = Feature(
        "groove", "face", tuple(sorted(faces)), mouth, axis, any_perpendicular3(axis), dimensions
    )
    body.add(groove, on=faces_by_rim_length(rim)[:1])


def find_radial_grooves(body: FaceGraph, coaxials: list[CoaxialGroup]) -> None:
    """Add the grooves round shafts and in bores."""
    taken = {face for f in body.features if f.kind != "hole" for face in f.faces}
    for coaxial in coaxials:
        for floor, sign, radius in _floors(body, coaxial):
            if not taken.intersection(floor):
                groove = _groove(body, coaxial, floor, sign, radius)
                if groove:
                    taken.update(groove[0].faces)
                    body.add(*groove)


def _floors(body: FaceGraph, coaxial: CoaxialGroup) -> Iterator[tuple[list[int], int, float]]:
    """The faces at the bottom, +1 on a shaft or -1 in a bore, and the radius there."""
    for face, reach in coaxial.extents.items():
        surface = body.surfaces[face]
        sign = 1 if surface.convex else -1
        if surface.kind == "cylinder" and face not in body.fillets:
            if sum(border.convexity != "convex" for border in body.borders[face]) >= 2:
                yield [face], sign, surface.radius
        elif surface.kind == "torus" and not surface.convex:
            margin = 0.1 * surface.minor_radius
            if reach.low + margin < coaxial.height(surface.origin) < reach.high - margin:
                sign = 1 if reach.inner + reach.outer < 2 * surface.radius else -1
                yield [face], sign, surface.radius - sign * surface.minor_radius
        elif surface.kind == "cone":
            for border in body.borders[face]:
                other = body.surfaces[border.other]
                vee = (
                    other.kind == "cone" and other.axis @ surface.axis < 0 and border.other in coaxial.extents
                )
                if vee and border.convexity == "concave":
                    yield [face, border.other], sign, reach.inner if surface.convex else reach.outer


def _groove(
    body: FaceGraph, coaxial: CoaxialGroup, floor: list[int], sign: int, radius: float
) -> tuple[Feature, list[int]] | None:
    below, above = (_flank(body, coaxial, floor, sign, way) for way in (-1, 1))
    if below is None or above is None:
        return None
    lower = min((below, above), key=lambda flank: sign * flank.rim)
    depth, width = sign * (lower.rim - radius), above.height - below.height
    if depth < body.tolerance or not 0 < width <= min(_WIDEST * depth, 2 * max(radius, lower.rim)):
        return None
    if lower.land is None or coaxial.coverage(body, floor) < _ALL_ROUND:
        return None
    rim = coaxial.extents[lower.land]
    pieces = [
        face for face, reach in coaxial.extents.items() if math.dist(reach[2:], rim[2:]) < 10 * body.tolerance
    ]
    if coaxial.coverage(body, pieces) < _ALL_ROUND:  # a journal between the webs of a crank
        return None
    profile: Profile = "shaft" if sign > 0 else "bore"
    faces = tuple(sorted({*floor, *below.faces, *above.faces}))
    sizes = {"width": width, "depth": depth, "diameter": 2 * radius}
    middle = coaxial.at((below.height + above.height) / 2)
    return Feature("groove", profile, faces, middle, coaxial.axis, any_perpendicular3(coaxial.axis), sizes), [
        lower.land
    ]


def _flank(body: FaceGraph, coaxial: CoaxialGroup, floor: list[int], sign: int, way: int) -> _Flank | None:
    """Climb from the floor, one way along the axis, for as long as the faces rise."""

    def place(edge: int) -> tuple[float, float]:
        return way * coaxial.height(body.starts[edge]), sign * body.edges[edge].radius

    faces: list[int] = []
    here, height, level = floor, None, None
    while True:
        arcs = [b for face in here for b in body.borders[face] if coaxial.is_coaxial_arc(body, b.edge)]
        arcs = [b for b in arcs if b.other not in floor and b.other not in faces]
        if not arcs:
            # A shoulder whose outline is not round, such as the underside of a hexagon head.
            return _Flank(faces, sign * body.size, way * height, None) if height is not None else None
        border = max(arcs, key=lambda arc: sum(place(arc.edge)) if faces else place(arc.edge)[0])
        height, level = place(border.edge)
        reach = coaxial.extents.get(border.other)
        climbs = border.convexity != "convex" and (
            _climbs(body, border.other, reach, sign, level)
            if reach
            else coaxial.is_perpendicular(body, border.other)
        )
        if not climbs:
            return _Flank(faces, _land(reach, sign, level), way * height, border.other if reach else None)
        faces.append(border.other)
        here = [border.other]


def _climbs(body: FaceGraph, face: int, reach: Extent, sign: int, level: float) -> bool:
    rounds_the_rim = body.kinds[face] == "torus" and body.surfaces[face].convex
    return not rounds_the_rim and max(sign * reach.inner, sign * reach.outer) > level + body.tolerance


def _land(reach: Extent | None, sign: int, level: float) -> float:
    """The radius of the rim, beyond any chamfer on it."""
    return sign * level if reach is None else (reach.outer if sign > 0 else reach.inner)
