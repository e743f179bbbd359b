"""What a rule reads, negates and writes, as far as its text tells.

>>> from liaisongraph.graph.sparql.parser import parse
>>> text = "CONSTRUCT { $this a :Loose } { $this :size ?s FILTER NOT EXISTS { $this :touches ?x } }"
>>> found = footprint(parse(text), {"": "urn:"})
>>> [use.predicate for use in found.reads if use.negated], found.writes[0].value
(['urn:touches'], 'urn:Loose')
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from ..graph.sparql import tree
from ..graph.sparql.parser import is_anonymous
from ..graph.sparql.tokens import tokenize
from ..graph.terms import RDF

TYPE = RDF.type.value
ANY = "*"
_path_tokens = lru_cache(maxsize=2048)(tokenize)


class Use(NamedTuple):
    """A triple pattern with its names spelt out."""

    predicate: str  # an IRI, or ANY
    value: str | None  # the object, where it is a constant IRI
    negated: bool = False  # more such facts could take a conclusion away
    pattern: tree.Pattern | None = None

    @property
    def key(self) -> str:
        """The class of a type statement, else the predicate."""
        return self.value if self.predicate == TYPE and self.value else self.predicate

    def meets(self, other: Use) -> bool:
        """Whether one triple could match both."""
        if self.predicate != other.predicate and ANY not in (self.predicate, other.predicate):
            return False
        return self.value is None or other.value is None or self.value == other.value


@dataclass(frozen=True)
class Footprint:
    """The patterns that a rule reads and writes."""

    reads: tuple[Use, ...]
    writes: tuple[Use, ...]
    invented: frozenset[str]  # the template's variables whose values are computed, not found
    vetoes: tuple[Use, ...] = ()  # those of the reads that can do nothing but take a conclusion away

    @cached_property
    def keys(self) -> frozenset[str]:
        """The predicates and classes whose growth may give a new conclusion."""
        return frozenset(Counter(use.key for use in self.reads) - Counter(use.key for use in self.vetoes))


def expand(term: str, prefixes: Mapping[str, str]) -> str | None:
    """The IRI that a term of a query stands for; None for a variable or a literal."""
    if term == "a":
        return TYPE
    if term[0] == "<":
        return term[1:-1]
    prefix, colon, local = term.partition(":")
    return prefixes[prefix] + re.sub(r"\\(.)", r"\1", local) if colon and prefix in prefixes else None


def uses(pattern: tree.Pattern, prefixes: Mapping[str, str], negated: bool = False) -> list[Use]:
    """Return the predicates and classes that a triple pattern mentions, as IRIs."""
    tokens = _path_tokens(pattern.predicate)
    if any(token.kind == "variable" or token.key == "!" for token in tokens):
        return [Use(ANY, None, negated, pattern)]
    value = expand(pattern.object, prefixes) if len(tokens) == 1 else None
    return [Use(iri, value, negated, pattern) for token in tokens if (iri := expand(token.text, prefixes))]


def walk(element: tree.Element | tree.Group, negated: bool = False) -> Iterator[tuple[tree.Element, bool]]:
    """Every element at any depth, and whether it lies under a negation, an OPTIONAL or an aggregate."""
    if isinstance(element, tree.Group):
        for inner in element.elements:
            yield from walk(inner, negated)
        return
    yield element, negated
    match element:
        case tree.Union(branches=branches):
            for branch in branches:
                yield from walk(branch, negated)
        case tree.Block(keyword=keyword, group=group):
            yield from walk(group, negated or keyword in ("OPTIONAL", "MINUS"))
        case tree.Select(head=head, where=where, tail=tail):
            yield from walk(where, negated or element.summarises)
            for test in (*head.tests, *tail.tests):
                yield from walk(test.group, True)
        case tree.Filter(expression=expression) | tree.Bind(expression=expression):
            flips = isinstance(element, tree.Bind) or bool({"!", "IF"} & expression.words)
            for test in expression.tests:
                yield from walk(test.group, negated or test.negated or flips)


def _vetoes(body: tree.Select) -> Iterator[tree.Pattern]:
    """The patterns that stand directly in a plain FILTER NOT EXISTS of the outermost group."""
    for element in () if body.summarises else body.where.elements:
        if isinstance(element, tree.Filter):
            match [piece for piece in element.expression.pieces if piece]:
                case [tree.Exists(negated=True, group=group)]:
                    yield from (inner for inner in group.elements if isinstance(inner, tree.Pattern))


def footprint(query: tree.Query, prefixes: Mapping[str, str]) -> Footprint:
    """Find what a query reads, negates and writes."""
    prefixes = {**prefixes, **query.prefixes}
    reads, computed = [], set()
    for element, negated in walk(query.body):
        if isinstance(element, tree.Pattern):
            reads.extend(uses(element, prefixes, negated))
        elif isinstance(element, tree.Bind):
            computed.add(element.target)
        elif isinstance(element, tree.Select):
            computed |= element.assigned
    stated = tree.Group(query.template).variables
    anonymous = {name for name in stated if is_anonymous(name)}
    writes = [use for pattern in query.template for use in uses(pattern, prefixes)]
    vetoes = [use for pattern in _vetoes(query.body) for use in uses(pattern, prefixes, negated=True)]
    return Footprint(tuple(reads), tuple(writes), (stated & computed) | anonymous, tuple(vetoes))
