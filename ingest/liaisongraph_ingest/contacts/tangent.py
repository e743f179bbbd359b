"""Finds line and point contacts on analytic faces: of rollers, balls and rings, or else edges and corners."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..geometry import boxes
from ..geometry.grouping import unique_rows
from ..geometry.surfaces import FREEFORM, PLANE, SPHERE
from ..geometry.vectors import dot
from ..records import Floats
from .edge_on_freeform import edge_on_freeform_touches
from .pair import Pair
from .records import Contact
from .slots import slot_touches
from .tangency_search import ring_tangencies, tangencies
from .touches import Touch, contacts_of
from .wrenches import independent_wrenches

# Of two convex faces, the one that is followed along its curve: a sphere, then a torus, cylinder, cone.
_PRECEDENCE = np.array([0, 2, 1, 4, 3, 0])


def tangent_contacts(pair: Pair, known: list[Contact]) -> list[Contact]:
    """Return the line and point contacts of a pair's convex round faces that border no `known` contact."""
    ranks = [_PRECEDENCE[kinds] * (signs > 0) for kinds, signs in zip(pair.kinds, pair.signs, strict=True)]
    analytic = (pair.kinds[0] != FREEFORM) & (pair.kinds[1] != FREEFORM)
    touches = []
    for k, rolls in enumerate([ranks[0] > ranks[1], (ranks[1] >= ranks[0]) & (ranks[1] > 0)]):
        rows = np.flatnonzero(rolls & analytic)
        if len(rows):
            side, seats = pair.sides[k], pair.rows[1 - k][rows]
            curves = side.body.centre_curves[pair.rows[k][rows]].moved(side.placement)
            balls = np.flatnonzero(pair.kinds[k][rows] == SPHERE)
            around, centred = (
                ring_tangencies(pair, k, curves[balls], seats[balls], known) if len(balls) else ([], balls)
            )
            rest = np.delete(np.arange(len(rows)), balls[centred])
            touches += around + list(tangencies(pair, k, curves[rest], seats[rest], known))
    return contacts_of(pair, [*touches, *slot_touches(pair, known)])


def sharp_contacts(pair: Pair) -> list[Contact]:
    """Return the contacts of edges and corners, keeping only those that each prevent a further motion."""
    kept: list[Contact] = []
    rank = 0
    touches = [
        touch for find in (_edge_touches, edge_on_freeform_touches) for k in (0, 1) for touch in find(pair, k)
    ]
    for contact in contacts_of(pair, touches):
        if (more := len(independent_wrenches(*_samples([*kept, contact])))) > rank:
            kept, rank = [*kept, contact], more
    return kept


def _samples(contacts: list[Contact]) -> tuple[Floats, Floats]:
    return (
        np.concatenate([contact.points for contact in contacts if contact.points is not None]),
        np.concatenate([contact.normals for contact in contacts if contact.normals is not None]),
    )


def _edge_touches(pair: Pair, k: int) -> Iterator[Touch]:
    side, other = pair.sides[k], pair.sides[1 - k]
    seats = unique_rows(pair.rows[1 - k][pair.kinds[1 - k] != FREEFORM])
    if not len(seats):
        return
    curves, index = side.body.convex_edges
    reach = boxes.moved(other.body.face_boxes[seats], side.inverse @ other.placement)
    near = index.near(boxes.hull(reach))
    i, j = boxes.meeting(index.boxes[near], reach)
    edges, seats = near[i], seats[j]
    # An edge of a face that is level with the seat would have shown as a contact of that face.
    own, seat = curves.faces[edges].T, other.surfaces
    level = np.abs(dot(side.surfaces.axis[own], seat.axis[seats])) >= np.cos(pair.angle)
    kept = ~((side.surfaces.kind[own] == PLANE) & (seat.kind[seats] == PLANE) & level).any(axis=0)
    if kept.any():
        yield from tangencies(pair, k, curves[edges[kept]].moved(side.placement), seats[kept], [])
