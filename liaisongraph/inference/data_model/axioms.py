"""The OWL axioms that follow from the data model."""

from __future__ import annotations

from collections.abc import Iterator

from pyoxigraph import Triple

from ...graph.terms import OWL, RDF, RDFS
from .terms import DataModel


def derived_axioms(model: DataModel) -> Iterator[Triple]:
    """Yield each property's domain, where one class holds all its subjects, and whether it is functional.

    A required value is no axiom: in an open world, OWL would invent the value that is missing.
    """
    for node, each in model.properties.items():
        if each.is_single and OWL.FunctionalProperty not in model.kinds(node):
            yield Triple(node, RDF.type, OWL.FunctionalProperty)
        if each.classes and not model.values(node, RDFS.domain):
            first, *others = map(model.ancestors, each.classes)
            common = next((above for above in first if all(above in other for other in others)), None)
            if common is not None and OWL.Class in model.kinds(common):
                yield Triple(node, RDFS.domain, common)
