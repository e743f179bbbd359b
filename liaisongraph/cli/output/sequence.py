"""Prints an assembly sequence as a table of steps and a verdict."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from ...support.formatting import format_count, format_list, rounded
from ..console import show, show_table

Row = Mapping[str, Any]
_NAMED_AT_MOST = 3
_OBSTRUCTIONS_SHOWN = 8
_HOW = {"thread": "screwed", "press": "pressed", "form": "tail formed", "snap": "snapped", "clip": "clipped"}


def show_sequence(result: Row, labels: Mapping[str, str]) -> None:
    """Print the steps, warnings, blockages and verdict. `labels` names the parts by id."""
    steps, blocked = result["steps"], {blockage["step"] for blockage in result["blockages"]}
    rows = [
        (
            step["number"],
            "  " * _depth(step, steps) + step["name"],
            "no path" if step["number"] in blocked else ", then ".join(map(_leg, step["path"])) or "start",
            ", ".join(f"{tool['name']} {tool['size'] or 0:g}".removesuffix(" 0") for tool in step["tools"]),
            "; ".join(_notes(step, labels)),
        )
        for step in steps
    ]
    show_table(["step", "part", "way in", "tool", "notes"], rows)
    show()
    for step in steps:
        for access in step["unreachable"]:
            words = f"no driver reaches {labels[access['screw']]} past {some(access['behind'], labels)}"
            show(("warning", "yellow"), f"  step {step['number']}: {words}")
    for blockage in result["blockages"]:
        _show_blockage(blockage)
    subject = "This order" if result["given"] else "The assembly"
    if not result["feasible"]:
        show((f"{subject} has {format_count(len(blocked), 'blockage')}.", "bold red"))
        return
    verdict = "works" if result["given"] else "can be put together"
    provisos = " and ".join(_provisos(steps))
    proviso = f", if {provisos}" if provisos else ""
    size = f"{format_count(len(result['order']), 'part')} in {format_count(len(steps), 'step')}"
    show((f"{subject} {verdict}: {size}{proviso}.", "bold green"))


def _provisos(steps: list[Row]) -> Iterator[str]:
    if count := sum(bool(step["forced_past"]) for step in steps):
        yield f"the overlaps that {format_count(count, 'step')} must pass are mended"
    if count := sum(step["only_if_split"] for step in steps):
        yield f"{format_count(count, 'ring')} drawn whole can be sprung"
    if count := sum(bool(step["bent_into"]) for step in steps):
        yield f"{format_count(count, 'wire or spring', 'wires or springs')} can be bent in"
    if units := sorted({unit for step in steps for unit in step["refits"]}):
        yield f"{some(units, {})} can be opened"


def _show_blockage(blockage: Row) -> None:
    if blockage["proved"]:
        status = f"Proved: {blockage['message']}."
    elif blockage["cut_short"]:
        status = "Not proved: the search limit was reached. Raise --search-limit."
    else:
        status = "Not proved: no straight path, sub-assembly or path with one turn was found."
    show(
        ("blocked", "red"),
        f"  step {blockage['step']}, {format_count(len(blockage['parts']), 'part')}. {status}",
    )
    for stopped in blockage["obstructions"][:_OBSTRUCTIONS_SHOWN]:
        way = f"{stopped['travel']:g} mm along {direction_text(stopped['direction'])}"
        show(f"    {stopped['message']}, after {way}")
    if (more := len(blockage["obstructions"]) - _OBSTRUCTIONS_SHOWN) > 0:
        show(f"    and {more} more, which --json lists")


def _depth(step: Row, steps: list[Row]) -> int:
    return 0 if step["prepares"] is None else 1 + _depth(steps[step["prepares"] - 1], steps)


def _leg(leg: Row) -> str:
    if "angle" in leg:
        return f"twist {leg['angle']:.0f}° about {direction_text(leg['direction'])}"
    return f"{leg['travel']:.1f} mm along {direction_text(leg['direction'])}"


def direction_text(vector: list[float]) -> str:
    """Write a unit vector as a signed axis if it is one, and else as coordinates.

    >>> direction_text([0.0, -1.0, 0.0]), direction_text([0.6, 0.0, 0.8])
    ('-y', '(0.6, 0, 0.8)')
    """
    for name, value in zip("xyz", vector, strict=True):
        if abs(value) > 0.99999:
            return f"{'+' if value > 0 else '-'}{name}"
    return f"({', '.join(f'{rounded(value, 2):g}' for value in vector)})"


def _notes(step: Row, labels: Mapping[str, str]) -> Iterator[str]:
    if step["sub_assembly"]:
        yield "sub-assembly"
    yield from sorted({_HOW.get(allowance["kind"], allowance["kind"]) for allowance in step["allowances"]})
    if by := step["stretched_by"]:
        yield f"{'opened' if by > 0 else 'closed'} by {abs(by):.1f} mm"
    if step["only_if_split"]:
        yield "only if it is split or elastic"
    if step["bent_into"]:
        yield f"only if it is hooked or bent into {some(step['bent_into'], labels)}"
    if step["deflects"]:
        yield f"with {some(step['deflects'], labels)} held aside"
    if aside := step["aside"]:
        yield f"with {some(aside['parts'], labels)} moved aside: {_leg(aside['path'][0])}"
    if step["refits"]:
        yield f"only if {some(step['refits'], {})} may be opened"
    if step["forced_past"]:
        yield f"only if it did not overlap {some(step['forced_past'], labels)}"
    for pair in step["completes"]:
        if pair not in step["side_effects"]:
            yield f"completes {labels[pair[0]]}–{labels[pair[1]]}"
    if step["side_effects"]:
        names = [f"{labels[first]}–{labels[second]}" for first, second in step["side_effects"]]
        yield f"also {some(names, {})}"


def some(parts: list[str], labels: Mapping[str, str]) -> str:
    """List the labels of a few parts, and count the rest."""
    return format_list([labels.get(part, part) for part in parts], _NAMED_AT_MOST)
