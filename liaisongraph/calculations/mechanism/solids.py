"""The placed solids as a table, and the mass properties of groups of them."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import transform_points
from liaisongraph_ingest.geometry.vectors import IDENTITY, Floats
from liaisongraph_ingest.records import Model, Part, Shape

from ...graph.columns import Columns
from ...graph.terms import LG
from ...support.formatting import tie_break


class Solids:
    """Every part in a row of its own. The last row is the surroundings, which supports stand on."""

    def __init__(self, columns: Columns, geometry: Model) -> None:
        graph = columns.graph
        self.columns, self.geometry = columns, geometry
        self.surroundings = graph.node("surroundings")
        self.nodes = [*graph.instances(LG.Part), *graph.instances(LG.UndrawnBody), self.surroundings]
        self.rows = {node: row for row, node in enumerate(self.nodes)}
        by_path = {part.path: part for part in geometry.parts}
        self.placed = [by_path.get(columns.one(node, LG.path)) for node in self.nodes]
        self.flexible = {row for row, node in enumerate(self.nodes) if columns.is_a(node, LG.FlexiblePart)}
        self.hardware = {row for row, node in enumerate(self.nodes) if columns.is_a(node, LG.Hardware)}
        self.volumes = np.array([abs(columns.one(node, LG.volume, 0.0)) for node in self.nodes])
        self.centroids, self.moments = np.zeros((len(self.nodes), 3)), np.zeros((len(self.nodes), 3, 3))
        for key, rows in self.rows_by_shape().items():
            shape, poses = geometry.shapes[key], self.placements(rows)
            rotations, own = poses[:, :3, :3], np.trace(shape.inertia) / 2 * IDENTITY - shape.inertia
            self.centroids[rows] = transform_points(poses, shape.centroid)
            self.moments[rows] = rotations @ own @ rotations.swapaxes(1, 2)
        self.label = cache(graph.label)  # most of a graph's labels are not those of parts
        self.own_mass = cache(lambda row: self.mass([row]))

    def __len__(self) -> int:
        return len(self.nodes)

    def with_geometry(self) -> list[tuple[int, Part, Shape]]:
        """Return the row, placement and shape of each rigid part whose geometry is at hand."""
        return [
            (row, part, self.geometry.shapes[part.shape])
            for row, part in enumerate(self.placed)
            if part and row not in self.flexible
        ]

    def rows_by_shape(self) -> dict[str, list[int]]:
        """Return the rows of `with_geometry`, by the key of their shape."""
        found = defaultdict(list)
        for row, part, _ in self.with_geometry():
            found[part.shape].append(row)
        return found

    def placements(self, rows: Sequence[int]) -> Floats:
        """Return the (n, 4, 4) placements of solids that have geometry."""
        return np.array([part.placement for row in rows if (part := self.placed[row])])

    def rows_of(self, nodes: Sequence[NamedNode]) -> list[int]:
        """Return the rows of those nodes that are rigid parts."""
        return [
            row for node in nodes if (row := self.rows.get(node)) is not None and row not in self.flexible
        ]

    def largest(self, rows: Sequence[int]) -> int:
        """Return the row that stands for a group: its largest solid, hardware coming last."""
        return min(rows, key=lambda row: (row in self.hardware, -tie_break(self.volumes[row]), row))

    def mass(self, rows: Sequence[int]) -> Mass:
        """Return the mass properties of solids together, at unit density and without their hardware."""
        rows = [row for row in rows if row not in self.hardware] or list(rows)
        volumes, centroids = self.volumes.take(rows), self.centroids.take(rows, 0)
        volume = float(volumes.sum())
        centroid = volumes @ centroids / (volume or 1.0)
        apart = centroids - centroid
        moments = self.moments.take(rows, 0).sum(axis=0) + (apart.T * volumes) @ apart
        return Mass(volume, centroid, moments / (volume or 1.0))


@dataclass(frozen=True, eq=False)
class Mass:
    """A body's volume, centroid and (3, 3) second moments per unit volume, in millimetres."""

    volume: float
    centroid: Floats
    moments: Floats

    @cached_property
    def radius(self) -> float:
        """The radius of gyration about the centroid."""
        return math.sqrt(max(0.0, self._invariants[0]))

    @cached_property
    def polar_moment(self) -> float:
        """The polar moment of volume, which is greatest for a housing or a frame."""
        return tie_break(self.volume * self.radius**2)

    @cached_property
    def _invariants(self) -> tuple[float, float]:
        """The trace of the moments, and that of their square."""
        return sum(self.moments.diagonal().tolist()), float(np.vdot(self.moments, self.moments))

    def length(self, direction: Floats) -> float:
        """Return the length of the uniform bar that has the same second moment along a direction."""
        return math.sqrt(max(0.0, 12 * float(direction @ self.moments @ direction)))

    def about(self, point: Floats, direction: Floats) -> tuple[float, float, float]:
        """Return the radius of gyration about an axis, the centroid's offset over it, and the ovality.

        The last two are zero for a body of revolution, and for any other with threefold symmetry or more.
        """
        # The sum and the difference of the two principal moments across the axis, from invariants.
        pull, (trace, square) = self.moments.dot(direction), self._invariants
        along = float(pull.dot(direction))
        total, squares = trace - along, square - 2 * float(pull.dot(pull)) + along**2
        if total <= 0:
            return 0.0, 1.0, 1.0
        apart = self.centroid - point
        across = apart - apart.dot(direction) * direction
        offset = math.sqrt(across.dot(across))
        radius = math.sqrt(total + offset**2)
        return radius, offset / radius, math.sqrt(max(0.0, 2 * squares - total**2)) / total
