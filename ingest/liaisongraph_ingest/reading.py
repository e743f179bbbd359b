"""Reads a CAD file into a `Model`. The kernel runs in a child process, and is never imported here."""

from __future__ import annotations

import hashlib
from dataclasses import replace
from pathlib import Path
from typing import Self

from liaisongraph_ingest.cache.code_version import code_version
from liaisongraph_ingest.cache.codec import decode
from liaisongraph_ingest.cache.records import recall
from liaisongraph_ingest.cache.store import NO_CACHE, Cache, key_of
from liaisongraph_ingest.options import DEFAULTS, MAX_BYTES, ReadOptions
from liaisongraph_ingest.process.kernel_job import KernelJob
from liaisongraph_ingest.records import Model

__all__ = ["ReadOptions", "Reading", "read_model"]
_LOADER = "liaisongraph_ingest.kernel.loading"


def read_model(path: Path | str, options: ReadOptions = DEFAULTS, cache: Cache = NO_CACHE) -> Model:
    """Read a CAD file, raising `IngestError` if it cannot be read."""
    with Reading(path, options, cache) as reading:
        return reading.result()


class Reading:
    """A read that runs while the caller does other work. A file in the cache needs no kernel at all."""

    def __init__(self, path: Path | str, options: ReadOptions = DEFAULTS, cache: Cache = NO_CACHE) -> None:
        self._path, self._options, self._cache = Path(path), options, cache
        self._key = self._file_key()
        self._model: Model | None = recall(cache, self._key) if self._key else None
        self._job: KernelJob[tuple[bytes, bool]] | None = None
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
        if self._job is None:
            assert self._model is not None
            return replace(self._model, files=(str(self._path.absolute()),))
        data, is_self_contained = self._job.result()
        if self._key and is_self_contained and self._key == self._file_key():  # not saved again meanwhile
            self._cache.put(self._key, data)
        return decode(data)

    def _file_key(self) -> str | None:
        """Return the key of the whole read. The file's name counts, since unnamed products take it."""
        try:
            if not self._cache or not self._path.is_file() or self._path.stat().st_size > MAX_BYTES:
                return None
            with self._path.open("rb") as file:
                content = hashlib.file_digest(file, "sha256").digest()
        except OSError:  # the kernel's process will say what is wrong
            return None
        choices = replace(self._options, time_limit=DEFAULTS.time_limit)
        return key_of("file", code_version(_LOADER), choices, self._path.name, content)
