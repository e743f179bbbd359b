"""Runs work in forks of this process, which inherit all that it holds, the kernel's objects included.

>>> with ForkedTask(lambda: 6 * 7) as product:
...     product.result()
42
"""

from __future__ import annotations

import contextlib
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from typing import Any, Generic, Self, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
MOST_FORKS = 8
_PR_SET_PDEATHSIG = 1
_cores = 1
_task: Callable[[Any], Any]


def usable_cores() -> int:
    """Count the cores that this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def allow_forks() -> None:
    """Permit forks, on Linux. Only call it in our own processes: a host's threads may not survive a fork."""
    global _cores
    if sys.platform == "linux":
        _cores = min(usable_cores(), MOST_FORKS)


def may_fork() -> bool:
    """Tell whether forking is permitted, safe in this thread, and has a second core to run on."""
    return _cores > 1 and threading.current_thread() is threading.main_thread()


class ForkedTask(Generic[Result]):
    """Runs `work` in a fork. If forking is not possible or fails, `result` runs it in this process."""

    def __init__(self, work: Callable[[], Result]) -> None:
        self._work, self._fork, parent = work, 0, os.getpid()
        self._resources = contextlib.ExitStack()
        if may_fork():
            with contextlib.suppress(OSError):
                self._output = self._resources.enter_context(os.fdopen(os.memfd_create("result"), "w+b"))
                self._fork = os.fork()
                if not self._fork:
                    self._answer(parent)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._resources, contextlib.suppress(OSError):
            if self._fork:
                os.kill(self._fork, signal.SIGKILL)
                os.waitpid(self._fork, 0)

    def has_ended(self) -> bool:
        """Tell whether the fork has exited, without waiting."""
        with contextlib.suppress(ChildProcessError):
            return not self._fork or bool(
                os.waitid(os.P_PID, self._fork, os.WEXITED | os.WNOHANG | os.WNOWAIT)
            )
        return True

    def result(self) -> Result:
        """Wait for the work, and return its value."""
        if self._fork:
            with contextlib.suppress(ChildProcessError):  # where the caller's caller ignores SIGCHLD
                os.waitpid(self._fork, 0)
            self._fork = 0
            self._output.seek(0)
            with contextlib.suppress(EOFError, pickle.UnpicklingError):
                return pickle.load(self._output)
        return self._work()

    def _answer(self, parent: int) -> None:
        try:
            _become_fork_of(parent)
            sys.stderr = None  # another thread may have held its lock
            pickle.dump(self._work(), self._output, pickle.HIGHEST_PROTOCOL)
            self._output.flush()
        finally:
            os._exit(0)


def parallel_map(task: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """Run `task` on each item on all cores. Items start in order, so put the longest work first."""
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    forks = min(_cores, len(items))
    if forks > 1 and may_fork():
        try:
            with ProcessPoolExecutor(
                forks, multiprocessing.get_context("fork"), _begin, (task, os.getpid())
            ) as pool:
                return list(pool.map(_run, items))
        except (OSError, NotImplementedError):  # a system that has no semaphores, or no more processes
            pass
    return list(map(task, items))


def _begin(task: Callable[[Any], Any], parent: int) -> None:
    global _task
    _task = task
    _become_fork_of(parent)


def _become_fork_of(parent: int) -> None:
    import ctypes

    global _cores
    _cores = 1
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
    if os.getppid() != parent:  # it ended before the line above
        os._exit(1)


def _run(item: Any) -> Any:
    return _task(item)
