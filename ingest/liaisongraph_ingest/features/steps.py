"""Recognises steps: a floor with upright walls along one side or round one corner, below a parallel face."""

from __future__ import annotations

import numpy as np

from ..geometry.vectors import cross3
from ..tolerances import COS_PARALLEL_FACES, SIN_PARALLEL_FACES
from .face_graph import FaceGraph
from .floors import Floor
from .records import Feature, Profile
from .rims import faces_by_rim_length, outer_rim, rim_length

_THIN = 0.3


def find_steps(body: FaceGraph, floors: list[Floor]) -> None:
    """Add a step for each unclaimed floor that has one or two upright planar walls."""
    for floor in floors:
        walls = [wall for wall in floor.walls if wall not in body.fillets]
        if floor.face in body.claimed or not 1 <= len(walls) <= 2 or body.claimed.intersection(walls):
            continue
        if any(
            body.kinds[wall] != "plane" or abs(body.normals[wall] @ floor.up) > SIN_PARALLEL_FACES
            for wall in walls
        ):
            continue
        faces = floor.faces(body)
        if any(step.rises for step in outer_rim(body, faces)):
            continue  # a corner of some larger hollow
        top = [step for step in floor.top(body) if body.faces_towards(step.face, floor.up)]
        if (
            top
            and len(body.connected_groups(faces - {floor.face})) == 1
            and _stays_in_front(body, floor, walls)
        ):
            _add(body, floor, walls, faces, faces_by_rim_length(top)[0])


def _stays_in_front(body: FaceGraph, floor: Floor, walls: list[int]) -> bool:
    """Say whether the floor lies wholly in front of its walls, unlike the face round a rib or a lug."""
    rim = rim_length(floor.walled) + rim_length(floor.unwalled)
    if rim_length(floor.walled) < 0.04 * rim:
        return False
    points = body.points([floor.face])
    ahead = np.array([(points - body.surfaces[wall].origin) @ body.normals[wall] for wall in walls])
    return bool((ahead.max(axis=0) > -body.tolerance).all())


def _add(body: FaceGraph, floor: Floor, walls: list[int], faces: set[int], top: int) -> None:
    normals = body.normals[walls]
    sides = body.normals[[step.face for step in floor.unwalled]]
    square_corner = len(walls) == 2 and abs(normals[0] @ normals[1]) < SIN_PARALLEL_FACES
    inside_corner = len(walls) == 2 and (
        (body.shape.faces[walls[1]].centroid - body.surfaces[walls[0]].origin) @ normals[0] > 0
    )
    through = not (square_corner and inside_corner) and bool((sides @ sides.T < -COS_PARALLEL_FACES).any())
    profile: Profile
    if len(walls) == 2:
        profile = "rectangular" if square_corner and inside_corner else "polygonal"
    elif through:
        profile = "rectangular" if (np.abs(sides @ normals[0]) < SIN_PARALLEL_FACES).any() else "slanted"
    elif len({step.face for step in floor.unwalled}) >= 2 and sides.any(axis=1).all():
        profile = "triangular"
    elif any(
        body.kinds[step.face] == "cylinder" and body.surfaces[step.face].convex for step in floor.unwalled
    ):
        profile, through = "irregular", True  # a flat on the end of a shaft
    else:
        return
    frame = np.array([cross3(floor.up, normals[0]), normals[0]])
    feet = body.points([floor.face, *(step.blend for step in floor.walled if step.blend is not None)])
    flat = (feet - floor.base) @ frame.T
    length, width = np.ptp(flat, axis=0).tolist()
    depth = float((body.surfaces[top].origin - floor.base) @ floor.up)
    origin = floor.base + (flat.min(axis=0) + flat.max(axis=0)) / 2 @ frame + depth * floor.up
    if _is_angle(body, floor, walls[0], top, width, depth):
        return
    sizes = {"width": width, "length": length, "depth": depth}
    body.chamfers.difference_update(faces)
    body.add(
        Feature("step", profile, tuple(sorted(faces)), origin, -floor.up, frame[0], sizes, through), on=[top]
    )


def _is_angle(body: FaceGraph, floor: Floor, wall: int, top: int, width: float, depth: float) -> bool:
    """Thin both under the floor and behind the wall: an angle bracket or a flange, with nothing cut away."""
    sides = body.points({step.face for step in floor.unwalled})
    under = -float(((sides - floor.base) @ floor.up).min())
    behind = -float(((body.points([top]) - body.surfaces[wall].origin) @ body.normals[wall]).min())
    return under < _THIN * depth and behind < _THIN * width
