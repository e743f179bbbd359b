"""The parts, or the link, that stand still."""

from __future__ import annotations

from ..context import Declaration
from ..values import Several, Word
from .links import named_link

Content = Several[Word]


def declare(names: list[Word], declaration: Declaration) -> None:
    """State that the named parts are grounded."""
    for name in names:
        for part in named_link(name, declaration) or declaration.parts(name):
            declaration.facts.add(part, grounded=True)
