"""Reads a CAD file into a `Model`. The kernel runs in a child process, and is never imported here."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Self

from liaisongraph_ingest.cache.code_version import code_version
from liaisongraph_ingest.cache.codec import decode
from liaisongraph_ingest.cache.records import recall
from liaisongraph_ingest.cache.store import NO_CACHE, Cache, key_of
from liaisongraph_ingest.options import DEFAULTS, ReadOptions
from liaisongraph_ingest.process.kernel_job import KernelJob
from liaisongraph_ingest.records import Model
from liaisongraph_ingest.sources import Lookup, Sources, digest_of

__all__ = ["ReadOptions", "Reading", "read_model"]
_LOADER = "liaisongraph_ingest.kernel.loading"


def read_model(path: Path | str, options: ReadOptions = DEFAULTS, cache: Cache = NO_CACHE) -> Model:
    """Read a CAD file, raising `IngestError` if it cannot be read."""
    with Reading(path, options, cache) as reading:
        return reading.result()


class Reading:
    """A read that runs while the caller does other work. Files that are in the cache need no kernel."""

    def __init__(self, path: Path | str, options: ReadOptions = DEFAULTS, cache: Cache = NO_CACHE) -> None:
        self._path, self._options, self._cache = Path(path), options, cache
        self._key = self._file_key()
        self._model = self._recalled()
        self._job: KernelJob[bytes] | None = None
        if self._model is None:
            arguments = (self._path, options, cache)
            self._job = KernelJob(f"{_LOADER}:load_encoded", arguments, path, options.time_limit)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._job:
            self._job.close()

    def result(self) -> Model:
        """Wait for the model, raising `IngestError` if the file cannot be read."""
        if self._model is None:
            assert self._job is not None
            data = self._job.result()
            self._model, lookups = decode(data)
            # A file that was saved again during the read must not be stored under its former content.
            if self._key and self._key == self._file_key() and self._still_hold(lookups):
                self._cache.put(self._key, data)
        return self._model

    def _file_key(self) -> str | None:
        """Return the key of the whole read. The file's name counts, since unnamed products take it."""
        if not self._cache or not (content := digest_of(self._path)):
            return None
        choices = replace(self._options, time_limit=DEFAULTS.time_limit)
        return key_of(code_version(_LOADER), choices, self._path.name, content)

    def _recalled(self) -> Model | None:
        """Return the cached model, if each of its references still leads to the same content."""
        found = recall(self._cache, self._key) if self._key else None
        if found is None or not self._still_hold(found[1]):
            return None
        model, lookups = found
        read = {Path(file).name for file in model.files}
        others = (Sources(self._path).path_of(each.found) for each in lookups if each.digest)
        files = [self._path.absolute(), *(path for path in others if path.name in read)]
        return replace(model, files=tuple(dict.fromkeys(map(str, files))))

    def _still_hold(self, lookups: list[Lookup]) -> bool:
        sources = Sources(self._path, self._options.allow_outside)
        return all(sources.lookup(each.reference, sources.path_of(each.origin)) == each for each in lookups)
