"""Spur gear teeth: a ring of walls that rises and falls evenly about an axis, by about a gear's depth."""

from __future__ import annotations

import math

import numpy as np

from ..geometry.vectors import reject3, unit3
from ..records import Floats
from .body import Body
from .coaxial_faces import Spindle
from .records import Feature
from .rings import Ring

_FEWEST_TEETH = 6
_FEWEST_KNURLS = 16
# Depth in modules. Full teeth have 2.25 and stub teeth 1.8; a right-angled knurl has at most π/2;
# splines, belt pulleys and lobed sockets have about 1; a hexagon has 0.5.
_DEPTHS = (1.35, 3.5)
_LEAST_POINTED_DEPTH = 1.7
_WIDEST_FACE = 12  # modules: shallow pointed teeth are a crude gear's up to this width, and beyond it a knurl


def find_toothing(body: Body, rings: list[Ring]) -> None:
    for ring in rings:
        if body.claimed.intersection(ring.walls) or (ring.sides and not _is_roundish(body, ring)):
            continue
        segments = _slice(body, ring)
        if len(segments) >= 2 * _FEWEST_TEETH:
            gear = _gear(body, ring, segments)
            if gear:
                body.add(gear)


def _is_roundish(body: Body, ring: Ring) -> bool:
    """A quick look at the corners, which spares most rings the slicing."""
    flat = any(body.kinds[wall] == "plane" for wall in ring.walls)
    if len(ring.sides) < _FEWEST_TEETH * (2 if flat else 1):
        return False
    corners = body.middles[list(ring.sides)]
    _, radii, angles = Spindle(corners.mean(axis=0), ring.axis, {}).polar(corners)
    gaps = np.diff(np.sort(angles), append=angles.min() + math.tau)
    return bool(radii.min() > 0.3 * radii.max() and gaps.max() < 1.05 * math.tau / _FEWEST_TEETH)


def _slice(body: Body, ring: Ring) -> Floats:
    """(n, 2, 3) the walls' outline half-way up."""
    corners = body.points(ring.walls).reshape(-1, 3, 3)
    heights = corners @ ring.axis - (ring.low + 0.4871 * (ring.high - ring.low))  # clear of mesh vertices
    following = np.roll(heights, -1, axis=1)
    cut = (heights > 0) != (following > 0)
    start, end = corners[cut], np.roll(corners, -1, axis=1)[cut]
    share = heights[cut] / (heights[cut] - following[cut])
    return (start + share[:, None] * (end - start)).reshape(-1, 2, 3)


def _gear(body: Body, ring: Ring, segments: Floats) -> Feature | None:
    lengths = np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1)
    centre = body.middles[list(ring.sides)].mean(axis=0) if ring.sides else None
    if centre is None:
        centre = lengths @ segments.mean(axis=1) / lengths.sum()
    spindle = Spindle(reject3(centre, ring.axis), ring.axis, {})
    _, radii, angles = (values.reshape(-1, 2) for values in spindle.polar(segments.reshape(-1, 3)))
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
    knurled = pointed and depth < _LEAST_POINTED_DEPTH and ring.high - ring.low > _WIDEST_FACE * module
    if _DEPTHS[0] <= depth <= _DEPTHS[1] and not knurled:
        return _measure(body, ring, spindle, teeth)
    if teeth >= _FEWEST_KNURLS and not ring.inward:
        body.claimed.update(ring.walls)  # no gear, but nobody would list its vees as slots either
    return None


def _measure(body: Body, ring: Ring, spindle: Spindle, teeth: int) -> Feature:
    # Mesh vertices lie on the true surface, where the slice's points lie on chords.
    points = body.points(ring.walls)
    heights, radii, _ = spindle.polar(points)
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
    towards_tip = points[radii.argmin() if ring.inward else radii.argmax()] - spindle.origin
    return Feature(
        "toothing",
        "internal" if ring.inward else "external",
        tuple(sorted(ring.walls)),
        spindle.at(float(heights.min())),
        ring.axis,
        unit3(reject3(towards_tip, ring.axis)),
        sizes,
    )
