"""`liaison demo`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer()

_MODEL, _INTENT = "gearbox.step", "gearbox.yaml"


@app.command()
def demo(
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="The project folder to write.")
    ] = Path("liaison-demo"),
) -> None:
    """Analyse the gearbox that comes with the package, drive it, and find its assembly order."""
    from ... import pipeline
    from ...motion import study
    from ...planning import sequence
    from ...project.project import REPORT
    from ...resources import SHIPPED
    from ..console import progress, show
    from ..overview import show_overview

    examples = SHIPPED / "examples"
    with progress() as step:
        project = pipeline.analyze(examples / _MODEL, output, examples / _INTENT, progress=step)
        step("Driving the mechanism")
        project = study.record(project)
        project = sequence.record(project, progress=step)
    show_overview(project)
    show(f"Open {output / REPORT} in a browser to see it move")
    show(f"The model and its intent file are in {examples}")
