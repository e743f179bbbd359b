r"""Finds where new entries go in the text of an intent file, so that all else in it stays as it is.

>>> text = "waivers:  # accepted\n  - {code: interference, reason: O-ring}\n"
>>> point = insertion_points(text, "YAML").sections["waivers"]
>>> print(point.inserted(text, ["{code: floating-part, reason: spare}"]), end="")
waivers:  # accepted
  - {code: interference, reason: O-ring}
  - {code: floating-part, reason: spare}
"""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError

from ..support.pasted_text import as_typed
from ..support.source_text import folded

LIST_SECTIONS = ("links", "joints", "liaisons", "tolerances", "constraints", "waivers")
NAMED_SECTIONS = ("parts", "measurements")

_NULLS = ("", "~", "null", "Null", "NULL")
_COMMENT_LINES = re.compile(r"([^\S\n]*(#.*)?\n)*")
_DOCUMENT_END = re.compile(r"^(\.\.\.|---)", re.MULTILINE)


@dataclass(frozen=True)
class InsertionPoint:
    """The characters from `start` to `end` give way to `head`, the joined entries, and `tail`."""

    start: int
    end: int
    head: str = ""
    separator: str = ""
    tail: str = ""

    def inserted(self, text: str, entries: Sequence[str]) -> str:
        """Return the text with the entries in it. Each is written on one line."""
        return text[: self.start] + self.head + self.separator.join(entries) + self.tail + text[self.end :]


@dataclass(frozen=True)
class InsertionPoints:
    """The points of a text. None stands where the place is an alias, which other places may share.

    Points that start at one character are listed in the order in which their entries must stand.
    """

    text: str  # as given, but with plain syntax, a last line break and, in empty JSON, a first key
    categories: dict[str, InsertionPoint | None]  # for the `category` of each name under `parts`
    sections: dict[str, InsertionPoint | None]


@dataclass
class _Node:
    kind: str  # scalar, null, alias, list or mapping
    start: int
    end: int  # of its last token, so before any comment that follows
    column: int
    flow: bool = False
    value: str = ""
    members: list[_Node] = field(default_factory=list)  # a mapping's keys and values in turn

    def pairs(self) -> Iterator[tuple[_Node, _Node]]:
        return zip(self.members[::2], self.members[1::2], strict=True)


def language_of(path: Path) -> str:
    """Return "YAML", "JSON" or "Turtle", by an intent file's suffix."""
    return {".json": "JSON", ".ttl": "Turtle"}.get(path.suffix.lower(), "YAML")


def insertion_points(text: str, language: str) -> InsertionPoints:
    """Return the insertion points of a valid intent file. `language` is "YAML" or "JSON"."""
    text = _with_plain_syntax(text)
    if text and not text.endswith("\n"):
        text += "\n"
    root = _outline(text)
    if root is None and language == "JSON":
        return insertion_points('{\n  "format": 1\n}\n', language)
    if root and root.flow and not root.members:
        return insertion_points(f'{text[: root.end - 1]}"format": 1{text[root.end - 1 :]}', language)
    stated = {folded(key.value): (key, value) for key, value in root.pairs()} if root else {}
    names = sorted((*LIST_SECTIONS, *NAMED_SECTIONS), key=lambda name: name not in stated)
    sections = {
        name: _in_section(text, *stated[name], name in LIST_SECTIONS, bool(root and root.flow))
        if name in stated
        else _new_section(text, root, name)
        for name in names
    }
    parts = stated["parts"][1] if "parts" in stated else None
    pairs = parts.pairs() if parts and parts.kind == "mapping" else ()
    quoted = '"category"' if language == "JSON" else "category"
    return InsertionPoints(
        text, {key.value: _category(text, key, each, quoted) for key, each in pairs}, sections
    )


def _with_plain_syntax(text: str) -> str:
    """Return the text as the reader takes it, if pasted quotes or spaces make that say something else."""
    typed = as_typed(text)
    if typed == text:
        return text
    said = [_events_of(each) for each in (text, typed)]
    return text if said[1] in (None, said[0]) else typed


def _events_of(text: str) -> list[tuple[type, str]] | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            return [(type(event), getattr(event, "value", "")) for event in _stream(text)]
    except YAMLError:
        return None


def _stream(text: str) -> Iterator[Any]:
    return YAML(typ="safe", pure=True).parse(text.replace("\t", " "))  # JSON may be indented with tabs


def _outline(text: str) -> _Node | None:
    """Return the document's root mapping, if it has one."""
    stream = _stream(text)
    with warnings.catch_warnings(action="ignore"):
        roots = [_node(event, stream) for event in stream if isinstance(event, events.NodeEvent)]
    return next((root for root in roots if root.kind == "mapping"), None)


def _node(event: Any, stream: Iterator[Any]) -> _Node:
    place = event.start_mark.index, event.end_mark.index, event.start_mark.column
    if isinstance(event, events.AliasEvent):
        return _Node("alias", *place)
    if isinstance(event, events.ScalarEvent):
        is_null = not event.style and event.value in _NULLS
        return _Node("null" if is_null else "scalar", *place, value=event.value)
    kind = "list" if isinstance(event, events.SequenceStartEvent) else "mapping"
    node = _Node(kind, *place, flow=bool(event.flow_style))
    while not isinstance(inner := next(stream), events.CollectionEndEvent):
        node.members.append(_node(inner, stream))
    written = [member.end for member in node.members if member.end > member.start]
    node.end = inner.end_mark.index if node.flow else max(written, default=node.end)
    return node


def _line_end(text: str, at: int) -> int:
    """Return where the line after a token starts. A block scalar ends there by itself."""
    return at if text[at - 1] == "\n" else text.index("\n", at) + 1


def _after_colon(text: str, key: _Node) -> int:
    return text.index(":", key.end) + 1


def _as_lines(at: int, prefix: str, head: str = "") -> InsertionPoint:
    return InsertionPoint(at, at, head + prefix, f"\n{prefix}", "\n")


def _appended(text: str, node: _Node) -> InsertionPoint:
    """Return the point after the last member of a list or a mapping."""
    if node.flow:
        if not node.members:
            return InsertionPoint(node.end - 1, node.end - 1, separator=", ")
        last = node.members[-1 if node.kind == "list" else -2]
        before = text[last.start - last.column : last.start]
        separator = ", " if before.strip() else f",\n{before}"
        end = node.members[-1].end
        return InsertionPoint(end, end, separator, separator)
    if node.kind == "mapping":
        return _as_lines(_line_end(text, node.end), " " * node.members[0].column)
    dash = re.compile(r"^( *)-\s", re.MULTILINE).search(text, node.start - node.column)
    return _as_lines(_line_end(text, node.end), f"{dash[1] if dash else ''}- ")


def _in_section(text: str, key: _Node, value: _Node, is_list: bool, in_flow: bool) -> InsertionPoint | None:
    if value.kind == "null":
        start = _after_colon(text, key)
        end = value.end if value.value else start
        if in_flow:
            return InsertionPoint(start, end, " [" if is_list else " {", ", ", "]" if is_list else "}")
        after, prefix = _line_end(text, end), " " * (key.column + 2) + ("- " if is_list else "")
        return InsertionPoint(start, after, text[end:after] + prefix, f"\n{prefix}", "\n")
    is_one_link = (
        value.kind == "list"
        and len(value.members) > 1
        and all(each.kind == "scalar" for each in value.members)
    )
    if value.kind == ("list" if is_list else "mapping") and not is_one_link:
        return _appended(text, value)
    if value.kind not in ("list", "mapping"):
        return None
    # One entry, which under `links` may be a list of names, stands for a list of one. Make it that list.
    if value.flow:
        return InsertionPoint(value.start, value.end, f"[{text[value.start : value.end]}, ", ", ", "]")
    start, end = _line_end(text, key.end), _line_end(text, value.end)
    start += len(_COMMENT_LINES.match(text, start)[0])  # type: ignore[index]
    indent = " " * (len(text[start:end]) - len(text[start:end].lstrip(" ")))
    lines = text[start + len(indent) : end].splitlines(keepends=True)
    head = f"{indent}- {lines[0]}" + "".join(f"  {line}" if line.strip() else line for line in lines[1:])
    return InsertionPoint(start, end, f"{head}{indent}- ", f"\n{indent}- ", "\n")


def _new_section(text: str, root: _Node | None, name: str) -> InsertionPoint:
    is_list = name in LIST_SECTIONS
    if root and root.flow:
        opening, closing = "[]" if is_list else "{}"
        end = root.members[-1].end
        return InsertionPoint(end, end, f',\n  "{name}": {opening}\n    ', ",\n    ", f"\n  {closing}")
    marker = root and _DOCUMENT_END.search(text, root.end)
    indent = " " * (root.members[0].column if root else 0)
    prefix = f"{indent}  - " if is_list else f"{indent}  "
    return _as_lines(marker.start() if marker else len(text), prefix, f"{indent}{name}:\n")


def _category(text: str, key: _Node, entry: _Node, word: str) -> InsertionPoint | None:
    """Return the point at which one value sets the category of a part that has an entry already."""
    if entry.kind == "null":
        start = _after_colon(text, key)
        return InsertionPoint(start, entry.end if entry.value else start, f" {{{word}: ", tail="}")
    if entry.kind != "mapping":
        return None
    for name, value in entry.pairs():
        if folded(name.value) == "category":
            start = _after_colon(text, name)
            return InsertionPoint(start, value.end if value.end > value.start else start, " ")
    point = _appended(text, entry)
    return InsertionPoint(point.start, point.end, f"{point.head}{word}: ", tail=point.tail)
