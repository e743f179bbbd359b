"""Named queries: `.rq` files whose opening comment says what they answer and which parameters they take.

>>> query = parse_query("heavy", '''# Parts above a volume.
... # param least (number, default 100): the smallest volume in mm³
... SELECT ?part { ?part lg:volume ?volume FILTER (?volume >= $least) }''')
>>> query.parameters[0]
Parameter(name='least', kind='number', default='100', meaning='the smallest volume in mm³')
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from ..support.resources import SHIPPED
from ..support.textfile import read_text

_PARAMETER = re.compile(
    r"param\s+(?P<name>\w+)\s*"
    r"(?:\(\s*(?P<kind>text|number|part)\s*(?:,\s*default\b\s*(?P<default>[^)]*?)\s*)?\))?"
    r"\s*:\s*(?P<meaning>.*)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Parameter:
    """A parameter of a named query."""

    name: str
    kind: str  # text, number, or part: a name, label, id or path that must exist
    default: str | None
    meaning: str


@dataclass(frozen=True)
class Query:
    """A query's text, with what its opening comment declares."""

    name: str
    text: str
    summary: str = ""
    parameters: tuple[Parameter, ...] = ()
    file: Path | None = None
    spans_library: bool = False  # it is asked of a whole library at once, and of no single project


def parse_query(name: str, text: str, file: Path | None = None) -> Query:
    """Read the summary, parameters and scope from a query's opening comment."""
    opening = takewhile(lambda line: line.startswith("#"), map(str.strip, text.strip().splitlines()))
    prose, parameters, spans_library = [], [], False
    for line in (line.lstrip("#").strip() for line in opening):
        if match := _PARAMETER.fullmatch(line):
            kind = (match["kind"] or "text").lower()
            parameters.append(Parameter(match["name"], kind, match["default"], match["meaning"]))
        elif line.lower().replace(" ", "") == "scope:library":
            spans_library = True
        elif line:
            prose.append(line)
    return Query(name, text, " ".join(prose), tuple(parameters), file, spans_library)


def read_query(file: Path) -> Query:
    """Read a query from a file, whose stem becomes its name."""
    return parse_query(file.stem, read_text(file), file)


def named_queries(packs: Iterable[Path] = (), library: bool = False) -> dict[str, Query]:
    """The shipped queries and those of rule packs; a later one replaces an earlier one of its name."""
    files = [file for folder in (SHIPPED / "queries", *packs) for file in sorted(folder.rglob("*"))]
    found = {file.stem.lower(): file for file in files if file.suffix.lower() == ".rq"}
    queries = {name: read_query(found[name]) for name in sorted(found)}
    return {name: query for name, query in queries.items() if library or not query.spans_library}
