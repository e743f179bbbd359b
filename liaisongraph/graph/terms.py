"""Namespaces, and conversion between Python values and RDF terms.

>>> LG.Part.value
'https://w3id.org/liaisongraph/ontology#Part'
>>> to_python(to_term(2.5)), to_python(to_term(True)), local_name(LG.Part)
(2.5, True, 'Part')
"""

from __future__ import annotations

from collections.abc import Callable
from numbers import Integral, Real
from typing import Any

from pyoxigraph import BlankNode, Literal, NamedNode

Term = NamedNode | BlankNode | Literal


class Namespace:
    """Makes the IRIs of one namespace, as attributes or by subscript."""

    def __init__(self, iri: str) -> None:
        self.iri = iri

    def __getattr__(self, name: str) -> NamedNode:
        if name.startswith("_"):
            raise AttributeError(name)
        term = self.__dict__[name] = NamedNode(self.iri + name)
        return term

    def __getitem__(self, name: str) -> NamedNode:
        return getattr(self, name)


LG = Namespace("https://w3id.org/liaisongraph/ontology#")
RULE = Namespace("https://w3id.org/liaisongraph/rules#")
SHAPE = Namespace("https://w3id.org/liaisongraph/shapes#")
PARAM = Namespace("https://w3id.org/liaisongraph/parameters#")
RDF = Namespace("http://www.w3.org/1999/02/22-rdf-syntax-ns#")
RDFS = Namespace("http://www.w3.org/2000/01/rdf-schema#")
OWL = Namespace("http://www.w3.org/2002/07/owl#")
XSD = Namespace("http://www.w3.org/2001/XMLSchema#")
SH = Namespace("http://www.w3.org/ns/shacl#")
SKOS = Namespace("http://www.w3.org/2004/02/skos/core#")
PROV = Namespace("http://www.w3.org/ns/prov#")
QUDT = Namespace("http://qudt.org/schema/qudt/")

PREFIXES = {
    "lg": LG.iri,
    "rule": RULE.iri,
    "shape": SHAPE.iri,
    "param": PARAM.iri,
    "rdf": RDF.iri,
    "rdfs": RDFS.iri,
    "owl": OWL.iri,
    "xsd": XSD.iri,
    "sh": SH.iri,
    "skos": SKOS.iri,
    "prov": PROV.iri,
    "qudt": QUDT.iri,
    "unit": "http://qudt.org/vocab/unit/",
}

_DECIMALS = 12  # drops floating-point dust, so that one input gives one graph
_READERS: dict[NamedNode, Callable[[str], object]] = {
    XSD.double: float,
    XSD.float: float,
    XSD.decimal: float,
    XSD.integer: int,
    XSD.boolean: lambda text: text in ("true", "1"),
}


def to_term(value: Any) -> Term:
    """Convert a Python value to an RDF term. Floats become doubles, rounded to 12 decimals."""
    if isinstance(value, float):
        return Literal(round(float(value), _DECIMALS) + 0.0)
    if isinstance(value, Term):
        return value
    if isinstance(value, (str, bool)):
        return Literal(value)
    if isinstance(value, Integral):
        return Literal(int(value))
    if isinstance(value, Real):
        return to_term(float(value))
    return to_term(value.item())  # a NumPy scalar


def to_python(term: Any) -> Any:
    """Convert a literal to a Python value. A node, or None, comes back as it is."""
    if not isinstance(term, Literal):
        return term
    try:
        return _READERS.get(term.datatype, str)(term.value)
    except ValueError:
        return term.value


def local_name(node: NamedNode) -> str:
    """Return the part of an IRI after its last # or /."""
    return node.value.rpartition("#")[2].rpartition("/")[2]
