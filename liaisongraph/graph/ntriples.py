"""Triples as lines of N-Triples, which pass into and out of the store several times faster than objects.

A line has no closing dot, and spells its value as the store does, so that equal triples are equal lines.

>>> lines_of([Triple(RDF.value, RDF.value, Literal("1.50", datatype=XSD.decimal))])[0].split()[2]
'"1.5"^^<http://www.w3.org/2001/XMLSchema#decimal>'
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

from pyoxigraph import Literal, NamedNode, QueryTriples, RdfFormat, Store, Triple, parse

from .terms import RDF, XSD, to_term

_END = " .\n"
_DOUBLE = f"^^{XSD.double}"
_BATCH = 50_000  # lines to a text, so that millions need no second copy in memory


def serialize_term(value: Any) -> str:
    """Write a Python value or a term as N-Triples, in the store's canonical form."""
    kind = type(value)
    if kind is NamedNode:
        return f"<{value.value}>"
    if isinstance(value, float):
        return serialize_number(value)
    return _as_stored(str(value)) if kind is Literal else str(to_term(value))


@lru_cache(maxsize=16384)  # repeated parts repeat their sizes and coordinates
def serialize_number(value: float) -> str:
    """Write a number as an `xsd:double`."""
    return str(to_term(float(value)))


def lines_of(triples: Iterable[Triple]) -> list[str]:
    """Write triples as canonical lines."""
    if isinstance(triples, QueryTriples):
        lines = split(triples.serialize(format=RdfFormat.N_TRIPLES))
    else:
        lines = list(map(str, triples))
    return [_respelt(line) if '"^^<' in line else line for line in lines]


def split(n_triples: bytes | None) -> list[str]:
    """Split an N-Triples document into lines without their closing dots."""
    return (n_triples or b"").decode().split(_END)[:-1]


def triples_of(lines: Sequence[str]) -> Iterator[Triple]:
    """Parse lines into triples."""
    for text in _texts(lines):
        yield from (quad.triple for quad in parse(text, RdfFormat.N_TRIPLES, lenient=True))


def put(lines: Sequence[str], store: Store, origin: NamedNode) -> None:
    """Load lines into the named graph `origin` of a store."""
    for text in _texts(lines):
        if "_:" in text:  # loading would give the blank nodes new labels
            store.extend(parse(f"{origin} {{ {text} }}", RdfFormat.TRIG, lenient=True))
        else:
            store.load(text, RdfFormat.N_TRIPLES, to_graph=origin, lenient=True)


def _texts(lines: Sequence[str]) -> Iterator[str]:
    return (_END.join(lines[start : start + _BATCH]) + _END for start in range(0, len(lines), _BATCH))


def _respelt(line: str) -> str:
    subject, predicate, value = line.split(" ", 2)
    stored = _as_stored(value)
    return line if stored == value else f"{subject} {predicate} {stored}"


@lru_cache(maxsize=16384)
def _as_stored(value: str) -> str:
    """The store keeps a number's value, not its spelling: 1.50 comes back as 1.5."""
    if value.endswith(_DOUBLE):
        try:
            return str(Literal(float(value[1 : -len(_DOUBLE) - 1])))
        except ValueError:
            return value
    if not value.endswith(">"):
        return value
    store = Store()
    put([f"{RDF.value} {RDF.value} {value}"], store, RDF.value)
    return str(next(iter(store)).object)
