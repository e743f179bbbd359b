"""Fills in a query's parameters, each as a literal, so that a value is never read as SPARQL."""

from __future__ import annotations

import difflib
import math
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from pyoxigraph import Literal, NamedNode

from ..errors import queries as problems
from ..graph.sparql.numbers import NUMERIC, by_value
from ..graph.sparql.parser import Unreadable, parse
from ..graph.sparql.tokens import Token, tokenize
from ..graph.store import KnowledgeGraph
from ..graph.terms import PREFIXES, RDFS
from ..inference.number_types import numeric_patterns
from .catalogue import Parameter, Query

_PART_NAMES = "SELECT DISTINCT ?name { ?part a lg:Part ; lg:id|rdfs:label|lg:name|lg:path ?name }"
_ARITHMETIC = {"<", ">", "+", "-", "*", "/", "LIMIT", "OFFSET"}


def bind(query: Query, given: Mapping[str, object], graph: KnowledgeGraph) -> str:
    """Return the query's text with a literal for each `$parameter`. A number matches by value."""
    used = {token.text[1:] for token in _slots(query.text)}
    declared = {parameter.name: parameter for parameter in query.parameters}
    for name in sorted(given.keys() - declared.keys()):
        if name not in used:
            known = ", ".join(sorted(declared or used)) or "none"
            raise problems.UNKNOWN_PARAMETER(query=query.name, name=name, known=known)
        declared[name] = Parameter(name, _kind(name, given[name], query.text, graph), None, "")
    terms = {f"?{n}": _literal(query, p, given.get(n, p.default), graph) for n, p in declared.items()}
    text = by_value(query.text, [f"${name[1:]}" for name, term in terms.items() if term[0] != '"'])
    for token in reversed(_slots(text)):
        if token.text in terms:
            text = f"{text[: token.start]} {terms[token.text]} {text[token.end :]}"
    return text


def stored_datatype(graph: KnowledgeGraph, predicate: NamedNode) -> Any:
    """Return the range of a property, or else the datatype of its numbers if they all have one."""
    if (stated := graph.value(predicate, RDFS.range)) is not None:
        return stated
    values = (quad.object for quad in graph.store.quads_for_pattern(None, predicate, None, None))
    first = getattr(next(values, None), "datatype", None)
    return first if first in NUMERIC and all(getattr(v, "datatype", None) == first for v in values) else None


def nearest(word: str, known: Iterable[str]) -> str:
    """Return a remark in brackets that names the closest known word, or nothing."""
    close = difflib.get_close_matches(word, list(known), n=1)
    return f" (nearest: {close[0]!r})" if close else ""


def _slots(text: str) -> list[Token]:
    return [token for token in tokenize(text) if token.kind == "variable" and text[token.start] == "$"]


def _kind(name: str, value: object, text: str, graph: KnowledgeGraph) -> str:
    """A command line gives only text. It is a number where it reads as one and the query treats it as one."""
    if isinstance(value, int | float):
        return "number"
    if not math.isfinite(_number(value)):
        return "text"
    try:
        patterns = numeric_patterns(parse(text), PREFIXES, partial(stored_datatype, graph))
        numbers = {pattern.object for pattern, _ in patterns}
    except Unreadable:
        numbers = set()
    words = [t.key or t.text for t in tokenize(text) if t.key not in ("=", "!", "(", ")", ",", "IN", "NOT")]
    beside = {w for at, word in enumerate(words) if word == f"?{name}" for w in words[at - 1 : at + 2]}
    return "number" if beside & (numbers | _ARITHMETIC) else "text"


def _number(value: Any) -> float:
    try:
        return float(value)
    except (ValueError, TypeError, OverflowError):
        return math.nan


def _literal(query: Query, parameter: Parameter, value: Any, graph: KnowledgeGraph) -> str:
    if value is None:
        raise problems.MISSING_PARAMETER(query=query.name, name=parameter.name, meaning=parameter.meaning)
    if parameter.kind != "number":
        return str(Literal(_part_name(query, str(value), graph) if parameter.kind == "part" else str(value)))
    if not math.isfinite(number := _number(value)):
        raise problems.NOT_A_NUMBER(query=query.name, name=parameter.name, value=value)
    if number.is_integer() and abs(number) < 2**63:  # the store's integers have 64 bits
        return str(int(number))
    return repr(number) if "e" in repr(number) else f"{number!r}e0"


def _part_name(query: Query, wanted: str, graph: KnowledgeGraph) -> str:
    """The spelling in the graph, so that letter case does not matter and a typo is not an empty answer."""
    names = {str(row["name"]) for row in graph.select(_PART_NAMES)}
    if wanted in names:
        return wanted
    for name in sorted(names):
        if name.casefold() == wanted.strip().casefold():
            return name
    raise problems.NO_SUCH_PART(query=query.name, value=wanted, nearest=nearest(wanted, sorted(names)))
