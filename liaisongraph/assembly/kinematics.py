"""Constraints and motions, between the graph and the arrays of `mechanics`."""

from __future__ import annotations

import math
import zlib
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import axes_from
from liaisongraph_ingest.tolerances import Tolerances

from ..graph.facts import Facts
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, to_python
from ..mechanics.constraints import Constraint
from ..mechanics.twists import Precision, TwistSpace
from ..mechanics.words import describe

_FASTENER_PLAY = 0.05  # of its diameter: how far a bolt may stand off the axis of a normal clearance hole
_GENERAL_SPREAD = 100.0  # mm


@dataclass(frozen=True, eq=False, slots=True)
class StatedConstraint:
    node: NamedNode
    source: NamedNode | None  # the contact, joining or design that it comes from
    constraint: Constraint
    placed: bool  # False where no frame is known, and one in general position stands in
    presumed: bool
    held_by_friction: bool


@dataclass(frozen=True, eq=False, slots=True)
class StatedLiaison:
    node: NamedNode
    first: NamedNode
    second: NamedNode
    constraints: list[StatedConstraint]


class ConstraintReader:
    """Reads constraints, each with the precision that the tolerances and its fit allow."""

    def __init__(self, graph: KnowledgeGraph) -> None:
        self._graph = graph
        self._freedoms: dict[NamedNode, frozenset[str]] = {}
        self._sizes: dict[NamedNode, float] = {}
        analysis, usual = graph.node("analysis"), Tolerances()
        self._tolerances = Tolerances(
            gap=graph.value(analysis, LG.gapTolerance, usual.gap),
            angle=graph.value(analysis, LG.angleTolerance, usual.angle),
        )

    def liaisons(self) -> list[StatedLiaison]:
        return [self.liaison(node) for node in self._graph.instances(LG.Liaison)]

    def liaison(self, node: NamedNode) -> StatedLiaison:
        graph = self._graph
        first, second = graph.value(node, LG.firstPart), graph.value(node, LG.secondPart)
        precision = self.precision(first, second)
        constraints = [self.constraint(each, precision, node) for each in graph.values(node, LG.constraint)]
        return StatedLiaison(node, first, second, [each for each in constraints if each])

    def precision(self, *parts: NamedNode) -> Precision:
        for part in parts:
            if part not in self._sizes:
                shape = self._graph.value(part, LG.shape)
                self._sizes[part] = (shape and self._graph.value(shape, LG.size)) or math.inf
        smallest = min(self._sizes[part] for part in parts)
        return Precision(self._tolerances.gap_for(smallest), self._tolerances.radians)

    def constraint(
        self, node: NamedNode, precision: Precision, liaison: NamedNode | None = None
    ) -> StatedConstraint | None:
        """None for a constraint that has no kind, or that another has superseded.

        Unknown directions are one within a `liaison`, as fasteners are all square to their one contact.
        """
        stated = self._properties(node)
        if LG.constraintKind not in stated or LG.supersededBy in stated:
            return None
        free = self.freedoms(stated[LG.constraintKind])
        source = stated.get(LG.source)
        origin = self._properties(source) if source else {}
        play = abs(origin[LG.gap]) if LG.gap in origin else _FASTENER_PLAY * origin.get(LG.diameter, 0.0)
        if play and LG.diameter in origin:
            precision = replace(precision, slack=precision.slack + play)
        frame = self._graph.frame(node) if free else None
        point, direction, reference = frame or (None, None, None)
        needs_direction = free not in ({"rx", "ry", "rz"}, {"tx", "ty", "tz"})
        has_direction = direction is not None and any(direction)
        needs_point = free not in ({"tz"}, {"tx", "ty", "rz"})
        placed = not free or (
            (point is not None or not needs_point) and (has_direction or not needs_direction)
        )
        if not placed:
            point = point or tuple(_GENERAL_SPREAD * self._general(stated.get(LG.frame, node)))
            direction = direction if has_direction else tuple(self._general(liaison or node, 1))
        pitch = stated.get(
            LG.pitch, origin.get(LG.pitch, 1.0)
        )  # a thread is one even if its pitch is unknown
        axis = direction if direction is not None and any(direction) else (0, 0, 1)
        constraint = Constraint.at(free, point or (0, 0, 0), axis, reference, pitch, precision)
        flags = (stated.get(LG.presumed, False), stated.get(LG.heldByFriction, False))
        return StatedConstraint(node, source, constraint, placed, *flags)

    def freedoms(self, kind: NamedNode) -> frozenset[str]:
        if kind not in self._freedoms:
            graph = self._graph
            self._freedoms[kind] = frozenset(
                graph.value(f, LG.key) for f in graph.values(kind, LG.leavesFree)
            )
        return self._freedoms[kind]

    def _general(self, node: NamedNode, draw: int = 0) -> np.ndarray:
        """A vector that is the same on every run, and in no special position to any other."""
        seed = zlib.crc32(node.value.removeprefix(self._graph.base).encode())
        return np.random.default_rng([seed, draw]).standard_normal(3)

    def _properties(self, node: NamedNode) -> dict[Any, Any]:
        quads = self._graph.store.quads_for_pattern(node, None, None, None)
        return {quad.predicate: to_python(quad.object) for quad in quads}


def state_motion(facts: Facts, node: NamedNode, space: TwistSpace, placed: bool = True) -> NamedNode:
    """Describe a motion by counts that name no joint, so that naming stays with the rules."""
    facts.add(node, LG.Motion, dof=space.dof, turns=len(space.turns), slides=len(space.slides))
    if space.dof in (0, 6):
        return node
    if len(space.turns):
        along, across = space.slides_along_and_across()
        facts.add(node, centred=space.centred, axialSlides=along, crossSlides=across)
    if placed:
        direction = space.direction
        reference = None
        if direction is not None and len(space.turns) == len(space.slides) == 1 and not along:
            reference = axes_from(direction, space.slides[0])[0]
        facts.frame(node, space.point, direction, reference)
        facts.add(node, pitch=space.pitch or None, inWords=describe(space))
    return node
