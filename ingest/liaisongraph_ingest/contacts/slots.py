"""Finds a pin that runs with clearance between the two flat walls of a slot."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..geometry.surfaces import CYLINDER, PLANE
from ..geometry.vectors import dot
from .pair import Pair
from .planar import between_walls
from .records import Contact
from .tangency_search import tangencies
from .touches import Touch


def slot_touches(pair: Pair, known: list[Contact]) -> Iterator[Touch]:
    """Yield the line contacts, with play, of either body's pins on the walls of the other's slots."""
    for k in (0, 1):
        touches = list(_near_walls(pair, k, known))
        if len(touches) > 1:
            points, normals = np.array([(t.points[0], t.normals[0]) for t in touches]).transpose(1, 0, 2)
            guided = between_walls(pair, points, normals, np.array([touch.gap for touch in touches]))
            yield from (touch for touch, kept in zip(touches, guided, strict=True) if kept)


def _near_walls(pair: Pair, k: int, known: list[Contact]) -> Iterator[Touch]:
    """Yield where side k's pins would touch the other side's flat faces, if thicker by their gap."""
    side, other = pair.sides[k], pair.sides[1 - k]
    pins, walls = pair.near[k], pair.near[1 - k]
    own, seat = side.surfaces, other.surfaces
    rows = (own.kind[pins] == CYLINDER) & (own.sign[pins] > 0) & (seat.kind[walls] == PLANE)
    pins, walls = pins[rows], walls[rows]
    rows = np.abs(dot(own.axis[pins], seat.axis[walls])) <= pair.angle
    if rows.sum() < 2:
        return
    pins, walls = pins[rows], walls[rows]
    middles = side.placed(side.body.centre_curves[pins].at(np.array(0.5))[0])
    radii, normals = own.radius[pins], seat.axis[walls]
    gaps = dot(middles - seat.origin[walls], normals) - radii
    loose = np.flatnonzero((gaps > pair.gap) & (gaps <= pair.tolerances.clearance_for(2 * radii)))
    opposed = (normals[loose] @ normals[loose].T < -np.cos(pair.angle)) & (pins[loose, None] == pins[loose])
    for row in loose[opposed.any(axis=1)]:
        curve = side.body.centre_curves[pins[[row]]].moved(side.placement)
        for touch in tangencies(pair, k, replace(curve, radii=curve.radii + gaps[row]), walls[[row]], known):
            yield replace(touch, gap=touch.gap + float(gaps[row]))
