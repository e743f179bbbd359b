"""The report's graph reader, which also gives parts, assemblies and liaisons their row numbers."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from pyoxigraph import NamedNode

from ...graph.columns import Columns
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG, PROV, RDFS
from ...support.formatting import rounded_all

Row = dict[str, Any]

_DECIMALS = 5


def present(**entries: Any) -> Row:
    """Return a row without its unknown and false entries, which the page reads as missing.

    >>> present(gap=0.0, virtual=False, level=None, length=math.inf)
    {'gap': 0.0}
    """
    return {name: value for name, value in entries.items() if _is_known(value)}


def _is_known(value: object) -> bool:
    return math.isfinite(value) if isinstance(value, float) else value is not None and value is not False


def rounded(values: Iterable[float], decimals: int = _DECIMALS) -> list[float]:
    """Round coordinates to the precision that the page needs."""
    return rounded_all(values, decimals)


class Reader(Columns):
    """A `Columns` with the row number of each part, assembly and liaison."""

    def __init__(self, graph: KnowledgeGraph) -> None:
        super().__init__(graph)
        self.parts = self.numbered(LG.Part)
        self.assemblies = self.numbered(LG.Assembly)
        self.liaisons = self.numbered(LG.Liaison)
        self._origins: dict[NamedNode, dict[Any, Any]] = {}

    def numbered(self, owl_class: NamedNode) -> dict[NamedNode, int]:
        """Return the row number of each member of a class."""
        return {node: number for number, node in enumerate(self.graph.instances(owl_class))}

    def part_numbers(self, nodes: Iterable[NamedNode]) -> list[int]:
        """Return the row numbers of those nodes that are parts."""
        return [self.parts[node] for node in nodes if node in self.parts]

    def frame(self, owner: Any) -> Row | None:
        """Return a node's frame as a row with a point and perhaps a direction, or None if it has no point."""
        frame = self.frame_of(owner)
        if frame is None or frame.point is None:
            return None
        return present(point=rounded(frame.point), direction=frame.direction and rounded(frame.direction))

    def liaison_of(self, node: Any) -> NamedNode | None:
        """Return the liaison that a node is, or belongs to."""
        return node if node in self.liaisons else self._owners.get(node)

    def rule_behind(self, subject: Any, predicate: NamedNode) -> Row | None:
        """Return the name and the engineering reason of the rule that stated a property."""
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
