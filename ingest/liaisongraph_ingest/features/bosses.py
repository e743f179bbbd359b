"""Recognises bosses: closed walls that rise from inside a planar face."""

from __future__ import annotations

from collections import defaultdict

from ..geometry.vectors import any_perpendicular3, norm3, reject3
from ..tolerances import COS_PARALLEL_FACES, SIN_DRAFT
from .face_graph import FaceGraph
from .outlines import Outline, outline
from .records import Feature
from .rims import RimEdge, faces_by_rim_length, outer_rim, rim_edge


def find_bosses(body: FaceGraph) -> None:
    """Add a boss for each inner loop of a planar face from which walls rise all round."""
    for base in body.of_kind("plane"):
        loops: dict[int, list[RimEdge]] = defaultdict(list)
        for border in body.borders[base]:
            if border.loop > 0 and border.convexity != "convex":
                loops[border.loop].append(rim_edge(body, base, border))
        for loop, foot in loops.items():
            all_round = len(foot) == len(body.shape.faces[base].loops[loop]) and all(s.rises for s in foot)
            if all_round and not body.claimed.intersection(step.face for step in foot):
                _add(body, base, foot)


def _add(body: FaceGraph, base: int, foot: list[RimEdge]) -> None:
    up, ground = body.normals[base], body.surfaces[base].origin
    walls = faces_by_rim_length(foot)
    if not all(_is_upright(body, wall, base) for wall in walls):
        return
    points = body.points(walls)
    form = outline(body, walls, points, up)
    surface = body.surfaces[walls[0]]
    if len(walls) == 1 and surface.kind == "cone":
        radius = max(
            norm3(reject3(point - surface.origin, up))
            for point in body.starts[[b.edge for b in body.borders[walls[0]]]]
        )
        form = Outline("round", reject3(surface.origin, up), any_perpendicular3(up), {"diameter": 2 * radius})
    rim = [step for step in outer_rim(body, walls) if step.face != base]
    tops = [step.face for step in rim if not step.rises and body.faces_towards(step.face, up)]
    if not tops or any(step.rises and body.faces_towards(step.face, -up) for step in rim):
        return  # a post between two faces, or a neck
    height = max(float((body.surfaces[top].origin - ground) @ up) for top in tops)
    if base not in body.claimed and _is_the_part_itself(body, base, form, height):
        return
    faces = {*walls, *tops, *(step.blend for step in foot if step.blend is not None)}
    origin = form.centre + (ground @ up) * up
    sizes = {**form.sizes, "height": height}
    body.add(
        Feature("boss", form.profile, tuple(sorted(faces)), origin, up, form.direction, sizes), on=[base]
    )


def _is_upright(body: FaceGraph, wall: int, base: int) -> bool:
    surface = body.surfaces[wall]
    lean = abs(surface.axis @ body.normals[base])
    if surface.kind in ("cylinder", "cone"):
        return lean > COS_PARALLEL_FACES and surface.half_angle < 2 * SIN_DRAFT
    return surface.kind == "freeform" or (surface.kind == "plane" and lean < 2 * SIN_DRAFT)


def _is_the_part_itself(body: FaceGraph, base: int, form: Outline, height: float) -> bool:
    """Say whether the supposed boss is a screw's shank or the next step of a shaft."""
    up, face = body.normals[base], body.shape.faces[base]
    width = form.sizes.get("diameter") or form.sizes["length"]
    rim = body.edge_points(border for border in body.borders[base] if border.loop == 0)
    span = 2 * max(norm3(reject3(point - form.centre, up)) for point in rim[:: 1 + len(rim) // 24])
    central = norm3(reject3(face.centroid - form.centre, up)) < 0.1 * span
    return width > 0.8 * span or (
        central and (width > 0.45 * span or height > 1.5 * width) and span < 4 * width
    )
