"""The broad phase for line probes: finds the parts whose boxes meet each of many cylinders."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np
import shapely

from ..geometry.line_probe import LineProbe
from ..records import Floats, Model, Part


class Encounter(NamedTuple):
    """One cylinder near one part, with the cylinder's axis in the frame of the part's shape."""

    cylinder: int
    part: Part
    probe: LineProbe
    origin: Floats  # (3,) in the frame of the part's shape, as is the axis
    axis: Floats
    pose: tuple[str, bytes]  # a cache key, equal where a cylinder meets the same shape in the same place


def encounters(
    model: Model, origins: Floats, axes: Floats, ranges: Floats, radii: Floats
) -> Iterator[Encounter]:
    """Yield each cylinder with each part near it, shape by shape so that one probe is alive at a time.

    `origins` and `axes` are (n, 3); `ranges` (n, 2) are the cylinders' ends along their axes, in mm.
    """
    parts = [part for part in model.parts if len(model.shapes[part.shape].mesh.triangles)]
    if not len(origins) or not parts:
        return
    boxes = {key: _box(model.shapes[key].mesh.vertices) for key in {part.shape for part in parts}}
    middles, halves = np.array([boxes[part.shape] for part in parts]).transpose(1, 0, 2)
    placements = np.array([part.placement for part in parts])
    turns, shifts = placements[:, :3, :3], placements[:, :3, 3]

    centres = origins + ranges.mean(axis=1)[:, None] * axes
    half_lengths = np.diff(ranges) / 2
    cylinder, host = _meeting_boxes(
        centres,
        _cylinder_halves(axes, half_lengths, radii),
        np.einsum("nij,nj->ni", turns, middles) + shifts,
        np.einsum("nij,nj->ni", np.abs(turns), halves),
    )
    local_origins = np.einsum("nji,nj->ni", turns[host], origins[cylinder] - shifts[host])
    local_axes = np.einsum("nji,nj->ni", turns[host], axes[cylinder])
    apart = np.abs(local_origins + ranges.mean(axis=1)[cylinder, None] * local_axes - middles[host])
    reach = halves[host] + _cylinder_halves(local_axes, half_lengths[cylinder], radii[cylinder])
    poses = np.hstack([local_origins.round(5), local_axes.round(6)]) + 0.0
    cylinders, hosts = cylinder.tolist(), [parts[row] for row in host.tolist()]
    rows = sorted(np.flatnonzero((apart <= reach).all(axis=1)).tolist(), key=lambda row: hosts[row].shape)
    for key, group in groupby(rows, key=lambda row: hosts[row].shape):
        probe = LineProbe(model.shapes[key])
        for row in group:
            pose = key, poses[row].tobytes()
            yield Encounter(cylinders[row], hosts[row], probe, local_origins[row], local_axes[row], pose)


def _box(vertices: Floats) -> tuple[Floats, Floats]:
    low, high = vertices.min(axis=0), vertices.max(axis=0)
    return (low + high) / 2, (high - low) / 2


def _cylinder_halves(axes: Floats, half_lengths: Floats, radii: Floats) -> Floats:
    return np.asarray(np.abs(axes) * half_lengths + np.sqrt(np.clip(1 - axes**2, 0, 1)) * radii[:, None])


def _meeting_boxes(centres: Floats, halves: Floats, others: Floats, other_halves: Floats) -> np.ndarray:
    """Return the (2, pairs) rows of intersecting boxes, by a 2D index on their two widest directions."""
    plane = np.argsort(others.std(axis=0))[1:]

    def outlines(middle: Floats, half: Floats) -> np.ndarray:
        return np.asarray(shapely.box(*(middle - half)[:, plane].T, *(middle + half)[:, plane].T))

    pairs = shapely.STRtree(outlines(others, other_halves)).query(outlines(centres, halves))
    one, other = pairs
    meet = (np.abs(centres[one] - others[other]) <= halves[one] + other_halves[other]).all(axis=1)
    return np.asarray(pairs[:, meet])
