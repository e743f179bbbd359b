"""Quick tests that show when running a rule cannot give anything new.

>>> from liaisongraph.graph.sparql.parser import parse
>>> where = parse("ASK { ?a a :Nut { ?a :size 8 } UNION { ?a :fit :Tight } }").body.where
>>> requirements(where, {"": "urn:"})[1]
[[['urn:size', None]], [['urn:fit', 'urn:Tight']]]
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from ..graph.sparql import tree
from ..graph.sparql.tokens import is_one_token
from .dependencies import uses, walk

# [predicate, object or None], or a list of alternatives that are each a list of requirements. Plain lists,
# since they are stored as JSON.
Requirement = list[Any]


def requirements(group: tree.Group, prefixes: Mapping[str, str]) -> list[Requirement]:
    """List the statements without which a group has no solution."""
    found: list[Requirement] = []
    for element in group.elements:
        match element:
            case tree.Pattern() if _is_simple(element):
                found += [[use.predicate, use.value] for use in uses(element, prefixes)]
            case tree.Union(branches=branches):
                found.append([requirements(branch, prefixes) for branch in branches])
            case tree.Filter(expression=expression):
                match [piece for piece in expression.pieces if piece]:
                    case [tree.Exists(negated=False, group=inner)]:
                        found += requirements(inner, prefixes)
    return found


def are_met(required: Sequence[Requirement], is_stated: Callable[[str, str | None], bool]) -> bool:
    """Tell whether a graph meets some requirements, given a test for one predicate and object."""
    return all(
        is_stated(*each) if isinstance(each[0], str) else any(are_met(one, is_stated) for one in each)
        for each in required
    )


def relevance_test(
    where: tree.Group, focus: Sequence[tree.Pattern], prefixes: Mapping[str, str], grown: Mapping[str, Any]
) -> str | None:
    """Return an ASK that is false if no triple of some named graphs can take part in a match of `where`.

    `grown` gives those graphs for each predicate or class, and `focus` holds for ?this. None means that
    there is no such test. A rule that gives new nodes an `lg:frame`, and reads that of a contact, then need
    not run again: none of the new subjects is a contact.
    """
    branches = []
    for pattern, context in _in_context(where, (), tuple(focus)):
        graphs = [graph for use in uses(pattern, prefixes) for graph in grown.get(use.key, ())]
        if not graphs:
            continue
        ends = {
            end: " ".join(f"FILTER EXISTS {{ {' '.join(each)} }}" for each in neighbours)
            for end in sorted(pattern.variables)
            if (neighbours := [each for each in dict.fromkeys(context) if each != pattern and end in each])
        }
        if not ends or not _is_simple(pattern):
            return None
        for graph in graphs:
            # Each end is tested once for each value. Row by row, a much-used value would be quadratic.
            stated = f"GRAPH {graph} {{ {' '.join(pattern)} }}"
            tests = (
                f"EXISTS {{ {{ SELECT DISTINCT {end} {{ {stated} }} }} {filters} }}"
                for end, filters in ends.items()
            )
            branches.append(f"({' && '.join(tests)})")
    return f"ASK {{ FILTER ({' || '.join(branches)}) }}" if branches else None


def _in_context(
    group: tree.Group, joined: tuple[tree.Pattern, ...], focus: tuple[tree.Pattern, ...]
) -> Iterator[tuple[tree.Pattern, tuple[tree.Pattern, ...]]]:
    """Yield each triple pattern with others that must match too, if its match is to change the result."""
    own = _simple_patterns(group.elements)
    for at, element in enumerate(group.elements):
        match element:
            case tree.Pattern():
                yield element, (*own, *joined, *focus)
                continue
            case tree.Union():
                # Only what is certain before it: an OPTIONAL in between could bind a variable otherwise.
                context = _simple_patterns(group.elements[:at])
            case tree.Filter():
                context = own
            case tree.Bind() | tree.Block(keyword="OPTIONAL"):
                context = _simple_patterns(group.elements[:at])
            case _:  # a scope of its own
                yield from ((inner, ()) for inner, _ in walk(element) if isinstance(inner, tree.Pattern))
                continue
        for inner_group in tree.nested_groups(element):
            yield from _in_context(inner_group, context, focus)


def _simple_patterns(elements: Sequence[tree.Element]) -> tuple[tree.Pattern, ...]:
    return tuple(each for each in elements if isinstance(each, tree.Pattern) and _is_simple(each))


def _is_simple(pattern: tree.Pattern) -> bool:
    """Tell whether a pattern's predicate is one IRI, and neither a path nor a variable."""
    return is_one_token(pattern.predicate) and not tree.is_variable(pattern.predicate)
