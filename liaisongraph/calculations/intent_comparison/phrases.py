"""Describes motions, joinings and contacts in words, for the findings about design intent."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from pyoxigraph import NamedNode

from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from ...mechanics.twists import TwistSpace
from ...mechanics.words import describe, describe_each, point_words
from ...support.formatting import format_list

_MOST_NAMED = 3
_NUMBERS = {1: "one", 2: "two", 3: "three"}


def motion_words(
    graph: KnowledgeGraph, space: TwistSpace, placed: bool, pivot: NamedNode | None = None
) -> str:
    """Describe a motion, leaving out its coordinates unless it is `placed`."""
    if space.dof in (0, 6):
        return describe(space)
    if pivot is not None and graph.value(pivot, LG.method):
        slides = describe_each(space)[1:] if placed else ["translation along it"] * len(space.slides)
        return format_list([f"rotation about {source_words(graph, pivot)}", *slides])
    if placed:
        return describe(space)
    counts = (
        ("rotation" if space.centred else "screw motion", len(space.turns)),
        ("translation", len(space.slides)),
    )
    return format_list([f"{_NUMBERS[n]} {noun}{'s' if n > 1 else ''}" for noun, n in counts if n])


def source_words(graph: KnowledgeGraph, source: NamedNode) -> str:
    """Describe the joining or contact that a constraint comes from: "the rivet at (95, 20, 5)"."""
    if method := graph.value(source, LG.method):
        noun = str(graph.value(method, LG.key, graph.label(method))).replace("-", " ")
        noun = f"presumed {noun}" if graph.value(source, LG.presumed) else noun
    elif kind := graph.value(source, LG.contactKind):
        noun = graph.label(kind)
    else:
        return f"“{graph.label(source)}”"
    frame = graph.frame(source)
    return f"the {noun} at {point_words(np.array(frame.point))}" if frame and frame.point else f"the {noun}"


def sources_words(graph: KnowledgeGraph, sources: Sequence[NamedNode]) -> str | None:
    """Describe several joinings or contacts in one phrase, or return None if there are none."""
    phrases = list(dict.fromkeys(source_words(graph, source) for source in sources))
    return format_list(phrases, _MOST_NAMED) or None
