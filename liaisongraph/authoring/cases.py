"""Rule tests as data: facts in, facts expected, facts that must not follow."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pyoxigraph import Triple

from ..errors import LiaisonError
from ..errors import rules as errors
from ..graph.sparql.guards import check_syntax, refuse_network
from ..inference.sources import files_below, nearest, read_turtle, stage_of
from ..support.source_text import errors_in_file, shown
from ..support.textfile import read_text
from ..support.yaml_document import parse

BASE = "https://w3id.org/liaisongraph/test/"
_FILE_KEYS = ("given", "stages", "cases")
_CASE_KEYS = ("name", "given", "stages", "expect", "reject", "findings", "no-findings")


@dataclass(frozen=True)
class Case:
    """One rule test: its facts, and the patterns and finding codes that must or must not follow."""

    name: str
    place: str
    given: list[Triple] = field(repr=False)
    prefixes: dict[str, str] = field(repr=False)
    stages: range | None  # None for all
    expect: list[str]
    reject: list[str]
    findings: list[str]
    no_findings: list[str]


def case_files(root: Path) -> list[Path]:
    """List the YAML files in folders named tests, or `root` itself."""
    files = files_below(root, [".yaml", ".yml"])
    return [path for path in files if path == root or "tests" in (root.name, *path.relative_to(root).parts)]


def read_cases(path: Path, prefixes: dict[str, str], root: Path | None = None) -> list[Case]:
    """Read the cases of one test file. `root` is the folder of its pack."""
    try:
        with errors_in_file(path):
            document = parse(read_text(path), "YAML")
    except LiaisonError as error:
        raise LiaisonError(errors.TEST_FILE.code, error.message, error.hint) from None
    folder = path.parent.parent if path.parent.name == "tests" else path.parent
    stage = None if folder == root else stage_of(folder / "tests" / "x", folder.parent)
    return list(_Reader(path, {**prefixes, "": BASE}).cases(document, stage))


class _Reader:
    def __init__(self, path: Path, prefixes: dict[str, str]) -> None:
        self.path, self.prefixes = path, prefixes

    def line(self, mapping: Any, key: str | None = None) -> int:
        return int(next((each for each in mapping if each == key), mapping).line)

    def place(self, mapping: Any, key: str | None = None) -> str:
        return f"{self.path}, line {self.line(mapping, key)}"

    def check_keys(self, mapping: Any, keys: Sequence[str]) -> None:
        if not isinstance(mapping, dict):
            raise errors.TEST_FILE(place=self.path, cause=f"expected the keys {', '.join(keys)}", hint="")
        for key in mapping:
            if key not in keys:
                hint = nearest(str(key), keys, f"The keys are {', '.join(keys)}.")
                raise errors.TEST_FILE(
                    place=self.place(mapping, key), cause=f"unknown key {shown(key)}", hint=hint
                )

    def texts(self, mapping: Any, key: str) -> list[str]:
        if key != "given" and key in mapping and mapping[key] in (None, ""):
            hint = "Give it a value, or leave it out."
            raise errors.TEST_FILE(place=self.place(mapping, key), cause=f"{key} is empty", hint=hint)
        value = mapping.get(key) or []
        values = value if isinstance(value, list) else [value]
        if not all(isinstance(item, str) for item in values):
            hint = "Put it in quotes, or start it with |."
            raise errors.TEST_FILE(place=self.place(mapping, key), cause=f"{key} must be text", hint=hint)
        return [str(item) for item in values]

    def given(self, mapping: Any, prefixes: dict[str, str]) -> tuple[list[Triple], dict[str, str]]:
        text = "\n".join(self.texts(mapping, "given"))
        line = self.line(mapping, "given") + ("\n" in text)
        return read_turtle(text, str(self.path), prefixes, line)

    def stages(self, mapping: Any, default: range | None) -> range | None:
        if "stages" not in mapping:
            return default
        text = str(mapping["stages"])
        if text == "all":
            return None
        if not (found := re.fullmatch(r"(\d{1,3})(?:\s*-\s*(\d{1,3}))?", text)):
            hint = "Give a number, a range such as 30-49, or all."
            raise errors.TEST_FILE(
                place=self.place(mapping, "stages"), cause=f"unknown stages {shown(text)}", hint=hint
            )
        return range(int(found[1]), int(found[2] or found[1]) + 1)

    def patterns(self, case: Any, key: str, prefixes: dict[str, str]) -> list[str]:
        for pattern in (patterns := self.texts(case, key)):
            refuse_network(f"ASK {{ {pattern}\n}}", self.place(case, key), prefixes)
            check_syntax(f"ASK {{ {pattern}\n}}", self.place(case, key), prefixes)
        return patterns

    def cases(self, document: Any, stage: int | None) -> Iterator[Case]:
        self.check_keys(document, _FILE_KEYS)
        if not document.get("cases") or not isinstance(document["cases"], list):
            raise errors.TEST_FILE(place=self.path, cause="has no list of cases", hint="")
        shared, shared_prefixes = self.given(document, self.prefixes)
        stages = self.stages(document, None if stage is None else range(stage, stage + 1))
        for number, case in enumerate(document["cases"], 1):
            self.check_keys(case, _CASE_KEYS)
            if not any(case.get(key) for key in _CASE_KEYS[3:]):
                hint = "Give it expect, reject, findings or no-findings."
                raise errors.TEST_FILE(place=self.place(case), cause="the case asserts nothing", hint=hint)
            given, prefixes = self.given(case, shared_prefixes)
            yield Case(
                name=str(case.get("name") or f"case {number}"),
                place=self.place(case),
                given=[*shared, *given],
                prefixes=prefixes,
                stages=self.stages(case, stages),
                expect=self.patterns(case, "expect", prefixes),
                reject=self.patterns(case, "reject", prefixes),
                findings=self.texts(case, "findings"),
                no_findings=self.texts(case, "no-findings"),
            )
