"""Groups cylinders, cones and tori by their common axis, with each face's axial and radial extent."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..geometry.grouping import component_labels
from ..geometry.neighbours import pairs_within
from ..geometry.vectors import any_perpendicular3, cross3, dot, norm3, reject3
from ..records import Floats
from ..tolerances import COS_PARALLEL_FACES
from .face_graph import FaceGraph

_SAME_DIRECTION = 1e-3  # radians


class Extent(NamedTuple):
    """The axial and radial range of a face about an axis, in mm."""

    low: float  # along the axis
    high: float
    inner: float  # from the axis
    outer: float


@dataclass(frozen=True, eq=False)
class CoaxialGroup:
    """An axis, and the faces that are surfaces of revolution about it."""

    origin: Floats
    axis: Floats
    extents: dict[int, Extent]  # by face

    def at(self, height: float) -> Floats:
        """Return the point on the axis at a height."""
        return self.origin + height * self.axis

    def height(self, point: Floats) -> float:
        """Return a point's signed distance along the axis."""
        return float((point - self.origin) @ self.axis)

    def distance(self, point: Floats) -> float:
        """Return a point's distance from the axis."""
        return norm3(reject3(point - self.origin, self.axis))

    def polar(self, points: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the height, radius and angle (radians) of points (n, 3)."""
        u = any_perpendicular3(self.axis)
        x, y, z = np.array([u, cross3(self.axis, u), self.axis]) @ (points - self.origin).T
        return z, np.hypot(x, y), np.arctan2(y, x)

    def measure(self, points: Floats) -> Extent:
        """Return the axial and radial range of points (n, 3)."""
        heights, radii, _ = self.polar(points)
        return Extent(float(heights.min()), float(heights.max()), float(radii.min()), float(radii.max()))

    def is_perpendicular(self, body: FaceGraph, face: int) -> bool:
        """Say whether a face is a plane perpendicular to the axis."""
        return abs(body.normals[face] @ self.axis) > COS_PARALLEL_FACES

    def is_coaxial_arc(self, body: FaceGraph, row: int) -> bool:
        """Say whether an edge is a circular arc about the axis."""
        edge = body.edges[row]
        if edge.centre is None or edge.axis is None or abs(edge.axis @ self.axis) < COS_PARALLEL_FACES:
            return False
        return self.distance(edge.centre) < 3 * body.tolerance

    def coverage(self, body: FaceGraph, faces: Iterable[int]) -> float:
        """Return how many degrees of a full turn the faces cover between them."""
        faces = list(faces)
        for border in body.borders[faces[0]]:
            if body.chords[border.edge] == 0 and self.is_coaxial_arc(body, border.edge):
                return 360.0
        angles = self.polar(body.points(faces))[2].reshape(-1, 3)
        turns = (angles - angles[:, :1] + math.pi) % math.tau - math.pi
        starts = (angles[:, 0] + turns.min(axis=1)) % math.tau
        order = starts.argsort()
        starts, ends = starts[order], (starts + np.ptp(turns, axis=1))[order]
        reached = np.maximum.accumulate(np.concatenate([[ends.max() - math.tau], ends[:-1]]))
        return 360.0 - math.degrees(np.maximum(starts - reached, 0).sum())


def find_coaxial_groups(body: FaceGraph) -> list[CoaxialGroup]:
    """Group a shape's cylinders, cones and tori by axis."""
    mesh = body.shape.mesh
    counts = np.diff(mesh.face_starts)
    faces = np.array([face for face in body.of_kind("cylinder", "cone", "torus") if counts[face]], int)
    if not len(faces):
        return []
    axes = np.array([body.surfaces[face].axis for face in faces])
    origins = np.array([body.surfaces[face].origin for face in faces])
    feet = origins + dot(body.shape.centroid - origins, axes)[:, None] * axes
    either_way = (axes[:, :, None] * axes[:, None, :]).reshape(-1, 9)
    keys = np.hstack([feet / body.tolerance, either_way / _SAME_DIRECTION])
    # Exact repeats are dropped first: n faces on one axis would give n² pairs.
    _, first, inverse = np.unique(np.round(keys * 8), axis=0, return_index=True, return_inverse=True)
    labels = component_labels(len(first), pairs_within(keys[first], 1.0))[inverse.ravel()]

    members: dict[int, list[int]] = defaultdict(list)
    for row, label in enumerate(labels.tolist()):
        members[label].append(row)
    leaders = np.empty(len(faces), int)
    for rows in members.values():
        leaders[rows] = max(rows, key=lambda row: body.areas[faces[row]])

    owner = np.repeat(leaders, 3 * counts[faces])
    offsets = body.points(faces.tolist()) - feet[owner]
    heights = dot(offsets, axes[owner])
    radii = np.linalg.norm(offsets - heights[:, None] * axes[owner], axis=1)
    starts = 3 * (np.cumsum(counts[faces]) - counts[faces])
    limits = [
        pick.reduceat(values, starts) for values in (heights, radii) for pick in (np.minimum, np.maximum)
    ]
    extents = [Extent(*row) for row in np.array(limits).T.tolist()]
    return [
        CoaxialGroup(
            feet[leaders[rows[0]]], axes[leaders[rows[0]]], {int(faces[r]): extents[r] for r in rows}
        )
        for rows in members.values()
    ]
