"""Checks on SPARQL that a user wrote, made before it meets any data.

>>> refuse_network('SELECT * { ?part lg:name "service hatch" }')
>>> refuse_network("SELECT * { SERVICE <urn:elsewhere> { ?s ?p ?o } }")
Traceback (most recent call last):
liaisongraph.errors.LiaisonError: the query: SERVICE is refused, as it would reach the network. Remove it.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from itertools import pairwise

from pyoxigraph import NamedNode, Store

from ...errors import rules as errors
from ..terms import PREFIXES
from .tokens import tokenize

# Oxigraph parses by recursion. Far beyond these its stack overflows, which ends the process.
DEEPEST = 40
MOST_TOKENS = 4000
_SERVICE = re.compile("(?<=servic)e", re.IGNORECASE)
_VALUE_WORDS = ("UNDEF", "TRUE", "FALSE")
_POSITION = re.compile(r"error at (\d+):(\d+): (.*)", re.DOTALL)


def refuse_network(
    sparql_text: str, place: str = "the query", prefixes: Mapping[str, str] = PREFIXES
) -> None:
    """Raise unless the text is free of SERVICE and LOAD."""
    for token in tokenize(sparql_text):
        if token.key in ("SERVICE", "LOAD"):
            raise errors.NETWORK(place=place, keyword=token.key)
    if _SERVICE.search(sparql_text):  # the store also reads the keyword where no space sets it apart
        check_syntax(sparql_text, place, prefixes, functions=None)


def check_syntax(
    sparql_text: str,
    place: str,
    prefixes: Mapping[str, str] = PREFIXES,
    functions: Iterable[NamedNode] | None = (),
) -> None:
    """Raise unless Oxigraph can parse a query, and knows its functions or finds them in `functions`.

    "service" is misspelt first, so that only its use as a keyword fails and nothing reaches the network.
    """
    _require_readable_size(sparql_text, place)
    try:
        Store().query(
            _misspelt(sparql_text),
            prefixes={_misspelt(prefix): _misspelt(iri) for prefix, iri in prefixes.items()},
            custom_functions={NamedNode(_misspelt(name.value)): lambda *_: None for name in functions or ()},
        )
    except SyntaxError as error:
        raise errors.SPARQL(place=place, cause=_cause(str(error), sparql_text, prefixes)) from None
    except (RuntimeError, ValueError) as error:  # such as an unknown function
        if functions is not None:
            raise errors.SPARQL(place=place, cause=error) from None


def _require_readable_size(text: str, place: str) -> None:
    """The rows of a VALUES block are read in a loop, so there may be any number."""
    depth, count, in_values = 0, 0, False
    for token in tokenize(text):
        depth = max(0, depth + (token.key in ("(", "[", "{")) - (token.key in (")", "]", "}")))
        in_values = token.key == "VALUES" or (in_values and token.key in ("", "{", "(", ")", *_VALUE_WORDS))
        count += not in_values
        if depth > DEEPEST:
            raise errors.SPARQL_TOO_DEEP(place=place, limit=DEEPEST)
        if count > MOST_TOKENS:
            raise errors.SPARQL_TOO_LONG(place=place, limit=MOST_TOKENS)


def _misspelt(text: str) -> str:
    return _SERVICE.sub(lambda found: "q" if found[0] == "e" else "Q", text)


def _cause(message: str, text: str, prefixes: Mapping[str, str]) -> str:
    """Oxigraph lists every token that it would have accepted; the offending line says more."""
    tokens = tokenize(text)
    if not tokens:
        return "it is empty"
    declared = {after.text for token, after in pairwise(tokens) if token.key == "PREFIX"}
    for token in tokens:
        prefix = token.text.partition(":")[0]
        if token.kind == "name" and prefix not in prefixes and f"{prefix}:" not in declared:
            return f"the prefix {prefix}: is not declared"
    found = _POSITION.match(message)
    if not found:
        return message.splitlines()[0]
    line = "".join(text.split("\n")[int(found[1]) - 1 :][:1]).strip()
    reason = (
        "" if found[3].startswith(("expected one of", "expected [")) else f" ({found[3].splitlines()[0]})"
    )
    if not line:
        return f"it ends too early{reason}"
    return f"it cannot be read on from its line {found[1]}, “{line[:100]}”{reason}"
