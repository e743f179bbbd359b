"""Reads the graph for the page, and numbers the things that its rows refer to."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from pyoxigraph import NamedNode

from ...graph.columns import Columns
from ...graph.facts import FRAME_DIRECTION, FRAME_POINT
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG, PROV, RDFS

Row = dict[str, Any]

_DECIMALS = 5
_VECTORS = {"point": [LG[name] for name in FRAME_POINT], "direction": [LG[name] for name in FRAME_DIRECTION]}


def present(**entries: Any) -> Row:
    """A row without its unknown and false entries, which the page reads as missing.

    >>> present(gap=0.0, virtual=False, level=None, length=math.inf)
    {'gap': 0.0}
    """
    return {name: value for name, value in entries.items() if _is_known(value)}


def _is_known(value: object) -> bool:
    return math.isfinite(value) if isinstance(value, float) else value is not None and value is not False


def rounded(values: Iterable[float | str], decimals: int = _DECIMALS) -> list[float]:
    return [round(float(value), decimals) + 0.0 for value in values]


class Reader(Columns):
    def __init__(self, graph: KnowledgeGraph) -> None:
        super().__init__(graph)
        self.parts = self.numbered(LG.Part)
        self.assemblies = self.numbered(LG.Assembly)
        self.liaisons = self.numbered(LG.Liaison)
        self._members: dict[NamedNode, set[NamedNode]] = {}
        self._origins: dict[NamedNode, dict[Any, Any]] = {}
        self._frames: dict[NamedNode, Row] = {}
        self._inverses: dict[NamedNode, dict[Any, list[Any]]] = {}

    def numbered(self, owl_class: NamedNode) -> dict[NamedNode, int]:
        return {node: number for number, node in enumerate(self.graph.instances(owl_class))}

    def part_numbers(self, nodes: Iterable[NamedNode]) -> list[int]:
        return [self.parts[node] for node in nodes if node in self.parts]

    def is_a(self, node: Any, owl_class: NamedNode) -> bool:
        if owl_class not in self._members:
            self._members[owl_class] = set(self.graph.instances(owl_class))
        return node in self._members[owl_class]

    def subjects(self, predicate: NamedNode, value: Any) -> list[Any]:
        if predicate not in self._inverses:
            inverse = self._inverses[predicate] = {}
            for subject, values in sorted(self.column(predicate).items(), key=lambda entry: entry[0].value):
                for each in values:
                    inverse.setdefault(each, []).append(subject)
        return self._inverses[predicate].get(value, [])

    def frame(self, owner: Any) -> Row | None:
        """Read node by node, since the page needs few of the graph's many frames."""
        node = self.one(owner, LG.frame)
        if node is None:
            return None
        if node not in self._frames:
            quads = self.graph.store.quads_for_pattern(node, None, None, None)
            stated: dict[Any, Any] = {quad.predicate: quad.object for quad in quads}
            self._frames[node] = {
                name: rounded(stated[axis].value for axis in axes)
                for name, axes in _VECTORS.items()
                if all(axis in stated for axis in axes)
            }
        return self._frames[node] if "point" in self._frames[node] else None

    def liaison_of(self, node: Any) -> NamedNode | None:
        """The liaison that a node is, or belongs to."""
        return node if node in self.liaisons else self._owners.get(node)

    def rule_behind(self, subject: Any, predicate: NamedNode) -> Row | None:
        """The rule that stated a property, with the engineering reason that its author gave."""
        if predicate not in self._origins:
            quads = self.graph.store.quads_for_pattern(None, predicate, None, None)
            self._origins[predicate] = {quad.subject: quad.graph_name for quad in quads}
        run = self.one(self._origins[predicate].get(subject), PROV.wasGeneratedBy)
        rule = self.one(run, PROV.used)
        if not self.is_a(rule, LG.Rule):
            return None
        return {"name": self.label(rule), "why": " ".join(self.one(rule, RDFS.comment, "").split())}

    @cached_property
    def _owners(self) -> dict[Any, NamedNode]:
        holdings = (LG.contact, LG.mounting, LG.joining, LG.constraint, LG.motion, LG.comparison, LG.gearMesh)
        return {held: owner for owner in self.liaisons for by in holdings for held in self.all(owner, by)}
