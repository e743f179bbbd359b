"""Split SPARQL text into tokens, without its comments.

>>> [token.kind for token in tokenize("$this lg:gap -0.5 # a press fit")]
['variable', 'name', 'number']
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

_IRI = r"<(?![?$=(\d-])[^<>\"{}|^`\x00-\x20]*>"  # the look-ahead tells `?a<?b&&?c>1` from an IRI
_LOCAL = r"(?:[\w:%-]|\\.|\.+(?=[\w:%\\-]))*"
PREFIX_NAME = r"(?:[^\W\d_](?:[\w.-]{0,200}[\w-])?)?"  # unbounded, a long a.b.c… would take quadratic time
_NAME = rf"{PREFIX_NAME}:{_LOCAL}"
_STRING = "|".join(
    [rf"{q * 3}(?:\\.|(?!{q * 3})[^\\])*{q * 3}" for q in "\"'"]
    + [rf"{q}(?:\\.|[^{q}\\\n])*{q}" for q in "\"'"]
)
IRI_OR_NAME = f"{_IRI}|{_NAME}"
STRING_OR_COMMENT = rf"{_STRING}|\#[^\n\r]*"
_TOKEN = re.compile(
    rf"""(?P<space>\s+|\#[^\n\r]*)
    |(?P<variable>[?$]\w+)
    |(?P<iri>{_IRI})
    |(?P<string>(?:{_STRING})(?:@[A-Za-z0-9-]+|\^\^(?:{_IRI}|{_NAME}))?)
    |(?P<blank>_:{_LOCAL})
    |(?P<name>{_NAME})
    |(?P<number>[+-]?(?:\d+\.\d*[eE][+-]?\d+|(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?))
    |(?P<word>[A-Za-z]\w*)
    |(?P<sign>.)""",
    re.VERBOSE | re.DOTALL,
)


class Token(NamedTuple):
    """One token, with its position in the text."""

    kind: str
    text: str
    start: int
    end: int
    key: str = ""  # what the grammar compares: a keyword in upper case, a sign as it is, else nothing


@lru_cache(maxsize=4096)
def is_one_token(term: str) -> bool:
    """Tell whether a term is a single name or variable, and not a path."""
    return len(tokenize(term)) == 1


def tokenize(text: str) -> list[Token]:
    """Split a text into tokens. Variables are spelt `?name`, however they were written."""
    return [
        Token(
            kind,
            "?" + found[0][1:] if kind == "variable" else found[0],
            *found.span(),
            found[0].upper() if kind in ("word", "sign") else "",
        )
        for found in _TOKEN.finditer(text)
        if (kind := found.lastgroup or "") != "space"
    ]


def names_its_dataset(sparql: str) -> bool:
    """Tell whether a query has a FROM or a FROM NAMED."""
    return any(token.key == "FROM" for token in tokenize(sparql))
