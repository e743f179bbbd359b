r"""Adds a correction made in the browser to the text of an intent file, keeping its comments and layout.

>>> joint = Correction("joints", {"parts": ["base", "arm #2"], "joint": "revolute"})
>>> print(corrected("ground: base  # bolted down\n", joint, Path("arm.yaml")), end="")
ground: base  # bolted down
joints:
  - {parts: [base, "arm #2"], joint: revolute}

`report/assets/scripts/editing/intent-text.js` writes entries in the same way for the offline report.
"""

from __future__ import annotations

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import intent as errors
from ..support.source_text import errors_in_file, folded
from ..support.yaml_document import parse
from .insertion_points import LIST_SECTIONS, NAMED_SECTIONS, insertion_points, language_of

_PLAIN = re.compile(r"(?!(null|true|false)$)[a-z]([\w ./-]*\w)?", re.IGNORECASE | re.ASCII)
# YAML forbids these or takes them for line breaks; the reader takes a no-break space for indentation.
_UNPRINTABLE = re.compile("[\x7f-\xa0\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]")


@dataclass(frozen=True)
class Correction:
    """One new entry of a section. Under `parts` and `measurements` it has a name."""

    section: str
    entry: dict[str, Any]
    name: str | None = None

    def is_well_formed(self) -> bool:
        """Tell whether the section is one that can be corrected, and the entry has its form."""
        if not isinstance(self.entry, dict) or not self.entry:
            return False
        if self.section in NAMED_SECTIONS:
            return isinstance(self.name, str) and (
                self.section != "parts" or list(self.entry) == ["category"]
            )
        return self.section in LIST_SECTIONS and self.name is None


def corrected(text: str, correction: Correction, path: Path) -> str:
    """Return the text with the correction in it. Raise if that would change anything else that it says."""
    language = language_of(path)
    with errors_in_file(path):
        parse(text, language)
    points, section, name = insertion_points(text, language), correction.section, correction.name
    if section == "parts" and name in points.categories:
        point, entry = points.categories[name], written(correction.entry["category"], language)
    else:
        point, entry = points.sections[section], written(correction.entry, language)
        entry = entry if name is None else f"{written(name, language)}: {entry}"
    if point is None:
        raise errors.NOT_INSERTABLE(place=path, section=section, entry=entry)
    changed = point.inserted(points.text, [entry])
    with errors_in_file(path):
        before, after = (_sections(parse(each, language)) for each in (points.text, changed))
    if after != _with(before, correction):
        raise errors.NOT_INSERTABLE(place=path, section=section, entry=entry)
    return changed


def written(value: Any, language: str) -> str:
    """Write a value on one line, in YAML's flow style or as JSON."""
    if isinstance(value, dict):
        return f"{{{', '.join(f'{written(k, language)}: {written(v, language)}' for k, v in value.items())}}}"
    if isinstance(value, list):
        return f"[{', '.join(written(each, language) for each in value)}]"
    if language == "YAML" and isinstance(value, str) and _PLAIN.fullmatch(value):
        return value
    return _UNPRINTABLE.sub(lambda found: f"\\u{ord(found[0]):04x}", json.dumps(value, ensure_ascii=False))


def _sections(document: dict[str, Any] | None) -> dict[str, Any]:
    return {folded(key): value for key, value in (document or {}).items()}


def _with(sections: dict[str, Any], correction: Correction) -> dict[str, Any]:
    """Return what the corrected file must parse to."""
    entry, stated = parse(written(correction.entry, "YAML"), "YAML"), sections.get(correction.section)
    if correction.name is None:
        earlier = stated if isinstance(stated, list) else [stated] if stated else []
        if len(earlier) > 1 and all(isinstance(each, str) for each in earlier):  # the names of one link
            earlier = [earlier]
        return sections | {correction.section: [*earlier, entry]}
    if correction.section == "parts":
        own = (stated or {}).get(correction.name) or {}
        entry = own | {next((key for key in own if folded(key) == "category"), "category"): entry["category"]}
    return sections | {correction.section: (stated or {}) | {correction.name: entry}}
