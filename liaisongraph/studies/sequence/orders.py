"""Reads a user's own assembly order: names in lines or JSON, first placed first."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...assembly.disassembly_model import DisassemblyModel, Parts
from ...assembly.part_index import PartIndex
from ...errors import planning as problems
from ...graph.terms import LG
from ...support.formatting import format_list
from ...support.source_text import suggestion
from ...support.textfile import read_text

_DEEPEST = 50
_BULLET = re.compile(r"^(?:[-*]|\d+[.)])\s+")
_SEPARATOR = re.compile(r"[,;\t]")


@dataclass(frozen=True, slots=True)
class Entry:
    """Pieces that may go in in any order, or else a sub-assembly with an order of its own."""

    pieces: tuple[Parts, ...] = ()
    inner: tuple[Entry, ...] = ()

    @property
    def parts(self) -> Parts:
        """All the parts of the entry."""
        return frozenset[int]().union(*self.pieces, *(entry.parts for entry in self.inner))


def read_order(assembly: DisassemblyModel, order: str) -> list[Entry]:
    """Parse a user's assembly order. `order` is a file's name, or the order itself."""
    is_file = os.path.exists(order)  # noqa: PTH110 (Path.exists raises on a long list of names)
    reader = _Reader(assembly, order if is_file else "--verify")
    if is_file or (not _SEPARATOR.search(order) and Path(order).suffix and not reader.named(order)):
        return reader.entries(read_text(Path(order)))
    return reader.entries(order)


class _Reader:
    def __init__(self, assembly: DisassemblyModel, source: str) -> None:
        self._assembly, self._source = assembly, source
        self._listed: set[int] = set()
        self._index = PartIndex(assembly.graph)
        self._ids = {assembly.of(part, LG.id): part for part in range(len(assembly.nodes))}

    def entries(self, text: str) -> list[Entry]:
        items = (
            self._from_json(text) if re.match(r'\s*(\{|\[\s*["\[\]])', text) else list(self._from_lines(text))
        )
        entries = self._level(items, 0)
        units = self._assembly.units
        if missing := {unit for unit in units if not unit & self._listed}:
            names = sorted(map(self._assembly.name, missing))
            raise problems.PARTS_LEFT_OUT(place=self._source, parts=format_list(names))
        return [self._completed(entry) for entry in entries]

    def named(self, word: str) -> set[int]:
        """An id comes before a name, so that an order which was printed reads back as it was."""
        if word in self._ids:
            return {self._ids[word]}
        found = (part for each in self._index.matching(word.strip()) for part in self._index.parts_in(each))
        return {self._assembly.rows[part.node] for part in found}

    def _from_json(self, text: str) -> list[Any]:
        try:
            value = json.loads(text)
        except (ValueError, RecursionError) as error:
            raise problems.BAD_ORDER(place=self._source, cause=f"it is not valid JSON ({error})") from None
        value = value.get("nested_order", value.get("order")) if isinstance(value, dict) else value
        if not isinstance(value, list):
            raise problems.BAD_ORDER(place=self._source, cause='it has no list under "order"')
        return value

    def _from_lines(self, text: str) -> Iterator[Any]:
        for number, whole in enumerate(text.split("\n"), 1):
            line = whole.strip() if self.named(whole) else _BULLET.sub("", whole.strip())
            if line.startswith("#") and not self.named(line):
                continue
            for field in [line] if self.named(line.strip('"')) else _SEPARATOR.split(line):
                field = field.strip().strip('"')
                words = [field] if self.named(field) else [w for w in field.split("+") if w.strip()]
                located = [(word.strip(), number) for word in words]
                yield from located if len(located) < 2 else [located]

    def _level(self, items: list[Any], depth: int) -> list[Entry]:
        entries: list[Entry] = []
        for item in items:
            if isinstance(item, list) and item and depth < _DEEPEST:
                entries.append(Entry(inner=tuple(self._level(item, depth + 1))))
            elif isinstance(item, str | tuple):
                entries.append(self._entry(*(item if isinstance(item, tuple) else (item, None))))
                self._join_unit(entries)
            else:
                cause = f"{str(item)[:40]} is neither a part's name nor a list of them"
                raise problems.BAD_ORDER(place=self._source, cause=cause)
        return entries

    def _entry(self, word: str, line: int | None) -> Entry:
        place = self._source if line is None or self._source == "--verify" else f"{self._source}, line {line}"
        if not (named := self.named(word)):
            names = [each.name for each in self._index.by_node.values()]
            hint = suggestion(word, names, "`liaison query DIR parts` lists them.")
            raise problems.NO_SUCH_PART(place=place, name=word, hint=hint)
        if not (new := named - self._listed):
            raise problems.PART_REPEATED(place=place, name=word)
        self._listed |= new
        return Entry(tuple(dict.fromkeys(self._assembly.units[part] & new for part in sorted(new))))

    def _join_unit(self, entries: list[Entry]) -> None:
        """Parts of one unit that are listed together arrive together."""
        with suppress(ValueError):
            (before,), (last,) = (entry.pieces for entry in entries[-2:])
            if before <= self._assembly.units[min(last)]:
                entries[-2:] = [Entry((before | last,))]

    def _completed(self, entry: Entry) -> Entry:
        """The unlisted parts of a unit arrive with the first that is listed."""
        pieces = []
        for piece in entry.pieces:
            pieces.append(piece | (self._assembly.units[min(piece)] - self._listed))
            self._listed |= pieces[-1]
        return Entry(tuple(pieces), tuple(map(self._completed, entry.inner)))
