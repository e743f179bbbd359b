"""Reads constraints from the graph for `mechanics`, and writes its motions back as facts."""

from __future__ import annotations

import math
import zlib
from dataclasses import dataclass

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import axes_from
from liaisongraph_ingest.tolerances import Tolerances

from ..graph.columns import Columns
from ..graph.facts import Facts
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG
from ..mechanics.constraints import Constraint, intersect
from ..mechanics.twists import Precision, TwistSpace
from ..mechanics.words import describe

_GENERAL_SPREAD = 100.0  # mm


@dataclass(frozen=True, eq=False, slots=True)
class StatedConstraint:
    """A constraint with its node in the graph, and how certain it is."""

    node: NamedNode
    source: NamedNode | None  # the contact, joining or design that it comes from
    constraint: Constraint
    placed: bool  # False where no frame is known, and one in general position stands in
    presumed: bool
    held_by_friction: bool


@dataclass(frozen=True, eq=False, slots=True)
class StatedLiaison:
    """A liaison's two parts, and the constraints between them."""

    node: NamedNode
    first: NamedNode
    second: NamedNode
    constraints: list[StatedConstraint]

    @property
    def space(self) -> TwistSpace:
        """The motion that all its constraints leave."""
        return intersect([each.constraint for each in self.constraints])


class ConstraintReader:
    """Reads constraints, each with the precision that the tolerances and its fit allow."""

    def __init__(self, graph: KnowledgeGraph) -> None:
        self._graph, self.columns = graph, Columns(graph)
        self._freedoms: dict[NamedNode, frozenset[str]] = {}
        self._precisions: dict[float, Precision] = {}
        self._play = graph.value(LG.FastenerPlay, LG.relativePlay, 0.0)
        analysis, usual = graph.node("analysis"), Tolerances()
        self._tolerances = Tolerances(
            gap=graph.value(analysis, LG.gapTolerance, usual.gap),
            angle=graph.value(analysis, LG.angleTolerance, usual.angle),
        )

    def liaisons(self) -> list[StatedLiaison]:
        """Return every liaison with its constraints."""
        return [self.liaison(node) for node in self._graph.instances(LG.Liaison)]

    def liaison(self, node: NamedNode) -> StatedLiaison:
        """Return one liaison with the constraints that act in it."""
        first, second = self.columns.ends(node)
        precision = self.precision(first, second)
        constraints = [
            self.constraint(each, precision, node) for each in self.columns.all(node, LG.constraint)
        ]
        return StatedLiaison(node, first, second, [each for each in constraints if each])

    def precision(self, *parts: NamedNode) -> Precision:
        """Return the geometric precision of a joint between the parts, scaled to the smallest of them."""
        one = self.columns.one
        smallest = min(one(one(part, LG.shape), LG.size) or math.inf for part in parts)
        if smallest not in self._precisions:
            self._precisions[smallest] = Precision(
                self._tolerances.gap_for(smallest), self._tolerances.radians
            )
        return self._precisions[smallest]

    def constraint(
        self, node: NamedNode, precision: Precision, liaison: NamedNode | None = None
    ) -> StatedConstraint | None:
        """Read a constraint. Return None if it has no kind, or is superseded.

        Constraints of one `liaison` with no stated direction share one, since its fasteners are parallel.
        """
        one = self.columns.one
        kind, source = one(node, LG.constraintKind), one(node, LG.source)
        if kind is None or one(node, LG.supersededBy) is not None:
            return None
        free = self.freedoms(kind)
        if (diameter := one(source, LG.diameter)) is not None:
            play = abs(one(source, LG.gap, self._play * diameter))
            precision = Precision(precision.slack + play, precision.angle)
        frame = self.columns.frame_of(node) if free else None
        point, direction, reference = frame or (None, None, None)
        needs_direction = free not in ({"rx", "ry", "rz"}, {"tx", "ty", "tz"})
        has_direction = direction is not None and any(direction)
        needs_point = free not in ({"tz"}, {"tx", "ty", "rz"})
        placed = not free or (
            (point is not None or not needs_point) and (has_direction or not needs_direction)
        )
        if not placed:
            point = point or tuple(_GENERAL_SPREAD * self._general(self._graph.value(node, LG.frame, node)))
            direction = direction if has_direction else tuple(self._general(liaison or node, 1))
        # A thread constrains even if its pitch is unknown.
        pitch = one(node, LG.pitch, one(source, LG.pitch, 1.0))
        axis = direction if direction is not None and any(direction) else (0, 0, 1)
        constraint = Constraint.at(free, point or (0, 0, 0), axis, reference, pitch, precision)
        flags = one(node, LG.presumed, False), one(node, LG.heldByFriction, False)
        return StatedConstraint(node, source, constraint, placed, *flags)

    def freedoms(self, kind: NamedNode) -> frozenset[str]:
        """Return the keys of the freedoms that a constraint kind leaves, such as {"rz", "tz"}."""
        if kind not in self._freedoms:
            graph = self._graph
            self._freedoms[kind] = frozenset(
                graph.value(f, LG.key) for f in graph.values(kind, LG.leavesFree)
            )
        return self._freedoms[kind]

    def _general(self, node: NamedNode, draw: int = 0) -> np.ndarray:
        """Return a pseudo-random vector that is the same on every run, for a frame in general position."""
        seed = zlib.crc32(node.value.removeprefix(self._graph.base).encode())
        return np.random.default_rng([seed, draw]).standard_normal(3)


def state_motion(facts: Facts, node: NamedNode, space: TwistSpace, placed: bool = True) -> NamedNode:
    """Write a twist space as an `lg:Motion`. It holds counts only, so that rules name the joint."""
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
