"""Finds sub-assemblies that can leave only together, from directional blocking graphs.

For one direction, an arc runs from each unit to those that block it. A set with no outgoing arc can
move. Arcs cost a collision test, so they are sought only where the known ones still leave such a set.
"""

from __future__ import annotations

from collections.abc import Iterator

import networkx as nx
import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from liaisongraph_ingest.records import Floats

from ...assembly.disassembly_model import DisassemblyModel, Parts
from .moves import Move
from .removal_paths import RemovalPathFinder

_DIRECTIONS_AFTER_A_FIND = 6  # that are still tried for a split whose two sides each hold together


def touching(assembly: DisassemblyModel, parts: Parts) -> nx.Graph:
    """Return the contact graph of the units among the parts."""
    graph = nx.Graph()
    for part in sorted(parts):
        unit = assembly.units[part]
        graph.add_node(unit)
        others = (assembly.units[other] for other in sorted(assembly.neighbours[part] & parts))
        graph.add_edges_from((unit, other) for other in others if other != unit)
    return graph


def split(finder: RemovalPathFinder, parts: Parts, contacts: nx.Graph) -> Move | None:
    """Find a sub-assembly with a straight way out, preferring one that leaves both sides connected."""
    units, fallback, tries_left = list(contacts), None, _DIRECTIONS_AFTER_A_FIND
    pieces = nx.number_connected_components(contacts)
    for direction in finder.directions.shared(units):
        for move in _splits(finder, units, parts, direction):
            sides = [[unit for unit in units if (unit <= move.parts) == side] for side in (True, False)]
            if sum(nx.number_connected_components(contacts.subgraph(side)) for side in sides) <= pieces + 1:
                return _lighter_side(finder, move, parts)
            fallback = fallback or move
        tries_left -= fallback is not None
        if not tries_left:
            break
    return fallback and _lighter_side(finder, fallback, parts)


def _lighter_side(finder: RemovalPathFinder, move: Move, parts: Parts) -> Move:
    rest = parts - move.parts
    other_way = Move(rest, -move.direction)
    lighter = finder.assembly.volume(rest) < finder.assembly.volume(move.parts)
    return other_way if lighter and finder.checker.obstacle(other_way, move.parts) is None else move


def _splits(finder: RemovalPathFinder, units: list[Parts], parts: Parts, line: Floats) -> Iterator[Move]:
    number = {part: row for row, unit in enumerate(units) for part in unit}
    arrows = {
        (number[part], number[other])
        for unit in units
        for part, other in finder.checker.by_contact(Move(unit, line), parts - unit)
    }
    offered = set()
    while True:
        known = len(arrows)
        for rows, sense in _closed_sets(len(units), arrows):
            moving = frozenset().union(*(units[row] for row in rows))
            if (moving, sense) in offered:
                continue
            finder.budget.check()
            move = Move(moving, sense * line)
            if obstacle := finder.checker.obstacle(move, parts - moving):
                arrows.add((number[obstacle[0]], number[obstacle[1]])[::sense])  # type: ignore[arg-type]
            else:
                offered.add((moving, sense))
                yield move
        if len(arrows) == known:
            return


def _closed_sets(count: int, arrows: set[tuple[int, int]]) -> list[tuple[list[int], int]]:
    """The least sets that no arrow leaves (sense 1) or enters (sense -1), smallest first."""
    tails, heads = np.array(sorted(arrows), int).reshape(-1, 2).T
    matrix = coo_array((np.ones(len(tails)), (tails, heads)), shape=(count, count))
    groups, labels = connected_components(matrix, connection="strong")
    between = labels[tails] != labels[heads]
    closed = [
        (np.flatnonzero(labels == group).tolist(), sense)
        for ends, sense in ((tails, 1), (heads, -1))
        for group in np.setdiff1d(np.arange(groups), labels[ends[between]])
    ]
    return sorted(closed, key=lambda entry: (len(entry[0]), entry)) if groups > 1 else []
