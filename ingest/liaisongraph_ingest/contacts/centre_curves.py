"""Describes round faces and sharp edges by their centre curves: the path of a ball that sweeps each.

A ball sweeps a cylinder or a cone along a line, and a torus along a circle; an edge is swept by a ball of no
size. Such a face touches a surface wherever its path is one radius away, so one search serves them all.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from ..geometry.grouping import rows_of
from ..geometry.surfaces import CONE, CYLINDER, TORUS, Surfaces
from ..geometry.transforms import rotate_vectors, transform_points
from ..geometry.vectors import TURN, cross, dot, norm, unit
from ..records import Floats, Indices, Shape


@dataclass(frozen=True, slots=True)
class CentreCurves:
    """Lines and arcs: for t in [0, 1] the centre is origin + t·step + cos(t·sweep)·x + sin(t·sweep)·y."""

    faces: Indices  # (n, 2) the two faces of an edge, or a round face twice
    origin: Floats
    step: Floats
    x: Floats
    y: Floats
    sweep: Any
    radii: Floats  # (n, 2) at both ends

    def __getitem__(self, rows: Any) -> CentreCurves:
        return CentreCurves(*[rows_of(getattr(self, name), rows) for name in self.__slots__])

    def moved(self, placement: Floats) -> CentreCurves:
        """Return the curves after a (4, 4) rigid transform."""
        step, x, y = (rotate_vectors(placement, vector) for vector in (self.step, self.x, self.y))
        return CentreCurves(
            self.faces, transform_points(placement, self.origin), step, x, y, self.sweep, self.radii
        )

    @property
    def length(self) -> Any:
        """The length of each curve, in mm."""
        return norm(self.step) + self.sweep * norm(self.x)

    def at(self, t: Floats) -> tuple[Floats, Floats]:
        """Return the ball's centres and radii at `t`. Rows broadcast against the last axis of `t`."""
        centres = self.origin + t[..., None] * self.step
        if self.sweep.any():
            angles = (t * self.sweep)[..., None]
            centres += np.cos(angles) * self.x + np.sin(angles) * self.y
        return centres, self.radii[..., 0] + t * (self.radii[..., 1] - self.radii[..., 0])

    def boxes(self) -> Floats:
        """Return the (n, 2, 3) AABBs of the curves."""
        points = self.at(np.linspace(0, 1, 9)[:, None])[0]
        bulge = (norm(self.x) * (1 - np.cos(self.sweep / 16)))[:, None]
        return np.stack([points.min(axis=0) - bulge, points.max(axis=0) + bulge], axis=1)


def centre_curves_of_faces(shape: Shape, surfaces: Surfaces) -> CentreCurves:
    """Return a centre curve for each face. The rows of planes and freeform faces are not used."""
    mesh, count = shape.mesh, len(shape.faces)
    faces = mesh.triangle_faces
    rows = np.flatnonzero(np.isin(surfaces.kind, (CYLINDER, CONE))[faces])
    faces = faces[rows]
    heights = dot(mesh.vertices[mesh.triangles[rows].T] - surfaces.origin[faces], surfaces.axis[faces])
    low, high = np.full(count, np.inf), np.full(count, -np.inf)
    np.minimum.at(low, faces, heights.min(axis=0))
    np.maximum.at(high, faces, heights.max(axis=0))
    lean = np.where(surfaces.kind == CONE, surfaces.slope, 0.0)[:, None]
    ends = np.where((low < high)[:, None], np.column_stack([low, high]), 0.0) / np.cos(lean) ** 2
    return CentreCurves(
        faces=np.repeat(np.arange(count)[:, None], 2, axis=1),
        origin=surfaces.origin + ends[:, :1] * surfaces.axis,
        step=np.diff(ends) * surfaces.axis,
        x=surfaces.major[:, None] * surfaces.x,
        y=surfaces.major[:, None] * surfaces.y,
        sweep=np.where(surfaces.kind == TORUS, TURN, 0.0),
        radii=surfaces.radius[:, None] + ends * np.sin(lean),
    )


def centre_curves_of_edges(shape: Shape) -> CentreCurves:
    """Return the convex edges. One that is neither straight nor circular gives a row for each chord."""
    convex = [edge for edge in shape.edges if edge.convexity == "convex"]
    arcs = [edge for edge in convex if edge.curve == "circle" and edge.radius > 0]
    chords = [
        (*edge.faces, start, end)
        for edge in convex
        if edge.curve != "circle"
        for run in [edge.vertices[[0, -1]] if edge.curve == "line" else edge.vertices]
        for start, end in pairwise(run)
    ]
    table = np.array(chords + [(*edge.faces, *edge.vertices[:2]) for edge in arcs], dtype=np.int64).reshape(
        -1, 4
    )
    starts, ends = shape.mesh.vertices[table[:, 2:].T]
    origin, step, x, y = starts.copy(), ends - starts, np.zeros_like(starts), np.zeros_like(starts)
    sweep = np.zeros(len(table))
    if arcs:
        rows = slice(len(chords), None)
        origin[rows], step[rows] = np.array([edge.centre for edge in arcs]), 0.0
        x[rows] = starts[rows] - origin[rows]
        y[rows] = cross(unit(np.array([edge.axis for edge in arcs])), x[rows])
        y[rows] *= np.sign(dot(y[rows], ends[rows] - origin[rows]))[:, None]
        sweep[rows] = [TURN if edge.closed else edge.length / edge.radius for edge in arcs]
    return CentreCurves(table[:, :2], origin, step, x, y, sweep, np.zeros((len(table), 2)))
