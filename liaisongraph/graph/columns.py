"""Reads the graph a property at a time, which is far quicker than asking node by node.

>>> from liaisongraph.graph.facts import Facts
>>> graph, facts = KnowledgeGraph("urn:pump/"), Facts()
>>> lid = facts.add(graph.node("lid"), volume=12.0)
>>> _ = graph.add(facts, graph.measured)
>>> Columns(graph).one(lid, LG.volume)
12.0
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from pyoxigraph import BlankNode, NamedNode

from .facts import FRAME_DIRECTION, FRAME_POINT
from .store import KnowledgeGraph
from .terms import LG, RDFS, to_python


class Columns:
    """A snapshot: a property is read on first use and never again."""

    def __init__(self, graph: KnowledgeGraph) -> None:
        self.graph = graph
        self._columns = graph.columns
        self._frames: dict[Any, dict[Any, Any]] = {}

    def column(self, predicate: NamedNode) -> dict[Any, list[Any]]:
        if predicate not in self._columns:
            column = defaultdict(list)
            for quad in self.graph.store.quads_for_pattern(None, predicate, None, None):
                column[quad.subject].append(to_python(quad.object))
            for values in column.values():
                if len(values) > 1:
                    values.sort(key=str)
            self._columns[predicate] = dict(column)
        return self._columns[predicate]

    def all(self, subject: Any, predicate: NamedNode) -> list[Any]:
        return self.column(predicate).get(subject, [])

    def one(self, subject: Any, predicate: NamedNode, default: Any = None) -> Any:
        values = (self._columns.get(predicate) or self.column(predicate)).get(subject)
        return values[0] if values else default

    def key(self, subject: Any, predicate: NamedNode) -> str | None:
        """The `lg:key` of a kind, such as "revolute" for a liaison's `lg:joint`."""
        return self.one(self.one(subject, predicate), LG.key)

    def label(self, node: Any) -> str:
        return self.one(node, RDFS.label) or node.value.removeprefix(self.graph.base)

    def ids(self, parts: Iterable[NamedNode]) -> list[str]:
        return sorted(self.one(part, LG.id) for part in parts)

    def ends(self, relation: NamedNode) -> list[NamedNode]:
        return [self.one(relation, LG.firstPart), self.one(relation, LG.secondPart)]

    def point(self, frame: Any) -> list[float] | None:
        return self._vector(frame, FRAME_POINT)

    def direction(self, frame: Any) -> list[float] | None:
        return self._vector(frame, FRAME_DIRECTION)

    def _vector(self, frame: Any, names: Iterable[str]) -> list[float] | None:
        """Read node by node, since few of a graph's many frames are ever asked for."""
        if not isinstance(frame, NamedNode | BlankNode):
            return None
        if frame not in self._frames:
            quads = self.graph.store.quads_for_pattern(frame, None, None, None)
            self._frames = {frame: {quad.predicate: quad.object for quad in quads}}
        vector = [to_python(self._frames[frame].get(LG[name])) for name in names]
        return None if None in vector else vector
