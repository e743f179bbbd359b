"""Decides the outcome of `liaison check`. Saved as JSON, the outcome is the baseline of a later check."""

from __future__ import annotations

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..errors import exports as problems
from ..project.project import Project
from ..support.textfile import read_text

FORMAT = 1

Row = dict[str, Any]

_PART_KEYS = ("id", "name", "label", "path", "centroid", "volume")


def check_verdict(summary: Mapping[str, Any], threshold: str, baseline: Path | None) -> Row:
    """Mark which findings are `new` against a baseline file or project, and which of them fail."""
    findings = summary["findings"]
    rows = [row | {"new": True, "grown": []} for row in findings]
    if baseline is not None:
        _mark_known(rows, _read_baseline(baseline), summary)
    for row in rows:
        row["fails"] = row["new"] and row["waived"] is None and row["severity"] in ("error", threshold)
    return {
        "format": FORMAT,
        "name": summary["name"],
        "fail_on": threshold,
        "passed": not any(row["fails"] for row in rows),
        "findings": rows,
        # So that a later check can tell these parts again, whatever they are called by then.
        "parts": [{key: part[key] for key in _PART_KEYS} for part in summary["parts"]],
    }


def _mark_known(rows: list[Row], old: Mapping[str, Any], new: Mapping[str, Any]) -> None:
    from .findings import are_new, growth, predecessors
    from .matching import PartSignature, match

    pairs = match(*([PartSignature.of(row) for row in side["parts"]] for side in (old, new))).pairs
    known = old["findings"]
    for row, is_new, numbers in zip(
        rows, are_new(known, rows, pairs), predecessors(known, rows, pairs), strict=True
    ):
        row.update(new=is_new, grown=growth([known[number] for number in numbers], row))


def _read_baseline(path: Path) -> Row:
    if path.is_dir():
        return Project(path).summary
    from pydantic import ValidationError

    from .baseline import Baseline

    try:
        stored = json.loads(read_text(path))
        if isinstance(stored, dict) and isinstance(stored.get("format"), int) and stored["format"] > FORMAT:
            raise problems.TOO_NEW(path=path, found=stored["format"], known=FORMAT)
        return Baseline.model_validate(stored).model_dump()
    except json.JSONDecodeError as error:
        raise problems.BAD_BASELINE(path=f"{path}, line {error.lineno}", cause=error.msg) from None
    except RecursionError:
        raise problems.BAD_BASELINE(path=path, cause="it is nested too deeply") from None
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"])) or "the top level"
        raise problems.BAD_BASELINE(path=path, cause=f"{place}: {first['msg'].lower()}") from None
