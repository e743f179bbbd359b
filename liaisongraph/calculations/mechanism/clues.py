"""Reads the clues that rules state: reasons to make parts one link, or to keep a joint between them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode

from ...graph.store import KnowledgeGraph
from ...graph.terms import LG, RDF
from ...mechanics.twists import TwistSpace
from .solids import Solids

if TYPE_CHECKING:
    from .connections import Connection


@dataclass(frozen=True)
class ClueKind:
    """An `lg:ClueKind`, with the properties that the ontology gives it."""

    node: NamedNode
    precedence: float
    joint: NamedNode | None  # lg:FixedJoint for an attachment; None where the user removed a joint
    is_of_bodies: bool
    yields: bool
    only_if_unjointed: bool
    seats_hardware: bool
    declared: bool

    @property
    def attaches(self) -> bool:
        """Whether it makes its parts one link."""
        return self.joint == LG.FixedJoint


@dataclass(eq=False)
class Clue:
    """One reading of two groups of solids, given by their rows."""

    node: NamedNode
    kind: ClueKind
    one: list[int]
    other: list[int]
    strength: float = 0.0  # among clues of one kind, the stronger is applied first
    space: TwistSpace | None = None  # of a joint, where it is known
    connection: Connection | None = None


class ClueReader:
    """Reads clue kinds and the clues about parts from the graph."""

    def __init__(self, graph: KnowledgeGraph, solids: Solids) -> None:
        self._graph, self._solids = graph, solids
        self.kind = cache(self._kind)

    def _kind(self, node: NamedNode) -> ClueKind:
        graph = self._graph
        restraint = graph.value(node, LG.mergeRestraint)
        return ClueKind(
            node,
            graph.value(node, LG.precedence, 0),
            graph.value(node, LG.suggestsJoint),
            LG.BodyClueKind in graph.values(node, RDF.type),
            restraint in (LG.YieldsToAnyJoint, LG.OnlyIfUnjointed),
            restraint == LG.OnlyIfUnjointed,
            restraint == LG.OnlyLooseHardware,
            graph.value(node, LG.basis) == LG.DeclaredBasis,
        )

    @property
    def highest_of_bodies(self) -> float:
        """The precedence above which no reading of a pair of bodies lies."""
        return max((self.kind(node).precedence for node in self._graph.instances(LG.BodyClueKind)), default=0)

    def part_clues(self) -> list[Clue]:
        """Return the clues that are stated about parts, with each side's largest part first."""
        columns, solids, found = self._solids.columns, self._solids, []
        ranks = (-solids.volumes.round(3)).tolist()
        for node in self._graph.instances(LG.Clue):
            one, other = (
                sorted(solids.rows_of(columns.all(node, side)), key=ranks.__getitem__)
                for side in (LG.oneSide, LG.otherSide)
            )
            strength = columns.one(node, LG.entryNumber, 0)
            for kind in map(self.kind, columns.all(node, LG.readAs)):
                if one and (other or (kind.attaches and not kind.seats_hardware)):
                    found.append(Clue(node, kind, one, other, strength))
        return found

    def readings(self, node: NamedNode) -> list[ClueKind]:
        """Return the kinds that rules have read a pair of bodies as, the highest precedence first."""
        return sorted(map(self.kind, self._graph.values(node, LG.readAs)), key=lambda kind: -kind.precedence)
