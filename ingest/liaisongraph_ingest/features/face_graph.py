"""A shape's attributed face adjacency graph, with the features recognised on it so far."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..geometry.vectors import cross, dot, reject3, unit3
from ..records import Floats, Shape
from ..tolerances import COS_PARALLEL_FACES, SAME_PLACE
from .records import Feature


class Border(NamedTuple):
    """An edge as seen from one of its faces."""

    edge: int
    other: int  # the face beyond it
    convexity: str
    length: float
    loop: int


class FaceGraph:
    """A shape's faces, the edges between them and their convexity. Faces and edges are row numbers."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self.edges = shape.edges
        self.surfaces = [face.surface for face in shape.faces]
        self.kinds = [surface.kind for surface in self.surfaces]
        self.areas = [face.area for face in shape.faces]
        self.vertices = shape.mesh.vertices
        offsets = self.vertices - shape.centroid
        self.size = 2 * float(np.sqrt(dot(offsets, offsets).max()))
        self.tolerance = SAME_PLACE * self.size
        self.borders = [list(self._borders(face)) for face in range(len(shape.faces))]

        ends = np.array([(edge.vertices[0], edge.vertices[-1]) for edge in self.edges], int).reshape(-1, 2)
        self.starts, self.ends = self.vertices[ends[:, 0]], self.vertices[ends[:, 1]]
        self.middles = (self.starts + self.ends) / 2
        self.chords = np.linalg.norm(self.ends - self.starts, axis=1)
        self.directions = (self.ends - self.starts) / np.maximum(self.chords, 1e-300)[:, None]
        lengths = np.array([edge.length for edge in self.edges])
        self.straight: list[bool] = ((self.chords > 0.9999 * lengths) & (self.chords > 0)).tolist()

        self.features: list[Feature] = []
        self.supports: list[tuple[int, ...]] = []  # for each feature, the faces it is cut into or stands on
        self.claimed: set[int] = set()
        self.fillets: dict[int, float] = {}  # face: radius
        self.chamfers: set[int] = set()

    def _borders(self, face: int) -> Iterator[Border]:
        for number, loop in enumerate(self.shape.faces[face].loops):
            for row in loop:
                edge = self.edges[row]
                yield Border(row, edge.faces[edge.faces[0] == face], edge.convexity, edge.length, number)

    def add(self, feature: Feature, on: Iterable[int] = ()) -> None:
        """Record a feature and claim its faces. `on` lists the faces that it is cut into or stands on."""
        self.features.append(feature)
        self.supports.append((*on, *(opening.faces[0] for opening in feature.openings)))
        self.claimed.update(feature.faces)

    def of_kind(self, *kinds: str) -> list[int]:
        """List the faces whose surface is of one of the given kinds."""
        return [face for face, kind in enumerate(self.kinds) if kind in kinds]

    def points(self, faces: Iterable[int]) -> Floats:
        """Return the corners (n, 3) of the faces' triangles, with repeats."""
        return self.vertices.take(
            np.concatenate([self.shape.mesh.triangles_of(f) for f in faces]).ravel(), axis=0
        )

    def edge_points(self, borders: Iterable[Border]) -> Floats:
        """Return the mesh vertices (n, 3) along the given edges."""
        return self.vertices[np.concatenate([self.edges[border.edge].vertices for border in borders])]

    def faces_towards(self, face: int, direction: Floats, within: float = COS_PARALLEL_FACES) -> bool:
        """Say whether a face is planar with its normal along a direction; `within` is a cosine."""
        return self.kinds[face] == "plane" and bool(self.surfaces[face].axis @ direction > within)

    def is_concave(self, face: int, kind: str = "cylinder") -> bool:
        """Say whether a face is a concave surface of the given kind."""
        return self.kinds[face] == kind and not self.surfaces[face].convex

    def normal_at(self, face: int, point: Floats) -> Floats:
        """Return the outward unit normal near a point: exact on planes and cylinders, else from the mesh."""
        surface = self.surfaces[face]
        if surface.kind == "plane":
            return surface.axis
        if surface.kind == "cylinder":
            return unit3(reject3(point - surface.origin, surface.axis)) * (1 if surface.convex else -1)
        centres, normals = self.facets([face])
        return unit3(normals[np.linalg.norm(centres - point, axis=1).argmin()])

    def facets(self, faces: Iterable[int]) -> tuple[Floats, Floats]:
        """Return the centres (n, 3) of the faces' triangles, and their normals (n, 3) scaled by area."""
        a, b, c = self.points(faces).reshape(-1, 3, 3).transpose(1, 0, 2)
        return (a + b + c) / 3, cross(b - a, c - a) / 2

    def connected_groups(
        self, faces: Iterable[int], joins: Callable[[int, int], bool] | None = None
    ) -> list[list[int]]:
        """Split faces into connected components, crossing only the edges that `joins` accepts."""
        left = dict.fromkeys(faces)
        runs = []
        while left:
            run = [left.popitem()[0]]
            for face in run:
                for border in self.borders[face]:
                    if border.other in left and (joins is None or joins(face, border.other)):
                        del left[border.other]
                        run.append(border.other)
            runs.append(sorted(run))
        return runs

    @cached_property
    def normals(self) -> Floats:
        """Return the normal (faces, 3) of each plane, and zero for other faces."""
        return np.array([s.axis if s.kind == "plane" else (0.0, 0.0, 0.0) for s in self.surfaces])

    @cached_property
    def area_array(self) -> Floats:
        """Return the area (faces,) of each face, in mm²."""
        return np.array(self.areas)
