"""The shapes that give findings, and what they say about them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from pyoxigraph import NamedNode

from ..graph.sparql.parser import Unreadable, parse
from ..graph.sparql.tree import THIS, Group, Pattern
from ..graph.terms import LG, PREFIXES, SH, local_name
from .rules import TARGETS, prefixes_for, target_classes
from .sources import Descriptions

PLACEHOLDER = re.compile(r"\{[?$](\w+)\}")
SEVERITIES = {SH.Violation: "error", SH.Warning: "warning", SH.Info: "info"}
_NO_CONSTRAINT = {
    *TARGETS,
    SH.rule,
    SH.order,
    SH.deactivated,
    SH.severity,
    SH.message,
    SH.name,
    SH.description,
}


class FindingKind(NamedTuple):
    """The code, severity and wording of the findings of one constraint."""

    shape: Any
    code: str
    severity: str
    message: str | None
    remedy: str | None


def finding_shapes(described: Descriptions) -> list[Any]:
    """Return the shapes that have a target and a constraint, deactivated or not."""
    return [
        node
        for node, stated in described.about.items()
        if SH.construct not in stated
        and constraints_of(node, described)
        and (any(target in stated for target in TARGETS) or target_classes(node, described))
    ]


def constraints_of(shape: Any, described: Descriptions) -> set[NamedNode]:
    """The SHACL properties by which a shape constrains."""
    return {p for p in described.about[shape] if p.value.startswith(SH.iri) and p not in _NO_CONSTRAINT}


def inherited(sources: Iterable[Any], predicate: NamedNode, described: Descriptions) -> Any:
    """The value of the first source that has one."""
    return next((value for node in sources if (value := described.one(node, predicate)) is not None), None)


def code_from_name(shape: Any) -> str:
    """Derive a finding code from a shape's name."""
    name = local_name(shape).rpartition(":")[2] if isinstance(shape, NamedNode) else ""
    words = re.sub(r"(?<=[a-z0-9])(?=[A-Z])|[\W_]+", "-", name.removesuffix("Shape"))
    return words.strip("-").lower() or "shape-violation"


def finding_kinds(described: Descriptions, shapes: Iterable[Any] | None = None) -> list[FindingKind]:
    """What the shapes can report. A constraint's own code, severity and words win over its shape's."""
    kinds = []
    for shape in finding_shapes(described) if shapes is None else shapes:
        constraints = [*described.values(shape, SH.sparql), *described.values(shape, SH.property)]
        for sources in [(constraint, shape) for constraint in constraints] or [(shape,)]:
            code, severity, message, remedy = (
                inherited(sources, predicate, described)
                for predicate in (LG.code, SH.severity, SH.message, LG.remedy)
            )
            code = str(code or code_from_name(shape))
            kinds.append(FindingKind(shape, code, SEVERITIES.get(severity, "error"), message, remedy))
    return list(dict.fromkeys(kinds))


def codes(shape: Any, described: Descriptions) -> list[str]:
    """Return the finding codes that a shape can report."""
    return list(dict.fromkeys(kind.code for kind in finding_kinds(described, [shape])))


def shape_patterns(shape: Any, described: Descriptions) -> Iterator[tuple[Group, dict[str, str]]]:
    """The graph patterns of a shape's targets and SPARQL constraints, each with its prefixes."""
    simple = [Pattern(THIS, "a", str(owl_class)) for owl_class in target_classes(shape, described)]
    simple += [Pattern(THIS, str(p), "?value") for p in described.values(shape, SH.targetSubjectsOf)]
    simple += [Pattern("?holder", str(p), THIS) for p in described.values(shape, SH.targetObjectsOf)]
    yield from ((Group((pattern,)), PREFIXES) for pattern in simple)
    for node in (*described.values(shape, SH.target), *described.values(shape, SH.sparql)):
        try:
            query = parse(str(described.one(node, SH.select, "")))
        except Unreadable:
            continue
        yield query.body.where, {**prefixes_for(node, described), **query.prefixes}
