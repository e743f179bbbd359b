"""Says which part is the base, and which parts each one carries.

The support tree is the maximum spanning tree of the contacts, grown from the base. A part that is taken
away by itself must leave no branch hanging.
"""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from ...assembly.disassembly_model import DisassemblyModel, Parts
from ...graph.terms import LG
from ...support.formatting import tie_break

_ENCLOSING = 2.0  # a fit all round holds a part as well as a flat face of twice its area
_GRIPPED, _GRAZED = 4.0, 0.02  # stand-in areas of an allowance and of a touch, in faces of a cube of the part
_THROUGH_A_CLAMP = 1e-6  # a screw carries a part only if nothing else does
_GOOD_ENOUGH = 0.4  # of the strength of a part's best support, for another to take its place


class Supports:
    """Holds the strength of each contact between parts, as an area in mm²."""

    def __init__(self, assembly: DisassemblyModel) -> None:
        self._assembly = assembly
        self.strengths: list[dict[int, float]] = []
        for part, others in enumerate(assembly.neighbours):
            areas: dict[int, float] = defaultdict(float)
            for touch in assembly.touches[part]:
                areas[touch.other] += touch.area * (_ENCLOSING if touch.encloses else 1.0)
            self.strengths.append({other: self._strength(part, other, areas[other]) for other in others})

    def by_merit(self, units: Iterable[Parts], parts: Parts) -> list[Parts]:
        """Sort units from the best base to the worst: grounded, then large and touching many of `parts`."""
        assembly = self._assembly

        def merit(unit: Parts) -> tuple[bool, bool, float, float, int]:
            beside = {assembly.units[o] for part in unit for o in assembly.neighbours[part] & parts} - {unit}
            size = assembly.scene.sizes[list(unit)].max() * assembly.volume(unit) ** (2 / 3)
            return (
                any(assembly.of(part, LG.grounded) for part in unit),
                not (assembly.is_clamp(unit) or any(assembly.of(part, LG.bendable) for part in unit)),
                tie_break(size * math.sqrt(1 + len(beside))),
                assembly.volume(unit),
                -min(unit),
            )

        return sorted(units, key=merit, reverse=True)

    def _strength(self, part: int, other: int, area: float) -> float:
        assembly = self._assembly
        face = min(assembly.volumes[part], assembly.volumes[other]) ** (2 / 3)
        least = face * (_GRIPPED if frozenset((part, other)) in assembly.allowances else _GRAZED)
        clamps = assembly.of(part, LG.clamps) and not assembly.of(other, LG.clamps)
        return tie_break(max(area, least) * (_THROUGH_A_CLAMP if clamps else 1.0))


class SupportTree:
    """The support tree of some units. Units that no contact joins to the base have a root of their own."""

    def __init__(self, supports: Supports, units: Sequence[Parts]) -> None:
        """`units` are sorted from the best base to the worst."""
        unit_of = {part: unit for unit in units for part in unit}
        self._offers: dict[Parts, dict[Parts, float]] = {unit: defaultdict(float) for unit in units}
        for part, unit in unit_of.items():
            for other, strength in supports.strengths[part].items():
                if other in unit_of and other not in unit:
                    self._offers[unit][unit_of[other]] += strength
        self._children: dict[Parts, list[Parts]] = {}
        self.roots: list[Parts] = []
        for unit in units:
            if unit not in self._children:
                self.roots.append(unit)
                self._grow(unit)
        self.branches: dict[Parts, Parts] = {}  # each unit, with all the parts that hang from it
        for unit, children in reversed(self._children.items()):
            self.branches[unit] = unit.union(*(self.branches[child] for child in children))

    def carried(self, unit: Parts) -> Parts:
        """Return a unit's parts with those of the branches that would be left hanging without it."""
        hanging = (child for child in self._children[unit] if not self._is_propped(child, unit))
        return unit.union(*(self.branches[child] for child in hanging))

    def _is_propped(self, child: Parts, parent: Parts) -> bool:
        least, below = _GOOD_ENOUGH * self._offers[parent][child], self.branches[parent]
        return any(self._offers[other][child] >= least for other in self._offers[child] if not other <= below)

    def _grow(self, root: Parts) -> None:
        """Prim's algorithm."""
        queue = [(0.0, 0, 0, root, root)]
        while queue:
            *_, unit, parent = heapq.heappop(queue)
            if unit in self._children:
                continue
            self._children[unit] = []
            if unit != root:
                self._children[parent].append(unit)
            for other, strength in self._offers[unit].items():
                if other not in self._children:
                    heapq.heappush(queue, (-strength, len(self._children), min(other), other, unit))
