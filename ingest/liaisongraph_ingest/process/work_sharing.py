"""Shares a long list of tasks with a second process. One works from each end, until they meet."""

from __future__ import annotations

import contextlib
import pickle
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from ..errors import IngestError
from .fork import ForkedTask, has_idle_core, may_fork, usable_cores
from .kernel_job import LONGEST_WAIT, KernelJob

Task = TypeVar("Task")
Result = TypeVar("Result")
_WORTH_STARTING = 500  # tasks; fewer are done before a new interpreter would have started
_WORTH_FORKING = 4
_BATCHES = 400


def shared(work: Callable[[Task], Result], tasks: Sequence[Task]) -> list[Result]:
    """Map `work`, which must pickle, over the tasks in two processes. Any that are lost are redone.

    Put the longest work last. A fork is only started once there is a core for it.
    """
    done: dict[int, Result] = {}
    left = len(tasks)
    while left and may_fork() and not has_idle_core():
        left -= 1
        done[left] = work(tasks[left])
    if left >= (_WORTH_FORKING if may_fork() else _WORTH_STARTING) and usable_cores() > 1:
        with (
            contextlib.suppress(OSError, IngestError),
            tempfile.TemporaryDirectory() as claims,
            _second_process(work, tasks[:left], claims) as second,
        ):
            done |= _until_met(work, tasks[:left], claims)
            if len(done) < len(tasks):
                done |= second.result()
    return [done[row] if row in done else work(task) for row, task in enumerate(tasks)]


def _second_process(
    work: Callable[[Task], Result], tasks: Sequence[Task], claims: str
) -> ForkedTask[dict[int, Result]] | KernelJob[dict[int, Result]]:
    if may_fork():
        return ForkedTask(lambda: _until_met(work, tasks, claims, backwards=True))
    # As bytes, so that this process need not wait while the other unpacks them.
    arguments = pickle.dumps((work, tasks)), claims
    return KernelJob(f"{__name__}:from_the_end", arguments, "contacts", LONGEST_WAIT)


def from_the_end(packed: bytes, claims: str) -> dict[int, object]:
    """Do the pickled tasks from the last one backwards. This is the second process's entry point."""
    work, tasks = pickle.loads(packed)
    return _until_met(work, tasks, claims, backwards=True)


def _until_met(
    work: Callable[[Task], Result], tasks: Sequence[Task], claims: str, backwards: bool = False
) -> dict[int, Result]:
    done: dict[int, Result] = {}
    batch = len(tasks) // _BATCHES + 1
    for start in range(0, len(tasks), batch)[:: -1 if backwards else 1]:
        try:
            Path(claims, str(start)).touch(exist_ok=False)
        except OSError:
            break
        done.update(enumerate(map(work, tasks[start : start + batch]), start))
    return done
