"""Recognises slots: two facing walls, open at the top and at one end or both."""

from __future__ import annotations

import math
from collections.abc import Collection
from itertools import combinations

import numpy as np

from ..geometry.vectors import cross3, norm3, reject3, unit3
from ..records import Floats
from ..tolerances import COS_PARALLEL_FACES, SIN_DRAFT, SIN_PARALLEL_FACES, same_size
from .face_graph import FaceGraph
from .floors import Floor
from .records import Feature, Opening, Profile
from .rims import RimEdge, faces_by_rim_length, outer_rim, rim_edge
from .round_hosts import along_round_host

_WIDEST = 8.0  # times its depth: beyond this, it is a floor between two ledges
_THICKEST_CUTTER = 0.8  # of its radius
_WIDEST_VEE = math.cos(math.radians(35))  # between the normals: a wider vee is a crease
_STEEP = 0.72  # a wall's normal has less than this along the floor's: dovetails and tapers up to 45°


def find_flat_slots(body: FaceGraph, floors: list[Floor]) -> None:
    """Add a slot for each planar floor that lies between two facing walls."""
    for floor in floors:
        if floor.face in body.claimed or not floor.unwalled or not 2 <= len(floor.walls) <= 12:
            continue
        pair = _facing_walls(body, floor)
        if pair is None or body.claimed.issuperset(pair):
            continue
        sideways = unit3(reject3(body.normals[pair[0]], floor.up))
        feet = body.edge_points(step.border for step in floor.walled if step.face in pair)
        width = float(np.ptp(np.vstack([feet, body.points([floor.face])]) @ sideways))
        upright = bool((np.abs(body.normals[list(pair)] @ floor.up) < SIN_DRAFT).all())
        gap = float((body.surfaces[pair[1]].origin - body.surfaces[pair[0]].origin) @ sideways)
        if width > 1.01 * float(np.ptp(feet @ sideways)) and not (upright and width <= 1.01 * gap):
            continue  # the floor spreads beyond the walls
        along = cross3(floor.up, sideways)
        if np.ptp(feet @ along) < 0.5 * (np.ptp(body.points([floor.face]) @ along) - width / 2):
            continue
        profile = _profile(body, floor, pair, gap) if upright else "slanted"
        _add(body, profile, floor.faces(body), pair, [floor.face], floor.base, floor.up, sideways)


def _facing_walls(body: FaceGraph, floor: Floor) -> tuple[int, int] | None:
    planes = [w for w in floor.walls if body.kinds[w] == "plane" and abs(body.normals[w] @ floor.up) < _STEEP]
    for a, b in combinations(planes, 2):
        sideways = unit3(reject3(body.normals[a], floor.up))
        if sideways @ unit3(reject3(body.normals[b], floor.up)) > -COS_PARALLEL_FACES:
            continue
        along = cross3(floor.up, sideways)
        feet = [body.edge_points(s.border for s in floor.walled if s.face == wall) for wall in (a, b)]
        first, second = (foot @ along for foot in feet)
        overlap = min(first.max(), second.max()) - max(first.min(), second.min())
        if (feet[1][0] - feet[0][0]) @ sideways > 0 and overlap > 0.3 * max(np.ptp(first), np.ptp(second)):
            return a, b
    return None


def _profile(body: FaceGraph, floor: Floor, pair: tuple[int, int], gap: float) -> Profile:
    ends = [wall for wall in floor.walls if wall not in pair and wall not in body.fillets]
    if any(body.is_concave(wall) and same_size(2 * body.surfaces[wall].radius, gap) for wall in ends):
        return "round-ended"
    cosines = np.abs(body.normals[ends] @ body.normals[pair[0]])
    square = (
        all(body.kinds[wall] == "plane" for wall in ends)
        and ((cosines < 3 * SIN_PARALLEL_FACES) | (cosines > COS_PARALLEL_FACES)).all()
    )
    return "rectangular" if square else "irregular"


def find_curved_slots(body: FaceGraph) -> None:
    """Add the slots with a half-round bottom, and those that a disc cutter leaves between parallel walls."""
    for face in body.of_kind("cylinder"):
        surface = body.surfaces[face]
        if surface.convex or face in body.claimed or face in body.fillets:
            continue
        flat = [border for border in body.borders[face] if body.kinds[border.other] == "plane"]
        for convexity, profile in (("smooth", "round-ended"), ("concave", "round")):
            walls = tuple({border.other for border in flat if border.convexity == convexity})
            if len(walls) != 2 or body.normals[walls[0]] @ body.normals[walls[1]] > -COS_PARALLEL_FACES:
                continue
            if face in body.claimed or body.claimed.intersection(walls):
                continue
            up = unit3(reject3(surface.origin - body.shape.faces[face].centroid, surface.axis))
            sideways = body.normals[walls[0]]
            up = unit3(reject3(up, sideways))
            gap = (body.surfaces[walls[1]].origin - body.surfaces[walls[0]].origin) @ sideways
            if norm3(up) > 0.5 and (profile == "round-ended" or 0 < gap < _THICKEST_CUTTER * surface.radius):
                base = surface.origin - surface.radius * up
                _add(body, profile, {face, *walls}, walls, [face], base, up, sideways)  # type: ignore[arg-type]


def find_vee_slots(body: FaceGraph) -> None:
    """Add a vee slot for each pair of planes that meet in a concave edge and come out on one face."""
    for row, edge in enumerate(body.edges):
        walls = edge.faces
        if edge.convexity != "concave" or not body.straight[row] or body.claimed.intersection(walls):
            continue
        if any(body.kinds[wall] != "plane" for wall in walls):
            continue
        if body.normals[walls[0]] @ body.normals[walls[1]] > _WIDEST_VEE:
            continue
        rim = outer_rim(body, walls)
        if any(step.rises for step in rim):
            continue
        along = body.directions[row]
        first, second = ([s for s in _lengthwise(body, wall, along) if s.face not in walls] for wall in walls)
        top = next((a.face for a in first for b in second if _one_surface(body, a.face, b.face)), None)
        if top is not None:
            up = unit3(reject3(body.normal_at(top, body.middles[row]), along))
            if min(body.normals[wall] @ up for wall in walls) > 0.03:
                _add(body, "triangular", set(walls), walls, walls, body.middles[row], up, cross3(along, up))


def _one_surface(body: FaceGraph, face: int, other: int) -> bool:
    a, b = body.surfaces[face], body.surfaces[other]
    if a.kind == b.kind == "plane":
        return bool(a.axis @ b.axis > COS_PARALLEL_FACES)
    apart = norm3(reject3(a.origin - b.origin, a.axis))
    return a.kind == b.kind == "cylinder" and same_size(a.radius, b.radius) and apart < body.tolerance


def _lengthwise(body: FaceGraph, wall: int, along: Floats) -> list[RimEdge]:
    borders = sorted(body.borders[wall], key=lambda border: -border.length)
    return [
        rim_edge(body, wall, b)
        for b in borders
        if b.loop == 0 and abs(body.directions[b.edge] @ along) > COS_PARALLEL_FACES
    ]


def _add(
    body: FaceGraph,
    profile: Profile,
    faces: set[int],
    walls: Collection[int],
    bottom: Collection[int],
    base: Floats,
    up: Floats,
    sideways: Floats,
) -> None:
    along = cross3(up, sideways)
    frame = np.array([along, sideways, up])
    sides = [(body.points([wall]) - base) @ frame.T for wall in walls]
    lengths = (body.points(bottom) - base) @ along
    first, last = float(lengths.min()), float(lengths.max())
    left, right = min(float(s[:, 1].min()) for s in sides), max(float(s[:, 1].max()) for s in sides)
    width, depth = right - left, min(float(side[:, 2].max()) for side in sides)

    mouths: dict[int, list[RimEdge]] = {0: [], -1: [], 1: []}
    for step in outer_rim(body, faces):
        if not step.rises:
            point = body.vertices[
                body.edges[step.border.edge].vertices[len(body.edges[step.border.edge].vertices) // 2]
            ]
            lengthwise, _, upward = frame @ body.normal_at(step.face, point)
            mouths[int(np.sign(lengthwise)) if abs(lengthwise) > max(upward, 0.3) else 0].append(step)
    floor_rim = {b.edge for face in bottom for b in body.borders[face]}
    ends = [way for way in (-1, 1) if any(step.border.edge in floor_rim for step in mouths[way])]
    top = [step for step in mouths[0] if (body.middles[step.border.edge] - base) @ up > body.tolerance]
    if (
        not top
        or depth < body.tolerance
        or width > _WIDEST * (depth if len(ends) != 1 else min(depth, last - first))
    ):
        return
    if profile == "round-ended" and len(ends) == 1:  # the mesh need not reach the tip of the arc
        centres = [
            (body.surfaces[f].origin - base) @ along
            for f in faces
            if body.is_concave(f) and f not in body.fillets
        ]
        tip = float(centres[0]) - ends[0] * width / 2
        first, last = (tip, last) if ends[0] > 0 else (first, tip)

    def at(length: float, height: float) -> Floats:
        return base + np.array([length, (left + right) / 2, height]) @ frame

    origin = at((first + last) / 2, depth)
    openings = [Opening(faces_by_rim_length(top), origin, up, width, last - first, along)]
    for way in ends:
        centre = at(last if way > 0 else first, depth / 2)
        openings.append(Opening(faces_by_rim_length(mouths[way]), centre, way * along, width, depth, up))
    sizes = {"width": width, "length": last - first, "depth": depth}
    slot = Feature(
        "slot",
        profile,
        tuple(sorted(faces)),
        origin,
        -up,
        along,
        sizes,
        len(ends) == 2,
        openings=tuple(openings),
    )
    body.chamfers.difference_update(faces)
    body.add(along_round_host(body, slot))
