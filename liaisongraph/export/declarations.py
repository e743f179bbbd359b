"""Declares the classes and properties that a graph uses and does not declare, as OWL 2 DL demands."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from typing import Any

from pyoxigraph import Literal, NamedNode, Triple

from ..graph.terms import OWL, RDF, RDFS, XSD

_BUILT_IN = (RDF.iri, RDFS.iri, OWL.iri, XSD.iri)
_PROPERTIES = {OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty}
_NOT_INDIVIDUALS = {OWL.Class, OWL.Ontology, RDFS.Datatype, *_PROPERTIES}
_BETWEEN_CLASSES = {RDFS.subClassOf, OWL.equivalentClass, OWL.disjointWith}
_BETWEEN_PROPERTIES = {RDFS.subPropertyOf, OWL.equivalentProperty, OWL.inverseOf}


def missing_declarations(triples: Collection[Triple]) -> set[Triple]:
    """Return a declaration for each undeclared term of an alignment, a pack or PROV, by how it is used."""
    kinds: dict[Any, set[Any]] = defaultdict(set)
    uses: dict[Any, set[Any]] = defaultdict(set)
    for triple in triples:
        if triple.predicate == RDF.type and triple.object in _NOT_INDIVIDUALS:
            kinds[triple.subject].add(triple.object)
    for subject, predicate, value in triples:
        if predicate == RDF.type:
            uses[value].add(OWL.Class)
        elif predicate in _BETWEEN_CLASSES:
            uses[subject].add(OWL.Class)
            uses[value].add(OWL.Class)
        elif predicate in _BETWEEN_PROPERTIES:
            uses[subject].update(kinds.get(value, ()))
            uses[value].update(kinds.get(subject, ()))
        elif subject in kinds:  # only an annotation can be made of a class or a property
            uses[predicate].add(OWL.AnnotationProperty)
        else:
            uses[predicate].add(OWL.DatatypeProperty if isinstance(value, Literal) else OWL.ObjectProperty)
    return {
        Triple(term, RDF.type, kind)
        for term, found in uses.items()
        if isinstance(term, NamedNode) and term not in kinds and not term.value.startswith(_BUILT_IN)
        for kind in _declared_as(found)
    }


def _declared_as(uses: set[Any]) -> set[Any]:
    """A property has one kind, and only an annotation property may have both nodes and text as values."""
    return (uses - _PROPERTIES) | {OWL.AnnotationProperty} if len(uses & _PROPERTIES) > 1 else uses
