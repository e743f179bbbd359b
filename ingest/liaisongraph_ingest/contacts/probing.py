"""Casts rays from points on one body's faces to the other body, where either face is freeform."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..records import Floats, Indices
from .pair import Pair, Side
from .samples import blend, spread_over
from .surfaces import FREEFORM, PLANE
from .vectors import cross, distinct, dot, norm, unit

WIDE = 4.0  # times the tolerance: how far out the gap is followed, to see whether it opens
FEWEST = 6  # samples; fewer lie where two faces only meet at their rims
_SCREEN, _DENSE = 48, 900  # samples on each face: to rule it out, and to measure it
_FACING = np.cos(np.radians(40))


@dataclass(frozen=True, slots=True)
class Probes:
    """Points at which one face of each body face each other closely."""

    faces: tuple[int, int]
    points: Floats
    normals: Floats  # (2, n, 3) out of each body
    gaps: Floats
    area: float  # that each point stands for
    tolerance: float  # the gap tolerance, plus the error of the two meshes


def probes_of(pair: Pair) -> Iterator[Probes]:
    """The smaller face of each two is sampled, since it holds the larger share of their contact."""
    wanted = (pair.kinds[0] == FREEFORM) | (pair.kinds[1] == FREEFORM)
    if not wanted.any():
        return
    for k in (0, 1):
        faces, others = pair.rows[k][wanted], pair.rows[1 - k][wanted]
        body, other = pair.sides[k].body, pair.sides[1 - k].body
        faces = distinct(faces[_leads(pair, k, faces, others)])
        faces = faces[np.diff(body.mesh.face_starts)[faces] > 0]
        if len(faces):
            slack = pair.gap + body.sags[faces] + other.sags[others].max()
            reach = slack + np.sqrt(body.areas[faces] / _SCREEN) / 4
            passed = np.isin(faces, _cast(pair, k, faces, _SCREEN, slack, reach)[0][:, 0])
            if passed.any():
                yield from _measured(pair, k, faces[passed], slack[passed])


def _leads(pair: Pair, k: int, faces: Indices, others: Indices) -> np.ndarray:
    areas = pair.sides[k].body.areas[faces], pair.sides[1 - k].body.areas[others]
    first_is_smaller = areas[k] < 0.99 * areas[1 - k]
    return ~first_is_smaller if k else first_is_smaller


def _measured(pair: Pair, k: int, faces: Indices, slack: Floats) -> Iterator[Probes]:
    side, other = pair.sides[k], pair.sides[1 - k]
    met, points, struck, normals = _cast(pair, k, faces, _DENSE, slack, WIDE * slack)
    if not len(met):
        return
    order = np.lexsort((met[:, 1], met[:, 0]))
    for rows in np.split(order, np.flatnonzero(np.diff(met[order], axis=0).any(axis=1)) + 1):
        if len(rows) < FEWEST:
            continue
        face, seat = map(int, met[rows[0]])
        start, outwards, error = _trued(side, face, points[rows], normals[0, rows])
        end, inwards, other_error = _trued(other, seat, struck[rows], normals[1, rows])
        gaps, tolerance = dot(end - start, outwards), pair.gap + error + other_error
        near = gaps <= WIDE * tolerance
        both = np.array([outwards[near], inwards[near]])
        area = float(side.body.areas[face]) / _DENSE
        if near.sum() >= FEWEST:
            ends = (seat, face) if k else (face, seat)
            yield Probes(
                ends, (start + end)[near] / 2, both[::-1] if k else both, gaps[near], area, tolerance
            )


def _trued(side: Side, face: int, points: Floats, normals: Floats) -> tuple[Floats, Floats, float]:
    """Points and normals moved from the mesh to the surface where that is known, and the error left."""
    surface = side.surfaces[face]
    if surface.kind == FREEFORM:
        return points, normals, float(side.body.sags[face])
    return points if surface.kind == PLANE else surface.nearest(points), surface.normal(points), 0.0


def _cast(
    pair: Pair, k: int, faces: Indices, count: int, behind: Floats, ahead: Floats
) -> tuple[Indices, Floats, Floats, Floats]:
    """For rays that meet a face turned towards them: the two faces, both ends, and both normals."""
    side, other = pair.sides[k], pair.sides[1 - k]
    body, mesh = side.body, side.body.mesh
    rows, weights = spread_over(body.area_before, count, mesh.face_starts[faces], mesh.face_starts[faces + 1])
    points = side.placed(blend(mesh.vertices[mesh.triangles[rows]], weights))
    normals = side.turned(unit(blend(body.corner_normals[rows], weights)))
    behind, ahead = np.repeat(behind, count), np.repeat(ahead, count)
    starts = points - behind[:, None] * normals
    struck, distances = other.body.target.cast(other.local(starts), other.unturned(normals), behind + ahead)

    hit = np.flatnonzero(struck >= 0)
    own, seats = body.triangle_faces[rows[hit]], other.body.triangle_faces[struck[hit]]
    freeform = (body.surfaces.kind[own] == FREEFORM) | (other.body.surfaces.kind[seats] == FREEFORM)
    facing = dot(other.turned(unit(other.body.triangle_normals[struck[hit]])), normals[hit]) < -_FACING
    kept = freeform & facing & _leads(pair, k, own, seats)
    hit = hit[kept]
    ends = starts[hit] + distances[hit, None] * normals[hit]
    corners = other.body.mesh.vertices[other.body.mesh.triangles[struck[hit]]] - other.local(ends)[:, None]
    shares = norm(cross(np.roll(corners, 1, axis=1), np.roll(corners, 2, axis=1))) + 1e-100
    opposed = other.turned(unit(blend(other.body.corner_normals[struck[hit]], shares)))
    return np.column_stack([own[kept], seats[kept]]), points[hit], ends, np.array([normals[hit], opposed])
