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
from .removal_paths import BudgetSpent, RemovalPathFinder
from .subassemblies import split, touching


@dataclass(eq=False)
class Stage:
    """Parts that are brought in together."""

    parts: Parts
    move: Move | None = None  # None for the first stage, and for one that has no path
    inner: list[Stage] = field(default_factory=list)  # that build a sub-assembly, first placed first
    blockage: Blockage | None = None


def take_apart(finder: RemovalPathFinder, parts: Parts, progress: Callable[[str], None]) -> list[Stage]:
    """Disassemble the parts, and return the stages that build them, first placed first."""
    stages: list[Stage] = []
    contacts = touching(finder.assembly, parts)
    while len(contacts) > 1:
        progress(f"Taking apart: {len(parts)} parts left")
        move = _next_move(finder, parts, contacts, stages[-1].parts if stages else frozenset())
        if isinstance(move, Blockage):
            first = _with_units_opened(finder, move, progress) or [Stage(parts, blockage=move)]
            return [*first, *reversed(stages)]
        leaving = {finder.assembly.units[part] for part in move.parts}
        inner = take_apart(finder, move.parts, progress) if len(leaving) > 1 else []
        stages.append(Stage(move.parts, move, inner))
        contacts.remove_nodes_from(leaving)
        parts -= move.parts
    return [Stage(parts), *reversed(stages)]


def _with_units_opened(
    finder: RemovalPathFinder, lock: Blockage, progress: Callable[[str], None]
) -> list[Stage]:
    """The stages of locked parts, if taking pieces off their bought units frees them all."""
    assembly = finder.assembly
    units = {assembly.units[part] for part in lock.parts}
    opened = {unit: pieces for unit in units if len(pieces := assembly.pieces(unit)) > 1}
    if not opened or lock.cut_short:
        return []
    assembly.handle_as(piece for pieces in opened.values() for piece in pieces)
    stages = take_apart(finder, lock.parts, progress)
    if _is_blocked(stages):
        assembly.handle_as(opened)
        return []
    return stages


def _is_blocked(stages: list[Stage]) -> bool:
    return any(stage.blockage or _is_blocked(stage.inner) for stage in stages)


def _next_move(finder: RemovalPathFinder, parts: Parts, contacts: nx.Graph, last: Parts) -> Move | Blockage:
    units = _in_order(finder, contacts, last)
    awkward = None
    for easy in filter(None, _easy_moves(finder, parts, contacts, units)):
        if not _can_wait_for_room(finder, easy, parts):
            return easy
        awkward = awkward or easy
    if awkward := awkward or split_ring(finder, units, parts):
        return awkward
    proof = proof_of_lock(finder.assembly, units)
    if proof and len(units) == 2:
        return describe_lock(finder, units, proof, cut_short=False)
    move, cut_short = None, False
    try:
        with finder.budget.running():
            move = split(finder, parts, contacts)
            move = move or next(filter(None, (finder.bent(unit, parts - unit) for unit in units)), None)
    except BudgetSpent:
        cut_short = True
    forcible = [unit for unit in units if not (proof and unit & proof.parts)]
    for resort in (finder.unhooked, finder.forced):
        move = move or next(filter(None, (resort(unit, parts - unit) for unit in forcible)), None)
    return move or describe_lock(finder, units, proof, cut_short)


def _can_wait_for_room(finder: RemovalPathFinder, move: Move, parts: Parts) -> bool:
    """Whether the move undoes a screw whose head is covered, by parts that might be taken off first."""
    for screw in finder.tools.tightened(move.parts, parts - move.parts):
        cover = finder.tools.in_the_way(screw, parts)
        if cover and not cover & (finder.assembly.held.get(screw, frozenset()) | finder.tools.joints[screw]):
            return True
    return False


def _in_order(finder: RemovalPathFinder, contacts: nx.Graph, last: Parts) -> list[Parts]:
    """Fasteners first, and of those the set that has been begun; then from small to large."""
    assembly = finder.assembly
    beside = {other for part in last for other in assembly.set_mates.get(part, ())}

    def preference(unit: Parts) -> tuple[object, ...]:
        rank = assembly.rank(unit)
        return (not unit & beside, rank, assembly.volume(unit), -min(unit))

    return sorted(contacts, key=preference)


def _easy_moves(
    finder: RemovalPathFinder, parts: Parts, contacts: nx.Graph, units: list[Parts]
) -> Iterator[Move | None]:
    """Single units by plain paths. One that others hang on goes late, and takes them along if it can.

    So does one that a fastener still holds, since that would be left hanging in the air.
    """
    assembly, links = finder.assembly, set(nx.articulation_points(contacts))
    held = {assembly.units[each] for part in parts for each in assembly.held.get(part, ())}
    ends = [unit for unit in units if unit not in links]
    yield from (finder.direct(unit, parts - unit) for unit in ends if unit not in held)
    yield from (finder.drawn_out(unit, parts - unit) for unit in ends if assembly.rank(unit) < math.inf)
    for link in (unit for unit in units if unit in links):
        piece = nx.node_connected_component(contacts, link)
        branches = [frozenset().union(*b) for b in nx.connected_components(contacts.subgraph(piece - {link}))]
        moving = link.union(
            *sorted(branches, key=lambda branch: (finder.assembly.volume(branch), min(branch)))[:-1]
        )
        yield finder.direct(moving, parts - moving)
    yield from (finder.direct(unit, parts - unit) for unit in ends if unit in held)
    yield from (finder.direct(unit, parts - unit) for unit in units if unit in links)
