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


class ToolAccess:
    """Tests the space that each fastener's tool takes against the parts around it."""

    def __init__(self, assembly: DisassemblyModel) -> None:
        self._assembly = assembly
        self.joints: dict[int, Parts] = {}  # each driven screw, with all that it is threaded into
        self._screws: dict[int, list[int]] = defaultdict(list)
        for screw, node in enumerate(assembly.nodes):
            if (
                assembly.of(screw, LG.needsToolRoom)
                and len(assembly.units[screw]) == 1
                and assembly.stem(screw)
            ):
                self.joints[screw] = assembly.related(node, LG.threadedInto) | {screw}
                for part in self.joints[screw]:
                    self._screws[part].append(screw)
        self._from_above, self._from_beside = cache(self._met_from_above), cache(self._met_from_beside)

    def tightened(self, parts: Parts, present: Set[int]) -> list[int]:
        """Return the screws whose last thread engages as the parts join those that are present."""
        screws = sorted({screw for part in parts for screw in self._screws.get(part, ())})
        return [
            screw
            for screw in screws
            if present and self.joints[screw] - parts <= present
            if parts == {screw} or not self.joints[screw] <= parts
        ]

    def in_the_way(self, screw: int, present: Set[int]) -> Parts:
        """Return the parts that block the tool from above, or none if it has any way to the head."""
        return self.swept(screw, present) & present

    def swept(self, screw: int, present: Set[int]) -> Parts:
        """Return all parts in the tool's space, for the first approach that those present leave free."""
        return next((met for met in self._holds(screw) if not met & present), self._from_above(screw))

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
        top, down = self._assembly.stem(screw) or (np.zeros(3), np.eye(3)[2])
        pose[:3, :3], pose[:3, 3] = axes_from(-down, scene.boxes.axes[screw].sum(axis=0)).T, top
        pose = pose @ turn
        low, high = local.bounds
        centre = pose[:3, :3] @ (low + high) / 2 + pose[:3, 3]
        near = scene.boxes.met_by(centre, pose[:3, :3].T, (high - low) / 2, np.zeros(3)) & scene.meshed
        probe = local.moved(pose)
        others = (other for other in np.flatnonzero(near).tolist() if other != screw)
        return frozenset(other for other in others if scene.meets(probe, other))
