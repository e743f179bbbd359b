"""Writes the measured stems, seats, stops and mountings as facts."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from ..facts import Facts, child
from ..names import Names
from ..terms import LG
from .contacts import state_slot_frame
from .features import feature_node

if TYPE_CHECKING:
    from liaisongraph_ingest.measurements import Measurements
    from liaisongraph_ingest.seats.records import Seats


def state(facts: Facts, measured: Measurements, names: Names) -> None:
    """Add the facts of every stem, seat, stop and mounting."""
    _state_stems(facts, measured.seats, names)
    _state_seats(facts, measured.seats, names)
    _state_mountings(facts, measured, names)


def _state_stems(facts: Facts, found: Seats, names: Names) -> None:
    for stem in found.stems:
        part = names.part(stem.part)
        node = facts.add(child(part, "stem"), LG.Stem, length=stem.length)
        if stem.shank_diameter:
            facts.add(node, diameter=stem.shank_diameter, headed=stem.headed)
        facts.frame(node, stem.origin, stem.axis)
        facts.add(part, stem=node)
    for stop in found.stops:
        part = names.part(stop.part)
        node = child(part, "stop", "tip" if stop.at_tip else "base", names.part_id(stop.host))
        facts.add(
            node,
            LG.Stop,
            host=names.part(stop.host),
            atTip=stop.at_tip,
            gap=stop.gap,
            inGroove=stop.in_groove or None,
        )
        facts.add(part, stop=node)


def _state_seats(facts: Facts, found: Seats, names: Names) -> None:
    axes = {stem.part: stem.axis for stem in found.stems}
    numbers: Counter[str] = Counter()
    for seat in found.seats:
        numbers[seat.part] += 1
        node = facts.add(
            child(names.part(seat.part), "seat", numbers[seat.part]),
            LG.Seat,
            label=f"seat of {names.label(seat.part)} in {names.label(seat.host)}",
            host=names.part(seat.host),
            seatStart=seat.start,
            seatEnd=seat.end,
            length=seat.end - seat.start,
            diameter=seat.diameter,
            offset=seat.offset,
            depth=seat.depth,
            slotTravel=seat.slot_travel or None,
            missedHoleDistance=seat.missed_hole,
        )
        if seat.slot_across is not None:
            middle = seat.point + (seat.end - seat.start) / 2 * axes[seat.part]
            state_slot_frame(facts, node, middle, seat.slot_across, axes[seat.part])
        facts.frame(node, seat.point, axes[seat.part])
        facts.add(names.part(seat.part), seat=node)


def _state_mountings(facts: Facts, measured: Measurements, names: Names) -> None:
    shapes = {part.path: part.shape for part in measured.model.parts}
    numbers: Counter[tuple[str, str]] = Counter()
    for mounting in measured.seats.mountings:
        first, second = pair = names.in_order(*mounting.parts)
        numbers[pair] += 1
        mouths = mounting.mouths
        node = facts.add(
            child(names.part(first), "mounting", names.part_id(second), numbers[pair]),
            LG.Mounting,
            label=f"mounting {numbers[pair]} of {names.label(first)} and {names.label(second)}",
            firstPart=names.part(first),
            secondPart=names.part(second),
            mountingFeature=[
                feature_node(names, shapes[path], mouth.feature)
                for path, mouth in zip(mounting.parts, mouths, strict=True)
            ],
            diameter=min(mouth.width for mouth in mouths),
            wideDiameter=max(mouth.width for mouth in mouths),
            depth=sum(mouth.depth for mouth in mouths),
            misalignment=mounting.misalignment,
            roundEnds=sum(mouth.round for mouth in mouths),
            blindEnds=sum(not mouth.through for mouth in mouths),
            alike=mounting.alike,
            repeatsAxis=mounting.repeat or None,
            gap=mounting.gap,
            otherwiseConnected=mounting.connected,
            opensIntoDrilling=any(mouth.cross_drilled for mouth in mouths) or None,
            occupant=[names.part(path) for path in mounting.occupants],
        )
        facts.frame(node, mounting.origin, mounting.axis * (1 if pair == mounting.parts else -1))
