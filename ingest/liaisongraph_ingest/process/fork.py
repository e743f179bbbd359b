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
from collections.abc import Callable
from typing import Generic, Self, TypeVar

from .counter import SharedCounter

Result = TypeVar("Result")
MOST_FORKS = 8
_PR_SET_PDEATHSIG = 1
_cores = 1
_idle: SharedCounter | None = None  # cores on which neither this process nor any fork is at work


def usable_cores() -> int:
    """Count the cores that this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def allow_forks() -> None:
    """Permit forks, on Linux. Only call it in our own processes: a host's threads may not survive a fork."""
    global _cores, _idle
    if sys.platform == "linux":
        with contextlib.suppress(OSError):
            _idle = SharedCounter()
            _cores = min(usable_cores(), MOST_FORKS)
            _idle.add(_cores - 1)


def may_fork() -> bool:
    """Tell whether forking is permitted, safe in this thread, and has a second core to run on."""
    return _cores > 1 and threading.current_thread() is threading.main_thread()


def has_idle_core() -> bool:
    """Tell whether a fork may start and would have a core to itself. This can hold within a fork too."""
    return _idle is not None and _idle.value > 0 and threading.current_thread() is threading.main_thread()


class ForkedTask(Generic[Result]):
    """Runs `work` in a fork. If forking is not possible or fails, `result` runs it in this process."""

    def __init__(self, work: Callable[[], Result]) -> None:
        self._work, self._fork, parent = work, 0, os.getpid()
        self._resources = contextlib.ExitStack()
        if may_fork() or has_idle_core():
            with contextlib.suppress(OSError):
                self._output = self._resources.enter_context(os.fdopen(os.memfd_create("result"), "w+b"))
                self._fork = os.fork()
                if not self._fork:
                    self._answer(parent)
                _count_idle(-1)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._resources, contextlib.suppress(OSError):
            if self._fork:
                os.kill(self._fork, signal.SIGKILL)
                self._reap()

    def result(self) -> Result:
        """Wait for the work, and return its value."""
        if self._fork:
            _count_idle(1)
            self._reap()
            _count_idle(-1)
            self._output.seek(0)
            with contextlib.suppress(EOFError, pickle.UnpicklingError):
                return pickle.load(self._output)
        return self._work()

    def _reap(self) -> None:
        with contextlib.suppress(ChildProcessError):  # where the caller's caller ignores SIGCHLD
            if os.waitpid(self._fork, 0)[1]:  # it was killed before it could give up its core
                _count_idle(1)
        self._fork = 0

    def _answer(self, parent: int) -> None:
        try:
            _become_fork_of(parent)
            sys.stderr = None  # another thread may have held its lock
            pickle.dump(self._work(), self._output, pickle.HIGHEST_PROTOCOL)
            self._output.flush()
        finally:
            _count_idle(1)
            os._exit(0)


def _count_idle(step: int) -> None:
    if _idle is not None:
        with contextlib.suppress(OSError):
            _idle.add(step)


def _become_fork_of(parent: int) -> None:
    import ctypes

    global _cores
    _cores = 1
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
    if os.getppid() != parent:  # it ended before the line above
        os._exit(1)
