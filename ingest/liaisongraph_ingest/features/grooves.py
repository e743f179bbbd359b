"""Turned grooves: in a shaft, in a bore, or in an end face; square, round-bottomed or vee."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..geometry.vectors import any_perpendicular3
from ..records import Floats
from .body import Body
from .coaxial_faces import Reach, Spindle
from .records import Feature, Profile
from .rims import beyond, longest_first

_WIDEST = 8.0  # times its depth: beyond this, a groove is a waist or a chamber
_ALL_ROUND = 250.0  # degrees


class _Flank(NamedTuple):
    faces: list[int]
    rim: float  # radius
    height: float  # along the axis, at the rim
    land: int | None  # the round face that the groove is cut into


def find_face_grooves(body: Body, spindles: list[Spindle]) -> None:
    """Before holes are looked for, since a face groove's outer wall would pass for one."""
    for spindle in spindles:
        if any(not body.surfaces[face].convex for face in spindle.reach):
            near = {border.other for face in spindle.reach for border in body.borders[face]}
            has_inner_wall = any(body.surfaces[face].convex for face in spindle.reach)
            for floor in sorted(near - body.claimed) if has_inner_wall else ():
                if len(body.shape.faces[floor].loops) >= 2 and spindle.is_square(body, floor):
                    _add_flat_face_groove(body, spindle, floor)
            for face in spindle.reach:
                if body.is_hollow(face, "torus") and face not in body.fillets and face not in body.claimed:
                    _add_round_face_groove(body, spindle, face)


def _add_flat_face_groove(body: Body, spindle: Spindle, floor: int) -> None:
    rim = [beyond(body, floor, b) for b in body.borders[floor] if spindle.circles(body, b.edge)]
    rim = [step for step in rim if step.rises and step.face in spindle.reach]
    outer = [step.face for step in rim if not body.surfaces[step.face].convex]
    inner = [step.face for step in rim if body.surfaces[step.face].convex]
    if not outer or not inner or min(spindle.coverage(body, wall) for wall in (outer, inner)) < _ALL_ROUND:
        return
    up, base = body.normals[floor], body.surfaces[floor].origin
    low, high = sorted(float(((body.points(wall) - base) @ up).max()) for wall in (outer, inner))
    small, large = spindle.reach[inner[0]].outer, spindle.reach[outer[0]].inner
    # Wider than this, it is a round recess with a hub in it.
    if 0 < large - small <= min(_WIDEST * low, small) and low > 0.3 * high:
        faces = {floor, *outer, *inner, *(step.blend for step in rim if step.blend is not None)}
        mouth = spindle.at(spindle.height(base)) + low * up
        _add_face_groove(body, faces, mouth, -up, (large - small, low, large + small))


def _add_round_face_groove(body: Body, spindle: Spindle, face: int) -> None:
    surface, reach = body.surfaces[face], spindle.reach[face]
    margin = 0.3 * surface.minor_radius
    if not reach.inner + margin < surface.radius < reach.outer - margin:
        return
    if spindle.coverage(body, [face]) < _ALL_ROUND or not body.borders[face]:
        return
    rim = spindle.measure(body.edge_points(body.borders[face]))
    if rim.high - rim.low > 0.5 * (reach.high - reach.low):
        return
    sign = 1 if rim.low + rim.high > reach.low + reach.high else -1
    top = rim.low if sign > 0 else rim.high
    depth = sign * (top - spindle.height(surface.origin)) + surface.minor_radius
    sizes = (reach.outer - reach.inner, depth, 2 * surface.radius)
    _add_face_groove(body, {face}, spindle.at(top), -sign * spindle.axis, sizes)


def _add_face_groove(
    body: Body, faces: set[int], mouth: Floats, axis: Floats, sizes: tuple[float, ...]
) -> None:
    dimensions = dict(zip(("width", "depth", "diameter"), sizes, strict=True))
    rim = [beyond(body, f, b) for f in faces for b in body.borders[f] if b.other not in faces]
    groove = Feature(
        "groove", "face", tuple(sorted(faces)), mouth, axis, any_perpendicular3(axis), dimensions
    )
    body.add(groove, on=longest_first(rim)[:1])


def find_radial_grooves(body: Body, spindles: list[Spindle]) -> None:
    taken = {face for f in body.features if f.kind != "hole" for face in f.faces}
    for spindle in spindles:
        for floor, sign, radius in _floors(body, spindle):
            if not taken.intersection(floor):
                groove = _groove(body, spindle, floor, sign, radius)
                if groove:
                    taken.update(groove[0].faces)
                    body.add(*groove)


def _floors(body: Body, spindle: Spindle) -> Iterator[tuple[list[int], int, float]]:
    """The faces at the bottom, +1 on a shaft or -1 in a bore, and the radius there."""
    for face, reach in spindle.reach.items():
        surface = body.surfaces[face]
        sign = 1 if surface.convex else -1
        if surface.kind == "cylinder" and face not in body.fillets:
            if sum(border.convexity != "convex" for border in body.borders[face]) >= 2:
                yield [face], sign, surface.radius
        elif surface.kind == "torus" and not surface.convex:
            margin = 0.1 * surface.minor_radius
            if reach.low + margin < spindle.height(surface.origin) < reach.high - margin:
                sign = 1 if reach.inner + reach.outer < 2 * surface.radius else -1
                yield [face], sign, surface.radius - sign * surface.minor_radius
        elif surface.kind == "cone":
            for border in body.borders[face]:
                other = body.surfaces[border.other]
                vee = other.kind == "cone" and other.axis @ surface.axis < 0 and border.other in spindle.reach
                if vee and border.convexity == "concave":
                    yield [face, border.other], sign, reach.inner if surface.convex else reach.outer


def _groove(
    body: Body, spindle: Spindle, floor: list[int], sign: int, radius: float
) -> tuple[Feature, list[int]] | None:
    below, above = (_flank(body, spindle, floor, sign, way) for way in (-1, 1))
    if below is None or above is None:
        return None
    lower = min((below, above), key=lambda flank: sign * flank.rim)
    depth, width = sign * (lower.rim - radius), above.height - below.height
    if depth < body.tolerance or not 0 < width <= min(_WIDEST * depth, 2 * max(radius, lower.rim)):
        return None
    if lower.land is None or spindle.coverage(body, floor) < _ALL_ROUND:
        return None
    rim = spindle.reach[lower.land]
    pieces = [
        face for face, reach in spindle.reach.items() if math.dist(reach[2:], rim[2:]) < 10 * body.tolerance
    ]
    if spindle.coverage(body, pieces) < _ALL_ROUND:  # a journal between the webs of a crank
        return None
    profile: Profile = "shaft" if sign > 0 else "bore"
    faces = tuple(sorted({*floor, *below.faces, *above.faces}))
    sizes = {"width": width, "depth": depth, "diameter": 2 * radius}
    middle = spindle.at((below.height + above.height) / 2)
    return Feature("groove", profile, faces, middle, spindle.axis, any_perpendicular3(spindle.axis), sizes), [
        lower.land
    ]


def _flank(body: Body, spindle: Spindle, floor: list[int], sign: int, way: int) -> _Flank | None:
    """Climb from the floor, one way along the axis, for as long as the faces rise."""

    def place(edge: int) -> tuple[float, float]:
        return way * spindle.height(body.starts[edge]), sign * body.edges[edge].radius

    faces: list[int] = []
    here, height, level = floor, None, None
    while True:
        arcs = [b for face in here for b in body.borders[face] if spindle.circles(body, b.edge)]
        arcs = [b for b in arcs if b.other not in floor and b.other not in faces]
        if not arcs:
            # A shoulder whose outline is not round, such as the underside of a hexagon head.
            return _Flank(faces, sign * body.size, way * height, None) if height is not None else None
        border = max(arcs, key=lambda arc: sum(place(arc.edge)) if faces else place(arc.edge)[0])
        height, level = place(border.edge)
        reach = spindle.reach.get(border.other)
        climbs = border.convexity != "convex" and (
            _climbs(body, border.other, reach, sign, level)
            if reach
            else spindle.is_square(body, border.other)
        )
        if not climbs:
            return _Flank(faces, _land(reach, sign, level), way * height, border.other if reach else None)
        faces.append(border.other)
        here = [border.other]


def _climbs(body: Body, face: int, reach: Reach, sign: int, level: float) -> bool:
    rounds_the_rim = body.kinds[face] == "torus" and body.surfaces[face].convex
    return not rounds_the_rim and max(sign * reach.inner, sign * reach.outer) > level + body.tolerance


def _land(reach: Reach | None, sign: int, level: float) -> float:
    """The radius of the rim, beyond any chamfer on it."""
    return sign * level if reach is None else (reach.outer if sign > 0 else reach.inner)
