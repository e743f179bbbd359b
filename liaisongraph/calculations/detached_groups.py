"""Finds the groups of parts that nothing connects to the main one, and measures the gap that parts each.

The gaps are the edges of a minimum spanning tree over the groups. So a board that floats is measured to
the rest of the assembly, and not to the components that hover over it.
"""

from __future__ import annotations

import heapq
from collections import defaultdict
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.grouping import component_labels

from ..assembly.placed_parts import parts_by_path
from ..graph.columns import Columns
from ..graph.facts import Facts, child
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG
from ..support.formatting import significant, tie_break

if TYPE_CHECKING:
    from liaisongraph_ingest.contacts.air_gaps import AirGaps
    from liaisongraph_ingest.records import Model

AFTER_STAGE = 46

_CANDIDATES = 12  # neighbours of a detached part, by bounding box, both in the main group and in others
_TOUCHING = 1e-3  # mm: parts this close meet, if only at an edge or a corner


def calculate(graph: KnowledgeGraph, geometry: Model) -> Facts:
    """State an `lg:DetachedGroup` for each connected group of parts but the largest."""
    facts, columns = Facts(), Columns(graph)
    nodes = parts_by_path(columns)
    meshed = (part for part in geometry.parts if len(geometry.shapes[part.shape].mesh.triangles))
    groups = _groups(columns, {nodes[part.path] for part in meshed})
    facts.add(graph.node("analysis"), connectedGroups=len(groups) or None)
    if len(groups) < 2:
        return facts
    from liaisongraph_ingest.contacts.air_gaps import AirGaps

    gaps = AirGaps(geometry)
    parts = [nodes[part.path] for part in gaps.parts]
    number_of = {part: number for number, group in enumerate(groups) for part in group}
    labels = np.array([number_of[part] for part in parts])
    tree = _spanning_tree(gaps, labels)
    for inner, outer in nx.bfs_edges(tree, 0):
        edge, members = tree.edges[inner, outer], groups[outer]
        if edge["gap"] < _TOUCHING:
            continue
        own, nearest = sorted(edge["rows"], key=lambda row: labels[row] != outer)
        node = facts.add(
            child(parts[own], "detached"),
            LG.DetachedGroup,
            label=f"detached group of {graph.label(parts[own])}",
            involvesPart=members,
            count=len(members),
            ofPart=parts[own],
            nearestPart=parts[nearest],
            gap=significant(edge["gap"], 3),
            enclosure=round(gaps.enclosure(np.flatnonzero(labels == outer).tolist(), edge["gap"]), 2),
        )
        facts.frame(node, edge["place"])
    return facts


def _groups(columns: Columns, parts: set[NamedNode]) -> list[list[NamedNode]]:
    """Return the connected groups: that with most parts first, a bought unit counting as one."""
    pairs = [columns.ends(c) for c in columns.column(LG.contactKind) if not columns.one(c, LG.looseFit)]
    for relation in (LG.boughtUnit, LG.attachedThrough):
        pairs += [[part, via] for part, vias in columns.column(relation).items() for via in vias]
    numbers = {part: number for number, part in enumerate(parts)}
    edges = [numbers.setdefault(end, len(numbers)) for pair in pairs for end in pair]
    labels = component_labels(len(numbers), np.array(edges, int).reshape(-1, 2)).tolist()
    found = defaultdict(list)
    for part in sorted(parts, key=str):
        found[labels[numbers[part]]].append(part)

    def rank(group: list[NamedNode]) -> tuple[Any, ...]:
        wholes = {columns.one(part, LG.boughtUnit, part) for part in group}
        volume = sum(columns.one(part, LG.volume, 0.0) for part in group)
        return -len(wholes), -tie_break(volume), group[0].value

    return sorted(found.values(), key=rank)


def _spanning_tree(gaps: AirGaps, labels: Any) -> nx.Graph:
    """Run Kruskal's algorithm over the groups, measuring a pair only once its bounding boxes come up."""
    candidates = set()
    for row in np.flatnonzero(labels).tolist():
        bounds = gaps.lower_bounds(row)
        for others in (labels == 0, (labels != 0) & (labels != labels[row])):
            rows = np.flatnonzero(others)
            for other in rows[np.argsort(bounds[rows], kind="stable")[:_CANDIDATES]].tolist():
                candidates.add((float(bounds[other]), *sorted((row, other))))
    queue: list[tuple[Any, ...]] = sorted(candidates)
    tree, joined = nx.empty_graph(1), nx.utils.UnionFind()
    while queue:
        distance, one, other, *place = heapq.heappop(queue)
        ends = int(labels[one]), int(labels[other])
        if joined[ends[0]] == joined[ends[1]]:
            continue
        if place:
            joined.union(*ends)
            tree.add_edge(*ends, rows=(one, other), gap=distance, place=place)
        else:
            distance, middle = gaps.between(one, other)
            heapq.heappush(queue, (distance, one, other, *middle.tolist()))
    return tree
