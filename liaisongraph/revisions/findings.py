"""Tells the findings that an earlier revision had too from those that are new."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

from ..graph.findings import SEVERITIES

Row = Mapping[str, Any]

_NUMBER = re.compile(r"\d[\d.,]*")


def forerunners(old: Sequence[Row], new: Sequence[Row], pairs: Mapping[str, str]) -> list[list[int]]:
    """For each new finding, the rows of `old` with its code and its parts, or some or more of them.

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
    """A finding is new if it has no forerunner, or reaches other parts, repeats more often or is graver."""
    left = [row["count"] for row in old]
    verdicts = []
    for row, numbers in zip(new, forerunners(old, new, pairs), strict=True):
        numbers = [number for number in numbers if _gravity(old[number]) <= _gravity(row)]
        reached = {pairs.get(part) for number in numbers for part in old[number]["parts"]}
        known = reached.issuperset(row["parts"]) and sum(left[number] for number in numbers) >= row["count"]
        verdicts.append(not known)
        wanted = row["count"] if known else 0
        for number in numbers:
            taken = min(wanted, left[number])
            left[number], wanted = left[number] - taken, wanted - taken
    return verdicts


def _gravity(row: Row) -> int:
    """The lower, the graver. A waived finding is the mildest, so taking its waiver away makes it new."""
    return SEVERITIES.index(row["severity"]) if row["waived"] is None else len(SEVERITIES)


def _nested(one: set[str], other: set[str]) -> bool:
    return one <= other or other <= one
