"""The sequence study: finds or checks an assembly order, and states it as facts."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode

from liaisongraph_ingest.records import Floats

from ...assembly.disassembly_model import DisassemblyModel, Parts
from ...graph.facts import Facts, child
from ...graph.terms import LG
from ...support.formatting import format_list
from .blockages import Blockage
from .disassembly import take_apart
from .moves import Leg, Move
from .orders import read_order
from .removal_paths import RemovalPathFinder, SearchBudget
from .results import read
from .steps import Scheduler, Step
from .verification import follow

if TYPE_CHECKING:
    from ...project.project import Project

__all__ = ["NAME", "plan", "read", "run"]

NAME = "sequence"
SEARCH_LIMIT = 60.0  # seconds of processor time
_BLOCKERS_NAMED = 3
_COPY_NUMBER = re.compile(r" #\d+$")


def run(
    project: Project,
    progress: Callable[[str], None] = lambda step: None,
    order: str | None = None,
    limit: float = SEARCH_LIMIT,
) -> Facts:
    """Find an assembly order or, if one is given, verify the user's. `limit` is in processor seconds."""
    progress("Opening the project")
    assembly = DisassemblyModel(project.graph, project.require_geometry())
    return sequence_facts(assembly, plan(assembly, order, limit, progress), given=order is not None)


def plan(
    assembly: DisassemblyModel,
    order: str | None = None,
    limit: float = SEARCH_LIMIT,
    progress: Callable[[str], None] = lambda step: None,
) -> list[Step]:
    """Search for an assembly order, or follow the given one, and return its steps."""
    finder = RemovalPathFinder(assembly, SearchBudget(limit))
    if order is None:
        stages = take_apart(finder, frozenset(range(len(assembly.nodes))), progress)
    else:
        progress("Checking the order")
        stages = follow(finder, read_order(assembly, order))
    progress("Working out precedence")
    return Scheduler(finder).steps(stages, reorder=order is None)


def sequence_facts(assembly: DisassemblyModel, steps: list[Step], given: bool = False) -> Facts:
    """Convert the steps to facts."""
    facts, root = Facts(), assembly.graph.node("sequence")
    nodes = {step: child(root, "step", number) for number, step in enumerate(steps, 1)}
    feasible = not any(step.stage.blockage for step in steps)
    facts.add(root, LG.AssemblySequence, label="assembly sequence", feasible=feasible, givenByUser=given)
    for number, (step, node) in enumerate(nodes.items(), 1):
        parts = step.stage.parts
        beside = frozenset(other for part in parts for other in assembly.neighbours[part]) & step.present
        facts.add(root, step=node)
        facts.add(
            node,
            LG.AssemblyStep,
            label=f"step {number}",
            name=_name(assembly, step),
            quantity=step.quantity,
            stepNumber=number,
            places=_nodes(assembly, parts),
            onto=_nodes(assembly, beside),
            prepares=nodes.get(step.prepares),  # type: ignore[arg-type]
            precedes=[nodes[later] for later in (*step.precedes, step.prepares) if later],
            completes=step.completes,
            sideEffect=step.completes[step.quantity :],
            refits=sorted(assembly.bought_units(parts) & assembly.bought_units(step.present), key=str),
            usesAllowance=[allowance.node for allowance in step.allowances],
        )
        if step.stage.move:
            _state_move(facts, assembly, node, step.stage.move, step.travel)
        if step.stage.blockage:
            blockage = _state_blockage(facts, assembly, child(node, "blockage"), step.stage.blockage)
            facts.add(root, blockage=blockage)
            facts.add(blockage, step=node)
        for screw, covers in step.screws.items():
            access = child(node, "driver", assembly.of(screw, LG.id))
            facts.add(node, driverAccess=access)
            facts.add(
                access, LG.DriverAccess, ofPart=assembly.nodes[screw], obstructedBy=_nodes(assembly, covers)
            )
    return facts


def _name(assembly: DisassemblyModel, step: Step) -> str:
    parts = step.stage.parts
    if step.quantity == 1:
        return assembly.name(parts)
    return f"{step.quantity} × {_COPY_NUMBER.sub('', assembly.name(assembly.units[min(parts)] & parts))}"


def _nodes(assembly: DisassemblyModel, parts: Parts) -> list[NamedNode]:
    return [assembly.nodes[part] for part in sorted(parts)]


def _state_move(facts: Facts, assembly: DisassemblyModel, step: NamedNode, move: Move, travel: float) -> None:
    """State a removal move in reverse, as the legs of the way in."""
    facts.add(step, stretchedBy=round(2 * move.stretch, 3) or None, forcedPast=_nodes(assembly, move.forced))
    facts.add(step, bentInto=_nodes(assembly, move.hooked), deflects=_nodes(assembly, move.deflected))
    centre = assembly.centroids[sorted(move.parts)].mean(axis=0)
    approach = facts.add(child(step, "leg", 1), LG.Leg, legNumber=1, travel=round(travel, 3))
    facts.frame(approach, centre, -move.direction + 0.0)
    facts.add(step, leg=approach)
    if first := move.first:
        leg = facts.add(child(step, "leg", 2), LG.Leg, legNumber=2)
        facts.add(step, leg=_state_leg(facts, leg, replace(first, direction=-first.direction), centre))
    if aside := move.aside:
        leg = facts.add(child(step, "aside"), LG.Leg, legNumber=1)
        facts.add(step, asideLeg=_state_leg(facts, leg, aside.leg, centre))
        facts.add(step, movesAside=_nodes(assembly, aside.parts))


def _state_leg(facts: Facts, node: NamedNode, leg: Leg, centre: Floats) -> NamedNode:
    if leg.pivot is None:
        facts.add(node, travel=round(leg.amount, 3))
    else:
        facts.add(node, angle=round(math.degrees(leg.amount), 3))
    facts.frame(node, centre if leg.pivot is None else leg.pivot, leg.direction + 0.0)
    return node


def _state_blockage(
    facts: Facts, assembly: DisassemblyModel, node: NamedNode, blockage: Blockage
) -> NamedNode:
    sentences = []
    for number, stopped in enumerate(blockage.obstructions, 1):
        names = sorted(
            {assembly.name(assembly.units[other] & stopped.by or stopped.by) for other in stopped.by}
        )
        sentences.append(
            f"{assembly.name(stopped.parts)} is stopped by {format_list(names, _BLOCKERS_NAMED)}"
        )
        each = facts.add(
            child(node, number),
            LG.Obstruction,
            ofPart=_nodes(assembly, stopped.parts),
            obstructedBy=_nodes(assembly, stopped.by),
            travel=round(stopped.room, 2),
            inWords=sentences[-1],
        )
        facts.frame(each, assembly.centroids[min(stopped.parts)], stopped.direction + 0.0)
        facts.add(node, obstruction=each)
    others = f"; {len(sentences) - 2} more are locked with them" if len(sentences) > 2 else ""
    return facts.add(
        node,
        LG.Blockage,
        involvesPart=_nodes(assembly, blockage.parts),
        proved=blockage.proof is not None,
        searchCutShort=blockage.cut_short and blockage.proof is None,
        inWords=blockage.proof.words if blockage.proof else "; ".join(sentences[:2]) + others,
    )
