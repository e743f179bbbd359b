"""Opens a path by turning or sliding a link on its joint, as a fitter swings an arm out of the way."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

import networkx as nx
import numpy as np
from pyoxigraph import NamedNode

from ...assembly.disassembly_model import DisassemblyModel, Parts
from ...graph.terms import LG
from .moves import Aside, Leg, Move
from .removal_paths import RemovalPathFinder

_DIRECTIONS_TRIED = 8
_ANGLES = np.radians([30.0, 60.0, 90.0, 135.0, 180.0])
_SHARES = (0.5, 0.99)  # of the free travel
_LEAST_ANGLE = np.radians(5.0)


def with_link_aside(finder: RemovalPathFinder, units: Sequence[Parts], parts: Parts) -> Move | None:
    """Find a unit's straight path that is free once one side of a joint has been moved."""
    for joint, side in _sides(finder.assembly, parts):
        legs = None
        for unit in (unit for unit in units if not unit & side):
            finder.budget.check()
            others = parts - unit
            for direction in finder.directions.of(unit)[:_DIRECTIONS_TRIED]:
                if finder.checker.obstacle(Move(unit, direction), others - side):
                    continue
                legs = list(_legs(finder, joint, side, parts - side)) if legs is None else legs
                moves = (Move(unit, direction, aside=Aside(side, leg)) for leg in legs)
                if move := next((m for m in moves if not finder.checker.obstacle(m, others)), None):
                    return move
    return None


def _sides(assembly: DisassemblyModel, parts: Parts) -> list[tuple[NamedNode, Parts]]:
    """Each joint that closes no loop among the parts, with the parts on one side of it; light sides first."""
    one, members = assembly.columns.one, defaultdict(set)
    for part in parts:
        members[assembly.of(part, LG.link)].add(part)
    links = nx.Graph()
    for joint in assembly.graph.instances(LG.MechanismJoint):
        ends = one(joint, LG.firstLink), one(joint, LG.secondLink)
        if all(end in members for end in ends) and assembly.frame(joint):
            links.add_edge(*ends, joint=joint)
    sides = []
    for ends in nx.bridges(links):
        rest = nx.restricted_view(links, [], [ends])
        for end in ends:
            side = frozenset().union(*(members[link] for link in nx.node_connected_component(rest, end)))
            sides.append((links.edges[ends]["joint"], side))
    return sorted(sides, key=lambda each: (assembly.volume(each[1]), min(each[1]), each[0].value))


def _legs(finder: RemovalPathFinder, joint: NamedNode, side: Parts, others: Parts) -> Iterator[Leg]:
    """Free motions of one side of a joint, each way."""
    assembly = finder.assembly
    kind, (point, axis) = assembly.columns.key(joint, LG.workingJoint), assembly.frame(joint)  # type: ignore[misc]
    for way in (axis, -axis):
        finder.budget.check()
        if kind in ("revolute", "cylindrical"):
            share, obstacle = finder.checker.room(side, Leg(way, np.pi, point), others)
            free = share * np.pi * (_SHARES[-1] if obstacle else 1.0)
            angles = [*_ANGLES[free > _ANGLES], free]
            yield from (Leg(way, float(angle), point) for angle in angles if angle > _LEAST_ANGLE)
        if kind in ("translational", "cylindrical"):
            length = float(np.ptp(assembly.scene.boxes[sorted(side)].spans(way)))  # any more, and it is off
            share, _ = finder.checker.room(side, Leg(way, length), others)
            yield from (Leg(way, stop * share * length) for stop in _SHARES if share > 0)
