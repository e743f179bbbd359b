"""Finds pins in slots: the contacts of one that runs with clearance, and the slot's width and travel."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ..geometry.slots import measure_slot
from ..geometry.surfaces import CYLINDER, PLANE
from ..geometry.vectors import cross3, dot
from ..records import Floats
from .closure import Walls, balanced
from .pair import Pair, Side
from .records import Contact
from .tangency_search import tangencies
from .touches import Touch

_WIDEST_BORE = 1.5  # pin radii
_HALF_TURN = np.radians([165, 195])  # the wrap of a pin at the end of its slot
_WHOLE_PIN = np.radians(260)  # a face that spans less is the rounded end of a key or a tab


def with_slots(pair: Pair, contacts: list[Contact]) -> list[Contact]:
    """Return the contacts, with the slot's width and travel on each one of a pin in a slot."""
    return [_with_slot(pair, contact) for contact in contacts]


def _with_slot(pair: Pair, contact: Contact) -> Contact:
    at_end = contact.kind == "cylindrical" and _HALF_TURN[0] < contact.wrap < _HALF_TURN[1]
    if contact.reference is None or contact.sharp or not (at_end or contact.kind == "line"):
        return contact
    axis, across = contact.reference, contact.axis
    if at_end:
        axis, across = contact.axis, cross3(contact.axis, contact.reference)
    for side, other, faces in zip(pair.sides, pair.sides[::-1], contact.faces, strict=True):
        pin = side.surfaces[faces[0]]
        if pin.kind != CYLINDER or pin.sign < 0:
            continue
        left, _, right, _ = side.body.chart(faces[0]).region.bounds
        if not right - left >= _WHOLE_PIN:
            continue
        centre = pin.origin + (contact.origin - pin.origin) @ pin.axis * pin.axis
        slot = measure_slot(partial(_cast, other), centre, across, cross3(axis, across))
        play = pair.tolerances.clearance_for(2 * pin.radius) + 2 * pair.gap
        # A shaft at the bottom of an open notch lies in a half bearing.
        if slot and slot.width <= 2 * pin.radius + play and (slot.closed or not at_end):
            return replace(contact, slot_width=slot.width, slot_travel=slot.travel, two_sided=True)
    return contact


def _cast(side: Side, origins: Floats, directions: Floats) -> Floats:
    struck, distances = side.body.target.cast(side.local(origins), side.unturned(directions))
    return np.where(struck >= 0, distances, np.inf)


def slot_touches(pair: Pair, known: list[Contact]) -> Iterator[Touch]:
    """Yield the line contacts, with play, of either body's pins on the walls of the other's slots."""
    for k in (0, 1):
        touches = list(_near_walls(pair, k, known))
        if len(touches) > 1:
            points, normals = np.array([(t.points[0], t.normals[0]) for t in touches]).transpose(1, 0, 2)
            guided = balanced(
                Walls(points, normals, np.array([t.gap for t in touches])),
                pair.angle,
                pair.tolerances.clearance_for,
            )
            yield from (touch for touch, kept in zip(touches, guided, strict=True) if kept)


def _near_walls(pair: Pair, k: int, known: list[Contact]) -> Iterator[Touch]:
    """Yield where side k's pins would touch the other side's walls, if thicker by their gap."""
    side, other = pair.sides[k], pair.sides[1 - k]
    pins, walls = pair.near[k], pair.near[1 - k]
    own, seat = side.surfaces, other.surfaces
    rows = (own.kind[pins] == CYLINDER) & (own.sign[pins] > 0) & (seat.kind[walls] <= CYLINDER)
    pins, walls = pins[rows], walls[rows]
    # A wall is flat and along the pin, or it is a parallel cylinder that is wider than a bore for the pin.
    cosines = np.abs(dot(own.axis[pins], seat.axis[walls]))
    curved = (cosines >= np.cos(pair.angle)) & (seat.radius[walls] > _WIDEST_BORE * own.radius[pins])
    rows = np.where(seat.kind[walls] == PLANE, cosines <= pair.angle, curved)
    if rows.sum() < 2:
        return
    pins, walls = pins[rows], walls[rows]
    middles = side.placed(side.body.centre_curves[pins].at(np.array(0.5))[0])
    radii, normals = own.radius[pins], seat[walls].normal(middles)
    gaps = seat[walls].distance(middles) - radii
    loose = np.flatnonzero((gaps > pair.gap) & (gaps <= pair.tolerances.clearance_for(2 * radii)))
    opposed = (normals[loose] @ normals[loose].T < -np.cos(pair.angle)) & (pins[loose, None] == pins[loose])
    for row in loose[opposed.any(axis=1)]:
        curve = side.body.centre_curves[pins[[row]]].moved(side.placement)
        for touch in tangencies(pair, k, replace(curve, radii=curve.radii + gaps[row]), walls[[row]], known):
            yield replace(touch, gap=touch.gap + float(gaps[row]))
