"""`liaison demo`: analyses the example gearbox."""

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
    from ...pipeline import analysis
    from ...pipeline.studies import run_study
    from ...project.project import REPORT
    from ...studies.motion import study
    from ...studies.sequence import study as sequence
    from ...support.resources import SHIPPED
    from ..console import progress, show
    from ..output.overview import show_overview

    examples = SHIPPED / "examples"
    with progress() as step:
        project = analysis.analyze(examples / _MODEL, output, examples / _INTENT, progress=step)
        project = run_study(project, study, step)
        project = run_study(project, sequence, step)
    show_overview(project)
    show(f"Open {output / REPORT} in a browser to see it move")
    show(f"The model and its intent file are in {examples}")
