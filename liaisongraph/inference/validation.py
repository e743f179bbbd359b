"""Turns the failures of SHACL shapes into findings, with their messages, measures and waivers."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from hashlib import sha256
from typing import Any

from pyoxigraph import Literal, NamedNode

from ..graph.facts import Facts, child
from ..graph.names import slug
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, PROV, RDFS, SH, to_python
from ..support.formatting import significant
from .default_messages import default_message
from .folding import FOLDED_CODE, Folder, Group, Violation
from .knowledge import Knowledge
from .labels import place, words
from .second_values import second_values
from .shacl import Checker
from .shapes import PLACEHOLDER, SEVERITIES, Failure, code_from_name, inherited
from .unnamed_nodes import UNNAMED

_LONGEST_NAME = 40  # characters of a part's label in a message
_NAME_TAIL = 16  # of them from its end, where catalogue names have the size and the occurrence's number


def findings_graph(graph: KnowledgeGraph) -> NamedNode:
    """Return the name of the named graph that holds the findings."""
    return graph.node("graph", "findings")


def validate(graph: KnowledgeGraph, knowledge: Knowledge) -> list[NamedNode]:
    """Replace the graph's findings, and return them."""
    graph.drop(findings_graph(graph))
    graph.add(second_values(graph, knowledge), findings_graph(graph))
    writer = _FindingWriter(graph, knowledge)
    violations = {writer.violation(failure) for failure in Checker(graph, knowledge).failures()}
    ordered = sorted(
        violations, key=lambda v: (v.code, str(v.focus), v.message, str(v.sources), str(v.causes))
    )
    graph.add(writer.findings(ordered), findings_graph(graph))
    return graph.instances(LG.Finding)


def short_names(labels: Iterable[str]) -> dict[str, str]:
    """Return a short form of each long label, unless another label would then read the same.

    >>> short_names(["lid", "socket head cap screw_iso_ISO 4762 M10 x 35 - 35N #1"]).values()
    dict_values(['socket head cap screw_i…10 x 35 - 35N #1'])
    """
    head = _LONGEST_NAME - _NAME_TAIL - 1
    short = {
        label: f"{label[:head].rstrip()}…{label[-_NAME_TAIL:].lstrip()}"
        for label in sorted(set(labels), key=lambda label: (-len(label), label))
        if len(label) > _LONGEST_NAME
    }
    uses = Counter(short.values())
    return {label: form for label, form in short.items() if uses[form] == 1}


class _FindingWriter:
    """Words the violations, and states the findings that they fold into."""

    def __init__(self, graph: KnowledgeGraph, knowledge: Knowledge) -> None:
        self.graph, self.described, self.folder = graph, knowledge.described, Folder(graph)
        self.parts = set(graph.instances(LG.Part))
        self.short_names = short_names(map(graph.label, self.parts))

    def violation(self, failure: Failure) -> Violation:
        graph, focus = self.graph, failure.focus

        def of_shape(predicate: NamedNode) -> Any:
            return inherited(failure.sources, predicate, self.described)

        def stated(on_shape: NamedNode, on_focus: NamedNode) -> Any:
            found = of_shape(on_shape)
            return found if found is not None or isinstance(focus, Literal) else graph.value(focus, on_focus)

        def filled(text: object) -> str:
            template = " ".join(str(text).split())
            return self.shortened(
                PLACEHOLDER.sub(lambda found: self.show(failure.values.get(found[1])), template)
            )

        code = str(stated(LG.code, LG.code) or code_from_name(failure.shape))
        severity = stated(SH.severity, LG.severity)
        template = of_shape(SH.message)
        involved = [] if isinstance(focus, Literal) else graph.values(focus, LG.involvesPart)
        parts = frozenset([*involved, *self.parts.intersection([focus, failure.values.get("value")])])
        return Violation(
            code=code,
            severity=severity if severity in SEVERITIES.values() else SEVERITIES.get(severity, "error"),
            message=filled(template) if template else self.default_message(failure, code),
            remedy=filled(stated(LG.remedy, LG.remedy) or ""),
            focus=focus,
            parts=parts,
            sources=failure.sources,
            causes=tuple(self.causes(failure, parts)),
            measures=tuple(self.measures(failure)),
            once=of_shape(LG.reportedOnce) is True,
            external=of_shape(LG.foldsInUnit) is False,
        )

    def causes(self, failure: Failure, parts: frozenset[NamedNode]) -> Iterator[tuple[Any, str]]:
        """Yield the causes that the constraint selects, then those that rules state for the parts."""
        cause, code = (failure.values.get(name) for name in ("symptomOf", "symptomOfCode"))
        if cause is not None and code is not None:
            yield cause, code.value
        for part in sorted(parts, key=str):
            for code in self.graph.values(part, LG.symptomOfCode):
                yield from ((cause, code) for cause in self.graph.values(part, LG.symptomOf))

    def measures(self, failure: Failure) -> Iterator[tuple[str, float]]:
        names = (name for each in failure.sources for name in self.described.values(each, LG.worsensWith))
        for name in sorted({name.value for name in names}):
            term = failure.values.get(name)
            if isinstance(term, Literal) and isinstance(value := to_python(term), int | float):
                yield name, significant(value, 4)

    def show(self, term: Any) -> str:
        if (
            isinstance(term, NamedNode)
            and not term.value.startswith((self.graph.base, UNNAMED))
            and not self.graph.value(term, RDFS.label)
        ):
            return self.described.name(term)
        return "unknown" if term is None else place(self.graph, term) or words(self.graph, term)

    def shortened(self, text: str) -> str:
        for label, short in self.short_names.items():
            text = text.replace(label, short)
        return text

    def default_message(self, failure: Failure, code: str) -> str:
        text = default_message(failure, self.described, self.show)
        label = inherited(failure.sources, RDFS.label, self.described) or code
        return f"{self.show(failure.focus)} fails the check “{label}”" + (f": {text}." if text else ".")

    def findings(self, violations: list[Violation]) -> Facts:
        facts, taken = Facts(), set[NamedNode]()
        for group in self.folder.groups(violations):
            code, waiver, *rest = group.key
            # Named by what it is about, so that it keeps its IRI when a number or a wording changes.
            seed = [str(term) for term in rest if isinstance(term, str | NamedNode)] + [str(waiver)]
            node = self.node(code, seed)
            while node in taken:
                node = self.node(code, [node.value])
            taken.add(node)
            self.state(facts, facts.add(node, LG.Finding, code=code, waivedBy=waiver), code, group)
        return facts

    def node(self, code: str, seed: list[str]) -> NamedNode:
        digest = sha256(" ".join(seed).replace(self.graph.base, "").encode()).hexdigest()[:8]
        return self.graph.node("finding", f"{slug(code, 'finding')}-{digest}")

    def state(self, facts: Facts, node: NamedNode, code: str, group: Group) -> None:
        members, more = group.members, len(group.members) - 1
        worst = max(members, key=lambda member: [significant(value, 2) for _, value in member.measures])
        message, remedy, severity = worst.message, worst.remedy, worst.severity
        if code == FOLDED_CODE:
            tally = ", ".join(f"{n} {kind}" for kind, n in Counter(m.code for m in members).most_common())
            message = f"Inside the bought unit {self.show(self.folder.unit(worst.parts))}: {tally}."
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
            consequence={m.message for m in (*group.symptoms, *group.omitted)},
            concerns=set().union(*(m.parts for m in (*members, *group.symptoms))),
            about={m.focus for m in members if not isinstance(m.focus, Literal)},
        )
        for shape in {m.sources[-1] for m in members}:
            facts.state(node, PROV.wasAttributedTo, shape if isinstance(shape, NamedNode) else None)
        numbers: dict[str, int] = defaultdict(int)
        for name, value in (each for m in members if code != FOLDED_CODE for each in m.measures):
            numbers[name] += 1
            measure = child(node, "measure", slug(name, "measure"), numbers[name])
            facts.add(node, findingMeasure=facts.add(measure, LG.FindingMeasure, label=name, magnitude=value))
