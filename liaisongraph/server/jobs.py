"""The jobs that requests ask for: queries, pages and reasoning. They run in worker processes."""

from __future__ import annotations

import importlib
import io
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from pyoxigraph import NamedNode, QueryTriples

from ..errors import queries
from ..errors import server as problems
from ..graph.sparql.guards import check_syntax, refuse_network
from ..graph.sparql.tokens import names_its_dataset, tokenize
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, PREFIXES
from ..querying.catalogue import named_queries, parse_query
from ..querying.formats import plain_rows, short_rows
from ..querying.runner import Answer, run
from ..report.page import render_page
from . import negotiation
from .sources import Source

STUDIES = ("motion", "variation", "constraints", "sequence")

_UPDATES = {"INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY", "WITH"}
_LARGEST_ANSWER = 256  # MB
_TABLE_ROWS = 2000
_PLACE = "query"
_NAMED_PARTS = (LG.involvesPart, LG.concerns, LG.member, LG.ofPart)


class Reply(NamedTuple):
    """The content of an HTTP response."""

    media_type: str
    body: bytes


@dataclass(frozen=True)
class Sparql:
    """A query of the SPARQL 1.1 Protocol."""

    product: str | None
    text: str
    accept: str
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()

    def reply(self, source: Source) -> Reply:
        """Run the query, and serialise its answer in an accepted format."""
        _refuse_update(self.text)
        refuse_network(self.text, _PLACE)
        check_syntax(self.text, _PLACE)
        try:
            store = source.graph(self.product).store
            result = store.query(self.text, prefixes=PREFIXES, **self._dataset())
            offered = negotiation.GRAPHS if isinstance(result, QueryTriples) else negotiation.TABLES
            media_type, chosen = negotiation.choose(self.accept, offered)
            result.serialize(output := _Bounded(), chosen)
        except (OSError, RuntimeError, SyntaxError, ValueError) as error:
            raise queries.FAILED(place=_PLACE, cause=error) from None
        return Reply(media_type, output.getvalue())

    def _dataset(self) -> dict[str, Any]:
        """Return the dataset options: the request's graphs, else the query's FROM, else the union."""
        if self.default_graphs or self.named_graphs:
            return {
                "default_graph": list(map(NamedNode, self.default_graphs)),
                "named_graphs": list(map(NamedNode, self.named_graphs)),
            }
        return {"use_default_graph_as_union": not names_its_dataset(self.text)}


@dataclass(frozen=True)
class Table:
    """A query of the page's panel: it may have parameters, and its rows say which parts they are about."""

    product: str
    text: str
    parameters: Mapping[str, str]

    def reply(self, source: Source) -> Reply:
        """Run the query, and return its first rows as JSON."""
        _refuse_update(self.text)
        graph = source.graph(self.product)
        whole = run(parse_query(_PLACE, self.text), self.parameters, graph, kept=False, guarded=False)
        first = Answer(whole.columns, rows := list(islice(whole.rows, _TABLE_ROWS)))
        cells = list(plain_rows(Answer(first.columns, short_rows(first, graph.base))))
        words = {quad.object.value for quad in graph.store.quads_for_pattern(None, LG.key, None, None)}  # type: ignore[union-attr]
        table = {
            "columns": first.columns,
            "total": len(rows) + sum(1 for _ in whole.rows),
            "warnings": list(whole.warnings),
            "rows": [
                {"cells": c, "ids": _part_ids(graph, r)} for c, r in zip(cells, first.rows, strict=True)
            ],
            "kinds": [
                _holds_kinds(name, column, words) for name, *column in zip(first.columns, *cells, strict=True)
            ],
        }
        return Reply("application/json", json.dumps(table).encode())


@dataclass(frozen=True)
class Page:
    """A request for one product's page."""

    product: str
    editing: dict[str, Any] | None = None  # the file and the steps to undo, where the server edits

    def reply(self, source: Source) -> Reply:
        """Render the page, with the project's named queries."""
        project = source.project(self.product)
        catalogue = [asdict(query) | {"file": None} for query in named_queries(project.rule_packs).values()]
        return Reply("text/html", render_page(project, catalogue, self.editing).encode())


@dataclass(frozen=True)
class Infer:
    """A request to reason again over a project, with an intent file."""

    product: str
    intent: Path

    def reply(self, source: Source) -> Reply:
        """Rewrite the project."""
        from ..pipeline.analysis import infer

        infer(source.project(self.product), self.intent)
        return Reply("text/plain", b"")


@dataclass(frozen=True)
class Study:
    """A request to run one of `STUDIES` with its default options."""

    product: str
    name: str

    def reply(self, source: Source) -> Reply:
        """Record the study in the project."""
        from ..pipeline.studies import run_study

        project = source.project(self.product)
        if (
            run_study(project, importlib.import_module(f"..studies.{self.name}.study", __package__))
            is project
        ):
            raise problems.EMPTY_STUDY(name=self.name)
        return Reply("text/plain", b"")


Query = Sparql | Table
Job = Query | Page | Infer | Study


class _Bounded(io.BytesIO):
    def write(self, chunk: Any, /) -> int:
        if self.tell() > _LARGEST_ANSWER * 2**20:
            raise problems.TOO_LARGE(limit=_LARGEST_ANSWER)
        return super().write(chunk)


def _refuse_update(text: str) -> None:
    """Raise a clear error for a SPARQL update, which the store would report as a syntax error."""
    if any(token.key in _UPDATES for token in tokenize(text)):
        raise problems.READ_ONLY()


def _part_ids(graph: KnowledgeGraph, row: list[Any]) -> list[str]:
    """The parts that a row's nodes are, or are about."""
    nodes = [value for value in row if isinstance(value, NamedNode) and value.value.startswith(graph.base)]
    related = [part for node in nodes for by in _NAMED_PARTS for part in graph.values(node, by)]
    related += [
        part for node in nodes for by in (LG.rigidGroup, LG.within) for part in graph.subjects(by, node)
    ]
    found = (graph.value(node, LG.id) for node in (*nodes, *related) if isinstance(node, NamedNode))
    return list(dict.fromkeys(filter(None, found)))


def _holds_kinds(name: str, column: list[Any], words: set[str]) -> bool:
    """Whether a column is of words such as "screw" or "gear", which may also be what a part is called."""
    return name not in ("part", "name", "first", "second") and all(cell in words for cell in column if cell)
