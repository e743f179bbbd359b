"""Builds a batch of triples from Python values.

>>> from pyoxigraph import NamedNode
>>> facts = Facts()
>>> _ = facts.add(NamedNode("urn:plate"), LG.Part, label="plate", volume=12.0, material=None)
>>> len(facts)
3
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from pyoxigraph import BlankNode, NamedNode, Triple

from .ntriples import lines_of, serialize_number, serialize_term, triples_of
from .terms import LG, RDF, RDFS

FRAME_POINT = ("x", "y", "z")
FRAME_DIRECTION = ("dx", "dy", "dz")
FRAME_REFERENCE = ("ux", "uy", "uz")
_TYPE = str(RDF.type)
_FRAME_PREDICATES = [[str(LG[n]) for n in names] for names in (FRAME_POINT, FRAME_DIRECTION, FRAME_REFERENCE)]
_SEVERAL = (list, tuple, set)


def child(node: NamedNode, *steps: object) -> NamedNode:
    """Return an IRI below another. Steps are ids, words or numbers, never a user's text."""
    return NamedNode("/".join([node.value, *map(str, steps)]))


@cache
def _predicate(keyword: str) -> str:
    return str(RDFS.label if keyword == "label" else LG[keyword])


class Facts:
    """A batch of triples, held as lines of N-Triples."""

    def __init__(self, lines: list[str] | None = None) -> None:
        self.lines = [] if lines is None else lines

    def __iter__(self) -> Iterator[Triple]:
        return triples_of(self.lines)

    def __len__(self) -> int:
        return len(self.lines)

    def add(self, subject: NamedNode, /, *classes: NamedNode, **properties: Any) -> NamedNode:
        """Add a subject's classes and properties, and return the subject.

        Keywords are `lg:` properties, or `label`. A list gives several values and None gives none.
        """
        start, append = _subject(subject), self.lines.append
        for owl_class in classes:
            if owl_class is not None:
                append(f"{start} {_TYPE} {owl_class!s}")
        for name, values in properties.items():
            if isinstance(values, _SEVERAL):
                head = f"{start} {_predicate(name)} "
                self.lines += [head + serialize_term(value) for value in values if value is not None]
            elif values is not None:
                append(f"{start} {_predicate(name)} {serialize_term(values)}")
        return subject

    def state(self, subject: NamedNode, predicate: NamedNode, value: Any) -> None:
        """Add one triple, unless its value is None."""
        if value is not None:
            self.lines.append(f"{_subject(subject)} {predicate!s} {serialize_term(value)}")

    def extend(self, triples: Iterable[Triple]) -> None:
        """Add other triples to the batch."""
        self.lines += triples.lines if isinstance(triples, Facts) else lines_of(triples)

    def frame(
        self,
        owner: NamedNode,
        point: Iterable[float],
        direction: Iterable[float] | None = None,
        reference: Iterable[float] | None = None,
    ) -> NamedNode:
        """Give `owner` an `lg:frame`: an origin, a z axis and, where it matters, an x axis."""
        frame = self.add(child(owner, "frame"), LG.Frame)
        self.state(owner, LG.frame, frame)
        start, append = _subject(frame), self.lines.append
        for predicates, vector in zip(_FRAME_PREDICATES, (point, direction, reference), strict=True):
            if vector is not None:
                values = vector.tolist() if hasattr(vector, "tolist") else vector
                for predicate, value in zip(predicates, values, strict=True):
                    append(f"{start} {predicate} {serialize_number(value)}")
        return frame


def _subject(node: NamedNode) -> str:
    if type(node) is NamedNode:
        return f"<{node.value}>"
    if not isinstance(node, BlankNode):
        raise TypeError(f"{node!r} cannot be the subject of a fact")
    return str(node)
