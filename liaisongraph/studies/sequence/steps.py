"""Turns stages into numbered steps, with their travel, precedence and the liaisons that they complete."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cache

import networkx as nx
import numpy as np
from pyoxigraph import NamedNode

from ...assembly.disassembly_model import Allowance, Parts
from ...collision.solids import transformed
from ...graph.terms import LG
from .disassembly import Stage
from .moves import Move
from .removal_paths import RemovalPathFinder

_SAME_WAY = 1e-5  # between unit vectors: over any travel, far less than the margin of a collision test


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
    quantity: int = 1  # of like parts that go in side by side


def _merged(first: Step, step: Step) -> Step:
    """Add a like step to the first, and return that."""
    parts = first.stage.parts | step.stage.parts
    first.stage = Stage(parts, first.stage.move and replace(first.stage.move, parts=parts))
    first.travel, first.quantity = max(first.travel, step.travel), first.quantity + 1
    first.completes += step.completes
    first.allowances += step.allowances
    first.screws |= step.screws
    return first


class Scheduler:
    """Orders stages into steps, within their precedence constraints."""

    def __init__(self, finder: RemovalPathFinder) -> None:
        assembly = self._assembly = finder.assembly
        self._checker, self._tools = finder.checker, finder.tools
        self._rank, self._likeness = cache(assembly.rank), cache(assembly.likeness)
        self._unsupported: set[Stage] = set()
        self._liaisons: dict[int, list[tuple[NamedNode, Parts]]] = defaultdict(list)
        columns = assembly.columns
        for node in assembly.graph.instances(LG.Liaison):
            sets = [assembly.related(each, LG.member) for each in columns.all(node, LG.fasteningSet)]
            needs = assembly.pair_of(node).union(*sets)
            for part in needs:
                self._liaisons[part].append((node, needs))

    def steps(self, stages: list[Stage], reorder: bool) -> list[Step]:
        """Return all steps, those of a sub-assembly just before the one that moves it."""
        if reorder:
            stages = self._straightened(
                [stages[row] for row in self._tidied(stages, self._precedence(stages))]
            )
        precedence = self._precedence(stages)
        steps, own, present = [], {}, frozenset[int]()
        previous: Step | None = None
        for row, stage in enumerate(stages):
            step = own[row] = Step(stage, present, completes=self._completed(stage.parts, present))
            if stage.move:
                step.travel = self._travel(stage.move, present)
                step.allowances = self._checker.allowances(stage.parts, present)
                for screw in self._tools.tightened(stage.parts, present):
                    step.screws[screw] = self._tools.in_the_way(screw, present | stage.parts)
            present |= stage.parts
            awaited = {own[earlier] for earlier in precedence.predecessors(row)}
            if previous and previous not in awaited and self._are_alike(previous, step):
                own[row] = _merged(previous, step)
                previous.completes.sort(key=lambda node: (-self._area(node), node.value))
                continue
            inner = self.steps(stage.inner, reorder)
            for each in inner:
                each.prepares = each.prepares or step
            steps += [*inner, step]
            previous = step
        between = nx.DiGraph((own[earlier], own[later]) for earlier, later in precedence.edges)
        for earlier, later in nx.transitive_reduction(between).edges:
            earlier.precedes.append(later)
        return steps

    def _straightened(self, stages: list[Stage]) -> list[Stage]:
        """Drop the turn from a path that went round a part which now comes later."""
        present = frozenset[int]()
        for stage in stages:
            if (move := stage.move) and move.first and move.first.pivot is None and not move.is_conditional:
                straight = Move(stage.parts, move.first.direction)
                stage.move = move if self._checker.obstacle(straight, present) else straight
            present |= stage.parts
        return stages

    def _are_alike(self, first: Step, step: Step) -> bool:
        """Whether a step brings in another copy of the parts of the first, and in the same way."""
        one, other, assembly = first.stage.move, step.stage.move, self._assembly
        if not one or not other or first.stage.inner or step.stage.inner:
            return False
        if one.is_conditional or other.is_conditional or bool(one.first) != bool(other.first):
            return False
        if one.first and other.first:
            if one.first.pivot is not None or other.first.pivot is not None:
                return False
            if not np.allclose(
                one.first.amount * one.first.direction, other.first.amount * other.first.direction, atol=1e-3
            ):
                return False
        return (
            assembly.likeness(assembly.units[min(one.parts)] & one.parts) == assembly.likeness(other.parts)
            and np.allclose(one.direction, other.direction, atol=_SAME_WAY)
            and math.isclose(one.stretch, other.stretch, rel_tol=0.01)
            and {each.kind for each in first.allowances} == {each.kind for each in step.allowances}
        )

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
            if stage.move and stage.move.aside:  # what was moved, and what was in its way, must stay the same
                graph.add_edges_from([*((e, row) for e in range(row)), *((row, row_of[p]) for p in later)])
            for screw in self._tools.tightened(stage.parts, earlier):
                covers = self._tools.swept(screw, earlier | stage.parts) & later
                joint = self._tools.joints[screw]
                graph.add_edges_from((row_of[part], row_of[cover]) for part in joint for cover in covers)
        return graph

    def _tidied(self, stages: list[Stage], precedence: nx.DiGraph) -> list[int]:
        """Reorder the stages: like parts together, fasteners early, and few changes of direction."""
        row_of = {part: row for row, stage in enumerate(stages) for part in stage.parts}
        graph = precedence.copy()
        graph.add_edges_from((0, row) for row in range(1, len(stages)))
        for part, row in row_of.items():
            beside = {row_of.get(other, row) for other in self._assembly.neighbours[part]}
            graph.add_edges_from((earlier, row) for earlier in sorted(beside) if earlier < row)
        for row, stage in enumerate(stages):
            beside = {
                row_of.get(other, row) for part in stage.parts for other in self._assembly.neighbours[part]
            }
            if (
                row and min(beside, default=row) >= row
            ):  # it waits for all before it, so that it is held briefly
                self._unsupported.add(stage)
                graph.add_edges_from((earlier, row) for earlier in range(row))
        waiting, order = dict(graph.in_degree), list[int]()
        ready = [row for row, count in waiting.items() if not count]
        while ready:
            last = stages[order[-1]] if order else stages[0]
            order.append(min(ready, key=lambda row: (*self._effort(last, stages[row]), row)))
            ready.remove(order[-1])
            for later in graph.successors(order[-1]):
                waiting[later] -= 1
                ready += [] if waiting[later] else [later]
        return order

    def _effort(self, last: Stage, stage: Stage) -> tuple[float, ...]:
        """What it takes to go on from one stage to another, to be compared item by item."""
        assembly, rank = self._assembly, self._rank(stage.parts)
        unlike = bool(stage.inner) or self._likeness(last.parts) != self._likeness(stage.parts)
        begun = any(assembly.set_mates.get(part, frozenset()) & last.parts for part in stage.parts)
        turned = not (last.move and stage.move and last.move.direction @ stage.move.direction > 1 - _SAME_WAY)
        if rank < math.inf:
            return (1, not begun, -rank, turned) if unlike else (0, turned)
        if self._lies_loose(last, stage):
            return (1, True, 0, turned)
        return (2, unlike, turned) if unlike or turned else (0, turned)

    def _lies_loose(self, last: Stage, stage: Stage) -> bool:
        """Whether the last parts touched nothing when they were placed, and these are what holds them."""
        return last in self._unsupported and any(
            self._assembly.neighbours[p] & last.parts for p in stage.parts
        )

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
        if aside := move.aside:
            moved = transformed(np.concatenate([*map(scene.points, aside.parts)]), aside.leg.poses[-1])
            last = max(last, float((moved @ move.direction).max(initial=-math.inf)))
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
