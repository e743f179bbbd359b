"""`liaison check` and `liaison diff`."""

from __future__ import annotations

import json
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from .. import options

app = typer.Typer()


class Threshold(StrEnum):
    """The lowest severity that fails a check."""

    error = "error"
    warning = "warning"


class Format(StrEnum):
    """The output formats of `liaison check`."""

    text = "text"
    json = "json"
    junit = "junit"


@app.command()
def check(
    folder: options.Folder,
    fail_on: Annotated[
        Threshold,
        typer.Option("--fail-on", case_sensitive=False, help="The lowest severity that fails the check."),
    ] = Threshold.error,
    output_format: Annotated[
        Format | None,
        typer.Option("--format", case_sensitive=False, help="Default: text, or by -o's suffix."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Write JSON or JUnit XML here, and print the text."
        ),
    ] = None,
    baseline: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE|DIR", help="An earlier check's JSON, or a project. Only new findings fail."
        ),
    ] = None,
) -> None:
    """Print the findings, and what to do about each.

    The exit status is 1 if a finding that is neither waived nor in the baseline reaches the threshold.
    """
    from ...project.project import Project
    from ...revisions.verdict import check_verdict

    project = Project(folder)
    verdict = check_verdict(project.summary, fail_on.value, baseline)
    if output is not None:
        from ...export.files import require_not_an_input
        from ...support.textfile import write_whole

        if output_format is Format.text:
            raise typer.BadParameter("it takes JSON or JUnit XML; redirect the text instead", param_hint="-o")
        require_not_an_input(project, [output])
        by_suffix = Format.junit if output.suffix.lower() == ".xml" else Format.json
        write_whole(output, _serialized(verdict, output_format or by_suffix))
    if output is None and output_format in (Format.json, Format.junit):
        print(_serialized(verdict, output_format), end="")
    else:
        _show_verdict(verdict)
    if not verdict["passed"]:
        raise typer.Exit(1)


@app.command()
def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="The earlier revision's project folder.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The later revision's project folder.")],
    as_json: options.AsJson = False,
    exit_code: Annotated[bool, typer.Option("--exit-code", help="Exit with 1 if anything differs.")] = False,
    geometric: Annotated[
        bool,
        typer.Option("--geometric", help="Compare the liaisons' joints and the mobility, not the mechanism."),
    ] = False,
) -> None:
    """List the parts, liaisons, links, joints and findings that appeared, went or changed."""
    from dataclasses import asdict
    from itertools import groupby

    from ...project.project import Project
    from ...revisions.changes import compare, grouped_lines
    from ...support.formatting import format_count
    from ..console import printable, show, show_json

    projects = Project(old), Project(new)
    if not geometric and (lacking := [each for each in projects if not each.summary.get("mechanism")]):
        geometric = True
        older = lacking[0].folder
        note = f"{older} has no mechanism, so geometric joints are compared. `liaison infer` adds it."
        typer.echo(printable(note), err=True)
    changes, matching = compare(*projects, geometric)
    if as_json:
        show_json({"format": 1, "changes": [asdict(each) for each in changes], "same_parts": matching.pairs})
    else:
        marks = {"added": ("+", "green"), "removed": ("-", "red"), "changed": ("~", "yellow")}
        for topic, found in groupby(changes, key=lambda each: each.topic):
            show((topic if topic == "assembly" else f"{topic}s", "bold"))
            for change, subject, message in grouped_lines(list(found)):
                show("  ", marks[change], f" {subject}", f": {message}" if message else "")
        show((format_count(len(changes), "change") if changes else "No changes.", "bold"))
    if changes and exit_code:
        raise typer.Exit(1)


def _serialized(verdict: dict[str, Any], output_format: Format) -> str:
    if output_format is Format.json:
        return json.dumps(verdict, indent=1, ensure_ascii=False) + "\n"
    from ...export.junit import to_junit

    return to_junit(verdict).decode()


def _show_verdict(verdict: dict[str, Any]) -> None:
    from ...support.formatting import format_count
    from ..console import show
    from ..output.overview import show_findings

    new = [finding for finding in verdict["findings"] if finding["new"]]
    new = [
        row | {"message": f"{row['message']} It has grown: {', '.join(row['grown'])}."}
        if row["grown"]
        else row
        for row in new
    ]
    known = len(verdict["findings"]) - len(new)
    if new or not known:
        show_findings(new, {part["id"]: part["label"] for part in verdict["parts"]})
    if known:
        show(f"{'Not shown:' if new else 'Nothing new:'} {format_count(known, 'finding')} of the baseline.")
