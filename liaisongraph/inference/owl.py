"""The graph as Owlready2 objects, and its consistency by HermiT."""

from __future__ import annotations

import io
import shutil
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, islice
from typing import Any

from pyoxigraph import BlankNode, NamedNode, RdfFormat, Triple, serialize

from ..errors import rules as errors
from ..graph.store import ONTOLOGY_GRAPH, KnowledgeGraph
from ..graph.terms import LG, OWL, RDF
from .data_model.terms import DataModel
from .labels import words

_EXAMPLES = 10
# The commonest contradictions. HermiT says only that there is one; these say where.
_CLASHES = {
    "{node} has both {one} and {other} as its {property}, and may have only one": """
        ?property a owl:FunctionalProperty . ?node ?property ?one, ?other FILTER (STR(?one) < STR(?other))
        FILTER (isLiteral(?one) || EXISTS { ?one lg:key [] . ?other lg:key [] })""",
    "{node} has {property} {one}, of type {other}, where {type} is required": """
        ?property a owl:DatatypeProperty ; rdfs:range ?type . ?node ?property ?one
        BIND (DATATYPE(?one) AS ?other)
        FILTER (?other != ?type && ?type IN (xsd:double, xsd:string, xsd:boolean, xsd:integer))""",
}


@dataclass(frozen=True)
class Consistency:
    """The reasoner's verdict, with the contradictions that could be located."""

    consistent: bool
    unsatisfiable: list[str]  # classes that can have no member
    clashes: list[str]


def _owlready() -> Any:
    try:
        import owlready2
    except ImportError:
        raise errors.NO_REASONER(what="Owlready2", hint='Run: pip install "liaisongraph[owl]"') from None
    return owlready2


def to_owlready(graph: KnowledgeGraph) -> Any:
    """An `owlready2.Ontology`, in a world of its own, with the terms and facts of the graph."""
    owlready2 = _owlready()
    # Owlready2 would download what is imported, and takes any owl:Ontology for the one being loaded.
    triples = [
        quad.triple
        for quad in graph.store
        if quad.predicate != OWL.imports and (quad.object != OWL.Ontology or quad.subject == ONTOLOGY_GRAPH)
    ]
    data = serialize([*triples, *_distinct_kinds(graph)], format=RdfFormat.N_TRIPLES)
    return owlready2.World().get_ontology(LG.iri).load(fileobj=io.BytesIO(data or b""), format="ntriples")


def _distinct_kinds(graph: KnowledgeGraph) -> Iterator[Triple]:
    """OWL lets two names mean one thing. Kinds with different keys, such as two joints, never do."""
    kinds = sorted(
        {quad.subject for quad in graph.store.quads_for_pattern(None, LG.key, None, None)}, key=str
    )
    kinds = [kind for kind in kinds if OWL.Class not in graph.values(kind, RDF.type)]  # type: ignore[arg-type]
    if len(kinds) < 2:
        return
    axiom, cells = BlankNode("kinds"), [BlankNode(f"kind{number}") for number in range(len(kinds))]
    yield Triple(axiom, RDF.type, OWL.AllDifferent)
    yield Triple(axiom, OWL.distinctMembers, cells[0])
    rests: list[Any] = [*cells[1:], RDF.nil]
    for cell, kind, rest in zip(cells, kinds, rests, strict=True):
        yield Triple(cell, RDF.first, kind)
        yield Triple(cell, RDF.rest, rest)


def check_consistency(graph: KnowledgeGraph) -> Consistency:
    """Check a graph's OWL 2 consistency with HermiT."""
    owlready2 = _owlready()
    if not shutil.which(owlready2.JAVA_EXE):
        raise errors.NO_REASONER(what="Java", hint="Install a Java runtime and put `java` on the PATH.")
    world = to_owlready(graph).world
    try:
        owlready2.sync_reasoner_hermit(world, debug=0, ignore_unsupported_datatypes=True)
    except owlready2.OwlReadyInconsistentOntologyError:
        return Consistency(False, [], list(clashes(graph)))
    except owlready2.OwlReadyJavaError as error:
        lines = [line for line in str(error).splitlines()[1:] if line.strip()]
        raise errors.REASONER_FAILED(cause=(lines or ["Java failed"])[0][:300]) from None
    empty = [NamedNode(c.iri) for c in world.inconsistent_classes() if c.iri != OWL.Nothing.value]
    return Consistency(True, sorted(words(graph, owl_class) for owl_class in empty), [])


def clashes(graph: KnowledgeGraph) -> Iterator[str]:
    """Yield a sentence for each common kind of contradiction in the graph."""
    yield from islice(disjointness_clashes(graph), _EXAMPLES)
    for sentence, pattern in _CLASHES.items():
        solutions = graph.query(f"SELECT * {{ {pattern} }} LIMIT {_EXAMPLES}")
        names = [variable.value for variable in solutions.variables]
        for row in solutions:
            yield sentence.format(**{name: words(graph, term) for name, term in zip(names, row, strict=True)})


def disjointness_clashes(graph: KnowledgeGraph) -> Iterator[str]:
    """Yield a sentence for each node that is a member of two disjoint classes."""
    model, classes = DataModel(graph.triples(ONTOLOGY_GRAPH)), defaultdict(list)
    for quad in graph.store.quads_for_pattern(None, RDF.type, None, None):
        classes[quad.subject].append(quad.object)
    for node, own in classes.items():
        pairs = (pair for pair in combinations(sorted(own, key=str), 2) if model.disjoint(*pair))
        for one, other in islice(pairs, 1):
            both = f"“{words(graph, one)}” and “{words(graph, other)}”"
            yield f"{words(graph, node)} belongs to both {both}, which are disjoint"
