"""Runs a batch's tasks on this machine, several at a time."""

from __future__ import annotations

import os
from collections.abc import Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed

from liaisongraph_ingest.process.fork import usable_cores

from .task import Task, run_task, stop_tasks

_MEMORY_PER_JOB = 2 * 2**30


def outcomes(tasks: Sequence[Task], jobs: int | None) -> Generator[tuple[Task, str | None], None, None]:
    """Run the tasks, earlier ones first, and yield each with the cause of its failure or None.

    Threads are enough, since each only waits for a child process. Closing the generator ends those.
    """
    pool = ThreadPoolExecutor(jobs or _usual_jobs())
    try:
        futures = {pool.submit(run_task, task): task for task in tasks}
        for future in as_completed(futures):
            yield futures[future], future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        stop_tasks()


def _usual_jobs() -> int:
    """Return one job for each core, as far as the memory goes where the system tells its size."""
    if not hasattr(os, "sysconf"):
        return usable_cores()
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return max(1, min(usable_cores(), memory // _MEMORY_PER_JOB))
