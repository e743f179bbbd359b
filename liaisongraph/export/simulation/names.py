"""Names for links, joints and files: in ASCII, with other scripts transliterated.

>>> ascii_slug("Рычаг (левый)"), ascii_slug("アルミフレーム"), ascii_slug("Größe")
('rychag-levyy', 'arumifuremu', 'grosse')
"""

from __future__ import annotations

from anyascii import anyascii
from pyoxigraph import NamedNode

from ...graph.columns import Columns
from ...graph.names import numbered, slug
from ...graph.terms import LG


def ascii_slug(text: str, fallback: str = "part") -> str:
    """Return a name in lower-case ASCII letters, digits and hyphens."""
    return slug(anyascii(text), fallback)


def part_names(columns: Columns) -> dict[NamedNode, str]:
    """Give each part a unique name: its id, unless its body has a name or its product's is not in ASCII."""
    wanted = {}
    for part in columns.graph.instances(LG.Part):
        body, name = columns.one(part, LG.bodyName), columns.one(part, LG.name, "")
        wanted[part.value] = (
            ascii_slug(body or name) if body or not name.isascii() else columns.one(part, LG.id)
        )
    return {NamedNode(iri): name for iri, name in numbered(wanted, "{}-{}".format).items()}


class UniqueNames:
    """Hands out names, numbering any that is asked for again."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def take(self, wanted: str) -> str:
        """Return `wanted`, or the first free `wanted-2`, `wanted-3` and so on."""
        name, number = wanted, 1
        while name in self._taken:
            number += 1
            name = f"{wanted}-{number}"
        self._taken.add(name)
        return name
