"""The graph reader: indexes a whole property on first use, which is far quicker than asking node by node.

>>> from liaisongraph.graph.facts import Facts
>>> graph, facts = KnowledgeGraph("urn:pump/"), Facts()
>>> lid = facts.add(graph.node("lid"), volume=12.0)
>>> _ = graph.add(facts, graph.measured)
>>> Columns(graph).one(lid, LG.volume)
12.0
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from pyoxigraph import BlankNode, NamedNode

from .store import Frame, KnowledgeGraph
from .terms import LG, RDF, RDFS, to_python


class Columns:
    """Reads a snapshot of a graph: each property is read on first use and never again.

    Literals come as Python values and nodes as they are. Several values are sorted as text.
    """

    def __init__(self, graph: KnowledgeGraph) -> None:
        self.graph = graph
        self._columns = graph.columns
        self._frame_cache: dict[Any, Frame] = {}
        self._owned_frames: dict[Any, Frame | None] = {}
        self._member_cache: dict[NamedNode, set[Any]] = {}
        self._subject_cache: dict[NamedNode, dict[Any, list[Any]]] = {}

    def column(self, predicate: NamedNode) -> dict[Any, list[Any]]:
        """Return all values of a property, by subject."""
        column = self._columns.get(predicate)
        if column is None:
            column = self._columns[predicate] = self._read_column(predicate)
        return column

    def all(self, subject: Any, predicate: NamedNode) -> list[Any]:
        """Return the values that a subject has for a property."""
        return self.column(predicate).get(subject, [])

    def one(self, subject: Any, predicate: NamedNode, default: Any = None) -> Any:
        """Return the first value that a subject has for a property, or `default`."""
        try:
            values = self._columns[predicate].get(subject)
        except KeyError:
            values = self.column(predicate).get(subject)
        return values[0] if values else default

    def subjects(self, predicate: NamedNode, value: Any) -> list[Any]:
        """Return the subjects that have a value for a property, sorted by IRI."""
        if predicate not in self._subject_cache:
            inverse = self._subject_cache[predicate] = {}
            for subject, values in sorted(self.column(predicate).items(), key=lambda entry: entry[0].value):
                for each in values:
                    inverse.setdefault(each, []).append(subject)
        return self._subject_cache[predicate].get(value, [])

    def is_a(self, node: Any, owl_class: NamedNode) -> bool:
        """Tell whether a node is a member of a class."""
        if owl_class not in self._member_cache:
            quads = self.graph.store.quads_for_pattern(None, RDF.type, owl_class, None)
            self._member_cache[owl_class] = {quad.subject for quad in quads}
        return node in self._member_cache[owl_class]

    def key(self, subject: Any, predicate: NamedNode) -> str | None:
        """Return the `lg:key` of a property's value, such as "revolute" for a liaison's `lg:joint`."""
        return self.one(self.one(subject, predicate), LG.key)

    def label(self, node: Any) -> str:
        """Return a node's label, or else its IRI without the project's base."""
        return self.one(node, RDFS.label) or node.value.removeprefix(self.graph.base)

    def ids(self, parts: Iterable[NamedNode]) -> list[str]:
        """Return the sorted `lg:id`s of parts."""
        return sorted(self.one(part, LG.id) for part in parts)

    def ends(self, relation: NamedNode) -> list[NamedNode]:
        """Return the first and the second part of a contact, liaison or other relation."""
        return [self.one(relation, LG.firstPart), self.one(relation, LG.secondPart)]

    def frame_of(self, owner: Any) -> Frame | None:
        """Return the frame that a contact, constraint, joining or motion has, or None."""
        if owner not in self._owned_frames:
            is_node = isinstance(owner, NamedNode | BlankNode)
            node = self.graph.value(owner, LG.frame) if is_node else None
            self._owned_frames[owner] = None if node is None else self._read_frame(node)
        return self._owned_frames[owner]

    def point(self, frame: Any) -> list[float] | None:
        """Return the origin of an `lg:Frame` node, in millimetres."""
        point = self._read_frame(frame).point
        return None if point is None else list(point)

    def direction(self, frame: Any) -> list[float] | None:
        """Return the z axis of an `lg:Frame` node."""
        direction = self._read_frame(frame).direction
        return None if direction is None else list(direction)

    def _read_column(self, predicate: NamedNode) -> dict[Any, list[Any]]:
        column: dict[Any, list[Any]] = {}
        converted: dict[Any, Any] = {}  # values repeat, and are then converted and held only once
        for quad in self.graph.store.quads_for_pattern(None, predicate, None, None):
            term = quad.object
            if (value := converted.get(term)) is None:
                value = converted[term] = to_python(term)
            column.setdefault(quad.subject, []).append(value)
        for values in column.values():
            if len(values) > 1:
                values.sort(key=str)
        return column

    def _read_frame(self, node: Any) -> Frame:
        """Read node by node, since few of a graph's many frames are ever asked for."""
        if node not in self._frame_cache:
            self._frame_cache[node] = self.graph.read_frame(node)
        return self._frame_cache[node]
