"""Measures the pairs of toothed parts that lie close."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..assembly.gear_pairs import state_measured_pairs
from ..assembly.gears import meshed_parts
from ..graph.facts import Facts
from ..graph.store import KnowledgeGraph

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

AFTER_STAGE = 23  # before categories, since a gear can look like a washer


def calculate(graph: KnowledgeGraph, geometry: Model) -> Facts:
    """Return the facts of nearby gear pairs that have no declared mesh."""
    facts = Facts()
    state_measured_pairs(graph, geometry, facts, meshed_parts(graph))
    return facts
