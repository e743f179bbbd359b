"""Parts and liaisons as flat rows of text and numbers, for tables and GraphML."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Any

from pyoxigraph import NamedNode

from ..graph.columns import Columns
from ..graph.terms import LG

Row = dict[str, Any]
Table = tuple[list[str], list[list[Any]]]  # the header, and the rows

_CUBIC_METRES_PER_MM3 = 1e-9
_NUMBERED = re.compile(r"(.*) #([0-9]{1,9})")
_DIGITS = re.compile(r"([0-9]{1,18})")


def density_of(columns: Columns, part: NamedNode) -> float | None:
    """Return the density of a part's material in kg/m³, if it is known."""
    return columns.one(material_of(columns, part), LG.density)


def material_of(columns: Columns, part: NamedNode) -> NamedNode | None:
    """Return a part's material, if it is known."""
    return columns.one(part, LG.material)


def mass_of(columns: Columns, part: NamedNode, usual_density: float | None = None) -> float | None:
    """Return a part's mass in kilograms. `usual_density`, in kg/m³, stands in for an unknown one."""
    if stated := columns.one(part, LG.statedMass):
        return stated
    density, volume = density_of(columns, part) or usual_density, columns.one(part, LG.volume)
    return density * volume * _CUBIC_METRES_PER_MM3 if density and volume else None


def part_row(columns: Columns, part: NamedNode) -> Row:
    """Return a part's names, material, volume, mass and centroid."""
    definition, material = columns.one(part, LG.definition), material_of(columns, part)
    group = columns.one(part, LG.rigidGroup)
    centroid: Any = columns.point(columns.one(part, LG.centroid)) or [None] * 3
    return {
        "label": columns.label(part),
        "name": columns.one(part, LG.name),
        "path": columns.one(part, LG.path),
        "part_number": columns.one(definition, LG.partNumber),
        "revision": columns.one(definition, LG.revision),
        "material": material and columns.label(material),
        "volume_mm3": columns.one(part, LG.volume),
        "mass_kg": mass_of(columns, part),
        "rigid_group": group and columns.label(group),
        **dict(zip("xyz", centroid, strict=True)),
    }


def liaison_row(columns: Columns, liaison: NamedNode) -> Row:
    """Return a liaison's joint, joinings, standard parts and contact area."""
    joinings, contacts = columns.all(liaison, LG.joining), columns.all(liaison, LG.contact)
    ratio = columns.one(columns.one(liaison, LG.gearMesh), LG.ratio)
    members = _members(columns, liaison)
    return {
        "joint": columns.key(liaison, LG.joint),
        "dof": columns.one(liaison, LG.dof),
        "effective_joint": columns.key(liaison, LG.effectiveJoint),
        "effective_dof": columns.one(liaison, LG.effectiveDof),
        "intended_joint": columns.key(liaison, LG.designedJoint),
        "motion": columns.one(columns.one(liaison, LG.motion), LG.inWords),
        "gear_ratio": ratio and round(max(abs(ratio), 1 / abs(ratio)), 6),
        "joining": tally(_joining_name(columns, joining) for joining in joinings),
        "standard_parts": tally(standard_part_name(columns, item) for item in _items(columns, members)),
        "presumed": any(columns.one(joining, LG.presumed) for joining in joinings),
        "held_by_friction": columns.one(liaison, LG.heldByFriction, False),
        "virtual": columns.one(liaison, LG.virtual, False),
        "contacts": len(contacts),
        "contact_area_mm2": round(float(sum(columns.one(contact, LG.area, 0.0) for contact in contacts)), 3),
        "redundant": columns.one(liaison, LG.redundant),
        "level": columns.key(liaison, LG.level),
    }


def in_no_liaison(columns: Columns) -> list[NamedNode]:
    """Return the parts that are neither an end of a liaison nor in one of its fastening sets."""
    used: set[NamedNode] = set()
    for liaison in columns.graph.instances(LG.Liaison):
        used.update(columns.ends(liaison), _members(columns, liaison))
    return [part for part in columns.graph.instances(LG.Part) if part not in used]


def natural_order(text: str) -> list[int | str]:
    """Return a sort key that puts "M6" before "M10"."""
    return [int(piece) if at % 2 else piece for at, piece in enumerate(_DIGITS.split(text.casefold()))]


def in_runs(labels: Iterable[str]) -> str:
    """Join part labels, with consecutive numbers as ranges.

    >>> in_runs(["nut #10", "nut #2", "nut #1", "nut #3", "lid"])
    'lid; nut #1–3, #10'
    """
    runs: dict[str, list[list[int]]] = defaultdict(list)
    for label in sorted(labels, key=natural_order):
        found = _NUMBERED.fullmatch(label)
        own = runs[found[1] if found else label]
        if found and own and own[-1][-1] + 1 == int(found[2]):
            own[-1].append(int(found[2]))
        elif found:
            own.append([int(found[2])])
    return "; ".join(
        name + ",".join(f" #{run[0]}–{run[-1]}" if run[1:] else f" #{run[0]}" for run in own)
        for name, own in runs.items()
    )


def standard_part_name(columns: Columns, part: NamedNode) -> str:
    """Return a standard part's catalogue size, or else its category or label."""
    return columns.one(part, LG.designation) or columns.key(part, LG.category) or columns.label(part)


def tally(words: Iterable[str]) -> str | None:
    """Join the distinct words, each with its count; None if there are none."""
    return "; ".join(f"{word} ({count})" for word, count in sorted(Counter(words).items())) or None


def _members(columns: Columns, liaison: NamedNode) -> set[NamedNode]:
    return {part for each in columns.all(liaison, LG.fasteningSet) for part in columns.all(each, LG.member)}


def _items(columns: Columns, members: Iterable[NamedNode]) -> list[NamedNode]:
    """One part for each thing that is bought: the rings and balls of a bearing count once."""
    items = {}
    for part in sorted(members, key=lambda part: (bool(columns.one(part, LG.designation)), part.value)):
        items[ordered_as(columns, part)] = part
    return list(items.values())


def ordered_as(columns: Columns, part: NamedNode) -> NamedNode:
    """Return the occurrence that a buyer orders to get a part: its bought unit, its product, or itself."""
    whole = columns.one(part, LG.pieceOf, part)
    return columns.one(whole, LG.boughtUnit) or columns.one(whole, LG.orderedWith, whole)


def _joining_name(columns: Columns, joining: NamedNode) -> str:
    method = columns.key(joining, LG.method) or "joining"
    if not columns.one(joining, LG.presumed):
        return method
    diameter = columns.one(joining, LG.diameter)  # no part in the model gives the size
    return f"presumed {method} Ø{diameter:.3g}" if diameter else f"presumed {method}"
