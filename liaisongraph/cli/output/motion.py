"""Prints a motion study."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from ...assembly.links import LEAD_ASSUMED
from ...mechanics.words import direction_words, number_words, point_words
from ...support.formatting import format_list
from ..console import counted, show, show_table

Record = dict[str, Any]
Label = Callable[[str | None], str]

_MOST_LISTED = 8
_UNITS = {"deg": "°", "mm": " mm"}
_MESHES = {"spur": "spur gears", "internal": "internal gears", "bevel": "bevel gears", "worm": "worm gears"}
_MESHES |= {"rack": "rack and pinion", "belt": "belt"}
_OUTCOMES = {
    "first-order-only": "It moves to first order only: the loops bind within a degree either way.",
    "locked": "It cannot move: its loops hold it, or it stands at a dead point. Drive another joint.",
}


def show_choices(found: list[Record], everything: bool) -> None:
    """Print the joints that can be driven: all, or the first few."""
    if not found:
        show("There is nothing to drive: no joint is free to turn about, or slide along, one axis.")
        return
    if not everything:
        show("")
        show(("Joints that can be driven", "bold"))
    shown = found if everything else found[:_MOST_LISTED]
    rows = [
        (
            each["drive"]
            + ("=…mm" if each["movement"] == "slide" and each["joint"] != "translational" else ""),
            each["joint"],
            _axis(each),
            "held by friction" if each["held_by_friction"] else "in a loop" if each["in_loop"] else "",
        )
        for each in shown
    ]
    show_table(["--drive", "joint", "movement", "note"], rows)
    if len(found) > len(shown):
        show(f"and {len(found) - len(shown)} more: see --list")


def show_motion(result: Record, summary: Record) -> None:
    """Print the drive, its stops, the bodies that move, and the joints that follow."""
    labels = {part["id"]: part["label"] for part in summary["parts"]}
    standard = {part["id"] for part in summary["parts"] if part["category"]}

    def label(part: str | None) -> str:
        return "the surroundings" if part is None else labels.get(part, part)

    leader, followers = result["joints"][0], _followers(result)
    for joint in result["joints"]:
        if joint["role"] == "driven":
            span = f", {_range(joint)}" if joint["range"] else ""
            show(("Driving ", "bold"), f"{_pair(joint, label)}: {_axis(joint)}{span}")
    if result["outcome"] != "mechanism":
        show((_OUTCOMES[result["outcome"]], "bold"))
    elif followers:
        show("It is a real mechanism: it moves through this range with every joint kept.")
    else:
        show("The joints allow this range, but pass the motion on to nothing else.")
    for stop in result["stops"]:
        limited = None if stop["joint"] is None else result["joints"][stop["joint"]]
        cause = f"the limit of {_pair(limited, label)}" if limited else "the linkage locks up"
        show(f"It stops at {_amount(stop['position'], leader)}: {cause}.")
    if result["outcome"] == "mechanism":
        _show_bodies(result["bodies"], label, standard, result["ground_given"])
    _show_followers(leader, followers, label)
    _show_notes(result, label, alone=not followers)
    moving = [each for each in result["joints"] if each["joint"] == "screw"]
    screws = [each for each in (summary.get("mechanism") or {}).get("joints", ()) if each["joint"] == "screw"]
    if moving and any(not each.get("pitch") for each in screws):
        show(f"{LEAD_ASSUMED}. Give its “pitch” under “joints” in the intent file.")


def _show_bodies(bodies: list[Record], label: Label, standard: set[str], is_grounded: bool) -> None:
    by_main = {body["main"]: body for body in bodies}

    def depth(body: Record) -> int:
        return 1 + depth(by_main[body["moved_by"]]) if body["moved_by"] else 0

    def how(body: Record) -> str:
        if body["ground"]:
            return "held still" if is_grounded else "held still (see --ground)"
        if not body["moved_by"]:
            return "driven"
        through = _MESHES.get(body["through"], f"{body['through']} joint")
        return f"by {by_main[body['moved_by']]['name']}, through the {through}"

    def riders(body: Record) -> list[str]:
        riding = [each for each in bodies if each["moved_by"] == body["main"] and not each["through"]]
        return [part for each in riding for part in (*each["parts"], *riders(each))]

    def names(parts: list[str], but: str | None = None) -> str:
        custom = [label(part) for part in parts if part not in standard and part != but]
        bought = len(standard.intersection(parts))
        more = [f"{len(custom) - 2} more"] if len(custom) > 3 else custom[2:]
        standard_parts = [counted(bought, "standard part")] if bought else []
        return format_list(custom[:2] + more + standard_parts, None)

    grounds = sorted((body for body in bodies if body["ground"]), key=lambda body: -len(body["parts"]))
    moving = [body for body in bodies if body["moves"] and (body["through"] or not body["moved_by"])]
    rows = [
        (body["name"], how(body), names(body["parts"], body["main"]), names(riders(body)))
        for body in grounds[:1] + sorted(moving, key=depth)
    ]
    show("")
    width = 4 if any(row[3] for row in rows) else 3 if any(row[2] for row in rows) else 2
    show_table(["body", "moves", "rigid with", "carries along"][:width], [row[:width] for row in rows])


def _followers(result: Record) -> list[Record]:
    """Return the joints that follow the drive, without those that merely repeat it."""
    passed_on = {
        part for body in result["bodies"] if body["through"] for part in (body["main"], *body["parts"])
    }
    return [
        each
        for each in result["joints"][1:]
        if each["role"] == "driven"
        or (each["role"] == "follows" and passed_on & {each["part"], each["base"]})
    ]


def _show_followers(leader: Record, joints: list[Record], label: Label) -> None:
    rows = []
    for joint in joints:
        if joint["rate"] is not None:
            least, greatest = joint["rate_range"] or [joint["rate"]] * 2
            steady = greatest - least <= 1e-4 * max(abs(least), abs(greatest))
            ratio = (
                _steady(joint, leader) if steady else f"{least:.4g} to {greatest:.4g}{_per(joint, leader)}"
            )
            way = _way(joint, leader, least, greatest)
            rows.append(
                (_pair(joint, label), joint["joint"], way, ratio, _range(joint) if joint["range"] else "")
            )
    if rows:
        show("")
        show_table(["follower", "joint", "direction", "rate", "range"], rows)


def _show_notes(result: Record, label: Label, alone: bool) -> None:
    def named(test: Callable[[Record], bool]) -> list[str]:
        return [f"{each['movement']} of {_pair(each, label)}" for each in result["joints"] if test(each)]

    notes = []
    if pieces := [" – ".join(map(label, pair)) for pair in result["one_piece"]]:
        notes.append(f"Taken as one piece, being solids of one product that butt: {_some(pieces, 2)}.")
    if held := named(lambda each: each["role"] == "held" and not _is_end_float(each)):
        notes.append(f"The drive does not determine the {_some(held, 2)}: held still here.")
    if floating := named(lambda each: each["role"] == "held" and _is_end_float(each)):
        notes.append(f"End float is held still in {counted(len(floating), 'joint')}.")
    if slipping := named(lambda each: each["held_by_friction"] and each["role"] in ("driven", "follows")):
        notes.append(f"A clamping fastener must slip for the {_some(slipping, 4)}.")
    if idle := named(lambda each: each["role"] == "idle"):
        others = counted(len(idle), "other movement is", "other movements are")
        notes.append(f"{others} independent of this drive, and held still.")
    if result["outcome"] == "mechanism" and alone and (result["geometric"] or len(result["drivable"]) == 1):
        notes.append(
            "If bearings, guides, threads or teeth are not modelled, declare them in the intent file: "
            "“joints”, “supports” or “gears”."
        )
    if rough := [" – ".join(map(label, pair)) for pair in result["approximated"]]:
        notes.append(f"True only near the modelled pose, for curved contacts: {_some(rough, 4)}.")
    for line in ["", *notes]:
        show(line)


def _is_end_float(joint: Record) -> bool:
    return joint["movement"] == "slide" and joint["joint"] == "cylindrical"


def _some(names: list[str], most: int) -> str:
    return format_list(names, None if len(names) <= most + 1 else most)


def _pair(joint: Record, label: Label) -> str:
    return f"{label(joint['part'])} against {label(joint['base'])}"


def _axis(joint: Record) -> str:
    along = direction_words(np.array(joint["axis"]["direction"]), signed=True)
    if joint["movement"] == "slide":
        return f"slide along {along}"
    return f"turn about {along} through {point_words(joint['axis']['point'])}"


def _amount(value: float, joint: Record) -> str:
    return number_words(value) + _UNITS[joint["unit"]]


def _range(joint: Record) -> str:
    return " to ".join(_amount(end, joint) for end in joint["range"])


def _per(joint: Record, leader: Record) -> str:
    return "" if joint["unit"] == leader["unit"] else f" {joint['unit']}/{leader['unit']}".replace("deg", "°")


def _steady(joint: Record, leader: Record) -> str:
    rate = joint["rate"]
    if joint["unit"] == leader["unit"]:
        return f"{rate:.6g}" + (f" ({1 / abs(rate):.6g} : 1)" if 0 < abs(rate) < 0.999 else "")
    per_turn = f" ({360 * rate:.6g} mm a turn)" if joint["unit"] == "mm" else ""
    return f"{rate:.6g}{_per(joint, leader)}{per_turn}"


def _way(joint: Record, leader: Record, least: float, greatest: float) -> str:
    direction = np.array(joint["axis"]["direction"])
    word = "about" if joint["movement"] == "turn" else "along"
    if least * greatest < -1e-9 * max(least**2, greatest**2):
        return f"back and forth {word} {direction_words(direction)}"
    direction *= np.sign(least + greatest) or 1
    cosine = direction @ leader["axis"]["direction"]
    if joint["movement"] == leader["movement"] and abs(cosine) > 0.999:
        return "same way" if cosine > 0 else "opposite way"
    return f"{word} {direction_words(direction, signed=True)}"
