"""`liaison intent`: start an intent file, and get its schema."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from .. import options

app = typer.Typer()
intent = typer.Typer(help="Draft an intent file, or print its JSON Schema.", no_args_is_help=True)
app.add_typer(intent, name="intent")


@intent.command()
def init(
    folder: options.Folder,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Where to write it, if not to standard output."),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace a file that exists.")] = False,
    everything: Annotated[
        bool, typer.Option("--all", help="State every part, liaison and finding, for design checks.")
    ] = False,
) -> None:
    """Write an editable intent file that lists what an analysis assumed."""
    import shlex

    from ...assembly.links import read_mechanism
    from ...errors.intent import WOULD_REPLACE
    from ...intent.assumptions import draft_assumptions
    from ...intent.draft import draft
    from ...project.project import Project
    from ...support.textfile import write_whole
    from ..console import remark

    output = None if str(output) == "-" else output
    if output and output.is_file() and not force:
        raise WOULD_REPLACE(path=output)
    project = Project(folder)
    mechanism = None if everything else read_mechanism(project.graph)
    text = draft_assumptions(mechanism) if mechanism else draft(project.graph)
    if project.intent_file:
        remark(f"The draft does not carry over all that {project.intent_file} states.")
    if output is None:
        print(text, end="")
        return
    write_whole(output, text)
    command = shlex.join(["liaison", "infer", str(folder), "--intent", str(output)])
    remark(f"Wrote {output}. Edit it, then: {command}")


@intent.command()
def schema() -> None:
    """Print the JSON Schema of an intent file."""
    from ...intent.schema import json_schema
    from ..console import show_json

    show_json(json_schema())
