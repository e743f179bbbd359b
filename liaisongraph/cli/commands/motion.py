"""`liaison motion`."""

from __future__ import annotations

from typing import Annotated, Any

import typer

from .. import options

app = typer.Typer()

_DRIVE = "PART or PART,BASE, then perhaps a range: =90, =-30..60, =2rev, =5mm. May be repeated."


@app.command()
def motion(
    folder: options.Folder,
    drive: Annotated[list[str] | None, typer.Option("--drive", metavar="JOINT", help=_DRIVE)] = None,
    ground: Annotated[
        list[str] | None, typer.Option("--ground", metavar="PART", help="Hold a part still. May be repeated.")
    ] = None,
    steps: Annotated[int, typer.Option("--steps", min=1, max=10_000, help="Steps through the range.")] = 72,
    only_list: Annotated[bool, typer.Option("--list", help="List the joints that can be driven.")] = False,
    geometric: Annotated[
        bool,
        typer.Option(
            "--geometric", help="Move every joint that the geometry permits, not the working joints."
        ),
    ] = False,
    as_json: options.AsJson = False,
    frames: Annotated[bool, typer.Option("--frames", help="With --json, add every part’s poses.")] = False,
) -> None:
    """Drive a joint, and show what it moves: ratios, directions, limits and collisions.

    With no --drive, the likeliest input is driven.
    """
    from ...assembly.mechanism import NO_MECHANISM, Mechanism
    from ...pipeline.studies import run_study
    from ...project.project import Project
    from ...studies.motion import study
    from ...studies.motion.drives import drivable
    from ...studies.motion.results import FORMAT
    from ..console import progress, remark, show_json
    from ..output.motion import show_choices, show_motion
    from ..output.travel import show_collisions

    project, result = Project(folder), None
    if not geometric and not Mechanism.is_stated(project.graph):
        remark(f"{NO_MECHANISM}.")
    chosen: dict[str, Any] = {"drives": drive or (), "ground": ground or (), "geometric": geometric}
    with progress() as step:
        if (
            not only_list
            and (recorded := run_study(project, study, step, steps=steps, **chosen)) is not project
        ):
            project, result = recorded, study.read(recorded.graph, frames)
        choices = result["drivable"] if result else drivable(study.prepare(project, **chosen)[0])
    if as_json:
        show_json(result or {"format": FORMAT, "outcome": None, "drivable": choices})
        return
    if result:
        show_motion(result, project.summary)
    if result and result["outcome"] == "mechanism" and project.manifest.sources:
        labels = {part["id"]: part["label"] for part in project.summary["parts"]}
        show_collisions(result["collisions"], result["joints"][0]["unit"], labels)
    if not result or not drive:
        show_choices(choices, everything=only_list)
