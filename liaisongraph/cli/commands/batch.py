"""`liaison batch`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from .. import options

app = typer.Typer()


@app.command()
def batch(
    tree: Annotated[Path, typer.Argument(metavar="FOLDER", help="A folder tree of models.")],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="The library folder to write or update.")
    ],
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="A Dask scheduler, in place of this machine.")
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option("--jobs", "-j", min=1, max=1024, metavar="N", help="Models at once on this machine."),
    ] = None,
    time_limit: Annotated[
        float, typer.Option(min=0.001, metavar="SECONDS", help="How long one model may take.")
    ] = 1800,
    force: Annotated[bool, typer.Option("--force", help="Analyse unchanged models too.")] = False,
    prune: Annotated[bool, typer.Option("--prune", help="Delete the results of removed models.")] = False,
    rules: options.Rules = None,
    sparql_seconds: options.SparqlSeconds = None,
    sparql_mb: options.SparqlMegabytes = None,
    ignore_names: options.IgnoreNames = False,
    no_presumed_fasteners: options.NoPresumedFasteners = False,
    tolerance: options.Tolerance = None,
    base_iri: Annotated[
        str | None, typer.Option("--base-iri", metavar="IRI", help="What every product's IRIs start with.")
    ] = None,
    encoding: options.Encoding = None,
    allow_outside: options.AllowOutside = False,
    unit: options.Unit = None,
    include_hidden: options.IncludeHidden = False,
    no_cache: options.NoCache = False,
    as_json: options.AsJson = False,
) -> None:
    """Analyse a folder tree of models into a library.

    Run it again to take up changes, or to resume. The exit status is 2 if any model failed.
    """
    from dataclasses import asdict

    from ...library.batch import Options, run_batch
    from ...support.settings import Settings
    from ..console import show_json
    from ..output.batch import show_report, watching

    settings = Settings(
        ignore_names=ignore_names,
        presume_fasteners=not no_presumed_fasteners,
        base_iri=base_iri,
        tolerances=options.tolerances(tolerance),
        encoding=encoding,
        allow_outside=allow_outside,
        unit=unit,
        include_hidden=include_hidden,
    )
    wanted = Options(settings, tuple(rules or ()), scheduler, jobs, time_limit, force, prune)
    with watching() as watcher:
        report = run_batch(tree, output, wanted, watcher)
    if as_json:
        show_json(asdict(report))
    else:
        show_report(report, output, prune)
    if report.failed:
        raise typer.Exit(2)
