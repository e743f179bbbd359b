r"""Parses YAML or JSON into texts, lists and mappings that know their lines, within fixed limits.

>>> document = parse("a: 1\nb: [no, 007]", "YAML")
>>> document, document["b"].line
({'a': '1', 'b': ['no', '007']}, 2)
"""

from __future__ import annotations

import contextlib
import warnings
from collections.abc import Iterator
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError

from ..errors import intent as errors
from .pasted_text import as_typed
from .source_text import Items, Pairs, SourceError, Text, shown

MOST_CHARACTERS = 5_000_000
MOST_VALUES = 500_000  # with every alias counted as the values that it repeats
DEEPEST = 32
_NULLS = ("", "~", "null", "Null", "NULL")
_MERGE = "<<"


def require_readable_size(text: str) -> None:
    """Refuse a text that is too long to parse."""
    if len(text) > MOST_CHARACTERS:
        raise SourceError(errors.TOO_MUCH, 0, cause=f"is over {MOST_CHARACTERS:,} characters long")


def parse(text: str, language: str) -> Any:
    """Parse one document into `Text`, `Items` and `Pairs`. `language` is "YAML" or "JSON"."""
    require_readable_size(text)
    if language == "JSON":  # where a raw tab can only be white space
        text = text.replace("\t", " ")
    typed = as_typed(text)
    try:
        return _parsed(typed, language)
    except SourceError:
        if typed != text:  # its curly quotes or dashes may be text after all
            with contextlib.suppress(SourceError):
                return _parsed(text, language)
        raise


def _parsed(text: str, language: str) -> Any:
    builder = _Builder(YAML(typ="safe", pure=True).parse(text), language)
    try:
        with warnings.catch_warnings(action="ignore"):
            return builder.document()
    except (YAMLError, ValueError, OverflowError, AssertionError) as error:  # the last three: bad escapes
        raise _syntax_error(error, text, language, builder.line) from None


def _syntax_error(error: Exception, text: str, language: str, reached: int) -> SourceError:
    mark, opened = getattr(error, "problem_mark", None), getattr(error, "context_mark", None)
    line = mark.line + 1 if mark else text.count("\n", 0, getattr(error, "position", 0)) + 1
    line = line if mark or hasattr(error, "position") else reached
    cause = getattr(error, "problem", None) or getattr(error, "reason", None) or str(error)
    hint = ""
    if "\t" in cause or "\\t" in cause:
        hint = "Indent with spaces, not tabs."
    elif "alias" in str(getattr(error, "context", "")):
        hint = 'Put a name that starts with * in quotes: "*shaft".'
    elif opened and opened.line + 1 < line:
        hint = f"Check the indentation, quotes and brackets from line {opened.line + 1} on."
    return SourceError(errors.SYNTAX, line, language=language, cause=shown(cause), hint=hint)


class _Builder:
    def __init__(self, stream: Iterator[Any], language: str) -> None:
        self._stream, self._language = stream, language
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._count = 0
        self.line = 1

    def document(self) -> Any:
        found = None
        for event in self._stream:
            if isinstance(event, events.NodeEvent) and (value := self._value(event, 0)) is not None:
                if found is not None:
                    raise self._syntax(value, "a second document starts here", "Remove the --- above it.")
                found = value
        return found

    def _syntax(self, where: object, cause: str, hint: str = "") -> SourceError:
        return SourceError(errors.SYNTAX, where, language=self._language, cause=cause, hint=hint)

    def _value(self, event: Any, depth: int) -> Any:
        line = self.line = event.start_mark.line + 1
        if depth > DEEPEST:
            raise SourceError(errors.TOO_MUCH, line, cause=f"is nested more than {DEEPEST} levels deep")
        if isinstance(event, events.AliasEvent):
            return self._alias(event.anchor, line)
        before = self._count
        self._spend(1, line)
        value: Any
        if isinstance(event, events.ScalarEvent):
            value = _scalar(event, line)
        else:
            members = self._members(depth)
            value = Items(members) if isinstance(event, events.SequenceStartEvent) else self._pairs(members)
            value.line = line
        if event.anchor:
            self._anchors[event.anchor] = (value, self._count - before)
        return value

    def _alias(self, anchor: str, line: int) -> Any:
        if anchor not in self._anchors:
            hint = 'If it is a part’s name, put it in quotes: "*shaft".'
            raise self._syntax(line, f"*{shown(anchor)} repeats nothing that stands complete above it", hint)
        value, size = self._anchors[anchor]
        self._spend(size, line)
        return value

    def _spend(self, values: int, line: int) -> None:
        self._count += values
        if self._count > MOST_VALUES:
            raise SourceError(
                errors.TOO_MUCH, line, cause=f"holds over {MOST_VALUES:,} values, aliases included"
            )

    def _members(self, depth: int) -> list[Any]:
        members = []
        while not isinstance(event := next(self._stream), events.CollectionEndEvent):
            members.append(self._value(event, depth + 1))
        return members

    def _pairs(self, members: list[Any]) -> Pairs:
        own, merged, lines = Pairs(), Pairs(), dict[str, int]()
        for key, value in zip(members[::2], members[1::2], strict=True):
            if not isinstance(key, Text):
                raise self._syntax(self.line if key is None else key, "a key must be a word")
            if key == _MERGE and not key.quoted:
                for other in reversed(value if isinstance(value, Items) else [value]):
                    if not isinstance(other, Pairs):
                        raise self._syntax(key, "<< must be followed by a mapping, or an alias of one")
                    merged.update(other)
            elif key in own:
                raise SourceError(errors.REPEATED_KEY, key, key=key, earlier=lines[key])
            else:
                own[key], lines[key] = value, key.line
        own.update({key: value for key, value in merged.items() if key not in own})
        return own


def _scalar(event: Any, line: int) -> Text | None:
    if not event.style and event.value in _NULLS:
        return None
    # JSON writes a character beyond the basic plane as two escapes.
    whole = event.value.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return Text.on(line, whole, quoted=bool(event.style))
