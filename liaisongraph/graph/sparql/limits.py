"""Limits on the time and memory of SPARQL that a user wrote.

Oxigraph cannot be interrupted, but a process can be ended. So the work runs in a fork, which shares the
graph without copying it, and sends its results back as they come.

>>> list(limited(lambda: range(3), "the query"))
[0, 1, 2]
"""

from __future__ import annotations

import math
import os
import pickle
import signal
import socket
import sys
import threading
import time
import traceback
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple, NoReturn, TypeVar

from ...errors import LiaisonError
from ...errors import queries as errors

Item = TypeVar("Item")

SECONDS_VARIABLE, MEMORY_VARIABLE = "LIAISON_SPARQL_SECONDS", "LIAISON_SPARQL_MB"
_DEFAULTS = {SECONDS_VARIABLE: 60.0, MEMORY_VARIABLE: 2048.0}
_LARGEST_SETTING = 1e8  # the system's timer and memory limit overflow far beyond it
_LARGEST_BATCH = 1024
_PYTHON_OVERHEAD = 4  # about how much larger rows are as Python objects than as bytes


class Limits(NamedTuple):
    """How long some SPARQL may run, and how much memory it may take beyond the graph."""

    seconds: float
    megabytes: float


def current_limits() -> Limits:
    """Read the limits from the environment, where the command line's options put them too."""
    return Limits(_setting(SECONDS_VARIABLE), _setting(MEMORY_VARIABLE))


def limit_memory(megabytes: float | None) -> None:
    """On Linux, let this process grow by no more than some megabytes. None lifts the limit."""
    if sys.platform == "linux":
        import resource

        used = int(Path("/proc/self/statm").read_text().split()[5]) * resource.getpagesize()
        hard = resource.getrlimit(resource.RLIMIT_DATA)[1]
        soft = hard if megabytes is None else used + int(megabytes * 2**20)
        resource.setrlimit(
            resource.RLIMIT_DATA, (soft if hard == resource.RLIM_INFINITY else min(soft, hard), hard)
        )


def limited(
    work: Callable[[], Iterable[Item]], place: str, spent: float = 0.0, kept: bool = True
) -> Iterator[Item]:
    """Yield the items of `work`, or raise an error that names `place` once it passes a limit.

    `work` must change nothing, and its items must pickle. `spent` seconds count as used already. The items
    count as memory unless `kept` is false, for a caller that lets go of each.
    """
    limits = current_limits()
    deadline = time.monotonic() + limits.seconds - spent
    received = 0
    for batch in _from_fork(work, place, limits, deadline) if hasattr(os, "fork") else _batches(work):
        received += len(batch) * _PYTHON_OVERHEAD * kept
        if received > limits.megabytes * 2**20:
            raise errors.OUT_OF_MEMORY(place=place, megabytes=limits.megabytes)
        if time.monotonic() > deadline:
            raise errors.OUT_OF_TIME(place=place, seconds=limits.seconds)
        yield from pickle.loads(batch)


def _setting(variable: str) -> float:
    text = os.environ.get(variable, "").strip()
    try:
        value = float(text) if text else _DEFAULTS[variable]
    except ValueError:
        value = math.nan
    if not value > 0:
        raise errors.BAD_LIMIT(variable=variable, value=text)
    return min(value, _LARGEST_SETTING)


def _batches(work: Callable[[], Iterable[Any]]) -> Iterator[bytes]:
    """The first batches are small, so that the first rows of a slow query show at once."""
    items, size = iter(work()), 1
    while batch := list(islice(items, size)):
        yield pickle.dumps(batch, pickle.HIGHEST_PROTOCOL)
        size = min(2 * size, _LARGEST_BATCH)


def _from_fork(
    work: Callable[[], Iterable[Any]], place: str, limits: Limits, deadline: float
) -> Iterator[bytes]:
    ours, theirs = socket.socketpair()
    with ours, theirs, ours.makefile("rb") as stream:
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # about other threads
            fork = os.fork()
        if not fork:
            os.close(ours.detach())
            _serve(work, theirs, limits.megabytes, deadline)
        theirs.close()
        try:
            while isinstance(message := pickle.load(stream), bytes):
                yield message
        except (EOFError, pickle.UnpicklingError):  # its timer ended it, or Oxigraph got no more memory
            message = MemoryError()
        finally:
            with suppress(OSError):
                os.kill(fork, signal.SIGKILL)
                os.waitpid(fork, 0)
    if isinstance(message, MemoryError):
        if time.monotonic() >= deadline:
            raise errors.OUT_OF_TIME(place=place, seconds=limits.seconds)
        raise errors.OUT_OF_MEMORY(place=place, megabytes=limits.megabytes)
    if message is not None:
        raise message


def _serve(
    work: Callable[[], Iterable[Any]], parent: socket.socket, megabytes: float, deadline: float
) -> NoReturn:
    """Send each batch, and then None or the error."""
    try:
        _confine(parent, megabytes, deadline)
        ending: Exception | None = None
        try:
            for batch in _batches(work):
                parent.sendall(pickle.dumps(batch))
        except (LiaisonError, MemoryError) as error:
            ending = error
            error.__context__ = None  # another library's error may not survive pickling
        except Exception:
            ending = RuntimeError(traceback.format_exc())
        parent.sendall(pickle.dumps(ending))
    finally:
        os._exit(0)


def _confine(parent: socket.socket, megabytes: float, deadline: float) -> None:
    import faulthandler
    import resource

    def end_with_parent() -> None:
        with suppress(OSError):
            parent.recv(1)
        os._exit(0)

    threading.Thread(target=end_with_parent, daemon=True).start()
    # Oxigraph aborts, with a message, when it gets no memory.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    faulthandler.disable()
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_REAL, max(deadline - time.monotonic(), 1e-6))
    limit_memory(megabytes)
