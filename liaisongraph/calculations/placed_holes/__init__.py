"""Places each custom part's holes in the assembly, with what is in them and their edge distance."""

from __future__ import annotations

import math
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.records import Floats

from ...assembly.placed_parts import parts_by_path
from ...graph.columns import Columns
from ...graph.facts import Facts, child
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG, local_name
from ...support.formatting import rounded
from .bores import Bores, occupants
from .edge_distance import edge_distances

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

AFTER_STAGE = 93


class _ShapeHoles(NamedTuple):
    nodes: list[NamedNode]
    bores: Bores
    edge_distances: Floats


def calculate(graph: KnowledgeGraph, geometry: Model) -> Facts:
    """Return an `lg:PlacedHole` for each hole of each custom part that has geometry."""
    columns, facts = Columns(graph), Facts()
    parts = parts_by_path(columns)

    @cache
    def holes_of(shape: NamedNode, key: str) -> _ShapeHoles:
        nodes = [each for each in columns.all(shape, LG.feature) if columns.is_a(each, LG.Hole)]
        bores = _bores(nodes, graph)
        return _ShapeHoles(nodes, bores, edge_distances(geometry.shapes[key], bores))

    placed, owners, bores = [], [], []
    for part in geometry.parts:
        node = parts[part.path]
        if not columns.is_a(node, LG.CustomPart):
            continue
        holes = holes_of(columns.one(node, LG.shape), part.shape)
        bores.append(moved := holes.bores.moved(part.placement))
        frames = zip(moved.origins.round(6).tolist(), moved.axes.round(9).tolist(), strict=True)
        for hole, radius, edge, frame in zip(
            holes.nodes, moved.radii.tolist(), holes.edge_distances.tolist(), frames, strict=True
        ):
            each = facts.add(
                child(node, "hole", local_name(hole)),
                LG.PlacedHole,
                ofPart=node,
                placesFeature=hole,
                diameter=2 * radius,
                edgeDistance=None if math.isnan(edge) else rounded(edge, 4),
            )
            facts.frame(each, *frame)
            placed.append(each)
            owners.append(part.path)
    if placed:
        every = Bores(*map(np.concatenate, zip(*bores, strict=True)))
        for row, path in occupants(geometry, every, owners):
            facts.state(placed[row], LG.occupant, parts[path])
    return facts


def _bores(holes: list[NamedNode], graph: KnowledgeGraph) -> Bores:
    frames = [graph.read_frame(graph.value(hole, LG.frame)) for hole in holes]
    return Bores(
        np.array([frame.point for frame in frames]).reshape(-1, 3),
        np.array([frame.direction for frame in frames]).reshape(-1, 3),
        np.array([graph.value(hole, LG.depth) for hole in holes], dtype=float),
        np.array([graph.value(hole, LG.diameter) / 2 for hole in holes], dtype=float),
    )
