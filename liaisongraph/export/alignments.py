"""Restates a project in another ontology's terms, as a file of ontology/alignments/ says."""

from __future__ import annotations

from pyoxigraph import RdfFormat, Triple, parse

from ..graph.store import KnowledgeGraph
from ..graph.terms import OWL, PREFIXES, RDF, RDFS, SH
from ..support.resources import SHIPPED


def aligned(name: str, graph: KnowledgeGraph, inferred: bool) -> tuple[set[Triple], dict[str, str]]:
    """Return an alignment's axioms and prefixes; with `inferred`, also the triples that follow from them."""
    parser = parse(path=SHIPPED / "ontology" / "alignments" / f"{name}.ttl", format=RdfFormat.TURTLE)
    axioms = {quad.triple for quad in parser}
    prefixes = dict(parser.prefixes)
    # A file holds one ontology, and the queries are no part of it.
    notes = {t.subject for t in axioms if t.predicate == SH.construct or t.object == OWL.Ontology}
    triples = {triple for triple in axioms if triple.subject not in notes}
    for subject, predicate, value in axioms if inferred else ():
        if predicate == RDFS.subClassOf:
            triples.update(Triple(node, RDF.type, value) for node in graph.instances(subject))
        elif predicate == RDFS.subPropertyOf:
            uses = graph.store.quads_for_pattern(None, subject, None, None)
            triples.update(Triple(use.subject, value, use.object) for use in uses)
        elif predicate == SH.construct:
            triples.update(
                graph.store.query(value.value, prefixes=PREFIXES | prefixes, use_default_graph_as_union=True)  # type: ignore[arg-type]
            )
    return triples, prefixes
