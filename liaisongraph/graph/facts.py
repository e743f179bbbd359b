"""A batch of triples, written the way Python reads best.

>>> from pyoxigraph import NamedNode
>>> facts = Facts()
>>> _ = facts.add(NamedNode("urn:plate"), LG.Part, label="plate", volume=12.0, material=None)
>>> len(facts)
3
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from pyoxigraph import NamedNode, Triple

from .terms import LG, RDF, RDFS, to_term

FRAME_POINT = ("x", "y", "z")
FRAME_DIRECTION = ("dx", "dy", "dz")
FRAME_REFERENCE = ("ux", "uy", "uz")


def child(node: NamedNode, *steps: object) -> NamedNode:
    """An IRI below another. Steps are ours (ids, words, numbers), never a user's text."""
    return NamedNode("/".join([node.value, *map(str, steps)]))


class Facts:
    def __init__(self) -> None:
        self._triples: list[Triple] = []

    def __iter__(self) -> Iterator[Triple]:
        return iter(self._triples)

    def __len__(self) -> int:
        return len(self._triples)

    def add(self, subject: NamedNode, /, *classes: NamedNode, **properties: Any) -> NamedNode:
        """Keywords are `lg:` properties, or `label`. A list gives several values and None gives none."""
        for owl_class in classes:
            self.state(subject, RDF.type, owl_class)
        for name, values in properties.items():
            predicate = RDFS.label if name == "label" else LG[name]
            for value in values if isinstance(values, list | tuple | set) else (values,):
                self.state(subject, predicate, value)
        return subject

    def state(self, subject: NamedNode, predicate: NamedNode, value: Any) -> None:
        if value is not None:
            self._triples.append(Triple(subject, predicate, to_term(value)))

    def extend(self, triples: Iterable[Triple]) -> None:
        self._triples.extend(triples)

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
        vectors = {FRAME_POINT: point, FRAME_DIRECTION: direction, FRAME_REFERENCE: reference}
        for names, vector in vectors.items():
            if vector is not None:
                for name, value in zip(names, vector, strict=True):
                    self.state(frame, LG[name], float(value))
        return frame
