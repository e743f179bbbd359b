"""Finds the query that a user means, and runs it as it is written."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any

from pyoxigraph import QueryBoolean, QueryTriples

from ..errors import queries as problems
from ..graph.sparql.guards import check_syntax, refuse_network
from ..graph.sparql.limits import limited
from ..graph.sparql.numbers import HELPER
from ..graph.sparql.parser import Unreadable, parse
from ..graph.store import KnowledgeGraph
from ..graph.terms import PREFIXES, to_python
from ..inference.number_types import mismatched_numbers
from .binding import bind, nearest, stored_datatype
from .catalogue import Query, parse_query, read_query
from .lint import query_warnings


@dataclass(frozen=True)
class Answer:
    """Rows of Python values and nodes. ASK gives one column, `answer`; CONSTRUCT gives three."""

    columns: list[str]
    rows: Iterable[list[Any]]  # a list, unless they were asked for as a stream
    warnings: Sequence[str] = ()  # why the rows may not be what the author meant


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
    raise problems.UNKNOWN(name=wanted, nearest=nearest(name, named))


def run(
    query: Query, given: Mapping[str, object], graph: KnowledgeGraph, kept: bool = True, guarded: bool = True
) -> Answer:
    """Check a user's query, fill in its parameters and run it.

    Unless they are to be `kept`, the rows come as an iterator. A caller with limits of its own on time
    and memory needs it not `guarded`.
    """
    answer = rows_of(query, given, graph, kept, guarded)
    return replace(answer, warnings=warnings_of(query, given, graph))


def rows_of(
    query: Query, given: Mapping[str, object], graph: KnowledgeGraph, kept: bool = True, guarded: bool = True
) -> Answer:
    """Do what `run` does, without looking for warnings."""
    text, place = bind(query, given, graph), str(query.file or query.name)
    refuse_network(text, place)
    check_syntax(text, place)
    work = partial(_columns_and_rows, graph, text, place, HELPER not in query.text)
    items = limited(work, place, kept=kept) if guarded else work()
    columns, first = next(items), list(islice(items, 1))  # so that nothing is shown of a query that fails
    rows = chain(first, items)
    return Answer(columns, list(rows) if kept else rows)


def warnings_of(query: Query, given: Mapping[str, object], graph: KnowledgeGraph) -> list[str]:
    """Return a sentence for each term or number of a valid query that cannot match."""
    found = query_warnings(query, graph)
    with suppress(Unreadable):
        found += mismatched_numbers(
            parse(bind(query, given, graph)), PREFIXES, partial(stored_datatype, graph)
        )
    return list(dict.fromkeys(found))


def _columns_and_rows(graph: KnowledgeGraph, text: str, place: str, hide_helpers: bool) -> Iterator[Any]:
    try:
        result = graph.query_as_written(text)
        if isinstance(result, QueryBoolean):
            yield from (["answer"], [bool(result)])
        elif isinstance(result, QueryTriples):
            yield ["subject", "predicate", "object"]
            yield from (list(map(to_python, triple)) for triple in sorted(set(result), key=str))
        else:
            shown = [v for v in result.variables if not (hide_helpers and v.value.startswith(HELPER))]
            yield [variable.value for variable in shown]
            yield from ([to_python(row[variable]) for variable in shown] for row in result)
    except (OSError, RuntimeError, SyntaxError, ValueError) as error:
        raise problems.FAILED(place=place, cause=error) from None
