"""Turns the arguments of `liaison explain` into explanation trees."""

from __future__ import annotations

from collections.abc import Sequence

from ..errors import rules as errors
from ..graph.columns import Columns
from ..graph.findings import read_findings
from ..graph.store import KnowledgeGraph
from ..inference.knowledge import Knowledge
from .explainer import DEPTH, Explainer
from .name_resolution import NameResolver, resolve_rules
from .reasons import Reason
from .why_not import why_not


def answer(
    graph: KnowledgeGraph,
    knowledge: Knowledge,
    what: Sequence[str] = (),
    fact: str | None = None,
    rule: str | None = None,
    depth: int = DEPTH,
    most: int | None = None,
) -> tuple[list[Reason], int]:
    """Return up to `most` explanations of what is named, and how many more there are."""
    explainer, resolver = Explainer(graph, knowledge, depth), NameResolver(graph, knowledge)
    if fact is not None and (what or rule):
        raise errors.NOT_FOUND(what="--fact goes alone", hint="Leave out the other names and --rule.")
    if rule is not None:
        rules, named = resolve_rules(rule, knowledge), [resolver.instances(word) for word in what]
        return [why_not(explainer, each, named) for each in rules], 0
    if fact is not None:
        triples = resolver.facts(fact)
        return explainer.facts(triples[:most]), len(triples) - len(triples[:most])
    nodes = resolver.subjects(what) if what else [finding.node for finding in read_findings(Columns(graph))]
    return [explainer.node(node) for node in nodes[:most]], len(nodes) - len(nodes[:most])
