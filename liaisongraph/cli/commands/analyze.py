"""`liaison analyze` and `liaison infer`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .. import options
from ..fast_exit import skip_deallocation

if TYPE_CHECKING:
    from ...project.project import Project

app = typer.Typer()
_ABOUT_INPUTS = ("empty-intent", "hidden-body")  # notes that the user would not look for


@app.command()
def analyze(
    model: Annotated[
        Path, typer.Argument(metavar="MODEL", help="A STEP or .brep file, or an intent file on its own.")
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="The project folder to write.")
    ],
    intent: options.Intent = None,
    rules: options.Rules = None,
    sparql_seconds: options.SparqlSeconds = None,
    sparql_mb: options.SparqlMegabytes = None,
    ignore_names: options.IgnoreNames = False,
    no_presumed_fasteners: options.NoPresumedFasteners = False,
    tolerance: options.Tolerance = None,
    base_iri: Annotated[
        str | None, typer.Option("--base-iri", metavar="IRI", help="What the assembly's IRIs start with.")
    ] = None,
    encoding: options.Encoding = None,
    allow_outside: options.AllowOutside = False,
    unit: options.Unit = None,
    include_hidden: options.IncludeHidden = False,
    time_limit: options.TimeLimit = None,
    no_cache: options.NoCache = False,
) -> None:
    """Turn an assembly into a validated knowledge graph."""
    from ...pipeline import analysis
    from ...support.settings import Settings
    from ..console import progress
    from ..output.overview import show_overview

    settings = Settings(
        ignore_names=ignore_names,
        presume_fasteners=not no_presumed_fasteners,
        base_iri=base_iri,
        tolerances=options.tolerances(tolerance),
        encoding=encoding,
        allow_outside=allow_outside,
        time_limit=time_limit,
        unit=unit,
        include_hidden=include_hidden,
    )
    with progress() as step:
        project = analysis.analyze(model, output, intent, rules or (), settings, step)
    _remark_on_inputs(project)
    show_overview(project)
    skip_deallocation(project)


@app.command()
def infer(
    folder: options.Folder,
    intent: options.Intent = None,
    rules: options.Rules = None,
    sparql_seconds: options.SparqlSeconds = None,
    sparql_mb: options.SparqlMegabytes = None,
    no_rules: Annotated[bool, typer.Option("--no-rules", help="Drop the project's rule packs.")] = False,
    names: Annotated[
        bool | None, typer.Option("--use-names/--ignore-names", help="Whether names count as evidence.")
    ] = None,
    presumed: Annotated[
        bool | None,
        typer.Option("--presumed-fasteners/--no-presumed-fasteners", help="Whether empty holes imply one."),
    ] = None,
) -> None:
    """Run changed rules or intent without reading the CAD again.

    What is not given stays as the project has it.
    """
    from dataclasses import replace

    from ...pipeline import analysis
    from ...project.project import Project
    from ..console import progress, remark
    from ..output.overview import show_overview

    earlier = Project(folder)
    settings, stated = earlier.manifest.settings, earlier.manifest.intent
    if names is not None:
        settings = replace(settings, ignore_names=not names)
    if presumed is not None:
        settings = replace(settings, presume_fasteners=presumed)
    with progress() as step:
        project = analysis.infer(earlier, intent, rules or ([] if no_rules else None), settings, step)
    if intent is None and stated and Path(stated.path).is_file() and not stated.is_unchanged():
        remark(f"{stated.path} has changed, and the project's copy was used. Pass it with --intent.")
    if earlier.manifest.rule_packs and not rules and not no_rules:
        remark("The project's copies of its rule packs were used. Pass changed packs with --rules.")
    if dropped := [name for name in earlier.manifest.studies if name not in project.manifest.studies]:
        remark(f"Out of date and dropped: {', '.join(dropped)}. Run those commands again.")
    if project.manifest.studies:
        remark(f"Not affected, and kept: {', '.join(project.manifest.studies)}.")
    if missing := project.manifest.missing_measurements:
        remark(
            f"An earlier release measured this model. A new analyze would also measure {'; '.join(missing)}."
        )
    _remark_on_inputs(project)
    show_overview(project)
    skip_deallocation(project, earlier)


def _remark_on_inputs(project: Project) -> None:
    from ..console import remark

    for finding in project.summary["findings"]:
        if finding["code"] in _ABOUT_INPUTS:
            remark(finding["message"])
