"""Finds the focus nodes of a shape."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from pyoxigraph import NamedNode

from ..graph.store import KnowledgeGraph
from ..graph.terms import RDF, RDFS, SH
from .functions import Function, declared_parameters, functions_in, on_store
from .prebinding import PreboundQuery, read_prebound
from .rules import target_classes
from .sources import Descriptions


class SparqlTarget(NamedTuple):
    """The query of an `sh:target`, with the values of its type's parameters."""

    body: PreboundQuery
    given: Mapping[str, Any]
    functions: Mapping[NamedNode, Function]


def compile_targets(shape: Any, described: Descriptions) -> Iterator[SparqlTarget]:
    """Yield a shape's SPARQL targets."""
    for target in described.values(shape, SH.target):
        holders = (target, *described.values(target, RDF.type))
        holder = next((node for node in holders if described.values(node, SH.select)), None)
        parameters = declared_parameters(holder, described)
        given = {p.name: value for p in parameters for value in described.values(target, p.path)}
        body = read_prebound(holder, described, given) if holder else None
        if not body or "?this" not in body.query.body.variables:
            cause = "has an sh:target without an sh:select that selects ?this"
        elif missing := [p.name for p in parameters if not p.optional and p.name not in given]:
            cause = f"has an sh:target without its parameter {missing[0]}"
        else:
            is_shipped = described.source[holder].shipped
            yield SparqlTarget(body, given, {} if is_shipped else functions_in(holder, body, described))
            continue
        raise described.refusal(shape, cause)


def focus_nodes(
    shape: Any, described: Descriptions, targets: list[SparqlTarget], graph: KnowledgeGraph
) -> list[Any]:
    """Return the nodes that a shape targets, in a fixed order."""
    store, classes = graph.store, target_classes(shape, described)
    found = set(described.values(shape, SH.targetNode))
    for owl_class in classes:
        classes += [below for below in graph.subjects(RDFS.subClassOf, owl_class) if below not in classes]
        found.update(quad.subject for quad in store.quads_for_pattern(None, RDF.type, owl_class, None))
    for predicate in described.values(shape, SH.targetSubjectsOf):
        found.update(quad.subject for quad in store.quads_for_pattern(None, predicate, None, None))
    for predicate in described.values(shape, SH.targetObjectsOf):
        found.update(quad.object for quad in store.quads_for_pattern(None, predicate, None, None))
    for body, given, functions in targets:
        [rows] = body.solutions(store, list(given), [list(given.values())], on_store(functions, store))
        found.update(row["this"] for row in rows if "this" in row)
    return sorted(found, key=str)
