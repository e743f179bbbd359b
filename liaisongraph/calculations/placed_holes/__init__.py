"""Places each custom part's holes in the assembly, with what is in them and their edge distance."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.records import Floats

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
    parts = {columns.one(node, LG.path): node for node in graph.instances(LG.Part)}

    @cache
    def holes_of(shape: NamedNode, key: str) -> _ShapeHoles:
        nodes = [each for each in columns.all(shape, LG.feature) if columns.is_a(each, LG.Hole)]
        bores = _bores(nodes, columns)
        return _ShapeHoles(nodes, bores, edge_distances(geometry.shapes[key], bores))

    placed, owners, bores = [], [], []
    for part in geometry.parts:
        node = parts[part.path]
        if not columns.is_a(node, LG.CustomPart):
            continue
        holes = holes_of(columns.one(node, LG.shape), part.shape)
        bores.append(moved := holes.bores.moved(part.placement))
        for row, (hole, edge) in enumerate(zip(holes.nodes, holes.edge_distances, strict=True)):
            each = facts.add(
                child(node, "hole", local_name(hole)),
                LG.PlacedHole,
                ofPart=node,
                placesFeature=hole,
                diameter=columns.one(hole, LG.diameter),
                edgeDistance=None if np.isnan(edge) else rounded(edge, 4),
            )
            facts.frame(each, moved.origins[row].round(6), moved.axes[row].round(9))
            placed.append(each)
            owners.append(part.path)
    if placed:
        every = Bores(*map(np.concatenate, zip(*bores, strict=True)))
        for row, path in occupants(geometry, every, owners):
            facts.state(placed[row], LG.occupant, parts[path])
    return facts


def _bores(holes: list[NamedNode], columns: Columns) -> Bores:
    frames = [columns.one(hole, LG.frame) for hole in holes]
    return Bores(
        np.array([columns.point(frame) for frame in frames]).reshape(-1, 3),
        np.array([columns.direction(frame) for frame in frames]).reshape(-1, 3),
        np.array([columns.one(hole, LG.depth) for hole in holes], dtype=float),
        np.array([columns.one(hole, LG.diameter) / 2 for hole in holes], dtype=float),
    )
