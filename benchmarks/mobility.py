"""CPU time to close the loops of large assemblies, and how it grows: python benchmarks/mobility.py"""

from __future__ import annotations

import math
import time
from collections.abc import Callable

from liaisongraph.calculations import freedom
from liaisongraph.graph.facts import Facts
from liaisongraph.graph.store import ONTOLOGY_GRAPH, KnowledgeGraph
from liaisongraph.graph.terms import LG
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.mechanics.constraints import Constraint
from liaisongraph.mechanics.mobility import Joint, close_loops
from liaisongraph_ingest.records import Model

Built = tuple[int, list[Joint], int]  # bodies, joints, and the mobility that mechanics gives


def hinge(first: int, second: int, x: float, y: float) -> Joint:
    return Joint(first, second, Constraint.at({"rz"}, (x, y, 0)).space())


def rockers(parts: int) -> Built:
    """A row of rockers on one frame, each coupled to the next: one block, with one motion."""
    count = parts // 2
    joints = [hinge(0, 1 + n, 100 * n, 0) for n in range(count)]
    for n in range(count - 1):
        joints += [hinge(1 + count + n, 1 + m, 100 * m + 9, 40 + 5 * (m % 3)) for m in (n, n + 1)]
    return 2 * count, joints, 1


def lattice(parts: int) -> Built:
    """Bars pinned into a square lattice: each row and each column of cells can shear."""
    side = round(math.sqrt(parts / 2))
    meeting: dict[tuple[int, int], list[int]] = {}
    bars = [((i, j), (i + 1, j)) for i in range(side) for j in range(side + 1)]
    bars += [(start[::-1], end[::-1]) for start, end in bars]
    for bar, ends in enumerate(bars):
        for end in ends:
            meeting.setdefault(end, []).append(bar)
    joints = [hinge(at[0], bar, 50 * i, 50 * j) for (i, j), at in meeting.items() for bar in at[1:]]
    return len(bars), joints, 2 * side - 1


def chain(parts: int) -> Built:
    """One endless chain."""
    turns = [math.tau * n / parts for n in range(parts)]
    pins = [(2 * parts * math.cos(turn), 2 * parts * math.sin(turn)) for turn in turns]
    return parts, [hinge(n, (n + 1) % parts, *pin) for n, pin in enumerate(pins)], parts - 3


def measure(build: Callable[[int], Built], parts: int) -> float:
    bodies, joints, expected = build(parts)
    start = time.process_time()
    closure = close_loops(bodies, joints)
    seconds = time.process_time() - start
    if closure.mobility != expected:
        raise SystemExit(f"{build.__name__}: mobility {closure.mobility}, not {expected}")
    print(
        f"{build.__name__:8} {bodies:6} parts {len(joints):6} joints  mobility {expected:5}  {seconds:5.2f} s"
    )
    return seconds


def through_the_graph(build: Callable[[int], Built], parts: int) -> None:
    """The whole step of an analysis: reads constraints from a graph, and states joints and mobility."""
    bodies, joints, expected = build(parts)
    graph, facts = KnowledgeGraph("urn:benchmark/"), Facts()
    graph.add(load_knowledge(()).ontology, ONTOLOGY_GRAPH)
    nodes = [facts.add(graph.node("part", n), LG.CustomPart) for n in range(bodies)]
    for n, (first, second, space) in enumerate(joints):
        pivot = facts.add(graph.node("constraint", n), constraintKind=LG.Pivot)
        facts.frame(pivot, space.point, space.direction)
        ends = {"firstPart": nodes[first], "secondPart": nodes[second]}
        facts.add(graph.node("liaison", n), LG.Liaison, constraint=pivot, **ends)
    graph.add(facts, graph.measured)
    start = time.process_time()
    graph.add(freedom.calculate(graph, Model()), graph.declared)
    seconds = time.process_time() - start
    if graph.value(graph.node("analysis"), LG.mobility) != expected:
        raise SystemExit(f"{build.__name__}: wrong mobility through the graph")
    print(f"{'':8} {bodies:6} parts, read from a graph and stated in it: {seconds:5.2f} s")


if __name__ == "__main__":
    for build in (rockers, lattice, chain):
        small, large = measure(build, 2_000), measure(build, 10_000)
        print(f"{'':8} five times the parts take {large / small:.1f} times as long")
        through_the_graph(build, 2_000)
