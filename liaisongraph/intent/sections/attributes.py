"""Free names and values for the assembly as a whole, which rules and queries can read."""

from __future__ import annotations

from ..context import Declaration
from ..values import Attributes

Content = Attributes


def declare(attributes: Attributes, declaration: Declaration) -> None:
    """State the attributes on the analysis."""
    declaration.attributes(declaration.graph.node("analysis"), attributes)
