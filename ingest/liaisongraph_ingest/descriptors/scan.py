"""Samples a shape with radial rays from its axis: a row per slice, a column per direction."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..geometry.vectors import cross3, dot
from ..records import Floats, Indices
from ..tolerances import COS_PARALLEL_MAIN_AXES
from .axis import Axis, Surfaces

RAYS = 180
STEP = 2 * np.pi / RAYS
_UNTURNS = np.exp(-1j * STEP * np.arange(-RAYS, RAYS + 1))  # rotate each ray onto the real axis
_SLICES = 48
_MOST_STEPS = 32
_RAY_OFFSET = 0.0123  # keeps rays off the edges that designers draw at round angles


@dataclass(frozen=True, eq=False)
class Scan:
    """The radii (mm) at which radial rays enter and leave a shape, for n slices along its axis."""

    axis: Axis  # its point is at height 0
    directions: Floats  # (RAYS, 3)
    heights: Floats  # (n + 1,)
    outer: Floats  # (n, RAYS) radius of the last crossing; 0 where the ray meets nothing
    inner: Floats  # (n, RAYS) radius where material begins; infinite where the ray meets nothing
    filled: Floats  # (n, RAYS) length of the ray that is in material
    crest: Floats  # (n,) greatest radius anywhere in the slice

    @property
    def length(self) -> float:
        """Return the shape's length along the axis."""
        return float(self.heights[-1])

    @cached_property
    def widths(self) -> Floats:
        """Return the thickness (n,) of each slice."""
        return np.diff(self.heights)

    @cached_property
    def middles(self) -> Floats:
        """Return the height (n,) of the middle of each slice."""
        return self.heights[:-1] + self.widths / 2

    @cached_property
    def hit(self) -> NDArray[np.bool_]:
        """Mask (n, RAYS) the rays that meet material."""
        return self.outer > 0

    @cached_property
    def hollow(self) -> NDArray[np.bool_]:
        """Mask (n,) the slices in which the axis lies outside the material."""
        return (self.inner == 0).mean(axis=1) < 0.5

    @cached_property
    def clear(self) -> Floats:
        """Return the radius (n,) of the largest empty circle on the axis in each slice."""
        nearest = np.where(self.inner > 0, self.inner, np.inf).min(axis=1)
        return np.where(self.hollow & np.isfinite(nearest), nearest, 0.0)

    def flipped(self) -> Scan:
        """Return the same scan, seen from the other end."""
        axis = Axis(self.axis.point + self.length * self.axis.direction, -self.axis.direction)
        rows = (self.outer[::-1], self.inner[::-1], self.filled[::-1], self.crest[::-1])
        return Scan(axis, self.directions, self.length - self.heights[::-1], *rows)


def scan(surfaces: Surfaces, axis: Axis) -> Scan:
    """Slice the shape's mesh along an axis, and intersect each slice with radial rays."""
    vertices = surfaces.shape.mesh.vertices
    axis = Axis(axis.point + axis.heights(vertices).min() * axis.direction, axis.direction)
    radial = axis.radial(vertices)
    radii, levels = np.linalg.norm(radial, axis=1), axis.heights(vertices)
    first = radial[radii.argmax()] / radii.max()
    second = cross3(axis.direction, first)
    first, second = (np.cos(t) * first + np.sin(t) * second for t in (_RAY_OFFSET, _RAY_OFFSET + np.pi / 2))
    angles = np.arange(RAYS) * STEP
    directions = np.outer(np.cos(angles), first) + np.outer(np.sin(angles), second)
    heights = _slice_bounds(surfaces, axis, float(levels.max()))
    middles = (heights[:-1] + heights[1:]) / 2

    local = (surfaces.corners - axis.point) @ np.array([first, second, axis.direction]).T
    triangle, row, one, other = _cut(local, middles)
    crest = np.zeros(len(middles))
    np.maximum.at(crest, row, np.maximum(np.abs(one), np.abs(other)))
    slab = np.clip(np.searchsorted(heights, levels) - 1, 0, len(middles) - 1)
    inside = np.abs(levels - middles[slab]) < 0.49 * np.diff(heights)[slab]
    np.maximum.at(crest, slab[inside], radii[inside])
    _raise_to_ridges(crest, heights, levels[~inside], radii[~inside])

    segment, column, reach = _cross(one, other)
    triangle, row = triangle[segment], row[segment]
    reach = _on_true_surface(surfaces, axis, surfaces.triangle_faces[triangle], middles[row], reach)
    leaving = np.sign(dot(surfaces.normals.take(triangle, axis=0), directions.take(column, axis=0)))
    cell, size = row * RAYS + column, len(middles) * RAYS
    outer, inner = np.zeros(size), np.full(size, np.inf)
    np.maximum.at(outer, cell, reach)
    np.minimum.at(inner, cell, reach)
    inner[np.bincount(cell, leaving, size) > 0] = 0.0  # left more often than entered: it began in material
    filled = np.bincount(cell, leaving * reach, size).astype(float)
    farthest, nearest, solid = (values.reshape(-1, RAYS) for values in (outer, inner, filled))
    return Scan(axis, directions, heights, farthest, nearest, solid, np.maximum(crest, farthest.max(axis=1)))


def weighted_mode(values: Floats, weights: Floats, spread: float = 0.015) -> tuple[float, float]:
    """Return the value that has most weight within a relative `spread` of it, and that weight."""
    near = np.abs(values[:, None] - values) <= spread * values[:, None]
    support = near @ weights
    members = np.flatnonzero(near[support.argmax()])
    members = members[np.argsort(values[members])]
    median = members[np.searchsorted(np.cumsum(weights[members]), support.max() / 2)]
    return float(values[median]), float(support.max())


def fill_valleys(values: Floats, middles: Floats, span: float) -> Floats:
    """Fill every valley narrower than `span` (morphological closing), so a thread reads as its crests."""
    near = np.abs(middles[:, None] - middles) <= span / 2
    raised = np.where(near, values, -np.inf).max(axis=1)
    between = np.minimum(np.maximum.accumulate(values), np.maximum.accumulate(values[::-1])[::-1])
    return np.minimum(np.where(near, raised, np.inf).min(axis=1), between)


def dominant_harmonic(radii: Floats) -> tuple[int, float]:
    """Return the strongest Fourier order (two or more) of an outline's radii, and its relative amplitude."""
    spectrum = np.abs(np.fft.rfft(radii))
    order = 2 + int(spectrum[2:].argmax())
    return order, float(2 * spectrum[order] / spectrum[0]) if spectrum[0] else 0.0


def runs(flags: NDArray[np.bool_]) -> list[tuple[int, int]]:
    """List the first index, and the one past the last, of each run of true values."""
    edges = np.flatnonzero(np.diff(np.concatenate([[0], flags.astype(int), [0]]))).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def arcs(flags: NDArray[np.bool_]) -> list[int]:
    """List the lengths of the runs of true values in a circular array."""
    return [end - start for start, end in runs(np.roll(flags, -int(flags.argmin())))]


def _slice_bounds(surfaces: Surfaces, axis: Axis, length: float) -> Floats:
    """Even slices, but with a bound at every step, so that the heights of heads come out exact."""
    ends = np.flatnonzero((surfaces.kinds == "plane") & surfaces.parallel(axis.direction))
    steps = list(axis.heights(surfaces.origins[ends[np.argsort(-surfaces.areas[ends])[:_MOST_STEPS]]]))
    circles = {
        round(float(axis.heights(edge.centre)), 7)
        for edge in surfaces.shape.edges
        if edge.centre is not None
        and edge.axis is not None
        and abs(edge.axis @ axis.direction) > COS_PARALLEL_MAIN_AXES
    }
    if len(circles) <= _MOST_STEPS:
        steps += circles
    least, bounds = 1e-3 * length, [0.0]
    for step in [*sorted(step for step in steps if step < length - least), length]:
        if step - bounds[-1] > least:
            count = max(3, int(np.ceil((step - bounds[-1]) / length * _SLICES - 1e-3)))
            bounds += list(np.linspace(bounds[-1], step, count + 1)[1:])
    return np.array(bounds)


def _raise_to_ridges(crest: Floats, heights: Floats, levels: Floats, radii: Floats) -> None:
    """Count a ridge that lies on the boundary between two similar slices in the crest of both."""
    after = np.clip(np.searchsorted((heights[:-1] + heights[1:]) / 2, levels), 1, len(crest) - 1)
    before = after - 1
    ridge = radii > np.maximum(crest[before], crest[after])
    ridge &= (radii < 1.25 * np.minimum(crest[before], crest[after])) & (levels > heights[1] / 2)
    ridge &= levels < (heights[-2] + heights[-1]) / 2
    for rows in (before, after):
        np.maximum.at(crest, rows[ridge], radii[ridge])


def _spread(first: Indices, past: Indices) -> tuple[Indices, Indices]:
    """Every pair (i, j) with first[i] <= j < past[i]."""
    counts = np.maximum(past - first, 0)
    owner = np.repeat(np.arange(len(first)), counts)
    return owner, np.arange(len(owner)) - np.repeat(np.cumsum(counts) - counts - first, counts)


def _cut(
    corners: Floats, levels: Floats
) -> tuple[Indices, Indices, NDArray[np.complex128], NDArray[np.complex128]]:
    """Where triangles cross levels: the triangle, the level, and the segment's ends as x + iy."""
    by_height = np.argsort(corners[:, :, 2], axis=1) + 3 * np.arange(len(corners))[:, None]
    x, y, z = np.ascontiguousarray(corners.reshape(-1, 3).T)
    triangle, row = _spread(*(np.searchsorted(levels, z[by_height[:, end]]) for end in (0, 2)))
    low, middle, high = (column[triangle] for column in by_height.T)
    level = levels[row]
    below = level < z[middle]

    def along(start: Indices, end: Indices) -> NDArray[np.complex128]:
        share = (level - z[start]) / (z[end] - z[start])
        real, imaginary = (values[start] + share * (values[end] - values[start]) for values in (x, y))
        return np.asarray(real + 1j * imaginary, dtype=np.complex128)

    return triangle, row, along(low, high), along(np.where(below, low, middle), np.where(below, middle, high))


def _cross(one: NDArray[np.complex128], other: NDArray[np.complex128]) -> tuple[Indices, Indices, Floats]:
    """Where segments cross rays: the segment, the ray, and the distance from the axis."""
    start = np.angle(one)
    end = start + np.angle(other * one.conj())
    first, past = (np.ceil(pick(start, end) / STEP).astype(np.int64) for pick in (np.minimum, np.maximum))
    segment, ray = _spread(first, past)
    one, other = one[segment], other[segment]
    slant = (_UNTURNS[ray + RAYS] * (other - one)).imag
    reach = np.divide((one.conj() * other).imag, slant, out=np.abs(one), where=slant != 0)
    return segment, ray % RAYS, np.clip(reach, 1e-12, np.maximum(np.abs(one), np.abs(other)))


def _on_true_surface(surfaces: Surfaces, axis: Axis, faces: Indices, levels: Floats, reach: Floats) -> Floats:
    """Replace radii measured on facets with the exact radii of coaxial cylinders and cones."""
    coaxial = surfaces.coaxial(axis)
    slopes = np.tan([face.surface.half_angle for face in surfaces.shape.faces])
    on_cone = np.abs(levels - axis.heights(surfaces.origins)[faces]) * slopes[faces]
    reach = np.where((coaxial & (surfaces.kinds == "cone"))[faces], on_cone, reach)
    return np.where((coaxial & (surfaces.kinds == "cylinder"))[faces], surfaces.radii[faces], reach)
