"""Lists what was added, removed or changed between two projects."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ..export.rows import in_runs, liaison_row, natural_order, part_row
from ..graph.columns import Columns
from ..graph.terms import LG
from ..project.project import Project
from .change import Change, joint_transition
from .findings import are_new, growth, predecessors
from .matching import SAME_PLACE, SAME_VOLUME, Floats, Matching, PartSignature, match
from .mechanism import mechanism_changes

Row = dict[str, Any]

_SAME_AREA = 0.02  # relative: freeform areas come from meshes
_SAME_INERTIA = 3 * SAME_VOLUME  # of the greatest moment
_PART_FIELDS = ("part_number", "revision", "material", "category", "size")
_LIAISON_FIELDS = ("intended_joint", "joining", "standard_parts", "level")


class _Revision:
    def __init__(self, project: Project) -> None:
        self.summary, columns = project.summary, Columns(project.graph)
        nodes = {columns.one(part, LG.id): part for part in project.graph.instances(LG.Part)}
        self.parts = {
            row["id"]: row | part_row(columns, node) | {"size": columns.one(node, LG.designation)}
            for row in self.summary["parts"]
            for node in [nodes[row["id"]]]
        }
        self.liaisons = {
            frozenset(columns.ids(columns.ends(node))): liaison_row(columns, node)
            for node in project.graph.instances(LG.Liaison)
        }
        self.inertias: dict[str, Floats] = {  # by path, in the assembly's frame; none in a merged project
            part.path: turn @ project.geometry.shapes[part.shape].inertia @ turn.T
            for part in project.geometry.parts
            for turn in [part.placement[:3, :3]]
        }

    def words(self, ids: frozenset[str]) -> str:
        return " – ".join(self.parts[each]["label"] for each in sorted(ids))


def compare(
    old_project: Project, new_project: Project, geometric: bool = False
) -> tuple[list[Change], Matching]:
    """Return the changes from one project to the next, sorted by topic, and the matching of their parts.

    The joints compared are the mechanisms', which both projects must have, or if `geometric` the liaisons'.
    """
    old, new = _Revision(old_project), _Revision(new_project)
    matching = match(*([PartSignature.of(row) for row in side.summary["parts"]] for side in (old, new)))
    changes = [
        *_assembly(old, new, matching, geometric),
        *_parts(old, new, matching),
        *(change for change in _liaisons(old, new, matching.pairs) if geometric or change.topic != "joint"),
        *([] if geometric else mechanism_changes(old.summary, new.summary, matching)),
        *_findings(old.summary["findings"], new.summary["findings"], matching.pairs),
    ]
    topics = ("assembly", "part", "liaison", "link", "joint", "finding")
    return sorted(
        changes, key=lambda c: (topics.index(c.topic), c.change, natural_order(c.subject))
    ), matching


def grouped_lines(changes: Sequence[Change]) -> Iterator[tuple[str, str, str]]:
    """Yield (change, subject, message), with one line for all the parts that changed in the same way."""
    lines: dict[object, list[Change]] = {}
    for number, each in enumerate(changes):
        lines.setdefault((each.change, each.message) if each.topic == "part" else number, []).append(each)
    for first, *others in lines.values():
        subject = in_runs(each.subject for each in (first, *others)) if others else first.subject
        yield first.change, subject, first.message


def _assembly(old: _Revision, new: _Revision, matching: Matching, geometric: bool) -> Iterator[Change]:
    said = ["moved as a whole"] if matching.whole_moved else []
    if old.summary["name"] != new.summary["name"]:
        said.append(f"renamed from {old.summary['name']}")
    if geometric:
        said += _differences(old.summary, new.summary, ("mobility", "redundant"))
    else:
        said += _differences(old.summary["mechanism"], new.summary["mechanism"], ("motions",))
    if said:
        yield Change("assembly", "changed", new.summary["name"], "; ".join(said), [], [])


def _parts(old: _Revision, new: _Revision, matching: Matching) -> Iterator[Change]:
    for old_id, before in old.parts.items():
        if old_id not in matching.pairs:
            yield Change("part", "removed", before["label"], _kind(before), [old_id], [])
            continue
        after = new.parts[matching.pairs[old_id]]
        said = [f"renamed from {before['name']}"] if before["name"] != after["name"] else []
        # Most exporters repeat the name as the part number.
        number_is_name = all(row["part_number"] in (None, row["name"]) for row in (before, after))
        said += _differences(before, after, _PART_FIELDS[1:] if number_is_name else _PART_FIELDS)
        volumes = before["volume"], after["volume"]
        inertias = [side.inertias.get(row["path"]) for side, row in ((old, before), (new, after))]
        known = [each for each in inertias if each is not None and all(volumes)]
        if all(volumes) and not math.isclose(*volumes, rel_tol=SAME_VOLUME):
            said.append(f"reshaped, from {volumes[0]:.6g} to {volumes[1]:.6g} mm³")
        elif len(known) == 2 and _differ(*np.linalg.eigvalsh(known)):
            said.append("reshaped, at the same volume")
        elif matching.shifts[old_id] > SAME_PLACE:
            said.append(f"moved by {matching.shifts[old_id]:.3g} mm")
        elif len(known) == 2 and not matching.whole_moved and _differ(*known):
            said.append("turned in its place")
        if said:
            yield Change("part", "changed", after["label"], "; ".join(said), [old_id], [after["id"]])
    for new_id in new.parts.keys() - matching.pairs.values():
        yield Change("part", "added", new.parts[new_id]["label"], _kind(new.parts[new_id]), [], [new_id])


def _differ(one: Floats, other: Floats) -> bool:
    return bool(np.abs(one - other).max() > _SAME_INERTIA * np.abs(one).max())


def _kind(part: Row) -> str:
    return part["size"] or part["category"] or "custom part"


def _liaisons(old: _Revision, new: _Revision, pairs: Mapping[str, str]) -> Iterator[Change]:
    unseen = dict(new.liaisons)
    for ends, before in old.liaisons.items():
        now = frozenset(pairs.get(each, "") for each in ends)
        after = unseen.pop(now, None)
        if after is None:
            subject = new.words(now) if "" not in now else old.words(ends)
            yield Change("liaison", "removed", subject, before["joint"] or "", sorted(ends), [])
            continue
        said = _differences(before, after, _LIAISON_FIELDS)
        areas = before["contact_area_mm2"], after["contact_area_mm2"]
        if not math.isclose(*areas, rel_tol=_SAME_AREA, abs_tol=0.01):
            said.append(f"contact area {areas[0]:.5g} → {areas[1]:.5g} mm²")
        for topic, words in (("liaison", said), ("joint", _joint(before, after))):
            if words:
                yield Change(topic, "changed", new.words(now), "; ".join(words), sorted(ends), sorted(now))
    for ends, after in unseen.items():
        yield Change("liaison", "added", new.words(ends), after["joint"] or "", [], sorted(ends))


def _joint(before: Row, after: Row) -> list[str]:
    def transition(prefix: str) -> str | None:
        was, now = ((row[f"{prefix}joint"], row[f"{prefix}dof"]) for row in (before, after))
        return None if was == now else joint_transition(was[0], now[0], was[1], now[1])

    own, effective = transition(""), transition("effective_")
    said = [own] if own else _differences(before, after, ("gear_ratio",))
    if effective and effective != own:
        said.append(f"with the loops closed it {effective}")
    if after["held_by_friction"] and not before["held_by_friction"]:
        said.append("only friction holds it")
    elif before["held_by_friction"] and not after["held_by_friction"] and not own:
        said.append("friction no longer holds it")
    return said


def _findings(old: list[Row], new: list[Row], pairs: Mapping[str, str]) -> Iterator[Change]:
    earlier = predecessors(old, new, pairs)
    for row, numbers, worse in zip(new, earlier, are_new(old, new, pairs), strict=True):
        subject, before = f"{row['severity']} {row['code']}", [old[number] for number in numbers]
        if not before:
            yield Change("finding", "added", subject, row["message"], [], row["parts"])
            continue
        # Repeats may have been regrouped, so a count says something only where one finding became one.
        alone = len(before) == 1 and earlier.count(numbers) == 1
        said = _differences(before[0], row, ("severity", "waived", "count")) if alone else []
        said += growth(before, row)
        if said or worse:
            how = "; ".join(said) or "now about other parts"
            yield Change(
                "finding", "changed", subject, f"{how}: {row['message']}", before[0]["parts"], row["parts"]
            )
    for number in sorted(set(range(len(old))).difference(*earlier)):
        row = old[number]
        yield Change(
            "finding", "removed", f"{row['severity']} {row['code']}", row["message"], row["parts"], []
        )


def _differences(before: Row, after: Row, names: tuple[str, ...]) -> list[str]:
    def shown(value: object) -> object:
        return "none" if value is None else str(value).replace("); ", ") + ")  # semicolons part the changes

    changed = [name for name in names if before[name] != after[name]]
    return [f"{name.replace('_', ' ')} {shown(before[name])} → {shown(after[name])}" for name in changed]
