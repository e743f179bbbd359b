"""Find what a user means by a part's name, a finding's code, a rule's name or a fact in words."""

from __future__ import annotations

import shlex
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from functools import cached_property
from typing import Any
from unicodedata import normalize

from pyoxigraph import Literal, NamedNode, Triple

from ..errors import rules as errors
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, RDF, RDFS, local_name
from ..inference.dependencies import expand
from ..inference.knowledge import Knowledge
from ..inference.labels import words
from ..inference.rules import Rule
from ..inference.sources import nearest
from ..inference.vocabulary import known_codes
from .checks import checks_named


def _normalized(text: str) -> str:
    return normalize("NFC", text).casefold().strip()


def resolve_rules(word: str, knowledge: Knowledge) -> list[Rule]:
    """Return the rule with this name, or else the checks of the shape or finding code with it."""
    for rule in reversed(knowledge.rules):
        if _normalized(word) in map(
            _normalized, (rule.name, local_name(rule.node), rule.label, rule.node.value)
        ):
            return [rule]
    if checks := checks_named(word, knowledge):
        return checks
    if checks is not None:
        hint = "`liaison explain DIR CODE` explains its findings."
        raise errors.NOT_FOUND(
            what=f"{word} is a shape with no sh:sparql constraint to step through", hint=hint
        )
    names = [rule.name if ":" in word else local_name(rule.node) for rule in knowledge.rules]
    names += sorted(known_codes(knowledge))
    raise errors.NOT_FOUND(
        what=f"No rule is called {word}", hint=nearest(word, names, "See `liaison rules list`.")
    )


class NameResolver:
    """Resolves the names that a user types to nodes and triples of one graph."""

    def __init__(self, graph: KnowledgeGraph, knowledge: Knowledge) -> None:
        self.graph, self.knowledge = graph, knowledge
        self.occurrences = set(graph.instances(LG.Occurrence))

    @cached_property
    def names(self) -> dict[str, list[Any]]:
        """The nodes that bear each label, name, id, path or key."""
        named: dict[str, list[Any]] = defaultdict(list)
        for predicate in (RDFS.label, LG.name, LG.id, LG.path, LG.key):
            for quad in self.graph.store.quads_for_pattern(None, predicate, None, None):
                named[getattr(quad.object, "value", "")].append(quad.subject)
        return named

    def nodes(self, word: str) -> list[Any]:
        """Return the nodes with this label, name, id, path or key, or a glob of one; or with this IRI."""
        wanted = _normalized(word)
        found = self.names.get(word) or [
            n for k, ns in self.names.items() if _normalized(k) == wanted for n in ns
        ]
        found = found or [
            n for k, ns in self.names.items() if fnmatchcase(_normalized(k), wanted) for n in ns
        ]
        iri = expand(word, self.knowledge.prefixes) if word else None
        for candidate in (iri, word, LG.iri + word, self.graph.base + word):
            try:
                node = NamedNode(candidate or "")
            except ValueError:
                continue
            if node == RDF.type or self.graph.value(node, RDF.type) or (iri and candidate == iri):
                found = [*found, node]
        return sorted(set(found), key=str)

    def instances(self, word: str) -> list[Any]:
        """Return the parts with this name or, if there are none, the assembly's other nodes with it."""
        nodes = self.nodes(word)
        found = [n for n in nodes if n in self.occurrences] or [
            n for n in nodes if n.value.startswith(self.graph.base)
        ]
        if not found:
            names = [*map(self.graph.label, self.occurrences), *self.codes]
            hint = nearest(word, names, "`liaison query DIR parts` lists the parts.")
            raise errors.NOT_FOUND(what=f"No part or finding is called {word}", hint=hint)
        return found

    @cached_property
    def codes(self) -> dict[str, list[NamedNode]]:
        """The findings of each code."""
        findings = defaultdict(list)
        for finding in self.graph.instances(LG.Finding):
            findings[_normalized(self.graph.value(finding, LG.code))].append(finding)
        return findings

    def is_code(self, word: str) -> bool:
        """Tell whether a word stands for a finding's code rather than for a part."""
        code = _normalized(word)
        return code in self.codes or (
            code in known_codes(self.knowledge) and not self.occurrences.intersection(self.nodes(word))
        )

    def subjects(self, texts: Sequence[str]) -> list[Any]:
        """Return findings by their code and parts, a part by its name, or a liaison by its two parts."""
        graph, first = self.graph, _normalized(texts[0])
        if first in self.codes:
            parts = [set(self.instances(text)) for text in texts[1:]]
            found = [f for f in self.codes[first] if all(p & self.touched_by(f) for p in parts)]
            return _require_any(
                found, f"No {first} finding is about {' and '.join(texts[1:])}", "See `liaison check`."
            )
        if self.is_code(texts[0]):
            raise errors.NOT_FOUND(
                what=f"The analysis has no {first} finding", hint=f"--rule {first} shows why not."
            )
        if len(texts) == 1:
            return self.instances(texts[0])
        if len(texts) > 2:
            hint = "Put a name with spaces in quotes, and a fact after --fact."
            raise errors.NOT_FOUND(what="A liaison has two parts", hint=hint)
        ones, others = (set(self.instances(text)) for text in texts)
        relations = [
            relation
            for one in sorted(ones, key=str)
            for relation in graph.subjects(LG.involvesPart, one)
            if others.intersection(graph.values(relation, LG.involvesPart)) - {one}
        ]
        liaisons = [relation for relation in relations if LG.Liaison in graph.values(relation, RDF.type)]
        hint = "They do not touch, and no fastener or intent joins them."
        return _require_any(
            dict.fromkeys(liaisons or relations), f"Nothing relates {texts[0]} and {texts[1]}", hint
        )

    def touched_by(self, finding: NamedNode) -> set[Any]:
        """Return the parts and other nodes that a finding is about."""
        return {*self.graph.values(finding, LG.concerns), *self.graph.values(finding, LG.about)}

    def facts(self, sentence: str) -> list[Triple]:
        """Return the triples that match `SUBJECT PROPERTY [VALUE]`. A liaison is written `one+other`."""
        try:
            subject, predicate, *value = shlex.split(sentence)
        except ValueError:
            hint = 'Give a subject, a property and perhaps a value, as in --fact "bolt category screw".'
            raise errors.NOT_FOUND(what=f"“{sentence}” is not a fact", hint=hint) from None
        pair = "+" in subject and not self.nodes(subject)
        subjects = self.subjects(subject.split("+", 1)) if pair else self.instances(subject)
        stated = [q.triple for s in subjects for q in self.graph.store.quads_for_pattern(s, None, None, None)]
        predicates = self.nodes(predicate)
        name = "type" if predicate == "a" else _normalized(predicate)
        found = [
            t for t in stated if t.predicate in predicates or _normalized(local_name(t.predicate)) == name
        ]
        if not found:
            known = sorted({local_name(triple.predicate) for triple in stated})
            hint = nearest(predicate, known, f"It has: {', '.join(known)}.")
            raise errors.NOT_FOUND(what=f"{subject} has no {predicate}", hint=hint)
        wanted = " ".join(value)
        nodes = self.nodes(wanted) if value else []
        matching = [t for t in found if not value or t.object in nodes or self.reads_as(t.object, wanted)]
        instead = ", ".join(sorted({words(self.graph, triple.object) for triple in found}))
        hint = f"The graph has: {instead}. --rule NAME shows why a rule did not fire."
        return sorted(_require_any(matching, f"“{sentence}” does not hold", hint), key=str)

    def reads_as(self, term: Any, text: str) -> bool:
        """Tell whether a literal equals the text, as it is stored or as it is shown."""
        return isinstance(term, Literal) and _normalized(text) in (
            _normalized(term.value),
            words(self.graph, term),
        )


def _require_any(found: Iterable[Any], what: str, hint: str) -> list[Any]:
    if not (found := list(found)):
        raise errors.NOT_FOUND(what=what, hint=hint)
    return found
