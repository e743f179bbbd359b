"""Finds the motions that a liaison has beyond its design, and the designed motions that it lacks."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike
from pyoxigraph import NamedNode

from liaisongraph_ingest.records import Model
from liaisongraph_ingest.tolerances import COS_PARALLEL_DECLARED

from ...assembly.joint_graph import JointGraph
from ...assembly.kinematics import ConstraintReader, StatedConstraint, StatedLiaison, state_motion
from ...graph.facts import Facts, child
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG, PROV
from ...mechanics.comparison import Comparison, best_placed, compare, stoppers
from ...mechanics.constraints import intersect
from ...mechanics.twists import TwistSpace
from .phrases import motion_words, sources_words

if TYPE_CHECKING:
    from ...assembly.mechanism import Mechanism


class Comparer:
    """Compares liaisons with their designs, and gathers the results in `facts`."""

    def __init__(self, graph: KnowledgeGraph) -> None:
        self.graph, self.facts = graph, Facts()
        self._reader = ConstraintReader(graph)

    def state(self, node: NamedNode) -> None:
        """Compare one liaison with its design, and add the result to `facts`."""
        liaison = self._reader.liaison(node)
        own = liaison.space
        effective = own if self.graph.value(node, LG.effectiveDof) == own.dof else self._closed[node]
        chain = [self._reader.liaison(each) for each in self.graph.values(node, LG.implementingLiaison)]
        if self.graph.value(node, LG.implementedBy) and chain:
            own = _closure([liaison, *chain])[node]
        elif own.dof == 6 and effective.dof < 6:
            own, chain = effective, self._shortest_chain(liaison)
            between = {part for each in chain for part in (each.first, each.second)}
            self.facts.add(node, implementedBy=between - {liaison.first, liaison.second})
            self.facts.add(node, implementingLiaison=[each.node for each in chain])
        constraints = [each for member in (liaison, *chain) for each in member.constraints]
        placed = all(each.placed for each in constraints)
        if found := self._compare(liaison, (own, effective), constraints, placed):
            if found.locked and placed and self._is_at_dead_centre(liaison, own):
                found = found._replace(locked=False)
            self._state_comparison(liaison, found, constraints, placed, own)

    def _is_at_dead_centre(self, liaison: StatedLiaison, own: TwistSpace) -> bool:
        from ...assembly.dead_centre import is_at_dead_centre

        return is_at_dead_centre(self._mechanism, liaison.first, liaison.second, own)

    @cached_property
    def _mechanism(self) -> Mechanism:
        """The geometric bodies and joints, with no ground and no supports."""
        from ...assembly.mechanism import Mechanism

        return Mechanism(self.graph, Model(), only={each.node for each in self._liaisons})

    @cached_property
    def _liaisons(self) -> list[StatedLiaison]:
        return self._reader.liaisons()

    @cached_property
    def _closed(self) -> dict[NamedNode, TwistSpace]:
        return _closure(self._liaisons)

    @cached_property
    def _network(self) -> nx.Graph:
        return nx.Graph([(e.first, e.second, {"liaison": e}) for e in self._liaisons if e.constraints])

    def _shortest_chain(self, liaison: StatedLiaison) -> list[StatedLiaison]:
        """Return the liaisons on all the shortest paths between a liaison's two parts."""
        if liaison.first not in self._network:
            return []
        before = nx.predecessor(self._network, liaison.first)
        towards_first = nx.DiGraph(before)
        if liaison.second not in before:
            return []
        return [self._network.edges[edge]["liaison"] for edge in nx.edge_bfs(towards_first, liaison.second)]

    def _compare(
        self,
        liaison: StatedLiaison,
        spaces: tuple[TwistSpace, TwistSpace],
        constraints: list[StatedConstraint],
        placed: bool,
    ) -> Comparison | None:
        """Compare with the named joint, or else with the motion that the spatial relationships leave."""
        graph, precision = self.graph, self._reader.precision(liaison.first, liaison.second)
        design, joint = graph.value(liaison.node, LG.design), graph.value(liaison.node, LG.designedJoint)
        read = (
            self._reader.constraint(c, precision, liaison.node)
            for c in graph.values(design, LG.designedConstraint)
        )
        related = [each for each in read if each and each.source != design]
        mated = intersect([each.constraint for each in related])
        if related:
            motion = state_motion(self.facts, child(design, "mated"), mated, all(e.placed for e in related))
            self.facts.add(design, matedMotion=motion)
        if joint is None:
            if not related or not ((placed and all(each.placed for each in related)) or not mated.dof):
                return None
            return compare(mated, *spaces)
        kinds = [*graph.values(joint, LG.designedAs), *graph.values(joint, LG.alsoMetBy)]
        if not kinds:
            return None
        # What lies in general position cannot be held to a stated place.
        point: ArrayLike | None
        direction: ArrayLike | None
        point, direction, _ = (placed and graph.frame(design)) or (None, None, None)
        freedoms = [self._reader.freedoms(kind) for kind in kinds]
        if (
            placed
            and point is None
            and direction is None
            and mated.dof == len(freedoms[0])
            and all(e.placed for e in related)
        ):
            point, direction = mated.point, mated.direction
        return best_placed(
            freedoms,
            None if point is None else np.array(point),
            None if direction is None else np.array(direction),
            graph.value(design, LG.pitch, 0.0),
            spaces,
            [each.constraint for each in constraints],
            precision,
        )

    def _state_comparison(
        self,
        liaison: StatedLiaison,
        found: Comparison,
        constraints: list[StatedConstraint],
        placed: bool,
        own: TwistSpace,
    ) -> None:
        graph, facts, node = self.graph, self.facts, child(liaison.node, "comparison")
        design = graph.value(liaison.node, LG.design)
        frame = graph.frame(design)
        suggested = bool(frame and frame.direction) or any(each.constraint.free for each in constraints)
        known = placed and (suggested or bool(graph.value(design, LG.designedConstraint) and own.dof < 6))
        facts.add(liaison.node, comparison=node)
        facts.add(
            node,
            LG.Comparison,
            label=f"comparison of {graph.label(liaison.node)} with its design",
            involvesPart=[liaison.first, liaison.second],
            designedMotion=self._motion(child(node, "designed"), found.designed, known),
            givenMotion=self._motion(child(node, "given"), own, placed),
            lockedByLoops=found.locked,
        )
        for source in (design, graph.value(liaison.node, LG.motion)):
            facts.state(node, PROV.wasDerivedFrom, source)
        if found.extra.dof:
            extra = state_motion(facts, child(node, "extra"), found.extra, False)
            pivot = _pivot(graph, found.extra, liaison.constraints)
            named = None if placed and _differ_in_direction(found.extra, found.missing) else pivot
            facts.add(extra, turnsAbout=pivot, inWords=motion_words(graph, found.extra, placed, named))
            facts.add(node, extraMotion=extra)
        if found.missing.dof:
            stopping = stoppers(found.designed, [each.constraint for each in liaison.constraints])
            sources = list(dict.fromkeys(filter(None, (liaison.constraints[n].source for n in stopping))))
            facts.add(node, missingMotion=self._motion(child(node, "missing"), found.missing, known))
            facts.add(node, stoppedBy=sources, stoppersInWords=sources_words(graph, sources))

    def _motion(self, node: NamedNode, space: TwistSpace, placed: bool) -> NamedNode:
        state_motion(self.facts, node, space, placed)
        if not placed or space.dof in (0, 6):
            self.facts.add(node, inWords=motion_words(self.graph, space, False))
        return node


def _closure(liaisons: list[StatedLiaison]) -> dict[NamedNode, TwistSpace]:
    closure = JointGraph((each.first, each.second, each.space) for each in liaisons).closure
    return dict(zip((each.node for each in liaisons), closure.effective, strict=True))


def _differ_in_direction(extra: TwistSpace, missing: TwistSpace) -> bool:
    """Tell whether the extra and the missing rotation are about axes that are not parallel."""
    return (
        len(extra.turns) == len(missing.turns) == 1
        and abs(extra.turns[0] @ missing.turns[0]) < COS_PARALLEL_DECLARED
    )


def _pivot(graph: KnowledgeGraph, extra: TwistSpace, constraints: list[StatedConstraint]) -> NamedNode | None:
    """Return the joining, or else the round contact, about whose axis the one extra rotation is."""
    if len(extra.turns) != 1 or len(extra.slides) > 1 or not extra.centred:
        return None
    about = [
        each.source for each in constraints if each.source and each.constraint.free in ({"rz"}, {"rz", "tz"})
    ]
    return next((each for each in about if graph.value(each, LG.method)), next(iter(about), None))
