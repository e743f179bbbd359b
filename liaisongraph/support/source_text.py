"""Values that remember their line in the intent file, and the refusal that points at one.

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
        text = cls(characters)
        text.line, text.quoted = line, quoted
        return text


class Items(list[Any]):
    line = 0


class Pairs(dict[Text, Any]):
    line = 0


class SourceError(Exception):
    """A refusal that knows its line but not yet its file. `where` is a value, an entry or a line."""

    def __init__(self, problem: ErrorTemplate, where: object, **details: object) -> None:
        self.problem, self.details = problem, {"hint": "", **details}
        self.line = where if isinstance(where, int) else getattr(where, "line", 0)


@contextmanager
def errors_in_file(path: Path | str) -> Iterator[None]:
    try:
        yield
    except SourceError as slip:
        details = {k: shown(v) if k in ("key", "word") else v for k, v in slip.details.items()}
        raise slip.problem(place=f"{path}, line {slip.line}" if slip.line else path, **details) from None


def shown(value: object) -> str:
    """A user's text, made fit for a one-line message."""
    text = "".join(c if c.isprintable() else " " for c in str(value)[: _LONGEST_QUOTE + 1])
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"


def folded(word: str) -> str:
    """A key or a keyword, whatever its letter case and separators."""
    return re.sub(r"[\s_\-‐-―]+", "", unicodedata.normalize("NFKC", word).casefold())


def suggestion(word: str, choices: Iterable[str], otherwise: str | None = None) -> str:
    """The nearest choice; failing that `otherwise`, or the choices."""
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
