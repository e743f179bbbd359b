"""`liaison check`."""

from __future__ import annotations

from enum import StrEnum
from typing import Annotated

import typer

from .. import options

app = typer.Typer()


class Threshold(StrEnum):
    error = "error"
    warning = "warning"


@app.command()
def check(
    folder: options.Folder,
    fail_on: Annotated[
        Threshold, typer.Option("--fail-on", case_sensitive=False, help="The least severity that fails.")
    ] = Threshold.error,
) -> None:
    """Print the findings, and what to do about each.

    The exit status is 1 if a finding that is not waived reaches the threshold.
    """
    from ...project.project import Project
    from ..overview import show_findings

    summary = Project(folder).summary
    findings = summary["findings"]
    show_findings(findings, {part["id"]: part["label"] for part in summary["parts"]})
    failing = {"error", fail_on.value}
    if any(finding["waived"] is None and finding["severity"] in failing for finding in findings):
        raise typer.Exit(1)
