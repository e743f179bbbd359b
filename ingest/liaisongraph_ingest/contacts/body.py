"""All that the search needs to know about one distinct shape, worked out when first asked for."""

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
from .centre_curves import Spines, spines_of_edges, spines_of_faces
from .charts import Chart, chart_of, coordinates
from .samples import running_total

_UNDERSTATEMENT = 1.5  # the kernel samples its deflection, and can miss the worst by a third
_FILLET_BEND = np.radians(135)  # a fillet turns through less than this; the end of a slot, through more


class Body:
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
        self._run_on: dict[int, set[int]] = {}
        self._spheres: dict[int, Target] = {}

    @cached_property
    def box(self) -> Floats:
        """Holds the shape, and whatever is near enough to touch it."""
        return boxes.hull(self.face_boxes)

    @cached_property
    def face_boxes(self) -> Floats:
        """Each holds the true face, and whatever is near enough to touch it."""
        bulge = self.sags.copy()
        if self.shape.edges:  # a flat face's rim bulges as much as the curved face beyond it
            sides = np.array([edge.faces for edge in self.shape.edges])
            np.maximum.at(bulge, sides, self.sags[sides[:, ::-1]])
        return boxes.grown(self.bounds_of_faces(self.mesh.vertices), bulge + self.gap)

    @cached_property
    def face_index(self) -> boxes.BoxIndex:
        """Flat faces reach further here, as far as the wall of a sliding fit may be."""
        reach = (self.surfaces.kind == PLANE) * self.tolerances.clearance_for(self.size) / 2
        return boxes.BoxIndex(
            self.face_boxes + reach[:, None, None] * np.abs(self.surfaces.axis)[:, None] * [[-1], [1]]
        )

    def bounds_of_faces(self, vertices: Floats) -> Floats:
        corners = vertices[self.mesh.triangles.ravel()]
        found = np.stack([self.centroids, self.centroids], axis=1)
        starts = 3 * self.mesh.face_starts[:-1][self._meshed]
        found[self._meshed, 0] = np.minimum.reduceat(corners, starts)
        found[self._meshed, 1] = np.maximum.reduceat(corners, starts)
        return found

    @cached_property
    def triangle_normals(self) -> Floats:
        """Each as long as its triangle's area."""
        a, b, c = self.mesh.vertices[self.mesh.triangles.T]
        return cross(b - a, c - a) / 2

    @cached_property
    def triangle_areas(self) -> Floats:
        return norm(self.triangle_normals)

    @cached_property
    def area_before(self) -> Floats:
        return running_total(self.triangle_areas)

    @cached_property
    def strays(self) -> Floats:
        """(faces, 2): how far each face's triangles sink into the material, and stand out of it."""
        kinds = self.surfaces.kind[self.triangle_faces]
        rows = np.flatnonzero((kinds != PLANE) & (kinds != FREEFORM))
        faces = self.triangle_faces[rows]
        a, b, c = self.mesh.vertices[self.mesh.triangles[rows].T]
        errors = self.surfaces[faces].distance(
            np.stack([(a + b) / 2, (b + c) / 2, (c + a) / 2, (a + b + c) / 3])
        )
        found = np.zeros((len(self.areas), 2))
        np.maximum.at(found[:, 0], faces, -errors.min(axis=0))
        np.maximum.at(found[:, 1], faces, errors.max(axis=0))
        if (kinds == FREEFORM).any():
            rows = np.flatnonzero(kinds == FREEFORM)
            np.maximum.at(found, self.triangle_faces[rows], self._freeform_strays(rows))
        return found

    @cached_property
    def corner_normals(self) -> Floats:
        """(t, 3, 3): on freeform faces, the mean normal of the face's triangles around each corner."""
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
        return self.strays.max(axis=1)

    @cached_property
    def smooth_neighbours(self) -> dict[int, set[int]]:
        found = defaultdict(set)
        for edge in self.shape.edges:
            if edge.convexity == "smooth":
                found[edge.faces[0]].add(edge.faces[1])
                found[edge.faces[1]].add(edge.faces[0])
        return found

    def run_on_from(self, face: int) -> set[int]:
        """The face, and those that join it smoothly along an edge or, as a ball corner does, at a vertex."""
        if face not in self._run_on:
            near = {face} | self.smooth_neighbours[face]
            further = set().union(*(self.smooth_neighbours[each] for each in near)) - near
            corners = self._corners[face] if further else set()
            self._run_on[face] = near | {each for each in further if corners & self._corners[each]}
        return self._run_on[face]

    @cached_property
    def _corners(self) -> dict[int, set[int]]:
        found = defaultdict(set)
        for edge in self.shape.edges:
            if edge.convexity == "smooth":
                for face in edge.faces:
                    found[face].update(edge.vertices[[0, -1]].tolist())
        return found

    @cached_property
    def rollers(self) -> Spines:
        return spines_of_faces(self.shape, self.surfaces)

    @cached_property
    def ridges(self) -> tuple[Spines, boxes.BoxIndex]:
        spines = spines_of_edges(self.shape)
        return spines, boxes.BoxIndex(boxes.grown(spines.boxes(), self.gap))

    @cached_property
    def target(self) -> Target:
        return Target(self.mesh.vertices, self.mesh.triangles)

    def chart(self, face: int) -> Chart:
        if face not in self._charts:
            self._charts[face] = chart_of(self.shape, face, self.surfaces[face])
        return self._charts[face]

    def holds(self, face: int, points: Floats) -> Flags:
        """Whether points on or near an analytic face's surface lie within its outline."""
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
        """Whether a curved face only rounds off the corner between its neighbours."""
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
        return np.arange(self.mesh.face_starts[face], self.mesh.face_starts[face + 1])

    @cached_property
    def _meshed(self) -> Flags:
        return np.diff(self.mesh.face_starts) > 0

    def _freeform_strays(self, rows: Indices) -> Floats:
        """A chord strays by an eighth of its length times the angle that the surface turns along it."""
        normals, points = self.corner_normals[rows], self.mesh.vertices[self.mesh.triangles[rows]]
        turned = dot(normals - np.roll(normals, 1, axis=1), points - np.roll(points, 1, axis=1))
        # At a face's rim the mean normal has turned only half as far, hence a quarter and not an eighth.
        strays = np.column_stack([turned.max(axis=1), -turned.min(axis=1)]) / 4
        return np.clip(strays, 0, _UNDERSTATEMENT * self.mesh.deflection)
