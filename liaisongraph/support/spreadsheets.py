r"""CSV in which a user's text stays text when a spreadsheet opens it.

>>> to_csv(["name", "gap"], [["=1+1", -0.5]])
"name,gap\n'=1+1,-0.5\n"
"""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Sequence

_FORMULA_STARTS = ("=", "+", "-", "@")


def inert(value: object) -> object:
    """Return a cell's value in a form that a spreadsheet does not run as a formula."""
    if isinstance(value, str) and value.lstrip().startswith(_FORMULA_STARTS):
        return "'" + value
    return str(value).lower() if isinstance(value, bool) else value


def to_csv(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Return a header and rows as CSV text."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([inert(cell) for cell in row] for row in (columns, *rows))
    return text.getvalue()
