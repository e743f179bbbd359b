"""Finds shapes that cannot run, that name a shape which does not exist, or whose messages lack a value."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import Any

from pyoxigraph import NamedNode

from ...errors import LiaisonError
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG, SH
from ...inference.knowledge import Knowledge
from ...inference.shacl import Checker
from ...inference.shapes import PLACEHOLDER, shapes_within
from ...inference.sources import Source, nearest


def shape_faults(knowledge: Knowledge, files: Collection[Source]) -> Iterator[tuple[str, str]]:
    """Yield the severity and the message of each fault of the shapes in some files."""
    described = knowledge.described
    try:
        checker = Checker(KnowledgeGraph("urn:empty/"), knowledge)
    except LiaisonError as error:
        yield "error", str(error)
        return
    roots = [*checker.shapes.with_findings, *(c for rule in knowledge.rules for c in rule.conditions)]
    roots += [*described.members(SH.NodeShape), *described.members(SH.PropertyShape)]
    roots = [n for n in dict.fromkeys(roots) if described.source.get(n) in files or not checker.is_shipped(n)]
    yield from (("error", str(refusal)) for refusal in checker.malformed(shapes_within(roots, described)))
    for shape in roots:
        subject, inner = (
            f"{described.place(shape)}: {described.name(described.holder(shape))}",
            shapes_within([shape], described),
        )
        for name in (
            described.name(n) for n in inner if isinstance(n, NamedNode) and n not in described.about
        ):
            hint = nearest(name, map(described.name, roots))
            yield "warning", f"{subject} names the shape {name}, which no file describes. {hint}".strip()
        for name in sorted(_unselected(inner, checker)):
            yield "error", f"{subject} shows {{?{name}}}, which no sh:sparql constraint selects"


def _unselected(shapes: list[Any], checker: Checker) -> set[str]:
    """The placeholders in the messages of some shapes that none of their constraints gives a value."""
    try:
        constraints = [constraint for shape in shapes for constraint in checker.shapes.constraints(shape)]
    except LiaisonError:  # reported already
        return set()
    sources = [*shapes, *(source for constraint in constraints for source in constraint.sources)]
    texts = [
        v.value for n in sources for p in (SH.message, LG.remedy) for v in checker.described.values(n, p)
    ]
    known = {"this", "value", "path"}
    for constraint in constraints:
        known.update(constraint.given, (name[1:] for name in constraint.body.query.body.variables))
    return {name for text in texts for name in PLACEHOLDER.findall(text)} - known
