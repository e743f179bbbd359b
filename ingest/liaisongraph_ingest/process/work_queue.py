"""Works through a list, and forks a helper for the rest of it whenever a core is idle.

Such lists may nest. A core that has run out of solids to measure then helps with the faces of the last one.

>>> parallel_map(abs, [-1, 2, -3])
[1, 2, 3]
"""

from __future__ import annotations

import contextlib
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TypeVar

from .counter import SharedCounter
from .fork import ForkedTask, has_idle_core

Item = TypeVar("Item")
Result = TypeVar("Result")
PATIENCE = 0.04  # seconds; about what it costs to start and end a fork of a process that holds the kernel


def parallel_map(task: Callable[[Item], Result], items: Sequence[Item], eager: bool = False) -> list[Result]:
    """Run `task` on each item. Items start in order, so put the longest work first.

    Helpers start once the work has proved long enough, or at once if `eager`. Their results must pickle.
    Any that are lost are redone here.
    """
    done: dict[int, Result] = {}
    started = time.monotonic()

    def wants_help(row: int) -> bool:
        spent, left = time.monotonic() - started, len(items) - row
        is_long = spent >= PATIENCE and spent * left >= 2 * PATIENCE * row
        return left > 1 and (eager or is_long) and has_idle_core()

    def help_from(first: int, claims: Iterator[int]) -> dict[int, Result]:
        return {first: task(items[first])} | {row: task(items[row]) for row in claims}

    while len(done) < len(items) and not wants_help(len(done)):
        done[len(done)] = task(items[len(done)])
    if len(done) < len(items):
        with contextlib.suppress(OSError), contextlib.ExitStack() as stack:
            counter, helpers = stack.enter_context(contextlib.closing(SharedCounter())), []
            counter.add(len(done))
            for row in _claims(counter, len(items)):
                if wants_help(row):
                    work = partial(help_from, row, _claims(counter, len(items)))
                    helpers.append(stack.enter_context(ForkedTask(work)))
                else:
                    done[row] = task(items[row])
            for helper in helpers:
                done |= helper.result()
    return [done[row] if row in done else task(item) for row, item in enumerate(items)]


def _claims(counter: SharedCounter, count: int) -> Iterator[int]:
    while (row := counter.add(1)) < count:
        yield row
