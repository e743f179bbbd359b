"""`liaison place`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .. import options

if TYPE_CHECKING:
    from ...project.project import Project
    from ...studies.placement.study import Placement

app = typer.Typer()

_MOST_NAMED = 6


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
    from ...pipeline import analysis
    from ...project.project import Project
    from ...studies.motion.drives import parts_named
    from ...studies.placement import results, study
    from ..console import progress, show, show_json

    project = Project(folder)
    geometry, index = project.require_geometry(), PartIndex(project.graph)
    held = [part for name in ground or () for part in parts_named(index, name, "--ground", name)]
    with progress() as step:
        step("Placing the parts")
        placement = study.place(project.graph, geometry, held, keep)
        if output and not placement.conflicts:
            step(f"Writing {output.name}")
            _write(project, placement, output)
        project = analysis.record_study(
            project, results.NAME, results.facts_of(project.graph, placement), step
        )
    result = results.placement_of(project.graph)
    assert result is not None
    if as_json:
        show_json(result)
    else:
        _show(result, {part["id"]: part["label"] for part in project.summary["parts"]}, keep)
        if result["feasible"]:
            show(f"Wrote {output}." if output else "Add -o FILE to write the placed assembly as STEP.")
    raise typer.Exit(0 if result["feasible"] else 1)


def _write(project: Project, placement: Placement, output: Path) -> None:
    from liaisongraph_ingest.writing import write_assembly

    from ...graph.terms import LG
    from ...support import ingest_options

    moves = {project.graph.value(part, LG.path): pose for part, pose in placement.displacements.items()}
    placements = {p.path: moves[p.path] @ p.placement for p in project.geometry.parts if p.path in moves}
    with ingest_options.ingest_refusals():
        write_assembly(
            project.require_source(),
            ingest_options.read_options(project.manifest.settings),
            output,
            placements,
        )


def _show(result: dict[str, Any], labels: dict[str, str], asked_to_keep: bool) -> None:
    from ...mechanics.words import listed
    from ..console import counted, show, show_table

    def some(ids: list[str]) -> str:
        more = [f"{len(ids) - _MOST_NAMED} more"] * (len(ids) > _MOST_NAMED)
        return listed([labels[part] for part in ids[:_MOST_NAMED]] + more)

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
        (f"Placed {counted(len(result['parts']), 'part')}{about}. ", "bold"),
        f"Moved: {some(moved) or 'none'}.",
    )
    if result["not_placed"]:
        show(f"Left where they were: {some(result['not_placed'])}.")
    free = [each for each in result["freedoms"] if each["dof"]]
    show(f"{counted(result['mobility'], 'freedom is', 'freedoms are')} left{':' if free else '.'}")
    rows = [(*(labels[part] for part in each["parts"]), each["joint"], each["motion"]) for each in free]
    if rows:
        show_table(["first", "second", "joint", "motion"], sorted(rows, key=lambda row: row[:2]))
