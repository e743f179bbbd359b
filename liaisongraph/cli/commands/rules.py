"""`liaison rules`: the rule author's workbench."""

from __future__ import annotations

import shlex
from pathlib import Path
from typing import Annotated

import typer

from ...errors import rules as errors
from .. import options

app = typer.Typer()
rules = typer.Typer(help="List, check, test and start rules and shapes.", no_args_is_help=True)
app.add_typer(rules, name="rules")

Packs = Annotated[
    list[Path] | None,
    typer.Argument(
        metavar="[PACK]...", help="Rule packs. Without any, the shipped rules.", show_default=False
    ),
]
MorePacks = Annotated[list[Path] | None, typer.Option("--rules", metavar="DIR", help="The same as PACK.")]


@rules.command("list")
def list_rules(
    packs: Packs = None,
    more: MorePacks = None,
    project: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Add each rule's facts and time on this project.")
    ] = None,
) -> None:
    """List the rules in the order in which they run, and the shapes with their findings."""
    from ...authoring.rule_times import facts_and_seconds
    from ...graph.terms import SH
    from ...inference.knowledge import load_knowledge
    from ...inference.shapes import finding_kinds
    from ...project.project import Project
    from ..console import show_table

    opened = Project(project) if project else None
    knowledge = load_knowledge([*(opened.rule_packs if opened else ()), *(packs or ()), *(more or ())])
    rows = []
    for rule in dict.fromkeys([*knowledge.turns, *knowledge.rules]):
        effort = facts_and_seconds(opened.graph, knowledge, rule) if opened else ()
        stage = knowledge.turns[rule][0] if rule.active else "off"
        rows.append(
            [stage, rule.name, *(round(figure, 3) for figure in effort), rule.label, rule.source.name]
        )
    show_table(["stage", "rule", *(["facts", "seconds"] if opened else []), "label", "file"], rows)
    described = knowledge.described
    kinds = dict.fromkeys(
        (
            kind.code,
            "off" if described.one(kind.shape, SH.deactivated) is True else kind.severity,
            described.name(kind.shape),
            described.source[kind.shape].name,
        )
        for kind in finding_kinds(described)
    )
    print()
    show_table(["finding", "severity", "shape", "file"], sorted(kinds))


@rules.command()
def parameters(packs: Packs = None, more: MorePacks = None) -> None:
    """List the thresholds that a pack can set, with their values and reasons."""
    from ...graph.terms import LG
    from ...inference.knowledge import load_knowledge
    from ...inference.parameters import parameter
    from ..console import show_table

    described = load_knowledge([*(packs or ()), *(more or ())]).described
    found = (parameter(node, described) for node in described.members(LG.Parameter))
    show_table(["parameter", "value", "unit", "reason"], ([p.name, p.value, p.unit, p.reason] for p in found))


@rules.command()
def check(packs: Packs = None, more: MorePacks = None) -> None:
    """Name syntax errors, unknown terms, early negations and rules that would never settle.

    The exit status is 1 if there is an error.
    """
    from ...authoring.lint.checks import check as find_faults
    from ..console import counted, show

    faults = find_faults([*(packs or ()), *(more or ())])
    for fault in faults:
        show((fault.severity, "bold red" if fault.severity == "error" else "yellow"), " ", fault.message)
    failing = sum(fault.severity == "error" for fault in faults)
    totals = f"{counted(failing, 'error')}, {counted(len(faults) - failing, 'warning')}"
    show((totals if faults else "No faults.", "bold"))
    raise typer.Exit(1 if failing else 0)


@rules.command()
def test(
    packs: Packs = None,
    more: MorePacks = None,
    sparql_seconds: options.SparqlSeconds = None,
    sparql_mb: options.SparqlMegabytes = None,
) -> None:
    """Run the facts-in, facts-expected tests of packs, or of single test files.

    The exit status is 1 if a case fails.
    """
    from ...authoring.suite import run_suite
    from ..console import show

    paths = [*(packs or ()), *(more or ())]
    suite = run_suite(paths)
    if not suite.outcomes:
        raise errors.NO_TESTS(path=", ".join(map(str, paths)))
    failed = [outcome for outcome in suite.outcomes if outcome.failures]
    for outcome in failed:
        show(("failed", "bold red"), f" {outcome.case.place}: {outcome.case.name}")
        for failure in outcome.failures:
            show(f"    {failure}")
    for gap in suite.gaps:
        show(("untested", "yellow"), f" {gap}")
    show((f"{len(suite.outcomes) - len(failed)} passed, {len(failed)} failed", "bold"))
    raise typer.Exit(1 if failed else 0)


@rules.command()
def new(folder: Annotated[Path, typer.Argument(metavar="PACK", help="The folder to make.")]) -> None:
    """Start a pack with a term, a rule, a check, a query and their tests."""
    from ...authoring.new_pack import write_starter
    from ..console import show

    for path in write_starter(folder):
        show(f"Wrote {path}")
    name = shlex.quote(str(folder))
    show(f"Next: liaison rules test {name}, then liaison infer DIR --rules {name}")


@rules.command()
def reference(
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")],
    packs: Packs = None,
    more: MorePacks = None,
) -> None:
    """Write the terms, rules and findings as Markdown pages."""
    from ...authoring.reference import reference_pages
    from ...inference.knowledge import load_knowledge
    from ...support.textfile import write_whole
    from ..console import show

    for name, page in reference_pages(load_knowledge([*(packs or ()), *(more or ())])).items():
        write_whole(output / name, page)
        show(f"Wrote {output / name}")
