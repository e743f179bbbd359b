"""Prints the free ranges of joints, and the collisions along a driven motion."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...mechanics.words import direction_words
from ...support.formatting import format_list, rounded
from ..console import counted, show, show_table

Row = Mapping[str, Any]
_CAUSES = {"locks-up": "the linkage locks up", "comes-apart": "comes apart", "free": "free"}


def show_travel(result: Row, labels: Mapping[str, str]) -> None:
    """Print each joint's free range, and the designed limits that it misses. `labels` is by part id."""
    if result["joints"]:
        show_table(["part", "against", "movement", "from", "to"], (_row(j, labels) for j in result["joints"]))
    elif not result["unexamined"]:
        show("No joint moves.")
    for joint in result["joints"]:
        for end in (joint["lower"], joint["upper"]):
            if end["unreached_limit"] is not None:
                limit = _amount(end["unreached_limit"], joint["unit"])
                show(
                    ("error", "red"),
                    f"  {_side(joint['part'], labels)} cannot reach its designed limit of {limit}.",
                )
    if pairs := [f"{_side(first, labels)}–{_side(second, labels)}" for first, second in result["unexamined"]]:
        cause = "no single axis, or beyond --search-limit"
        show(f"{counted(len(pairs), 'moving joint')} not examined ({cause}): {format_list(pairs)}.")


def show_collisions(collisions: Sequence[Row], unit: str, labels: Mapping[str, str]) -> None:
    """Print the collisions along a driven motion. `unit` is the drive's, "deg" or "mm"."""
    if not collisions:
        show("Nothing collides along this motion.")
    for each in collisions:
        words = f"At {_amount(each['position'], unit)}, {labels[each['part']]} hits {labels[each['hits']]}"
        if each["carries"]:
            pace = "at its own pace" if each["in_step"] else "at another pace, which is not followed"
            carried = format_list([labels[part] for part in each["carries"]])
            show(("carried", "cyan"), f"  {words} and carries {carried} along {pace}.")
        elif each["unreached_limit"] is None:
            show(("collision", "yellow"), f"  {words}.")
        else:
            limit = _amount(each["unreached_limit"], unit)
            show(("collision", "red"), f"  {words}, short of the designed limit of {limit}.")


def _row(joint: Row, labels: Mapping[str, str]) -> list[str]:
    way = "about" if joint["movement"] == "turn" else "along"
    movement = (
        f"{joint['movement']} {way} {direction_words(np.array(joint['axis']['direction']), signed=True)}"
    )
    ends = [_end(joint[name], joint, labels) for name in ("lower", "upper")]
    if ends == ["-360°: free", "360°: free"]:
        ends = ["turns all the way round", ""]
    return [
        _side(joint["part"], labels),
        _side(joint["base"], labels),
        f"{movement}, held by friction" if joint["held_by_friction"] else movement,
        *ends,
    ]


def _side(side: str | None, labels: Mapping[str, str]) -> str:
    return "the surroundings" if side is None else labels.get(side, side)


def _end(end: Row, joint: Row, labels: Mapping[str, str]) -> str:
    hit = end["collision"]
    cause = f"{labels[hit['part']]} hits {labels[hit['hits']]}" if hit else _CAUSES[end["cause"]]
    return f"{_amount(end['position'], joint['unit'])}: {cause}"


def _amount(value: float, unit: str) -> str:
    return f"{rounded(value, 1):g}{'°' if unit == 'deg' else ' mm'}"
