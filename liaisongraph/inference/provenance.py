"""The named graph of each rule, and its description in PROV-O."""

from __future__ import annotations

from hashlib import sha256

from pyoxigraph import NamedNode

from ..graph.facts import Facts, child
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, PROV, RDFS, RULE, local_name
from .entailment import Entailment
from .rules import Rule


def rule_graph(graph: KnowledgeGraph, rule: NamedNode) -> NamedNode:
    """Return the named graph that holds the facts of a rule."""
    name = local_name(rule)
    if rule.value != RULE.iri + name:  # two packs may use one name in different namespaces
        name += "-" + sha256(rule.value.encode()).hexdigest()[:6]
    return graph.node("graph", "rule", name)


def describe(graph: KnowledgeGraph, rule: Rule | Entailment, stage: int | None) -> None:
    """Add a rule's label, reason and stage to the graph, and link its named graph to it."""
    facts, origin = Facts(), rule_graph(graph, rule.node)
    run = facts.add(child(origin, "run"), PROV.Activity)
    facts.add(origin, LG.InferredFacts, label=f"facts of the rule “{rule.label}”")
    facts.state(origin, PROV.wasGeneratedBy, run)
    facts.state(run, PROV.used, facts.add(rule.node, LG.Rule, label=rule.label, stage=stage))
    facts.state(rule.node, RDFS.comment, rule.reason or None)
    graph.add(facts, graph.node("graph", "provenance"))
