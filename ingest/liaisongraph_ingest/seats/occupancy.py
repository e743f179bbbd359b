"""Finds the parts that have material inside the holes of each mounting."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..geometry.line_probe import circles
from ..records import Model
from .nearby import Encounter, encounters
from .records import Mounting

_CIRCLES = np.array([0.02, 0.45, 0.8])  # in radii of the narrower feature
_SLIVER = 0.05  # diameters; what enters less only lies against a mouth


def with_occupants(model: Model, mountings: Sequence[Mounting]) -> list[Mounting]:
    """Return the mountings with their `occupants` filled in."""
    radii = np.array([min(mouth.width for mouth in m.mouths) / 2 for m in mountings])
    ranges = np.array([(-m.mouths[0].depth, m.mouths[1].depth) for m in mountings]).reshape(-1, 2)
    ranges += np.outer([m.gap or 0.0 for m in mountings], [-0.5, 0.5])
    origins, axes = np.array([m.origin for m in mountings]), np.array([m.axis for m in mountings])
    sizes = list(map(tuple, np.column_stack([radii, ranges]).round(5).tolist()))
    occupants = defaultdict(list)
    filled: dict[object, bool] = {}
    for met in encounters(model, origins, axes, ranges, radii * _CIRCLES.max()):
        row = met.cylinder
        if met.part.path in mountings[row].parts:
            continue
        key = (met.pose, sizes[row])
        if key not in filled:
            filled[key] = _fills(met, radii[row], *ranges[row])
        if filled[key]:
            occupants[row].append(met.part.path)
    return [replace(m, occupants=tuple(sorted(occupants[row]))) for row, m in enumerate(mountings)]


def _fills(met: Encounter, radius: float, start: float, end: float) -> bool:
    spans = met.probe.around(met.origin, met.axis, radius * _CIRCLES.max()).spans(circles(radius * _CIRCLES))
    inside = spans.leave.clip(start, end) - spans.enter.clip(start, end)
    return bool((inside > _SLIVER * 2 * radius).any())
