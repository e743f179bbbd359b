"""The analysis from end to end: gather evidence, add intent, run rules and mechanics, validate, save.

    CAD file ──────▶ measured facts ─┐
                                     ├─▶ graph ─▶ rules ⇄ mechanics ─▶ SHACL ─▶ project folder
    intent file ───▶ declared facts ─┘

Imports inside this package's functions are deliberate. Those modules take about a second to load, and a
command loads them only once the kernel's process is at work, so that the two overlap.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode

from liaisongraph_ingest.process.interpreter import stop_unused
from liaisongraph_ingest.reading import Reading

from ..graph.facts import Facts
from ..graph.store import ONTOLOGY_GRAPH
from ..project.project import Project
from ..project.provenance import analysis_facts
from ..project.replacement import require_replaceable
from ..project.writer import save
from ..report.page import render_page
from ..support import ingest_options
from ..support.settings import Settings
from . import evidence
from .evidence import Evidence, Progress, no_progress
from .inputs import Inputs, split_inputs
from .result_cache import ResultCache
from .stale_studies import stale_studies

if TYPE_CHECKING:
    from ..export.lean.merge import Supply


def analyze(
    model: Path,
    folder: Path,
    intent: Path | None = None,
    packs: Sequence[Path] = (),
    settings: Settings = Settings(),  # noqa: B008
    progress: Progress = no_progress,
) -> Project:
    """Analyse a CAD model, or an intent file on its own, into the project `folder`."""
    require_replaceable(folder)
    cad, inputs = split_inputs(model, intent, packs, settings)
    if cad is None:
        stop_unused()
        return _reason_and_save(folder, evidence.without_geometry(model, settings), inputs, progress)
    cache = ingest_options.user_cache()
    progress(f"Reading {cad.name}")
    with ingest_options.ingest_refusals(), Reading(cad, ingest_options.read_options(settings), cache) as job:
        results = ResultCache(cache, cad, job, inputs, settings)
        if restored := results.restore(folder):
            return restored
        known = evidence.from_cad(cad, job, inputs, settings, progress)
    project = _reason_and_save(folder, known, inputs, progress)
    results.keep(project)
    return project


def merge(
    supplies: Sequence[Supply],
    folder: Path,
    intent: Path | None = None,
    packs: Sequence[Path] = (),
    settings: Settings = Settings(),  # noqa: B008
    progress: Progress = no_progress,
) -> Project:
    """Analyse suppliers' lean models, in place of CAD, into the project `folder`."""
    require_replaceable(folder)
    inputs = Inputs().with_changes(intent, packs)
    inputs.load()
    known = evidence.from_lean_models(supplies, folder.resolve().name, settings, progress)
    return _reason_and_save(folder, known, inputs, progress)


def infer(
    project: Project,
    intent: Path | None = None,
    packs: Sequence[Path] | None = None,
    settings: Settings | None = None,
    progress: Progress = no_progress,
) -> Project:
    """Reason again over a project's measured facts, keeping the studies that the change cannot affect."""
    inputs = Inputs.of(project).with_changes(intent, packs)
    settings = settings or project.manifest.settings
    known = evidence.from_project(project, inputs, settings, progress)
    _reason(known, inputs, progress)
    if stale := stale_studies(project.graph, known.graph, known.studies):
        known = evidence.from_project(project, inputs, settings, progress).without_studies(stale)
        _reason(known, inputs, progress)
    return _save(project.folder, known, inputs, progress)


def record_study(project: Project, name: str, facts: Facts, progress: Progress = no_progress) -> Project:
    """Store a study's results in place of its last ones, where rules, queries and the report see them."""
    inputs = Inputs.of(project)
    known = evidence.from_project(project, inputs, project.manifest.settings, progress)
    return _reason_and_save(project.folder, known.with_study(name, facts), inputs, progress)


def with_current_rules(project: Project, progress: Progress = no_progress) -> Project:
    """Reason again, keeping the studies, if the project lacks terms of the installed ontology.

    A study reads the conclusions of rules, which a project from an earlier release may not have.
    """
    inputs = Inputs.of(project)
    stored = {triple.subject for triple in project.graph.triples(ONTOLOGY_GRAPH)}
    if all(t.subject in stored for t in inputs.knowledge.ontology if isinstance(t.subject, NamedNode)):
        return project
    known = evidence.from_project(project, inputs, project.manifest.settings, progress)
    return _reason_and_save(project.folder, known, inputs, progress)


def _reason_and_save(folder: Path, known: Evidence, inputs: Inputs, progress: Progress) -> Project:
    _reason(known, inputs, progress)
    return _save(folder, known, inputs, progress)


def _reason(known: Evidence, inputs: Inputs, progress: Progress) -> None:
    """Complete the evidence's graph: the ontology, declared facts, studies, conclusions and findings."""
    from .reasoning import add_calculated, reason

    graph, geometry = known.graph, known.geometry
    graph.add(inputs.knowledge.ontology_facts, ONTOLOGY_GRAPH)
    graph.add(analysis_facts(graph, known.manifest), graph.node("graph", "analysis"))
    graph.add(known.supplied, graph.supplied)
    graph.add(inputs.declared_facts(graph, geometry), graph.declared)
    for name, facts in known.studies.items():
        add_calculated(graph, "study", name, facts)
    reason(graph, geometry, inputs.knowledge, progress)


def _save(folder: Path, known: Evidence, inputs: Inputs, progress: Progress) -> Project:
    progress("Writing the project")
    manifest = replace(
        known.manifest,
        intent=inputs.intent_source,
        rule_packs=inputs.pack_sources,
        studies=tuple(known.studies),
    )
    project = Project(folder, manifest)
    project.graph, project.geometry = known.graph, known.geometry
    save(project, inputs.intent_file, inputs.packs, render_page, known.earlier)
    return project
