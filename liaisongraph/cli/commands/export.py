"""`liaison export` and `liaison push`."""

from __future__ import annotations

import sys
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ...export.formats import FORMATS, format_named_by, require_option
from .. import options

app = typer.Typer()

FormatName = StrEnum("FormatName", list(FORMATS))  # type: ignore[misc]


class Alignment(StrEnum):
    """The other ontologies whose terms an RDF export can add."""

    iof = "iof"
    bfo = "bfo"
    oslc = "oslc"


class Collisions(StrEnum):
    """The collision shapes of a simulator export."""

    pieces = "pieces"
    hulls = "hulls"
    none = "none"


NoInferred = Annotated[
    bool, typer.Option("--no-inferred", help="RDF: only what was measured or declared, and the ontology.")
]
Align = Annotated[
    list[Alignment] | None,
    typer.Option("--align", case_sensitive=False, help="RDF: add another ontology's terms. May be repeated."),
]
BaseIri = Annotated[
    str | None, typer.Option("--base-iri", metavar="IRI", help="RDF: what the assembly's IRIs start with.")
]


@app.command()
def export(
    folder: options.Folder,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="PATH", help="The file to write, or - to print it.")
    ],
    format_name: Annotated[
        FormatName | None,
        typer.Option(
            "--format",
            metavar="NAME",
            case_sensitive=False,
            help=f"{', '.join(FORMATS)}. Default: by suffix.",
        ),
    ] = None,
    no_inferred: NoInferred = False,
    align: Align = None,
    base_iri: BaseIri = None,
    density: Annotated[
        float | None,
        typer.Option(
            metavar="KG/M3", min=0.001, max=1e6, help="BOM, URDF, MJCF: where the material has none."
        ),
    ] = None,
    ground: Annotated[
        list[str] | None, typer.Option(metavar="PART", help="URDF, MJCF: hold a part still. May be repeated.")
    ] = None,
    keep: Annotated[
        list[str] | None,
        typer.Option(
            metavar="JOINT",
            help="URDF, MJCF: lock all joints but PART, PART,BASE or a kind like revolute. May be repeated.",
        ),
    ] = None,
    geometric: Annotated[
        bool, typer.Option("--geometric", help="AP242, URDF, MJCF: every joint that the geometry permits.")
    ] = False,
    collisions: Annotated[
        Collisions | None, typer.Option(case_sensitive=False, help="URDF, MJCF: the collision shapes.")
    ] = None,
    copy_products: Annotated[
        bool,
        typer.Option("--copy-products", help="Contacts: give each use of a product face names of its own."),
    ] = False,
) -> None:
    """Write the project for a PLM system, a simulator, a spreadsheet or a customer.

    What the format cannot carry is listed on standard error.
    """
    from ...errors.exports import NEEDS_FILE
    from ...export.files import require_not_an_input, write
    from ...export.records import Request
    from ...graph.names import slug
    from ...project.project import Project
    from ..console import counted, progress, remark

    project = Project(folder)
    name = str(format_name or format_named_by(output))
    given: dict[str, object] = {
        "--no-inferred": no_inferred,
        "--align": align,
        "--base-iri": base_iri,
        "--density": density,
    }
    given |= {"--ground": ground, "--keep": keep, "--copy-products": copy_products}
    given |= {"--geometric": geometric, "--collisions": collisions}
    for option in filter(given.get, given):
        require_option(name, option)
    chosen, printing = FORMATS[name], str(output) == "-"
    if printing and chosen.several_files:
        raise NEEDS_FILE(format=name)
    if chosen.main_file:
        output /= chosen.main_file
    elif output.is_dir():
        output /= slug(project.manifest.name, "model") + chosen.suffixes[0]
    with progress() as step:
        step(f"Exporting {name}")
        settings = (not no_inferred, tuple(align or ()), base_iri, density)
        request = Request(project, output, *settings, tuple(ground or ()), tuple(keep or ()))
        made = chosen.load()(
            replace(request, geometric=geometric, collisions=collisions, copy_products=copy_products)
        )
    if printing:
        sys.stdout.buffer.write(made.content)
    else:
        require_not_an_input(project, [output, *(output.parent / each for each in made.companions)])
        write(made, output)
        beside = {Path(each).parts[0] for each in made.companions if not chosen.main_file}
        count = f" ({counted(len(made.companions), 'file')})" if len(made.companions) > 1 else ""
        remark(f"Wrote {' and '.join(map(str, [output, *(output.parent / each for each in beside)]))}{count}")
    for omission in made.omissions:
        remark(f"  {omission}")


@app.command()
def push(
    folder: options.Folder,
    url: Annotated[str, typer.Argument(metavar="URL", help="A SPARQL Graph Store Protocol endpoint.")],
    name: Annotated[
        str | None,
        typer.Option("--as", metavar="NAME", help="Replace what was last pushed under this name."),
    ] = None,
    no_inferred: NoInferred = False,
    align: Align = None,
    base_iri: BaseIri = None,
) -> None:
    """Load the project into a graph store, in place of its earlier graphs.

    LIAISON_PUSH_AUTHORIZATION, if set, is sent as the Authorization header.
    """
    from ...export import push as pushing
    from ...export.records import Request
    from ...project.project import Project
    from ..console import counted, progress, show

    request = Request(Project(folder), folder, not no_inferred, tuple(align or ()), base_iri)
    with progress() as step:
        done = pushing.push(request, url, name, step)
    removed = f", and removed {counted(done.removed, 'earlier graph')}" if done.removed else ""
    show(
        f"Pushed {counted(done.triples, 'triple')} in {counted(done.graphs, 'graph')} to {done.url}{removed}."
    )
