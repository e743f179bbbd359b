"""Runs the rules that come next on a second core, in case nothing that they read changes before their turn.

Many runs add nothing, or nothing that the next rule reads. An answer is used only if it is the one that the
rule would give in its turn, so the graph and its provenance are as if the rules had run one by one.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice

from ..graph.facts import Facts
from .rules import Rule

_WINDOW = 4  # rules further ahead are mostly overtaken


class SpeculativeRunner:
    """`changed_at` is the engine's own record of when each predicate and class last grew."""

    def __init__(self, answer: Callable[[Rule], Facts], changed_at: Mapping[str, int]) -> None:
        self._answer, self._changed_at = answer, changed_at
        self._threads = ThreadPoolExecutor(2)  # Oxigraph runs queries without Python's lock
        self._begun: dict[Rule, tuple[int, Future[Facts]]] = {}

    def begin(self, rules: Iterable[Rule], clock: int) -> None:
        for rule in [rule for rule in self._begun if self._is_overtaken(rule)]:
            self._begun.pop(rule)[1].cancel()
        for rule in islice(rules, _WINDOW):
            if rule not in self._begun:
                self._begun[rule] = clock, self._threads.submit(self._answer, rule)

    def take(self, rule: Rule) -> Future[Facts] | None:
        """The rule's answer, if it is under way and still holds."""
        if rule not in self._begun:
            return None
        overtaken = self._is_overtaken(rule)
        _, answer = self._begun.pop(rule)
        return None if answer.cancel() or overtaken else answer

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)

    def _is_overtaken(self, rule: Rule) -> bool:
        begun_at = self._begun[rule][0]
        return any(self._changed_at.get(use.key, 0) > begun_at for use in rule.footprint.reads)
