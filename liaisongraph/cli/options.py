"""Arguments and options that several commands share."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from ..errors.project import BAD_ASSIGNMENT


def _switch_cache_off(context: typer.Context, wanted: bool) -> bool:
    """Set the environment variable, which child processes see too, until the command ends."""
    if wanted:
        from liaisongraph_ingest.cache.store import switched_off

        context.with_resource(switched_off())
    return wanted


def _set_limit(context: typer.Context, option: typer.CallbackParam, value: float | None) -> float | None:
    """Set the environment variable that is named like the option, until the command ends."""
    if value is not None:
        variable = f"LIAISON_{option.name}".upper()
        before, os.environ[variable] = os.environ.get(variable), repr(value)
        context.call_on_close(
            lambda: os.environ.pop(variable) if before is None else os.environ.update({variable: before})
        )
    return value


Folder = Annotated[Path, typer.Argument(metavar="DIR", help="A project folder, as analyze writes it.")]
Intent = Annotated[
    Path | None, typer.Option("--intent", metavar="FILE", help="Design intent, as YAML, JSON or Turtle.")
]
Rules = Annotated[
    list[Path] | None, typer.Option("--rules", metavar="DIR", help="A rule pack to add. May be repeated.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
IgnoreNames = Annotated[
    bool, typer.Option("--ignore-names", help="Classify parts from shape and context alone.")
]
NoPresumedFasteners = Annotated[
    bool, typer.Option("--no-presumed-fasteners", help="Do not take empty facing holes to hold a fastener.")
]
Tolerance = Annotated[
    list[str] | None,
    typer.Option(
        "--tolerance", metavar="NAME=VALUE", help="Set gap (mm), clearance (mm) or angle (degrees)."
    ),
]
Encoding = Annotated[
    str | None, typer.Option("--encoding", metavar="NAME", help="The encoding of raw names, such as cp1251.")
]
AllowOutside = Annotated[
    bool, typer.Option("--allow-outside", help="Follow references that leave the model's folder.")
]
Unit = Annotated[
    str | None,
    typer.Option("--unit", metavar="UNIT", help="Override the file's length unit: mm, cm, m, um, in or ft."),
]
IncludeHidden = Annotated[
    bool, typer.Option("--include-hidden", help="Keep the bodies that the file marks as hidden.")
]
TimeLimit = Annotated[
    float | None,
    typer.Option("--time-limit", metavar="SECONDS", min=0.001, help="How long the CAD kernel may take."),
]
SparqlSeconds = Annotated[
    float | None,
    typer.Option(
        metavar="SECONDS",
        min=0.001,
        callback=_set_limit,
        help="How long a query, or one rule or shape of a pack, may run.  [default: 60]",
    ),
]
SparqlMegabytes = Annotated[
    float | None,
    typer.Option(
        metavar="MB", min=1, callback=_set_limit, help="How much memory it may take.  [default: 2048]"
    ),
]
NoCache = Annotated[
    bool,
    typer.Option(
        "--no-cache", callback=_switch_cache_off, help="Measure everything anew, and store nothing."
    ),
]


def assignments(option: str, texts: Iterable[str] | None) -> dict[str, str]:
    """Parse the NAME=VALUE texts of a repeated option."""
    pairs = {}
    for text in texts or ():
        name, equals, value = text.partition("=")
        if not equals:
            raise BAD_ASSIGNMENT(option=option, text=text, form="NAME=VALUE")
        pairs[name.strip()] = value
    return pairs


def tolerances(texts: Iterable[str] | None) -> dict[str, float]:
    """Parse the values of `--tolerance`."""
    numbers = {}
    for name, value in assignments("--tolerance", texts).items():
        try:
            numbers[name.lower()] = float(value)
        except ValueError:
            raise BAD_ASSIGNMENT(option="--tolerance", text=f"{name}={value}", form="NAME=NUMBER") from None
    return numbers
