"""Writes the measured contacts and overlaps as facts."""

from __future__ import annotations

import math
from collections import Counter
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import Floats, cross3

from ..facts import FRAME_DIRECTION, FRAME_POINT, FRAME_REFERENCE, Facts, child
from ..names import Names
from ..terms import LG
from .overlaps import OverlapWriter

if TYPE_CHECKING:
    from liaisongraph_ingest.contacts import Contact, Overlap
    from liaisongraph_ingest.measurements import Measurements


def state(facts: Facts, measured: Measurements, names: Names) -> None:
    """Add the facts of every contact and overlap."""
    numbers: Counter[tuple[str, str]] = Counter()
    for contact in measured.touching.contacts:
        first, second = names.in_order(*contact.parts)
        numbers[first, second] += 1
        node = child(names.part(first), "contact", names.part_id(second), numbers[first, second])
        facts.add(node, LG.Contact, label=f"{contact.kind} contact of {_both(names, first, second)}")
        _state_ends(facts, node, contact, names)
        _state_contact(facts, node, contact, names)
        if numbers[first, second] == 1:
            facts.add(names.part(first), touches=names.part(second))
            facts.add(names.part(second), touches=names.part(first))
    overlaps = OverlapWriter(facts, measured, names)
    for overlap in measured.touching.overlaps:
        first, second = names.in_order(*overlap.parts)
        node = child(names.part(first), "overlap", names.part_id(second))
        facts.add(node, LG.Overlap, label=f"overlap of {_both(names, first, second)}")
        _state_ends(facts, node, overlap, names)
        overlaps.state(node, overlap)


def state_slot_frame(facts: Facts, owner: NamedNode, point: Floats, across: Floats, pin: Floats) -> None:
    """Give a contact or a seat its `lg:slotFrame`, with z across the slot and x along the pin."""
    names, values = FRAME_POINT + FRAME_DIRECTION + FRAME_REFERENCE, map(float, (*point, *across, *pin))
    frame = facts.add(child(owner, "slot-frame"), LG.Frame, **dict(zip(names, values, strict=True)))
    facts.add(owner, slotFrame=frame)


def _both(names: Names, first: str, second: str) -> str:
    return f"{names.label(first)} and {names.label(second)}"


def _state_ends(facts: Facts, node: NamedNode, found: Contact | Overlap, names: Names) -> None:
    first, second = names.in_order(*found.parts)
    faces = [
        names.face(path, row) for path, rows in zip(found.parts, found.faces, strict=True) for row in rows
    ]
    facts.add(node, firstPart=names.part(first), secondPart=names.part(second), face=faces)


def _state_contact(facts: Facts, node: NamedNode, contact: Contact, names: Names) -> None:
    facts.add(
        node,
        contactKind=LG[f"{contact.kind.capitalize()}Contact"],
        area=contact.area,
        gap=contact.gap,
        diameter=2 * contact.radius or None,
        length=contact.length or None,
        angle=math.degrees(2 * contact.half_angle if contact.kind == "conical" else contact.incline) or None,
        wrap=math.degrees(contact.wrap) or None,
        innerPart=None if contact.inner is None else names.part(contact.parts[contact.inner]),
        hasPlay=contact.play or None,
        betweenFillets=contact.blend or None,
        sliver=contact.sliver or None,
        sharp=contact.sharp or None,
        twoSided=contact.two_sided or None,
        sunk=contact.sunk or None,
        looseFit=contact.loose or None,
        facetCount=contact.facets or None,
    )
    if contact.slot_travel and contact.reference is not None:
        pin, across = contact.reference, contact.axis
        if contact.radius:
            pin, across = contact.axis, cross3(contact.axis, contact.reference)
        state_slot_frame(facts, node, contact.origin, across, pin)
        facts.add(node, width=contact.slot_width, slotTravel=contact.slot_travel)
    # Normals point from lg:firstPart into lg:secondPart; the axis of a round contact is not a normal.
    sense = 1 if names.in_order(*contact.parts) == contact.parts else -1
    facts.frame(node, contact.origin, contact.axis * (1 if contact.radius else sense), contact.reference)
    if contact.points is None or contact.normals is None:
        return
    if contact.kind == "freeform" or contact.radius:
        for number, (point, normal) in enumerate(zip(contact.points, contact.normals, strict=True), 1):
            bearing = facts.add(child(node, "point", number), LG.BearingPoint)
            facts.add(node, bearingPoint=bearing)
            facts.frame(bearing, point, normal * sense)
    for path, bend, outwards in zip(contact.parts, contact.curvatures or (), (1, -1), strict=False):
        curvature = facts.add(
            child(node, "curvature", names.part_id(path)),
            LG.Curvature,
            ofPart=names.part(path),
            greatestCurvature=bend.greatest if math.isfinite(bend.greatest) else None,
            leastCurvature=bend.least if math.isfinite(bend.least) else None,
        )
        facts.add(node, curvature=curvature)
        facts.frame(curvature, contact.points[0], contact.normals[0] * outwards, bend.direction)
