"""`liaison variation`: runs the tolerance stack-up study and prints it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

import typer

from .. import options

if TYPE_CHECKING:
    from ...project.project import Project

app = typer.Typer()


@app.command()
def variation(
    folder: options.Folder,
    intent: options.Intent = None,
    samples: Annotated[
        int, typer.Option("--samples", min=1, max=10_000_000, help="Assemblies in the Monte Carlo run.")
    ] = 10_000,
    seed: Annotated[
        int, typer.Option("--seed", min=0, max=2**32, help="The same seed gives the same samples.")
    ] = 0,
    no_play: Annotated[bool, typer.Option("--no-play", help="Keep fits centred in their clearance.")] = False,
    everything: Annotated[
        bool, typer.Option("--all", help="List every contributor, and what has no tolerance.")
    ] = False,
    faces: Annotated[
        str | None, typer.Option("--faces", metavar="PART", help="Only list a part’s faces, to name them by.")
    ] = None,
    as_json: options.AsJson = False,
) -> None:
    """Add up tolerances in the intent file's measurements: worst case, RSS, contributors and Monte Carlo.

    The exit status is 2 if the contacts do not determine a measurement. The others are still given.
    """
    from ...errors import variation as problems
    from ...pipeline import analysis
    from ...pipeline.studies import run_study
    from ...project.project import Project
    from ...studies.variation import study
    from ..console import progress, remark, show_json
    from ..output.variation import show_variation

    project = Project(folder)
    project.require_geometry()
    if faces is not None:
        _list_faces(project, faces, as_json)
        return
    with progress() as step:
        if intent:
            project = analysis.infer(project, intent, progress=step)
        project = run_study(project, study, step, samples=samples, seed=seed, with_play=not no_play)
    path = project.manifest.intent.path if project.manifest.intent else folder
    result = study.read(project.graph)
    if as_json:
        show_json(result)
    else:
        labels = {part["id"]: part["label"] for part in project.summary["parts"]}
        show_variation(result, labels | {None: "the surroundings"}, everything)
    errors = [
        problems.UNDETERMINED(place=f"{path}, line {row['line']}" if row["line"] else path, **row)
        for row in result["refused"]
    ]
    for error in errors[:-1]:
        remark(f"liaison: {error}")
    if errors:
        raise errors[-1]


def _list_faces(project: Project, name: str, as_json: bool) -> None:
    from ...assembly.constraint_network import ConstraintNetwork
    from ...assembly.part_index import PartIndex
    from ...studies.motion.drives import parts_named
    from ..console import show, show_json
    from ..output.variation import faces_of, show_faces

    parts = parts_named(PartIndex(project.graph), name, "--faces", name)
    network = ConstraintNetwork(project.graph, project.geometry)
    parts = [part for part in parts if part in network.shapes]
    if as_json:
        show_json([row for part in parts for row in faces_of(network, part)])
        return
    for part in parts:
        show((network.label(part), "bold"))
        show_faces(faces_of(network, part))
