"""The space that two parts both claim: rays find whether there is any, and a mesh boolean measures it."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..records import Floats, Indices
from . import boxes
from .core import Core
from .pair import Pair
from .records import FacesOfPair, Overlap, Sleeve
from .samples import blend, spread
from .vectors import cross, distinct, dot, norm, off_axis, unit

_PROBES = 48  # places on the common volume where its thickness is taken
_GRID = 24  # points along each side of the grid that stands in for the boolean
_MINOR_SHARE = 0.02  # of the rays: a face struck by fewer does not bound the volume in earnest
_AXES = np.eye(3)


@dataclass(frozen=True, slots=True)
class _Common:
    volume: float
    location: Floats
    inside: Floats  # (n, 3) points within it
    directions: Floats  # (m, 3) along which it may be thinnest


def overlap_of(pair: Pair, cores: tuple[Core, Core], sleeves: list[Sleeve]) -> Overlap | None:
    crossings = _crossings(pair, cores)
    if sleeves and _explained(pair, crossings, sleeves):
        return _of_sleeves(sleeves)
    if not len(crossings) and not _swallowed(pair, cores):
        return None
    common = (
        _by_boolean(pair, cores) if cores[0].solid and cores[1].solid else _by_grid(pair, cores, crossings)
    )
    if common is not None and len(common.inside):
        depth, faces = _thickness(pair, cores, common)
        if depth > pair.gap:
            found = Overlap(("", ""), faces, common.volume, depth, common.location)
            return _with_sleeves(found, _of_sleeves(sleeves)) if sleeves else found
    return _of_sleeves(sleeves) if sleeves else None


def _crossings(pair: Pair, cores: tuple[Core, Core]) -> Floats:
    """The points where edges of either core pierce the other."""
    found = [np.zeros((0, 3))]
    faces = [distinct(rows) for rows in pair.meeting(pair.rows, cores[0].face_boxes, cores[1].face_boxes)]
    for k in (1, 0) if len(faces[0]) else ():
        side, other = pair.sides[k], pair.sides[1 - k]
        reach = boxes.moved(cores[1 - k].face_boxes[faces[1 - k]], side.inverse @ other.placement)
        starts, ends = (
            other.local(side.placed(p)) for p in cores[k].segments_near(faces[k], boxes.hull(reach))
        )
        for _ in range(2):  # an edge that goes in may come out again
            if len(starts):
                struck, shares = cores[1 - k].target.cast(starts, ends - starts, 1.0)
                starts, ends, shares = starts[struck >= 0], ends[struck >= 0], shares[struck >= 0, None]
                found.append(other.placed(starts + shares * (ends - starts)))
                starts, ends = ends, starts
    return np.concatenate(found)


def _swallowed(pair: Pair, cores: tuple[Core, Core]) -> bool:
    """Whether one part lies wholly inside the other, or exactly on top of it."""
    for k in (1, 0):
        side, other = pair.sides[k], pair.sides[1 - k]
        if boxes.contain(pair.windows[k], cores[k].box).all():
            heart = other.local(side.placed(cores[k].heart))
            if cores[1 - k].target.holds(heart)[0]:
                return True
    return False


def _explained(pair: Pair, crossings: Floats, sleeves: list[Sleeve]) -> bool:
    """Whether the cores cross only between a sleeve's two cylinders, whose volume is known exactly."""
    margin = pair.gap + sum(side.body.sags.max() for side in pair.sides)
    left = crossings
    for sleeve in sleeves:
        offsets = left - sleeve.origin
        depth = (sleeve.shaft_diameter - sleeve.bore_diameter) / 2
        from_middle = (
            norm(off_axis(offsets, sleeve.axis)) - (sleeve.shaft_diameter + sleeve.bore_diameter) / 4
        )
        beyond = np.abs(offsets @ sleeve.axis) - sleeve.length / 2
        left = left[(np.abs(from_middle) > depth / 2 + margin) | (beyond > margin)]
    return not len(left)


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
    """Cores understate a thin sleeve, so its exact figures are a floor."""
    volume, depth = max(found.volume, exact.volume), max(found.depth, exact.depth)
    return replace(found, volume=volume, depth=depth, sleeve=exact.sleeve)


def _by_boolean(pair: Pair, cores: tuple[Core, Core]) -> _Common | None:
    assert cores[0].solid and cores[1].solid
    solid = cores[0].solid ^ cores[1].solid.transform(pair.sides[1].placement[:3])
    if solid.is_empty():
        return None
    corners = _corners(solid.to_mesh64())
    normals = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    # Half the probes go by area and half by triangle, so that a small deep dent in a wide film is not missed.
    areas = norm(normals)
    rows, weights = spread(areas / areas.sum() + (areas > 0) / len(areas), _PROBES)
    skin = (cores[0].skin + cores[1].skin) / 2
    inwards = -unit(normals[rows])
    starts = blend(corners[rows], weights) + inwards * skin / 2
    inside = starts + inwards * _exits(pair, cores, starts, inwards)[0][:, None] / 2
    largest = max(solid.decompose(), key=lambda piece: piece.volume())
    volume = solid.volume() + skin * solid.surface_area()  # gives back the skin taken off the cores
    return _Common(volume, _centroid(_corners(largest.to_mesh64())), _within(pair, cores, inside), inwards)


def _by_grid(pair: Pair, cores: tuple[Core, Core], crossings: Floats) -> _Common | None:
    """For meshes with cracks, which the boolean refuses: counts the points of a grid that both hold."""
    second = pair.sides[1]
    vertices = [cores[0].vertices, second.placed(cores[1].vertices)]
    buried = [_held(pair, cores, 1 - k, points) for k, points in enumerate(vertices)]
    corners = np.concatenate([crossings, *buried])
    if len(corners) < 4:
        return None
    middle = corners.mean(axis=0)
    axes = np.linalg.eigh(np.cov(corners.T))[1].T
    places = (corners - middle) @ axes.T
    low, extent = places.min(axis=0), np.ptp(places, axis=0)
    cells = np.indices((_GRID,) * 3).reshape(3, -1).T
    jitter = np.random.default_rng(0).random(cells.shape)
    inside = _within(pair, cores, middle + (low + (cells + jitter) / _GRID * extent) @ axes)
    if not len(inside):
        return None
    volume = float(extent.prod()) * len(inside) / len(cells)
    directions = np.concatenate([axes, _AXES, second.turned(_AXES)])
    return _Common(volume, inside.mean(axis=0), inside[:: len(inside) // _PROBES + 1], directions)


def _held(pair: Pair, cores: tuple[Core, Core], k: int, points: Floats) -> Floats:
    return points[cores[k].target.holds(pair.sides[k].local(points))] if len(points) else points


def _within(pair: Pair, cores: tuple[Core, Core], points: Floats) -> Floats:
    return _held(pair, cores, 1, _held(pair, cores, 0, points))


def _exits(
    pair: Pair, cores: tuple[Core, Core], starts: Floats, directions: Floats
) -> tuple[Floats, Indices]:
    """How far rays run inside both cores, and (2, n) the triangle of either that stops them, or -1."""
    casts = [
        core.target.cast(side.local(starts), side.unturned(directions))
        for side, core in zip(pair.sides, cores, strict=True)
    ]
    struck, distances = np.array([cast[0] for cast in casts]), np.array([cast[1] for cast in casts])
    distances[struck < 0] = 0.0
    nearest = distances.min(axis=0)
    return nearest, np.where(distances <= nearest + pair.gap / 4, struck, -1)


def _thickness(pair: Pair, cores: tuple[Core, Core], common: _Common) -> tuple[float, FacesOfPair]:
    """The greatest, over the probes, of the shortest chord through a probe; and the faces that end chords."""
    both_ways = np.concatenate([common.directions, -common.directions])
    starts = np.repeat(common.inside, len(both_ways), axis=0)
    distances, struck = _exits(pair, cores, starts, np.tile(both_ways, (len(common.inside), 1)))
    chords = distances.reshape(len(common.inside), 2, -1).sum(axis=1)
    faces = []
    for side, triangles in zip(pair.sides, struck, strict=True):
        found, counts = np.unique(side.body.triangle_faces[triangles[triangles >= 0]], return_counts=True)
        order = np.argsort(-counts, kind="stable")
        faces.append(tuple(found[order][counts[order] >= _MINOR_SHARE * counts.sum()].tolist()))
    return float(chords.min(axis=1).max()) + cores[0].skin + cores[1].skin, (faces[0], faces[1])


def _corners(mesh: object) -> Floats:
    return np.asarray(mesh.vert_properties)[:, :3][np.asarray(mesh.tri_verts, dtype=np.int64)]  # type: ignore[attr-defined]


def _centroid(corners: Floats) -> Floats:
    apex = corners[:, 0].mean(axis=0)
    a, b, c = (corners - apex).transpose(1, 0, 2)
    volumes = dot(a, cross(b, c))
    return apex + volumes @ (a + b + c) / (4 * volumes.sum()) if volumes.sum() > 0 else apex
