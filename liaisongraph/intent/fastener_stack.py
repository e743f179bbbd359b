"""Measures the holes and the clamped thickness along the axis of a declared fastener."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from liaisongraph_ingest.geometry.vectors import axes_from
from liaisongraph_ingest.records import Floats
from liaisongraph_ingest.tolerances import COS_PARALLEL_DECLARED

from ..assembly.placed_shape import PlacedShape

Span = tuple[float, float]
_BESIDE_SHANK = 1.05  # of its radius
_AROUND = (0.3, 1.9, 3.4, 5.0)  # radians; uneven, so that no line runs along a wall or a mesh edge
_TOUCHING = 0.1  # mm


def hole_at(placed: PlacedShape, point: Floats, direction: Floats | None) -> tuple[float, Floats] | None:
    """Return the diameter and axis of the narrowest bore round a point; None if the part is solid there."""
    found = []
    for index, face in enumerate(placed.shape.faces):
        if face.surface.kind == "cylinder" and not face.surface.convex:
            origin, axis = placed.face_frame(index)
            along = direction is None or abs(axis @ direction) > COS_PARALLEL_DECLARED
            if along and np.linalg.norm(np.cross(point - origin, axis)) < face.surface.radius:
                found.append((2 * face.surface.radius, axis))
    if not found:
        return None
    diameter, axis = min(found, key=lambda hole: hole[0])
    solid = _nearest_span(placed, point, axis)
    return None if solid and _distance(solid) < _TOUCHING else (diameter, axis)


def stack_at(parts: Sequence[PlacedShape], point: Floats, direction: Floats, diameter: float) -> float | None:
    """Return the parts' joint thickness in mm just beside a shank, or None if the shank misses one."""
    x, y, _ = axes_from(direction)
    stacks = []
    for angle in _AROUND:
        start = point + _BESIDE_SHANK * diameter / 2 * (np.cos(angle) * x + np.sin(angle) * y)
        spans = [span for part in parts if (span := _nearest_span(part, start, direction))]
        if len(spans) == len(parts):
            stacks.append(max(end for _, end in spans) - min(start for start, _ in spans))
    return sorted(stacks)[(len(stacks) - 1) // 2] if stacks else None


def _distance(span: Span) -> float:
    return max(span[0], -span[1], 0.0)


def _nearest_span(placed: PlacedShape, point: Floats, direction: Floats) -> Span | None:
    """Return the span of material along the line that is nearest to the point, as signed distances."""
    return min(
        ((start, end) for start, end in placed.spans_along(point, direction).tolist()),
        key=_distance,
        default=None,
    )
