"""The part, or the parts, that stand still."""

from __future__ import annotations

from ..context import Declaration
from ..values import Several, Word

Content = Several[Word]


def declare(names: list[Word], declaration: Declaration) -> None:
    """State that the named parts are grounded."""
    for name in names:
        for part in declaration.parts(name):
            declaration.facts.add(part, grounded=True)
