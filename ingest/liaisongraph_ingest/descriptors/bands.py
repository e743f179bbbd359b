"""Measures what may be a belt or a chain: a thin band, or a string of links, that runs in one plane."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ..geometry.circles import fit_circle_2d
from ..geometry.grouping import lowest_connected
from ..geometry.neighbours import nearest, pairs_within
from ..geometry.transforms import rotate_vectors, transform_points
from ..geometry.vectors import cross3
from ..records import Floats, Indices, Shape

FEWEST_LINKS = 12
_SLENDER = 20  # least length of a band, in thicknesses
_BOX_FILL = 0.45  # a band that bends fills less of its box than this
_EVEN_FILL = (0.6, 1.25)  # beyond these, a solid has no one section across its width
_THICKEST = 3.0  # of the mean thickness, at a tooth
_MOST_POINTS = 4000
_LINK_LENGTHS = (0.8, 3.0)  # in pitches of equal links, which may alternate with others
_NEXT_LINK = 1.25  # pitches within which two links are neighbours


@dataclass(frozen=True, eq=False, slots=True)
class Band:
    """A band in its own plane, in mm."""

    origin: Floats  # (3,) in the plane, halfway across the band
    basis: Floats  # (3, 3) the plane's x and y, and its normal
    points: Floats  # (n, 2) spread along the band
    path: Floats  # (m, 2) in order along it
    closed: bool
    length: float
    width: float
    thickness: float
    fill: float | None = None  # volume over that of the middle section drawn across the width
    links: int | None = None
    pitch: float | None = None  # of the links

    def placed(self, placement: Floats) -> Band:
        """Return the band as a (4, 4) placement puts it."""
        origin, basis = transform_points(placement, self.origin), rotate_vectors(placement, self.basis)
        return replace(self, origin=origin, basis=basis)

    def local(self, points: Floats) -> Floats:
        """Return points (..., 3) as x and y in the plane, and height above it."""
        return (points - self.origin) @ self.basis.T


def find_band(shape: Shape, presumed: bool = False) -> Band | None:
    """Measure a solid as a band, in its own frame. Unless it is `presumed` to be one, it must bend."""
    vertices = shape.mesh.vertices
    if not len(vertices) or shape.volume <= 0:
        return None
    axes = np.linalg.eigh(shape.inertia)[1].T[::-1]
    extents = np.ptp(vertices @ axes.T, axis=0)
    wall = 2 * shape.volume / sum(face.area for face in shape.faces)
    if not presumed and (extents.max() < _SLENDER * wall or shape.volume > _BOX_FILL * extents.prod()):
        return None
    # A belt lies square to its greatest moment of inertia, unless it is as wide as a conveyor's.
    found = [band for row in (0, 1) if (band := _band(shape, _basis(axes[row], axes[2]), presumed))]
    found = [band for band in found if band.links or presumed or band.length > _SLENDER * band.thickness]
    return max(found, key=lambda band: band.length / band.thickness, default=None)


def find_string(centres: Floats, link: Floats) -> Band | None:
    """Measure equal parts as the links of a chain, from their centres (n, 3) and one's vertices (m, 3)."""
    middle = centres.mean(axis=0)
    axes = np.linalg.eigh((centres - middle).T @ (centres - middle))[1].T
    basis = _basis(axes[0], axes[2])
    local = (centres - middle) @ basis.T
    outline = link @ basis.T
    size = 2 * float(shapely.minimum_bounding_radius(shapely.multipoints(outline[:, :2])))
    if np.ptp(local[:, 2]) > 2 * size:
        return None
    twins = pairs_within(local[:, :2], 0.1 * size)  # the two side plates
    band = _string(np.delete(local[:, :2], twins[:, 1], axis=0), middle, basis)
    # Links reach their neighbours, where the screws round a flange stand apart.
    if not band or not band.pitch or not _LINK_LENGTHS[0] < size / band.pitch < _LINK_LENGTHS[1]:
        return None
    return replace(band, width=float(np.ptp(local[:, 2]) + np.ptp(outline[:, 2])))


def section(shape: Shape, local: Floats, height: float) -> Floats:
    """Return the segments (n, 2, 2) in which a plane z = `height` cuts a mesh with vertices `local`."""
    here = shape.mesh.triangles
    there = np.roll(here, -1, axis=1)
    above = local[:, 2] > height
    cut = above[here] != above[there]
    # Both triangles at an edge must compute its point alike, or the outline would not close.
    start, end = local[np.minimum(here, there)[cut]], local[np.maximum(here, there)[cut]]
    share = (height - start[:, 2:]) / (end[:, 2:] - start[:, 2:])
    return (start + share * (end - start))[:, :2].reshape(-1, 2, 2)


def _basis(normal: Floats, x: Floats) -> Floats:
    return np.array([x, cross3(normal, x), normal])


def _band(shape: Shape, basis: Floats, presumed: bool) -> Band | None:
    local = shape.mesh.vertices @ basis.T
    low, width = float(local[:, 2].min()), float(np.ptp(local[:, 2]))
    origin = (low + width / 2) * basis[2]
    segments = section(shape, local, low + 0.4871 * width)  # clear of mesh vertices
    pieces = (
        shapely.get_parts(shapely.build_area(shapely.multilinestrings(segments))) if len(segments) else ()
    )
    if len(pieces) >= FEWEST_LINKS:  # the rollers of a chain that is one solid
        band = _string(shapely.get_coordinates(shapely.centroid(pieces)), origin, basis)
        return replace(band, width=width) if band else None
    outline = max(pieces, key=lambda piece: piece.area, default=None)
    if outline is None or outline.is_empty:
        return None
    thickness = 2 * outline.area / outline.length
    fill = shape.volume / (outline.area * width)
    is_bent = outline.convex_hull.area > 2 * outline.area
    if not presumed and not (is_bent and _EVEN_FILL[0] < fill < _EVEN_FILL[1]):
        return None
    # A frame has holes and bosses, where a belt is one strip of even thickness but for its teeth.
    if not presumed and (len(outline.interiors) > 1 or not _is_even(outline, thickness)):
        return None
    closed = any(ring.length > outline.exterior.length / 2 for ring in outline.interiors)
    dense = shapely.segmentize(outline, max(thickness / 2, outline.length / _MOST_POINTS))
    path = shapely.get_coordinates(dense.exterior) if closed else _one_side(outline.exterior, thickness)
    length = outline.exterior.length if closed else outline.length / 2 - thickness
    return Band(origin, basis, shapely.get_coordinates(dense), path, closed, length, width, thickness, fill)


def _is_even(outline: shapely.Polygon, thickness: float) -> bool:
    return bool(outline.simplify(thickness / 10).buffer(-_THICKEST * thickness / 2, quad_segs=2).is_empty)


def _one_side(ring: shapely.LinearRing, thickness: float) -> Floats:
    """Return one side of an open strip. Its ends are where the outline doubles back."""
    count = _MOST_POINTS // 4
    points = shapely.get_coordinates(
        shapely.line_interpolate_point(ring, np.arange(count) / count, normalized=True)
    )
    step = int(np.clip(6 * thickness * count / ring.length, 2, count // 8))
    chords = np.linalg.norm(np.roll(points, step, axis=0) - np.roll(points, -step, axis=0), axis=1)
    start = int(chords.argmin())
    end = count // 4 + int(np.roll(chords, -start)[count // 4 : -count // 4].argmin())
    corner = step // 3 + 1  # the samples on an end face
    return np.roll(points, -start, axis=0)[corner : end - corner + 1]


def _string(centres: Floats, origin: Floats, basis: Floats) -> Band | None:
    """Thread centres (n, 2) in order, if they follow each other evenly on no plain line or circle."""
    if len(centres) < FEWEST_LINKS:
        return None
    pitch = float(np.median(nearest(centres, centres, 2)[0][:, 1]))
    pairs = pairs_within(centres, _NEXT_LINK * pitch)
    if (np.bincount(pairs.ravel()) == 2).sum() < 0.7 * len(centres):
        return None
    path = centres[_longest_string(pairs)]
    if len(path) < FEWEST_LINKS or np.ptp(path[:, 1]) < pitch / 2 or fit_circle_2d(path)[2] < pitch / 4:
        return None
    closed = math.dist(path[0], path[-1]) < 2 * _NEXT_LINK * pitch
    path = np.vstack([path, path[:1]]) if closed else path
    length = float(np.linalg.norm(np.diff(path, axis=0), axis=1).sum())
    return Band(
        origin, basis, centres, path, closed, length, pitch, pitch / 2, None, len(path) - closed, pitch
    )


def _longest_string(pairs: Indices) -> list[int]:
    """Order the largest connected set of links, depth first from an end, given sorted (n, 2) neighbours."""
    neighbours = defaultdict(list)
    for one, other in pairs.tolist():
        neighbours[one].append(other)
        neighbours[other].append(one)
    labels = lowest_connected(int(pairs.max()) + 1, pairs)
    piece = np.flatnonzero(labels == np.bincount(labels).argmax()).tolist()
    visited: dict[int, None] = {}
    stack = [min(piece, key=lambda link: len(neighbours[link]))]
    while stack:
        if (link := stack.pop()) not in visited:
            visited[link] = None
            stack += reversed(neighbours[link])
    return list(visited)
