"""Calculates the degrees of freedom of each liaison, and the assembly's mobility with its loops closed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from pyoxigraph import NamedNode

from ..assembly.joint_graph import JointGraph
from ..assembly.kinematics import ConstraintReader, StatedConstraint, StatedLiaison, state_motion
from ..graph.facts import Facts, child
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, PROV
from ..mechanics.constraints import intersect, redundancy
from ..mechanics.mobility import Closure
from ..mechanics.twists import TwistSpace

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

AFTER_STAGE = 69


class _Case(NamedTuple):
    """The liaisons' own motions under some assumption, and the assembly that they make."""

    own: list[TwistSpace]
    closure: Closure


def calculate(graph: KnowledgeGraph, geometry: Model) -> Facts:
    """Return each liaison's own and effective motion, the mobility, and the rigid groups."""
    liaisons = ConstraintReader(graph).liaisons()
    ends = {part for liaison in liaisons for part in (liaison.first, liaison.second)}
    parts = sorted(ends.union(graph.instances(LG.CustomPart)), key=str)
    own = [liaison.space for liaison in liaisons]
    connecting = [space.dof < 6 for space in own]

    def case(spaces: list[TwistSpace]) -> _Case:
        joints = [(a.first, a.second, b) for a, b in zip(liaisons, spaces, strict=True)]
        return _Case(spaces, JointGraph(joints, parts, connecting).closure)

    def varied(change: Callable[[StatedLiaison, TwistSpace], TwistSpace]) -> _Case:
        spaces = [change(liaison, space) for liaison, space in zip(liaisons, own, strict=True)]
        return case(spaces) if any(a.dof != b.dof for a, b in zip(spaces, own, strict=True)) else actual

    actual = case(own)
    gripped = varied(_with_friction)
    modelled = varied(_without(lambda constraint: constraint.presumed))
    placed = varied(_without(lambda constraint: not constraint.placed))
    facts = Facts()
    for number, liaison in enumerate(liaisons):
        _state_liaison(facts, liaison, number, actual, gripped, modelled, placed)
    facts.add(
        graph.node("analysis"),
        mobility=actual.closure.mobility,
        redundant=actual.closure.redundant,
        motionsHeldByFriction=actual.closure.mobility - gripped.closure.mobility,
        motionsStoppedByPresumption=modelled.closure.mobility - actual.closure.mobility,
    )
    _state_groups(facts, graph, parts, actual.closure.rigid_groups)
    return facts


def _with_friction(liaison: StatedLiaison, space: TwistSpace) -> TwistSpace:
    return TwistSpace.fixed() if any(each.held_by_friction for each in liaison.constraints) else space


def _without(doubt: Callable[[StatedConstraint], bool]) -> Callable[[StatedLiaison, TwistSpace], TwistSpace]:
    def change(liaison: StatedLiaison, space: TwistSpace) -> TwistSpace:
        sure = [each.constraint for each in liaison.constraints if not doubt(each)]
        return space if len(sure) == len(liaison.constraints) else intersect(sure)

    return change


def _state_liaison(facts: Facts, liaison: StatedLiaison, number: int, *cases: _Case) -> None:
    """Write a liaison's motions. `cases`: actual, with friction, no presumed and no unplaced constraints."""
    own = [case.own[number] for case in cases]
    effective = [case.closure.effective[number] for case in cases]
    placed = all(each.placed for each in liaison.constraints)
    motion = _state_qualified(facts, child(liaison.node, "motion"), placed, *own)
    for constraint in liaison.constraints:
        facts.state(motion, PROV.wasDerivedFrom, constraint.node)
    left = motion
    if any(before.dof != after.dof for before, after in zip(own, effective, strict=True)):
        left = _state_qualified(facts, child(liaison.node, "effective-motion"), placed, *effective)
        facts.state(left, PROV.wasDerivedFrom, motion)
    facts.add(
        liaison.node,
        motion=motion,
        effectiveMotion=left,
        dof=own[0].dof,
        heldByFriction=(own[0].dof > 0 and own[1].dof == 0) or None,
        effectiveDof=effective[0].dof,
        redundant=max(0, redundancy([each.constraint for each in liaison.constraints], own[0])),
    )


def _state_qualified(facts: Facts, node: NamedNode, placed: bool, *spaces: TwistSpace) -> NamedNode:
    actual, gripped, modelled, located = spaces
    return facts.add(
        state_motion(facts, node, actual, placed),
        heldByFriction=(actual.dof > 0 and gripped.dof == 0) or None,
        presumed=modelled.dof > actual.dof or None,
        assumesGeneralPosition=located.dof > actual.dof or None,
    )


def _state_groups(facts: Facts, graph: KnowledgeGraph, parts: list[NamedNode], groups: list[int]) -> None:
    counts, nodes = Counter(groups), {}
    for part, group in zip(parts, groups, strict=True):
        if group not in nodes:
            others = f" and {counts[group] - 1} more" if counts[group] > 1 else ""
            nodes[group] = facts.add(
                child(part, "rigid-group"),
                LG.RigidGroup,
                label=graph.label(part) + others,
                count=counts[group],
            )
        facts.add(part, rigidGroup=nodes[group])
