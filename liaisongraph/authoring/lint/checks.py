"""The checks behind `liaison rules check`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from pyoxigraph import NamedNode

from ...errors import LiaisonError
from ...graph.sparql import tree
from ...graph.sparql.guards import check_syntax
from ...graph.sparql.parser import is_anonymous, parse
from ...graph.sparql.tokens import tokenize
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG, OWL, PREFIXES, RDF, RDFS, SH, SKOS
from ...inference.data_model.lint import Lint, deprecated_terms
from ...inference.dependencies import expand, walk
from ...inference.engine import ask
from ...inference.functions import function_names
from ...inference.knowledge import Knowledge, load_knowledge
from ...inference.rules import TARGETS, Rule, prefixes_for, target_classes
from ...inference.shapes import finding_shapes, shape_patterns
from ...inference.sources import Source, nearest, read_turtle, short, turtle_files
from ...inference.vocabulary import unknown_terms
from ...support.textfile import read_text
from ..suite import lies_below, packs_of
from .flow import Flow
from .joins import join_warnings
from .misuse import misnamed_members, overridden_properties
from .queries import query_faults
from .shapes import shape_faults
from .stratification import non_terminating_rules, unstratified_negations

_SETTINGS = {SH.severity, SH.message, SH.order, SH.deactivated, LG.remedy, RDFS.comment}
# rdflib lists a vocabulary's terms as Python names, which these cannot be or are not.
_UNLISTED = ("sh:and", "sh:class", "sh:declare", "sh:in", "sh:not", "sh:or")


@dataclass(frozen=True)
class Fault:
    """An error or a warning about a rule, shape or term."""

    severity: str  # error or warning
    message: str


def check(paths: Sequence[Path]) -> list[Fault]:
    """Return the faults of the files below `paths`; with none, those of the shipped files."""
    packs = packs_of(paths)
    refusals = [refusal for pack in packs for path in turtle_files(pack) if (refusal := _refusal(path))]
    knowledge = None if refusals else load_knowledge(packs, refusals)
    faults = [Fault("error", str(refusal)) for refusal in refusals]
    if knowledge:
        faults += _Checks(knowledge, paths).faults()
        faults += (Fault(*fault) for fault in query_faults(paths, knowledge))
    return sorted(dict.fromkeys(faults), key=lambda fault: fault.severity)


def _refusal(path: Path) -> LiaisonError | None:
    try:
        read_turtle(read_text(path), str(path))
    except LiaisonError as error:
        return error
    return None


class _Checks:
    def __init__(self, knowledge: Knowledge, paths: Sequence[Path]) -> None:
        self.knowledge, self.described = knowledge, knowledge.described
        self.files = [source for source in self.described.files if lies_below(source, paths)]
        self.rules = [rule for rule in knowledge.rules if rule.source in self.files]
        about = self.described.about
        self.retired = {n.value: self.described.source[n] for n in about if OWL.deprecated in about[n]}

    def faults(self) -> Iterator[Fault]:
        for source in self.files:
            yield from self.unknown_terms(source)
        for rule in self.rules:
            yield from self.rule_faults(rule)
        for node, source in self.described.source.items():
            if source in self.files:
                yield from self.description_faults(node)
        for node, text in misnamed_members(self.described):
            if self.described.source[node] in self.files:
                yield self.fault("error", node, text)
        flow, checked = Flow(self.knowledge), set(self.rules)
        for severity, involved, message in (
            *non_terminating_rules(flow, checked),
            *unstratified_negations(flow, checked),
        ):
            if checked.intersection(involved):
                yield Fault(severity, f"{involved[0].place}: {message}")
        yield from (Fault(*fault) for fault in shape_faults(self.knowledge, self.files))

    def unknown_terms(self, source: Source) -> Iterator[Fault]:
        """Misspelt terms of the ontology or of a standard, in Turtle and in the SPARQL inside it."""
        standard = _standard_terms()
        for name, line in _names(source.text).items():
            iri = expand(name, source.prefixes) or ""
            said = list(unknown_terms([iri], self.knowledge)) if iri.startswith(LG.iri) else []
            for namespace, (title, terms) in standard.items():
                if (
                    iri.startswith(namespace)
                    and iri != namespace
                    and (term := short(NamedNode(iri))) not in terms
                ):
                    said.append(f"{term} is not {title} term. {nearest(term, terms)}".strip())
            yield from (Fault("error", f"{source.name}, line {line}: {text}") for text in said)
            if self.retired.get(iri, source) is not source:
                for text in deprecated_terms([iri], self.knowledge.data_model, source.prefixes):
                    yield Fault("warning", f"{source.name}, line {line}: {text}")
            if iri and not source.shipped and self.is_undefined(iri):
                own = [
                    self.described.name(node) for node in self.described.about if isinstance(node, NamedNode)
                ]
                text = f"{name} is read, but no file defines it and no rule states it. {nearest(name, own)}"
                yield Fault("warning", f"{source.name}, line {line}: {text.strip()}")

    def is_undefined(self, iri: str) -> bool:
        """Whether a pack's own term is read by one of its rules and comes from nowhere."""
        if iri.startswith(tuple(PREFIXES.values())) or any(
            iri == node.value for node in self.described.about
        ):
            return False
        read = any(iri in (use.predicate, use.value) for rule in self.rules for use in rule.footprint.reads)
        rules = self.knowledge.rules
        return read and not any(
            iri in (use.predicate, use.value) for r in rules for use in r.footprint.writes
        )

    def rule_faults(self, rule: Rule) -> Iterator[Fault]:
        try:
            ask(KnowledgeGraph("urn:empty/"), rule, rule.plan.sparql)
        except LiaisonError as error:
            yield Fault("error", str(error))
        where, said = rule.query.body.where, list[str]()
        unbound = tree.Group(rule.query.template).variables - tree.in_scope(where) - {tree.THIS}
        for name in sorted(name for name in unbound if not is_anonymous(name)):
            hint = nearest(name, tree.in_scope(where))
            yield Fault(
                "error",
                f"{rule.place}: {rule.name} states {name}, which its WHERE never binds. {hint}".strip(),
            )
        lint = Lint(self.knowledge.data_model, {**rule.prefixes, **rule.query.prefixes})
        for severity, text in lint.rule(parse(f"ASK {{ {rule.focus} }}").body.where, rule.query):
            yield Fault(severity, f"{rule.place}: {rule.name} {text}")
        said += overridden_properties(rule, self.knowledge)
        said += [
            f"uses {name} where it has no value"
            for name in sorted(_unbound_reads(where, frozenset({tree.THIS})))
        ]
        if not rule.reason:
            said.append("has no rdfs:comment to give its reason in explanations")
        for element, _ in walk(where):
            if isinstance(element, tree.Values) or getattr(element, "keyword", "") in ("MINUS", "LATERAL"):
                keyword = getattr(element, "keyword", "VALUES")
                said.append(f"uses {keyword}, which SHACL does not allow; other engines will refuse it")
        yield from (Fault("warning", f"{rule.place}: {rule.name} {text}") for text in said)

    def description_faults(self, node: Any) -> Iterator[Fault]:
        described = self.described
        stated = described.about[node]
        targeted = any(target in stated for target in TARGETS) or target_classes(node, described)
        if isinstance(node, NamedNode) and stated.keys() <= _SETTINGS and stated.keys() - {RDFS.comment}:
            names = [described.name(other) for other in described.about if described.is_shacl(other)]
            hint = nearest(described.name(node), set(names) - {described.name(node)})
            yield self.fault("error", node, f"is changed, but no rule or shape has that name. {hint}".strip())
        if (LG.code in stated or SH.rule in stated) and SH.select not in stated and SH.path not in stated:
            if described.is_shacl(node) and not targeted:
                yield self.fault("error", node, "has no target, so it applies to nothing")
            elif targeted and LG.code in stated and node not in finding_shapes(described):
                yield self.fault("error", node, "has a code but no constraint, so it finds nothing")
        only_class = (
            target_classes(node, described) if stated.keys() & set(TARGETS) <= {SH.targetClass} else []
        )
        for group, prefixes in shape_patterns(node, described) if targeted else ():
            for severity, text in Lint(self.knowledge.data_model, prefixes).group(group, only_class):
                yield self.fault(severity, node, text)
        for text in () if described.source[node].shipped else join_warnings(node, described):
            yield self.fault("warning", node, text)
        yield from self.term_faults(node)

    def term_faults(self, node: Any) -> Iterator[Fault]:
        described = self.described
        stated = described.about[node]
        if isinstance(node, NamedNode) and described.is_term(node) and node.value.startswith(LG.iri):
            is_table_row = "tables" in described.source[node].path.parts
            for needed in (RDFS.label, SKOS.definition)[: 2 - is_table_row]:
                if needed not in stated and node.value != LG.iri:
                    yield self.fault("warning", node, f"has no {short(needed)}")
        if LG.Parameter in described.values(node, RDF.type) and RDFS.comment not in stated:
            yield self.fault("warning", node, "has no rdfs:comment to say why it has its value")
        for text in (*described.values(node, SH.select), *described.values(node, SH.ask)):
            try:
                prefixes, functions = prefixes_for(node, described), function_names(described)
                check_syntax(text.value, described.place(node), prefixes, functions)
            except LiaisonError as error:
                yield Fault("error", str(error))

    def fault(self, severity: str, node: Any, text: str) -> Fault:
        return Fault(severity, f"{self.described.place(node)}: {self.described.name(node)} {text}")


@cache
def _standard_terms() -> dict[str, tuple[str, list[str]]]:
    from rdflib import namespace as known

    titles = {known.SH: "a SHACL", known.RDFS: "an RDFS", known.OWL: "an OWL", known.SKOS: "a SKOS"}
    return {
        str(vocabulary): (title, [*(short(NamedNode(str(term))) for term in dir(vocabulary)), *_UNLISTED])
        for vocabulary, title in titles.items()
    }


def _names(text: str, first_line: int = 1) -> dict[str, int]:
    """The prefixed names in Turtle and in its queries, each with the line of its first use."""
    found: dict[str, int] = {}
    line, counted = first_line, 0
    for token in tokenize(text):
        line, counted = line + text.count("\n", counted, token.start), token.start
        if token.kind == "name":
            found.setdefault(token.text, line)
        elif token.kind == "string" and re.search(r"\b(CONSTRUCT|SELECT|ASK)\b.*\{", token.text, re.DOTALL):
            found = _names(token.text.strip(token.text[0]), line) | found
    return found


def _unbound_reads(
    group: tree.Group, outer: tree.Variables, tested: tree.Variables = frozenset()
) -> set[str]:
    """Variables that a FILTER or BIND reads where nothing binds them: misspelt, or out of scope."""
    found: set[str] = set()
    before, whole = outer, outer | tested | tree.in_scope(group)
    for element in group.elements:
        match element:
            case tree.Filter(expression=expression) | tree.Bind(expression=expression):
                visible = before | {element.target} if isinstance(element, tree.Bind) else whole
                plain = (piece for piece in expression.pieces if isinstance(piece, str))
                found |= {
                    t.text for piece in plain for t in tokenize(piece) if t.kind == "variable"
                } - visible
                found.update(*(_unbound_reads(test.group, visible) for test in expression.tests))
            case tree.Union(branches=branches):
                found.update(*(_unbound_reads(branch, outer) for branch in branches))
            case tree.Block(group=inner):
                found |= _unbound_reads(inner, outer, before)
            case tree.Select(where=where):
                found |= _unbound_reads(where, outer)
        before |= tree.in_scope(element)
    return found
