"""Facts about the analysis itself: its settings, its sources, and what each named graph holds."""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path

from liaisongraph_ingest.tolerances import Tolerances

from ..graph.facts import Facts
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, PROV
from .manifest import Manifest


def analysis_facts(graph: KnowledgeGraph, manifest: Manifest) -> Facts:
    """Describe the analysis, its settings and its source files in PROV-O."""
    facts, tolerances = Facts(), asdict(Tolerances()) | manifest.settings.tolerances
    analysis = facts.add(
        graph.node("analysis"),
        LG.Analysis,
        label=manifest.name,
        usesNames=not manifest.settings.ignore_names,
        presumesFasteners=manifest.settings.presume_fasteners,
        hasGeometry=bool(manifest.sources),
        unitIsGiven=True if manifest.settings.unit else None,
        gapTolerance=float(tolerances["gap"]),
        clearanceTolerance=float(tolerances["clearance"]),
        angleTolerance=float(tolerances["angle"]),
    )
    for number, source in enumerate(manifest.sources, start=1):
        file = facts.add(graph.node("source", number), PROV.Entity, label=Path(source.path).name)
        facts.state(analysis, PROV.used, file)
    for origin, kind in ((graph.measured, LG.MeasuredFacts), (graph.declared, LG.DeclaredFacts)):
        facts.state(facts.add(origin, kind), PROV.wasGeneratedBy, analysis)
    return facts
