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
            help="A part, two parts, or a finding's code and any of its parts.",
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
    full: Annotated[
        bool, typer.Option("--full", help="Show the whole derivation of a finding or a liaison's joint.")
    ] = False,
    depth: Annotated[
        int | None,
        typer.Option(min=0, max=100, metavar="N", help="Show this many levels of it. With --full, 12."),
    ] = None,
    as_json: options.AsJson = False,
) -> None:
    """Show why a finding, link, joint, category or other fact holds.

    A finding or a pair of parts gets a few lines; --full goes down to what was measured and declared.
    With nothing named, the findings are explained.
    """
    from ...explain.dispatch import answer
    from ...explain.explainer import DEPTH
    from ...inference.knowledge import load_knowledge
    from ...project.project import Project
    from ..console import printable, show_json

    project = Project(folder)
    knowledge = load_knowledge(project.rule_packs)
    most, brief = None if as_json else _MOST_TREES, not (full or as_json or depth is not None)
    levels = DEPTH if depth is None else depth
    reasons, more = answer(project.graph, knowledge, what or [], fact, rule, levels, most, brief)
    if as_json:
        show_json([asdict(reason) for reason in reasons])
        return
    trees = ["\n".join(reason.lines()) for reason in reasons] or [
        "No findings. Name a part, or two, to explain."
    ]
    trees += [f"… and {more} more. Name their parts, or use --json for all."] if more else []
    if brief and reasons and fact is None and rule is None:
        trees.append("Add --full for the whole derivation.")
    print(printable("\n\n".join(trees)))
