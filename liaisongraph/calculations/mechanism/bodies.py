"""Merges solids into bodies, and tells whether a merge would lock a joint."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from liaisongraph_ingest.geometry.vectors import NO_VECTORS

from ...assembly.joint_graph import JointGraph
from ...graph.terms import LG
from ...mechanics.disjoint_sets import DisjointSets
from ...mechanics.twists import TwistSpace
from .clues import Clue
from .solids import Mass, Solids

_LONGEST_LOOP = 7  # joints, counting both seats of each pin; a longer loop keeps a motion when it is closed
_MOST_NEIGHBOURS = 40  # a body with more is a frame, and is not searched through


class Bodies:
    """A partition of the solids. A body is known by the row of one of its solids, its root."""

    def __init__(self, solids: Solids) -> None:
        self.solids = solids
        self._sets = DisjointSets(len(solids))
        self._masses: dict[int, Mass] = {}
        self._hardware_only = set(solids.hardware)
        self._joints: dict[int, dict[int, list[Clue]]] = defaultdict(dict)
        self._connected = DisjointSets(len(solids))

    def of(self, row: int) -> int:
        """Return the body that a solid is in."""
        return self._sets.roots[row]

    def members(self, body: int) -> list[int]:
        """Return the rows of a body's solids, in ascending order."""
        return sorted(self._sets.members(body))

    def mass(self, body: int) -> Mass:
        """Return a body's mass properties."""
        if body not in self._masses:
            rows = self.members(body)
            self._masses[body] = self.solids.mass(rows) if len(rows) > 1 else self.solids.own_mass(body)
        return self._masses[body]

    def roots(self) -> list[int]:
        """Return every body that is not a flexible part."""
        return sorted(set(self._sets.roots) - self.solids.flexible)

    def is_loose_hardware(self, body: int) -> bool:
        """Tell whether a body holds nothing but hardware."""
        return body in self._hardware_only

    def protect(self, joints: Iterable[Clue]) -> None:
        """Set the joints that merges must respect."""
        self._joints.clear()
        self._connected = DisjointSets(len(self.solids))
        for clue in joints:
            first, second = self.of(clue.one[0]), self.of(clue.other[0])
            if first != second:
                shared = self._joints[first].setdefault(second, [])
                self._joints[second][first] = shared
                shared.append(clue)
                self._connected.merge(first, second)

    def may_merge(self, first: int, second: int, clue: Clue) -> bool:
        """Tell whether an attachment may join two bodies, given the joints that outrank it."""
        kind = clue.kind
        if kind.seats_hardware:
            return self.is_loose_hardware(first) or self.is_loose_hardware(second)
        if not self._connected.connected(first, second):
            return True
        for joint in self._joints[first].get(second, ()):
            from_another_pair = kind.is_of_bodies and kind.yields and joint.node != clue.node
            if joint.kind.precedence > kind.precedence or from_another_pair:
                return False
        if kind.only_if_unjointed:
            return False
        return not self._would_lock(first, second, 0 if kind.yields else kind.precedence)

    def merge(self, first: int, second: int) -> None:
        """Make two bodies one."""
        kept = self._sets.merge(first, second)
        self._masses.pop(kept, None)
        gone = second if kept == first else first
        if gone not in self._hardware_only:
            self._hardware_only.discard(kept)
        self._connected.merge(first, second)
        for other, clues in self._joints.pop(gone, {}).items():
            del self._joints[other][gone]
            if other != kept:
                self._joints[kept][other] = self._joints[other][kept] = (
                    self._joints[kept].get(other, []) + clues
                )

    def _would_lock(self, first: int, second: int, above: float) -> bool:
        """Tell whether fixing two bodies to each other stops any other body that is jointed to them."""
        ways = self._distances(first, second, above), self._distances(second, first, above)
        near = {
            body
            for body, steps in ways[0].items()
            if steps + ways[1].get(body, _LONGEST_LOOP) <= _LONGEST_LOOP
        }
        near |= {first, second}
        joints = [
            (body, other, _without_end_play(best))
            for body in sorted(near)
            for other in sorted(near.intersection(self._joints[body]))
            if body < other and {body, other} != {first, second}
            if (best := max(self._joints[body][other], key=lambda c: c.kind.precedence)).kind.precedence
            > above
            if best.space is not None
        ]
        if not joints:
            return False
        before = JointGraph(joints, [first, second]).rigid_sets()
        after = JointGraph([*joints, (first, second, TwistSpace.fixed())]).rigid_sets()
        return len(after) < len(before) - 1

    def _distances(self, start: int, end: int, above: float) -> dict[int, int]:
        """Return the number of joints from one body to each near it, on paths that do not pass the other."""
        distances, front = {start: 0}, [start]
        for steps in range(1, _LONGEST_LOOP):
            reached = [
                other
                for body in front
                if body != end and (body == start or len(self._joints[body]) <= _MOST_NEIGHBOURS)
                for other, clues in self._joints[body].items()
                if other not in distances and any(clue.kind.precedence > above for clue in clues)
            ]
            front = list(dict.fromkeys(reached))
            distances |= dict.fromkeys(front, steps)
            if len(distances) > _MOST_NEIGHBOURS**2:
                break
        return distances


def _without_end_play(clue: Clue) -> TwistSpace:
    """Return a joint's motion; for a pivot, its rotation alone, since end play would hide a lock."""
    assert clue.space is not None
    is_pivot = clue.kind.joint == LG.RevoluteJoint and clue.space.dof == 2
    return replace(clue.space, slides=NO_VECTORS) if is_pivot else clue.space
