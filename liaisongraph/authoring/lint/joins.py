"""Finds joins in a pack's SPARQL that pair every row with every other, or that can never match."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache, partial
from typing import Any

import networkx
from pyoxigraph import NamedNode

from ...graph.sparql import tree
from ...graph.sparql.numbers import by_value
from ...graph.sparql.parser import Unreadable, is_anonymous, parse
from ...graph.sparql.tokens import is_one_token
from ...graph.terms import LG, RDF, SH
from ...inference.dependencies import expand, walk
from ...inference.number_types import declared_range, mismatched_numbers
from ...inference.sources import Descriptions, prefixes_for

_FIXED = "fixed"  # stands for whatever has one value while a group is matched


def join_warnings(node: Any, described: Descriptions) -> Iterator[str]:
    """Yield a clause for each doubtful join in a node's queries."""
    for text in (
        value for form in (SH.construct, SH.select, SH.ask) for value in described.values(node, form)
    ):
        try:
            query = parse(by_value(text.value))
        except Unreadable:
            continue
        prefixes = {**prefixes_for(node, described), **query.prefixes}
        for sentence in mismatched_numbers(query, prefixes, cache(partial(_datatype, described))):
            yield f"compares numbers as terms: {sentence}"
        is_target = any(node in stated.get(SH.target, ()) for stated in described.about.values())
        prebound = set() if is_target else {tree.THIS}
        prebound |= {name for name in query.body.where.variables if f"${name[1:]}" in text.value} - {
            tree.THIS
        }
        products = _CrossProducts(prefixes, described).of(query.body.where, prebound, not is_target)
        for names in products:
            yield (
                f"has a cross product: no pattern joins {', '.join(names)} to the rest,"
                " so every pair is tried. Reach it through a property, such as lg:touches."
            )


def _datatype(described: Descriptions, predicate: NamedNode) -> Any:
    """The range of a property, or else the one datatype that the files give its values."""
    values = (value for stated in described.about.values() for value in stated.get(predicate, ()))
    if (stated := declared_range(described, predicate)) is not None:
        return stated
    kinds = {getattr(value, "datatype", None) for value in values}
    return kinds.pop() if len(kinds) == 1 else None


class _CrossProducts:
    def __init__(self, prefixes: Mapping[str, str], described: Descriptions) -> None:
        self.prefixes, self.described = prefixes, described

    def of(self, group: tree.Group, bound: set[str], repeats: bool) -> Iterator[list[str]]:
        """Yield the variables of each set of patterns that nothing joins to the rest.

        If the group is not matched once for each of many rows, as `repeats` says, one such set is no product.
        """
        links, loose = networkx.Graph(), []
        networkx.add_star(links, [_FIXED, *bound])
        for element in group.elements:
            if not isinstance(element, tree.Filter):
                networkx.add_path(links, sorted(element.variables))
        for names in sorted(map(sorted, networkx.connected_components(links))):
            inside = tree.Group(tuple(e for e in group.elements if tree.in_scope(e).intersection(names)))
            if _FIXED not in names and not self.is_small(inside):
                loose.append([name for name in names if not is_anonymous(name)] or ["[ ]"])
        yield from loose[not repeats :]
        for element in group.elements:
            for inner in tree.nested_groups(element):
                is_once = isinstance(element, tree.Select) or not inner.variables & links.nodes
                shared = bound | tree.in_scope(
                    tree.Group(tuple(e for e in group.elements if e is not element))
                )
                yield from self.of(inner, shared, not is_once and bool(inner.variables & shared))

    def is_small(self, group: tree.Group) -> bool:
        """Whether patterns give few rows in any assembly: a setting, a table of the files, a count."""
        elements = [element for element, _ in walk(group)]
        patterns = [element for element in elements if isinstance(element, tree.Pattern)]
        summary = any(
            isinstance(e, tree.Select) and e.summarises and "GROUP" not in e.tail.words for e in elements
        )
        return summary or not patterns or any(map(self.is_table, patterns))

    def is_table(self, pattern: tree.Pattern) -> bool:
        subject, predicate, value = (self.iri(term) for term in pattern)
        if subject or (predicate == RDF.type and value == LG.Analysis):
            return True
        if predicate == RDF.type:
            return bool(value and self.described.members(value))
        is_own = predicate is not None and self.is_own(predicate)
        return is_own and any(predicate in stated for stated in self.described.about.values())

    def is_own(self, predicate: NamedNode) -> bool:
        source = self.described.source.get(predicate)
        return not source.shipped if source else not predicate.value.startswith("http://www.w3.org/")

    def iri(self, term: str) -> NamedNode | None:
        found = expand(term, self.prefixes) if is_one_token(term) and term[0] not in "\"'" else None
        return NamedNode(found) if found and ":" in found else None
