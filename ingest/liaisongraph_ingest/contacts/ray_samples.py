"""Casts rays from points on one body's faces to the other body, where either face is freeform."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..geometry.grouping import unique_rows
from ..geometry.surfaces import FREEFORM, PLANE
from ..geometry.vectors import Flags, cross, dot, norm, unit
from ..records import Floats, Indices
from .body import Body
from .pair import Pair, Side
from .samples import blend, spread, spread_over

WIDE = 4.0  # times the tolerance: how far out the gap is followed, to see whether it opens
FEWEST = 6  # samples; fewer lie where two faces only meet at their rims
_SCREEN, _DENSE = 48, 900  # samples on each face: to rule it out, and to measure it
_BUDGET = 12_000  # samples for one body of a pair, where many faces share them
_SPARSE = 40  # samples; a spot with fewer is sampled again
_MAY_GRAZE, _MAY_MATCH = np.radians([25, 6])  # between the normals of a screening sample
_MAY_TOUCH = np.radians(10)  # between the normals of the best measuring sample
_FACING = np.cos(np.radians(40))


@dataclass(frozen=True, slots=True)
class RaySamples:
    """Sample points at which one face of each body face each other closely."""

    faces: tuple[int, int]
    points: Floats
    normals: Floats  # (2, n, 3) out of each body
    gaps: Floats
    area: float  # that each point stands for
    tolerance: float  # the gap tolerance, plus the error of the two meshes

    @property
    def close(self) -> Flags:
        """Which samples have a gap within the tolerance."""
        return np.abs(self.gaps) <= self.tolerance

    def some(self, rows: Flags) -> RaySamples:
        """Return the samples that the (n,) mask selects."""
        return replace(self, points=self.points[rows], normals=self.normals[:, rows], gaps=self.gaps[rows])


class _Hits(NamedTuple):
    """The rays that meet a face turned towards them."""

    faces: Indices  # (n, 2) the one sampled, and the one struck
    triangles: Indices  # sampled
    starts: Floats
    ends: Floats
    normals: Floats  # (2, n, 3) at both ends


def ray_samples_of(pair: Pair, grazing: bool) -> Iterator[RaySamples]:
    """Yield the samples of each pair of close faces of which one is freeform.

    The smaller face is sampled, since the contact is a larger share of it. Without `grazing`, tangencies
    are not followed up, only faces that may match over an area.
    """
    wanted = (pair.kinds[0] == FREEFORM) | (pair.kinds[1] == FREEFORM)
    if not wanted.any():
        return
    for k in (0, 1):
        faces, others = pair.rows[k][wanted], pair.rows[1 - k][wanted]
        body, other = pair.sides[k].body, pair.sides[1 - k].body
        faces = unique_rows(faces[_leads(pair, k, faces, others)])
        faces = faces[np.diff(body.mesh.face_starts)[faces] > 0]
        if len(faces):
            slack = pair.gap + body.sags[faces] + other.sags[others].max()
            reach = slack + np.sqrt(body.areas[faces] / _SCREEN) / 4 if grazing else slack
            met, *_, normals = _cast(pair, k, _samples(body, faces, _SCREEN), slack, reach)
            promising = norm(normals.sum(axis=0)) <= (_MAY_GRAZE if grazing else _MAY_MATCH)
            passed = np.bincount(met[promising, 0], minlength=faces[-1] + 1)[faces] >= (1 if grazing else 3)
            if passed.any():
                yield from _measured(pair, k, faces[passed], slack[passed], grazing)


def _leads(pair: Pair, k: int, faces: Indices, others: Indices) -> np.ndarray:
    areas = pair.sides[k].body.areas[faces], pair.sides[1 - k].body.areas[others]
    first_is_smaller = areas[k] < 0.99 * areas[1 - k]
    return ~first_is_smaller if k else first_is_smaller


def _measured(pair: Pair, k: int, faces: Indices, slack: Floats, grazing: bool) -> Iterator[RaySamples]:
    body = pair.sides[k].body
    count = int(np.clip(_BUDGET // len(faces), 3 * _SCREEN, _DENSE))
    hits = _cast(pair, k, _samples(body, faces, count), slack, WIDE * slack)
    if not len(hits.faces):
        return
    order = np.lexsort((hits.faces[:, 1], hits.faces[:, 0]))
    for rows in np.split(order, np.flatnonzero(np.diff(hits.faces[order], axis=0).any(axis=1)) + 1):
        face = int(hits.faces[rows[0], 0])
        if grazing and len(rows) < _SPARSE and norm(hits.normals[:, rows].sum(axis=0)).min() < _MAY_TOUCH:
            probes = _closer(pair, k, hits, rows, slack[faces == face])
        else:
            probes = _probes(
                pair, k, hits, rows, float(body.triangle_areas[body.rows_of(face)].sum()) / count
            )
        if probes:
            yield probes


def _closer(pair: Pair, k: int, hits: _Hits, rows: Indices, slack: Floats) -> RaySamples | None:
    """Sample again, more densely, the triangles around a small spot that caught few samples."""
    body = pair.sides[k].body
    own = body.rows_of(hits.faces[rows[0], 0])
    own = own[np.isin(body.mesh.triangles[own], body.mesh.triangles[hits.triangles[rows]]).any(axis=1)]
    chosen, weights = spread(body.triangle_areas[own], _DENSE)
    again = _cast(pair, k, (own[chosen], weights), slack, WIDE * slack)
    rows = np.flatnonzero(again.faces[:, 1] == hits.faces[rows[0], 1])
    return _probes(pair, k, again, rows, float(body.triangle_areas[own].sum()) / _DENSE)


def _probes(pair: Pair, k: int, hits: _Hits, rows: Indices, area: float) -> RaySamples | None:
    if len(rows) < FEWEST:
        return None
    face, seat = map(int, hits.faces[rows[0]])
    start, outwards, error = _on_exact_surface(pair.sides[k], face, hits.starts[rows], hits.normals[0, rows])
    end, inwards, other_error = _on_exact_surface(
        pair.sides[1 - k], seat, hits.ends[rows], hits.normals[1, rows]
    )
    gaps, tolerance = dot(end - start, outwards), pair.gap + error + other_error
    near = gaps <= WIDE * tolerance
    if near.sum() < FEWEST:
        return None
    both = np.array([outwards[near], inwards[near]])
    faces = (seat, face) if k else (face, seat)
    return RaySamples(faces, (start + end)[near] / 2, both[::-1] if k else both, gaps[near], area, tolerance)


def _samples(body: Body, faces: Indices, count: int) -> tuple[Indices, Floats]:
    return spread_over(body.area_before, count, *body.mesh.face_starts[[faces, faces + 1]])


def _on_exact_surface(side: Side, face: int, points: Floats, normals: Floats) -> tuple[Floats, Floats, float]:
    """Move points and normals from the mesh to the exact surface if known; also return the error left."""
    surface = side.surfaces[face]
    if surface.kind == FREEFORM:
        return points, normals, float(side.body.sags[face])
    return points if surface.kind == PLANE else surface.nearest(points), surface.normal(points), 0.0


def _cast(pair: Pair, k: int, samples: tuple[Indices, Floats], behind: Floats, ahead: Floats) -> _Hits:
    """Cast rays along the samples' normals, reaching `behind` and `ahead` mm for each sampled face."""
    side, other = pair.sides[k], pair.sides[1 - k]
    body, mesh = side.body, side.body.mesh
    rows, weights = samples
    count = len(rows) // len(behind)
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
    opposed = normals_at(other, struck[hit], ends)
    faces = np.column_stack([own[kept], seats[kept]])
    return _Hits(faces, rows[hit], points[hit], ends, np.array([normals[hit], opposed]))


def normals_at(side: Side, triangles: Indices, points: Floats) -> Floats:
    """Return the (n, 3) interpolated surface normals at one point on each of the triangles."""
    mesh = side.body.mesh
    corners = mesh.vertices[mesh.triangles[triangles]] - side.local(points)[:, None]
    shares = norm(cross(np.roll(corners, 1, axis=1), np.roll(corners, 2, axis=1))) + 1e-100
    return side.turned(unit(blend(side.body.corner_normals[triangles], shares)))
