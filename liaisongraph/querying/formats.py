"""An answer as plain values for programs, or as short text for people."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterator
from typing import Any

from pyoxigraph import BlankNode, NamedNode

from ..graph.terms import PREFIXES
from .runner import Answer


def plain_rows(answer: Answer) -> Iterator[list[Any]]:
    """Yield the rows as values that JSON can hold. IRIs become strings."""
    return ([_plain(value) for value in row] for row in answer.rows)


def records(answer: Answer) -> list[dict[str, Any]]:
    """Return each row as a dict of plain values, by column. The answer's warnings become Python's."""
    for text in answer.warnings:
        warnings.warn(text, stacklevel=3)
    return [dict(zip(answer.columns, row, strict=True)) for row in plain_rows(answer)]


def short_rows(answer: Answer, base: str) -> Iterator[list[Any]]:
    """Yield the rows with IRIs shortened by prefix, or by the assembly's base."""
    return ([_short(value, base) for value in row] for row in answer.rows)


def _plain(value: Any) -> Any:
    if isinstance(value, NamedNode):
        return value.value
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value if isinstance(value, str | int | float | None) else str(value)


def _short(value: Any, base: str) -> Any:
    if isinstance(value, BlankNode):
        return str(value)
    if not isinstance(value, NamedNode):
        return value
    for prefix, iri in PREFIXES.items():
        if value.value.startswith(iri):
            return f"{prefix}:{value.value.removeprefix(iri)}"
    return value.value.removeprefix(base)
