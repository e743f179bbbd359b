"""A shape's mesh, drawn in until it lies wholly inside the true solid.

The facets of a bore cut across the hole, so a shaft that fits exactly would seem to cut into them.
Cores do not: where two cores cross, the true parts overlap.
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

_SKIN = 0.05  # of the gap tolerance: parts faces that coincide
_SINGLE_PRECISION = 2e-6  # of the shape's size: the least that Embree can tell apart
_REFUSAL = getattr(manifold3d, "ManifoldError", RuntimeError)  # before version 4, an empty solid instead
_ROUNDS = 4
_MANY_SEGMENTS = 10_000
_SAFETY = 1.15  # on the measured stray, whose worst point may lie between the samples
_MEAN_STRAY = 0.5  # of the worst, over a face's triangles


class InsetMesh:
    def __init__(self, body: Body) -> None:
        self.body = body
        self.triangles = body.mesh.triangles
        self.skin = max(_SKIN * body.gap, _SINGLE_PRECISION * body.size)
        self.vertices = body.mesh.vertices - self._retreat()

    @cached_property
    def target(self) -> Target:
        return Target(self.vertices, self.triangles)

    @cached_property
    def solid(self) -> manifold3d.Manifold | None:
        """None where the mesh is not closed."""
        mesh = manifold3d.Mesh64(np.ascontiguousarray(self.vertices), self.triangles.astype(np.uint64))
        try:
            solid = manifold3d.Manifold(mesh)
        except _REFUSAL:
            return None
        return None if solid.is_empty() else solid

    @cached_property
    def heart(self) -> Floats:
        """(1, 3): a point well inside, halfway through the material under the largest triangle."""
        row = int(self.body.triangle_areas.argmax())
        inwards = -unit(self.body.triangle_normals[[row]])
        start = self.vertices[self.triangles[row]].mean(axis=0) + self.skin * inwards
        struck, distance = self.target.cast(start, inwards)
        return start + inwards * (distance[0] / 2 if struck[0] >= 0 else 0.0)

    @cached_property
    def face_boxes(self) -> Floats:
        return self.body.bounds_of_faces(self.vertices)

    @cached_property
    def box(self) -> Floats:
        return boxes.hull(self.face_boxes)

    def depths(self, faces: Indices, points: Floats) -> Floats:
        """How far points of the core lie under their faces' true surfaces."""
        surfaces, (sunk, proud) = self.body.surfaces[faces], self.body.strays[faces].T
        drawn_in = self.skin + _SAFETY * proud
        likely = drawn_in + _MEAN_STRAY * (sunk - proud)
        exact = np.clip(-surfaces.distance(points), 0, 2 * (drawn_in + sunk))
        return np.where(surfaces.kind == FREEFORM, likely, exact)

    def segments_near(self, faces: Indices, window: Floats) -> Indices:
        """(2, n): the two vertices of the faces' mesh edges that may reach into a box."""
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
        a, b = self.vertices[ends[:, once]]
        index = boxes.BoxIndex(np.stack([np.minimum(a, b), np.maximum(a, b)], axis=1))
        starts = np.searchsorted(once, 3 * self.body.mesh.face_starts)
        return ends[:, once], self.body.triangle_faces[once // 3], starts, index

    def _retreat(self) -> Floats:
        """Moves each vertex back from its triangles, always from the one that it has cleared least."""
        body = self.body
        normals = body.triangle_normals
        sound = np.flatnonzero(
            body.triangle_areas > 1e-12 * body.size**2
        )  # a needle has no normal to speak of
        order = np.argsort(self.triangles[sound].ravel(), kind="stable")
        vertices, rows = self.triangles[sound].ravel()[order], sound[order // 3]
        normals = unit(normals)[rows]
        wanted = (self.skin + _SAFETY * body.strays[:, 1])[body.triangle_faces[rows]]
        moves, lacking = np.zeros_like(body.mesh.vertices), wanted
        for _ in range(_ROUNDS):
            short = np.flatnonzero(lacking > 0.1 * wanted)
            worst = np.zeros(len(moves))
            np.maximum.at(worst, vertices[short], lacking[short])
            chosen = short[lacking[short] == worst[vertices[short]]]
            moves[vertices[chosen]] += lacking[chosen, None] * normals[chosen]
            unsettled = worst[vertices] > 0
            vertices, normals, wanted = vertices[unsettled], normals[unsettled], wanted[unsettled]
            lacking = wanted - dot(moves[vertices], normals)
        return moves
