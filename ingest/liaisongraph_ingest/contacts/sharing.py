"""Shares a long list of tasks with a second process. One works from each end, until they meet."""

from __future__ import annotations

import contextlib
import os
import pickle
import tempfile
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

from ..child import LONGEST_WAIT, KernelJob
from ..errors import IngestError

Task = TypeVar("Task")
Result = TypeVar("Result")
_WORTH_SHARING = 500  # tasks; fewer are done before a second process would have started
_BATCH = 8


def shared(work: Callable[[Task], Result], tasks: Sequence[Task]) -> list[Result]:
    """`work` must pickle. Whatever the second process fails to deliver is done here."""
    done: dict[int, Result] = {}
    if len(tasks) >= _WORTH_SHARING and _cores() > 1:
        with contextlib.suppress(OSError, IngestError), tempfile.TemporaryDirectory() as claims:
            # As bytes, so that this process need not wait while the other unpacks them.
            arguments = pickle.dumps((work, tasks)), claims
            job = f"{__name__}:from_the_end", arguments, "contacts", LONGEST_WAIT
            with KernelJob[dict[int, Result]](*job) as helper:
                done = _until_met(work, tasks, range(0, len(tasks), _BATCH), claims)
                if len(done) < len(tasks):
                    done |= helper.result()
    return [done[row] if row in done else work(task) for row, task in enumerate(tasks)]


def from_the_end(packed: bytes, claims: str) -> dict[int, object]:
    work, tasks = pickle.loads(packed)
    return _until_met(work, tasks, reversed(range(0, len(tasks), _BATCH)), claims)


def _until_met(
    work: Callable[[Task], Result], tasks: Sequence[Task], starts: Iterable[int], claims: str
) -> dict[int, Result]:
    done: dict[int, Result] = {}
    for start in starts:
        try:
            Path(claims, str(start)).touch(exist_ok=False)
        except OSError:
            break
        done.update(enumerate(map(work, tasks[start : start + _BATCH]), start))
    return done


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
