"""Finds shapes that cannot run, that name a shape which does not exist, or whose messages lack a value."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import Any

from pyoxigraph import NamedNode

from ...errors import LiaisonError
from ...graph.sparql.tree import THIS, Group, Pattern
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG, PREFIXES, SH
from ...inference.constraints import Components, own_components
from ...inference.data_model.lint import Lint
from ...inference.knowledge import Knowledge
from ...inference.rules import TARGETS, target_classes
from ...inference.shacl import Checker
from ...inference.shapes import PLACEHOLDER, shapes_within
from ...inference.sources import Source, nearest, short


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
        if not described.source[shape].shipped:
            yield from (("warning", f"{subject} {text}") for text in _without_effect(inner, checker))
            yield from (
                (severity, f"{subject} {text}") for severity, text in _misused_terms(shape, knowledge)
            )
        for name in sorted(_unselected(inner, checker)):
            yield "error", f"{subject} shows {{?{name}}}, which no sh:sparql constraint selects"


def _misused_terms(shape: Any, knowledge: Knowledge) -> Iterator[tuple[str, str]]:
    """Lint the core constraints as the triple patterns that they stand for."""
    described = knowledge.described
    patterns = [
        Pattern("?value", "a", short(owl_class))
        for inner in shapes_within([shape], described)
        for owl_class in described.values(inner, SH["class"])
    ]
    for inner in described.values(shape, SH.property):
        if isinstance(path := described.one(inner, SH.path), NamedNode):
            patterns.append(Pattern(THIS, short(path), "?value"))
    has_other_targets = described.about[shape].keys() & set(TARGETS) - {SH.targetClass}
    classes = [] if has_other_targets else target_classes(shape, described)
    for pattern in patterns:
        yield from Lint(knowledge.data_model, PREFIXES).group(Group((pattern,)), classes)


def _without_effect(shapes: list[Any], checker: Checker) -> Iterator[str]:
    """A component's parameter that is misspelt, or given without the others, is ignored by SHACL."""
    described, components = checker.described, own_components(checker.described)
    known = [described.name(p.path) for parameters in components.values() for p in parameters]
    for stated in (described.about.get(shape, {}) for shape in shapes):
        for name in (described.name(p) for p in stated if p not in described.about):
            if name not in known and not name.startswith("sh:") and (hint := nearest(name, known)):
                yield f"has {name}, which is no constraint. {hint}"
        for component, parameters in components.items():
            missing = [p.path for p in parameters if not p.optional and p.path not in stated]
            if (
                missing
                and any(p.path in stated for p in parameters)
                and not _uses_another(stated, components)
            ):
                yield f"lacks {described.name(missing[0])}, so {described.name(component)} is not checked"


def _uses_another(stated: Collection[Any], components: Components) -> bool:
    """Components may share a parameter."""
    return any(all(p.optional or p.path in stated for p in parameters) for parameters in components.values())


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
