"""Parts that move as one link, and bodies that the model does not draw."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import BeforeValidator, Field
from pyoxigraph import NamedNode

from ...assembly.part_index import plain
from ...graph.facts import child
from ...graph.terms import LG
from ...support.source_text import Pairs, shown
from ..context import Declaration
from ..entries import Entry
from ..values import Several, Word

ORDER = 20
_FAMILY = "link"


class Link(Entry):
    """Parts that move as one. A name with no parts is a body that is not drawn."""

    short_for = "parts"

    name: Word | None = Field(None, description="What to call the link, here and in `joints` and `ground`.")
    parts: Several[Word] = Field([], description="Names, labels, paths or globs.")

    def check(self) -> None:
        """Refuse an entry that says nothing."""
        if not self.name and not self.parts:
            raise ValueError("a link needs “parts”, or a “name” if it is not drawn")


def _as_entries(value: Any) -> list[Any]:
    """Let a bare list of names stand for a link, and a flat list of names for just one link."""
    members = value if isinstance(value, list) else [value]
    if len(members) > 1 and all(isinstance(member, str) for member in members):
        members = [value]
    return [_with_parts(member) if isinstance(member, list) else member for member in members]


def _with_parts(names: list[Any]) -> Pairs:
    entry = Pairs(parts=names)
    entry.line = getattr(names, "line", 0)
    return entry


_NAMES = {"type": "array", "items": {"type": ["string", "number"]}}


class _ListOrEntry:
    def __get_pydantic_json_schema__(self, core: Any, handler: Any) -> dict[str, Any]:
        one = {"anyOf": [handler(core)["items"], _NAMES]}
        return {"anyOf": [{"type": "array", "items": one}, one]}


Content = Annotated[list[Link], BeforeValidator(_as_entries), _ListOrEntry()]


def introduces(links: list[Link]) -> Iterator[str]:
    """Yield the part names that the section brings into being where there is no CAD."""
    return (name for link in links for name in link.parts)


def declare(links: list[Link], declaration: Declaration) -> None:
    """State each link as a clue of the highest precedence."""
    for link in links:
        members = [part for name in link.parts for part in declaration.parts(name)]
        if link.name:
            node = declaration.define(_FAMILY, link.name)
        else:
            node = declaration.next_node(declaration.graph.node("intent"), "unnamed-link")
        if not members:
            assert link.name is not None
            if declaration.index.matching(link.name):
                cause = f"“{shown(link.name)}” is drawn in the model, but its link lists no parts"
                raise declaration.refusal(link, cause, "Add “parts”, or give the undrawn body another name.")
            key, name = node.value.rpartition("/")[2], str(link.name)
            members = [
                declaration.facts.add(child(node, "body"), LG.UndrawnBody, id=key, name=name, label=name)
            ]
        declaration.facts.add(
            node, LG.Clue, readAs=LG.DeclaredLink, oneSide=members, sourceLine=link.line or None
        )


def named_link(name: str, declaration: Declaration) -> list[NamedNode]:
    """Return the parts, or the undrawn body, of the link that has this name; nothing if no link has."""
    for link in declaration.sections.get("links", ()):
        if link.name and plain(link.name) == plain(name):
            parts = [part for each in link.parts for part in declaration.parts(each)]
            return parts or [child(declaration.defined(_FAMILY, name), "body")]
    return []
