"""Takes an assembly apart. Read backwards, that is an order in which to put it together.

Taking a part away never blocks another, so no choice has to be undone.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import networkx as nx

from ...assembly.disassembly_model import Parts
from .blockages import Blockage, describe_lock, proof_of_lock, split_ring
from .moves import Move
from .removal_paths import OutOfTime, RemovalPathFinder
from .subassemblies import split, touching


@dataclass(eq=False)
class Stage:
    """Parts that are brought in together."""

    parts: Parts
    move: Move | None = None  # None for the first stage, and for one that has no path
    inner: list[Stage] = field(default_factory=list)  # that build a sub-assembly, first placed first
    blockage: Blockage | None = None


def take_apart(ways: RemovalPathFinder, parts: Parts, progress: Callable[[str], None]) -> list[Stage]:
    """The stages that build the parts, first placed first."""
    stages: list[Stage] = []
    contacts = touching(ways.problem, parts)
    while len(contacts) > 1:
        progress(f"Taking apart: {len(parts)} parts left")
        move = _next_move(ways, parts, contacts, stages[-1].parts if stages else frozenset())
        if isinstance(move, Blockage):
            first = _with_units_opened(ways, move, progress) or [Stage(parts, blockage=move)]
            return [*first, *reversed(stages)]
        leaving = {ways.problem.units[part] for part in move.parts}
        inner = take_apart(ways, move.parts, progress) if len(leaving) > 1 else []
        stages.append(Stage(move.parts, move, inner))
        contacts.remove_nodes_from(leaving)
        parts -= move.parts
    return [Stage(parts), *reversed(stages)]


def _with_units_opened(
    ways: RemovalPathFinder, lock: Blockage, progress: Callable[[str], None]
) -> list[Stage]:
    """The stages of locked parts, if taking pieces off their bought units frees them all."""
    problem = ways.problem
    units = {problem.units[part] for part in lock.parts}
    opened = {unit: pieces for unit in units if len(pieces := problem.pieces(unit)) > 1}
    if not opened or lock.cut_short:
        return []
    problem.handle_as(piece for pieces in opened.values() for piece in pieces)
    stages = take_apart(ways, lock.parts, progress)
    if _is_blocked(stages):
        problem.handle_as(opened)
        return []
    return stages


def _is_blocked(stages: list[Stage]) -> bool:
    return any(stage.blockage or _is_blocked(stage.inner) for stage in stages)


def _next_move(ways: RemovalPathFinder, parts: Parts, contacts: nx.Graph, last: Parts) -> Move | Blockage:
    units = _in_order(ways, contacts, last)
    awkward = None
    for easy in filter(None, _easy_moves(ways, parts, contacts, units)):
        if not _can_wait_for_room(ways, easy, parts):
            return easy
        awkward = awkward or easy
    if awkward := awkward or split_ring(ways, units, parts):
        return awkward
    proof = proof_of_lock(ways.problem, units)
    if proof and len(units) == 2:
        return describe_lock(ways, units, proof, cut_short=False)
    move, cut_short = None, False
    try:
        with ways.clock.running():
            move = split(ways, parts, contacts)
            move = move or next(filter(None, (ways.bent(unit, parts - unit) for unit in units)), None)
    except OutOfTime:
        cut_short = True
    forcible = [unit for unit in units if not (proof and unit & proof.parts)]
    for resort in (ways.unhooked, ways.forced):
        move = move or next(filter(None, (resort(unit, parts - unit) for unit in forcible)), None)
    return move or describe_lock(ways, units, proof, cut_short)


def _can_wait_for_room(ways: RemovalPathFinder, move: Move, parts: Parts) -> bool:
    """Whether the move undoes a screw whose head is covered, by parts that might be taken off first."""
    for screw in ways.drivers.tightened(move.parts, parts - move.parts):
        cover = ways.drivers.in_the_way(screw, parts)
        if cover and not cover & (ways.problem.held.get(screw, frozenset()) | ways.drivers.joints[screw]):
            return True
    return False


def _in_order(ways: RemovalPathFinder, contacts: nx.Graph, last: Parts) -> list[Parts]:
    """Fasteners first, and of those the set that has been begun; then from small to large."""
    problem = ways.problem
    beside = {other for part in last for other in problem.set_mates.get(part, ())}

    def preference(unit: Parts) -> tuple[object, ...]:
        rank = problem.rank(unit)
        return (not unit & beside, rank, problem.volume(unit), -min(unit))

    return sorted(contacts, key=preference)


def _easy_moves(
    ways: RemovalPathFinder, parts: Parts, contacts: nx.Graph, units: list[Parts]
) -> Iterator[Move | None]:
    """Single units by plain paths. One that others hang on goes late, and takes them along if it can.

    So does one that a fastener still holds, since that would be left hanging in the air.
    """
    problem, links = ways.problem, set(nx.articulation_points(contacts))
    held = {problem.units[each] for part in parts for each in problem.held.get(part, ())}
    ends = [unit for unit in units if unit not in links]
    yield from (ways.direct(unit, parts - unit) for unit in ends if unit not in held)
    yield from (ways.drawn_out(unit, parts - unit) for unit in ends if problem.rank(unit) < math.inf)
    for link in (unit for unit in units if unit in links):
        piece = nx.node_connected_component(contacts, link)
        branches = [frozenset().union(*b) for b in nx.connected_components(contacts.subgraph(piece - {link}))]
        moving = link.union(
            *sorted(branches, key=lambda branch: (ways.problem.volume(branch), min(branch)))[:-1]
        )
        yield ways.direct(moving, parts - moving)
    yield from (ways.direct(unit, parts - unit) for unit in ends if unit in held)
    yield from (ways.direct(unit, parts - unit) for unit in units if unit in links)
