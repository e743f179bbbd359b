"""The one way through: CAD and intent in, facts, rules and mechanics, validation, a project folder out."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from liaisongraph_ingest.reading import start_reading
from liaisongraph_ingest.records import Model

from ..graph.facts import Facts
from ..graph.store import ONTOLOGY_GRAPH, KnowledgeGraph
from ..project.manifest import Manifest, describe_analysis, describe_merge
from ..project.project import Project
from ..project.provenance import analysis_facts
from ..project.replacement import require_replaceable
from ..project.writer import save
from ..report.page import render_page
from ..support import ingest_options
from ..support.settings import Settings
from .inputs import Inputs, split_inputs

if TYPE_CHECKING:
    from pyoxigraph import Triple

    from liaisongraph_ingest.measurements import Measurements

    from ..export.lean.merge import Supply

Progress = Callable[[str], None]


def _quiet(step: str) -> None:
    pass


def analyze(
    model: Path,
    folder: Path,
    intent: Path | None = None,
    packs: Sequence[Path] = (),
    settings: Settings = Settings(),  # noqa: B008
    progress: Progress = _quiet,
) -> Project:
    require_replaceable(folder)
    cad, inputs = split_inputs(model, intent, packs, settings)
    if cad is None:
        manifest = describe_analysis(model, Model(), settings)
        return _conclude(folder, manifest, Model(), _graph_of(manifest, Facts()), inputs, {}, progress)
    measured = _measure(cad, inputs, settings, progress)
    manifest = describe_analysis(cad, measured.model, settings)
    progress("Building the graph")
    from ..graph.measured import measured_facts

    graph = _graph_of(manifest, measured_facts(measured, manifest.base))
    return _conclude(folder, manifest, measured.model, graph, inputs, {}, progress)


def merge(
    supplies: Sequence[Supply],
    folder: Path,
    intent: Path | None = None,
    packs: Sequence[Path] = (),
    settings: Settings = Settings(),  # noqa: B008
    progress: Progress = _quiet,
) -> Project:
    """Suppliers' lean models stand in for the CAD."""
    from ..export.lean.merge import LeanModel, merged_facts

    require_replaceable(folder)
    inputs = Inputs().with_changes(intent, packs)
    inputs.load()
    progress("Reading the lean models")
    models = [LeanModel(supply) for supply in supplies]
    manifest = describe_merge(folder.resolve().name, [model.digest for model in models], settings)
    measured, supplied = merged_facts(models, manifest.base)
    graph = _graph_of(manifest, measured)
    return _conclude(folder, manifest, Model(), graph, inputs, {}, progress, supplied=supplied)


def infer(
    project: Project,
    intent: Path | None = None,
    packs: Sequence[Path] | None = None,
    settings: Settings | None = None,
    progress: Progress = _quiet,
) -> Project:
    """Reason again over what was measured. Studies are dropped, since what they rest on may change."""
    manifest = replace(project.manifest, settings=settings or project.manifest.settings)
    return _again(project, manifest, Inputs.of(project).with_changes(intent, packs), {}, progress)


def record_study(project: Project, name: str, facts: Facts, progress: Progress = _quiet) -> Project:
    """Keep a command's results, in place of its last, where rules, queries and the report see them."""
    studies = {kept: project.study(kept) for kept in project.manifest.studies} | {name: facts}
    return _again(project, project.manifest, Inputs.of(project), studies, progress)


def _measure(cad: Path, inputs: Inputs, settings: Settings, progress: Progress) -> Measurements:
    tolerances = ingest_options.tolerances(settings)
    progress(f"Reading {cad.name}")
    with ingest_options.ingest_refusals(), start_reading(cad, ingest_options.read_options(settings)) as job:
        inputs.load()  # on the other core meanwhile, so a slip in the intent file shows at once
        from liaisongraph_ingest.measurements import measure

        from .reasoning import prepare

        prepare(inputs.knowledge)
        return measure(job.result(), tolerances, progress)


def _again(
    project: Project, manifest: Manifest, inputs: Inputs, studies: Mapping[str, Facts], progress: Progress
) -> Project:
    progress("Opening the project")
    with ThreadPoolExecutor(1) as beside:  # the store loads without Python's lock
        begun = beside.submit(lambda: _graph_of(manifest, project.graph.facts(project.graph.measured)))
        inputs.load()
        from .reasoning import prepare

        prepare(inputs.knowledge)
        geometry, graph = project.geometry, begun.result()
    supplied = project.graph.facts(graph.supplied)
    return _conclude(project.folder, manifest, geometry, graph, inputs, studies, progress, project, supplied)


def _graph_of(manifest: Manifest, measured: Iterable[Triple]) -> KnowledgeGraph:
    graph = KnowledgeGraph(manifest.base)
    graph.add(measured, graph.measured)
    return graph


def _conclude(
    folder: Path,
    manifest: Manifest,
    geometry: Model,
    graph: KnowledgeGraph,
    inputs: Inputs,
    studies: Mapping[str, Facts],
    progress: Progress,
    earlier: Project | None = None,
    supplied: Iterable[Triple] = (),
) -> Project:
    from .reasoning import add_calculated, reason

    graph.add(inputs.knowledge.ontology_facts, ONTOLOGY_GRAPH)
    graph.add(analysis_facts(graph, manifest), graph.node("graph", "analysis"))
    graph.add(supplied, graph.supplied)
    graph.add(inputs.declared_facts(graph, geometry), graph.declared)
    for name, facts in studies.items():
        add_calculated(graph, "study", name, facts)
    reason(graph, geometry, inputs.knowledge, progress)
    progress("Writing the project")
    manifest = replace(
        manifest, intent=inputs.intent_source, rule_packs=inputs.pack_sources, studies=tuple(studies)
    )
    return save(folder, manifest, graph, geometry, inputs.intent_file, inputs.packs, render_page, earlier)
