"""The data that the contact search derives from one distinct shape, each computed on first use."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property

import numpy as np

from ..geometry import boxes
from ..geometry.rays import Target
from ..geometry.surfaces import FREEFORM, PLANE, SPHERE, Surfaces
from ..geometry.vectors import Flags, cross, dot, norm, unit
from ..records import Floats, Indices, Shape
from ..tolerances import Tolerances
from .centre_curves import CentreCurves, centre_curves_of_edges, centre_curves_of_faces
from .charts import Chart, chart_of, coordinates
from .samples import running_total

_UNDERSTATEMENT = 1.5  # the kernel samples its deflection, and can miss the worst by a third
_EXTRUDED = 0.03  # radians by which the mesh normals of an extruded face lean along it
_FILLET_BEND = np.radians(135)  # a fillet turns through less than this; the end of a slot, through more


class Body:
    """One shape's surfaces, boxes, charts and ray-casting structures, in the shape's own frame."""

    def __init__(self, shape: Shape, tolerances: Tolerances) -> None:
        self.shape, self.mesh, self.tolerances = shape, shape.mesh, tolerances
        self.surfaces = Surfaces.of([face.surface for face in shape.faces])
        self.areas = np.array([face.area for face in shape.faces])
        self.centroids = np.array([face.centroid for face in shape.faces])
        self.triangle_faces = shape.mesh.triangle_faces
        # The diagonal of the block that has the same inertia: the same in any orientation.
        self.size = float(np.sqrt(6 * abs(np.trace(shape.inertia)) / max(abs(shape.volume), 1e-30)))
        self.gap = tolerances.gap_for(self.size)
        self._charts: dict[int, Chart] = {}
        self._tangent_neighbours: dict[int, set[int]] = {}
        self._spheres: dict[int, Target] = {}

    @cached_property
    def box(self) -> Floats:
        """The (2, 3) AABB of the shape, enlarged by the gap tolerance."""
        return boxes.hull(self.face_boxes)

    @cached_property
    def face_boxes(self) -> Floats:
        """The (faces, 2, 3) AABBs of the exact faces, enlarged by the gap tolerance."""
        bulge = self.sags.copy()
        if self.shape.edges:  # a flat face's rim bulges as much as the curved face beyond it
            sides = np.array([edge.faces for edge in self.shape.edges])
            np.maximum.at(bulge, sides, self.sags[sides[:, ::-1]])
        return boxes.grown(self.bounds_of_faces(self.mesh.vertices), bulge + self.gap)

    @cached_property
    def face_index(self) -> boxes.BoxIndex:
        """An index of the face boxes, with flat faces extended by the clearance of a sliding fit."""
        reach = (self.surfaces.kind == PLANE) * self.tolerances.clearance_for(self.size) / 2
        return boxes.BoxIndex(
            self.face_boxes + reach[:, None, None] * np.abs(self.surfaces.axis)[:, None] * [[-1], [1]]
        )

    def bounds_of_faces(self, vertices: Floats) -> Floats:
        """Return the (faces, 2, 3) AABBs of the faces' triangles, given the mesh's (n, 3) vertices."""
        corners = vertices.take(self.mesh.triangles.ravel(), axis=0)
        found = np.stack([self.centroids, self.centroids], axis=1)
        starts = 3 * self.mesh.face_starts[:-1][self._meshed]
        found[self._meshed, 0] = np.minimum.reduceat(corners, starts)
        found[self._meshed, 1] = np.maximum.reduceat(corners, starts)
        return found

    @cached_property
    def triangle_normals(self) -> Floats:
        """The (t, 3) outward normals, each as long as its triangle's area."""
        a, b, c = self.mesh.vertices.take(self.mesh.triangles.T, axis=0)
        return cross(b - a, c - a) / 2

    @cached_property
    def triangle_areas(self) -> Floats:
        """The (t,) areas of the triangles, in mm²."""
        return norm(self.triangle_normals)

    @cached_property
    def area_before(self) -> Floats:
        """The (t + 1,) cumulative areas of the triangles."""
        return running_total(self.triangle_areas)

    @cached_property
    def strays(self) -> Floats:
        """The (faces, 2) chordal deviations: how far each face's mesh lies inside, and outside, the solid."""
        kinds = self.surfaces.kind[self.triangle_faces]
        rows = np.flatnonzero((kinds != PLANE) & (kinds != FREEFORM))
        faces = self.triangle_faces[rows]
        a, b, c = self.mesh.vertices.take(self.mesh.triangles[rows].T, axis=0)
        errors = self.surfaces[faces].distance(
            np.stack([(a + b) / 2, (b + c) / 2, (c + a) / 2, (a + b + c) / 3])
        )
        found = np.zeros((len(self.areas), 2))
        np.maximum.at(found[:, 0], faces, -errors.min(axis=0))
        np.maximum.at(found[:, 1], faces, errors.max(axis=0))
        if (kinds == FREEFORM).any():
            rows = np.flatnonzero(kinds == FREEFORM)
            np.maximum.at(found, self.triangle_faces[rows], self._freeform_deviations(rows))
        return found

    @cached_property
    def corner_normals(self) -> Floats:
        """The (t, 3, 3) unit normals at the triangles' corners, smoothed over each freeform face."""
        found = np.repeat(unit(self.triangle_normals)[:, None], 3, axis=1)
        rows = np.flatnonzero(self.surfaces.kind[self.triangle_faces] == FREEFORM)
        triangles = self.mesh.triangles[rows]
        corners = self.mesh.vertices[triangles]
        sides = unit(np.roll(corners, -1, axis=1) - corners)
        angles = np.arccos(np.clip(-dot(sides, np.roll(sides, 1, axis=1)), -1, 1))
        keys = self.triangle_faces[rows, None] * len(self.mesh.vertices) + triangles
        groups = np.unique(keys.ravel(), return_inverse=True)[1]
        weighted = (found[rows] * angles[..., None]).reshape(-1, 3)
        sums = np.column_stack([np.bincount(groups, weighted[:, k]) for k in range(3)])
        found[rows] = unit(sums.astype(float))[groups].reshape(-1, 3, 3)
        return found

    @cached_property
    def sags(self) -> Floats:
        """The (faces,) greatest chordal deviation of each face, in mm."""
        return self.strays.max(axis=1)

    @cached_property
    def extruded(self) -> Flags:
        """For each face, whether it is freeform and straight along one direction, as an oval bar's is."""
        rows = np.flatnonzero(self.surfaces.kind[self.triangle_faces] == FREEFORM)
        normals, moments = self.triangle_normals[rows], np.zeros((len(self.areas), 3, 3))
        np.add.at(moments, self.triangle_faces[rows], normals[:, :, None] * unit(normals)[:, None])
        spreads = np.linalg.eigvalsh(moments)
        return np.asarray(spreads[:, 0] < _EXTRUDED**2 * spreads[:, 2])

    @cached_property
    def smooth_neighbours(self) -> dict[int, set[int]]:
        """For each face, the faces that join it along a tangent edge."""
        found = defaultdict(set)
        for edge in self.shape.edges:
            if edge.convexity == "smooth":
                found[edge.faces[0]].add(edge.faces[1])
                found[edge.faces[1]].add(edge.faces[0])
        return found

    def tangent_neighbours(self, face: int) -> set[int]:
        """Return the face and those that join it tangentially, along an edge or at a vertex."""
        if face not in self._tangent_neighbours:
            near = {face} | self.smooth_neighbours[face]
            further = set().union(*(self.smooth_neighbours[each] for each in near)) - near
            corners = self._corners[face] if further else set()
            self._tangent_neighbours[face] = near | {
                each for each in further if corners & self._corners[each]
            }
        return self._tangent_neighbours[face]

    @cached_property
    def _corners(self) -> dict[int, set[int]]:
        found = defaultdict(set)
        for edge in self.shape.edges:
            if edge.convexity == "smooth":
                for face in edge.faces:
                    found[face].update(edge.vertices[[0, -1]].tolist())
        return found

    @cached_property
    def centre_curves(self) -> CentreCurves:
        """The centre curves of the round faces, one row for each face."""
        return centre_curves_of_faces(self.shape, self.surfaces)

    @cached_property
    def convex_edges(self) -> tuple[CentreCurves, boxes.BoxIndex]:
        """The convex edges as centre curves of zero radius, with an index of their boxes."""
        curves = centre_curves_of_edges(self.shape)
        return curves, boxes.BoxIndex(boxes.grown(curves.boxes(), self.gap))

    @cached_property
    def target(self) -> Target:
        """The mesh, prepared for ray casting."""
        return Target(self.mesh.vertices, self.mesh.triangles)

    def chart(self, face: int) -> Chart:
        """Return a face's outline in its surface's parameters."""
        if face not in self._charts:
            self._charts[face] = chart_of(self.shape, face, self.surfaces[face])
        return self._charts[face]

    def holds(self, face: int, points: Floats) -> Flags:
        """Tell which (n, 3) points on or near an analytic face's surface lie within its outline."""
        surface = self.surfaces[face]
        if not self._meshed[face]:
            return np.zeros(len(points), dtype=bool)
        if surface.kind != SPHERE:
            return self.chart(face).holds(coordinates(surface, points))
        if face not in self._spheres:
            self._spheres[face] = Target(self.mesh.vertices, self.mesh.triangles_of(face))
        centres = np.broadcast_to(surface.origin, points.shape)
        return self._spheres[face].cast(centres, points - centres)[0] >= 0

    def is_fillet(self, face: int) -> bool:
        """Tell whether a curved face only rounds off the corner between its neighbours."""
        if len(self.smooth_neighbours[face]) < 2:
            return False
        surface = self.surfaces[face]
        if surface.kind == FREEFORM:
            return bool(self.areas[face] < self.areas[list(self.smooth_neighbours[face])].max())
        if surface.kind == SPHERE:
            return bool(self.areas[face] < np.pi * surface.radius**2)
        left, bottom, right, top = self.chart(face).region.bounds
        return bool((top - bottom if surface.major else right - left) < _FILLET_BEND)

    def rows_of(self, face: int) -> Indices:
        """Return the row numbers of a face's triangles."""
        return np.arange(self.mesh.face_starts[face], self.mesh.face_starts[face + 1])

    @cached_property
    def _meshed(self) -> Flags:
        return np.diff(self.mesh.face_starts) > 0

    def _freeform_deviations(self, rows: Indices) -> Floats:
        """Estimate chordal deviation as an eighth of a chord's length times the angle turned along it."""
        normals, points = self.corner_normals[rows], self.mesh.vertices[self.mesh.triangles[rows]]
        turned = dot(normals - np.roll(normals, 1, axis=1), points - np.roll(points, 1, axis=1))
        # At a face's rim the mean normal has turned only half as far, hence a quarter and not an eighth.
        strays = np.column_stack([turned.max(axis=1), -turned.min(axis=1)]) / 4
        return np.clip(strays, 0, _UNDERSTATEMENT * self.mesh.deflection)
