"""`liaison travel`."""

from __future__ import annotations

from typing import Annotated

import typer

from .. import options

app = typer.Typer()


@app.command()
def travel(
    folder: options.Folder,
    search_limit: Annotated[
        float,
        typer.Option("--search-limit", metavar="SECONDS", min=0, help="Processor time to start joints in."),
    ] = 120.0,
    geometric: Annotated[
        bool,
        typer.Option(
            "--geometric", help="Move every joint that the geometry permits, not the working joints."
        ),
    ] = False,
    as_json: options.AsJson = False,
) -> None:
    """Move each joint both ways until something hits, and say what does.

    The result is kept in the project, where check, query and the report see it.
    """
    from ...assembly.mechanism import NO_MECHANISM, Mechanism
    from ...pipeline.studies import run_study
    from ...project.project import Project
    from ...studies.motion import travel as study
    from ..console import progress, remark, show_json
    from ..output.travel import show_travel

    project = Project(folder)
    if not geometric and not Mechanism.is_stated(project.graph):
        remark(f"{NO_MECHANISM}.")
    with progress() as report:
        project = run_study(project, study, report, limit=search_limit, geometric=geometric)
    result = study.read(project.graph) or {}
    if as_json:
        show_json(result)
    else:
        show_travel(result, {part["id"]: part["label"] for part in project.summary["parts"]})
