"""The shapes that give findings, and what they say about them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from pyoxigraph import NamedNode

from ..graph.sparql.numbers import by_value
from ..graph.sparql.parser import Unreadable, parse
from ..graph.sparql.tree import THIS, Group, Pattern
from ..graph.terms import LG, PREFIXES, SH, local_name
from .constraints import own_components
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
    SH.path,
    SH.group,
    SH.defaultValue,
}
_HOLD_A_SHAPE = (SH.property, SH.node, SH["not"], SH.qualifiedValueShape)
_HOLD_A_LIST = (SH["and"], SH["or"], SH.xone)


class Failure(NamedTuple):
    """One validation result: a focus node that fails a constraint."""

    shape: Any  # the shape with the target
    component: NamedNode
    inner_sources: tuple[Any, ...]  # the constraint, its shape and its validator, in order of precedence
    values: Mapping[str, Any]  # by variable name

    @property
    def focus(self) -> Any:
        """The node that fails."""
        return self.values["this"]

    @property
    def sources(self) -> tuple[Any, ...]:
        """The nodes that may word the finding, first choice first. The last is `shape`."""
        return (*self.inner_sources, self.shape)

    @property
    def source_shape(self) -> Any:
        """The shape that has the constraint."""
        return self.inner_sources[self.component == SH.SPARQLConstraintComponent]


class FindingKind(NamedTuple):
    """The code, severity and wording of the findings of one constraint."""

    shape: Any
    code: str
    severity: str
    message: str | None
    remedy: str | None


def finding_shapes(described: Descriptions) -> list[Any]:
    """Return the shapes that have a target and a constraint, deactivated or not."""
    parameters = component_parameters(described)
    return [
        node
        for node, stated in described.about.items()
        if SH.construct not in stated
        and (constraints_of(node, described) or not parameters.isdisjoint(stated))
        and (any(target in stated for target in TARGETS) or target_classes(node, described))
    ]


def component_parameters(described: Descriptions) -> set[NamedNode]:
    """Return the properties by which a shape uses a pack's own constraint components."""
    return {parameter.path for parameters in own_components(described).values() for parameter in parameters}


def shapes_within(shapes: Iterable[Any], described: Descriptions) -> list[Any]:
    """Return some shapes, and those that their constraints name, at any depth."""
    found = list(dict.fromkeys(shapes))
    for shape in found:
        inner = [value for predicate in _HOLD_A_SHAPE for value in described.values(shape, predicate)]
        inner += [
            i for p in _HOLD_A_LIST for head in described.values(shape, p) for i in described.items(head)
        ]
        found += [node for node in dict.fromkeys(inner) if node not in found]
    return found


def constraints_of(shape: Any, described: Descriptions) -> set[NamedNode]:
    """The SHACL properties by which a shape constrains."""
    return {
        p for p in described.about.get(shape, ()) if p.value.startswith(SH.iri) and p not in _NO_CONSTRAINT
    }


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
        text = str(described.one(node, SH.select, ""))
        try:
            query = parse(text if described.source[shape].shipped else by_value(text))
        except Unreadable:
            continue
        yield query.body.where, {**prefixes_for(node, described), **query.prefixes}
