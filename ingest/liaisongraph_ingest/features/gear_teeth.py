"""Recognises rings of straight teeth: closed walls whose radius rises and falls evenly about an axis."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..geometry.vectors import reject3, unit3
from ..records import Floats
from .coaxial_faces import CoaxialGroup
from .face_graph import FaceGraph
from .records import Feature
from .wall_loops import WallLoop

_FEWEST_TEETH = 6
_FEWEST_KNURLS = 16
# Tooth depths in modules. They only say which faces the later searches skip: rules/10-features/teeth.ttl
# decides what the teeth are.
_POLYGON_DEPTH = 0.7  # a hexagon has 0.5
_CLAIMED_DEPTHS = (1.35, 3.5)


def find_teeth(body: FaceGraph, rings: list[WallLoop]) -> list[Feature]:
    """Add each ring of deep teeth to `body` as a toothing, and return the other rings as serrations."""
    serrations = []
    for ring in rings:
        if body.claimed.intersection(ring.walls) or (ring.sides and not _is_roundish(body, ring)):
            continue
        segments = _slice(body, ring)
        if len(segments) >= 2 * _FEWEST_TEETH:
            teeth = _tooth_ring(body, ring, segments)
            if teeth and teeth.kind == "toothing":
                body.add(teeth)
            elif teeth:
                serrations.append(teeth)
    return serrations


def _is_roundish(body: FaceGraph, ring: WallLoop) -> bool:
    """Say whether the walls' corners lie round a circle. This broad phase spares most loops the slicing."""
    flat = any(body.kinds[wall] == "plane" for wall in ring.walls)
    if len(ring.sides) < _FEWEST_TEETH * (2 if flat else 1):
        return False
    corners = body.middles[list(ring.sides)]
    _, radii, angles = CoaxialGroup(corners.mean(axis=0), ring.axis, {}).polar(corners)
    gaps = np.diff(np.sort(angles), append=angles.min() + math.tau)
    return bool(radii.min() > 0.3 * radii.max() and gaps.max() < 1.05 * math.tau / _FEWEST_TEETH)


def _slice(body: FaceGraph, ring: WallLoop) -> Floats:
    """Return the segments (n, 2, 3) of the walls' section at half height."""
    corners = body.points(ring.walls).reshape(-1, 3, 3)
    heights = corners @ ring.axis - (ring.low + 0.4871 * (ring.high - ring.low))  # clear of mesh vertices
    following = np.roll(heights, -1, axis=1)
    cut = (heights > 0) != (following > 0)
    start, end = corners[cut], np.roll(corners, -1, axis=1)[cut]
    share = heights[cut] / (heights[cut] - following[cut])
    return (start + share[:, None] * (end - start)).reshape(-1, 2, 3)


def _tooth_ring(body: FaceGraph, ring: WallLoop, segments: Floats) -> Feature | None:
    lengths = np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1)
    centre = body.middles[list(ring.sides)].mean(axis=0) if ring.sides else None
    if centre is None:
        centre = lengths @ segments.mean(axis=1) / lengths.sum()
    coaxial = CoaxialGroup(reject3(centre, ring.axis), ring.axis, {})
    _, radii, angles = (values.reshape(-1, 2) for values in coaxial.polar(segments.reshape(-1, 3)))
    inner, outer = float(radii.min()), float(radii.max())
    if outer - inner < 10 * body.tolerance:
        return None

    def crossings(share: float) -> Floats:
        level = inner + share * (outer - inner)
        cut = (radii[:, 0] > level) != (radii[:, 1] > level)
        turn = (angles[cut, 1] - angles[cut, 0] + math.pi) % math.tau - math.pi
        along = (level - radii[cut, 0]) / (radii[cut, 1] - radii[cut, 0])
        return np.sort((angles[cut, 0] + along * turn) % math.tau)

    flanks = crossings(0.5)
    teeth = len(flanks) // 2
    if teeth < _FEWEST_TEETH or len(flanks) % 2:
        return None
    pitch = math.tau / teeth
    gaps = np.diff(flanks, append=flanks[0] + math.tau).reshape(-1, 2) / pitch
    tips = crossings(0.1 if ring.inward else 0.9)
    if np.abs(gaps.sum(axis=1) - 1).max() > 0.1 or gaps.min() < 0.25 or len(tips) != len(flanks):
        return None
    # An internal gear's root stands 1.25 modules outside its pitch circle, an external one's tip 1.
    module = 2 * outer / (teeth + (2.5 if ring.inward else 2))
    pointed = np.diff(tips).min() < 0.15 * pitch
    depth = (outer - inner) / module
    found = _measure(body, ring, coaxial, teeth)
    found.dimensions.update(tooth_depth=depth, pointed=float(pointed))
    if _CLAIMED_DEPTHS[0] <= depth <= _CLAIMED_DEPTHS[1]:
        return found
    if teeth >= _FEWEST_KNURLS and not ring.inward:
        body.claimed.update(ring.walls)  # nobody would list so many vees as slots
    return replace(found, kind="serration", faces=()) if _POLYGON_DEPTH < depth < _CLAIMED_DEPTHS[0] else None


def _measure(body: FaceGraph, ring: WallLoop, coaxial: CoaxialGroup, teeth: int) -> Feature:
    # Mesh vertices lie on the true surface, where the slice's points lie on chords.
    points = body.points(ring.walls)
    heights, radii, _ = coaxial.polar(points)
    if ring.sides:  # a root cylinder may run on as a hub
        sides = list(ring.sides)
        ends = np.sort([body.starts[sides] @ ring.axis, body.ends[sides] @ ring.axis], axis=0)
        heights = np.array([ends[0].min(), ends[1].max()])
    inner, outer = 2 * float(radii.min()), 2 * float(radii.max())
    tip, root = (inner, outer) if ring.inward else (outer, inner)
    sizes = {
        "teeth": teeth,
        "tip_diameter": tip,
        "root_diameter": root,
        "module": root / (teeth + 2.5) if ring.inward else tip / (teeth + 2),
        "width": float(np.ptp(heights)),
    }
    towards_tip = points[radii.argmin() if ring.inward else radii.argmax()] - coaxial.origin
    return Feature(
        "toothing",
        "internal" if ring.inward else "external",
        tuple(sorted(ring.walls)),
        coaxial.at(float(heights.min())),
        ring.axis,
        unit3(reject3(towards_tip, ring.axis)),
        sizes,
    )
