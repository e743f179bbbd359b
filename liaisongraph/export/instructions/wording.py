"""Puts a step of the sequence into words for a fitter. A step is a row of `liaison sequence --json`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ...support.formatting import format_list, format_number
from .parts_list import PartsList

Row = Mapping[str, Any]

_NAMED = 3
_VERBS = {"press": "Press in", "thread": "Screw in", "snap": "Snap on", "clip": "Clip on"}  # by allowance
_SHANKS = ("screw", "stud", "pin", "rivet", "insert")


def action(step: Row, category: str | None) -> str:
    """Return the verb for a step that has a path.

    >>> nut = {"parts": ["nut"], "allowances": [{"kind": "thread", "part": "bolt"}]}
    >>> action(nut, "nut"), action({"allowances": []}, "screw")
    ('Screw on', 'Insert')
    """
    kinds = {allowance["kind"] for allowance in step["allowances"]}
    verb = next((verb for kind, verb in _VERBS.items() if kind in kinds), None)
    if category in _SHANKS:
        return verb or "Insert"
    if verb == _VERBS["thread"]:
        inner = any(each["kind"] == "thread" and each["part"] in step["parts"] for each in step["allowances"])
        return "Screw in" if inner else "Screw on"
    return "Press-fit" if verb == _VERBS["press"] else verb or "Fit"


def tools(steps: Sequence[Row], keys: Sequence[str] = ("tools",)) -> list[str]:
    """Name the tools that some steps list under some keys, with their sizes."""
    used = sorted({(tool["name"], tool["size"] or 0) for step in steps for key in keys for tool in step[key]})
    return [f"{name}, {format_number(size, 3)} mm" if size else name for name, size in used]


def directions(step: Row, items: PartsList, category: str | None) -> Iterator[str]:
    """Yield the sentences that say how the parts of a step go in."""
    if aside := step["aside"]:
        leg = aside["path"][0]
        how = (
            f"Turn {{}} by {leg['angle']:.0f}°" if "angle" in leg else f"Slide {{}} by {leg['travel']:.0f} mm"
        )
        yield f"First make room. {how.format(_named(items, aside['parts']))}, and move it back afterwards."
    if step["onto"]:
        yield f"{'Goes into' if category in _SHANKS else 'Mates with'} {_named(items, step['onto'])}."
    for leg in step["path"][1:]:
        if "angle" in leg:
            yield f"Bring it in turned by {leg['angle']:.0f}°, then turn it into place."
        else:
            short = format_number(leg["travel"], 2)
            yield f"Where it is covered, come in from the side, {short} mm short of the seat."
    if by := step["stretched_by"]:
        yield f"{'Open' if by > 0 else 'Close'} the ring by {abs(by):.1f} mm on its diameter, and seat it."
    if holding := tools([step], ["counter_tools"]):
        yield f"Hold or turn the screw with: {'; '.join(holding)}."
    if any(allowance["kind"] == "form" for allowance in step["allowances"]):
        yield "Then form the tail."


def warnings(step: Row, items: PartsList) -> Iterator[str]:
    """Yield what the fitter must know before a step: each thing that the plan assumes or cannot solve."""
    if step["path"] and not step["onto"]:
        yield "Nothing that is in place touches it. Hold it in position."
    if step["forced_past"]:
        yield f"In the model it overlaps {_named(items, step['forced_past'])}. It may not fit."
    if step["only_if_split"]:
        yield "The ring is drawn with no gap. It fits only if it is split or elastic."
    if step["bent_into"]:
        yield f"It must be bent or compressed to pass {_named(items, step['bent_into'])}."
    if step["deflects"]:
        yield f"Hold {_named(items, step['deflects'])} aside or compressed."
    if step["refits"]:
        yield f"This piece comes off {format_list(step['refits'], _NAMED)}, and is put back here."
    if behind := [part for access in step["unreachable"] for part in access["behind"]]:
        yield f"A standard tool has no room beside {_named(items, behind)}. Use a short or slim one."


def blocked(blockage: Row) -> str:
    """Say that a step has no known way in, and why."""
    if blockage["proved"]:
        return f"These parts cannot be put together as drawn: {blockage['message']}."
    return f"No way was found to put these parts together: {blockage['message']}. Ask the designer."


def _named(items: PartsList, ids: Sequence[str]) -> str:
    return format_list(items.mention(ids), _NAMED)
