"""Finds numbers that can never match, because SPARQL joins terms by datatype as well as by value."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from pyoxigraph import Literal, NamedNode

from ..graph.sparql import tree
from ..graph.sparql.numbers import NUMERIC, datatype_of, retyped
from ..graph.sparql.tokens import is_one_token, tokenize
from ..graph.terms import RDFS, XSD
from .dependencies import expand, walk
from .sources import Descriptions, short

DatatypeOf = Callable[[NamedNode], Any]  # the datatype of a property's values, or None


def declared_range(described: Descriptions, predicate: NamedNode) -> Any:
    """Return the `rdfs:range` of a property, or None."""
    return described.one(predicate, RDFS.range)


def type_numbers(described: Descriptions) -> None:
    """Give each number that a pack states the datatype of its property's range, as measured ones have."""
    own = [(n, p) for n, source in described.source.items() if not source.shipped for p in described.about[n]]
    for node, predicate in (*own, *described.overridden):
        if (datatype := declared_range(described, predicate)) in NUMERIC and predicate in described.about[
            node
        ]:
            described.about[node][predicate] = [
                retyped(v, datatype) for v in described.values(node, predicate)
            ]


def numeric_patterns(
    query: tree.Query, prefixes: Mapping[str, str], datatype: DatatypeOf
) -> Iterator[tuple[tree.Pattern, NamedNode]]:
    """Yield each triple pattern whose property holds numbers, with their datatype."""
    for element, _ in walk(query.body):
        if isinstance(element, tree.Pattern) and is_one_token(element.predicate):
            iri = expand(element.predicate, {**prefixes, **query.prefixes})
            if iri and ":" in iri and (found := datatype(NamedNode(iri))) in NUMERIC:
                yield element, found


def mismatched_numbers(query: tree.Query, prefixes: Mapping[str, str], datatype: DatatypeOf) -> Iterator[str]:
    """Yield a sentence for each number or variable that is matched with numbers of another datatype."""
    holders: dict[str, dict[NamedNode, str]] = defaultdict(dict)
    for (_, predicate, value), wanted in numeric_patterns(query, prefixes, datatype):
        if tree.is_variable(value):
            holders[value].setdefault(wanted, predicate)
        elif tokenize(value)[0].kind == "number":
            yield from _mismatch(value, predicate, wanted)
    for name, number in _assigned_numbers(query.body):
        for wanted, predicate in holders.get(name, {}).items():
            yield from _mismatch(number, predicate, wanted)
    for name in _joined(query.body):
        if len(holders.get(name, ())) > 1:
            sides = " with ".join(f"{predicate} ({short(kind)})" for kind, predicate in holders[name].items())
            yield (
                f"{name} joins {sides}, and numbers of different datatypes never join."
                " Use two variables and a FILTER with =."
            )


def _mismatch(number: str, predicate: str, wanted: NamedNode) -> Iterator[str]:
    if (written := datatype_of(number)) != wanted:
        text = retyped(Literal(number, datatype=written), wanted).value
        suffix = "e0" if wanted == XSD.double else ".0" * (wanted == XSD.decimal and "." not in text)
        yield (
            f"{number} is an {short(written)} and never matches {predicate}, which holds {short(wanted)}."
            f" Write {text}{suffix}, or compare with a FILTER."
        )


def _assigned_numbers(body: tree.Select) -> Iterator[tuple[str, str]]:
    """Yield the numbers that VALUES or a plain BIND gives to variables."""
    closing = [piece for piece in body.tail.pieces if isinstance(piece, str) and "VALUES" in body.tail.words]
    elements = [element for element, _ in walk(body)]
    for text in (*closing, *(element.text for element in elements if isinstance(element, tree.Values))):
        tokens = tokenize(text)
        tokens = tokens[next((at for at, t in enumerate(tokens) if t.key == "VALUES"), len(tokens)) + 1 :]
        names = [token.text for token in tokens if token.kind == "variable"]
        cells = [token for token in tokens if token.kind not in ("variable", "sign")]
        yield from ((names[at % len(names)], c.text) for at, c in enumerate(cells) if c.kind == "number")
    for element in elements:
        if isinstance(element, tree.Bind):
            tokens = tokenize(str(element.expression.pieces[0]))
            if len(tokens) == 5 and tokens[1].kind == "number":  # ( 8 AS ?size )
                yield element.target, tokens[1].text


def _joined(body: tree.Select) -> list[str]:
    """The variables that two triple patterns must agree on, which those of different branches need not."""
    patterns = [element for element, _ in walk(body) if isinstance(element, tree.Pattern)]
    alternatives = [element for element, _ in walk(body) if isinstance(element, tree.Union)]
    apart = {
        name
        for union in alternatives
        for name in union.variables
        if sum(name in branch.variables for branch in union.branches) > 1
    }
    return sorted({pattern.object for pattern in patterns} - apart)
