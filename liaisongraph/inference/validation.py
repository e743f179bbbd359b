"""Turn the failures of SHACL shapes into findings: grouped, folded inside bought units, and waived."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from typing import TYPE_CHECKING, Any

from pyoxigraph import Literal, NamedNode

from ..graph.facts import Facts
from ..graph.names import slug
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, PROV, RDFS, SH
from .knowledge import Knowledge
from .labels import place, words
from .shapes import PLACEHOLDER, SEVERITIES, code_from_name, inherited

if TYPE_CHECKING:
    from .shacl import Failure

FOLDED_CODE = "inside-bought-unit"


@dataclass(frozen=True)
class _Violation:
    """One failure of one node against one constraint."""

    code: str
    severity: str
    message: str
    remedy: str
    focus: Any
    parts: frozenset[NamedNode]
    sources: tuple[Any, ...]


def findings_graph(graph: KnowledgeGraph) -> NamedNode:
    """Return the name of the named graph that holds the findings."""
    return graph.node("graph", "findings")


def validate(graph: KnowledgeGraph, knowledge: Knowledge) -> list[NamedNode]:
    """Replace the graph's findings, and return them."""
    from .shacl import Checker  # pySHACL is slow to import

    graph.drop(findings_graph(graph))
    writer = _FindingWriter(graph, knowledge)
    violations = {writer.violation(failure) for failure in Checker(graph, knowledge).failures()}
    facts = writer.findings(
        sorted(violations, key=lambda i: (i.code, str(i.focus), i.message, str(i.sources)))
    )
    graph.add(facts, findings_graph(graph))
    return graph.instances(LG.Finding)


class _FindingWriter:
    """Words the violations, and groups them into findings."""

    def __init__(self, graph: KnowledgeGraph, knowledge: Knowledge) -> None:
        self.graph, self.described = graph, knowledge.described
        self.parts = set(graph.instances(LG.Part))
        self.units = set(graph.instances(LG.BoughtUnit))
        self.kind_of = cache(self._kind_of)
        self.units_of = cache(lambda part: self.units.intersection(graph.values(part, LG.within)))
        self.waivers: dict[str, list[tuple[NamedNode, set[NamedNode]]]] = defaultdict(list)
        for waiver in graph.instances(LG.Waiver):
            parts = {*graph.values(waiver, LG.concerns), *graph.values(waiver, LG.involvesPart)}
            for code in graph.values(waiver, LG.code):
                self.waivers[code].append((waiver, parts))

    def violation(self, failure: Failure) -> _Violation:
        graph, focus = self.graph, failure.focus

        def stated(on_shape: NamedNode, on_focus: NamedNode) -> Any:
            found = inherited(failure.sources, on_shape, self.described)
            return found if found is not None or isinstance(focus, Literal) else graph.value(focus, on_focus)

        def filled(text: object) -> str:
            template = " ".join(str(text).split())
            return PLACEHOLDER.sub(lambda found: self.show(failure.values.get(found[1])), template)

        code = str(stated(LG.code, LG.code) or code_from_name(failure.shape))
        severity = stated(SH.severity, LG.severity)
        template = inherited(failure.sources, SH.message, self.described)
        involved = [] if isinstance(focus, Literal) else graph.values(focus, LG.involvesPart)
        return _Violation(
            code=code,
            severity=severity if severity in SEVERITIES.values() else SEVERITIES.get(severity, "error"),
            message=filled(template) if template else self.default_message(failure, code),
            remedy=filled(stated(LG.remedy, LG.remedy) or ""),
            focus=focus,
            parts=frozenset([*involved, *self.parts.intersection([focus, failure.values.get("value")])]),
            sources=failure.sources,
        )

    def show(self, term: Any) -> str:
        return "unknown" if term is None else place(self.graph, term) or words(self.graph, term)

    def default_message(self, failure: Failure, code: str) -> str:
        text = failure.default_message
        for term in (failure.focus, failure.values.get("value")):
            if isinstance(term, NamedNode):
                text = text.replace(str(term), self.show(term))
        label = inherited(failure.sources, RDFS.label, self.described) or code
        return f"{self.show(failure.focus)} fails the check “{label}”" + (f": {text}." if text else ".")

    def _kind_of(self, node: NamedNode) -> str:
        """Return a key that all the occurrences of one part or unit share."""
        kind = [self.graph.value(node, predicate) for predicate in (LG.definition, LG.shape)]
        return " ".join(term.value for term in kind if term) or node.value

    def waiver(self, code: str, parts: frozenset[NamedNode]) -> NamedNode | None:
        """Return a waiver of the code whose parts are all in the finding, or include all the finding's."""
        waivers = self.waivers.get(code, ())
        return next((w for w, named in waivers if named <= parts or (parts and parts <= named)), None)

    def unit(self, violation: _Violation) -> NamedNode | None:
        """Return the outermost bought unit that holds all the parts."""
        shared = set.intersection(*map(self.units_of, violation.parts)) if violation.parts else set()
        return min(shared, key=lambda unit: (len(self.units_of(unit)), unit.value), default=None)

    def findings(self, violations: Iterable[_Violation]) -> Facts:
        groups: dict[tuple[Any, ...], list[_Violation]] = defaultdict(list)
        for violation in violations:
            waiver = self.waiver(violation.code, violation.parts)
            if not waiver and (unit := self.unit(violation)):
                groups[FOLDED_CODE, self.waiver(FOLDED_CODE, violation.parts), self.kind_of(unit)].append(
                    violation
                )
            else:
                kinds = sorted(map(self.kind_of, violation.parts)) or [violation.message]
                groups[violation.code, waiver, violation.severity, *violation.sources, *kinds].append(
                    violation
                )
        facts, taken = Facts(), set[NamedNode]()
        for (code, waiver, *rest), members in groups.items():
            # Named by what it is about, so that it keeps its IRI when a number or a wording changes.
            seed = [str(term) for term in rest if isinstance(term, str | NamedNode)] + [str(waiver)]
            node = self.node(code, seed)
            while node in taken:
                node = self.node(code, [node.value])
            taken.add(node)
            self.state(facts, facts.add(node, LG.Finding, code=code, waivedBy=waiver), code, members)
        return facts

    def node(self, code: str, seed: list[str]) -> NamedNode:
        digest = sha256(" ".join(seed).replace(self.graph.base, "").encode()).hexdigest()[:8]
        return self.graph.node("finding", f"{slug(code, 'finding')}-{digest}")

    def state(self, facts: Facts, node: NamedNode, code: str, members: list[_Violation]) -> None:
        first, more = members[0], len(members) - 1
        message, remedy, severity = first.message, first.remedy, first.severity
        if code == FOLDED_CODE:
            tally = ", ".join(f"{n} {kind}" for kind, n in Counter(m.code for m in members).most_common())
            message = f"Inside the bought unit {self.show(self.unit(first))}: {tally}."
            remedy, severity = "Nothing, unless the unit is your own design.", "info"
        elif more:
            message += f" ({more} more like this.)"
        facts.add(
            node,
            label=code,
            severity=severity,
            message=message,
            remedy=remedy or None,
            count=len(members),
            detail=[m.message for m in members] if more or code == FOLDED_CODE else None,
            concerns=set().union(*(m.parts for m in members)),
            about={m.focus for m in members if not isinstance(m.focus, Literal)},
        )
        for shape in {m.sources[-1] for m in members}:
            facts.state(node, PROV.wasAttributedTo, shape if isinstance(shape, NamedNode) else None)
