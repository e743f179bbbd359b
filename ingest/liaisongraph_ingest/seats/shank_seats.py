"""Seats and stops: what lies round each shank, and what lies beyond its ends."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ..descriptors.records import Descriptors
from ..geometry.line_probe import SPOKES, Core, Spans, circles
from ..records import Floats, Model, Part
from ..tolerances import COS_PARALLEL_PARTS, Tolerances
from .nearby import Encounter, encounters
from .probe_lines import Gauge, gauge_of
from .records import Seat, Stem, Stop

_SLIVER = 0.02  # diameters; a shorter stretch is two faces drawn a little into each other
_THREAD_GAP = 0.3  # diameters; a shorter break is the groove of a modelled thread, or a relief


class _Stretch(NamedTuple):
    start: float
    end: float
    diameter: float
    offset: float
    depth: float


_Reading = tuple[list[_Stretch], list[tuple[bool, float]]]


def find_seating(
    model: Model, descriptors: Mapping[str, Descriptors], tolerances: Tolerances
) -> tuple[list[Stem], list[Seat], list[Stop]]:
    gauges = {key: gauge_of(model.shapes[key], form) for key, form in descriptors.items()}
    stems = {
        part.path: stem
        for part in model.parts
        if part.shape in descriptors and (stem := _stem(part, descriptors[part.shape], gauges[part.shape]))
    }
    probed = [(part, stems[part.path], gauge) for part in model.parts if (gauge := gauges.get(part.shape))]
    readings: dict[object, _Reading] = {}
    seats, stops = [], []
    for met in encounters(
        model,
        np.array([stem.origin for _, stem, _ in probed]),
        np.array([stem.axis for _, stem, _ in probed]),
        np.array(
            [(0.0 if gauge.headed else -gauge.reach, gauge.length + gauge.reach) for *_, gauge in probed]
        ),
        np.array([gauge.radii.max() for *_, gauge in probed]),
    ):
        part, stem, gauge = probed[met.cylinder]
        if met.part is part:
            continue
        key = (part.shape, met.pose)
        if key not in readings:
            readings[key] = _read(met, gauge)
        stretches, gaps = readings[key]
        seats += [Seat(part.path, met.part.path, *s, stem.origin + s.start * stem.axis) for s in stretches]
        touch = tolerances.gap_for(max(gauge.length, 2 * gauge.radii.max()))
        stops += [
            Stop(part.path, met.part.path, at_tip, gap if abs(gap) > touch else 0.0) for at_tip, gap in gaps
        ]
    seats.sort(key=lambda seat: (seat.part, round(seat.start, 6), seat.host))
    stops.sort(key=lambda stop: (stop.part, stop.at_tip, stop.host))
    return list(stems.values()), seats, stops


def _stem(part: Part, form: Descriptors, gauge: Gauge | None) -> Stem | None:
    turn, shift = part.placement[:3, :3], part.placement[:3, 3]
    origin, axis, length = form.origin, form.axis, form.length
    if form.bar and not (gauge or form.ring or form.bore):
        axis, length = form.bar.direction, form.bar.length
        origin = form.bar.centre - axis * length / 2
    elif form.profile is None:
        return None
    diameter, headed = (gauge.diameter, gauge.headed) if gauge else (0.0, False)
    return Stem(part.path, turn @ origin + shift, turn @ axis, length, diameter, headed)


def _read(met: Encounter, gauge: Gauge) -> _Reading:
    core = met.probe.core(met.origin, met.axis, gauge.radii.max())
    if not len(core.rows):
        return [], []
    spans = core.spans(circles(gauge.radii))
    if not len(spans.line):
        return [], []
    return list(_stretches(met, gauge, core, spans)), list(_gaps(gauge, spans))


def _stretches(met: Encounter, gauge: Gauge, core: Core, spans: Spans) -> Iterator[_Stretch]:
    if gauge.shank is None:
        return
    heights, place = np.unique(np.concatenate([spans.enter, spans.leave]).round(7), return_inverse=True)
    steps = np.zeros((len(gauge.radii) * SPOKES, len(heights)), dtype=np.int8)
    np.add.at(steps, (np.tile(spans.line, 2), place), np.repeat([1, -1], len(spans.line)))
    solid = steps.cumsum(axis=1)[:, :-1] > 0  # (lines, slices)
    # Material on two opposite sides holds a shank, so a slot counts and a wall beside it does not.
    sides = solid[gauge.own_lines :].reshape(len(gauge.radii) - len(gauge.ends), 2, SPOKES // 2, -1)
    enclosed = np.asarray(np.any(np.all(sides, axis=1), axis=(0, 1)))
    for first, last in _runs(heights, enclosed, _THREAD_GAP * gauge.diameter):
        start, end = max(first, gauge.shank[0]), min(last, gauge.shank[1])
        if end - start <= _SLIVER * gauge.diameter:
            continue
        hollow = np.diff(heights.clip(start, end)) * (enclosed & ~solid[0])
        if hollow.sum() <= _SLIVER * gauge.diameter:
            yield _Stretch(start, end, 0.0, 0.0, last - start)
            continue
        slices = (heights.clip(start, end)[:-1] + heights.clip(start, end)[1:]) / 2
        middle = slices[np.searchsorted(hollow.cumsum(), hollow.sum() / 2)]
        bore = _round_bore(met, core, start, end, gauge) or _width_between_walls(core, middle, gauge)
        yield _Stretch(start, end, *bore, last - start)


def _runs(heights: Floats, inside: np.ndarray, bridged: float) -> list[tuple[float, float]]:
    runs: list[tuple[float, float]] = []
    for first, last in heights[np.flatnonzero(np.diff(inside, prepend=False, append=False))].reshape(-1, 2):
        if runs and first - runs[-1][1] < bridged:
            first = runs.pop()[0]
        runs.append((float(first), float(last)))
    return runs


def _round_bore(
    met: Encounter, core: Core, start: float, end: float, gauge: Gauge
) -> tuple[float, float] | None:
    """The narrowest cylinder round the axis, which is exact where the mesh is not."""
    heights = core.corners(core.rows)[:, :, 2].clip(start, end)
    bores = []
    for face in np.unique(met.probe.faces[core.rows[np.ptp(heights, axis=1) > _SLIVER * gauge.diameter]]):
        surface = met.probe.shape.faces[face].surface
        if surface.kind != "cylinder" or surface.convex or abs(surface.axis @ met.axis) < COS_PARALLEL_PARTS:
            continue
        away = met.origin + (start + end) / 2 * met.axis - surface.origin
        offset = float(np.linalg.norm(away - (away @ surface.axis) * surface.axis))
        if offset < surface.radius <= gauge.radii.max() + offset:
            bores.append((2 * surface.radius, offset))
    return min(bores, default=None)


def _width_between_walls(core: Core, height: float, gauge: Gauge) -> tuple[float, float]:
    one, other = core.walls(height).clip(max=gauge.radii.max()).reshape(2, -1)
    narrowest = np.argmin(one + other)
    return float(one[narrowest] + other[narrowest]), float(abs(one[narrowest] - other[narrowest]) / 2)


def _gaps(gauge: Gauge, spans: Spans) -> Iterator[tuple[bool, float]]:
    own = spans.line < gauge.own_lines
    base, tip = gauge.ends[spans.line[own] // SPOKES].T
    enter, leave = spans.enter[own], spans.leave[own]
    beyond = {True: (enter - tip)[(leave > tip) & (enter > base)]}
    if not gauge.headed:
        beyond[False] = (base - leave)[(enter < base) & (leave < tip)]
    for at_tip, gaps in beyond.items():
        if len(gaps) and gaps.min() <= gauge.reach:
            yield at_tip, float(gaps.min())
