"""Lists the links, joints and transmissions that differ between the mechanisms of two summaries."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from liaisongraph_ingest.geometry.vectors import norm3, reject3
from liaisongraph_ingest.tolerances import COS_PARALLEL_FACES

from ..support.formatting import format_list, format_number
from .change import Change, joint_transition
from .matching import Matching

Row = Mapping[str, Any]

_SAME_AXIS = 0.1  # mm
_SAME_RATIO = 0.005  # relative
_NO_POSITION = ("translational", "planar")  # joints whose axis is a direction only


class _Mechanism:
    def __init__(self, summary: Row) -> None:
        self.parts = {row["id"]: row for row in summary["parts"]}
        self.links = {row["id"]: row for row in summary["mechanism"]["links"]}
        self.link_of = {part: link for link, row in self.links.items() for part in row["parts"]}
        self.joints: dict[frozenset[str], list[Row]] = defaultdict(list)
        for row in (*summary["mechanism"]["joints"], *summary["mechanism"]["transmissions"]):
            self.joints[frozenset(row["links"])].append(row)

    def names(self, links: list[str]) -> str:
        return " – ".join(self.links[link]["name"] for link in links)

    def labels(self, parts: list[str]) -> str:
        return format_list([self.parts[part]["label"] for part in parts])

    def main_parts(self, links: list[str]) -> list[str]:
        return sorted(part for link in links for part in self.links[link]["parts"][:1])

    def homes(self, other: _Mechanism, pairs: Mapping[str, str]) -> dict[str, str]:
        """Map each link to the link of `other` that holds most of its volume, or else has its name."""
        by_name, found = {row["name"]: link for link, row in other.links.items() if not row["parts"]}, {}
        for link, row in self.links.items():
            volumes: Counter[str] = Counter()
            for part in row["parts"]:
                if (home := other.link_of.get(pairs.get(part, ""))) is not None:
                    volumes[home] += self.parts[part]["volume"] or 1
            if home := max(volumes, key=volumes.__getitem__, default=by_name.get(row["name"])):
                found[link] = home
        return found


def mechanism_changes(old_summary: Row, new_summary: Row, matching: Matching) -> Iterator[Change]:
    """Yield the changes of links and of joints. A link is the same if most of its volume stays together."""
    old, new = _Mechanism(old_summary), _Mechanism(new_summary)
    back_pairs = {after: before for before, after in matching.pairs.items()}
    forth, back = old.homes(new, matching.pairs), new.homes(old, back_pairs)
    yield from _links(old, new, forth, back, back_pairs)
    yield from _joints(old, new, forth, back, compare_axes=not matching.whole_moved)


def _links(
    old: _Mechanism,
    new: _Mechanism,
    forth: Mapping[str, str],
    back: Mapping[str, str],
    pairs: Mapping[str, str],
) -> Iterator[Change]:
    for link, row in old.links.items():
        if back.get(forth.get(link, "")) != link:
            fate = f"now part of {new.names([forth[link]])}" if link in forth else ""
            yield Change("link", "removed", row["name"], fate, sorted(row["parts"]), [])
    for link, row in new.links.items():
        if forth.get(back.get(link, "")) != link:
            origin = f"split from {old.names([back[link]])}" if link in back else ""
            yield Change("link", "added", row["name"], origin, [], sorted(row["parts"]))
            continue
        # A new part is listed as a part, and a link that has joined this one whole as a link.
        sources = {part: old.link_of.get(pairs[part], "") for part in row["parts"] if part in pairs}
        if gained := [part for part, source in sources.items() if forth.get(source) != link]:
            before = sorted(old.links[back[link]]["parts"])
            yield Change(
                "link", "changed", row["name"], f"gained {new.labels(gained)}", before, sorted(row["parts"])
            )


def _joints(
    old: _Mechanism, new: _Mechanism, forth: Mapping[str, str], back: Mapping[str, str], compare_axes: bool
) -> Iterator[Change]:
    unseen = {ends: list(rows) for ends, rows in new.joints.items()}
    for before in (row for rows in old.joints.values() for row in rows):
        links, parts = [forth.get(link, "") for link in before["links"]], old.main_parts(before["links"])
        if rows := unseen.get(frozenset(links)):
            after = min(rows, key=lambda row: _kind(row) != _kind(before))
            rows.remove(after)
            if said := _differences(before, after, after["links"] != links, compare_axes):
                yield Change(
                    "joint", "changed", new.names(links), "; ".join(said), parts, new.main_parts(links)
                )
        elif links[0] and links[0] == links[1]:
            said = [joint_transition(_kind(before), "fixed")]
            yield Change(
                "joint", "changed", old.names(before["links"]), said[0], parts, new.main_parts(links[:1])
            )
        else:
            yield Change("joint", "removed", old.names(before["links"]), _kind(before), parts, [])
    for after in (row for rows in unseen.values() for row in rows):
        links, name = [back.get(link, "") for link in after["links"]], new.names(after["links"])
        parts = new.main_parts(after["links"])
        if links[0] and links[0] == links[1]:
            yield Change(
                "joint",
                "changed",
                name,
                joint_transition("fixed", _kind(after)),
                old.main_parts(links[:1]),
                parts,
            )
        else:
            yield Change("joint", "added", name, _kind(after), [], parts)


def _kind(row: Row) -> str:
    return str(row.get("joint") or row["kind"])


def _differences(before: Row, after: Row, reversed_ends: bool, compare_axes: bool) -> list[str]:
    if _kind(before) != _kind(after):
        return [joint_transition(_kind(before), _kind(after))]
    said = [f"basis {before['basis']} → {after['basis']}"] if before["basis"] != after["basis"] else []
    for name in ("ratio", "pitch"):
        was, now = before.get(name), after.get(name)
        if name == "ratio" and now and reversed_ends:
            now = 1 / now
        # The sign of a ratio depends on the senses of two axes, which a move of the whole can change.
        if was and now and not math.isclose(abs(was), abs(now), rel_tol=_SAME_RATIO):
            said.append(f"{name} {format_number(abs(was))} → {format_number(abs(now))}")
    if compare_axes and before.get("axis") and after.get("axis"):
        one, other = (np.array(row["axis"]["direction"]) for row in (before, after))
        shift = np.subtract(after["axis"]["point"], before["axis"]["point"])
        if _kind(after) != "spherical":
            shift = reject3(shift, one)
            if abs(one @ other) < COS_PARALLEL_FACES:
                return [*said, f"its axis turned by {math.degrees(math.acos(abs(one @ other))):.3g}°"]
        if norm3(shift) > _SAME_AXIS and _kind(after) not in _NO_POSITION:
            said.append(f"its axis moved by {norm3(shift):.3g} mm")
    return said
