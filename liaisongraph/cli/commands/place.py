"""The `place` command, which solves part positions from declared liaisons."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .. import options

if TYPE_CHECKING:
    from ...project.project import Project

app = typer.Typer()


@app.command()
def place(
    folder: options.Folder,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write the placed assembly as STEP.")
    ] = None,
    ground: Annotated[
        list[str] | None,
        typer.Option("--ground", metavar="PART", help="Leave a part where it is. May be repeated."),
    ] = None,
    keep: Annotated[bool, typer.Option("--keep-joints", help="Keep the model’s own joints as well.")] = False,
    as_json: options.AsJson = False,
) -> None:
    """Solve where the parts go, from the liaisons that the intent file declares.

    The exit status is 1 if declarations conflict. No file is written then.
    """
    from ...assembly.part_index import PartIndex
    from ...pipeline.studies import run_study
    from ...project.project import Project
    from ...studies.motion.drives import parts_named
    from ...studies.placement import study
    from ..console import progress, show, show_json

    project = Project(folder)
    project.require_geometry()
    index = PartIndex(project.graph)
    held = [part for name in ground or () for part in parts_named(index, name, "--ground", name)]
    with progress() as step:
        project = run_study(project, study, step, ground=held, keep=keep)
        result = study.read(project.graph) or {}
        if output and result["feasible"]:
            step(f"Writing {output.name}")
            _write(project, result, output)
    if as_json:
        show_json(result)
    else:
        _show(result, {part["id"]: part["label"] for part in project.summary["parts"]}, keep)
        if result["feasible"]:
            show(f"Wrote {output}." if output else "Add -o FILE to write the placed assembly as STEP.")
    raise typer.Exit(0 if result["feasible"] else 1)


def _write(project: Project, result: dict[str, Any], output: Path) -> None:
    import numpy as np

    from liaisongraph_ingest.writing import write_assembly

    from ...support import ingest_options

    paths = {part["id"]: part["path"] for part in project.summary["parts"]}
    moves = {paths[part["id"]]: np.reshape(part["displacement"], (4, 4)) for part in result["parts"]}
    placements = {p.path: moves[p.path] @ p.placement for p in project.geometry.parts if p.path in moves}
    with ingest_options.ingest_refusals():
        write_assembly(
            project.require_source(),
            ingest_options.read_options(project.manifest.settings),
            output,
            placements,
        )


def _show(result: dict[str, Any], labels: dict[str, str], asked_to_keep: bool) -> None:
    from ...support.formatting import format_count, format_list
    from ..console import show, show_table

    def some(ids: list[str]) -> str:
        return format_list([labels[part] for part in ids])

    for line in result["unused"]:
        show(("Not used: ", "yellow"), f"{line}.")
    for conflict in result["conflicts"]:
        show(("Cannot all be met: ", "bold red"), f"{conflict['message']}.")
    if result["conflicts"]:
        return
    if result["keeps_joints"] and not asked_to_keep:
        show("Nothing that is declared places a part, so the model’s own joints are kept.")
    moved = [part["id"] for part in result["parts"] if part["moved"]]
    standing = [part["id"] for part in result["parts"] if part["ground"]]
    about = f" about {some(standing)}" if standing else ""
    show(
        (f"Placed {format_count(len(result['parts']), 'part')}{about}. ", "bold"),
        f"Moved: {some(moved) or 'none'}.",
    )
    if result["not_placed"]:
        show(f"Left where they were: {some(result['not_placed'])}.")
    free = [each for each in result["freedoms"] if each["dof"]]
    show(f"{format_count(result['mobility'], 'freedom is', 'freedoms are')} left{':' if free else '.'}")
    rows = [(*(labels[part] for part in each["parts"]), each["joint"], each["motion"]) for each in free]
    if rows:
        show_table(["first", "second", "joint", "motion"], sorted(rows, key=lambda row: row[:2]))
