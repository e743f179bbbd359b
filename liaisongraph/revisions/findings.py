"""Tells the findings that an earlier revision had too from those that are new."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

from ..graph.findings import SEVERITIES
from ..support.formatting import format_number

Row = Mapping[str, Any]

_CLEAR_GROWTH = 1.25  # times the known value: more than another mesh of the same parts can change
_LEAST_GROWTH = 0.02  # in the measure's unit
_MOST_REPEATS = 10_000
_OLD_VOLUME = re.compile(r" by (\d+(?:\.\d+)?) mm³")
_NUMBER = re.compile(r"\d[\d.,]*")


def predecessors(old: Sequence[Row], new: Sequence[Row], pairs: Mapping[str, str]) -> list[list[int]]:
    """Return for each new finding the rows of `old` with its code and its parts, or a subset or superset.

    Repeats are grouped into one finding, and a renamed part can split such a group or join two.
    """
    kept = [{pairs[part] for part in row["parts"] if part in pairs} for row in old]

    def related(number: int, row: Row, exactly: bool) -> bool:
        earlier, parts = old[number], set(row["parts"])
        if earlier["code"] != row["code"]:
            return False
        if not parts or not earlier["parts"]:
            return _NUMBER.sub("", earlier["message"]) == _NUMBER.sub("", row["message"])
        return kept[number] == parts if exactly else bool(kept[number]) and _nested(kept[number], parts)

    exact = [[number for number in range(len(old)) if related(number, row, True)] for row in new]
    spare = sorted(set(range(len(old))).difference(*exact))
    return [
        found or [number for number in spare if related(number, row, False)]
        for row, found in zip(new, exact, strict=True)
    ]


def are_new(old: Sequence[Row], new: Sequence[Row], pairs: Mapping[str, str]) -> list[bool]:
    """Flag each finding that has no predecessor, or has more parts or repeats, is more severe, or grew."""
    left = [row["count"] for row in old]
    verdicts = []
    for row, numbers in zip(new, predecessors(old, new, pairs), strict=True):
        numbers = [number for number in numbers if _severity_rank(old[number]) <= _severity_rank(row)]
        reached = {pairs.get(part) for number in numbers for part in old[number]["parts"]}
        known = reached.issuperset(row["parts"]) and sum(left[number] for number in numbers) >= row["count"]
        verdicts.append(not known or bool(growth([old[number] for number in numbers], row)))
        wanted = row["count"] if known else 0
        for number in numbers:
            taken = min(wanted, left[number])
            left[number], wanted = left[number] - taken, wanted - taken
    return verdicts


def growth(earlier: Sequence[Row], row: Row) -> list[str]:
    """Say which measures of a finding are clearly larger than those of its predecessors, repeat for repeat.

    >>> growth([{"measures": {"depth": [2.0, 1.0]}}], {"measures": {"depth": [2.1, 1.5]}})
    ['depth 1 → 1.5']
    """
    said = []
    for name, values in row.get("measures", {}).items():
        known = sorted((value for each in earlier for value in _measures(each).get(name, ())), reverse=True)
        factor = 1.0 if name == "count" else _CLEAR_GROWTH
        for was, now in zip(known, sorted(values, reverse=True), strict=False):
            if now > factor * was + _LEAST_GROWTH:
                said.append(f"{name} {format_number(was)} → {format_number(now)}")
                break
    return said


def _measures(row: Row) -> Mapping[str, Sequence[float]]:
    """Return a finding's measures. A baseline from before they were kept has a clash's volume in words."""
    if row.get("measures") is None and (found := _OLD_VOLUME.search(row["message"])):
        return {"volume": [float(found[1])] * min(row["count"], _MOST_REPEATS)}
    return row.get("measures") or {}


def _severity_rank(row: Row) -> int:
    """Return 0 for an error and more for milder findings. A waived finding is the mildest of all."""
    return SEVERITIES.index(row["severity"]) if row["waived"] is None else len(SEVERITIES)


def _nested(one: set[str], other: set[str]) -> bool:
    return one <= other or other <= one
