"""The `merge` command, which joins suppliers' lean models into one project."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...errors import exports as problems
from .. import options

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Floats

app = typer.Typer()


@app.command()
def merge(
    models: Annotated[list[str], typer.Argument(metavar="[NAME=]FILE...", help="Lean models.")],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="The project folder to write.")
    ],
    intent: options.Intent = None,
    place: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=X,Y,Z[,RX,RY,RZ]", help="Turn a model about x, y and z, then move it."),
    ] = None,
    rules: options.Rules = None,
    sparql_seconds: options.SparqlSeconds = None,
    sparql_mb: options.SparqlMegabytes = None,
    no_presumed_fasteners: options.NoPresumedFasteners = False,
    base_iri: Annotated[
        str | None, typer.Option("--base-iri", metavar="IRI", help="What the assembly's IRIs start with.")
    ] = None,
) -> None:
    """Join suppliers' lean models into one project, and run the rules and checks over the whole.

    The intent file gives the joints between them. A model's name starts the paths of its parts.
    """
    from ...export.lean.merge import Supply
    from ...pipeline import analysis
    from ...support.settings import Settings
    from ..console import progress
    from ..output.overview import show_overview

    named, places = [_named(text) for text in models], options.assignments("--place", place)
    for name in places.keys() - dict(named).keys():
        raise problems.UNKNOWN_MODEL(name=name, known=", ".join(dict(named)))
    supplies = [Supply(name, path, _placement(name, places.get(name, "0,0,0"))) for name, path in named]
    settings = Settings(presume_fasteners=not no_presumed_fasteners, base_iri=base_iri)
    with progress() as step:
        project = analysis.merge(supplies, output, intent, rules or (), settings, step)
    show_overview(project)


def _named(text: str) -> tuple[str, Path]:
    name, equals, file = text.partition("=")
    if equals and name and not Path(text).exists():
        return name, Path(file)
    return Path(text).name.removesuffix(".trig").removesuffix(".lean"), Path(text)


def _placement(name: str, text: str) -> Floats:
    import numpy as np
    from scipy.spatial.transform import Rotation

    try:
        numbers = np.array(text.split(","), float)
    except ValueError:
        numbers = np.zeros(0)
    if len(numbers) not in (3, 6) or not np.isfinite(numbers).all():
        raise problems.BAD_PLACE(text=f"{name}={text}")
    placement = np.eye(4)
    placement[:3, 3] = numbers[:3]
    if len(numbers) == 6:
        placement[:3, :3] = Rotation.from_euler("xyz", numbers[3:], degrees=True).as_matrix()
    return placement
