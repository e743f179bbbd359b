"""`liaison constraints`: runs the exact-constraint study and prints it."""

from __future__ import annotations

from typing import Annotated

import typer

from .. import options

app = typer.Typer()


@app.command()
def constraints(
    folder: options.Folder,
    parts: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[PART]...",
            help="Show all six directions of each contact of one part, or among several.",
            show_default=False,
        ),
    ] = None,
    intent: options.Intent = None,
    everything: Annotated[bool, typer.Option("--all", help="List like cases one by one.")] = False,
    draft: Annotated[
        bool, typer.Option("--draft", help="Print the intent section that accepts the proposed releases.")
    ] = False,
    as_json: options.AsJson = False,
) -> None:
    """Find redundant constraints and free motions, and the fewest releases for exact constraint."""
    from ...assembly.part_index import PartIndex
    from ...pipeline import analysis
    from ...pipeline.studies import run_study
    from ...project.project import Project
    from ...studies.constraints import study
    from ...studies.motion.drives import parts_named
    from ..console import progress, show_json
    from ..output import constraints as releases

    project = Project(folder)
    with progress() as step:
        if intent:
            project = analysis.infer(project, intent, progress=step)
        index = PartIndex(project.graph)
        chosen = {index.by_node[p].id for name in parts or () for p in parts_named(index, name, "PART", name)}
        project = run_study(project, study, step)
    result = study.read(project.graph)
    if parts:
        test = all if len(parts) > 1 else any
        for key in ("contacts", "free"):
            result[key] = [row for row in result[key] if test(part in chosen for part in row["parts"])]
    report = releases.Report(result, project.summary["parts"])
    if as_json:
        show_json(result)
    elif draft:
        report.show_draft()
    elif parts:
        report.show_directions()
    else:
        report.show_overview(everything)
