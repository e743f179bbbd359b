"""Which class carries each property, with what values and how many.

>>> from liaisongraph.inference.knowledge import load_knowledge
>>> model = load_knowledge().data_model
>>> model.properties[LG.partNumber].classes == (LG.Definition,), model.disjoint(LG.Part, LG.Definition)
(True, True)
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, cached_property
from typing import Any, NamedTuple

from pyoxigraph import NamedNode, Triple

from ...graph.terms import LG, OWL, QUDT, RDF, RDFS, XSD
from ..units import unit_symbol

CLASS_KINDS = frozenset({OWL.Class, RDFS.Class})
PROPERTY_KINDS = frozenset({OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty, RDF.Property})


class Property(NamedTuple):
    """What the ontology says about an object or datatype property."""

    node: NamedNode
    required: tuple[NamedNode, ...]  # classes whose members have exactly one value
    optional: tuple[NamedNode, ...]  # at most one
    repeatable: tuple[NamedNode, ...]  # any number
    values: tuple[NamedNode, ...]  # classes, or datatypes
    is_literal: bool
    is_single: bool  # on every class
    unit: str  # a symbol, or words where it varies

    @property
    def classes(self) -> tuple[NamedNode, ...]:
        """The classes that carry it."""
        return tuple(dict.fromkeys((*self.required, *self.optional, *self.repeatable)))


class DataModel:
    """The classes and properties of an ontology."""

    def __init__(self, triples: Iterable[Triple]) -> None:
        self.about: dict[Any, dict[NamedNode, list[Any]]] = {}
        for triple in triples:
            self.about.setdefault(triple.subject, {}).setdefault(triple.predicate, []).append(triple.object)
        self.ancestors = cache(self._ancestors)
        self.disjoint = cache(self._disjoint)

    def values(self, node: Any, predicate: NamedNode) -> list[Any]:
        """Return the terms that a node has for a property."""
        return self.about.get(node, {}).get(predicate, [])

    def kinds(self, node: Any) -> set[NamedNode]:
        """Return the classes that a term is stated to be of."""
        return set(self.values(node, RDF.type))

    @cached_property
    def classes(self) -> list[NamedNode]:
        """The named classes."""
        return [n for n in self.about if isinstance(n, NamedNode) and self.kinds(n) & CLASS_KINDS]

    @cached_property
    def properties(self) -> dict[NamedNode, Property]:
        """The object and datatype properties."""
        kinds = {OWL.ObjectProperty, OWL.DatatypeProperty}
        return {node: self._property(node) for node in self.about if self.kinds(node) & kinds}

    def _property(self, node: NamedNode) -> Property:
        def named(*predicates: NamedNode) -> tuple[NamedNode, ...]:
            stated = (value for predicate in predicates for value in self.values(node, predicate))
            return tuple(sorted({value for value in stated if isinstance(value, NamedNode)}, key=str))

        required, optional, repeatable = named(LG.requiredOn), named(LG.optionalOn), named(LG.repeatableOn)
        is_functional = OWL.FunctionalProperty in self.kinds(node)
        if not (required or optional or repeatable):  # a pack may use plain OWL
            optional, repeatable = (named(RDFS.domain), ()) if is_functional else ((), named(RDFS.domain))
        values = named(RDFS.range, LG.rangeIncludes)
        units = [*map(unit_symbol, named(QUDT.hasUnit)), *(v.value for v in self.values(node, LG.unitVaries))]
        return Property(
            node,
            required,
            optional,
            repeatable,
            values,
            is_literal=OWL.DatatypeProperty in self.kinds(node),
            is_single=is_functional or bool((required or optional) and not repeatable),
            unit="".join(units[:1]),
        )

    def _ancestors(self, owl_class: NamedNode) -> tuple[NamedNode, ...]:
        """A class and those above it, nearest first."""
        found = [owl_class]
        for each in found:
            above = self.values(each, RDFS.subClassOf)
            found += [other for other in above if isinstance(other, NamedNode) and other not in found]
        return tuple(found)

    def partners(self, owl_class: NamedNode) -> list[NamedNode]:
        """Return the classes that a class shares its members with, apart from those above it."""
        return [c for each in self.ancestors(owl_class) for c in self.values(each, LG.sharesMembersWith)]

    @cached_property
    def _partitions(self) -> dict[NamedNode, set[int]]:
        """For each class, the numbers of the disjointness axioms that list it."""
        groups = [[n, other] for n in self.about for other in self.values(n, OWL.disjointWith)]
        for node in self.about:
            if OWL.AllDisjointClasses in self.kinds(node):
                groups += map(self._items, self.values(node, OWL.members))
        listed = defaultdict(set)
        for number, group in enumerate(groups):
            for member in group:
                listed[member].add(number)
        return dict(listed)

    def _items(self, cell: Any) -> list[Any]:
        cells = {}
        while cell not in cells and (first := self.values(cell, RDF.first)):
            cells[cell] = first[0]
            cell = next(iter(self.values(cell, RDF.rest)), None)
        return list(cells.values())

    def _disjoint(self, one: NamedNode, other: NamedNode) -> bool:
        """Whether the ontology says that nothing is a member of both classes."""
        if self._stated_disjoint(one, other):
            return True
        ones, others = self.partners(one) or [one], self.partners(other) or [other]
        return all(self._stated_disjoint(a, b) for a in ones for b in others)

    def _stated_disjoint(self, one: NamedNode, other: NamedNode) -> bool:
        listed = self._partitions
        return any(
            a != b and listed[a] & listed[b]
            for a in self.ancestors(one)
            if a in listed
            for b in self.ancestors(other)
            if b in listed
        )


def is_datatype(node: NamedNode) -> bool:
    """Tell whether a value type is a datatype, and not a class."""
    return node.value.startswith(XSD.iri) or node in (RDFS.Literal, RDF.langString)
