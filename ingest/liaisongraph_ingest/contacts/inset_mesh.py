"""Offsets a shape's mesh inwards until it lies wholly inside the true solid.

The facets of a bore cut across the hole, so a shaft that fits exactly would seem to overlap them.
Inset meshes have no such error: where two of them intersect, the true parts overlap.
"""

from __future__ import annotations

from functools import cached_property

import manifold3d
import numpy as np

from ..geometry import boxes
from ..geometry.grouping import concatenated_ranges
from ..geometry.rays import Target
from ..geometry.surfaces import FREEFORM
from ..geometry.vectors import dot, unit
from ..records import Floats, Indices
from .body import Body

_SKIN = 0.05  # of the gap tolerance: the least offset, which separates coincident faces
_SINGLE_PRECISION = 2e-6  # of the shape's size: the least that Embree can tell apart
_REFUSAL = getattr(manifold3d, "ManifoldError", RuntimeError)  # before version 4, an empty solid instead
_ROUNDS = 4
_MANY_SEGMENTS = 10_000
_SAFETY = 1.15  # factor on the measured chordal deviation, whose worst point may lie between the samples
_MEAN_DEVIATION = 0.5  # mean chordal deviation as a share of the worst, over a face's triangles


class InsetMesh:
    """A body's mesh, offset inwards by its chordal deviation and a thin skin, in the shape's frame."""

    def __init__(self, body: Body) -> None:
        self.body = body
        self.triangles = body.mesh.triangles
        self.skin = max(_SKIN * body.gap, _SINGLE_PRECISION * body.size)
        self.vertices = body.mesh.vertices - self._inward_offsets()

    @cached_property
    def target(self) -> Target:
        """The mesh, prepared for ray casting."""
        return Target(self.vertices, self.triangles)

    @cached_property
    def solid(self) -> manifold3d.Manifold | None:
        """The mesh as a solid for boolean operations, or None if it is not closed."""
        mesh = manifold3d.Mesh64(np.ascontiguousarray(self.vertices), self.triangles.astype(np.uint64))
        try:
            solid = manifold3d.Manifold(mesh)
        except _REFUSAL:
            return None
        return None if solid.is_empty() else solid

    @cached_property
    def interior_point(self) -> Floats:
        """A point well inside, as (1, 3): halfway through the material under the largest triangle."""
        row = int(self.body.triangle_areas.argmax())
        inwards = -unit(self.body.triangle_normals[[row]])
        start = self.vertices[self.triangles[row]].mean(axis=0) + self.skin * inwards
        struck, distance = self.target.cast(start, inwards)
        return start + inwards * (distance[0] / 2 if struck[0] >= 0 else 0.0)

    @cached_property
    def face_boxes(self) -> Floats:
        """The axis-aligned bounding box (AABB) of each face, as (faces, 2, 3)."""
        return self.body.bounds_of_faces(self.vertices)

    @cached_property
    def box(self) -> Floats:
        """The AABB of the whole mesh, as (2, 3)."""
        return boxes.hull(self.face_boxes)

    def depths(self, faces: Indices, points: Floats) -> Floats:
        """Return how far (n, 3) points of the mesh lie under the true surfaces of their (n,) faces, in mm."""
        surfaces, (below, above) = self.body.surfaces[faces], self.body.strays[faces].T
        offset = self.skin + _SAFETY * above
        likely = offset + _MEAN_DEVIATION * (below - above)
        exact = np.clip(-surfaces.distance(points), 0, 2 * (offset + below))
        return np.where(surfaces.kind == FREEFORM, likely, exact)

    def segments_near(self, faces: Indices, window: Floats) -> Indices:
        """Return the (2, n) end vertices of the faces' mesh edges that may reach into the AABB `window`."""
        segments, owners, starts, index = self._segments
        if (starts[faces + 1] - starts[faces]).sum() > _MANY_SEGMENTS:
            rows = index.near(window)
            rows = rows[np.isin(owners[rows], faces, kind="table")]
        else:
            rows = concatenated_ranges(starts[faces], starts[faces + 1])
            rows = rows[boxes.meet(index.boxes.take(rows, axis=0), window)]
        return segments.take(rows, axis=1)

    @cached_property
    def _segments(self) -> tuple[Indices, Indices, Indices, boxes.BoxIndex]:
        """The edges' (2, n) vertices, their faces, the first edge of each face, and their boxes."""
        ends = np.array([self.triangles.ravel(), np.roll(self.triangles, 1, axis=1).ravel()])
        once = np.flatnonzero(ends[0] < ends[1])  # a closed mesh has each edge in both directions
        a, b = self.vertices.take(ends[:, once], axis=0)
        index = boxes.BoxIndex(np.stack([np.minimum(a, b), np.maximum(a, b)], axis=1))
        starts = np.searchsorted(once, 3 * self.body.mesh.face_starts)
        return ends[:, once], self.body.triangle_faces[once // 3], starts, index

    def _inward_offsets(self) -> Floats:
        """Return the (n, 3) offsets that move each vertex back from all its triangles, the worst first."""
        body = self.body
        normals = body.triangle_normals
        sound = np.flatnonzero(
            body.triangle_areas > 1e-12 * body.size**2
        )  # a degenerate triangle has no reliable normal
        order = np.argsort(self.triangles[sound].ravel(), kind="stable")
        vertices, rows = self.triangles[sound].ravel()[order], sound[order // 3]
        normals = unit(normals).take(rows, axis=0)
        wanted = (self.skin + _SAFETY * body.strays[:, 1])[body.triangle_faces[rows]]
        moves, lacking = np.zeros_like(body.mesh.vertices), wanted
        for _ in range(_ROUNDS):
            short = np.flatnonzero(lacking > 0.1 * wanted)
            worst = np.zeros(len(moves))
            np.maximum.at(worst, vertices[short], lacking[short])
            chosen = short[lacking[short] == worst[vertices[short]]]
            chosen = chosen[np.diff(vertices[chosen], append=-1) != 0]  # one for each vertex
            moves[vertices[chosen]] += lacking[chosen, None] * normals.take(chosen, axis=0)
            left = np.flatnonzero(worst[vertices] > 0)
            vertices, normals, wanted = vertices[left], normals.take(left, axis=0), wanted[left]
            lacking = wanted - dot(moves.take(vertices, axis=0), normals)
        return moves
