"""Finds terms that exist but stand where they can never match, such as a category used as a class."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from pyoxigraph import NamedNode

from ...graph.sparql import tree
from ...graph.sparql.tokens import is_one_token
from ...graph.terms import LG, OWL, RDF, RDFS
from ...inference.dependencies import TYPE, expand
from ...inference.sources import Descriptions, short

_CLASSES = {OWL.Class, RDFS.Class}
_PROPERTIES = {OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty, RDF.Property}
_NAMED_BY_KEY = (LG.JoiningMethod, LG.JointKind, LG.Category, LG.JoiningForm, LG.GrooveShape)


def misused_terms(
    patterns: Iterable[tree.Pattern], prefixes: Mapping[str, str], described: Descriptions
) -> Iterator[str]:
    """Yield a sentence for each term of the patterns that is used as the wrong kind of thing."""

    def kinds(term: str) -> set[Any]:
        iri = expand(term, prefixes) if is_one_token(term) and term[0] not in "\"'" else None
        return set(described.values(NamedNode(iri), RDF.type)) if iri and iri.startswith(LG.iri) else set()

    for _, predicate, value in patterns:
        if (own := kinds(predicate)) and not own & _PROPERTIES:
            yield f"uses {predicate} as a property, but it is not one"
        elif OWL.ObjectProperty in own and value[0] in "\"'":
            hint = f"Try {predicate}/lg:key {value}."
            yield f"gives {predicate} the text {value}, but its values are nodes. {hint}"
        elif is_one_token(predicate) and expand(predicate, prefixes) == TYPE:
            own = kinds(value)
            if own and not own & _CLASSES:
                yield f"uses {value} as a class, but it is {_what(value, own, described)}"


def _what(value: str, kinds: set[Any], described: Descriptions) -> str:
    if kinds & _PROPERTIES:
        return "a property"
    ways = [node for node in described.about if kinds.intersection(described.values(node, RDFS.range))]
    hint = f". Try {short(ways[0])} {value}." if ways else ""
    return f"one {short(min(kinds, key=str))}{hint}"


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
