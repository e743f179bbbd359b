"""Formats numbers and lists for people, and rounds numbers so that output and order are repeatable."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

LIST_LIMIT = 5  # names in a sentence
_TIE_FIGURES = 5


def rounded(value: float, decimals: int = 6) -> float:
    """Round to `decimals` places, with no negative zero.

    >>> rounded(-0.0000001), rounded(1.23456, 2)
    (0.0, 1.23)
    """
    return round(float(value), decimals) + 0.0


def rounded_all(values: Iterable[float], decimals: int = 6) -> list[float]:
    """Round each value to `decimals` places, with no negative zero."""
    return [rounded(value, decimals) for value in values]


def significant(value: float, figures: int) -> float:
    """Round to a number of significant figures, with no negative zero.

    >>> significant(12345.678, 3)
    12300.0
    """
    return float(f"{value:.{figures}g}") + 0.0


def tie_break(value: float) -> float:
    """Round a size for use in a sort key, so that equal parts tie despite numerical noise."""
    return significant(value, _TIE_FIGURES)


def format_number(value: float, figures: int = 4) -> str:
    """Write a number with about `figures` significant figures and no exponent; whole digits are all kept.

    >>> [format_number(value) for value in (12.34567, 123456.7, 0.00012345, -1e-12)]
    ['12.35', '123457', '0.000123', '0']
    """
    if abs(value) >= 10**figures:
        return f"{value:.0f}"
    return f"{rounded(significant(value, figures)):.6f}".rstrip("0").rstrip(".")


def format_count(count: int, noun: str, plural: str | None = None) -> str:
    """Write a count with its noun.

    >>> format_count(1, "link"), format_count(2, "body", "bodies")
    ('1 link', '2 bodies')
    """
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


def format_list(names: Sequence[str], limit: int | None = LIST_LIMIT, last: str = " and ") -> str:
    """Join names for a sentence, naming at most `limit` and counting the rest.

    >>> format_list(["a", "b", "c"]), format_list(["a", "b", "c"], limit=1)
    ('a, b and c', 'a and 2 more')
    """
    if limit is not None and len(names) > limit:
        return f"{', '.join(names[:limit])} and {len(names) - limit} more"
    return last.join([", ".join(names[:-1]), names[-1]]) if len(names) > 1 else "".join(names)
