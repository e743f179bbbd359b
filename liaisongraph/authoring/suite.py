"""Run all the rule tests below some paths, and name the rules and findings that they leave untried."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..errors import rules as errors
from ..inference.knowledge import Knowledge, load_knowledge
from ..inference.shapes import codes, finding_shapes
from ..inference.sources import Source, stage_of
from ..support.resources import SHIPPED
from .case_runner import Outcome, run_case
from .cases import case_files, read_cases

_SHIPPED_ROOTS = (SHIPPED / "rules", SHIPPED / "ontology")


@dataclass(frozen=True)
class Suite:
    """The outcomes of some rule tests, and what they leave untested."""

    outcomes: list[Outcome]
    gaps: list[str]


def pack_of(path: Path) -> Path | None:
    """The pack that a folder, rule file or test file belongs to; None for a shipped one."""
    if not path.exists():
        raise errors.NO_PACK(path=path)
    if any(path.resolve().is_relative_to(root) for root in _SHIPPED_ROOTS):
        return None
    folder = path.parent if path.suffix.lower() in (".yaml", ".yml") else path
    if folder.resolve().name != "tests":
        return folder
    folder = folder.parent if folder.name else Path("..")
    return folder.parent if folder.name and stage_of(folder, folder.parent) is not None else folder


def packs_of(paths: Sequence[Path]) -> list[Path]:
    """Return the packs that some paths belong to, each once."""
    return list(dict.fromkeys(filter(None, map(pack_of, paths))))


def lies_below(source: Source, paths: Sequence[Path]) -> bool:
    """Tell whether a file is below one of `paths`; with none, whether it is shipped."""
    return any(source.path.resolve().is_relative_to(path.resolve()) for path in paths or _SHIPPED_ROOTS)


def run_suite(paths: Sequence[Path]) -> Suite:
    """Run the rule tests below `paths`; with none, the shipped tests."""
    knowledge = load_knowledge(packs_of(paths))
    outcomes = [
        run_case(case, knowledge)
        for root in paths or _SHIPPED_ROOTS
        for path in case_files(root)
        for case in read_cases(path, knowledge.prefixes, pack_of(root))
    ]
    return Suite(outcomes, list(gaps(outcomes, knowledge, paths)))


def gaps(outcomes: list[Outcome], knowledge: Knowledge, paths: Sequence[Path]) -> Iterator[str]:
    """Yield a sentence for each rule or finding code that lacks a case for or against it."""
    for rule in knowledge.rules:
        if rule.active and lies_below(rule.source, paths):
            if not any(rule in outcome.fired for outcome in outcomes):
                yield f"{rule.place}: no case makes {rule.name} fire"
            if not any(rule in outcome.held_back for outcome in outcomes):
                yield f"{rule.place}: no case rejects the fact of {rule.name} for a target that it skips"
    described = knowledge.described
    for shape in finding_shapes(described):
        for code in codes(shape, described) if lies_below(described.source[shape], paths) else ():
            if not any(code in outcome.case.findings for outcome in outcomes):
                yield f"{described.place(shape)}: no case has {code} in its findings"
            if not any(code in outcome.case.no_findings for outcome in outcomes):
                yield f"{described.place(shape)}: no case has {code} in its no-findings"
