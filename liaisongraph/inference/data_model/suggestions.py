"""Searches the data model for what a query probably meant."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from pyoxigraph import NamedNode

from ...graph.terms import local_name
from .terms import DataModel, Property

Step = tuple[NamedNode, bool]  # a property, and whether it is followed backwards
_MOST_PATHS = 2


def property_for(
    model: DataModel, kinds: Collection[NamedNode], subject: Sequence[NamedNode]
) -> NamedNode | None:
    """Return the property that gives a node of the `subject` classes a value of one of `kinds`."""
    ways = [each for each in model.properties.values() if set(kinds) & set(each.values)]

    def rank(each: Property) -> tuple[bool, bool, int, str]:
        return (
            not _carries(model, subject, each.classes),
            not each.required,
            len(each.node.value),
            each.node.value,
        )

    return min(ways, key=rank).node if ways else None


def paths_to(model: DataModel, start: Sequence[NamedNode], wanted: Property) -> list[list[Step]]:
    """Return the likeliest ways for a member of the `start` classes to reach a property.

    These are its own properties with a like name, and the shortest paths to a class that carries it.
    """
    word = local_name(wanted.node).casefold()
    alike = [
        [(each.node, False)]
        for each in model.properties.values()
        if local_name(each.node).casefold().endswith(word) and _carries(model, start, each.classes)
    ]
    first = list(_steps(model, start))
    paths = [(cost, [step]) for cost, step, ends in first if _carries(model, ends, wanted.classes)] or [
        (cost + more, [step, second])
        for cost, step, middle in first
        for more, second, ends in _steps(model, middle)
        if _carries(model, ends, wanted.classes)
    ]
    paths.sort(key=lambda path: (path[0], len(str(path[1])), str(path[1])))
    best = [[*steps, (wanted.node, False)] for cost, steps in paths if cost == paths[0][0]]
    is_direct = bool(paths) and paths[0][0] == 0
    return [*best[:is_direct], *sorted(alike, key=str), *best[is_direct:]][:_MOST_PATHS]


def _steps(model: DataModel, start: Sequence[NamedNode]) -> Iterator[tuple[int, Step, Sequence[NamedNode]]]:
    """Each step from some classes, with where it ends and a cost: least for a certain, single value."""
    for each in model.properties.values():
        if not each.is_literal and len(each.values) == 1:
            if _carries(model, start, each.classes):
                inherited = any(set(model.ancestors(c)) & set(each.classes) for c in start)
                yield (0 if each.is_single else 2) + (not inherited), (each.node, False), each.values
            if _carries(model, start, each.values):
                yield 3 + len(each.classes), (each.node, True), each.classes


def _carries(model: DataModel, classes: Sequence[NamedNode], others: Sequence[NamedNode]) -> bool:
    """Whether one of the classes lies above or below one of the others."""
    return any(a in model.ancestors(b) or b in model.ancestors(a) for a in classes for b in others)
