"""Checks that a fastener's tool has room when the fastener is tightened."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Set
from functools import cache

import numpy as np
from manifold3d import Manifold

from liaisongraph_ingest.geometry.vectors import axes_from
from liaisongraph_ingest.records import Floats

from ...assembly.disassembly_model import DisassemblyModel, Parts
from ...collision.paths import turning
from ...collision.solids import Solid
from ...graph.terms import LG

_SPANNER_PLACES = 12
_CORNER_TO_CORNER = np.radians([0.0, 30.0, 60.0])


class ToolAccess:
    """Tests the space that each fastener's tool takes against the parts around it."""

    def __init__(self, assembly: DisassemblyModel) -> None:
        self._assembly = assembly
        self.joints: dict[int, Parts] = {}  # each driven screw or nut, with all that it is threaded to
        self._driven: dict[int, list[int]] = defaultdict(list)
        self._shanks: dict[int, int] = {nut: part for part, nuts in enumerate(assembly.nuts) for nut in nuts}
        for part, node in enumerate(assembly.nodes):
            unit = assembly.units[part]
            if not (assembly.of(part, LG.needsToolRoom) and assembly.stem(part) and assembly.is_clamp(unit)):
                continue
            if part in self._shanks:
                self.joints[part] = frozenset((part, self._shanks[part]))
                self._driven[part].append(part)
            elif assembly.of(part, LG.category) != LG.Nut:
                self.joints[part] = assembly.related(node, LG.threadedInto) | {part}
                for each in self.joints[part]:
                    self._driven[each].append(part)
        self._from_above, self._from_beside = cache(self._met_from_above), cache(self._met_from_beside)
        self._walls = cache(self._walls_of)

    def tightened(self, parts: Parts, present: Set[int]) -> list[int]:
        """Return the screws and nuts that need a tool, as their last thread engages when the parts arrive."""
        return [
            each
            for each in sorted({each for part in parts for each in self._driven.get(part, ())})
            if present and self.joints[each] - parts <= present
            if parts == self._assembly.units[each] or not self.joints[each] <= parts
            if not (each in self._shanks and self.is_captive(each, present))
        ]

    def is_captive(self, nut: int, present: Set[int]) -> bool:
        """Tell whether a nut lies in a pocket or a slot that keeps it from turning."""
        return not self._walls(nut).isdisjoint(present)

    def in_the_way(self, screw: int, present: Set[int]) -> Parts:
        """Return the parts that block the tool from above, or none if it has any way to the head."""
        return self.swept(screw, present) & present

    def swept(self, screw: int, present: Set[int]) -> Parts:
        """Return all parts in the tool's space, for the first approach that those present leave free."""
        return next((met for met in self._holds(screw) if not met & present), self._from_above(screw))

    def _walls_of(self, nut: int) -> Parts:
        """The parts that a nut's corners would strike."""
        assembly, scene = self._assembly, self._assembly.scene
        if not (stem := assembly.stem(nut)) or not scene.meshed[nut]:
            return frozenset()
        poses = turning(*stem, _CORNER_TO_CORNER)
        others = set(scene.near_path(nut, poses).tolist()) - assembly.set_mates.get(nut, set())
        others -= {*assembly.units[nut], self._shanks.get(nut)}
        turned = scene.core(nut).moved(poses[1] @ scene.placements[nut])
        return frozenset(
            other
            for other in others
            if scene.meets(turned, other)
            if frozenset((nut, other)) not in assembly.overlaps or scene.first_hit(nut, other, poses)
        )

    def _head(self, fastener: int) -> tuple[Floats, Floats]:
        """The middle of the top of a head or a nut, and the direction from there to its seat."""
        assembly = self._assembly
        top, down = assembly.stem(fastener) or (np.zeros(3), np.eye(3)[2])
        if (shank := self._shanks.get(fastener)) is not None:
            down = down if down @ (assembly.centroids[shank] - assembly.centroids[fastener]) > 0 else -down
            top = top - down * (assembly.scene.reach(fastener, -down) + top @ down)
        return top, down

    def _holds(self, screw: int) -> Iterator[Parts]:
        yield self._from_above(screw)
        if self._grip(screw):
            yield from (self._from_beside(screw, place) for place in range(_SPANNER_PLACES))

    def _grip(self, screw: int) -> float:
        """How far a socket or a spanner goes over the head."""
        return self._assembly.of(screw, LG.toolGrip, 0.0)

    def _met_from_above(self, screw: int) -> Parts:
        of, grip = self._assembly.of, self._grip(screw)
        driver = Manifold.cylinder(
            of(screw, LG.driverLength, 0.0) + grip, of(screw, LG.driverDiameter) / 2, -1.0, 24
        )
        return self._met(screw, driver.translate((0, 0, -grip)), np.eye(4))

    def _met_from_beside(self, screw: int, place: int) -> Parts:
        jaws, grip = self._assembly.of(screw, LG.spannerWidth), self._grip(screw)
        spanner = Manifold.cube((self._assembly.of(screw, LG.spannerReach), jaws, grip)).translate(
            (0, -jaws / 2, -grip)
        )
        turn = turning(np.zeros(3), np.eye(3)[2], np.array([2 * np.pi * place / _SPANNER_PLACES]))[0]
        return self._met(screw, spanner, turn)

    def _met(self, screw: int, tool: Manifold, turn: Floats) -> Parts:
        """The tool is drawn along z, with the top of the head at the origin."""
        scene, local, pose = self._assembly.scene, Solid.of(tool), np.eye(4)
        top, down = self._head(screw)
        pose[:3, :3], pose[:3, 3] = axes_from(-down, scene.boxes.axes[screw].sum(axis=0)).T, top
        pose = pose @ turn
        low, high = local.bounds
        centre = pose[:3, :3] @ (low + high) / 2 + pose[:3, 3]
        near = scene.boxes.met_by(centre, pose[:3, :3].T, (high - low) / 2, np.zeros(3)) & scene.meshed
        probe = local.moved(pose)
        own = {
            *self._assembly.units[screw],
            *self._assembly.set_mates.get(screw, ()),
            self._shanks.get(screw),
        }
        others = (other for other in np.flatnonzero(near).tolist() if other not in own)
        return frozenset(other for other in others if scene.meets(probe, other))
