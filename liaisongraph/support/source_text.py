"""Values that remember their line in a YAML file, and errors that point at such a line.

>>> folded("Set_Screw") == folded("set-screw") == folded("setScrew")
True
>>> suggestion("rivit", ["rivet", "weld"])
'Did you mean “rivet”?'
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from ..errors import ErrorTemplate

_LONGEST_QUOTE = 80
_MOST_LISTED = 16


class Text(str):
    """A scalar as it was typed, so that a part may be called 007, 1e3 or no."""

    line = 0
    quoted = False

    @classmethod
    def on(cls, line: int, characters: str, quoted: bool = False) -> Text:
        """Make a scalar that stands on this line."""
        text = cls(characters)
        text.line, text.quoted = line, quoted
        return text


class Items(list[Any]):
    """A YAML list that knows its line."""

    line = 0


class Pairs(dict[Text, Any]):
    """A YAML mapping that knows its line."""

    line = 0


class SourceError(Exception):
    """A refusal that knows its line but not yet its file. `where` is a value, an entry or a line."""

    def __init__(self, problem: ErrorTemplate, where: object, **details: object) -> None:
        self.problem, self.details = problem, {"hint": "", **details}
        self.line = where if isinstance(where, int) else getattr(where, "line", 0)


@contextmanager
def errors_in_file(path: Path | str) -> Iterator[None]:
    """Re-raise a `SourceError` from the block as a `LiaisonError` that names the file and line."""
    try:
        yield
    except SourceError as error:
        details = {k: shown(v) if k in ("key", "word") else v for k, v in error.details.items()}
        raise error.problem(place=f"{path}, line {error.line}" if error.line else path, **details) from None


def shown(value: object) -> str:
    """Shorten a user's text and remove its control characters, for a one-line message."""
    text = "".join(c if c.isprintable() else " " for c in str(value)[: _LONGEST_QUOTE + 1])
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"


def folded(word: str) -> str:
    """Normalise a key or keyword, so that letter case and separators do not matter."""
    return re.sub(r"[\s_\-‐-―]+", "", unicodedata.normalize("NFKC", word).casefold())


def suggestion(word: str, choices: Iterable[str], otherwise: str | None = None) -> str:
    """Return a hint that names the nearest choice; failing that `otherwise`, or a list of the choices."""
    by_folded = {folded(choice): choice for choice in choices}
    wanted = folded(word[:_LONGEST_QUOTE])
    close = get_close_matches(wanted, by_folded, n=1, cutoff=0.6)
    close = close or sorted((key for key in by_folded if len(wanted) > 2 and wanted in key), key=len)
    if close:
        return f"Did you mean “{shown(by_folded[close[0]])}”?"
    if otherwise is not None or not by_folded:
        return otherwise or ""
    listed = ", ".join(map(shown, list(by_folded.values())[:_MOST_LISTED]))
    return f"Choose from {listed}{', …' if len(by_folded) > _MOST_LISTED else '.'}"
