"""Measures seats (the material round each shank) and stops (the material beyond its ends)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..descriptors.records import Descriptors
from ..geometry.line_probe import SPOKES, AxisRegion, Spans, circles
from ..geometry.transforms import rotate_vectors, transform_points
from ..records import Floats, Model, Part
from ..tolerances import Tolerances
from .bores import SLIVER, SeatSlot, is_notch, round_bore, slot_at
from .nearby import Encounter, encounters
from .probe_lines import ProbeLines, probe_lines_of
from .records import Seat, Stem, Stop

_CLEAR_OF_WALL = 0.95  # of a bore's radius, which its mesh may fall short of
_THREAD_GAP = 0.3  # diameters; a shorter break is the groove of a modelled thread, or a relief


class _SeatSpan(NamedTuple):
    start: float
    end: float
    diameter: float
    offset: float
    depth: float
    slot: SeatSlot | None = None


_Reading = tuple[list[_SeatSpan], list[tuple[bool, float]]]


def find_seating(
    model: Model, descriptors: Mapping[str, Descriptors], tolerances: Tolerances
) -> tuple[list[Stem], list[Seat], list[Stop]]:
    """Probe the surroundings of every rod and ring; return the stems, seats and stops."""
    patterns = {key: probe_lines_of(model.shapes[key], form) for key, form in descriptors.items()}
    stems = {
        part.path: stem
        for part in model.parts
        if part.shape in descriptors and (stem := _stem(part, descriptors[part.shape], patterns[part.shape]))
    }
    probed = [(part, stems[part.path], lines) for part in model.parts if (lines := patterns.get(part.shape))]
    radii = {key: lines.radii.max() for key, lines in patterns.items() if lines}
    touches = {
        key: tolerances.gap_for(max(lines.length, 2 * radii[key])) for key, lines in patterns.items() if lines
    }
    readings: dict[object, _Reading] = {}
    seats, stops = [], []
    for met in encounters(
        model,
        np.array([stem.origin for _, stem, _ in probed]),
        np.array([stem.axis for _, stem, _ in probed]),
        np.array(
            [(0.0 if lines.headed else -lines.reach, lines.length + lines.reach) for *_, lines in probed]
        ),
        np.array([radii[part.shape] for part, *_ in probed]),
    ):
        part, stem, lines = probed[met.cylinder]
        if met.part is part:
            continue
        key = (part.shape, met.pose)
        if key not in readings:
            readings[key] = _read(met, lines)
        seat_spans, gaps = readings[key]
        seats += [_seat(met, stem, span) for span in seat_spans]
        stops += [
            Stop(part.path, met.part.path, at_tip, gap if abs(gap) > touches[part.shape] else 0.0)
            for at_tip, gap in gaps
        ]
    seats.sort(key=lambda seat: (seat.part, round(seat.start, 6), seat.host))
    stops.sort(key=lambda stop: (stop.part, stop.at_tip, stop.host))
    return list(stems.values()), seats, stops


def _seat(met: Encounter, stem: Stem, span: _SeatSpan) -> Seat:
    seat = Seat(stem.part, met.part.path, *span[:5], stem.origin + span.start * stem.axis)
    if span.slot is None:
        return seat
    across = rotate_vectors(met.part.placement, span.slot.across)
    return replace(seat, slot_travel=span.slot.travel, slot_across=across)


def _stem(part: Part, form: Descriptors, lines: ProbeLines | None) -> Stem | None:
    origin, axis, length = form.origin, form.axis, form.length
    if form.bar and not (lines or form.ring or form.bore):
        axis, length = form.bar.direction, form.bar.length
        origin = form.bar.centre - axis * length / 2
    elif form.profile is None:
        return None
    diameter, headed = (lines.diameter, lines.headed) if lines else (0.0, False)
    origin, axis = transform_points(part.placement, origin), rotate_vectors(part.placement, axis)
    return Stem(part.path, origin, axis, length, diameter, headed)


def _read(met: Encounter, lines: ProbeLines) -> _Reading:
    region = met.probe.around(met.origin, met.axis, lines.radii.max())
    if not len(region.rows):
        return [], []
    spans = region.spans(circles(lines.radii))
    if not len(spans.line):
        return [], []
    seats = list(_seat_spans(met, lines, region, spans))
    return seats, list(_gaps(lines, spans, seats))


def _seat_spans(met: Encounter, lines: ProbeLines, region: AxisRegion, spans: Spans) -> Iterator[_SeatSpan]:
    if lines.shank is None:
        return
    heights, place = np.unique(np.concatenate([spans.enter, spans.leave]).round(7), return_inverse=True)
    steps = np.zeros((len(lines.radii) * SPOKES, len(heights)), dtype=np.int8)
    np.add.at(steps, (np.tile(spans.line, 2), place), np.repeat([1, -1], len(spans.line)))
    solid = steps.cumsum(axis=1)[:, :-1] > 0  # (lines, slices)
    # Material on two opposite sides holds a shank, so a slot counts and a wall beside it does not.
    sides = solid[lines.own_lines :].reshape(len(lines.radii) - len(lines.ends), 2, SPOKES // 2, -1)
    enclosed = np.asarray(np.any(np.all(sides, axis=1), axis=(0, 1)))
    for first, last in _runs(heights, enclosed, _THREAD_GAP * lines.diameter):
        start, end = max(first, lines.shank[0]), min(last, lines.shank[1])
        if end - start <= SLIVER * lines.diameter:
            continue
        hollow = np.diff(heights.clip(start, end)) * (enclosed & ~solid[0])
        if hollow.sum() <= SLIVER * lines.diameter:
            yield _SeatSpan(start, end, 0.0, 0.0, last - start)
            continue
        slices = (heights.clip(start, end)[:-1] + heights.clip(start, end)[1:]) / 2
        middle = slices[np.searchsorted(hollow.cumsum(), hollow.sum() / 2)]
        bore = round_bore(met, region, (start, end), lines.diameter, lines.radii.max())
        if bore is None and is_notch(met, region, middle):
            continue
        diameter, offset = bore or _width_between_walls(region, middle, lines)
        # In a round hole, the first circle of lines that is clear of the bore lies in material all round.
        outside = np.flatnonzero(lines.radii[len(lines.ends) :] > diameter / 2 + offset)[:1] + len(lines.ends)
        filled = solid.reshape(len(lines.radii), SPOKES, -1)[outside][:, :, hollow > 0].any(axis=2)
        is_hole = bore is not None and len(outside) and filled.all()
        slot = None if is_hole else slot_at(met, middle, lines.diameter)
        yield _SeatSpan(start, end, diameter, offset, last - start, slot)


def _runs(heights: Floats, inside: np.ndarray, bridged: float) -> list[tuple[float, float]]:
    runs: list[tuple[float, float]] = []
    for first, last in heights[np.flatnonzero(np.diff(inside, prepend=False, append=False))].reshape(-1, 2):
        if runs and first - runs[-1][1] < bridged:
            first = runs.pop()[0]
        runs.append((float(first), float(last)))
    return runs


def _width_between_walls(region: AxisRegion, height: float, lines: ProbeLines) -> tuple[float, float]:
    one, other = region.walls(height).clip(max=lines.radii.max()).reshape(2, -1)
    narrowest = np.argmin(one + other)
    return float(one[narrowest] + other[narrowest]), float(abs(one[narrowest] - other[narrowest]) / 2)


def _gaps(lines: ProbeLines, spans: Spans, seats: list[_SeatSpan]) -> Iterator[tuple[bool, float]]:
    """Yield the gap beyond each end of the part, negative where the end has sunk in."""
    own = spans.line < lines.own_lines
    for seat in seats:  # a shank that is off its hole's centre cuts the wall, which is no floor
        if seat.diameter:
            in_wall = lines.radii[spans.line // SPOKES] + seat.offset > _CLEAR_OF_WALL * seat.diameter / 2
            own &= ~in_wall | (spans.enter > seat.end - SLIVER * lines.diameter) | (spans.leave < seat.start)
    base, tip = lines.ends[spans.line[own] // SPOKES].T
    enter, leave = spans.enter[own], spans.leave[own]
    beyond = {True: (enter - tip)[(leave > tip) & (enter > base)]}
    if not lines.headed:
        beyond[False] = (base - leave)[(enter < base) & (leave < tip)]
    for at_tip, gaps in beyond.items():
        if len(gaps) and gaps.min() <= lines.reach:
            yield at_tip, float(gaps.min())
