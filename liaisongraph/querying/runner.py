"""Finds the query that a user means, fills in its parameters, and runs it."""

from __future__ import annotations

import difflib
import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pyoxigraph import Literal, QueryBoolean, QueryTriples

from ..errors import queries as problems
from ..graph.sparql.guards import check_syntax, refuse_network
from ..graph.sparql.tokens import tokenize
from ..graph.store import KnowledgeGraph
from ..graph.terms import to_python
from .catalogue import Parameter, Query, parse_query, read_query

_PART_NAMES = "SELECT DISTINCT ?name { ?part a lg:Part ; lg:id|rdfs:label|lg:name|lg:path ?name }"


@dataclass(frozen=True)
class Answer:
    """Rows of Python values and nodes. ASK gives one column, `answer`; CONSTRUCT gives three."""

    columns: list[str]
    rows: list[list[Any]]


def find_query(wanted: str | Path, named: Mapping[str, Query]) -> Query:
    """Return the query that a name, a path or SPARQL text stands for."""
    if isinstance(wanted, Path):
        return read_query(wanted)
    name = wanted.strip().lower().replace("_", "-")
    if found := named.get(name) or named.get(wanted.lower()):
        return found
    if "{" in wanted or re.match(r"\s*(select|describe|prefix|load|clear|drop)\s", wanted, re.IGNORECASE):
        return parse_query("query", wanted)
    if name.endswith((".rq", ".sparql")) or Path(wanted[:255]).is_file():
        return read_query(Path(wanted))
    raise problems.UNKNOWN(name=wanted, nearest=_nearest(name, named))


def bind(query: Query, given: Mapping[str, object], graph: KnowledgeGraph) -> str:
    """The query's text with a literal for each `$parameter`, so that a value is never read as SPARQL."""
    slots = [token for token in tokenize(query.text) if query.text[token.start] == "$"]
    used = {token.text[1:] for token in slots}
    declared = {parameter.name: parameter for parameter in query.parameters}
    for name in sorted(given.keys() - declared.keys()):
        if name not in used:
            known = ", ".join(sorted(declared or used)) or "none"
            raise problems.UNKNOWN_PARAMETER(query=query.name, name=name, known=known)
        declared[name] = Parameter(
            name, "number" if isinstance(given[name], int | float) else "text", None, ""
        )
    terms = {name: _literal(query, p, given.get(name, p.default), graph) for name, p in declared.items()}
    text = query.text
    for token in reversed(slots):
        if token.text[1:] in terms:
            text = f"{text[: token.start]}{terms[token.text[1:]]}{text[token.end :]}"
    return text


def run(query: Query, given: Mapping[str, object], graph: KnowledgeGraph) -> Answer:
    """Check a user's query, fill in its parameters and run it."""
    text, place = bind(query, given, graph), str(query.file or query.name)
    refuse_network(text, place)
    check_syntax(text, place)
    try:
        return _answer(graph.query(text))
    except (OSError, RuntimeError, SyntaxError, ValueError) as error:
        raise problems.FAILED(place=place, cause=error) from None


def _answer(result: Any) -> Answer:
    if isinstance(result, QueryBoolean):
        return Answer(["answer"], [[bool(result)]])
    if isinstance(result, QueryTriples):
        triples = sorted(set(result), key=str)
        return Answer(
            ["subject", "predicate", "object"], [list(map(to_python, triple)) for triple in triples]
        )
    columns = [variable.value for variable in result.variables]
    return Answer(columns, [list(map(to_python, row)) for row in result])


def _literal(query: Query, parameter: Parameter, value: Any, graph: KnowledgeGraph) -> Literal:
    if value is None:
        raise problems.MISSING_PARAMETER(query=query.name, name=parameter.name, meaning=parameter.meaning)
    if parameter.kind == "number":
        try:
            number = float(value)
        except ValueError:
            number = math.nan
        if not math.isfinite(number):
            raise problems.NOT_A_NUMBER(query=query.name, name=parameter.name, value=value)
        return Literal(int(number) if number.is_integer() else number)
    return Literal(_part_name(query, str(value), graph) if parameter.kind == "part" else str(value))


def _part_name(query: Query, wanted: str, graph: KnowledgeGraph) -> str:
    """The spelling in the graph, so that letter case does not matter and a typo is not an empty answer."""
    names = {str(row["name"]) for row in graph.select(_PART_NAMES)}
    if wanted in names:
        return wanted
    for name in sorted(names):
        if name.casefold() == wanted.strip().casefold():
            return name
    raise problems.NO_SUCH_PART(query=query.name, value=wanted, nearest=_nearest(wanted, sorted(names)))


def _nearest(word: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(word, list(known), n=1)
    return f" (nearest: {close[0]!r})" if close else ""
