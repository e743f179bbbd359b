"""Classifies and measures the cross-section of a closed loop of walls."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..geometry.vectors import any_perpendicular3, cross3, norm3, reject3, unit3
from ..records import Floats
from ..tolerances import COS_PARALLEL_FACES, SIN_DRAFT, SIN_PARALLEL_FACES, same_size
from .face_graph import FaceGraph
from .records import Profile

_MOST_SIDES = 12  # of a polygon that anyone would count


class Outline(NamedTuple):
    """The profile, centre, direction and sizes (mm) of a cross-section."""

    profile: Profile
    centre: Floats  # in the plane through the frame's origin that is square to the axis
    direction: Floats  # along the length
    sizes: dict[str, float]  # width, length and, for a polygon, sides


def outline(body: FaceGraph, walls: Sequence[int], points: Floats, axis: Floats) -> Outline:
    """Classify and measure the section of walls that run along `axis`, from points (n, 3) that span it."""
    planes = [wall for wall in walls if body.kinds[wall] == "plane"]
    curved = [wall for wall in walls if body.kinds[wall] != "plane"]
    rounded = _round_ended(body, planes, curved, axis)
    if rounded:
        return rounded
    if planes:
        normals = body.normals[planes] - np.outer(body.normals[planes] @ axis, axis)
        normals /= np.linalg.norm(normals, axis=1, keepdims=True)
        longest = normals[np.argsort(-body.area_array[planes], kind="stable")[:16]]
    else:
        normals, longest = np.empty((0, 3)), _narrow_way(points, axis)[None]
    narrow = longest[np.round(np.ptp(points @ longest.T, axis=0) / body.tolerance).argmin()]
    frame = np.array([narrow, cross3(axis, narrow)])
    flat = points @ frame.T
    width, length = np.ptp(flat, axis=0).tolist()
    centre = (flat.min(axis=0) + flat.max(axis=0)) / 2 @ frame
    if width > length + body.tolerance:
        width, length, frame = length, width, frame[::-1]
    sizes = {"width": width, "length": length}
    profile: Profile = "irregular"
    if all(_is_corner(body, wall, width) for wall in curved):
        profile, sides = _polygon(body, planes, normals)
        if profile in ("triangular", "polygonal"):
            sizes["sides"] = sides
    return Outline(profile, centre, frame[1], sizes)


def _narrow_way(points: Floats, axis: Floats) -> Floats:
    """Return the direction perpendicular to the outline's longest chord."""
    flat = points - np.outer(points @ axis, axis)
    flat = flat[:: 1 + len(flat) // 400]
    apart = np.linalg.norm(flat[:, None] - flat[None], axis=2)
    first, second = np.unravel_index(apart.argmax(), apart.shape)
    return unit3(cross3(axis, flat[first] - flat[second])) if apart.max() > 0 else any_perpendicular3(axis)


def _is_corner(body: FaceGraph, wall: int, width: float) -> bool:
    """A rounded or relieved corner, which leaves a polygon what it is."""
    if body.kinds[wall] == "cylinder" and body.surfaces[wall].radius < 0.3 * width:
        return True
    return wall in body.fillets or (body.kinds[wall] == "cone" and all(
        border.convexity == "smooth" for border in body.borders[wall] if body.straight[border.edge]
    ))  # fmt: skip


def _polygon(body: FaceGraph, planes: list[int], normals: Floats) -> tuple[Profile, int]:
    if len(planes) > 2 * _MOST_SIDES:
        return "irregular", 0
    offsets = np.array([body.surfaces[plane].origin @ body.normals[plane] for plane in planes])
    cosines = normals @ normals.T
    coplanar = (cosines > COS_PARALLEL_FACES) & (np.abs(offsets[:, None] - offsets) < 10 * body.tolerance)
    sides = int((~np.tril(coplanar, -1).any(axis=1)).sum())
    if sides == 4 and ((np.abs(cosines) > COS_PARALLEL_FACES) | (np.abs(cosines) < SIN_PARALLEL_FACES)).all():
        return "rectangular", 4
    if sides == 3:
        return "triangular", 3
    return ("polygonal" if 3 < sides <= _MOST_SIDES else "irregular"), sides


def _round_ended(body: FaceGraph, planes: list[int], curved: list[int], axis: Floats) -> Outline | None:
    """Two half-round ends of one radius, joined by straight sides or by arcs."""
    surfaces = [body.surfaces[wall] for wall in curved]
    if not surfaces or any(s.kind != "cylinder" or abs(s.axis @ axis) < 1 - SIN_DRAFT**2 for s in surfaces):
        return None
    radius = min(surface.radius for surface in surfaces)
    ends: list[Floats] = []
    for surface in surfaces:
        centre = reject3(surface.origin, axis)
        if same_size(surface.radius, radius) and all(
            norm3(centre - end) > 3 * body.tolerance for end in ends
        ):
            ends.append(centre)
    if len(ends) == 1 and not planes and all(same_size(s.radius, radius) for s in surfaces):
        return Outline("round", ends[0], any_perpendicular3(axis), {"diameter": 2 * radius})
    arcs = [surface for surface in surfaces if not same_size(surface.radius, radius)]
    if len(ends) != 2 or not (planes or arcs):
        return None
    for end in ends:
        gaps = [abs((end - body.surfaces[plane].origin) @ body.normals[plane]) for plane in planes]
        gaps += [abs(norm3(reject3(end - arc.origin, axis)) - arc.radius) for arc in arcs]
        if any(abs(gap - radius) > 0.02 * radius for gap in gaps):
            return None
    sizes = {"width": 2 * radius, "length": norm3(ends[1] - ends[0]) + 2 * radius}
    centre = (ends[0] + ends[1]) / 2
    if arcs:
        pivot = reject3(arcs[0].origin, axis)
        middle = reject3(body.shape.faces[curved[surfaces.index(arcs[0])]].centroid, axis)
        centre = pivot + unit3(middle - pivot) * norm3(ends[0] - pivot)
    return Outline("round-ended", centre, unit3(ends[1] - ends[0]), sizes)
