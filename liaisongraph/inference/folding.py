"""Groups the violations of shapes into findings: repeats, symptoms of one cause, and bought units."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from pyoxigraph import NamedNode

from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, RDFS

FOLDED_CODE = "inside-bought-unit"


@dataclass(frozen=True)
class Violation:
    """One failure of one node against one constraint."""

    code: str
    severity: str
    message: str
    remedy: str
    focus: Any
    parts: frozenset[NamedNode]
    sources: tuple[Any, ...]  # the constraint and shapes that failed, innermost first
    causes: tuple[tuple[Any, str], ...] = ()  # focus and code of the violations that it may follow from
    measures: tuple[tuple[str, float], ...] = ()  # the named numbers that grow as it gets worse
    once: bool = False  # all the violations of its shape make one finding
    external: bool = False  # it is about how its parts sit among the others, even if they are one unit


@dataclass
class Group:
    """The violations that make one finding."""

    key: tuple[Any, ...]  # the code, the waiver, and what tells it from others of that code
    members: list[Violation] = field(default_factory=list)
    symptoms: list[Violation] = field(default_factory=list)  # faults that go when the members are mended
    omitted: list[Violation] = field(default_factory=list)  # what cannot be judged until they are mended


class Folder:
    """Folds the violations of one graph."""

    def __init__(self, graph: KnowledgeGraph) -> None:
        self.graph = graph
        units = set(graph.instances(LG.BoughtUnit))
        self.units_of = cache(lambda part: units.intersection(graph.values(part, LG.within)))
        self.kind_of = cache(self._kind_of)
        self.waivers: dict[str, list[tuple[NamedNode, set[NamedNode]]]] = defaultdict(list)
        for waiver in graph.instances(LG.Waiver):
            parts = {*graph.values(waiver, LG.concerns), *graph.values(waiver, LG.involvesPart)}
            for code in graph.values(waiver, LG.code):
                self.waivers[code].append((waiver, parts))

    def groups(self, violations: Sequence[Violation]) -> list[Group]:
        """Return one group for each finding, in the order of the violations."""
        first = {(each.focus, each.code): each for each in reversed(violations)}
        maskers = self._maskers(violations)
        groups: dict[tuple[Any, ...], Group] = {}
        for violation in violations:
            root = self._root(violation, first)
            waived = self.waiver(root.code, root.parts)
            masker = None if waived else maskers.get(root.code)
            key = self._key(masker or root)
            group = groups.setdefault(key, Group(key))
            if masker:
                group.omitted.append(violation)
            else:
                (group.members if root is violation else group.symptoms).append(violation)
        return list(groups.values())

    def waiver(self, code: str, parts: frozenset[NamedNode]) -> NamedNode | None:
        """Return a waiver of the code whose parts are all in the finding, or include all the finding's."""
        waivers = self.waivers.get(code, ())
        return next((w for w, named in waivers if named <= parts or (parts and parts <= named)), None)

    def unit(self, parts: frozenset[NamedNode]) -> NamedNode | None:
        """Return the outermost bought unit that holds all the parts."""
        shared = set.intersection(*map(self.units_of, parts)) if parts else set()
        return min(shared, key=lambda unit: (len(self.units_of(unit)), unit.value), default=None)

    def _root(self, violation: Violation, known: Mapping[tuple[Any, str], Violation]) -> Violation:
        """Follow a symptom to its cause. One that is waived, or whose cause is not reported, stands."""
        chain = [violation]
        while not self.waiver(chain[-1].code, chain[-1].parts):
            last = chain[-1]
            causes = (known.get(key) for key in last.causes if key[1] != last.code or key[0] != last.focus)
            if (cause := next(filter(None, causes), None)) is None:
                break
            if cause in chain:
                return violation
            chain.append(cause)
        return chain[-1]

    def _maskers(self, violations: Sequence[Violation]) -> dict[str, Violation]:
        """Return, by code, a violation such as a missing file beside which that code means nothing."""
        masks = {
            self.graph.value(code, RDFS.label): self.graph.values(code, LG.masksCode)
            for code in self.graph.instances(LG.FindingCode)
        }
        return {code: each for each in reversed(violations) for code in masks.get(each.code, ())}

    def _key(self, violation: Violation) -> tuple[Any, ...]:
        waiver = self.waiver(violation.code, violation.parts)
        if not (waiver or violation.external) and (unit := self.unit(violation.parts)):
            return FOLDED_CODE, self.waiver(FOLDED_CODE, violation.parts), self.kind_of(unit)
        # The solids of one bought unit move together, so they all meet another part for one reason.
        wholes = {self.unit(frozenset([part])) or part for part in violation.parts}
        kinds = [] if violation.once else sorted(map(self.kind_of, wholes)) or [violation.message]
        return violation.code, waiver, violation.severity, *violation.sources, *kinds

    def _kind_of(self, node: NamedNode) -> str:
        """Return a key that all the occurrences of one part or unit share."""
        kind = [self.graph.value(node, predicate) for predicate in (LG.definition, LG.shape)]
        return " ".join(term.value for term in kind if term) or node.value
