"""Runs one product's analysis on a worker, in a child process so that a hang or a crash costs only it."""

from __future__ import annotations

import gc
import re
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path

from liaisongraph_ingest.cache.store import switched_off
from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.process.kernel_job import KernelJob

from ..errors import LiaisonError
from ..errors import library as problems
from ..support.settings import Settings
from ..support.version import __version__

_running: set[KernelJob[str | None]] = set()


@dataclass(frozen=True)
class Task:
    """All that a worker needs to analyse one product."""

    model: Path
    project: Path
    intent: Path | None
    packs: tuple[Path, ...]
    settings: Settings
    time_limit: float
    version: str
    use_cache: bool = True  # the worker's own


def run_task(task: Task) -> str | None:
    """Analyse a product in a child process, and return the cause of a failure or None."""
    if task.version != __version__:
        return str(problems.OTHER_VERSION(theirs=__version__, ours=task.version))
    for path in (task.model.parent, task.project.parent, *task.packs):
        if not path.exists():
            return str(problems.NOT_SHARED(path=path))
    try:
        with KernelJob[str | None](f"{__name__}:analyse", (task,), "", task.time_limit) as job:
            _running.add(job)
            try:
                return job.result()
            finally:
                _running.discard(job)
    except IngestError as error:
        if error.code == "kernel-timeout":
            return str(problems.TOO_SLOW(seconds=task.time_limit))
        cause = re.search(r"\((.*)\)", error.message)
        return str(problems.CRASHED(cause=cause[1] if cause else error.message.lstrip(": ")))


def stop_tasks() -> None:
    """Ends the analyses that this process started."""
    for job in list(_running):
        job.close()


def analyse(task: Task) -> str | None:
    """Analyse a product in this process, and return the cause of a refusal or None."""
    from ..pipeline import analysis as pipeline

    gc.enable()  # a kernel job starts with it off
    gc.set_threshold(200_000, 30, 100)  # as the command does
    try:
        with nullcontext() if task.use_cache else switched_off():
            pipeline.analyze(task.model, task.project, task.intent, task.packs, task.settings)
    except LiaisonError as error:
        return str(error)
    return None
