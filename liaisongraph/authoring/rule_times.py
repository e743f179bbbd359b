"""Measures each rule's output and processor time on an analysed graph."""

from __future__ import annotations

from time import process_time

from ..graph.store import KnowledgeGraph
from ..inference.engine import ask, focus_pattern
from ..inference.knowledge import Knowledge
from ..inference.provenance import rule_graph
from ..inference.rules import Rule


def facts_and_seconds(graph: KnowledgeGraph, knowledge: Knowledge, rule: Rule) -> tuple[int, float]:
    """Return how many facts the rule made, and the processor seconds of one more run."""
    started = process_time()
    for _ in ask(graph, rule, rule.construct(focus_pattern(graph, knowledge, rule))):
        pass
    seconds = process_time() - started
    return sum(1 for _ in graph.triples(rule_graph(graph, rule.node))), seconds
