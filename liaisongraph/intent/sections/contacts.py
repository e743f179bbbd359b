"""What the contacts, holes and bolts between two parts are for, where the rules read them wrongly."""

from __future__ import annotations

from itertools import product
from typing import Annotated

from pydantic import Field
from pyoxigraph import NamedNode

from ...graph.terms import LG
from ..context import Declaration
from ..entries import Entry
from ..values import Several, Word, one_of, two


class ContactRole(Entry):
    """The role of all that lies between two parts."""

    parts: Annotated[list[Word], *two("parts")] = Field(description="Two names, labels, paths or globs.")
    role: Annotated[str, *one_of("end-stop", "pivot", "locating", "none")] = Field(
        description="end-stop: only limits travel; pivot: the bolts do not clamp; "
        "locating: all holds as drawn; none: the parts meet by chance."
    )


Content = Several[ContactRole]


def declare(entries: list[ContactRole], declaration: Declaration) -> None:
    """State each role on the liaisons of the named parts that meet. A later entry wins."""
    roles: dict[NamedNode, NamedNode] = {}
    for entry in entries:
        ones, others = map(declaration.parts, entry.parts)
        near = {part: _neighbours(part, declaration) for part in {*ones, *others}}
        pairs = [(a, b) for a, b in product(ones, others) if a != b and near[a] & near[b]]
        if not pairs:
            cause = f"“{entry.parts[0]}” and “{entry.parts[1]}” do not meet"
            hint = "To join parts that have no contact, holes or fastener between them, use “joints”."
            raise declaration.refusal(entry.parts[0], cause, hint)
        for pair in pairs:
            roles[declaration.liaison(*pair)] = declaration.kind(LG.ContactRole, entry.role)
    for liaison, role in roles.items():
        declaration.facts.add(liaison, contactRole=role)


def _neighbours(part: NamedNode, declaration: Declaration) -> set[NamedNode]:
    """Return the contacts, overlaps and mountings of a part, and the rods that pass through it."""
    graph = declaration.graph

    def subjects(predicate: NamedNode, value: NamedNode) -> set[NamedNode]:
        quads = graph.store.quads_for_pattern(None, predicate, value, None)
        return {quad.subject for quad in quads if isinstance(quad.subject, NamedNode)}

    rods = {rod for seat in subjects(LG.host, part) for rod in subjects(LG.seat, seat)}
    return subjects(LG.firstPart, part) | subjects(LG.secondPart, part) | rods
