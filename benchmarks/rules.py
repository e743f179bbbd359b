"""CPU time of the rules on an analysed project: python benchmarks/rules.py PROJECT_DIR

Each rule runs once on the finished graph as the engine plans it, once as it is written, and once
through pySHACL's rule runner on the same store.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import process_time

import rdflib
from pyoxigraph import DefaultGraph, Quad, Store
from pyshacl.graph_abstraction import DataGraph
from pyshacl.pytypes import SHACLExecutor
from pyshacl.rules import gather_rules
from pyshacl.shapes_graph import ShapesGraph

from liaisongraph.graph.store import KnowledgeGraph
from liaisongraph.inference.engine import ask
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.inference.rules import Rule
from liaisongraph.project.project import Project
from liaisongraph.support.resources import SHIPPED


def seconds(work: Callable[[], object]) -> float:
    started = process_time()
    work()
    return process_time() - started


def run(graph: KnowledgeGraph, rule: Rule, sparql: str) -> None:
    list(ask(graph, rule, sparql))


def as_written(rule: Rule) -> str:
    before, _, pattern = rule.text.partition("WHERE")
    return f"{before} WHERE {pattern.replace('{', '{ ' + rule.focus, 1)}"


def through_pyshacl(graph: KnowledgeGraph) -> float:
    turtle = rdflib.Graph().parse(SHIPPED / "ontology" / "core.ttl")
    for path in (SHIPPED / "rules").glob("*/*.ttl"):
        turtle.parse(path)
    shapes, store = ShapesGraph(turtle), Store()
    for shape in shapes.shapes:
        shape.set_advanced(True)
    store.extend(Quad(q.subject, q.predicate, q.object, DefaultGraph()) for q in graph.store)
    data, by_shape = DataGraph.from_oxigraph_store(store), gather_rules(SHACLExecutor(), shapes)
    return sum(seconds(partial(rule.apply, data)) for rules in by_shape.values() for rule in rules)


def main(folder: Path) -> None:
    graph, rules = Project(folder).graph, list(load_knowledge().turns)
    planned = sum(seconds(partial(run, graph, rule, rule.plan.sparql)) for rule in rules)
    print(f"{len(rules)} rules, {len(graph.store):,} triples")
    print(f"planned     {planned:7.2f} s", flush=True)
    written = sum(seconds(partial(run, graph, rule, as_written(rule))) for rule in rules)
    print(f"as written  {written:7.2f} s  {written / planned:6.1f} ×", flush=True)
    runner = through_pyshacl(graph)
    print(f"pySHACL     {runner:7.2f} s  {runner / planned:6.1f} ×")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
