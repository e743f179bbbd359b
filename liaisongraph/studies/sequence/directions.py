"""Proposes candidate removal directions from contacts, fastener axes and bounding boxes."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from liaisongraph_ingest.geometry.vectors import cross, norm, unit
from liaisongraph_ingest.records import Floats
from liaisongraph_ingest.tolerances import COS_SAME_DIRECTION

from ...assembly.disassembly_model import DisassemblyModel, Parts
from ...graph.terms import LG

_NORMALS_COMBINED = 5
_MOST = 48


class Directions:
    """Caches the candidate removal directions of each set of parts."""

    def __init__(self, assembly: DisassemblyModel) -> None:
        self._assembly = assembly
        self._known: dict[Parts, list[Floats]] = {}
        self._axes: dict[int, list[Floats]] = defaultdict(list)
        self._allowed: dict[int, list[tuple[int, Floats]]] = defaultdict(list)
        for node in (*assembly.graph.instances(LG.Mounting), *assembly.graph.instances(LG.Seat)):
            if frame := assembly.frame(node):
                for part in assembly.pair_of(node) | assembly.related(node, LG.host):
                    self._axes[part].append(frame[1])
        for allowance in assembly.allowances.values():
            self._allowed[allowance.part] += [(allowance.host, way) for way in allowance.directions]
            self._allowed[allowance.host] += [(allowance.part, -way) for way in allowance.directions]

    def of(self, parts: Parts) -> list[Floats]:
        """Return the (3,) unit directions in which the parts might leave, the most natural first."""
        if parts not in self._known:
            self._known[parts] = distinct(self._suggested(parts))[:_MOST]
        return self._known[parts]

    def shared(self, units: Iterable[Parts]) -> list[Floats]:
        """Return the lines along which the units might leave, those that most of them favour first."""
        lines: list[Floats] = []
        votes: list[float] = []
        for parts in units:
            for place, direction in enumerate(self.of(parts)):
                same = np.flatnonzero(np.abs(np.reshape(lines, (-1, 3)) @ direction) > COS_SAME_DIRECTION)
                if not len(same):
                    lines.append(direction)
                    votes.append(0.0)
                votes[same[0] if len(same) else -1] += 1 / (1 + place)
        return [lines[row] for row in np.argsort(np.negative(votes), kind="stable")[:_MOST]]

    def _suggested(self, parts: Parts) -> Iterator[Floats]:
        assembly = self._assembly
        members = sorted(parts, key=lambda part: (-assembly.volumes[part], part))
        touches = [touch for part in members for touch in assembly.touches[part] if touch.other not in parts]
        stem = assembly.stem(members[0]) if len(parts) == 1 and assembly.rank(parts) < np.inf else None
        if stem:
            yield from (way for _, way in self._allowed[members[0]])
            if assembly.of(members[0], LG.category) != LG.Key:
                yield from (-stem[1], stem[1])
        yield from _both(touch.axis for touch in touches if touch.round and touch.encloses)
        normals = distinct(touch.axis for touch in touches if not touch.round)
        yield from (-normal for normal in normals[:_NORMALS_COMBINED])
        yield from _both(stem[1:] if stem else ())  # a key is lifted if it can be, and else driven out
        yield from (way for part in members for other, way in self._allowed[part] if other not in parts)
        yield from _both(axis for part in members for axis in self._axes[part])
        for part in (assembly.volumes.argmax(), members[0]):
            yield from _both(assembly.scene.boxes.axes[part])
        for touch in touches:
            yield from _both([touch.axis] if touch.reference is None else [touch.axis, touch.reference])
        for one, other in itertools.combinations(normals[:_NORMALS_COMBINED], 2):
            if norm(cross(one, other)) > 0.02:
                yield from (*_both([unit(cross(one, other))]), -unit(one + other))
        for neighbour in sorted({other for part in members for other in assembly.neighbours[part]} - parts):
            yield from _both(assembly.scene.boxes.axes[neighbour])


def distinct(directions: Iterable[Floats]) -> list[Floats]:
    """Drop repeated directions, keeping the order.

    >>> len(distinct([np.array([0.0, 0.0, 1.0]), np.array([1e-9, 0.0, 1.0]), np.array([0.0, 0.0, -1.0])]))
    2
    """
    left, kept = np.reshape(list(directions), (-1, 3)), []
    left = left[norm(left) > 0.5]
    while len(left):
        kept.append(left[0])
        left = left[1:][left[1:] @ left[0] <= COS_SAME_DIRECTION]
    return kept


def _both(axes: Iterable[Floats]) -> Iterator[Floats]:
    for axis in axes:
        yield from (axis, -axis)
