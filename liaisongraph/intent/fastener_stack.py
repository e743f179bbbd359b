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
    """Of the stretches of the line that lie in material, the one nearest to the point."""
    corners = ((placed.vertices - point) @ axes_from(direction).T)[placed.shape.mesh.triangles]
    one, other = np.roll(corners, -1, axis=1), np.roll(corners, -2, axis=1)
    weights = one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0]
    totals = weights.sum(axis=1)
    hit = ((weights >= 0).all(axis=1) | (weights <= 0).all(axis=1)) & (np.abs(totals) > 1e-12)
    heights = (weights[hit] * corners[hit, :, 2]).sum(axis=1) / totals[hit]
    entries, exits = heights[totals[hit] < 0], heights[totals[hit] > 0]
    spans = [(float(at), float(exits[exits > at].min())) for at in entries if (exits > at).any()]
    return min(spans, key=_distance, default=None)
