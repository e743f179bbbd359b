"""The sources of the server's products: project folders, or a library."""

from __future__ import annotations

import math
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Protocol

from pyoxigraph import Quad, RdfFormat, Store, parse

from ..errors import project as problems
from ..errors.server import SAME_BASE
from ..graph.names import unique_ids
from ..graph.store import KnowledgeGraph
from ..library.folder import LibraryFolder, is_library
from ..library.library import Library
from ..library.store import version_of
from ..project.project import GRAPH, Project

_RELIST_SECONDS = 2


class Source(Protocol):
    """The products to serve. It is pickled into each worker, so it loads its files on first use."""

    @property
    def products(self) -> Mapping[str, str]:
        """The name of each product, by the word that stands for it in addresses."""

    def project(self, product: str) -> Project:
        """One product's folder."""

    def graph(self, product: str | None) -> KnowledgeGraph:
        """One product's graph, or with None that of all of them."""


class Folders:
    """Project folders, held in memory. One that is analysed again is read again."""

    def __init__(self, folders: Sequence[Path]) -> None:
        opened = [Project(folder) for folder in {given.resolve(): given for given in folders}.values()]
        by_base: dict[str, Project] = {}
        for project in opened:
            if (first := by_base.setdefault(project.manifest.base, project)) is not project:
                raise SAME_BASE(first=first.folder, second=project.folder)
        words = unique_ids({p.manifest.base: p.folder.resolve().name for p in opened}, "product")
        self.products = {words[base]: project.manifest.name for base, project in by_base.items()}
        self._folders = {words[base]: project.folder.resolve() for base, project in by_base.items()}
        self._loaded: dict[str | None, tuple[object, Any]] = {}

    def project(self, product: str) -> Project:
        """Return a product's project, reopened if its graph file has changed."""
        stamp = _stamp(self._folders[product])
        if self._loaded.get(product, (None,))[0] != stamp:
            self._loaded[product] = stamp, Project(self._folders[product])
        return self._loaded[product][1]

    def graph(self, product: str | None) -> KnowledgeGraph:
        """Return one product's graph, or with None the union of all."""
        if product is not None or len(self.products) == 1:
            return self.project(product or next(iter(self.products))).graph
        stamps = [_stamp(folder) for folder in self._folders.values()]
        if self._loaded.get(None, (None,))[0] != stamps:
            self._loaded[None] = stamps, _joined([Project(folder) for folder in self._folders.values()])
        return self._loaded[None][1]


class LibrarySource:
    """A library. Queries over all products go to its store, which follows any change to them."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder.resolve()
        self._open: tuple[str, Library] | None = None
        self._last: tuple[object, Project] | None = None
        self._listed: tuple[float, dict[str, str]] = (-math.inf, {})
        Library(self._folder).graph  # noqa: B018 (built now, rather than while a request waits)

    @property
    def products(self) -> Mapping[str, str]:
        """The label of each product, by its name in addresses."""
        if time.monotonic() - self._listed[0] > _RELIST_SECONDS:
            members = Library(self._folder).members
            self._listed = time.monotonic(), {word: member.record.label for word, member in members.items()}
        return self._listed[1]

    def project(self, product: str) -> Project:
        """Return a product's project. Only the last is cached, to bound memory."""
        folder = LibraryFolder(self._folder).projects / product
        key = product, _stamp(folder)
        if self._last is None or self._last[0] != key:
            self._last = key, Project(folder)
        return self._last[1]

    def graph(self, product: str | None) -> KnowledgeGraph:
        """Return one product's graph, or with None the library's store."""
        if product is not None:
            return self.project(product).graph
        library = Library(self._folder)
        version = version_of(library.members)
        if self._open is None or self._open[0] != version:
            self._open = version, library
        return self._open[1].graph


def source_of(folders: Sequence[Path]) -> Source:
    """Return the source for the folders given on the command line."""
    return LibrarySource(folders[0]) if len(folders) == 1 and is_library(folders[0]) else Folders(folders)


def _stamp(project: Path) -> tuple[int, int]:
    try:
        status = (project / GRAPH).stat()
    except OSError as error:
        raise problems.DAMAGED(path=project / GRAPH, cause=error.strerror) from None
    return status.st_ino, status.st_mtime_ns


def _joined(projects: Sequence[Project]) -> KnowledgeGraph:
    store = Store()
    for project in projects:
        path, own = project.folder / GRAPH, f"<{project.manifest.base}"
        try:
            quads = parse(path=path, format=RdfFormat.TRIG, lenient=True)
            # Every project describes the ontology and the rules. Stated twice, they would double rows.
            store.extend(
                [quad for quad in quads if str(quad.subject).startswith(own) or _is_new(quad, store)]
            )
        except (OSError, SyntaxError) as error:
            raise problems.DAMAGED(path=path, cause=error) from None
    return KnowledgeGraph("urn:liaisongraph:products/", store)


def _is_new(quad: Quad, store: Store) -> bool:
    return next(store.quads_for_pattern(quad.subject, quad.predicate, quad.object, None), None) is None
