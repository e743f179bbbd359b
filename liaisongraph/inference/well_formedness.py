"""Refuses a pack's statements that are of the wrong kind, before anything builds on them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from pyoxigraph import Literal, NamedNode, Triple

from ..errors import LiaisonError
from ..errors import rules as errors
from ..graph.sparql.tokens import PREFIX_NAME
from ..graph.terms import RDF, SH, to_python
from .sources import Descriptions, short

_TEXTS = {SH.construct, SH.select, SH.ask, SH.prefix}
_BOUNDS = {SH.minInclusive, SH.minExclusive, SH.maxInclusive, SH.maxExclusive}
_NODES = {
    SH.node,
    SH["not"],
    SH.qualifiedValueShape,
    RDF.type,
    SH.rule,
    SH.sparql,
    SH.property,
    SH.target,
    SH.condition,
    SH.declare,
    SH.path,
}
_LISTS = {SH["in"], SH["and"], SH["or"], SH.xone, SH.languageIn, SH.ignoredProperties, SH.alternativePath}
_IRIS = {SH["class"], SH.datatype, SH.targetClass, SH.targetSubjectsOf, SH.targetObjectsOf}


def malformed_statements(described: Descriptions) -> Iterator[LiaisonError]:
    """Yield an error for each statement of a pack whose value is of the wrong kind."""
    for node in (node for node, source in described.source.items() if not source.shipped):
        for triple in described.triples(node):
            if fault := _fault(triple, described):
                place, name = described.place(node), described.name(described.holder(node))
                yield errors.MALFORMED(place=place, name=name, cause=fault[0], hint=fault[1])


def _fault(triple: Triple, described: Descriptions) -> tuple[str, str] | None:
    predicate = triple.predicate
    if predicate.value.startswith(f"{SH.iri}js"):
        return "uses JavaScript, which is neither fetched nor run", "Write it in SPARQL."
    if predicate in _LISTS and triple.object != RDF.nil and not described.items(triple.object):
        return f"has a value of {short(predicate)} that is not a list", "Put its members in ( )."
    is_described = triple.object in described.about
    if predicate == SH.property and is_described and not described.values(triple.object, SH.path):
        return "has an sh:property without an sh:path", ""
    needed = _needed(predicate, triple.object)
    return (f"has a value of {short(predicate)} that is not {needed}", "") if needed else None


def _needed(predicate: NamedNode, value: Any) -> str | None:
    if predicate in _TEXTS and not isinstance(value, Literal):
        return "text"
    if predicate in _NODES and isinstance(value, Literal):
        return "a node"
    if predicate in _IRIS and not isinstance(value, NamedNode):
        return "an IRI"
    if predicate in _BOUNDS and re.fullmatch(r'"[+-]?\d+(\.\d+)?"', str(value)):
        return "a number, without quotes"
    if predicate == SH.deactivated and not isinstance(to_python(value), bool):
        return "true or false, without quotes"
    # These two are pasted into queries after the queries were checked.
    if predicate == SH.prefix and not re.fullmatch(PREFIX_NAME, value.value):
        return "one word"
    if predicate == SH.namespace and not _is_iri(value.value):
        return "an IRI"
    return None


def _is_iri(text: str) -> bool:
    try:
        NamedNode(text)
    except ValueError:
        return False
    return True
