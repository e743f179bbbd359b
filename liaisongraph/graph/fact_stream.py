"""Stores facts in a second thread while more are being made. The store loads without the interpreter lock.

>>> from liaisongraph.graph.terms import LG
>>> graph = KnowledgeGraph("urn:pump/")
>>> with FactStream(graph, graph.measured, batch=2) as facts:
...     _ = [facts.add(graph.node(number), LG.Part) for number in range(5)]
>>> graph.size
5
"""

from __future__ import annotations

from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, Self

from pyoxigraph import NamedNode

from .facts import Facts
from .store import KnowledgeGraph

_MOST_WAITING = 3  # batches


class FactStream(Facts):
    """Facts that pass into the named graph `origin` in batches. All are there once the `with` block ends."""

    def __init__(self, graph: KnowledgeGraph, origin: NamedNode, batch: int = 20_000) -> None:
        super().__init__()
        self._graph, self._origin, self._batch = graph, origin, batch
        self._pool = ThreadPoolExecutor(1)
        self._waiting: deque[Future[Facts]] = deque()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error: object, *_: object) -> None:
        with self._pool:
            if error is None:
                self._flush(0)

    def add(self, subject: NamedNode, /, *classes: NamedNode, **properties: Any) -> NamedNode:
        """Add a subject's classes and properties, and return the subject."""
        if len(self.lines) >= self._batch:
            self._flush(_MOST_WAITING)
        return super().add(subject, *classes, **properties)

    def _flush(self, most_waiting: int) -> None:
        self._waiting.append(self._pool.submit(self._graph.add, Facts(self.lines), self._origin))
        self.lines = []
        while len(self._waiting) > most_waiting:
            self._waiting.popleft().result()
