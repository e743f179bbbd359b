"""Measures each rule's output and time on an analysed graph."""

from __future__ import annotations

from time import perf_counter

from ..graph.store import KnowledgeGraph
from ..inference.engine import conclusions
from ..inference.knowledge import Knowledge
from ..inference.provenance import rule_graph
from ..inference.rules import Rule


def facts_and_seconds(graph: KnowledgeGraph, knowledge: Knowledge, rule: Rule) -> tuple[int, float]:
    """Return how many facts the rule made, and the seconds of one more run."""
    started = perf_counter()
    conclusions(graph, knowledge, rule)
    seconds = perf_counter() - started
    return sum(1 for _ in graph.triples(rule_graph(graph, rule.node))), seconds
