"""Escapes a rule pack's text for Markdown, and formats inline code and tables."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

NOTE = "`liaison rules reference` writes this page from the Turtle files."


def text(value: object) -> str:
    """Return a value as one line of escaped text."""
    return re.sub(r"([\\`*_<>\[\]|])", r"\\\1", " ".join(str(value or "").split()))


def code(value: object) -> str:
    """Return a value as inline code."""
    return "`" + re.sub(r"[`|\s]+", " ", str(value)) + "`"


def table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Return a table of cells that are Markdown already."""
    return "\n".join(f"| {' | '.join(row)} |" for row in (columns, ["---"] * len(columns), *rows))
