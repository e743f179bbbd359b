"""Reads a CAD file into a `Model`. The kernel runs in a child process, and is never imported here."""

from __future__ import annotations

from pathlib import Path

from liaisongraph_ingest.options import DEFAULTS, ReadOptions
from liaisongraph_ingest.process.kernel_job import KernelJob
from liaisongraph_ingest.records import Model

__all__ = ["ReadOptions", "read_model", "start_reading"]


def read_model(path: Path | str, options: ReadOptions = DEFAULTS) -> Model:
    """Read a CAD file, raising `IngestError` if it cannot be read."""
    return start_reading(path, options).result()


def start_reading(path: Path | str, options: ReadOptions = DEFAULTS) -> KernelJob[Model]:
    """Start reading a CAD file, and return at once. The job's `result()` waits for the model."""
    return KernelJob("liaisongraph_ingest.kernel:load", (Path(path), options), path, options.time_limit)
