r"""Splits STEP text (ISO 10303-21) into entities, and parses those that are asked for.

>>> text = StepText(b"ISO-10303-21;DATA;#1=POINT('a;b',(1.,#2));ENDSEC;END-ISO-10303-21;", "a.stp")
>>> text[1].kind, text[1].values
('POINT', [b'a;b', [1.0, 2]])
"""

from __future__ import annotations

import codecs
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.options import MAX_BRACKETS

# Some systems forget to double an apostrophe, so only one that ends a value closes a string.
_STRING = rb"'(?:[^']++|''|'(?!\s*+(?:[,)]|/\*)))*+'"
_COMMENT = rb"/\*(?:[^*]++|\*(?!/))*+\*/"
GAP = rb"(?:\s++|%s)*+" % _COMMENT
_STATEMENT = re.compile(
    rb"%s(?:#(\d{1,18})%s=%s)?([\w-]*+)((?:[^;'/]++|%s|%s|/(?!\*))*+);" % (GAP, GAP, GAP, _STRING, _COMMENT)
)
_TOKEN = re.compile(rb"%s|%s|[()]|[^\s,()'/]++" % (_STRING, _COMMENT))
_KIND = re.compile(rb"%s#\d++%s=%s([\w-]*+)" % (GAP, GAP, GAP))
_LINK = re.compile(rb"%s|%s|#(\d{1,18})" % (_STRING, _COMMENT))
_FIRST_VALUE = re.compile(rb"\A%s\(%s(?:%s|\$)" % (GAP, GAP, _STRING))
_NUMBER = re.compile(rb"[+-]?\d++\.?\d*+(?:[eE][+-]?\d++)?")
_START = re.compile(rb"%sISO-10303-21%s;" % (GAP, GAP), re.IGNORECASE)
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    b"I\0S\0": "utf-16-le",
    b"\0I\0S": "utf-16-be",
}
_HASH, _OPEN, _CLOSE, _SLASH = b"#()/"
_NON_ASCII = bytes(range(128)) + b"_" * 128


@dataclass(slots=True)
class Entity:
    """One parsed STEP entity.

    Strings are `bytes`, references `int`, numbers `float`, and keywords and enumerations `str`.

    Entities that are written alike share their `values`, which must not be changed.

    The accessors forgive a missing or mistyped value, since real files have both.
    """

    number: int = 0
    kind: str = ""  # empty for a complex entity, whose values are its kinds, each followed by its own list
    values: list[Any] = field(default_factory=list)

    def string(self, at: int) -> bytes:
        """Return the string at a position, or an empty one."""
        return self._value(at, bytes, b"")

    def reference(self, at: int) -> int:
        """Return the entity number at a position, or -1."""
        values = self.values
        return values[at] if at < len(values) and type(values[at]) is int else -1

    def references(self, at: int) -> list[int]:
        """Return the entity numbers in the list at a position."""
        return [value for value in self._value(at, list, []) if isinstance(value, int)]

    def numbers(self) -> list[float]:
        """Every number, whether bare or inside one pair of brackets."""
        return [
            item
            for value in self.values
            for item in (value if isinstance(value, list) else (value,))
            if isinstance(item, float)
        ]

    def facet(self, kind: str) -> Entity | None:
        """The part of a complex entity that is of this kind, or a simple entity that is."""
        if self.kind == kind:
            return self
        if kind in self.values:
            return Entity(self.number, kind, self._value(self.values.index(kind) + 1, list, []))
        return None

    def _value(self, at: int, wanted: type, default: Any) -> Any:
        return self.values[at] if at < len(self.values) and isinstance(self.values[at], wanted) else default


class StepText:
    """An index of a STEP file's entities, by number and by kind. `name` is for error messages."""

    def __init__(self, data: bytes, name: str) -> None:
        self.name, self._data = name, as_bytes(data)
        self._starts: dict[int, int] = {}
        self._kinds: dict[bytes, list[int]] = defaultdict(list)
        self._parsed: dict[int, Entity] = {}
        self._values: dict[bytes, list[Any]] = {}  # by their text: the same direction may be stated often
        self._headers: dict[bytes, re.Match[bytes]] = {}
        start = _START.match(self._data)
        if start is None:
            raise ValueError(f"{name} is not STEP text")
        self._begin, self._end = start.start(), self._index(start.end())

    def __getitem__(self, number: int) -> Entity:
        """Parse the entity with this number. One that the file lacks comes back empty."""
        if (entity := self._parsed.get(number)) is None:
            if (statement := self._statement(number)) is None:
                return Entity()
            kind, text = statement.group(2, 3)
            if (values := self._values.get(text)) is None:
                values = self._values[text] = self._parse(statement)
            entity = self._parsed[number] = Entity(number, kind.decode().upper(), values)
        return entity

    @property
    def highest_number(self) -> int:
        """The largest entity number in the file."""
        return max(self._starts, default=0)

    def kind_of(self, number: int) -> str:
        """Return an entity's kind without parsing it; empty for a complex or a missing one."""
        start = _KIND.match(self._data, self._starts[number]) if number in self._starts else None
        return start[1].decode().upper() if start else ""

    def links(self, number: int) -> list[int]:
        """List all the entities that one refers to, in order. This is quicker than parsing it."""
        return self.kind_and_links(number)[1]

    def kind_and_links(self, number: int) -> tuple[str, list[int]]:
        """Return an entity's kind and its `links`."""
        if (statement := self._statement(number)) is None:
            return "", []
        return statement[2].decode().upper(), list(map(int, filter(None, _LINK.findall(statement[3]))))

    def mentioning(self, kind: str) -> Iterator[Entity]:
        """Yield the entities that are of this kind, or are complex and have a part of this kind."""
        yield from self.of_kind(kind)
        for number in self._kinds.get(b"", ()):
            statement = self._statement(number)
            if statement and kind.encode() in statement[3].upper():
                yield self[number]

    def numbers_of(self, *kinds: str) -> Iterator[int]:
        """Yield the numbers of the entities of these kinds."""
        return (number for kind in kinds for number in self._kinds.get(kind.encode(), ()))

    def header(self, kind: str) -> Entity:
        """Return the header entity of this kind, such as FILE_NAME, or an empty one."""
        statement = self._headers.get(kind.encode())
        return Entity(0, kind, self._parse(statement)) if statement else Entity()

    def renamed(self, number: int, name: str) -> str:
        """Return an entity's right-hand side as ASCII on one line, with its first value replaced."""
        statement = self._statement(number)
        assert statement is not None
        values = _FIRST_VALUE.sub(f"('{name}'".encode(), statement[3], count=1)
        return (statement[2] + values).translate(_NON_ASCII, b"\r\n").decode()

    def of_kind(self, *kinds: str) -> Iterator[Entity]:
        """Parse and yield the entities of these kinds. Complex entities have the empty kind."""
        return map(self.__getitem__, self.numbers_of(*kinds))

    def count(self, *kinds: str) -> int:
        """Count the entities of these kinds."""
        return sum(len(self._kinds.get(kind.encode(), ())) for kind in kinds)

    def rewritten(self, replacements: Mapping[int, str], additions: str = "") -> bytes:
        """Return the text as ASCII, with some right-hand sides replaced and `additions` appended."""
        pieces, at = [], self._begin
        for number in sorted(replacements, key=self._starts.__getitem__):
            statement = self._statement(number)
            assert statement is not None
            lines = statement[0].count(b"\n", statement.start(2) - statement.start())  # keep the line numbers
            pieces += [
                self._data[at : statement.start(2)],
                replacements[number].encode(),
                b"\n" * lines,
                b";",
            ]
            at = statement.end()
        if additions:
            last = _STATEMENT.match(self._data, max(self._starts.values()))
            assert last is not None
            pieces += [self._data[at : last.end()], additions.encode()]
            at = last.end()
        pieces.append(self._data[at : self._end])
        return b"".join(pieces).translate(_NON_ASCII) + b"\n"

    def _statement(self, number: int) -> re.Match[bytes] | None:
        return _STATEMENT.match(self._data, self._starts[number]) if number in self._starts else None

    def _index(self, at: int) -> int:
        data, starts, kinds, match = self._data, self._starts, self._kinds, _STATEMENT.match
        while statement := match(data, at):
            digits, kind = statement.group(1, 2)
            if digits:
                number = int(digits)
                starts[number] = at
                kinds[kind.upper()].append(number)
            elif kind.upper() == b"END-ISO-10303-21":
                return statement.end()
            else:
                self._headers.setdefault(kind.upper(), statement)
            at = statement.end()
        line = data.count(b"\n", 0, at) + 1
        if b"END-ISO-10303-21;" in data[at:]:
            message = f"{self.name}: a string or a comment that opens after line {line} is never closed"
            raise IngestError("step-damaged", message, "Export the file again.")
        message = f"{self.name}: the file is truncated: it stops after line {line}, with no END-ISO-10303-21"
        raise IngestError("step-truncated", message, "Copy or export it again.")

    def _parse(self, statement: re.Match[bytes]) -> list[Any]:
        values: list[Any] = []
        outer: list[list[Any]] = []
        top = values
        for token in _TOKEN.findall(statement[3]):
            first = token[0]
            if first == _HASH and len(token) < 20 and (digits := token[1:]).isdigit():
                values.append(int(digits))
            elif first == _OPEN:
                outer.append(values)
                values = []
                outer[-1].append(values)
                if len(outer) >= MAX_BRACKETS:
                    entity = f"entity #{int(statement[1])}" if statement[1] else "the header"
                    message = f"{self.name}: {entity} nests over {MAX_BRACKETS} brackets deep"
                    raise IngestError("step-damaged", message, "Export the file again.")
            elif first == _CLOSE:
                values = outer.pop() if outer else values
            elif first != _SLASH:
                values.append(_value_of(token))
        for value in top:
            if isinstance(value, list):
                return value
        return []


def as_bytes(data: bytes) -> bytes:
    """Remove a byte-order mark, and convert UTF-16 or UTF-32 to UTF-8."""
    encoding = next((encoding for mark, encoding in _MARKS.items() if data.startswith(mark)), None)
    if encoding:
        data = data.decode(encoding, "replace").encode()
    return data.removeprefix(codecs.BOM_UTF8).removeprefix(codecs.BOM_UTF8)


def is_step(data: bytes) -> bool:
    """Tell whether the bytes begin as a STEP file does."""
    return _START.match(as_bytes(data[:65536])) is not None


@lru_cache(maxsize=1024)
def _value_of(token: bytes) -> bytes | float | str:
    if token.startswith(b"'"):
        return token[1:-1].translate(None, b"\r\n").replace(b"''", b"'")  # long strings are wrapped anywhere
    return float(token) if _NUMBER.fullmatch(token) else token.decode("ascii", "replace").upper()
