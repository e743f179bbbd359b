"""The `sequence` command, which finds or verifies an assembly order."""

from __future__ import annotations

from typing import Annotated

import typer

from .. import options

app = typer.Typer()


@app.command()
def sequence(
    folder: options.Folder,
    verify: Annotated[
        str | None,
        typer.Option("--verify", metavar="ORDER", help="Check your own order: a file, or names with commas."),
    ] = None,
    search_limit: Annotated[
        float,
        typer.Option(
            "--search-limit",
            metavar="SECONDS",
            min=0,
            help="Processor time for seeking sub-assemblies and paths with a turn.",
        ),
    ] = 60.0,
    as_json: options.AsJson = False,
) -> None:
    """Find an order in which the parts can be put together, or say what blocks it.

    The result is kept in the project, where check, query and the report see it.
    """
    from ...pipeline.studies import run_study
    from ...project.project import Project
    from ...studies.sequence import study
    from ..console import progress, show_json
    from ..output.sequence import show_sequence

    with progress() as report:
        project = run_study(Project(folder), study, report, order=verify, limit=search_limit)
    result = study.read(project.graph) or {}
    if as_json:
        show_json(result)
    else:
        show_sequence(result, {part["id"]: part["label"] for part in project.summary["parts"]})
