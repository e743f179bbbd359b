"""Finds the shafts and bores of a shape: its cylindrical faces, gathered by axis and radius."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from liaisongraph_ingest.geometry.grouping import component_labels, group_close_rows
from liaisongraph_ingest.geometry.neighbours import pairs_within
from liaisongraph_ingest.geometry.vectors import Flags, Floats, canonical_direction, norm3, reject
from liaisongraph_ingest.records import Face, Indices, Shape, Surface
from liaisongraph_ingest.tolerances import SAME_PLACE, SAME_SIZE

from ...assembly.face_extents import face_extents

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
    rows = [
        row
        for row, face in enumerate(shape.faces)
        if face.surface.kind == "cylinder" and face.surface.radius > 0
    ]
    cylinders = list(_cylinders(shape, rows))
    extents = iter(
        face_extents(
            shape.mesh,
            [row for _, members in cylinders for row in members],
            [shape.faces[members[0]].surface for _, members in cylinders for _ in members],
        )
    )
    found = []
    for axis, members in cylinders:
        surface = shape.faces[members[0]].surface
        spans = [(*extent, shape.faces[row].area) for row in members if (extent := next(extents))]
        found += [(*stretch, surface.convex, axis) for stretch in _stretches(surface, spans)]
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


def _cylinders(shape: Shape, rows: list[int]) -> Iterator[tuple[int, list[int]]]:
    """Yield the faces that share an axis, a side and a radius, each group with the number of its axis."""
    surfaces = [shape.faces[row].surface for row in rows]
    keys = [
        (axis, not surface.convex, math.log(surface.radius), row)
        for axis, surface, row in zip(_axis_numbers(shape, surfaces), surfaces, rows, strict=True)
    ]
    for (axis, _), alike in groupby(sorted(keys), key=lambda key: key[:2]):
        groups, last = list[list[int]](), -math.inf
        for _, _, size, row in alike:
            if size - last > SAME_SIZE:
                groups.append([])
            groups[-1].append(row)
            last = size
        yield from ((axis, group) for group in groups)


def _axis_numbers(shape: Shape, surfaces: list[Surface]) -> list[int]:
    if len(surfaces) < 2:
        return [0] * len(surfaces)
    axes = np.array([canonical_direction(surface.axis) for surface in surfaces])
    feet = reject(np.array([surface.origin for surface in surfaces]) - shape.centroid, axes)
    size = norm3(np.ptp(shape.mesh.vertices, axis=0))
    return component_labels(len(axes), pairs_within(np.hstack([feet / size, axes]), _SAME_AXIS)).tolist()


def _stretches(
    surface: Surface, spans: list[tuple[float, float, float]]
) -> list[tuple[Floats, Floats, float, float]]:
    """Join a cylinder's faces, as (low, high, area), and return each stretch's ends, radius and wrap."""
    joined: list[list[float]] = []
    for low, high, area in sorted(spans):
        if joined and low <= joined[-1][1] + _BRIDGED_GAP * 2 * surface.radius * surface.convex + 1e-6:
            last = joined[-1]
            joined[-1] = [
                last[0],
                max(last[1], high),
                last[2] + area,
                last[3] + max(0, high - max(last[1], low)),
            ]
        else:
            joined.append([low, high, area, high - low])
    return [
        (surface.origin + low * surface.axis, surface.origin + high * surface.axis, surface.radius, wrap)
        for low, high, area, covered in joined
        if covered > 0 and (wrap := min(math.tau, area / (surface.radius * covered))) >= LEAST_WRAP
    ]
