"""Measures guided motions, and the one-sided contacts that oppose them, for the rules on end stops."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode

from ...graph.facts import Facts, child
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from .interfaces import read_interfaces
from .pivots import opposed_pivots
from .slides import guided_slides

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

AFTER_STAGE = 65

_CLASSES = {"round": LG.RoundGuide, "prismatic": LG.PrismaticGuide, "pivot": LG.PivotGuide}


def calculate(graph: KnowledgeGraph, geometry: Model) -> Facts:
    """Return an `lg:GuidedMotion` for each closed profile, and each bore or pivot that a contact opposes."""
    facts, numbers = Facts(), Counter[NamedNode]()
    interfaces = read_interfaces(graph, geometry)
    for motion in (*guided_slides(interfaces), *opposed_pivots(interfaces)):
        numbers[motion.liaisons[0]] += 1
        node = facts.add(
            child(motion.liaisons[0], "guided-motion", numbers[motion.liaisons[0]]),
            _CLASSES[motion.form],
            label=f"{motion.form} guide of {graph.label(motion.liaisons[0])}",
            guideLiaison=motion.liaisons,
            guideContact=motion.profile,
            opposedBy=motion.opposing,
            width=motion.width,
            length=motion.length,
            freeTravel=motion.travel,
            boreTravel=motion.bore_travel,
            hasRod=motion.has_rod,
            onShoulder=motion.on_shoulder,
            leverArm=motion.lever_arm,
        )
        facts.frame(node, motion.point, motion.direction)
    return facts
