"""Runs tasks on Dask, and gives each outcome as it comes. The only module that imports Dask."""

from __future__ import annotations

import logging
import queue
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager

from distributed import Client, Future, KilledWorker

from ..errors import library as problems
from .task import Task, run_task

_CONNECT_SECONDS = 10
_PATIENCE_SECONDS = 600  # with no worker at all; a queueing system may be slow to start one
_POLL_SECONDS = 2.0


@contextmanager
def connected(address: str) -> Iterator[Client]:
    """Connect to the Dask scheduler at `address`."""
    with ExitStack() as stack:
        stack.callback(logging.disable, logging.root.manager.disable)
        logging.disable()  # Dask logs tracebacks for what we report on one line
        try:
            client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, RuntimeError) as error:
            cause = " ".join(str(error.__cause__ or error).rpartition(">: ")[2].split())
            raise problems.NO_SCHEDULER(address=address, cause=cause) from None
        yield stack.enter_context(client)


def outcomes(
    client: Client, tasks: Sequence[Task], remark: Callable[[str], None]
) -> Iterator[tuple[Task, str | None]]:
    """Run the tasks, earlier ones first, and yield each with the cause of its failure or None."""
    suspects = []
    for task, future in _finished(client, tasks, remark):
        if isinstance(future.exception(), KilledWorker):
            suspects.append(task)
        else:
            yield task, _cause(future)
    # Dask blames all that a dead worker held. Run alone, a task can only be blamed for what it did.
    for suspect in suspects:
        for task, future in _finished(client, [suspect], remark):
            yield task, _cause(future)


def _finished(
    client: Client, tasks: Sequence[Task], remark: Callable[[str], None]
) -> Iterator[tuple[Task, Future]]:
    done: queue.SimpleQueue[Future] = queue.SimpleQueue()
    waiting = {}
    for row, task in enumerate(tasks):
        future = client.submit(run_task, task, pure=False, priority=-row)
        waiting[future] = task
        future.add_done_callback(done.put)
    idle_since = None
    while waiting:
        try:
            future = done.get(timeout=_POLL_SECONDS)
        except queue.Empty:
            idle_since = _watch(client, idle_since, remark)
            continue
        if future.cancelled():
            raise problems.CLUSTER_LOST(cause="The connection to the scheduler was lost")
        yield waiting.pop(future), future


def _watch(client: Client, idle_since: float | None, remark: Callable[[str], None]) -> float | None:
    """Since when the scheduler has had no worker."""
    try:
        if client.nthreads():
            return None
    except (OSError, AttributeError, RuntimeError):  # a closed client has no scheduler
        raise problems.CLUSTER_LOST(cause="The connection to the scheduler was lost") from None
    if idle_since is None:
        remark("The scheduler has no worker. Waiting for one.")
        return time.monotonic()
    if time.monotonic() - idle_since > _PATIENCE_SECONDS:
        raise problems.CLUSTER_LOST(cause=f"The scheduler has had no worker for {_PATIENCE_SECONDS} s")
    return idle_since


def _cause(future: Future) -> str | None:
    try:
        return future.result(timeout=_PATIENCE_SECONDS)
    except KilledWorker:
        return str(problems.KILLS_WORKERS())
    except Exception as error:  # whatever another machine raised, such as ModuleNotFoundError
        return f"the cluster failed ({type(error).__name__}: {' '.join(str(error).split())[:200]})"
