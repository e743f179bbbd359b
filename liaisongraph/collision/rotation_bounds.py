"""Broad phase for rotation about a fixed axis.

Such a rotation keeps each point's radius and height. Surfaces that share no radius at any height never meet.
"""

from __future__ import annotations

import numpy as np
import shapely

from liaisongraph_ingest.geometry.vectors import cross, dot, norm, reject
from liaisongraph_ingest.records import Floats

from .solids import Solid, transformed


def fixed_axis(moves: Floats, around: Floats, error: float) -> tuple[Floats, Floats] | None:
    """Find the axis (point, direction) that all moves leave in place near the points `around`, or None."""
    turns = (moves[:, :3, :3] - np.eye(3)).reshape(-1, 3)
    _, sizes, axes = np.linalg.svd(turns, full_matrices=False)
    if sizes[1] < 1e-3:
        return None
    across, axis = axes[:2], axes[2]
    point = np.linalg.lstsq(turns @ across.T, -moves[:, :3, 3].ravel(), rcond=None)[0] @ across
    heights = around @ axis
    ends = point + np.outer([heights.min(), heights.max()], axis)
    return (point, axis) if np.abs(transformed(ends, moves) - ends).max() < error else None


def rings(solid: Solid, point: Floats, axis: Floats) -> shapely.STRtree:
    """Index, for each triangle, the box in (radius, height) that bounds its surface of revolution."""
    offsets = solid.vertices - point
    heights, corners = (offsets @ axis)[solid.triangles], reject(offsets, axis)[solid.triangles]
    sides = np.roll(corners, -1, axis=1) - corners
    shares = np.clip(-dot(corners, sides) / np.maximum(dot(sides, sides), 1e-300), 0, 1)
    least = norm(corners + shares[..., None] * sides).min(axis=1)
    turns = cross(corners, sides) @ axis
    least[(turns > 1e-9).all(axis=1) | (turns < -1e-9).all(axis=1)] = 0.0  # the axis passes through
    limits = np.stack([least, heights.min(axis=1), norm(corners).max(axis=1), heights.max(axis=1)], axis=1)
    return shapely.STRtree(shapely.box(*np.unique(limits.round(4), axis=0).T))


def never_meet(one: shapely.STRtree, other: shapely.STRtree) -> bool:
    """Tell whether two results of `rings` have no box in common."""
    boxes = one.geometries
    return not any(other.query(boxes[start : start + 256]).size for start in range(0, len(boxes), 256))
