"""Shares a kernel job's work among forks of its process, which inherit the kernel's objects."""

from __future__ import annotations

import ctypes
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import Any, TypeVar

Result = TypeVar("Result")
MOST_FORKS = 8
_PR_SET_PDEATHSIG = 1
_cores = 1
_task: Callable[[str], Any]


def allow_forks() -> None:
    """For a process of our own: another's threads and libraries may not survive a fork, nor do macOS's."""
    global _cores
    if sys.platform == "linux":
        _cores = min(len(os.sched_getaffinity(0)), MOST_FORKS)


def shared_out(task: Callable[[str], Result], keys: Sequence[str]) -> dict[str, Result]:
    """Put the longest work first."""
    forks = min(_cores, len(keys))
    if forks > 1:
        try:
            with ProcessPoolExecutor(
                forks, multiprocessing.get_context("fork"), _begin, (task, os.getpid())
            ) as pool:
                return dict(zip(keys, pool.map(_run, keys), strict=True))
        except (OSError, NotImplementedError):  # a system that has no semaphores, or no more processes
            pass
    return {key: task(key) for key in keys}


def _begin(task: Callable[[str], Any], parent: int) -> None:
    global _task
    _task = task
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
    if os.getppid() != parent:  # it ended before the line above
        os._exit(1)


def _run(key: str) -> Any:
    return _task(key)
