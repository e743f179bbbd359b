"""Free ranges of joints, and collisions along a driven motion, in words."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ..console import counted, show, show_table
from .sequence import direction_text, some

Row = Mapping[str, Any]
_CAUSES = {"locks-up": "the linkage locks up", "comes-apart": "comes apart", "free": "free"}


def show_travel(result: Row, labels: Mapping[str, str]) -> None:
    if result["joints"]:
        show_table(["part", "against", "movement", "from", "to"], (_row(j, labels) for j in result["joints"]))
    elif not result["unexamined"]:
        show("No joint moves.")
    for joint in result["joints"]:
        for end in (joint["lower"], joint["upper"]):
            if end["unreached_limit"] is not None:
                limit = _amount(end["unreached_limit"], joint["unit"])
                show(
                    ("error", "red"), f"  {labels[joint['part']]} cannot reach its designed limit of {limit}."
                )
    if pairs := [f"{labels[first]}–{labels[second]}" for first, second in result["unexamined"]]:
        cause = "no single axis, or beyond --search-limit"
        show(f"{counted(len(pairs), 'moving joint')} not examined ({cause}): {some(pairs, {})}.")


def show_collisions(collisions: Sequence[Row], unit: str, labels: Mapping[str, str]) -> None:
    if not collisions:
        show("Nothing collides along this motion.")
    for each in collisions:
        words = f"At {_amount(each['position'], unit)}, {labels[each['part']]} hits {labels[each['hits']]}"
        if each["carries"]:
            pace = "at its own pace" if each["in_step"] else "at another pace, which is not followed"
            show(("carried", "cyan"), f"  {words} and carries {some(each['carries'], labels)} along {pace}.")
        elif each["unreached_limit"] is None:
            show(("collision", "yellow"), f"  {words}.")
        else:
            limit = _amount(each["unreached_limit"], unit)
            show(("collision", "red"), f"  {words}, short of the designed limit of {limit}.")


def _row(joint: Row, labels: Mapping[str, str]) -> list[str]:
    way = "about" if joint["movement"] == "turn" else "along"
    movement = f"{joint['movement']} {way} {direction_text(joint['axis']['direction'])}"
    ends = [_end(joint[name], joint, labels) for name in ("lower", "upper")]
    if ends == ["-360°: free", "360°: free"]:
        ends = ["turns all the way round", ""]
    return [
        labels[joint["part"]],
        labels[joint["base"]],
        movement + ", held by friction" * joint["held_by_friction"],
        *ends,
    ]


def _end(end: Row, joint: Row, labels: Mapping[str, str]) -> str:
    hit = end["collision"]
    cause = f"{labels[hit['part']]} hits {labels[hit['hits']]}" if hit else _CAUSES[end["cause"]]
    return f"{_amount(end['position'], joint['unit'])}: {cause}"


def _amount(value: float, unit: str) -> str:
    return f"{round(value, 1) + 0.0:g}{'°' if unit == 'deg' else ' mm'}"
