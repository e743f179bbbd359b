"""Finds the studies that a change of intent, rules or settings may have put out of date.

The graphs from before and after the change are compared, rules' conclusions included. Any fact that differs
outdates every study, unless it is in a vocabulary that only some studies read.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from functools import cache

from pyoxigraph import BlankNode, NamedNode, Triple

from ..graph.facts import Facts
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, RDF
from ..support.resources import SHIPPED

# The only studies that read the terms of an ontology file. A test holds these against the studies' source.
_READERS_OF_FILES = {
    "comparison": "",
    "exactness": "constraints variation",
    "handling": "sequence motion travel",
    "loads": "",
    "materials": "",
    "placement": "placement constraints",
    "provenance": "",
    "sequence": "sequence",
    "tools": "sequence",
    "variation": "variation",
}
_READERS_OF_TERMS = {
    "Attribute attribute Finding Notice Waiver sourceLine Material material totalMass": "",
    "mass statedMass": "sequence",
    "Design design": "constraints motion travel placement variation",
}
_DEFINED = re.compile(r"^lg:(\w+) a ", re.MULTILINE)


@cache
def readers_of_terms() -> dict[NamedNode, frozenset[str]]:
    """Return the studies that read each class or property, for those that not all studies may read."""
    texts = {name: (SHIPPED / "ontology" / f"{name}.ttl").read_text("utf-8") for name in _READERS_OF_FILES}
    groups = [(_DEFINED.findall(texts[name]), readers) for name, readers in _READERS_OF_FILES.items()]
    groups += [(terms.split(), readers) for terms, readers in _READERS_OF_TERMS.items()]
    return {LG[term]: frozenset(readers.split()) for terms, readers in groups for term in terms}


def stale_studies(before: KnowledgeGraph, after: KnowledgeGraph, studies: Collection[str]) -> list[str]:
    """Return those of the `studies` whose premises differ between two graphs of one product."""
    stale: set[str] = set()
    if studies:
        old, new = _premises(before), _premises(after)
        for graph, lines in ((before, old - new), (after, new - old)):
            for triple in Facts(list(lines)):
                readers = _readers(triple, graph)
                stale.update(studies if readers is None else readers)
                if stale.issuperset(studies):
                    return list(studies)
    return [name for name in studies if name in stale]


def _premises(graph: KnowledgeGraph) -> set[str]:
    """Return the lines of all facts but the findings, the run's own description and the unchanging ones."""
    skipped = (graph.measured, graph.node("graph", "findings"), graph.node("graph", "analysis"))
    origins = (name for name in graph.store.named_graphs() if name not in skipped)
    return {line for name in origins if isinstance(name, NamedNode) for line in graph.facts(name).lines}


def _readers(triple: Triple, graph: KnowledgeGraph) -> frozenset[str] | None:
    """Return the studies that may read a fact, or None for all."""
    subject, term = triple.subject, triple.object if triple.predicate == RDF.type else triple.predicate
    if not isinstance(subject, NamedNode) or isinstance(triple.object, BlankNode):
        return frozenset()  # the ontology's axioms; their effects show as other facts
    table = readers_of_terms()
    if isinstance(term, NamedNode) and term in table:
        return table[term]
    classes = [kind for owner in _owners(subject, graph) for kind in graph.values(owner, RDF.type)]
    if known := [table[kind] for kind in classes if kind in table]:
        return frozenset().union(*known)
    is_ours = isinstance(term, NamedNode) and term.value.startswith(LG.iri)
    return None if is_ours or any(kind.value.startswith(LG.iri) for kind in classes) else frozenset()


def _owners(node: NamedNode, graph: KnowledgeGraph) -> Iterator[NamedNode]:
    """Yield a node, and if it is a frame, what it is the frame of."""
    yield node
    yield from graph.subjects(LG.frame, node)
