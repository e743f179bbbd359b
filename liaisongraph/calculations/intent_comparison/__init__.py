"""Compares each liaison's actual motion with the motion that the intent file designs for it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...graph.facts import Facts
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

AFTER_STAGE = 69


def calculate(graph: KnowledgeGraph, geometry: Model) -> Facts:
    """Return a comparison for each liaison that has a design."""
    designed = set(graph.subjects(LG.design, None)).intersection(graph.instances(LG.Liaison))
    if not designed:
        return Facts()
    from .comparison import Comparer

    comparer = Comparer(graph)
    for liaison in sorted(designed, key=str):
        comparer.state(liaison)
    return comparer.facts
