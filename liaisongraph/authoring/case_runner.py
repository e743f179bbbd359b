"""Runs a rule test, and records which rules it shows firing and not firing."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

from pyoxigraph import Literal, NamedNode

from ..graph.sparql.limits import limited
from ..graph.sparql.numbers import by_value, typed
from ..graph.sparql.parser import Unreadable, parse
from ..graph.sparql.plan import Scope, plan_group, planned
from ..graph.sparql.tree import Filter, Group, Pattern
from ..graph.store import ONTOLOGY_GRAPH, KnowledgeGraph
from ..graph.terms import LG, to_python
from ..inference.dependencies import Use, footprint
from ..inference.engine import ask, focus_pattern, infer
from ..inference.knowledge import Knowledge
from ..inference.number_types import declared_range
from ..inference.rules import Rule
from ..inference.sources import nearest, short
from ..inference.validation import validate
from ..inference.vocabulary import known_codes, unknown_terms
from .cases import BASE, Case

_CASES_PER_STORE = 40  # a store in memory keeps what was removed from it, and slows down


@dataclass(frozen=True)
class Outcome:
    """The result of one test case."""

    case: Case
    failures: list[str]
    fired: set[Rule]  # made a fact, in a case that expects something
    held_back: set[Rule]  # passed over one of its targets, in a case that rejects its kind of fact


@contextmanager
def given_graph(case: Case, knowledge: Knowledge) -> Iterator[KnowledgeGraph]:
    """Lend a graph of the ontology and a case's facts, with numbers typed as they are in a real project."""
    graph, range_of = next(_graphs(knowledge)), partial(declared_range, knowledge.described)
    graph.add([typed(triple, range_of) for triple in case.given], graph.declared)
    try:
        yield graph
    finally:
        for name in set(graph.store.named_graphs()) - {ONTOLOGY_GRAPH}:
            graph.drop(name)  # type: ignore[arg-type]


@lru_cache(maxsize=1)
def _graphs(knowledge: Knowledge) -> Iterator[KnowledgeGraph]:
    """Loading the ontology takes longer than most cases, so they share it."""
    while True:
        graph = KnowledgeGraph(BASE)
        graph.add(knowledge.ontology_facts, ONTOLOGY_GRAPH)
        size = graph.size
        for _ in range(_CASES_PER_STORE):
            if graph.size == size:  # or else it is still lent out
                yield graph


def run_case(case: Case, knowledge: Knowledge) -> Outcome:
    """Run the rules on a case's facts, and compare what follows with what it expects."""
    with given_graph(case, knowledge) as graph:
        return _outcome(graph, case, knowledge)


def _outcome(graph: KnowledgeGraph, case: Case, knowledge: Knowledge) -> Outcome:
    efforts = infer(graph, knowledge, stages=case.stages)
    if case.findings or case.no_findings:
        validate(graph, knowledge)
    rejected = [use for pattern in case.reject for use in _uses(pattern, case)]
    unmet = partial(_pattern_failures, graph, case, knowledge)
    return Outcome(
        case,
        failures=[
            *(limited(unmet, case.place) if knowledge.packs else unmet()),
            *_finding_failures(graph, case, knowledge),
        ],
        fired={rule for rule, effort in efforts.items() if effort.triples and (case.expect or case.findings)},
        held_back={
            rule
            for rule in efforts
            if (case.no_findings or _writes_any(rule, rejected, knowledge))
            and _passes_over(graph, knowledge, rule)
        },
    )


def _query(graph: KnowledgeGraph, case: Case, sparql: str) -> Any:
    return graph.store.query(
        planned(by_value(sparql)), prefixes=case.prefixes, use_default_graph_as_union=True
    )


def _shown(term: Any, case: Case) -> str:
    is_number = not isinstance(to_python(term), str) and isinstance(term, Literal)
    return term.value if is_number else short(term, case.prefixes)


def _uses(pattern: str, case: Case) -> tuple[Use, ...]:
    try:
        return footprint(parse(f"ASK {{ {pattern}\n}}"), case.prefixes).reads
    except Unreadable:
        return ()


def _writes_any(rule: Rule, uses: list[Use], knowledge: Knowledge) -> bool:
    written = knowledge.schema.widen(rule.footprint.writes) if uses else []
    return any(write.meets(use) for write in written for use in uses)


def _passes_over(graph: KnowledgeGraph, knowledge: Knowledge, rule: Rule) -> bool:
    targets = {row[0] for row in ask(graph, rule, f"SELECT ?this {{ {rule.focus} }}")}
    if not targets:
        return False
    matched = ask(graph, rule, f"SELECT ?this {{ {rule.where(focus_pattern(graph, knowledge, rule))} }}")
    return bool(targets - {row[0] for row in matched})


def _pattern_failures(graph: KnowledgeGraph, case: Case, knowledge: Knowledge) -> Iterator[str]:
    # With a misspelt fact no rule fires, so whatever the case rejects would pass.
    given = [term for triple in case.given for term in (triple.predicate, triple.object)]
    yield from unknown_terms((term.value for term in given if isinstance(term, NamedNode)), knowledge)
    for pattern in case.expect:
        if not _query(graph, case, f"ASK {{ {pattern}\n}}"):
            yield f"expected, but did not follow: {_first_unmet(graph, case, pattern)}"
    for pattern in case.reject:
        for row in _query(graph, case, f"SELECT * {{ {pattern}\n}} LIMIT 1"):
            values = ", ".join(_shown(value, case) for value in row if value is not None)
            yield f"rejected, but followed: {' '.join(pattern.split())}" + (
                f" (with {values})" if values else ""
            )
        # A misspelt term would be rejected for ever.
        terms = [iri for use in _uses(pattern, case) for iri in (use.predicate, use.value) if iri]
        yield from unknown_terms(terms, knowledge)


def _first_unmet(graph: KnowledgeGraph, case: Case, pattern: str) -> str:
    """The first triple or filter at which a pattern stops matching, with the values found instead."""
    try:
        elements = parse(f"ASK {{ {pattern}\n}}").body.where.elements
    except Unreadable:
        elements = ()
    for count, element in enumerate(elements, 1):
        if not _query(graph, case, f"ASK {{ {plan_group(Group(elements[:count]), Scope())} }}"):
            if isinstance(element, Pattern):
                loose = Group((*elements[: count - 1], element._replace(object="?found")))
                rows = _query(
                    graph, case, f"SELECT DISTINCT ?found {{ {plan_group(loose, Scope())} }} LIMIT 6"
                )
                found = ", ".join(sorted(_shown(row[0], case) for row in rows))
                return " ".join(element) + (f" (found {found})" if found else "")
            if isinstance(element, Filter):
                return plan_group(Group((element,)), Scope())
    return " ".join(pattern.split())


def _finding_failures(graph: KnowledgeGraph, case: Case, knowledge: Knowledge) -> Iterator[str]:
    found = {graph.value(finding, LG.code): finding for finding in graph.instances(LG.Finding)}
    for code in case.findings:
        if code not in found:
            yield f"expected the finding {code}; got {', '.join(sorted(found)) or 'none'}"
    for code in case.no_findings:
        if code in found:
            yield f"did not expect the finding {code}: {graph.value(found[code], LG.message)}"
        elif code not in (known := known_codes(knowledge)):
            yield f"no shape has the code {code}. {nearest(code, known)}".strip()
