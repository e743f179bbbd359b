"""Measures the overlap of two parts: rays find whether there is one, and a mesh boolean measures it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from ..geometry import boxes
from ..geometry.grouping import unique_rows
from ..geometry.vectors import any_perpendicular, cross, dot, norm, reject, unit
from ..records import Floats, Indices
from .pair import Pair, apply
from .records import FacesOfPair, Overlap, Sleeve
from .samples import blend, spread

_PROBES = 48  # places on the common volume where its thickness is taken
_SAMPLE = 1500  # edges or vertices
_GRID = 16  # points along each side of the grid that stands in for the boolean
_MINOR_SHARE = 0.02  # of the rays: a face struck by fewer is left out of the bounding faces
_AXES = np.eye(3)


@dataclass(frozen=True, slots=True)
class _Common:
    """The volume common to two inset meshes."""

    volume: float
    location: Floats
    inside: Floats  # (n, 3) points within it
    directions: Floats  # (m, 3) along which it may be thinnest
    shaved: float = 0.0  # mm that the inset meshes lack on each side of it, besides their skin


def overlap_of(pair: Pair, sleeves: list[Sleeve]) -> Overlap | None:
    """Measure the overlap of a pair in the first part's frame, or return None if it is within the gap.

    `sleeves` are the pair's oversize shafts in bores, whose volumes are known exactly.
    """
    exact = _of_sleeves(sleeves) if sleeves else None
    crossings = np.zeros((0, 3))
    for more in _crossings(pair):
        crossings = np.concatenate([crossings, more])
        if len(more) and not _explained(pair, more, sleeves):
            break
    else:
        if not (_runs_on(pair, sleeves) if exact else _swallowed(pair)):
            return exact
    closed = all(side.core.solid for side in pair.sides)
    common = _by_boolean(pair) if closed else _by_grid(pair, crossings)
    if common is not None and len(common.inside):
        depth, faces = _thickness(pair, common)
        if depth > pair.gap:
            found = Overlap(("", ""), faces, common.volume, depth + 2 * common.shaved, common.location)
            return _with_sleeves(found, exact) if exact else found
    return exact


def _crossings(pair: Pair) -> Iterator[Floats]:
    """Yield batches of points where edges of either inset mesh pierce the other, a sparse sample first."""
    if not len(pair.rows[0]):
        return
    bounds = [side.core.face_boxes for side in pair.sides]
    faces = [unique_rows(rows) for rows in pair.meeting(pair.rows, *bounds)]
    for k in (1, 0) if len(faces[0]) else ():
        side, other = pair.sides[k], pair.sides[1 - k]
        reach = boxes.moved(bounds[1 - k][faces[1 - k]], side.inverse @ other.placement)
        segments = side.core.segments_near(faces[k], boxes.hull(reach))
        into_other = other.inverse @ side.placement
        for stride in sorted({1, 1 + segments.shape[1] // _SAMPLE}, reverse=True) if segments.size else ():
            starts, ends = (
                apply(into_other, side.core.vertices.take(rows, axis=0)) for rows in segments[:, ::stride]
            )
            struck, shares = other.core.target.cast(starts, ends - starts, 1.0)
            starts, ends, shares = starts[struck >= 0], ends[struck >= 0], shares[struck >= 0, None]
            yield other.placed(starts + shares * (ends - starts))


def _swallowed(pair: Pair) -> bool:
    """Whether one part lies wholly inside the other, or exactly on top of it."""
    return any(
        boxes.contain(window, side.core.box).all()
        and other.encloses(side.placed(side.core.interior_point))[0]
        for window, side, other in zip(pair.windows, pair.sides, pair.sides[::-1], strict=True)
    )


def _explained(pair: Pair, crossings: Floats, sleeves: list[Sleeve]) -> bool:
    """Tell whether the meshes cross only between a sleeve's two cylinders, whose volume is known exactly."""
    margin = pair.gap + sum(side.body.sags.max() for side in pair.sides)
    left = crossings
    for sleeve in sleeves:
        offsets = left - sleeve.origin
        depth = (sleeve.shaft_diameter - sleeve.bore_diameter) / 2
        from_middle = norm(reject(offsets, sleeve.axis)) - (sleeve.shaft_diameter + sleeve.bore_diameter) / 4
        beyond = np.abs(offsets @ sleeve.axis) - sleeve.length / 2
        left = left[(np.abs(from_middle) > depth / 2 + margin) | (beyond > margin)]
    return not len(left)


def _runs_on(pair: Pair, sleeves: list[Sleeve]) -> bool:
    """Whether the overlap goes on past the end of a sleeve, as where a screw is too long for a blind hole."""
    probes = [
        sleeve.origin
        + sense * (sleeve.length / 2 + pair.gap) * sleeve.axis
        + side * (sleeve.shaft_diameter + sleeve.bore_diameter) / 4 * any_perpendicular(sleeve.axis)
        for sleeve in sleeves
        for sense, side in product((-1, 1), repeat=2)
    ]
    return bool(len(_within(pair, np.array(probes))))


def _of_sleeves(sleeves: list[Sleeve]) -> Overlap:
    sleeves = sorted(sleeves, key=lambda sleeve: -sleeve.volume)
    first, second = (tuple(dict.fromkeys(f for sleeve in sleeves for f in sleeve.faces[k])) for k in (0, 1))
    return Overlap(
        parts=("", ""),
        faces=(first, second),
        volume=sum(sleeve.volume for sleeve in sleeves),
        depth=max(sleeve.shaft_diameter - sleeve.bore_diameter for sleeve in sleeves) / 2,
        location=sleeves[0].origin,
        sleeve=sleeves[0],
    )


def _with_sleeves(found: Overlap, exact: Overlap) -> Overlap:
    """Raise the figures to the sleeves' exact ones, since inset meshes understate a thin sleeve."""
    volume, depth = max(found.volume, exact.volume), max(found.depth, exact.depth)
    return replace(found, volume=volume, depth=depth, sleeve=exact.sleeve)


def _by_boolean(pair: Pair) -> _Common | None:
    first, second = (side.core for side in pair.sides)
    assert first.solid and second.solid
    solid = first.solid ^ second.solid.transform(pair.sides[1].placement[:3])
    if solid.is_empty():
        return None
    corners = _corners(solid.to_mesh64())
    normals = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    # Half the probes go by area and half by triangle, so that a small deep dent in a wide film is not missed.
    areas = norm(normals)
    rows, weights = spread(areas / areas.sum() + (areas > 0) / len(areas), _PROBES)
    skin = (first.skin + second.skin) / 2
    inwards = -unit(normals[rows])
    starts = blend(corners[rows], weights) + inwards * skin / 2
    inside = starts + inwards * _exits(pair, starts, inwards)[0][:, None] / 2
    largest = max(solid.decompose(), key=lambda piece: piece.volume())
    rows, weights = spread(areas, 4 * _PROBES)
    outwards = unit(normals[rows])
    shaved = _shaved(pair, blend(corners[rows], weights), outwards, skin)
    volume = solid.volume() + shaved * solid.surface_area()
    location = _centroid(_corners(largest.to_mesh64()))
    return _Common(volume, location, _within(pair, inside), inwards, shaved - skin)


def _shaved(pair: Pair, points: Floats, outwards: Floats, skin: float) -> float:
    """Return how far, on average, points on the inset meshes lie under the true surfaces."""
    depths = np.full(len(points), np.inf)
    for side, struck in zip(pair.sides, _exits(pair, points - outwards * skin / 2, outwards)[1], strict=True):
        on = struck >= 0
        under = side.core.depths(side.body.triangle_faces[struck[on]], side.local(points[on]))
        depths[on] = np.minimum(depths[on], under)
    return float(np.where(np.isfinite(depths), depths, skin).mean())


def _by_grid(pair: Pair, crossings: Floats) -> _Common | None:
    """Measure by counting the grid points inside both meshes, where cracks make the boolean refuse them."""
    second = pair.sides[1]
    found = [crossings]
    for window, side, other in zip(pair.windows, pair.sides, pair.sides[::-1], strict=True):
        vertices = side.core.vertices[boxes.contain(window, side.core.vertices)]
        vertices = side.placed(vertices[:: len(vertices) // _SAMPLE + 1])
        found.append(vertices[other.encloses(vertices)])
    corners = np.concatenate(found)
    if len(corners) < 4:
        return None
    middle = corners.mean(axis=0)
    axes = np.linalg.eigh(np.cov(corners.T))[1].T
    places = (corners - middle) @ axes.T
    low, extent = places.min(axis=0), np.ptp(places, axis=0)
    cells = np.indices((_GRID,) * 3).reshape(3, -1).T
    jitter = np.random.default_rng(0).random(cells.shape)
    inside = _within(pair, middle + (low + (cells + jitter) / _GRID * extent) @ axes)
    if not len(inside):
        return None
    volume = float(extent.prod()) * len(inside) / len(cells)
    directions = np.concatenate([axes, _AXES, second.turned(_AXES)])
    return _Common(volume, inside.mean(axis=0), inside[:: len(inside) // _PROBES + 1], directions)


def _within(pair: Pair, points: Floats) -> Floats:
    for side in pair.sides:
        points = points[side.encloses(points)]
    return points


def _exits(pair: Pair, starts: Floats, directions: Floats) -> tuple[Floats, Indices]:
    """Return how far rays run inside both meshes, and (2, n) the triangle of each that stops them, or -1."""
    casts = [side.core.target.cast(side.local(starts), side.unturned(directions)) for side in pair.sides]
    struck, distances = np.array([cast[0] for cast in casts]), np.array([cast[1] for cast in casts])
    distances[struck < 0] = 0.0
    nearest = distances.min(axis=0)
    return nearest, np.where(distances <= nearest + pair.gap / 4, struck, -1)


def _thickness(pair: Pair, common: _Common) -> tuple[float, FacesOfPair]:
    """The greatest, over the probes, of the shortest chord through a probe; and the faces that end chords."""
    both_ways = np.concatenate([common.directions, -common.directions])
    starts = np.repeat(common.inside, len(both_ways), axis=0)
    distances, struck = _exits(pair, starts, np.tile(both_ways, (len(common.inside), 1)))
    chords = distances.reshape(len(common.inside), 2, -1).sum(axis=1)
    faces = []
    for side, triangles in zip(pair.sides, struck, strict=True):
        found, counts = np.unique(side.body.triangle_faces[triangles[triangles >= 0]], return_counts=True)
        order = np.argsort(-counts, kind="stable")
        faces.append(tuple(found[order][counts[order] >= _MINOR_SHARE * counts.sum()].tolist()))
    skins = sum(side.core.skin for side in pair.sides)
    return float(chords.min(axis=1).max()) + skins, (faces[0], faces[1])


def _corners(mesh: Any) -> Floats:
    return np.asarray(mesh.vert_properties)[:, :3][np.asarray(mesh.tri_verts, dtype=np.int64)]


def _centroid(corners: Floats) -> Floats:
    apex = corners[:, 0].mean(axis=0)
    a, b, c = (corners - apex).transpose(1, 0, 2)
    volumes = dot(a, cross(b, c))
    return apex + volumes @ (a + b + c) / (4 * volumes.sum()) if volumes.sum() > 0 else apex
