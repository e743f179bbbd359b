"""`liaison reason`: checks OWL consistency."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from .. import options

app = typer.Typer()


@app.command()
def reason(
    folder: Annotated[
        Path | None,
        typer.Argument(metavar="[DIR]", help="A project folder. Without one, the ontology alone."),
    ] = None,
    packs: options.Rules = None,
    sparql_seconds: options.SparqlSeconds = None,
    sparql_mb: options.SparqlMegabytes = None,
) -> None:
    """Check OWL 2 consistency with HermiT. Needs Java and the owl extra.

    The exit status is 1 if there is a contradiction, or a class that can have no member.
    """
    from ...graph.store import ONTOLOGY_GRAPH, KnowledgeGraph
    from ...inference.knowledge import load_knowledge
    from ...inference.owl import check_consistency
    from ...project.project import Project
    from ..console import counted, progress, show

    graph = Project(folder).graph if folder else KnowledgeGraph("urn:liaisongraph:ontology/")
    if packs or not folder:
        graph.add(load_knowledge(packs or ()).ontology, ONTOLOGY_GRAPH)
    with progress() as step:
        step(f"Reasoning over {counted(len(graph.store), 'triple')}")
        result = check_consistency(graph)
    show(("Consistent." if result.consistent else "Inconsistent.", "bold"))
    for clash in result.clashes:
        show(f"    {clash}")
    for name in result.unsatisfiable:
        show(f"    The class “{name}” can have no member.")
    raise typer.Exit(0 if result.consistent and not result.unsatisfiable else 1)
