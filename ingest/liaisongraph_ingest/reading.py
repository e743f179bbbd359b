"""Reads a CAD file into a `Model`. The kernel runs in a child process, and is never imported here."""

from __future__ import annotations

import contextlib
import hashlib
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Self

from liaisongraph_ingest.cache.code_version import code_version
from liaisongraph_ingest.cache.codec import decode
from liaisongraph_ingest.cache.records import recall, remember
from liaisongraph_ingest.cache.store import NO_CACHE, Cache, key_of
from liaisongraph_ingest.options import DEFAULTS, ReadOptions
from liaisongraph_ingest.process.interpreter import MODEL_LOADER, stop_unused
from liaisongraph_ingest.process.kernel_job import KernelJob
from liaisongraph_ingest.records import Model
from liaisongraph_ingest.sources import Lookup, Sources, digest_of
from liaisongraph_ingest.step.fingerprint import fingerprint

__all__ = ["ReadOptions", "Reading", "read_model"]


def read_model(path: Path | str, options: ReadOptions = DEFAULTS, cache: Cache = NO_CACHE) -> Model:
    """Read a CAD file, raising `IngestError` if it cannot be read."""
    with Reading(path, options, cache) as reading:
        return reading.result()


class Reading:
    """A read that runs while the caller does other work. Files that are in the cache need no kernel."""

    def __init__(self, path: Path | str, options: ReadOptions = DEFAULTS, cache: Cache = NO_CACHE) -> None:
        self._path, self._options, self._cache = Path(path), options, cache
        self._digest = digest_of(self._path) if cache else ""
        self._key = self._file_key()
        self._stored = b""  # the read's entry in the cache
        self._model = self._recalled()
        self._job: KernelJob[bytes] | None = None
        if self._model is None:
            arguments = (self._path, options, cache)
            self._job = KernelJob(f"{MODEL_LOADER}:load_encoded", arguments, path, options.time_limit)
        stop_unused()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._job:
            self._job.close()

    def is_running(self) -> bool:
        """Tell whether the kernel is still at work."""
        return self._job is not None and self._job.is_running()

    def result(self) -> Model:
        """Wait for the model, raising `IngestError` if the file cannot be read."""
        if self._model is None:
            assert self._job is not None
            data = self._job.result()
            self._model, lookups = decode(data)
            if self._key and self._may_store(self._model, lookups):
                self._cache.put(self._key, data)
                self._stored = data
                self._contents(lookups)  # keeps their fingerprints, for when they are saved again
        return self._model

    def digest(self) -> str:
        """Hash the model and its files' names; nothing until the model is in the cache."""
        if self._model is None or not self._stored:
            return ""
        return key_of(self._stored, [Path(file).name for file in self._model.files])

    @cached_property
    def _sources(self) -> Sources:
        return Sources(self._path, self._options.allow_outside)

    def _file_key(self) -> str | None:
        """Return the key of the whole read. The file's name counts, since unnamed products take it."""
        if not self._digest:
            return None
        choices = replace(self._options, time_limit=DEFAULTS.time_limit)
        return key_of(
            code_version(MODEL_LOADER), choices, self._path.name, self._content(self._path, self._digest)
        )

    def _recalled(self) -> Model | None:
        """Return the cached model, if each of its references still leads to the same content."""
        data = self._cache.get(self._key) if self._key else None
        try:
            found = decode(data or b"")
        except ValueError:
            return None
        model, lookups = found[0], self._looked_up_again(found[1])
        if self._contents(lookups) != self._contents(found[1]):
            return None
        self._stored = data or b""
        read = {Path(file).name for file in model.files}
        others = (self._sources.path_of(each.found) for each in lookups if each.digest)
        files = [self._path.absolute(), *(path for path in others if path.name in read)]
        return replace(model, files=tuple(dict.fromkeys(map(str, files))))

    def _may_store(self, model: Model, lookups: list[Lookup]) -> bool:
        """Tell whether no file changed during the read, and no notice quotes a line or an entity number."""
        is_damaged = any(notice.code in ("damaged-file", "unreadable-file") for notice in model.notices)
        unchanged = self._digest == digest_of(self._path) and self._looked_up_again(lookups) == lookups
        return unchanged and not is_damaged

    def _looked_up_again(self, lookups: list[Lookup]) -> list[Lookup]:
        return [self._sources.lookup(each.reference, self._sources.path_of(each.origin)) for each in lookups]

    def _contents(self, lookups: list[Lookup]) -> list[tuple[str, str]]:
        paths = ((each, self._sources.path_of(each.found)) for each in lookups)
        return [(each.found, each.digest and self._content(path, each.digest)) for each, path in paths]

    def _content(self, path: Path, digest: str) -> str:
        """Return the fingerprint of the file that has this SHA-256, or that digest if there is none now."""
        key = key_of(code_version(fingerprint.__module__), digest)
        if known := recall(self._cache, key):
            return known
        with contextlib.suppress(OSError):
            if digest_of(path) == digest and hashlib.sha256(data := path.read_bytes()).hexdigest() == digest:
                return remember(self._cache, key, fingerprint(data))
        return digest
