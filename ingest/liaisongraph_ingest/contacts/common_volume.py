"""Splits the volume that two inset meshes share into regions, and measures each."""

from __future__ import annotations

from typing import Any

import manifold3d
import numpy as np

from ..geometry import boxes
from ..geometry.grouping import single_linkage
from ..geometry.vectors import TURN, axes_from, circle_points, cross, dot, norm, reject, unit
from ..records import Floats
from .pair import Pair
from .penetration import Penetration, bounding_triangles, exits, least_chords, penetration
from .records import FacesOfPair, OverlapRegion, Sleeve
from .samples import blend, spread

Found = tuple[OverlapRegion, FacesOfPair]

_MOST_REGIONS = 8  # more pieces are merged with their nearest neighbours
_PROBES = 48  # points inside a region from which its depth is measured; half as many among several regions
_BOUNDARY_POINTS = 160
_SAMPLE = 1500  # vertices
_GRID = 16  # points along each side of the grid that stands in for the boolean
_SLEEVE_SIDES = 48
_RUN_OUT = 0.15  # of a shaft's diameter: how far a chamfer or a drill point carries a sleeve on
_FILM_DIRECTIONS = 4


def sleeve_region(pair: Pair, sleeve: Sleeve) -> Found:
    """Describe a sleeve as a region, with its exact volume and depth."""
    x, y, _ = axes_from(sleeve.axis)
    spokes = circle_points(x, y, np.arange(_SLEEVE_SIDES) * TURN / _SLEEVE_SIDES)
    shaft, bore = sleeve.shaft_diameter / 2, sleeve.bore_diameter / 2
    rim = sleeve.length / 2 * sleeve.axis
    # Either face may be interrupted, as by a keyway or a cross hole, so the location is sought on both.
    levels = np.array([0, -0.4, 0.4, -0.8, 0.8])[:, None, None]
    places = (sleeve.origin + levels * rim + (shaft + bore) / 2 * spokes).reshape(-1, 3)
    on_faces = sum(
        side.holds(faces[0], places) * 1 for side, faces in zip(pair.sides, sleeve.faces, strict=True)
    )
    row = int(np.argmax(on_faces))
    region = OverlapRegion(
        volume=sleeve.volume,
        depth=shaft - bore,
        thickness=shaft - bore,
        location=places[row],
        direction=spokes[row % _SLEEVE_SIDES],
        points=sleeve.origin + np.concatenate([shaft * spokes[::4] + rim, bore * spokes[2::4] - rim]),
        gripped_width=sleeve.bore_diameter,
        sleeve=sleeve,
    )
    return region, sleeve.faces


def outside_sleeves(pair: Pair, points: Floats, sleeves: list[Sleeve], run_out: bool = False) -> Floats:
    """Return the (n, 3) points that lie in no sleeve or, with `run_out`, not just beyond its ends either."""
    margin = _margin(pair)
    for sleeve in sleeves:
        offsets, step = points - sleeve.origin, sleeve.shaft_diameter - sleeve.bore_diameter
        from_middle = norm(reject(offsets, sleeve.axis)) - (sleeve.shaft_diameter + sleeve.bore_diameter) / 4
        beyond = np.abs(offsets @ sleeve.axis) - sleeve.length / 2
        reach = margin + (step + _RUN_OUT * sleeve.shaft_diameter if run_out else 0.0)
        points = points[(np.abs(from_middle) > step / 4 + margin) | (beyond > reach)]
    return points


def inside_both(pair: Pair, points: Floats) -> Floats:
    """Return the (n, 3) points that lie inside both inset meshes."""
    for side in pair.sides:
        points = points[side.encloses(points)]
    return points


def regions_by_boolean(pair: Pair, sleeves: list[Sleeve]) -> list[Found]:
    """Measure the regions outside the sleeves with a mesh boolean. Both meshes must be closed."""
    first, second = (side.core.solid for side in pair.sides)
    assert first and second
    solid = first ^ second.transform(pair.sides[1].placement[:3])
    for sleeve in sleeves:
        solid -= _annulus(sleeve, pair.gap / 2)
    pieces = [_corners(piece.to_mesh64()) for piece in solid.decompose() if not piece.is_empty()]
    pieces = [each for each in pieces if len(outside_sleeves(pair, each[:, 0], sleeves, run_out=True))]
    groups = _grouped(pieces, pair.gap)
    probes = _PROBES if len(groups) == 1 else _PROBES // 2
    return [found for group in groups if (found := _measured(pair, group, probes))]


def regions_by_grid(pair: Pair, crossings: Floats, sleeves: list[Sleeve]) -> list[Found]:
    """Measure all that is outside the sleeves as one region, by counting grid points inside both meshes.

    This serves meshes with cracks, which the boolean refuses. `crossings` are (n, 3) points where they cross.
    """
    found = [crossings]
    for window, side, other in zip(pair.windows, pair.sides, pair.sides[::-1], strict=True):
        vertices = side.core.vertices[boxes.contain(window, side.core.vertices)]
        vertices = side.placed(vertices[:: len(vertices) // _SAMPLE + 1])
        found.append(vertices[other.encloses(vertices)])
    corners = np.concatenate(found)
    if len(corners) < 4:
        return []
    middle = corners.mean(axis=0)
    axes = np.linalg.eigh(np.cov(corners.T))[1].T
    places = (corners - middle) @ axes.T
    low, extent = places.min(axis=0), np.ptp(places, axis=0)
    cells = np.indices((_GRID,) * 3).reshape(3, -1).T
    jitter = np.random.default_rng(0).random(cells.shape)
    inside = inside_both(pair, middle + (low + (cells + jitter) / _GRID * extent) @ axes)
    inside = outside_sleeves(pair, inside, sleeves, run_out=True)
    if not len(inside):
        return []
    directions = np.concatenate([axes, np.eye(3), pair.sides[1].turned(np.eye(3))])
    if not (depths := penetration(pair, inside[:: len(inside) // _PROBES + 1], directions)):
        return []
    volume = float(extent.prod()) * len(inside) / len(cells)
    return [
        _region(pair, depths, volume, inside.mean(axis=0), inside[:: len(inside) // _BOUNDARY_POINTS + 1])
    ]


def _margin(pair: Pair) -> float:
    return float(pair.gap + sum(side.body.sags.max() for side in pair.sides))


def _annulus(sleeve: Sleeve, margin: float) -> manifold3d.Manifold:
    """Return a faceted tube that just holds a sleeve."""
    outer = (sleeve.shaft_diameter / 2 + margin) / np.cos(np.pi / _SLEEVE_SIDES)
    wall, hollow = (
        manifold3d.Manifold.cylinder(sleeve.length + ends * margin, radius, radius, _SLEEVE_SIDES, True)
        for ends, radius in ((2, outer), (4, max(sleeve.bore_diameter / 2 - margin, margin)))
    )
    return (wall - hollow).transform(np.column_stack([axes_from(sleeve.axis).T, sleeve.origin]))


def _grouped(pieces: list[Floats], gap: float) -> list[list[Floats]]:
    """Group pieces, given as (t, 3, 3) triangles, into at most `_MOST_REGIONS` regions.

    A piece of negative volume is a cavity in the piece around it, or else a fold of an inset mesh.
    """
    volumes = [_volume_and_centroid(piece)[0] for piece in pieces]
    solid = [piece for piece, volume in zip(pieces, volumes, strict=True) if volume > 0]
    if len(solid) > _MOST_REGIONS:
        # The mean thickness is twice the volume over the area, and a wedge's greatest about three times that.
        solid = [p for p in solid if 6 * _volume_and_centroid(p)[0] > gap / 2 * norm(_normals(p)).sum() / 2]
    groups = [[piece] for piece in solid]
    if len(solid) > _MOST_REGIONS:
        labels = single_linkage(np.array([piece.mean(axis=(0, 1)) for piece in solid]), _MOST_REGIONS)
        groups = [[solid[row] for row in np.flatnonzero(labels == label)] for label in np.unique(labels)]
    for cavity in (piece for piece, volume in zip(pieces, volumes, strict=True) if volume < 0):
        for group in groups:
            if boxes.contain(np.array([group[0].min(axis=(0, 1)), group[0].max(axis=(0, 1))]), cavity).all():
                group[0] = np.concatenate([group[0], cavity])
                break
    return groups


def _measured(pair: Pair, pieces: list[Floats], probes: int) -> Found | None:
    corners = np.concatenate(pieces)
    normals = _normals(corners)
    areas = norm(normals) / 2
    skin = sum(side.core.skin for side in pair.sides) / 2

    def under_surface(weights: Floats, count: int) -> tuple[Floats, Floats]:
        rows, shares = spread(weights, count)
        outwards = unit(normals[rows])
        return blend(corners[rows], shares) - outwards * skin / 2, outwards

    # Half the points go by area and half by triangle, so that a small deep dent in a wide film is not missed.
    mixed = areas / areas.sum() + (areas > 0) / len(areas)
    starts, outwards = under_surface(mixed, probes)
    volume, centroid = _volume_and_centroid(corners)
    middles = starts - outwards * exits(pair, starts, -outwards)[0].min(axis=0)[:, None] / 2
    inside = inside_both(pair, np.vstack([middles, centroid]))
    if volume <= 0 or not len(inside) or not (depths := penetration(pair, inside, outwards)):
        return None
    shaved = _shaved(pair, *under_surface(areas, _BOUNDARY_POINTS), skin)
    points = under_surface(mixed, _BOUNDARY_POINTS)[0]
    if len(films := depths.film_normals):
        # Faces that only touch, within the gap tolerance, do not widen the region that they adjoin.
        thick = least_chords(pair, points, films[:: len(films) // _FILM_DIRECTIONS + 1]) + 2 * skin > pair.gap
        points = np.vstack([points[thick], depths.location])
    return _region(pair, depths, volume + shaved * areas.sum(), centroid, points, len(pieces), shaved - skin)


def _region(
    pair: Pair,
    found: Penetration,
    volume: float,
    centroid: Floats,
    points: Floats,
    pieces: int = 1,
    shaved: float = 0.0,
) -> Found:
    """Build the record. `shaved` is what the inset meshes lack on each side in mm, besides their skin."""
    central = len(inside_both(pair, centroid[None])) and pieces == 1
    region = OverlapRegion(
        volume=float(volume),
        depth=found.depth + 2 * shaved,
        thickness=found.thickness + 2 * shaved,
        location=centroid if central else found.location,
        direction=found.direction,
        points=points,
        pieces=pieces,
        passes_through=found.passes_through,
        gripped_width=found.gripped_width,
    )
    return region, found.faces


def _shaved(pair: Pair, starts: Floats, outwards: Floats, skin: float) -> float:
    """Return how far, on average, the boundary just beyond `starts` lies under the true surfaces."""
    points, depths = starts + outwards * skin / 2, np.full(len(starts), np.inf)
    distances, struck = exits(pair, starts, outwards)
    for side, triangles, reach in zip(
        pair.sides, bounding_triangles(pair, distances, struck), distances, strict=True
    ):
        on = (triangles >= 0) & (reach <= pair.gap)
        under = side.core.depths(side.body.triangle_faces[triangles[on]], side.local(points[on]))
        depths[on] = np.minimum(depths[on], under)
    return float(np.where(np.isfinite(depths), depths, skin).mean())


def _corners(mesh: Any) -> Floats:
    return np.asarray(mesh.vert_properties)[:, :3][np.asarray(mesh.tri_verts, dtype=np.int64)]


def _normals(corners: Floats) -> Floats:
    return cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])


def _volume_and_centroid(corners: Floats) -> tuple[float, Floats]:
    apex = corners[:, 0].mean(axis=0)
    a, b, c = (corners - apex).transpose(1, 0, 2)
    volumes = dot(a, cross(b, c))
    total = float(volumes.sum())
    return total / 6, apex + volumes @ (a + b + c) / (4 * total) if total > 0 else apex
