"""Writes a SHACL property path as a SPARQL one."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pyoxigraph import NamedNode

from ..graph.terms import SH
from .sources import Descriptions, short

_SIGNS = {SH.zeroOrMorePath: "*", SH.oneOrMorePath: "+", SH.zeroOrOnePath: "?"}


def sparql_path(
    node: Any, described: Descriptions, prefixes: Mapping[str, str], around: tuple[Any, ...] = ()
) -> str:
    """Return a path as SPARQL, or raise ValueError with what is wrong with it."""

    def inner(step: Any) -> str:
        return sparql_path(step, described, prefixes, (*around, node))

    if isinstance(node, NamedNode):
        return short(node, prefixes)
    if node in around:
        raise ValueError("has a path that holds itself")
    if steps := described.items(node):
        return "/".join(map(inner, steps))
    if choices := described.items(described.one(node, SH.alternativePath)):
        return f"({'|'.join(map(inner, choices))})"
    if step := described.one(node, SH.inversePath):
        return f"^{inner(step)}" if isinstance(step, NamedNode) else f"^({inner(step)})"
    for predicate, sign in _SIGNS.items():
        if step := described.one(node, predicate):
            return f"({inner(step)}){sign}"
    raise ValueError("has an sh:path that is no SHACL path")
