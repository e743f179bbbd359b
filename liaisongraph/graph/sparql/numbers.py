"""Makes numbers match by value. To a SPARQL triple pattern, `8`, `8.0` and `8e0` are three different terms.

>>> by_value("ASK { ?screw lg:nominalDiameter 8 }")
'ASK { ?screw lg:nominalDiameter ?_number1  FILTER (?_number1 = 8) }'
"""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator
from decimal import Decimal
from typing import Any

from pyoxigraph import Literal, NamedNode, Triple

from ..terms import XSD, to_python
from .tokens import Token, tokenize

HELPER = "_number"  # starts the name of each variable that stands for a number
NUMERIC = (XSD.integer, XSD.decimal, XSD.double, XSD.float)


def by_value(sparql: str, parameters: Collection[str] | None = None) -> str:
    """Return a valid query with each number in a triple pattern replaced by a variable and a FILTER.

    Given `parameters`, such as `$size`, those variables are replaced instead.
    """
    edits, count = [], 0
    for token, closing in _in_patterns(tokenize(sparql)):
        written = sparql[token.start : token.end]
        if token.kind == "number" if parameters is None else written in parameters:
            while (name := f"{HELPER}{(count := count + 1)}") in sparql:
                pass
            test = f" FILTER (?{name} = {written}) "
            space = " " * (not sparql[token.start - 1].isspace())
            edits += [(token.start, token.end, f"{space}?{name}"), (closing.start, closing.start, test)]
    for start, end, text in sorted(edits, reverse=True):
        sparql = sparql[:start] + text + sparql[end:]
    return sparql


def datatype_of(number: str) -> NamedNode:
    """Return the datatype of a number as SPARQL and Turtle write it."""
    return XSD.double if "e" in number.lower() else XSD.decimal if "." in number else XSD.integer


def retyped(term: Any, datatype: Any) -> Any:
    """Return a number in another numeric datatype, if that can hold it. Any other term comes back as it is.

    >>> print(retyped(Literal(8), XSD.double))
    "8"^^<http://www.w3.org/2001/XMLSchema#double>
    """
    if not isinstance(term, Literal) or term.datatype not in NUMERIC or datatype not in NUMERIC:
        return term
    value = to_python(term)
    if term.datatype == datatype or isinstance(value, str) or not math.isfinite(float(term.value)):
        return term
    if datatype == XSD.integer:
        return Literal(int(value)) if value == int(value) else term
    return Literal(f"{Decimal(repr(value)).normalize():f}", datatype=datatype)


def typed(triple: Triple, range_of: Callable[[NamedNode], Any]) -> Triple:
    """Return a triple whose number has the datatype that `range_of` gives for its property."""
    value = triple.object
    if not isinstance(value, Literal):
        return triple
    return Triple(triple.subject, triple.predicate, retyped(value, range_of(triple.predicate)))


def _in_patterns(tokens: list[Token]) -> Iterator[tuple[Token, Token]]:
    """Yield each term of a triple pattern, with the brace that closes its group."""
    brackets: list[list[Token] | None] = []  # the terms so far, for a bracket that holds patterns
    holds_data = False
    for before, token in zip([tokens[0], *tokens], tokens, strict=False) if tokens else ():
        if token.key in ("VALUES", "CONSTRUCT"):
            holds_data = True
        elif token.key in ("(", "{"):
            brackets.append([] if token.key == "{" and not holds_data else None)
            holds_data &= token.key == "("
        elif token.key in (")", "}") and brackets:
            yield from ((term, token) for term in brackets.pop() or ())
        elif brackets and brackets[-1] is not None and before.key not in ("LIMIT", "OFFSET", "VALUES"):
            brackets[-1].append(token)
