"""Writes triples, query patterns and filters as readable text."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from pyoxigraph import Literal, NamedNode, Triple

from ..graph.sparql import tree
from ..graph.sparql.parser import is_anonymous
from ..graph.sparql.tokens import tokenize
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, PREFIXES, RDF, RDFS, local_name
from ..inference.dependencies import expand, walk
from ..inference.labels import number, words

_HAS_UNIT = NamedNode(PREFIXES["qudt"] + "hasUnit")
_UNITS = {
    "MilliM": " mm",
    "MilliM2": " mm²",
    "MilliM3": " mm³",
    "DEG": "°",
    "KiloGM-PER-M3": " kg/m³",
    "KiloGM": " kg",
    "MegaPA": " MPa",
    "PERCENT": "%",
    "UNITLESS": "",
}
_MOST_VALUES = 4


class Verbalizer:
    """Writes the nodes and facts of one graph with their labels and units."""

    def __init__(self, graph: KnowledgeGraph) -> None:
        self.graph = graph

    def name(self, term: Any) -> str:
        """Name a node. One with no label is called by its class, and by its parts or its owner."""
        graph = self.graph
        if not isinstance(term, NamedNode) or not term.value.startswith(graph.base):
            return words(graph, term)
        if label := graph.value(term, RDFS.label):
            return str(label)
        if frame := self.frame(term):
            return frame
        kinds = self.narrowest(graph.values(term, RDF.type))
        if not kinds:
            return words(graph, term)
        kind = words(graph, kinds[0])
        if parts := graph.values(term, LG.involvesPart):
            return f"{kind} of {_listed([words(graph, part) for part in parts], ' and ')}"
        return f"{kind} {local_name(term)}".replace(f"{kind} {kind}", kind) + self.owner(term)

    def owner(self, node: NamedNode) -> str:
        """Return " of OWNER" for the nearest node whose IRI is a prefix of this one's, or ""."""
        iri = node.value
        while len(iri := iri.rpartition("/")[0]) > len(self.graph.base):
            above = NamedNode(iri)
            if self.graph.value(above, RDF.type):
                return f" of {self.name(above)}"
        return ""

    def frame(self, node: NamedNode) -> str | None:
        """Write a frame's origin and direction, or return None if the node is no frame."""

        def vector(*names: str) -> str | None:
            values = [self.graph.value(node, LG[name]) for name in names]
            return None if None in values else f"({', '.join(number(float(v)) for v in values)})"

        point = vector("x", "y", "z")
        direction = point and vector("dx", "dy", "dz")
        return point and f"at {point}" + (f" along {direction}" if direction else "")

    def narrowest(self, classes: list[Any]) -> list[Any]:
        """Return the classes that are no superclass of another in the list."""
        above = {c for kind in classes for c in self.graph.values(kind, RDFS.subClassOf) if c != kind}
        return [kind for kind in classes if kind not in above]

    def value(self, predicate: Any, term: Any) -> str:
        """Write a property's value, with its unit."""
        if not isinstance(term, Literal):
            return self.name(term)
        unit = self.graph.value(predicate, _HAS_UNIT) if isinstance(predicate, NamedNode) else None
        suffix = _UNITS.get(local_name(unit), f" {local_name(unit)}") if isinstance(unit, NamedNode) else ""
        return words(self.graph, term) + suffix

    def facts(self, triples: Iterable[Triple]) -> str:
        """Write facts about one subject on one line."""
        triples = list(triples)
        values = defaultdict(list)
        for triple in triples:
            values[triple.predicate].append(triple.object)
        subject = self.name(triples[0].subject)
        kinds = [words(self.graph, kind) for kind in self.narrowest(values.pop(RDF.type, []))]
        stated = [
            f"{words(self.graph, predicate)} {_listed([self.value(predicate, term) for term in terms])}"
            for predicate, terms in values.items()
        ]
        if news := [kind for kind in kinds if not subject.startswith(f"{kind} ")] or (
            [] if stated else kinds
        ):
            subject += " is " + " and ".join(
                f"{'an' if kind[:1] in 'aeiou' else 'a'} {kind}" for kind in news
            )
        return f"{subject}: {'; '.join(stated)}" if stated else subject

    def term(self, text: str, row: Mapping[str, Any], prefixes: Mapping[str, str]) -> str:
        """Write a term or property path of a query, with the value that it has in `row`."""
        if tree.is_variable(text):
            return self.name(row[text]) if text in row else "something" if is_anonymous(text) else text
        if text == "a":
            return "is a"
        spelt = ((t.text, expand(t.text, prefixes) if t.kind != "string" else None) for t in tokenize(text))
        return "".join(words(self.graph, NamedNode(iri)) if iri else plain for plain, iri in spelt)

    def pattern(self, pattern: tree.Pattern, row: Mapping[str, Any], prefixes: Mapping[str, str]) -> str:
        """Write a triple pattern with the values of `row`."""
        subject, predicate, value = (self.term(text, row, prefixes) for text in pattern)
        return f"{subject}{'' if pattern.predicate == 'a' else ':'} {predicate} {value}"

    def group(self, group: tree.Group, row: Mapping[str, Any], prefixes: Mapping[str, str]) -> str:
        """Write the patterns and filters of a group that are not negated, with the values of `row`."""
        said = [
            self.pattern(e, row, prefixes)
            if isinstance(e, tree.Pattern)
            else self.expression(e.expression, row, prefixes)
            for e, negated in walk(group)
            if isinstance(e, tree.Pattern | tree.Filter) and not negated
        ]
        either = any(isinstance(e, tree.Union) and len(e.branches) > 1 for e in group.elements)
        return _listed(said, " | " if either else "; ")

    def expression(
        self, expression: tree.Expression, row: Mapping[str, Any], prefixes: Mapping[str, str]
    ) -> str:
        """Write an expression with each number after its variable: `gap (0.2) < limit (0.5)`."""
        text = ""
        for piece in expression.pieces:
            if isinstance(piece, tree.Exists):
                text += (
                    f" {'none' if piece.negated else 'some'} of {{{self.group(piece.group, row, prefixes)}}} "
                )
                continue
            end = 0
            for token in tokenize(piece):
                shown = (
                    self.term(token.text, row, prefixes) if token.kind in ("variable", "name") else token.text
                )
                if isinstance(row.get(token.text), Literal):
                    shown = f"{token.text[1:]} ({shown})"
                text, end = text + (" " if token.start > end else "") + shown, token.end
        text = " ".join(text.split())
        return text[1:-1].strip() if str(expression.pieces[0]).startswith("(") else text


def _listed(items: list[str], separator: str = ", ") -> str:
    more = len(items) - _MOST_VALUES
    return separator.join(items[:_MOST_VALUES]) + f" and {more} more" if more > 1 else separator.join(items)
