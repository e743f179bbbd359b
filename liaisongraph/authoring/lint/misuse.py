"""Finds what a pack states in a way that cannot work: a kind with no key, or a second value."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from pyoxigraph import NamedNode

from ...graph.terms import LG, RDF, RULE
from ...inference.knowledge import Knowledge
from ...inference.rules import Rule
from ...inference.sources import Descriptions, short

_NAMED_BY_KEY = (LG.JoiningMethod, LG.JointKind, LG.Category, LG.JoiningForm, LG.GrooveShape)


def overridden_properties(rule: Rule, knowledge: Knowledge) -> Iterator[str]:
    """Yield a sentence for each property that a pack's own rule states, but should override."""
    if rule.source.shipped or rule.node.value.startswith(RULE.iri):
        return
    for use in rule.footprint.writes:
        node = NamedNode(use.predicate) if use.predicate.startswith(LG.iri) else None
        for other in knowledge.data_model.values(node, LG.overriddenWith):
            yield f"states {short(node)}, which has one value already. State {short(other)} to override it."


def misnamed_members(described: Descriptions) -> Iterator[tuple[Any, str]]:
    """Yield the kinds that an intent file cannot name, because their key is missing or taken."""
    for owl_class in _NAMED_BY_KEY:
        members = defaultdict(list)
        for node in described.about:
            if owl_class in described.values(node, RDF.type):
                members[described.one(node, LG.key)].append(node)
        for node in members.pop(None, []):
            yield node, "has no lg:key, so no intent file can name it"
        for key, (first, *others) in members.items():
            yield from ((node, f"has the lg:key “{key}”, which is that of {short(first)}") for node in others)
