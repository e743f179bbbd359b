"""Brings a library up to date with a tree of models."""

from __future__ import annotations

import hashlib
import json
import os
import shutil
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Protocol

from ..errors import LiaisonError, files
from ..errors import library as problems
from ..inference.sources import files_below
from ..pipeline.inputs import Inputs
from ..project.manifest import DEFAULT_BASE, checked_base, is_project, read_manifest
from ..project.project import GRAPH, SUMMARY
from ..support import ingest_options
from ..support.resources import SHIPPED
from ..support.settings import Settings
from ..support.version import __version__
from . import local_jobs
from .folder import LibraryFolder, Record, product_id
from .store import updated_store
from .survey import Survey, Tree, walk
from .task import Task

_KNOWLEDGE = (".ttl", ".rq")


@dataclass(frozen=True)
class Options:
    """The options of `liaison batch`. `time_limit` is in seconds for each model."""

    settings: Settings = field(default_factory=Settings)
    packs: tuple[Path, ...] = ()
    scheduler: str | None = None
    jobs: int | None = None
    time_limit: float = 1800
    force: bool = False
    prune: bool = False


@dataclass
class Report:
    """The outcome of a batch. Models are given by their path below the tree."""

    analysed: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    failed: dict[str, str] = field(default_factory=dict)  # with the cause
    outdated: list[str] = field(default_factory=list)  # failed, and their earlier result still answers
    removed: list[str] = field(default_factory=list)
    parts: list[str] = field(default_factory=list)  # files of multi-file assemblies
    skipped: dict[str, str] = field(default_factory=dict)  # with the reason
    other_formats: dict[str, int] = field(default_factory=dict)  # how many files of each suffix were not read


class Watcher(Protocol):
    """Receives a batch's progress."""

    def step(self, text: str) -> None:
        """Show what the batch is doing now."""

    def remark(self, text: str) -> None:
        """Show a message that stays."""

    def expect(self, count: int) -> None:
        """Announce that so many more models will be analysed."""

    def finished(self, model: str, error: str | None) -> None:
        """Report that a model is done, or has failed with this error."""


def run_batch(root: Path, output: Path, options: Options, watcher: Watcher) -> Report:
    """Analyse the new and changed models below `root` into the library `output`."""
    _refuse_bad_options(options)
    watcher.step("Looking for models")
    tree = walk(root)
    with LibraryFolder.writing(output) as library:
        try:
            with ExitStack() as resources:
                report = _Batch(tree, library, options, watcher, resources).run()
        except OSError as error:
            raise files.UNWRITABLE(path=error.filename or output, cause=error.strerror or error) from None
        watcher.step("Updating the store")
        updated_store(library)
    return report


def _dask() -> Any:
    try:
        from . import cluster
    except ImportError as error:
        raise problems.NO_DASK(cause=error) from None
    return cluster


def _refuse_bad_options(options: Options) -> None:
    """Check the options once, rather than for every model."""
    if options.scheduler:
        _dask()
    with ingest_options.ingest_refusals():
        ingest_options.read_options(options.settings)
    ingest_options.tolerances(options.settings)
    checked_base(options.settings.base_iri or DEFAULT_BASE)
    if options.packs:
        Inputs().with_changes(None, options.packs).load()


class _Batch:
    def __init__(
        self, tree: Tree, library: LibraryFolder, options: Options, watcher: Watcher, resources: ExitStack
    ) -> None:
        self.tree, self.library, self.options, self.watcher = tree, library, options, watcher
        self.resources = resources
        self.survey = Survey(library.survey, options.settings)
        self.records = library.records()
        self.ids = {record.id for record in self.records.values()}
        self.packs = tuple(pack.absolute() for pack in options.packs)
        self.report = Report(
            skipped={tree.name(path): why for path, why in tree.skipped.items()},
            other_formats=dict(tree.other_formats.most_common()),
        )

    def run(self) -> Report:
        self.library.projects.mkdir(exist_ok=True)
        waiting, products = list(self.models()), set[Path]()
        # A file may be attached to an assembly without being read as a part. The next round takes those.
        while waiting:
            tops = self.survey.tops(waiting)
            self.analyse(tops, beside=[*products, *tops])
            products.update(tops)
            covered = {file for top in tops for file in self.files_covered(top)}
            waiting = [model for model in waiting if model not in covered]
        names = set(map(self.tree.name, products))
        listed = names | self.report.skipped.keys()
        self.report.parts = [name for name in map(self.tree.name, self.tree.models) if name not in listed]
        self.retire([record for record in self.records.values() if record.model not in names])
        for draft in self.library.projects.glob(".*.draft-*"):  # of analyses that were killed
            shutil.rmtree(draft, ignore_errors=True)
        self.report.analysed.sort()
        self.report.unchanged.sort()
        self.report.failed = dict(sorted(self.report.failed.items()))
        return self.report

    def models(self) -> Iterator[Path]:
        for row, model in enumerate(self.tree.models, start=1):
            self.watcher.step(f"Checking file {row:,} of {len(self.tree.models):,}")
            if self.survey.is_model(model):
                yield model
            else:
                self.report.skipped[self.tree.name(model)] = "the archive holds no model"

    def analyse(self, models: Sequence[Path], beside: Sequence[Path]) -> None:
        crowd = Counter(model.parent for model in beside)
        tasks, fingerprints = [], {}
        for model in models:
            record, intent = self.record(model), self.intent(model, alone=crowd[model.parent] == 1)
            task = self.task(model, record, intent)
            fingerprints[model] = self.fingerprint(task)
            if record.fingerprint == fingerprints[model] and self.is_whole(task) and not self.options.force:
                self.note(replace(record, removed=False))
                self.report.unchanged.append(record.model)
            else:
                self.note(Record(record.id, record.model))
                tasks.append(task)
        self.survey.save()
        if tasks:
            self.watcher.expect(len(tasks))
            tasks.sort(key=lambda task: -self.size(task.model))  # a long one must not start last
            for task, error in self.outcomes(tasks):
                self.conclude(task, error, fingerprints[task.model])

    @cached_property
    def client(self) -> Any:
        return self.resources.enter_context(_dask().connected(self.options.scheduler))

    def outcomes(self, tasks: list[Task]) -> Iterator[tuple[Task, str | None]]:
        if self.options.scheduler:
            return _dask().outcomes(self.client, tasks, self.watcher.remark)
        return self.resources.enter_context(closing(local_jobs.outcomes(tasks, self.options.jobs)))

    def conclude(self, task: Task, error: str | None, fingerprint: str) -> None:
        record = self.record(task.model)
        if error is None:
            self.note(replace(record, fingerprint=fingerprint))
            self.report.analysed.append(record.model)
        else:
            error = error.removeprefix(f"{task.model}: ").replace(f"{self.tree.root}{os.sep}", "")
            self.note(replace(record, error=error))
            self.report.failed[record.model] = error
            if is_project(task.project):
                self.report.outdated.append(record.model)
        self.watcher.finished(record.model, error)

    def record(self, model: Path) -> Record:
        name = self.tree.name(model)
        if name not in self.records:
            self.records[name] = Record(product_id(name, self.ids), name, removed=True)
            self.ids.add(self.records[name].id)
        return self.records[name]

    def note(self, record: Record) -> None:
        if self.records[record.model] != record:
            self.library.note(record)
            self.records[record.model] = record

    def intent(self, model: Path, alone: bool) -> Path | None:
        unclaimed = self.tree.intent_of(model, alone=True)
        found = self.tree.intent_of(model, alone)
        if unclaimed and not found:
            why = "its folder holds several products; name it after its model"
            self.report.skipped[self.tree.name(unclaimed)] = why
        return found

    def task(self, model: Path, record: Record, intent: Path | None) -> Task:
        options, prefix = self.options, self.options.settings.base_iri
        content = _digest(sorted(map(self.survey.digest, self.survey.files(model))))
        base = (
            f"{checked_base(prefix)}{record.id}/" if prefix else f"{DEFAULT_BASE}{record.id}/{content[:8]}/"
        )
        settings = replace(options.settings, base_iri=base, time_limit=options.time_limit)
        project = self.library.project(record).absolute()
        use_cache = bool(ingest_options.user_cache())
        return Task(model, project, intent, self.packs, settings, options.time_limit, __version__, use_cache)

    def fingerprint(self, task: Task) -> str:
        inputs = [*self.survey.files(task.model), *([task.intent] if task.intent else [])]
        digests = [(self.tree.name(file), self.survey.digest(file)) for file in inputs]
        return _digest(
            [__version__, self.knowledge, asdict(replace(task.settings, time_limit=None)), digests]
        )

    @cached_property
    def knowledge(self) -> str:
        roots = (SHIPPED / "ontology", SHIPPED / "rules", *self.packs)
        return _digest(
            [
                [
                    (f.relative_to(root).as_posix(), self.survey.digest(f))
                    for f in files_below(root, _KNOWLEDGE)
                ]
                for root in roots
            ]
        )

    def is_whole(self, task: Task) -> bool:
        """Whether the project is still there, and of these files: another command may have replaced it."""
        try:
            manifest = read_manifest(task.project)
        except LiaisonError:
            return False
        digests = set(map(self.survey.digest, self.survey.files(task.model)))
        return (
            manifest.base == task.settings.base_iri
            and all(source.sha256 in digests for source in manifest.sources)
            and all((task.project / name).is_file() for name in (GRAPH, SUMMARY))
        )

    def files_covered(self, top: Path) -> list[Path]:
        """The files that the product's analysis read, or would have if it had not failed."""
        reached, record = self.survey.files(top), self.record(top)
        if record.error or len(reached) == 1:
            return reached
        read = {source.sha256 for source in read_manifest(self.library.project(record)).sources}
        return [top, *(file for file in reached if self.survey.digest(file) in read)]

    def size(self, model: Path) -> int:
        return sum(file.stat().st_size for file in self.survey.files(model) if file.is_file())

    def retire(self, records: Sequence[Record]) -> None:
        for record in records:
            if any((self.tree.root / record.model).is_relative_to(each) for each in self.tree.unreadable):
                continue
            self.note(replace(record, removed=True))
            self.report.removed.append(record.model)
            project = self.library.project(record)
            if self.options.prune and is_project(project):
                shutil.rmtree(project)
            if self.options.prune or not project.exists():
                self.library.forget(record)


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()
