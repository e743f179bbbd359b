"""Finds the axis about which a shape is most nearly a solid of revolution."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..geometry.vectors import cross, dot, norm
from ..records import Floats, Shape
from ..tolerances import COS_PARALLEL_MAIN_AXES

_ROUND = ("cylinder", "cone", "torus")
_MOST_CANDIDATES = 5
_MOST_SAMPLES = 6000
_SLOPED_END = 0.95  # cosine; a flat end may slope, as on a taper washer, and no lathe cuts it so
_NORMAL_DEVIATION = (
    0.2  # how far a facet's normal may lean round the axis; covers faceting and a thread's lead
)


@dataclass(frozen=True, eq=False)
class Axis:
    """A line given by a point and a unit direction, each of shape (3,)."""

    point: Floats
    direction: Floats

    def heights(self, points: Floats) -> Floats:
        """Return the signed distance along the axis of points (..., 3), in mm."""
        return (points - self.point) @ self.direction

    def radial(self, points: Floats) -> Floats:
        """Return the perpendicular vectors (..., 3) from the axis to the points."""
        return points - self.point - np.multiply.outer(self.heights(points), self.direction)

    def radii(self, points: Floats) -> Floats:
        """Return the distance from the axis of points (..., 3), in mm."""
        return np.linalg.norm(self.radial(points), axis=-1)


class Surfaces:
    """A shape's faces and triangles as arrays."""

    def __init__(self, shape: Shape) -> None:
        faces, mesh = shape.faces, shape.mesh
        self.shape = shape
        self.kinds = np.array([face.surface.kind for face in faces])
        self.round = np.array([face.surface.kind in _ROUND for face in faces])
        self.origins = np.array([face.surface.origin for face in faces])
        self.axes = np.array([face.surface.axis for face in faces])
        self.radii = np.array([face.surface.radius for face in faces])
        self.convex = np.array([face.surface.convex for face in faces])
        self.centroids = np.array([face.centroid for face in faces])
        self.areas = np.array([face.area for face in faces])
        self.size = 2 * float(np.linalg.norm(mesh.vertices - shape.centroid, axis=1).max())
        self.corners = mesh.vertices.take(mesh.triangles, axis=0)
        self.triangle_faces = mesh.triangle_faces
        crossed = cross(self.corners[:, 1] - self.corners[:, 0], self.corners[:, 2] - self.corners[:, 0])
        self.triangle_areas = np.linalg.norm(crossed, axis=1) / 2
        self.normals = crossed / np.maximum(2 * self.triangle_areas, 1e-300)[:, None]

    def points_of(self, faces: NDArray[np.bool_]) -> Floats:
        """Return the triangle corners (n, 3) of the faces selected by a mask."""
        return self.corners[faces[self.triangle_faces]].reshape(-1, 3)

    def parallel(self, direction: Floats) -> NDArray[np.bool_]:
        """Mask the faces whose axis, or normal for a plane, is parallel to a unit direction."""
        return np.abs(self.axes @ direction) > COS_PARALLEL_MAIN_AXES

    def coaxial(self, axis: Axis) -> NDArray[np.bool_]:
        """Mask the cylinders, cones, tori and spheres that are centred on an axis."""
        on_axis = axis.radii(self.origins) < 1e-3 * self.size
        round_along = self.round & self.parallel(axis.direction)
        return on_axis & (round_along | (self.kinds == "sphere"))

    def ends(self, axis: Axis, step: int = 1) -> NDArray[np.bool_]:
        """Mask, of every `step`th triangle, those on end faces."""
        least = np.where(self.kinds == "plane", _SLOPED_END, COS_PARALLEL_MAIN_AXES)
        return np.abs(self.normals[::step] @ axis.direction) > least[self.triangle_faces[::step]]

    def turned(self, axis: Axis, ends: NDArray[np.bool_], step: int = 1) -> NDArray[np.bool_]:
        """Mask, of every `step`th triangle, those on surfaces of revolution other than the `ends`."""
        faces = self.triangle_faces[::step]
        turned = self.coaxial(axis)[faces] & ~ends
        # The middle of a flat side faces away from the axis as a cylinder does; its corners do not.
        flat, undecided = (self.kinds == "plane")[faces], ~(turned | ends)
        rows = np.flatnonzero(undecided & ~flat)
        corners = self.corners.take(rows * step, axis=0)
        middles = (corners[:, 0] + corners[:, 1] + corners[:, 2]) / 3
        turned[rows] = _is_square_to_hoop(axis, middles, self.normals.take(rows * step, axis=0))
        rows = np.flatnonzero(undecided & flat)
        for corner in range(3):
            rows = rows[
                _is_square_to_hoop(axis, self.corners[rows * step, corner], self.normals[rows * step])
            ]
        turned[rows] = True
        return turned


def _is_square_to_hoop(axis: Axis, points: Floats, normals: Floats) -> NDArray[np.bool_]:
    """Tell which (n, 3) normals hardly lean round the axis at their points."""
    radial = axis.radial(points)
    return np.asarray(np.abs(dot(cross(axis.direction, radial), normals)) < _NORMAL_DEVIATION * norm(radial))


def main_axis(surfaces: Surfaces, is_hexagonal: Callable[[Axis], bool]) -> Axis:
    """Choose the candidate axis about which most of the surface is a surface of revolution."""
    step = 1 + len(surfaces.corners) // _MOST_SAMPLES
    areas = surfaces.triangle_areas[::step]

    def score(turned: NDArray[np.bool_], ends: NDArray[np.bool_], exact: float) -> float:
        # End faces fit any axis of their direction, so they count for less.
        return round(float((areas[turned].sum() + 0.4 * areas[ends].sum()) / areas.sum() + 0.5 * exact), 4)

    candidates = _candidates(surfaces)
    # A faceted nut is no more turned about one axis than another.
    if not surfaces.round.any():
        candidates = [axis for axis in candidates if is_hexagonal(axis)] or candidates
    best, highest = candidates[0], -1.0
    for axis in candidates:
        ends, exact = (
            surfaces.ends(axis, step),
            surfaces.areas[surfaces.coaxial(axis)].sum() / surfaces.areas.sum(),
        )
        may_win = score(~ends, ends, exact) > highest  # if all its sides were turned
        if may_win and (found := score(surfaces.turned(axis, ends, step), ends, exact)) > highest:
            best, highest = axis, found
    return best


def symmetry(surfaces: Surfaces, axis: Axis, flats: NDArray[np.bool_]) -> float:
    """Return the share of the side surface that is a surface of revolution or one of the `flats`."""
    ends = surfaces.ends(axis)
    sides = surfaces.triangle_areas[~ends].sum()
    regular = surfaces.turned(axis, ends) | flats[surfaces.triangle_faces]
    return float(surfaces.triangle_areas[regular].sum() / sides) if sides else 0.0


def _candidates(surfaces: Surfaces) -> list[Axis]:
    """List the axes of the largest round faces, then the principal axes of inertia."""
    found: list[Axis] = []
    left = np.where(surfaces.round, surfaces.areas, 0.0)
    while len(found) < _MOST_CANDIDATES and left.max() > 0:
        face = int(left.argmax())
        found.append(Axis(surfaces.origins[face], surfaces.axes[face]))
        left[surfaces.coaxial(found[-1])] = left[face] = 0.0
    # A bent sheet is round about an axis far outside it.
    found = [axis for axis in found if axis.radii(surfaces.shape.centroid) < surfaces.size / 2]
    principal = np.linalg.eigh(surfaces.shape.inertia)[1].T
    return found + [Axis(surfaces.shape.centroid, direction) for direction in principal]
