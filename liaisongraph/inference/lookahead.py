"""Evaluates the coming rules' queries on other cores, while the engine applies rules one by one.

Oxigraph evaluates a query on a snapshot, without the interpreter lock. An answer is used only if nothing that
the rule reads has grown since, so the result is that of running the rules in turn.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from itertools import islice
from typing import Generic, Self, TypeVar

from .rules import Rule

Answer = TypeVar("Answer")
_RULES_PER_THREAD = 2


class Lookahead(Generic[Answer]):
    """Runs `evaluate` ahead in `threads` threads. `is_current` tells whether an answer still holds."""

    def __init__(
        self, evaluate: Callable[[Rule], Answer], is_current: Callable[[Rule, Answer], bool], threads: int
    ) -> None:
        self._evaluate, self._is_current, self._threads = evaluate, is_current, threads
        self._pool = ThreadPoolExecutor(threads) if threads > 1 else None
        self._started: dict[Rule, Future[Answer]] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def answer(self, rule: Rule, coming: Iterable[Rule]) -> Answer:
        """Return a rule's answer on the present graph, and start on the first of the `coming` rules."""
        if self._pool is None:
            return self._evaluate(rule)
        if rule in self._started and self._is_stale(rule):
            del self._started[rule]
        for each in (rule, *islice(_independent(rule, coming), _RULES_PER_THREAD * self._threads)):
            if each not in self._started:
                self._started[each] = self._pool.submit(self._evaluate, each)
        found = self._started.pop(rule).result()
        return found if self._is_current(rule, found) else self._evaluate(rule)

    def pause(self) -> None:
        """Wait until the threads are idle. A fork would inherit the locks that they hold."""
        self._started = {rule: future for rule, future in self._started.items() if not future.cancel()}
        wait(self._started.values())

    def _is_stale(self, rule: Rule) -> bool:
        future = self._started[rule]
        return future.done() and not self._is_current(rule, future.result())


def _independent(first: Rule, coming: Iterable[Rule]) -> Iterator[Rule]:
    """Yield the rules that read nothing that one before them writes. Others' answers would seldom last."""
    written = set(first.plan.writes)
    for rule in coming:
        if written.isdisjoint(rule.plan.reads):
            yield rule
        written.update(rule.plan.writes)
