"""Finds closed loops of walls extruded along one direction: the outline of a pocket, a plate or a gear.

A loop is traced by entering each wall over a straight edge and leaving over the opposite one.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..geometry.vectors import cross, dot, unit3
from ..records import Floats, Indices
from ..tolerances import COS_PARALLEL_FACES
from .face_graph import FaceGraph

_OPPOSITE = -math.cos(math.radians(15))  # the two sides of a drafted wall converge
_MOST_SIDES = 64  # a face with more straight edges than this in one loop is no wall


@dataclass(frozen=True, eq=False)
class WallLoop:
    """A closed loop of faces that are extruded along one axis."""

    walls: tuple[int, ...]  # in order
    sides: tuple[int, ...]  # the edges between them; none if one wall goes all round
    axis: Floats
    low: float  # the stretch of `axis` over which the ring is closed
    high: float
    inward: bool  # the walls face each other


def find_wall_loops(body: FaceGraph) -> list[WallLoop]:
    """List all the wall loops of a shape."""
    halves = [
        (face, border.loop, border.edge, body.edges[border.edge].faces[0] == face)
        for face, borders in enumerate(body.borders)
        for border in borders
        if body.straight[border.edge]
    ]
    rings: dict[frozenset[int], WallLoop] = {}
    if halves:
        faces, loops, edges, forward = np.array(halves, int).T
        directions = body.directions[edges] * (2 * forward - 1)[:, None]
        for cycle in _cycles(_next_halves(body, faces, loops, edges, directions)):
            walls = faces[cycle].tolist()
            if frozenset(walls) not in rings:
                ring = _ring(body, walls, edges[cycle], -directions[cycle])
                if ring:
                    rings[frozenset(walls)] = ring
    return [*rings.values(), *_single_walls(body)]


def _next_halves(
    body: FaceGraph, faces: Indices, loops: Indices, edges: Indices, directions: Floats
) -> list[int]:
    """Return, for each half-edge into a face, the half-edge into the next face, or -1."""
    starts = np.flatnonzero(np.r_[True, (np.diff(faces) != 0) | (np.diff(loops) != 0)])
    sizes = np.diff(np.r_[starts, len(faces)])
    choices = np.repeat(np.where(sizes > _MOST_SIDES, 0, sizes), sizes)
    entry = np.repeat(np.arange(len(faces)), choices)
    leave = np.repeat(np.repeat(starts, sizes) - (np.cumsum(choices) - choices), choices) + np.arange(
        len(entry)
    )
    opposite = dot(directions[entry], directions[leave]) < _OPPOSITE
    entry, leave = entry[opposite], leave[opposite]

    step = body.middles[edges[leave]] - body.middles[edges[entry]]
    shift = dot(step, directions[entry])
    half, other_half = body.chords[edges[entry]] / 2, body.chords[edges[leave]] / 2
    overlap = np.minimum(half, shift + other_half) - np.maximum(-half, shift - other_half)
    ahead = dot(step, cross(body.normals[faces[entry]], directions[entry]))
    curved = np.flatnonzero(np.array([kind == "cylinder" for kind in body.kinds])[faces[entry]])
    if len(curved):
        ways_in, ways_out = entry[curved], leave[curved]
        here, there = body.middles[edges[ways_in]], body.middles[edges[ways_out]]
        ahead[curved] = _arcs(body, faces[ways_in], here, there, directions[ways_in])[0]
    merit = np.where((overlap > body.tolerance) & (ahead >= 0), overlap - 1e-3 * ahead + body.size, 0)
    order = np.lexsort((merit, entry))
    order = order[merit[order] > 0]
    best = order[np.r_[np.diff(entry[order]) != 0, True]] if len(order) else order

    by_edge = np.argsort(edges, kind="stable")
    paired = np.flatnonzero(np.diff(edges[by_edge]) == 0)
    twin = np.full(len(faces), -1)
    twin[by_edge[paired]], twin[by_edge[paired + 1]] = by_edge[paired + 1], by_edge[paired]
    following = np.full(len(faces), -1)
    following[entry[best]] = twin[leave[best]]
    return following.tolist()


def _cycles(following: list[int]) -> Iterator[list[int]]:
    reached_from = [-1] * len(following)
    for start in range(len(following)):
        path, here = [], start
        while here >= 0 and reached_from[here] < 0:
            reached_from[here] = start
            path.append(here)
            here = following[here]
        if here >= 0 and reached_from[here] == start:
            yield path[path.index(here) :]


def _ring(body: FaceGraph, walls: list[int], sides: Indices, directions: Floats) -> WallLoop | None:
    axis = unit3(directions.sum(axis=0))
    heights = np.array([body.starts[sides] @ axis, body.ends[sides] @ axis])
    low, high = float(heights.min(axis=0).max()), float(heights.max(axis=0).min())
    if high - low < body.tolerance or (directions @ axis).min() < -_OPPOSITE:
        return None
    outline = np.repeat(body.middles[sides], 2, axis=0)
    for row, wall in enumerate(walls):
        if body.kinds[wall] != "plane":
            outline[2 * row + 1] = body.shape.faces[wall].centroid
    arcs = np.array([row for row, wall in enumerate(walls) if body.kinds[wall] == "cylinder"], int)
    if len(arcs):
        starts, ends = outline[2 * arcs], outline[2 * ((arcs + 1) % len(walls))]
        outline[2 * arcs + 1] = _arcs(body, np.array(walls)[arcs], starts, ends, -directions[arcs])[1]
    outline -= outline[0]
    moment = outline[:-1].T @ outline[1:]
    turning = (moment - moment.T)[(1, 2, 0), (2, 0, 1)] @ axis
    return WallLoop(tuple(dict.fromkeys(walls)), tuple(sides.tolist()), axis, low, high, bool(turning < 0))


def _arcs(
    body: FaceGraph, walls: Indices, starts: Floats, ends: Floats, entries: Floats
) -> tuple[Floats, Floats]:
    """Length and middle of each way round a cylinder, setting out to the left of the edge that is entered."""
    surfaces = [body.surfaces[wall] for wall in walls.tolist()]
    origins = np.array([surface.origin for surface in surfaces])
    radials = starts - origins - dot(starts - origins, entries)[:, None] * entries
    onward = cross(radials, entries) * np.array([[1 if s.convex else -1] for s in surfaces])
    angles = np.arctan2(dot(ends - origins, onward), dot(ends - origins, radials)) % math.tau
    halves = angles[:, None] / 2
    middles = starts + (np.cos(halves) - 1) * radials + np.sin(halves) * onward
    return angles * np.linalg.norm(radials, axis=1), middles


def _single_walls(body: FaceGraph) -> Iterator[WallLoop]:
    """An ellipse or a closed spline, extruded between two planes."""
    for face in body.of_kind("freeform"):
        borders = body.borders[face]
        if len(borders) != 2 or borders[0].loop == borders[1].loop:
            continue
        axis, other = (body.normals[border.other] for border in borders)
        if abs(axis @ other) < COS_PARALLEL_FACES:
            continue
        centres, normals = body.facets([face])
        if np.abs(normals @ axis).sum() < 0.15 * body.areas[face]:
            low, high = sorted(float(body.starts[border.edge] @ axis) for border in borders)
            flux = dot(centres - body.shape.faces[face].centroid, normals).sum()
            yield WallLoop((face,), (), axis, low, high, bool(flux < 0))
