"""Turns stages into numbered steps, with their travel, precedence and the liaisons that they complete."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass, field

import networkx as nx
import numpy as np
from pyoxigraph import NamedNode

from ...assembly.disassembly_model import Allowance, Parts
from ...collision.solids import transformed
from ...graph.terms import LG
from .disassembly import Stage
from .moves import Move
from .removal_paths import RemovalPathFinder


@dataclass(eq=False)
class Step:
    """A stage in its place in the sequence."""

    stage: Stage
    present: Parts  # what the parts are added to
    travel: float = 0.0  # of the slide that clears them
    prepares: Step | None = None
    precedes: list[Step] = field(default_factory=list)
    completes: list[NamedNode] = field(default_factory=list)  # the liaison with the largest contact first
    allowances: list[Allowance] = field(default_factory=list)
    screws: dict[int, Parts] = field(default_factory=dict)  # that are tightened, and what covers their heads


class Scheduler:
    """Orders stages into steps, within their precedence constraints."""

    def __init__(self, finder: RemovalPathFinder) -> None:
        assembly = self._assembly = finder.assembly
        self._checker, self._tools = finder.checker, finder.tools
        self._liaisons: dict[int, list[tuple[NamedNode, Parts]]] = defaultdict(list)
        columns = assembly.columns
        for node in assembly.graph.instances(LG.Liaison):
            sets = [assembly.related(each, LG.member) for each in columns.all(node, LG.fasteningSet)]
            needs = assembly.pair_of(node).union(*sets)
            for part in needs:
                self._liaisons[part].append((node, needs))

    def steps(self, stages: list[Stage], reorder: bool) -> list[Step]:
        """Return all steps, those of a sub-assembly just before the one that moves it."""
        precedence = self._precedence(stages)
        steps, own, present = [], {}, frozenset[int]()
        for row in self._tidied(stages, precedence) if reorder else range(len(stages)):
            stage = stages[row]
            step = own[row] = Step(stage, present, completes=self._completed(stage.parts, present))
            if stage.move:
                step.travel = self._travel(stage.move, present)
                step.allowances = self._checker.allowances(stage.parts, present)
                for screw in self._tools.tightened(stage.parts, present):
                    step.screws[screw] = self._tools.in_the_way(screw, present | stage.parts)
            inner = self.steps(stage.inner, reorder)
            for each in inner:
                each.prepares = each.prepares or step
            steps += [*inner, step]
            present |= stage.parts
        for earlier, later in nx.transitive_reduction(precedence).edges:
            own[earlier].precedes.append(own[later])
        return steps

    def _precedence(self, stages: list[Stage]) -> nx.DiGraph:
        """A stage precedes those in the way of its path or its tool. A fastener follows what it fastens."""
        row_of = {part: row for row, stage in enumerate(stages) for part in stage.parts}
        graph, later = nx.DiGraph(), set(row_of)
        graph.add_nodes_from(range(len(stages)))
        for row, stage in enumerate(stages):
            later -= stage.parts
            if stage.move:
                graph.add_edges_from((row, row_of[o]) for _, o in self._checker.obstacles(stage.move, later))
            earlier = row_of.keys() - later - stage.parts
            groups = (self._assembly.set_mates, self._assembly.held)
            needed = {other for part in stage.parts for group in groups for other in group.get(part, ())}
            for allowance in self._checker.allowances(stage.parts, earlier):
                needed |= {allowance.part, allowance.host}
            graph.add_edges_from((row_of[other], row) for other in needed & earlier)
            for screw in self._tools.tightened(stage.parts, earlier):
                covers = self._tools.swept(screw, earlier | stage.parts) & later
                joint = self._tools.joints[screw]
                graph.add_edges_from((row_of[part], row_of[cover]) for part in joint for cover in covers)
        return graph

    def _tidied(self, stages: list[Stage], precedence: nx.DiGraph) -> list[int]:
        """The same order, with each fastener as early as it can be, so that nothing lies loose for long."""
        row_of = {part: row for row, stage in enumerate(stages) for part in stage.parts}
        graph = precedence.copy()
        graph.add_edges_from((0, row) for row in range(1, len(stages)))
        for part, row in row_of.items():
            beside = (row_of.get(other, row) for other in self._assembly.neighbours[part])
            graph.add_edges_from((earlier, row) for earlier in beside if earlier < row)
        is_custom = [self._assembly.rank(stage.parts) == math.inf for stage in stages]
        return list(nx.lexicographical_topological_sort(graph, key=lambda row: (is_custom[row], row)))

    def _travel(self, move: Move, present: Parts) -> float:
        """How far the parts slide until they are past all that stands beside their path."""
        scene = self._assembly.scene
        start = move.first.poses[-1] if move.first else np.eye(4)
        beside: set[int] = set()
        for part in move.parts:
            beside |= present & self._assembly.neighbours[part]
            beside |= present & set(scene.in_the_way(part, scene.far * move.direction, start).tolist())
        points = np.concatenate([scene.points(part) for part in move.parts])
        heights = transformed(points, start) @ move.direction
        if not len(heights):
            return 0.0
        last = max((scene.reach(other, move.direction) for other in beside), default=-math.inf)
        return float(max(last - heights.min(), np.ptp(heights)))

    def _completed(self, parts: Parts, present: Parts) -> list[NamedNode]:
        whole = parts | present
        liaisons = {
            node for part in parts for node, needs in self._liaisons[part] if parts < needs | parts <= whole
        }
        return sorted(liaisons, key=lambda node: (-self._area(node), node.value))

    def _area(self, liaison: NamedNode) -> float:
        columns = self._assembly.columns
        return round(
            sum(columns.one(contact, LG.area, 0.0) for contact in columns.all(liaison, LG.contact)), 3
        )
