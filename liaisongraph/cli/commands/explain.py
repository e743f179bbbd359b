"""`liaison explain`."""

from __future__ import annotations

from dataclasses import asdict
from typing import Annotated

import typer

from .. import options

app = typer.Typer()
_MOST_TREES = 5


@app.command()
def explain(
    folder: options.Folder,
    what: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[WHAT]...",
            help="A part, the two parts of a liaison, or a finding's code and any of its parts.",
            show_default=False,
        ),
    ] = None,
    fact: Annotated[
        str | None,
        typer.Option(metavar='"SUBJECT PROPERTY [VALUE]"', help="One fact, such as 'bolt category'."),
    ] = None,
    rule: Annotated[
        str | None, typer.Option(metavar="NAME", help="Show why this rule or check did or did not fire.")
    ] = None,
    depth: Annotated[
        int, typer.Option(min=0, max=100, metavar="N", help="How many levels of the derivation to show.")
    ] = 12,
    as_json: options.AsJson = False,
) -> None:
    """Show why a finding, joint, category or other fact holds, down to what was measured and declared.

    With nothing named, the findings are explained.
    """
    from ...explain.dispatch import answer
    from ...inference.knowledge import load_knowledge
    from ...project.project import Project
    from ..console import printable, show_json

    project = Project(folder)
    knowledge = load_knowledge(project.rule_packs)
    reasons, more = answer(
        project.graph, knowledge, what or [], fact, rule, depth, None if as_json else _MOST_TREES
    )
    if as_json:
        show_json([asdict(reason) for reason in reasons])
        return
    trees = ["\n".join(reason.lines()) for reason in reasons] or [
        "No findings. Name a part, or two, to explain."
    ]
    trees += [f"… and {more} more. Name their parts, or use --json for all."] if more else []
    print(printable("\n\n".join(trees)))
