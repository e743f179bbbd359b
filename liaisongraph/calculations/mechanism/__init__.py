"""Finds how the product works: its links, joints, transmissions and working motions.

Rules give clues, each with a precedence. Solids are merged into bodies by the strongest clues, never across
a joint. The pairs of bodies are then described to the rules, which read them as attached or jointed, and so
on until nothing more merges. `docs/mechanism.md` gives the method.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...assembly.kinematics import ConstraintReader
from ...graph.facts import Facts
from ...graph.store import KnowledgeGraph
from .partition import Partition
from .results import mechanism_facts
from .solids import Solids
from .working_joints import WorkingJoints

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

AFTER_STAGE = 75


def calculate(graph: KnowledgeGraph, geometry: Model) -> Iterator[Facts]:
    """Yield descriptions of pairs of bodies for the rules of this stage to read, and last the mechanism."""
    reader = ConstraintReader(graph)
    partition = Partition(Solids(reader.columns, geometry), reader)
    yield from partition.rounds()
    yield mechanism_facts(partition, WorkingJoints(partition))
