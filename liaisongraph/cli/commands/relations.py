"""`liaison relations`: prints the assembly relation model."""

from __future__ import annotations

from enum import StrEnum
from typing import Annotated

import typer

from .. import options

app = typer.Typer()


class View(StrEnum):
    """The notations in which the relation model can be written."""

    symbolic = "symbolic"
    mathematical = "mathematical"


@app.command()
def relations(
    folder: options.Folder,
    parts: Annotated[
        list[str] | None,
        typer.Argument(metavar="[PART]...", help="One part, or the parts to stay among.", show_default=False),
    ] = None,
    view: Annotated[View, typer.Option(case_sensitive=False, help="How to write the model.")] = View.symbolic,
) -> None:
    """Print the relation model: mating features, bonds and joint features, liaison by liaison."""
    from ...assembly.part_index import PartIndex
    from ...project.project import Project
    from ...report.relation_model import RelationModel
    from ...support.source_text import errors_in_file
    from ..console import printable, remark

    graph = Project(folder).graph
    model = RelationModel(graph)
    liaisons = model.liaisons
    if parts:
        index, test = PartIndex(graph), all if len(parts) > 1 else any
        with errors_in_file(folder):
            chosen = {found.node for name in parts for found in index.parts(name)}
        liaisons = [each for each in liaisons if test(end in chosen for end in model.columns.ends(each))]
    if not liaisons:
        remark("No liaison there has a contact, a spatial relationship or a joining.")
        return
    lines = model.legend(liaisons)
    write = model.symbolic if view is View.symbolic else model.mathematical
    for liaison in liaisons:
        lines += ["", model.title(liaison), *(f"  {line}" for line in write(liaison))]
    print(printable("\n".join(lines)))
