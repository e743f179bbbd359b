"""A project folder, opened. Each of its files is read when it is first needed."""

from __future__ import annotations

import json
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pyoxigraph import RdfFormat, Store

from ..errors import project as problems
from ..graph.facts import Facts
from ..graph.store import KnowledgeGraph
from .manifest import Manifest, read_manifest

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

GRAPH, SUMMARY, REPORT, INPUTS = "graph.trig", "summary.json", "report.html", "inputs"


class Project:
    """A project folder's manifest, graph, geometry and summary."""

    def __init__(self, folder: Path, manifest: Manifest | None = None) -> None:
        self.folder = folder
        self.manifest = manifest or read_manifest(folder)

    @cached_property
    def graph(self) -> KnowledgeGraph:
        """The knowledge graph, loaded into memory."""
        store, path = Store(), self.folder / GRAPH
        try:
            store.load(path=path, format=RdfFormat.TRIG, lenient=True)
        except (OSError, SyntaxError) as error:
            raise problems.DAMAGED(path=path, cause=error) from None
        return KnowledgeGraph(self.manifest.base, store)

    @cached_property
    def geometry(self) -> Model:
        """Shapes and placements; empty where the project was made from an intent file alone."""
        from liaisongraph_ingest.records import Model

        from .geometry import read_geometry

        return read_geometry(self.folder) if self.manifest.sources else Model()

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The contents of `summary.json`."""
        try:
            return json.loads((self.folder / SUMMARY).read_bytes())
        except (OSError, ValueError) as error:
            raise problems.DAMAGED(path=self.folder / SUMMARY, cause=error) from None

    @property
    def intent_file(self) -> Path | None:
        """The project's own copy of the intent file."""
        intent = self.manifest.intent
        return None if intent is None else intent_copy(self.folder, Path(intent.path))

    @property
    def rule_packs(self) -> list[Path]:
        """The project's own copies of the rule packs."""
        return [pack_copy(self.folder, row) for row in range(len(self.manifest.rule_packs))]

    def study(self, name: str) -> Facts:
        """Return the results that a study such as `sequence` recorded; none if it has not been run."""
        facts = Facts()
        facts.extend(self.graph.triples(self.graph.node("graph", "study", name)))
        return facts

    def require_geometry(self) -> Model:
        """Return the geometry, refusing a project that was made without CAD."""
        if not self.manifest.sources:
            raise problems.NO_GEOMETRY(path=self.folder)
        return self.geometry

    def require_source(self) -> Path:
        """Return the path of the CAD file, refusing one that is missing or has changed."""
        if not self.manifest.sources:
            raise problems.NO_GEOMETRY(path=self.folder)
        for source in self.manifest.sources:
            if not source.is_unchanged():
                raise problems.SOURCE_CHANGED(path=source.path)
        return Path(self.manifest.sources[0].path)


def intent_copy(folder: Path, original: Path) -> Path:
    """Return where a project folder keeps its copy of the intent file."""
    return folder / INPUTS / f"intent{original.suffix.lower()}"


def pack_copy(folder: Path, row: int) -> Path:
    """Return where a project folder keeps its copy of a rule pack, counted from 0."""
    return folder / INPUTS / f"rules-{row + 1}"
