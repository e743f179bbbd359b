"""Recognises pockets: closed loops of inward-facing walls, blind or through."""

from __future__ import annotations

import numpy as np

from ..records import Floats
from ..tolerances import SIN_DRAFT
from .face_graph import FaceGraph
from .floors import Floor
from .outlines import Outline, outline
from .records import Feature, Opening
from .rims import RimEdge, corner_patches, faces_by_rim_length, outer_rim, rim_height, rim_length
from .round_hosts import along_round_host
from .wall_loops import WallLoop


def find_pockets(body: FaceGraph, rings: list[WallLoop]) -> None:
    """Add a pocket for each unclaimed, inward-facing wall loop that is open at one end or both."""
    taken = set(body.claimed)
    for ring in sorted((ring for ring in rings if ring.inward), key=lambda ring: ring.low - ring.high):
        if not taken.intersection(ring.walls) and not body.claimed.issuperset(ring.walls):
            body.chamfers.difference_update(ring.walls)
            pocket = _pocket(body, ring)
            if pocket:
                body.add(along_round_host(body, pocket))


def _pocket(body: FaceGraph, ring: WallLoop) -> Feature | None:
    middle = (ring.low + ring.high) / 2
    rims: dict[int, list[RimEdge]] = {-1: [], 1: []}
    for step in outer_rim(body, set(ring.walls)):
        edge = step.border.edge
        if not (body.straight[edge] and abs(body.directions[edge] @ ring.axis) > 1 - SIN_DRAFT):
            rims[1 if body.middles[edge] @ ring.axis > middle else -1].append(step)
    floors = {sign: [step for step in rim if step.rises] for sign, rim in rims.items()}
    open_ends = [sign for sign, rim in rims.items() if rim_length(floors[sign]) < 0.5 * rim_length(rim)]
    if not open_ends or not all(rims.values()):
        return None

    axis = ring.axis
    for face in faces_by_rim_length(rims[1] + rims[-1]):  # more exact than the edges of drafted walls
        if abs(lean := body.normals[face] @ axis) > 0.999:
            axis = body.normals[face] * np.sign(lean)
            break
    form = _outline(body, ring, axis)
    width, length = (form.sizes.get(name) or form.sizes["diameter"] for name in ("width", "length"))

    faces = set(ring.walls)
    ends = {}
    for sign in (-1, 1):
        rim = [step for step in rims[sign] if not step.rises] if sign in open_ends else floors[sign]
        outward = sign * axis if sign in open_ends else -sign * axis
        centre = form.centre + rim_height(body, rim, form.centre, outward) * outward
        ends[sign] = Opening(faces_by_rim_length(rim), centre, outward, width, length, form.direction)
        if sign not in open_ends:
            faces.update(face for step in rim for face in (step.face, step.blend) if face is not None)
    entry = max(open_ends, key=lambda sign: (ends[sign].centre - body.shape.centroid) @ ends[sign].normal)
    return Feature(
        "pocket",
        form.profile,
        tuple(sorted(faces | corner_patches(body, faces))),
        ends[entry].centre,
        -entry * axis,
        form.direction,
        {**form.sizes, "depth": abs(float((ends[1].centre - ends[-1].centre) @ axis))},
        through=len(open_ends) == 2,
        openings=tuple(ends[sign] for sign in (entry, -entry) if sign in open_ends),
    )


def _outline(body: FaceGraph, ring: WallLoop, axis: Floats) -> Outline:
    corners = np.vstack([body.starts[list(ring.sides)], body.ends[list(ring.sides)]])
    curved = [wall for wall in ring.walls if body.kinds[wall] != "plane"]
    if not curved:
        return outline(body, ring.walls, corners, axis)
    form = outline(body, ring.walls, np.vstack([corners, body.points(curved)]), axis)
    # Relieved corners reach beyond the sides, and are no part of the size.
    return outline(body, ring.walls, corners, axis) if form.profile == "rectangular" else form


def find_tapered_pockets(body: FaceGraph, floors: list[Floor]) -> None:
    """Add a pocket for each floor that is walled all round by walls too slanted to form a wall loop."""
    for floor in floors:
        if floor.unwalled or floor.face in body.claimed or body.claimed.intersection(floor.walls):
            continue
        rim = outer_rim(body, floor.faces(body))
        if not rim or any(step.rises for step in rim):
            continue
        if not body.faces_towards(faces_by_rim_length(rim)[0], floor.up):
            continue
        form = outline(body, floor.walls, body.points(floor.walls), floor.up)
        width, length = (form.sizes.get(name) or form.sizes["diameter"] for name in ("width", "length"))
        centre = form.centre + rim_height(body, rim, form.centre, floor.up) * floor.up
        mouth = Opening(faces_by_rim_length(rim), centre, floor.up, width, length, form.direction)
        sizes = {**form.sizes, "depth": float((centre - floor.base) @ floor.up)}
        faces = tuple(sorted(floor.faces(body)))
        body.chamfers.difference_update(faces)
        body.add(
            Feature(
                "pocket",
                form.profile,
                faces,
                centre,
                -floor.up,
                form.direction,
                sizes,
                False,
                openings=(mouth,),
            )
        )
