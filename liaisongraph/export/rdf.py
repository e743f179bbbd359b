"""The graph itself, as Turtle, JSON-LD, RDF/XML or TriG."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from pyoxigraph import Literal, NamedNode, Quad, RdfFormat, Triple, serialize

from ..graph.store import ONTOLOGY_GRAPH, KnowledgeGraph
from ..graph.terms import LG, PREFIXES
from ..project.manifest import checked_base
from .alignments import aligned
from .declarations import missing_declarations
from .json_ld import to_json_ld
from .records import Export, Request
from .xml_text import legal

_NO_ORIGINS = "Whether a fact is measured, declared or inferred is not carried: --format trig keeps that."


def turtle(request: Request) -> Export:
    """Export the graph as Turtle."""
    quads, prefixes = selected(request)
    return Export(serialized(_triples(quads), RdfFormat.TURTLE, prefixes), [_NO_ORIGINS])


def trig(request: Request) -> Export:
    """Export the graph as TriG, with the named graph of each fact."""
    quads, prefixes = selected(request)
    return Export(serialized(quads, RdfFormat.TRIG, prefixes))


def json_ld(request: Request) -> Export:
    """Export the graph as JSON-LD."""
    quads, prefixes = selected(request)
    return Export(to_json_ld(_triples(quads), prefixes), [_NO_ORIGINS])


def rdf_xml(request: Request) -> Export:
    """Export the graph as RDF/XML."""
    quads, prefixes = selected(request)
    text = serialized(_triples(quads), RdfFormat.RDF_XML, prefixes).decode()
    cleaned = legal(text)
    lost = ["Control characters in names were replaced: XML cannot hold them."] if cleaned != text else []
    return Export(cleaned.replace("\r", "&#13;").encode(), [_NO_ORIGINS, *lost])


def selected(request: Request) -> tuple[list[Quad], dict[str, str]]:
    """The quads that the request asks for, and the prefixes that suit them."""
    graph, prefixes = request.project.graph, dict(PREFIXES)
    quads = list(graph.store) if request.inferred else stated(graph)
    for name in dict.fromkeys(request.alignments):
        triples, declared = aligned(name, graph, request.inferred)
        origin = graph.node("graph", "alignment", name)
        quads += [Quad(t.subject, t.predicate, t.object, origin) for t in triples]
        prefixes = declared | prefixes
    quads += [
        Quad(t.subject, t.predicate, t.object, ONTOLOGY_GRAPH) for t in missing_declarations(_triples(quads))
    ]
    if request.base_iri is not None:
        old, new = graph.base, checked_base(request.base_iri)
        quads = [Quad(*(_rebased(term, old, new) for term in quad)) for quad in quads]
    return quads, prefixes


def stated(graph: KnowledgeGraph) -> list[Quad]:
    """What was measured or declared, the ontology, and the description of the analysis."""
    origins = {ONTOLOGY_GRAPH, graph.node("graph", "analysis")}
    origins.update(graph.instances(LG.MeasuredFacts), graph.instances(LG.DeclaredFacts))
    return [quad for origin in origins for quad in graph.store.quads_for_pattern(None, None, None, origin)]


def serialized(
    statements: Iterable[Any], syntax: RdfFormat, prefixes: dict[str, str], base: str | None = None
) -> bytes:
    """Serialize statements in a fixed order, so that one project always gives the same file."""
    ordered = sorted(statements, key=lambda each: (str(getattr(each, "graph_name", "")), str(each)))
    return serialize(ordered, format=syntax, prefixes=prefixes, base_iri=base) or b""


def _triples(quads: Iterable[Quad]) -> set[Triple]:
    return {quad.triple for quad in quads}


def _rebased(term: Any, old: str, new: str) -> Any:
    if isinstance(term, Literal) or not term.value.startswith(old):
        return term
    return NamedNode(new + term.value.removeprefix(old))
