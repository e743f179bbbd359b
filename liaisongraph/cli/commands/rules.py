"""`liaison rules`: the rule author's workbench."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from ...errors import rules as errors

app = typer.Typer()
rules = typer.Typer(help="List, check, test and start rules and shapes.", no_args_is_help=True)
app.add_typer(rules, name="rules")


@rules.command()
def test(
    paths: Annotated[
        list[Path] | None, typer.Argument(help="Rule folders or test files. Default: the shipped ones.")
    ] = None,
) -> None:
    """Run facts-in, facts-expected tests. Exit status 1 if one fails."""
    from ...inference.suite import run_suite

    suite = run_suite(paths or [])
    if not suite.outcomes:
        raise errors.NO_TESTS(path=", ".join(map(str, paths or ["the shipped rules"])))
    failed = [outcome for outcome in suite.outcomes if outcome.failures]
    for outcome in failed:
        typer.echo(f"FAILED {outcome.case.place}: {outcome.case.name}")
        for failure in outcome.failures:
            typer.echo(f"    {failure}")
    for gap in suite.gaps:
        typer.echo(f"untested: {gap}")
    typer.echo(f"{len(suite.outcomes) - len(failed)} passed, {len(failed)} failed")
    raise typer.Exit(1 if failed else 0)
