"""Expands two names, which may be globs or assemblies, to pairs of parts."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

from pyoxigraph import NamedNode

from ..assembly.part_index import is_glob
from ..graph.terms import LG
from ..support.formatting import format_list
from ..support.source_text import shown
from .context import Declaration

Pair = tuple[NamedNode, NamedNode]
_MOST_PAIRS = 10_000


def pairs(declaration: Declaration, one: str, other: str) -> list[Pair]:
    """Return the pairs that touch; a part with no such partner pairs through a third that both touch."""
    ones, others = declaration.parts(one), declaration.parts(other)
    if len({*ones, *others}) == 1:
        raise declaration.refusal(
            other, f"both names stand for {declaration.label(ones[0])}", "Name two parts."
        )
    found = _adjacent(declaration, ones, others) if len(ones) * len(others) > 1 else []
    if not found:
        if min(len(ones), len(others)) > 1 and declaration.geometry.parts:
            cause = f"no “{shown(one)}” touches a “{shown(other)}”, so it is not clear which pairs are meant"
            raise declaration.refusal(one, cause, "Name each pair by its labels or paths.")
        if len(ones) * len(others) > _MOST_PAIRS:
            raise declaration.refusal(one, f"the names stand for over {_MOST_PAIRS:,} pairs", "Narrow them.")
        found = [(a, b) for a, b in product(ones, others) if a != b]
    distinct: dict[frozenset[NamedNode], Pair] = {}
    for pair in found:
        distinct.setdefault(frozenset(pair), pair)
    _report_unpaired(declaration, (one, other), {part for pair in found for part in pair})
    return list(distinct.values())


def _adjacent(declaration: Declaration, ones: Sequence[NamedNode], others: Sequence[NamedNode]) -> list[Pair]:
    touched = {part: set(declaration.graph.values(part, LG.touches)) for part in {*ones, *others}}
    found = [(a, b) for a, b in product(ones, others) if b in touched[a]]
    paired = {part for pair in found for part in pair}
    between = {part: near.difference(touched) for part, near in touched.items()}
    return found + [
        (a, b)
        for a, b in product(ones, others)
        if a != b and not {a, b} <= paired and not between[a].isdisjoint(between[b])
    ]


def _report_unpaired(declaration: Declaration, names: tuple[str, str], paired: set[NamedNode]) -> None:
    for name, partner in (names, names[::-1]):
        matched = [each.node for each in declaration.index.occurrences(name) if each.id is not None]
        if is_glob(name) and not name.strip("*?"):
            continue  # “*” can only have meant whatever is there
        if left := [part for part in matched if part not in paired]:
            labels = format_list([declaration.label(part) for part in left], last=", ")
            message = (
                f"Line {getattr(name, 'line', 0)} of the intent file was not applied to {labels}: "
                f"no “{shown(partner)}” touches there."
            )
            declaration.notice("intent-not-applied", message, left)
