"""Gathers the facts that an analysis starts from: from CAD, from lean models or from an earlier project."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from liaisongraph_ingest.reading import Reading
from liaisongraph_ingest.records import Model

from ..graph.fact_stream import FactStream
from ..graph.facts import Facts
from ..graph.store import ONTOLOGY_GRAPH, KnowledgeGraph
from ..project.manifest import Manifest, describe_analysis, describe_merge
from ..project.project import Project
from ..support import ingest_options
from ..support.settings import Settings
from .inputs import Inputs

if TYPE_CHECKING:
    from pyoxigraph import Triple

    from ..export.lean.merge import Supply

Progress = Callable[[str], None]


def no_progress(step: str) -> None:
    """Ignore a progress message."""


@dataclass(frozen=True)
class Evidence:
    """What is known before the intent file is read and any rule runs."""

    manifest: Manifest
    graph: KnowledgeGraph  # holds the measured facts, and perhaps the ontology
    geometry: Model = field(default_factory=Model)
    supplied: Iterable[Triple] = ()  # what suppliers' lean models conclude
    studies: Mapping[str, Facts] = field(default_factory=dict)
    earlier: Project | None = None  # the project that all this was taken from

    def with_study(self, name: str, facts: Facts) -> Evidence:
        """Return this evidence with a study's new results."""
        dropped = tuple(other for other in self.manifest.dropped_studies if other != name)
        manifest = replace(self.manifest, dropped_studies=dropped)
        return replace(self, manifest=manifest, studies={**self.studies, name: facts})

    def without_studies(self, stale: Sequence[str]) -> Evidence:
        """Return this evidence without some studies, which the manifest then lists as dropped."""
        manifest = replace(self.manifest, dropped_studies=(*self.manifest.dropped_studies, *stale))
        kept = {name: facts for name, facts in self.studies.items() if name not in stale}
        return replace(self, manifest=manifest, studies=kept)


def from_cad(cad: Path, job: Reading, inputs: Inputs, settings: Settings, progress: Progress) -> Evidence:
    """Measure the CAD model that `job` reads. The intent file and the rules are loaded meanwhile."""
    tolerances = ingest_options.tolerances(settings)
    inputs.load()  # first, so that a mistake in the intent file shows at once
    graph = KnowledgeGraph("urn:unnamed/")  # the base IRI depends on the model
    with ThreadPoolExecutor(1) as pool:  # the store loads without the interpreter lock
        loading = pool.submit(graph.add, inputs.knowledge.ontology_facts, ONTOLOGY_GRAPH)
        from liaisongraph_ingest.measurements import measure

        from ..graph.measured import state_measurements
        from .reasoning import warm_up

        loading.result()
    warm_up(inputs.knowledge, job.is_running)
    measured = measure(job.result(), tolerances, progress, ingest_options.user_cache())
    manifest = describe_analysis(cad, measured.model, settings)
    progress("Building the graph")
    graph = graph.with_base(manifest.base)
    with FactStream(graph, graph.measured) as facts:
        state_measurements(facts, measured, graph.base)
    return Evidence(manifest, graph, measured.model)


def without_geometry(intent_file: Path, settings: Settings) -> Evidence:
    """Return the empty evidence of an analysis that has only an intent file."""
    manifest = describe_analysis(intent_file, Model(), settings)
    return Evidence(manifest, _graph_of(manifest, ()))


def from_lean_models(
    supplies: Sequence[Supply], name: str, settings: Settings, progress: Progress
) -> Evidence:
    """Merge suppliers' lean models into the evidence for one product called `name`."""
    from ..export.lean.merge import LeanModel, merged_facts

    progress("Reading the lean models")
    models = [LeanModel(supply) for supply in supplies]
    manifest = describe_merge(name, [model.digest for model in models], settings)
    measured, supplied = merged_facts(models, manifest.base)
    return Evidence(manifest, _graph_of(manifest, measured), supplied=supplied)


def from_project(project: Project, inputs: Inputs, settings: Settings, progress: Progress) -> Evidence:
    """Take an earlier project's measured facts and studies. The rules load while its graph is parsed."""
    progress("Opening the project")
    manifest = replace(project.manifest, settings=settings)
    with ThreadPoolExecutor(1) as pool:  # the store loads without the interpreter lock
        loading = pool.submit(lambda: _graph_of(manifest, project.graph.facts(project.graph.measured)))
        inputs.load()
        from .reasoning import warm_up

        warm_up(inputs.knowledge, loading.running)
        geometry, graph = project.geometry, loading.result()
    studies = {name: project.study(name) for name in manifest.studies}
    return Evidence(manifest, graph, geometry, project.graph.facts(graph.supplied), studies, project)


def _graph_of(manifest: Manifest, measured: Iterable[Triple]) -> KnowledgeGraph:
    graph = KnowledgeGraph(manifest.base)
    graph.add(measured, graph.measured)
    return graph
