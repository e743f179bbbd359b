"""Which terms and finding codes exist, so that a misspelt one can be named."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from pyoxigraph import NamedNode

from ..graph.terms import LG, RDFS
from .knowledge import Knowledge
from .shapes import codes, finding_shapes
from .sources import nearest, short
from .validation import FOLDED_CODE


def unknown_terms(iris: Iterable[str], knowledge: Knowledge) -> Iterator[str]:
    """A sentence for each `lg:` term that no file describes."""
    about = knowledge.described.about
    for iri in dict.fromkeys(iris):
        if iri.startswith(LG.iri) and iri != LG.iri and NamedNode(iri) not in about:
            names = [short(node) for node in about if node.value.startswith(LG.iri)]
            name = short(NamedNode(iri))
            yield f"{name} is not in the ontology. {nearest(name, names)}".strip()


def known_codes(knowledge: Knowledge) -> set[str]:
    """Return every code that a finding can have."""
    described = knowledge.described
    of_shapes = (code for shape in finding_shapes(described) for code in codes(shape, described))
    return {
        FOLDED_CODE,
        *of_shapes,
        *(described.one(n, RDFS.label) for n in described.members(LG.FindingCode)),
    }
