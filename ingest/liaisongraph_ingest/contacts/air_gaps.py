"""Measures the air between placed parts that do not touch: its least width, and how far it surrounds them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, cached_property

import numpy as np

from ..geometry import boxes
from ..geometry.neighbours import nearest
from ..geometry.proximity import refined_gap
from ..geometry.rays import Target
from ..geometry.transforms import rotate_vectors, transform_points
from ..geometry.vectors import cross, norm, unit
from ..records import Floats, Model, Shape
from .pair import inverse
from .samples import blend, spread

_SAMPLES = 600  # points on a shape's surface
_VERTICES = 2000
_SEEDS = 3  # of each kind, from which the least distance is sought
_SPARSE = 8  # landmarks, of which one is in the sample
_REACH = 3.0  # times the least gap: the walls that count as surrounding
_BLOCKING = 0.2  # a wall stops a motion whose cosine with its normal exceeds this
_WAYS = unit(np.random.default_rng(0).normal(size=(200, 3)))


class _Surface:
    """One shape's mesh, with points spread over it, in its own frame."""

    def __init__(self, shape: Shape) -> None:
        self.mesh = shape.mesh
        self.corners = shape.mesh.vertices[shape.mesh.triangles]
        normals = cross(self.corners[:, 1] - self.corners[:, 0], self.corners[:, 2] - self.corners[:, 0])
        rows, weights = spread(norm(normals), _SAMPLES)
        self.points, self.normals = blend(self.corners[rows], weights), unit(normals[rows])
        vertices = self.corners[:: len(self.corners) // _VERTICES + 1].reshape(-1, 3)
        self.landmarks = np.concatenate([self.points, np.unique(vertices, axis=0)])

    @cached_property
    def target(self) -> Target:
        return Target(self.mesh.vertices, self.mesh.triangles)


def _closest_pairs(points: Floats, others: Floats) -> list[tuple[Floats, Floats]]:
    """Return the few (n, 3) points that are closest to the others, each with the nearest of those."""
    # A sample bounds the distance, and that rules out most points on either side.
    bound = np.sort(nearest(others[::_SPARSE], points[::_SPARSE])[0][:, 0])[:_SEEDS].max() * (1 + 1e-9)
    points = points[_box_distances(points, others) <= bound]
    others = others[_box_distances(others, points) <= bound]
    distances, rows = nearest(others, points)
    return [
        (points[row], others[rows[row, 0]]) for row in np.argsort(distances[:, 0], kind="stable")[:_SEEDS]
    ]


def _box_distances(points: Floats, others: Floats) -> Floats:
    return norm(points - points.clip(others.min(axis=0), others.max(axis=0)))


class AirGaps:
    """Distances between the parts of a model, in mm. Parts are given by their rows in `parts`."""

    def __init__(self, model: Model) -> None:
        self.parts = [part for part in model.parts if len(model.shapes[part.shape].mesh.triangles)]
        self._surface_of = cache(lambda key: _Surface(model.shapes[key]))
        own = {
            key: np.array([shape.mesh.vertices.min(axis=0), shape.mesh.vertices.max(axis=0)])
            for key, shape in model.shapes.items()
            if len(shape.mesh.triangles)
        }
        self.boxes = np.array([boxes.moved(own[part.shape], part.placement) for part in self.parts])

    def lower_bounds(self, row: int) -> Floats:
        """Return the distances from one part's bounding box to those of all parts, as (parts,)."""
        low, high = self.boxes[row]
        return norm(np.maximum(0.0, np.maximum(self.boxes[:, 0] - high, low - self.boxes[:, 1])))

    def between(self, one: int, other: int) -> tuple[float, Floats]:
        """Return the least distance between two parts, and the point halfway across it."""
        small, large = sorted((one, other), key=lambda row: len(self._surface(row).corners))
        mine, theirs = self._surface(small), self._surface(large)
        into = inverse(self.parts[large].placement) @ self.parts[small].placement
        landmarks = transform_points(into, mine.landmarks)
        seeds = _closest_pairs(landmarks, theirs.landmarks)
        # A wide flat face has few landmarks, but the other part's normals find it.
        back = inverse(self.parts[large].placement)
        seeds += [transform_points(back, ends) for ends in self._shortest_ray(small, large)]  # type: ignore[misc]
        seeds += [transform_points(back, ends[::-1]) for ends in self._shortest_ray(large, small)]  # type: ignore[misc]
        seeds.sort(key=lambda ends: float(norm(ends[1] - ends[0])))
        corners = transform_points(into, mine.corners)
        found = (refined_gap(corners, theirs.corners, *ends) for ends in seeds[:_SEEDS])
        distance, middle = min(found, key=lambda each: each[0])
        return distance, transform_points(self.parts[large].placement, middle)

    def enclosure(self, group: Sequence[int], gap: float) -> float:
        """Return the share of all directions in which a group of parts soon meets another part, from 0 to 1.

        It is about 0.4 above a flat face and near 1 in a guide or a pocket. `gap` is the group's least gap.
        """
        reach, walls, members = _REACH * gap, [np.zeros((0, 3))], set(group)
        for row in group:
            for other in set(np.flatnonzero(self.lower_bounds(row) <= reach).tolist()) - members:
                for source, target, sense in ((row, other, 1), (other, row, -1)):
                    _, normals, distances = self._rays(source, target)
                    walls.append(sense * normals[distances <= reach])
        return float((np.concatenate(walls) @ _WAYS.T > _BLOCKING).any(axis=0).mean())

    def _surface(self, row: int) -> _Surface:
        return self._surface_of(self.parts[row].shape)

    def _rays(self, source: int, target: int) -> tuple[Floats, Floats, Floats]:
        """Return a part's points and normals in the assembly's frame, and how far each is from `target`."""
        surface, placement = self._surface(source), self.parts[source].placement
        points, normals = (
            transform_points(placement, surface.points),
            rotate_vectors(placement, surface.normals),
        )
        into = inverse(self.parts[target].placement)
        struck, distances = self._surface(target).target.cast(
            transform_points(into, points), rotate_vectors(into, normals)
        )
        return points, normals, np.where(struck >= 0, distances, np.inf)

    def _shortest_ray(self, source: int, target: int) -> list[Floats]:
        """Return the (2, 3) ends of the shortest normal from one part to the other, if any meets it."""
        points, normals, distances = self._rays(source, target)
        row = int(distances.argmin())
        if not np.isfinite(distances[row]):
            return []
        return [np.array([points[row], points[row] + distances[row] * normals[row]])]
