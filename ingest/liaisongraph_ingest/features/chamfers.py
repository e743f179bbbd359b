"""Recognises chamfers: narrow planes or cones that replace a right-angled convex edge."""

from __future__ import annotations

import math
from collections import defaultdict
from itertools import combinations

import numpy as np

from ..geometry.vectors import any_perpendicular3, norm3, reject3, unit3
from ..tolerances import COS_PARALLEL_FACES
from .coaxial_faces import CoaxialGroup
from .face_graph import Border, FaceGraph
from .records import Feature, Profile

_NEARLY_SQUARE = math.sin(math.radians(12))  # the edge that was cut off
_SHALLOWEST = math.cos(math.radians(12))  # between the chamfer and either neighbour
_LONGEST_LEG = 0.45  # of the shape's extent in that direction: beyond this, a face is a slope
_WIDEST_CONE = 0.4  # of its smaller radius: beyond this, a cone is a countersink or a point

Legs = tuple[float, float]  # what was cut from either neighbour, the shorter first


def mark_chamfers(body: FaceGraph, coaxials: list[CoaxialGroup]) -> dict[int, Legs]:
    """Mark chamfer faces in `body.chamfers` for other recognisers to skip, and return their legs (mm)."""
    legs: dict[int, Legs] = {}
    for face in body.of_kind("plane"):
        if face not in body.claimed and (found := _flat_legs(body, face)):
            legs[face] = found
    for coaxial in coaxials:
        for face in coaxial.extents:
            if body.kinds[face] == "cone" and face not in body.claimed:
                found = _cone_legs(body, coaxial, face)
                if found:
                    legs[face] = found
    body.chamfers.update(legs)
    return legs


def _flat_legs(body: FaceGraph, face: int) -> Legs | None:
    borders = [b for b in body.borders[face] if b.loop == 0]
    if len(borders) > 24 or sum(b.length for b in borders if b.convexity == "concave") > 0.3 * sum(
        b.length for b in borders
    ):
        return None
    normal = body.normals[face]
    sides = [b for b in borders if b.convexity == "convex" and body.kinds[b.other] == "plane"]
    leans = (body.normals[[b.other for b in sides]] @ normal).tolist()
    sides = [b for b, lean in zip(sides, leans, strict=True) if _NEARLY_SQUARE < lean < _SHALLOWEST]
    for a, b in combinations(sorted(sides, key=lambda side: -side.length), 2):
        legs = _legs_between(body, face, a, b)
        if legs:
            return legs
    return None


def _legs_between(body: FaceGraph, face: int, a: Border, b: Border) -> Legs | None:
    along, normals = body.directions[a.edge], body.normals[[a.other, b.other]]
    if (
        abs(along @ body.directions[b.edge]) < COS_PARALLEL_FACES
        or abs(normals[0] @ normals[1]) > _NEARLY_SQUARE
    ):
        return None
    legs = np.abs(normals @ reject3(body.middles[b.edge] - body.middles[a.edge], along))
    # The face between two chamfers looks like a chamfer of them, but lies the way most of the shape does.
    lying = np.abs(body.normals @ np.vstack([normals, body.normals[face]]).T) > COS_PARALLEL_FACES
    first, second, own = body.area_array @ lying
    if own > 0.98 * max(first, second) or (own > 0.98 * min(first, second) and norm3(legs) > a.length):
        return None
    shares = legs / np.maximum(np.ptp(body.starts @ normals.T, axis=0), body.tolerance)
    if shares.min() > _LONGEST_LEG or shares.sum() > 2.2 * _LONGEST_LEG:
        return None
    return float(legs.min()), float(legs.max())


def _cone_legs(body: FaceGraph, coaxial: CoaxialGroup, face: int) -> Legs | None:
    low, high, inner, outer = coaxial.extents[face]
    if not _NEARLY_SQUARE < math.cos(body.surfaces[face].half_angle) < _SHALLOWEST:
        return None
    sharp = [border for border in body.borders[face] if border.convexity == "convex"]
    caps = [border for border in sharp if coaxial.is_perpendicular(body, border.other)]
    if outer - inner > _WIDEST_CONE * inner or not caps:
        return None
    if any(b.convexity == "concave" and coaxial.is_coaxial_arc(body, b.edge) for b in body.borders[face]):
        return None
    if not any(
        border.other != caps[0].other and not coaxial.is_perpendicular(body, border.other) for border in sharp
    ):
        return None
    return min(high - low, outer - inner), max(high - low, outer - inner)


def add_chamfers(body: FaceGraph, coaxials: list[CoaxialGroup], legs: dict[int, Legs]) -> None:
    """Add one feature for each connected run of equal chamfer faces, and for the pieces of one cone."""
    coaxial_of = {face: coaxial for coaxial in coaxials for face in coaxial.extents}
    faces = [face for face in legs if face in body.chamfers]
    whole: dict[object, list[int]] = defaultdict(list)
    for run in body.connected_groups(faces, lambda a, b: abs(legs[a][0] - legs[b][0]) < 0.01 * legs[a][0]):
        key: object = run[0]
        if len(run) == 1 and run[0] in coaxial_of:
            coaxial = coaxial_of[run[0]]
            key = next(
                (coaxial, other)
                for other in coaxial.extents
                if other in legs
                and norm3(body.surfaces[other].origin - body.surfaces[run[0]].origin) < 10 * body.tolerance
            )
        whole[key] += run
    for run in whole.values():
        face = max(run, key=body.areas.__getitem__)
        short, long = legs[face]
        sizes = {"width": short, "angle": math.atan2(short, long)}
        origin, axis = body.shape.faces[face].centroid, body.surfaces[face].axis
        is_round = all(other in coaxial_of for other in run)
        if is_round:
            coaxial, reach = coaxial_of[face], coaxial_of[face].extents[face]
            origin = coaxial.at((reach.low + reach.high) / 2)
            sizes["diameter"] = 2 * (reach.outer if body.surfaces[face].convex else reach.inner)
        edge = max(body.borders[face], key=lambda border: border.length).edge
        reference = (
            unit3(reject3(body.directions[edge], axis)) if body.straight[edge] else any_perpendicular3(axis)
        )
        profile: Profile = "round" if is_round else "straight"
        body.add(Feature("chamfer", profile, tuple(sorted(run)), origin, axis, reference, sizes))
