"""Finds the shafts and bores of a shape: its cylindrical faces, gathered by axis and radius."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from liaisongraph_ingest.geometry.grouping import component_labels, group_close_rows, group_close_values
from liaisongraph_ingest.geometry.neighbours import pairs_within
from liaisongraph_ingest.geometry.vectors import Flags, Floats, canonical_direction, dot, norm3, reject3
from liaisongraph_ingest.records import Face, Indices, Shape
from liaisongraph_ingest.tolerances import SAME_PLACE, SAME_SIZE

LEAST_WRAP = math.radians(150)  # a fillet wraps less, and half a bearing more
_LEAST_ARC = math.radians(100)
_SAME_AXIS = 20 * SAME_PLACE  # of the shape's size, and radians
_BRIDGED_GAP = 0.5  # of the diameter: grooves and reliefs this narrow do not divide a shaft


@dataclass(frozen=True, eq=False)
class RoundFeatures:
    """One row for each stretch of shaft or bore, in the shape's own frame and in millimetres."""

    starts: Floats  # (n, 3) on the axis
    ends: Floats  # (n, 3)
    radii: Floats
    convex: Flags
    wraps: Floats  # radians
    axes: Indices  # coaxial features share a number


def round_features(shape: Shape) -> RoundFeatures:
    """Return the cylindrical stretches of a shape that wrap at least `LEAST_WRAP` about their axis."""
    rows = [row for row, face in enumerate(shape.faces) if face.surface.kind == "cylinder"]
    found = []
    for axis, members in enumerate(_coaxial_groups(shape, rows)):
        for convex in (True, False):
            alike = [row for row in members if shape.faces[row].surface.convex == convex]
            logarithms = np.log([shape.faces[row].surface.radius for row in alike])
            for group in group_close_values(logarithms, SAME_SIZE):
                stretches = _stretches(shape, [alike[place] for place in group])
                found += [(*stretch, convex, axis) for stretch in stretches]
    starts, ends, radii, wraps, flags, axes = zip(*found, strict=True) if found else [()] * 6
    return RoundFeatures(
        np.reshape(starts, (-1, 3)),
        np.reshape(ends, (-1, 3)),
        np.array(radii, float),
        np.array(flags, bool),
        np.array(wraps, float),
        np.array(axes, int),
    )


def round_outlines(shape: Shape, face: Face) -> list[tuple[Floats, float]]:
    """Return the centre and radius of each circle that a flat face's outline follows beyond 100°."""
    edges = [
        shape.edges[row] for loop in face.loops[:1] for row in loop if shape.edges[row].centre is not None
    ]
    keys = np.array([[*edge.centre, edge.radius] for edge in edges]).reshape(-1, 4)  # type: ignore[misc]
    return [
        (keys[rows[0], :3], float(keys[rows[0], 3]))
        for rows in group_close_rows(keys, _SAME_AXIS * math.sqrt(face.area))
        if sum(edges[row].length / edges[row].radius for row in rows) >= _LEAST_ARC
    ]


def _coaxial_groups(shape: Shape, rows: list[int]) -> list[list[int]]:
    if len(rows) < 2:
        return [rows]
    size = norm3(np.ptp(shape.mesh.vertices, axis=0))
    keys = []
    for row in rows:
        surface = shape.faces[row].surface
        foot = reject3(surface.origin - shape.centroid, surface.axis)
        keys.append([*foot / size, *canonical_direction(surface.axis)])
    pairs = pairs_within(np.array(keys), _SAME_AXIS)
    groups = defaultdict(list)
    for row, label in zip(rows, component_labels(len(rows), pairs).tolist(), strict=True):
        groups[label].append(row)
    return list(groups.values())


def _stretches(shape: Shape, rows: list[int]) -> list[tuple[Floats, Floats, float, float]]:
    """Join faces of one cylinder along its axis, and return each stretch's ends, radius and wrap."""
    surface, spans = shape.faces[rows[0]].surface, []
    for row in rows:
        heights = dot(
            shape.mesh.vertices[shape.mesh.triangles_of(row).ravel()] - surface.origin, surface.axis
        )
        if len(heights):
            spans.append([heights.min(), heights.max(), shape.faces[row].area, np.ptp(heights)])
    joined: list[list[float]] = []
    for low, high, area, covered in sorted(spans):
        if joined and low <= joined[-1][1] + _BRIDGED_GAP * 2 * surface.radius * surface.convex + 1e-6:
            last = joined[-1]
            joined[-1] = [
                last[0],
                max(last[1], high),
                last[2] + area,
                last[3] + max(0, high - max(last[1], low)),
            ]
        else:
            joined.append([low, high, area, covered])
    return [
        (surface.origin + low * surface.axis, surface.origin + high * surface.axis, surface.radius, wrap)
        for low, high, area, covered in joined
        if covered > 0 and (wrap := min(math.tau, area / (surface.radius * covered))) >= LEAST_WRAP
    ]
