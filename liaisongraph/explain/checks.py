"""Presents a shape's SPARQL constraints as rules, so that `why_not` can say why a check found nothing."""

from __future__ import annotations

from typing import Any

from ..graph.terms import RDFS, SH, local_name
from ..inference.knowledge import Knowledge
from ..inference.rules import Rule, check_as_rule
from ..inference.shapes import codes, finding_shapes


def checks_named(word: str, knowledge: Knowledge) -> list[Rule] | None:
    """Return the checks that a finding's code, or a shape's name or label, stands for; None if no shape."""
    described = knowledge.described

    def names(shape: Any) -> set[str]:
        own = [described.name(shape), local_name(shape), described.one(shape, RDFS.label, "")]
        return {str(name).casefold() for name in (*own, *codes(shape, described))}

    shapes = [shape for shape in finding_shapes(described) if word.strip().casefold() in names(shape)]
    constraints = [(node, shape) for shape in shapes for node in described.values(shape, SH.sparql)]
    return [check_as_rule(node, shape, described) for node, shape in constraints] if shapes else None
