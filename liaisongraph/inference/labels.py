"""Writes nodes and values as text for messages.

>>> number(12.3456), number(1250.04), number(0.00001234), number(3.0)
('12.35', '1250', '0.00001234', '3')
"""

from __future__ import annotations

import math
from typing import Any

from pyoxigraph import BlankNode, Literal

from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, RDF, RDFS, to_python
from ..support.formatting import rounded
from .sources import short
from .unnamed_nodes import UNNAMED

_DIGITS = 4
_DUST = 1e-9


def number(value: float) -> str:
    """Write a number with four significant figures and no exponent."""
    if not math.isfinite(value):
        return str(value)
    if abs(value) < _DUST:
        return "0"
    text = f"{value:.{max(0, _DIGITS - 1 - math.floor(math.log10(abs(value))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def words(graph: KnowledgeGraph, term: Any) -> str:
    """Write a term as its value, its label, or else the shortest name that it has."""
    if isinstance(term, Literal):
        value = to_python(term)
        return number(value) if isinstance(value, float) else term.value
    if label := graph.value(term, RDFS.label):
        return str(label)
    if isinstance(term, BlankNode) or term.value.startswith(UNNAMED):
        links = (quad.predicate for quad in graph.store.quads_for_pattern(None, None, term, None))
        kind = graph.value(term, RDF.type) or min(links, key=str, default=None)
        return f"an unnamed {words(graph, kind) if kind and kind != term else 'node'}"
    return term.value.removeprefix(graph.base) if term.value.startswith(graph.base) else short(term)


def place(graph: KnowledgeGraph, term: Any) -> str | None:
    """Write a frame's origin to a hundredth of a millimetre; None for any other term."""
    if isinstance(term, Literal):
        return None
    origin = [graph.value(term, axis) for axis in (LG.x, LG.y, LG.z)]
    if not all(isinstance(value, int | float) for value in origin):
        return None
    return f"({', '.join(f'{rounded(value, 2):.10g}' for value in origin)})"
