"""The solids of an assembly with their graph nodes and bounding spheres, for calculations that search."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.grouping import component_labels
from liaisongraph_ingest.geometry.neighbours import pairs_within
from liaisongraph_ingest.geometry.transforms import transform_points
from liaisongraph_ingest.records import Model, Part, Shape

from ..graph.columns import Columns
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG


class Placed(NamedTuple):
    """A part's node, its placement and its shape."""

    node: NamedNode
    part: Part
    shape: Shape


def parts_by_path(columns: Columns) -> dict[str, NamedNode]:
    """Return the node of each part that has a path in the product tree."""
    return {paths[0]: node for node, paths in columns.column(LG.path).items() if columns.is_a(node, LG.Part)}


class PlacedParts:
    """The meshed parts in the order of their paths, with `centres` (n, 3) and `radii` (n,) in mm."""

    def __init__(self, graph: KnowledgeGraph, geometry: Model) -> None:
        reach = {
            key: float(np.linalg.norm(shape.mesh.vertices - shape.centroid, axis=1).max())
            for key, shape in geometry.shapes.items()
            if len(shape.mesh.triangles)
        }
        nodes = parts_by_path(Columns(graph))
        self._placed = [
            Placed(nodes[part.path], part, geometry.shapes[part.shape])
            for part in sorted(geometry.parts, key=lambda part: part.path)
            if part.shape in reach and part.path in nodes
        ]
        self.rows = {placed.node: row for row, placed in enumerate(self._placed)}
        placements = np.array([part.placement for _, part, _ in self]).reshape(-1, 4, 4)
        self.centres = transform_points(placements, np.array([s.centroid for _, _, s in self]).reshape(-1, 3))
        self.radii = np.array([reach[part.shape] for _, part, _ in self])

    def __len__(self) -> int:
        return len(self._placed)

    def __iter__(self) -> Iterator[Placed]:
        return iter(self._placed)

    def __getitem__(self, row: int) -> Placed:
        return self._placed[row]

    def clusters(self, rows: list[int], within: float) -> list[list[int]]:
        """Split parts into groups in which each centre is `within` mm of another."""
        pairs = pairs_within(self.centres[rows], within)
        groups: dict[int, list[int]] = defaultdict(list)
        for row, label in zip(rows, component_labels(len(rows), pairs).tolist(), strict=True):
            groups[label].append(row)
        return list(groups.values())
