"""`liaison motion`."""

from __future__ import annotations

from typing import Annotated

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
    as_json: options.AsJson = False,
    frames: Annotated[bool, typer.Option("--frames", help="With --json, add every part’s poses.")] = False,
) -> None:
    """Drive a joint, and show what it moves: ratios, directions, limits and collisions.

    With no --drive, the likeliest input is driven.
    """
    from ...pipeline import analysis
    from ...project.project import Project
    from ...studies.motion import study
    from ...studies.motion.collisions import collision_facts
    from ...studies.motion.results import FORMAT, motion_of
    from ...studies.motion.sweep import sweep
    from ...studies.sequence.results import collisions_of
    from ..console import progress, show_json
    from ..output import motion as movements
    from ..output.travel import show_collisions

    project = Project(folder)
    with progress() as step:
        step("Finding bodies and joints")
        mechanism, drives = study.prepare(project, drive or (), ground or ())
        choices, result = movements.choices(mechanism), None
        if drives and not only_list:
            step("Stepping through the motion")
            run = sweep(mechanism, drives, steps)
            facts = study.facts_of(run)
            step("Looking for collisions")
            facts.extend(collision_facts(run, study.study_node(mechanism), drives[0].span is not None))
            project = analysis.record_study(project, study.NAME, facts, step)
            result = (motion_of(project.graph, frames) or {}) | {"collisions": collisions_of(project.graph)}
    if as_json:
        show_json((result or {"format": FORMAT, "outcome": None}) | {"drivable": choices})
        return
    if result:
        movements.show_motion(result, project.summary, mechanism.is_grounded)
    if result and result["outcome"] == "mechanism" and mechanism.geometry.parts:
        labels = {part["id"]: part["label"] for part in project.summary["parts"]}
        show_collisions(result["collisions"], result["joints"][0]["unit"], labels)
    if not result or not drive:
        movements.show_choices(choices, everything=only_list)
