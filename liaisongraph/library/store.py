"""The on-disk store that spans a library. It holds nothing that the project folders do not.

Oxigraph cannot be read while another process writes to it. So a store is never changed: an update
works on hard links to its files, and is then renamed to a digest of what it holds.
"""

from __future__ import annotations

import hashlib
import json
import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from pyoxigraph import Store

from ..errors import files
from ..errors import library as problems
from ..project.project import GRAPH
from ..support.version import __version__
from .contents import Contents
from .folder import LibraryFolder, Record

_DATA, _CONTENTS, _DRAFT = "data", "contents.json", ".draft"


class Member(NamedTuple):
    """A product whose project belongs in the store."""

    record: Record
    folder: Path
    stamp: list[int]  # changes whenever a command rewrites the project


def members(library: LibraryFolder) -> dict[str, Member]:
    """The products that have a result, by id, in the order of their models."""

    def found() -> Iterator[Member]:
        for record in library.records().values():
            with suppress(OSError):
                status = (library.project(record) / GRAPH).stat()
                if not record.removed:
                    yield Member(record, library.project(record), [status.st_size, status.st_mtime_ns])

    return {member.record.id: member for member in found()}


def version_of(wanted: Mapping[str, Member]) -> str:
    """Return a digest that changes whenever the store's contents must."""
    stamps = [__version__, {word: member.stamp for word, member in wanted.items()}]
    return hashlib.sha256(json.dumps(stamps).encode()).hexdigest()[:16]


def updated_store(library: LibraryFolder, wanted: Mapping[str, Member] | None = None) -> Store:
    """Open the store for reading, after updating it, or rebuilding it if it is missing or damaged."""
    wanted = members(library) if wanted is None else wanted
    place = library.store / version_of(wanted)
    if (store := _opened(place)) is not None:
        return store
    if not os.access(library.store if library.store.exists() else library.path, os.W_OK):
        _fill(store := Store(), Contents(), wanted)
        return store
    from filelock import FileLock  # slow to import, and most queries need no lock

    try:
        library.store.mkdir(exist_ok=True)
        with FileLock(library.store / ".lock"):
            if (store := _opened(place)) is not None:  # another process was quicker
                return store
            _build(place, wanted)
            return Store.read_only(str(place / _DATA))
    except (OSError, RuntimeError) as error:
        raise files.UNWRITABLE(path=library.store, cause=getattr(error, "strerror", None) or error) from None


def _opened(place: Path) -> Store | None:
    try:
        return Store.read_only(str(place / _DATA)) if place.is_dir() else None
    except (OSError, RuntimeError):
        return None


def _build(place: Path, wanted: Mapping[str, Member]) -> None:
    draft = place.with_name(_DRAFT)
    shutil.rmtree(place, ignore_errors=True)
    earlier = sorted(place.parent.glob("[!.]*"), key=lambda each: each.stat().st_mtime_ns)
    try:
        try:
            _write(draft, earlier[-1] if earlier else None, wanted)
        except (OSError, RuntimeError, ValueError, KeyError, TypeError):
            if not earlier:
                raise
            draft = place.with_name(_DRAFT + "-anew")  # the failed one may still be open
            _write(draft, None, wanted)
        draft.rename(place)
    finally:
        for left in place.parent.glob(_DRAFT + "*"):
            shutil.rmtree(left, ignore_errors=True)
    for old in earlier[:-1]:  # a query may still be reading the last one
        shutil.rmtree(old, ignore_errors=True)


def _write(draft: Path, earlier: Path | None, wanted: Mapping[str, Member]) -> None:
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir()
    contents = Contents()
    if earlier:
        contents = Contents.from_json((earlier / _CONTENTS).read_bytes())
        shutil.copytree(earlier / _DATA, draft / _DATA, copy_function=_share)
    store = Store(draft / _DATA)
    _fill(store, contents, wanted)
    store.flush()
    if not earlier:
        store.optimize()
    del store  # closes it
    (draft / _CONTENTS).write_text(contents.to_json(), encoding="utf-8")


def _share(source: str, destination: str) -> Any:
    """Copy a store's file, or hard-link it if it is a table, since those never change."""
    if source.endswith(".sst"):
        with suppress(OSError):
            return os.link(source, destination)
    return None if Path(source).name.startswith("LOG") else shutil.copyfile(source, destination)


def _fill(store: Store, contents: Contents, wanted: Mapping[str, Member]) -> None:
    for word, held in list(contents.products.items()):
        if word not in wanted or wanted[word].stamp != held.stamp:
            contents.remove(store, word)
    for word, member in wanted.items():
        if word not in contents.products:
            contents.add(store, member.record, member.folder, member.stamp)
    bases = sorted((held.base, word) for word, held in contents.products.items())
    for (base, first), (following, second) in pairwise(bases):
        if following.startswith(base):
            raise problems.SAME_BASE(first=wanted[first].folder, second=wanted[second].folder)
    contents.write_shared(store)
