"""`liaison query`: runs a named query or SPARQL text."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .. import options
from ..fast_exit import skip_deallocation

if TYPE_CHECKING:
    from ...querying.catalogue import Query

app = typer.Typer()


class Format(StrEnum):
    """The output formats of a query's result."""

    table = "table"
    csv = "csv"
    json = "json"


@app.command()
def query(
    folder: Annotated[Path | None, typer.Argument(metavar="DIR", help="A project or library folder.")] = None,
    wanted: Annotated[
        str | None, typer.Argument(metavar="NAME|FILE.rq|TEXT", help="A named query, a file or SPARQL text.")
    ] = None,
    parameter: Annotated[
        list[str] | None, typer.Option("--param", "-p", metavar="NAME=VALUE", help="A parameter's value.")
    ] = None,
    output_format: Annotated[Format, typer.Option("--format", case_sensitive=False)] = Format.table,
    list_queries: Annotated[bool, typer.Option("--list", help="List the named queries.")] = False,
    per_product: Annotated[
        bool, typer.Option("--per-product", help="In a library, ask your own query of each product in turn.")
    ] = False,
    sparql_seconds: options.SparqlSeconds = None,
    sparql_mb: options.SparqlMegabytes = None,
) -> None:
    """Ask a named query, or your own SPARQL."""
    from ...library.folder import is_library
    from ...library.library import Library
    from ...project.manifest import DEFAULT_BASE
    from ...project.project import Project
    from ...querying.catalogue import named_queries
    from ...querying.runner import find_query, run
    from ..output.answers import show_answer

    given = options.assignments("--param", parameter)
    if folder is not None and is_library(folder):
        library = Library(folder)
        if list_queries or wanted is None:
            _show_catalogue(library.named_queries)
            return
        answer = library.answer(find_query(wanted, library.named_queries), given, per_product, kept=False)
        show_answer(answer, output_format.value, DEFAULT_BASE)
        return
    project = None if folder is None else Project(folder)
    named = named_queries(project.rule_packs if project else (), library=project is None)
    if list_queries or project is None or wanted is None:
        _show_catalogue(named)
        return
    answer = run(find_query(wanted, named), given, project.graph, kept=False)
    show_answer(answer, output_format.value, project.manifest.base)
    skip_deallocation(project)


def _show_catalogue(named: dict[str, Query]) -> None:
    from ..console import show

    width = max(map(len, named)) + 2
    for name, found in named.items():
        show((name.ljust(width), "bold"), found.summary)
        for parameter in found.parameters:
            default = "" if parameter.default is None else f" (default: {parameter.default or 'any'})"
            show(" " * width, (f"-p {parameter.name}=…  {parameter.meaning}{default}", "dim"))
