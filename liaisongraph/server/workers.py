"""Runs jobs in child processes. A query in the store cannot be interrupted, but its process can be ended."""

from __future__ import annotations

import math
import multiprocessing
import queue
import signal
import sys
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any

from ..errors import LiaisonError
from ..errors import server as problems
from ..graph.sparql.limits import current_limits, limit_memory
from .jobs import Job, Query, Reply
from .sources import Source

_COUNT = 2  # one goes on answering while the other is held up
_GRACE = 5  # seconds after its time limit at which a worker ends itself, should the server be gone


class Workers:
    """A pool of worker processes, each with its own copy of the graphs."""

    def __init__(self, source: Source, time_limit: float) -> None:
        current_limits()  # refuses a bad setting now, and not in each worker
        self._time_limit = time_limit
        self._all = [_Worker(source) for _ in range(_COUNT)]
        # The last one used goes first, so that the others start, and load, only once they are needed.
        self._idle: queue.LifoQueue[_Worker] = queue.LifoQueue()
        for worker in self._all:
            self._idle.put(worker)
        self._all[-1].start()

    def run(self, job: Job) -> Reply:
        """Run a job on an idle worker and return its reply. The time limit is for queries only."""
        try:
            worker = self._idle.get(timeout=2 * self._time_limit + _GRACE)
        except queue.Empty:
            raise problems.BUSY() from None
        try:
            return worker.run(job, self._time_limit if isinstance(job, Query) else None)
        finally:
            self._idle.put(worker)

    def close(self) -> None:
        """End all the worker processes."""
        for worker in self._all:
            worker.close()


class _Worker:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._process: Any = None
        self._closed = False

    def start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        process = context.Process(target=_work, args=(self._source, theirs), daemon=True)
        process.start()
        theirs.close()
        self._process = process

    def run(self, job: Job, seconds: float | None) -> Reply:
        if self._closed:
            raise problems.BUSY()
        if self._process is None or not self._process.is_alive():
            self.start()
        try:
            self._pipe.send((job, seconds))
            outcome = self._pipe.recv()  # None once the graph is loaded, which the limit leaves out
            if outcome is None and not self._pipe.poll(seconds):
                self._stop()
                raise problems.TIME_LIMIT(seconds=seconds)
            outcome = outcome or self._pipe.recv()
        except (EOFError, OSError):
            self._stop()
            raise problems.CRASHED() from None
        if isinstance(outcome, LiaisonError):
            raise outcome
        return outcome

    def close(self) -> None:
        self._closed = True
        self._stop()

    def _stop(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.join()


def _work(source: Source, pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the server's to handle
    with suppress(EOFError, OSError):
        while True:
            job, seconds = pipe.recv()
            pipe.send(_outcome(source, pipe, job, seconds))


def _outcome(source: Source, pipe: Connection, job: Job, seconds: float | None) -> Reply | LiaisonError:
    try:
        source.graph(job.product)
        pipe.send(None)
        _limit(seconds)
        return job.reply(source)
    except LiaisonError as refusal:
        return refusal
    except (MemoryError, RecursionError):
        return problems.CRASHED()
    finally:
        _limit(None)


def _limit(seconds: float | None) -> None:
    """Set this process's own time and memory limits, or with None lift them."""
    if sys.platform != "win32":
        signal.alarm(0 if seconds is None else math.ceil(seconds) + _GRACE)
    limit_memory(None if seconds is None else current_limits().megabytes)
