"""Reports a second value that a pack's rule gives to a single-valued property."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from hashlib import sha256
from typing import Any

from pyoxigraph import Quad

from ..graph.facts import Facts
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, RDF
from .data_model.terms import Property
from .dependencies import ANY
from .knowledge import Knowledge
from .labels import words
from .sources import short

_REMEDY = "Narrow the rule, or deactivate the rule that states the other value."


def second_values(graph: KnowledgeGraph, knowledge: Knowledge) -> Facts:
    """Return a notice for each node that has several values of a property, and may have one.

    Only what the packs' rules state is read, so an analysis without packs pays nothing.
    """
    if not knowledge.packs:
        return Facts()
    facts, model, prefixes = Facts(), knowledge.data_model, knowledge.prefixes
    own = (use for r in knowledge.rules if r.active and not r.source.shipped for use in r.footprint.writes)
    written = {use.predicate for use in knowledge.schema.widen(own)}
    for predicate in (node for node in model.properties if {node.value, ANY} & written) if written else ():
        name = short(predicate, prefixes)
        better = [short(other, prefixes) for other in model.values(predicate, LG.overriddenWith)]
        remedy = f"Have the rule state {better[0]} instead." if better else _REMEDY
        for subject, quads in _repeats(graph, model.properties[predicate]):
            values = sorted(f"{words(graph, q.object)} ({words(graph, q.graph_name)})" for q in quads)
            seed = f"{subject} {predicate}".replace(graph.base, "")
            is_part = LG.Part in graph.values(subject, RDF.type)
            facts.add(
                graph.node("notice", "second-value", sha256(seed.encode()).hexdigest()[:8]),
                LG.Notice,
                code="second-value",
                severity="error",
                message=f"{words(graph, subject)} may have one {name}, and has {' and '.join(values)}.",
                remedy=remedy,
                involvesPart=subject if is_part else graph.values(subject, LG.involvesPart),
            )
    return facts


def _repeats(graph: KnowledgeGraph, each: Property) -> Iterator[tuple[Any, list[Quad]]]:
    limited = {*each.required, *each.optional}
    stated: dict[Any, list[Quad]] = defaultdict(list)
    for quad in graph.store.quads_for_pattern(None, each.node, None, None):
        stated[quad.subject].append(quad)
    for subject, quads in stated.items():
        if len(quads) > 1 and (each.is_single or limited.intersection(graph.values(subject, RDF.type))):
            yield subject, quads
