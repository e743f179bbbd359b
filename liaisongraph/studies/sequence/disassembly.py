"""Takes an assembly apart. Read backwards, that is an order in which to put it together.

Taking a part away never blocks another, so no choice has to be undone.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import networkx as nx

from ...assembly.disassembly_model import Parts
from .blockages import Blockage, describe_lock, proof_of_lock, split_ring
from .bought_units import openings
from .choice import Chooser
from .joint_moves import with_link_aside
from .moves import Move
from .product_groups import product_groups
from .removal_paths import RemovalPathFinder
from .subassemblies import split, touching

Progress = Callable[[str], None]


@dataclass(eq=False)
class Stage:
    """Parts that are brought in together."""

    parts: Parts
    move: Move | None = None  # None for the first stage, and for one that has no path
    inner: list[Stage] = field(default_factory=list)  # that build a sub-assembly, first placed first
    blockage: Blockage | None = None


def take_apart(finder: RemovalPathFinder, parts: Parts, progress: Progress) -> list[Stage]:
    """Disassemble the parts, and return the stages that build them, first placed first."""
    return _fastened_on_the_bench(finder, _stages(finder, parts, product_groups(finder.assembly), progress))


def _stages(
    finder: RemovalPathFinder, parts: Parts, groups: Sequence[Parts], progress: Progress
) -> list[Stage]:
    stages: list[Stage] = []
    contacts = touching(finder.assembly, parts)
    units = finder.supports.by_merit(contacts, parts)
    while len(units) > 1:
        progress(f"Taking apart: {len(parts)} parts left")
        groups = [group for group in groups if group < parts]
        chooser = Chooser(finder, parts, units, stages[-1].move if stages else None)
        move = chooser.loosened() or chooser.natural(groups) or chooser.makeshift(contacts)
        found = move or _last_resort(finder, parts, contacts, [*chooser.in_order(units[1:]), units[0]])
        if isinstance(found, Blockage):
            first = _with_units_opened(finder, found, progress) or [Stage(parts, blockage=found)]
            return [*first, *reversed(stages)]
        move = _with_base_still(finder, found, parts, units[0])
        leaving = {unit for unit in units if unit <= move.parts}
        inner = _flattened(finder, _stages(finder, move.parts, groups, progress)) if len(leaving) > 1 else []
        stages += reversed(
            _in_place(finder, move, inner, parts - move.parts) or [Stage(move.parts, move, inner)]
        )
        contacts.remove_nodes_from(leaving)
        units, parts = [unit for unit in units if unit not in leaving], parts - move.parts
    return [Stage(parts), *reversed(stages)]


def _flattened(finder: RemovalPathFinder, stages: list[Stage]) -> list[Stage]:
    """Where a sub-assembly would go into a lone part, as a shaft into a wheel, put the part on instead."""
    if len(stages) < 2 or stages[0].blockage or not stages[1].inner or not (move := stages[1].move):
        return stages
    reverse = Move(stages[0].parts, -move.direction)
    if move.first or move.is_conditional or finder.checker.obstacle(reverse, move.parts):
        return stages
    return [*stages[1].inner, Stage(reverse.parts, reverse), *stages[2:]]


def _in_place(finder: RemovalPathFinder, move: Move, inner: list[Stage], others: Parts) -> list[Stage]:
    """The stages of a group that touches nothing, if it can be built where it stands; else nothing."""
    if not inner or move.first or any(finder.assembly.neighbours[part] & others for part in move.parts):
        return []
    first = inner[0] if inner[0].blockage else Stage(inner[0].parts, replace(move, parts=inner[0].parts))
    moves = (stage.move for stage in (first, *inner[1:]) if stage.move)
    return [] if any(finder.checker.obstacle(each, others) for each in moves) else [first, *inner[1:]]


def _with_base_still(finder: RemovalPathFinder, move: Move, parts: Parts, base: Parts) -> Move:
    """Where the base would slide off the rest, the rest slides off the base."""
    if not base <= move.parts or move.first or move.stretch or move.is_conditional:
        return move
    reverse = Move(parts - move.parts, -move.direction)
    return move if finder.checker.obstacle(reverse, move.parts) else reverse


def _with_units_opened(finder: RemovalPathFinder, lock: Blockage, progress: Progress) -> list[Stage]:
    """The stages of locked parts, if taking pieces off their bought units frees them all."""
    for opened in openings(finder, lock):
        finder.assembly.handle_as(piece for pieces in opened.values() for piece in pieces)
        if not _is_blocked(stages := _stages(finder, lock.parts, (), progress)):
            return stages
        finder.assembly.handle_as(opened)
    return []


def _is_blocked(stages: list[Stage]) -> bool:
    return any(stage.blockage or _is_blocked(stage.inner) for stage in stages)


def _last_resort(
    finder: RemovalPathFinder, parts: Parts, contacts: nx.Graph, units: list[Parts]
) -> Move | Blockage:
    if move := split_ring(finder, units, parts):
        return move
    proof = proof_of_lock(finder.assembly, units)
    if proof and len(units) == 2:
        return describe_lock(finder, units, proof, cut_short=False)
    forcible = [unit for unit in units if not (proof and unit & proof.parts)]
    move, cut_short = finder.budget.spend(lambda: _searched(finder, parts, contacts, units))
    move = move or finder.conditional(forcible, parts)
    if not (move or proof) and (mender := finder.mender(parts)):
        move, cut_short = finder.budget.spend(lambda: _searched(mender, parts, contacts, units))
        move = move and finder.flagged(move, parts - move.parts)
    return move or describe_lock(finder, units, proof, cut_short)


def _searched(finder: RemovalPathFinder, parts: Parts, contacts: nx.Graph, units: list[Parts]) -> Move | None:
    """The searches that are charged to the budget."""
    return (
        split(finder, parts, contacts)
        or next(filter(None, (finder.bent(unit, parts - unit) for unit in units)), None)
        or with_link_aside(finder, units, parts)
    )


def _fastened_on_the_bench(finder: RemovalPathFinder, stages: list[Stage]) -> list[Stage]:
    """Move the fasteners of a sub-assembly into it, so that it is not carried loose."""
    kept: list[Stage] = []
    for stage in stages:
        if not any(_joins(finder, stage, kept, row) for row, each in enumerate(kept) if each.inner):
            kept.append(stage)
    for stage in kept:
        stage.inner = _fastened_on_the_bench(finder, stage.inner)
    return kept


def _joins(finder: RemovalPathFinder, stage: Stage, kept: list[Stage], row: int) -> bool:
    """Add a stage to the sub-assembly of `kept[row]`, if it fastens only that and blocks no path."""
    assembly, whole = finder.assembly, kept[row]
    beside = frozenset().union(*(assembly.neighbours[part] for part in stage.parts))
    if stage.inner or not whole.move or not beside & whole.parts or not stage.move or stage.move.aside:
        return False
    before, between = (frozenset().union(*(e.parts for e in side)) for side in (kept[:row], kept[row + 1 :]))
    held = frozenset().union(*(assembly.held.get(part, frozenset()) for part in stage.parts))
    if beside & (before | between) or (assembly.is_clamp(stage.parts) and held - whole.parts):
        return False
    if assembly.rank(stage.parts) == math.inf and len({assembly.units[o] for o in beside & whole.parts}) < 2:
        return False
    move = replace(whole.move, parts=whole.parts | stage.parts)
    later = [each.move for each in kept[row + 1 :]]
    if move.aside or finder.checker.obstacle(move, before):
        return False
    if any(each is None or each.aside or finder.checker.obstacle(each, stage.parts) for each in later):
        return False
    kept[row] = Stage(move.parts, move, [*whole.inner, stage])
    return True
