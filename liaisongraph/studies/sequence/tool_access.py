"""Whether a screw's tool can reach its head when its joint is made tight."""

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
_SPANNER_REACH = 3.0  # jaw widths from the axis, beyond which the handle may be cranked


class Drivers:
    def __init__(self, problem: DisassemblyModel) -> None:
        self._problem = problem
        self.joints: dict[int, Parts] = {}  # each driven screw, with all that it is threaded into
        self._screws: dict[int, list[int]] = defaultdict(list)
        for screw, node in enumerate(problem.nodes):
            driven = problem.of(screw, LG.category) == LG.Screw and problem.of(screw, LG.driverDiameter)
            if driven and len(problem.units[screw]) == 1 and problem.stem(screw):
                self.joints[screw] = problem.related(node, LG.threadedInto) | {screw}
                for part in self.joints[screw]:
                    self._screws[part].append(screw)
        self._from_above, self._from_beside = cache(self._met_from_above), cache(self._met_from_beside)

    def tightened(self, parts: Parts, present: Set[int]) -> list[int]:
        """The screws whose last thread engages as the parts join those that are present."""
        screws = sorted({screw for part in parts for screw in self._screws.get(part, ())})
        return [
            screw
            for screw in screws
            if present and self.joints[screw] - parts <= present
            if parts == {screw} or not self.joints[screw] <= parts
        ]

    def in_the_way(self, screw: int, present: Set[int]) -> Parts:
        """Nothing if the tool has any way to the head, and else what stops it from above."""
        return self.swept(screw, present) & present

    def swept(self, screw: int, present: Set[int]) -> Parts:
        """All parts in the space that the tool takes, held where those that are present let it be."""
        return next((met for met in self._holds(screw) if not met & present), self._from_above(screw))

    def _holds(self, screw: int) -> Iterator[Parts]:
        yield self._from_above(screw)
        if self._grip(screw):
            yield from (self._from_beside(screw, place) for place in range(_SPANNER_PLACES))

    def _grip(self, screw: int) -> float:
        """How far a socket or a spanner goes over the head."""
        problem, one = self._problem, self._problem.columns.one
        height = one(one(problem.of(screw, LG.shape), LG.head), LG.length, 0.0)
        return height / 2 if problem.of(screw, LG.spannerWidth) else 0.0

    def _met_from_above(self, screw: int) -> Parts:
        of, grip = self._problem.of, self._grip(screw)
        driver = Manifold.cylinder(
            of(screw, LG.driverLength, 0.0) + grip, of(screw, LG.driverDiameter) / 2, -1.0, 24
        )
        return self._met(screw, driver.translate((0, 0, -grip)), np.eye(4))

    def _met_from_beside(self, screw: int, place: int) -> Parts:
        jaws, grip = self._problem.of(screw, LG.spannerWidth), self._grip(screw)
        spanner = Manifold.cube((_SPANNER_REACH * jaws, jaws, grip)).translate((0, -jaws / 2, -grip))
        turn = turning(np.zeros(3), np.eye(3)[2], np.array([2 * np.pi * place / _SPANNER_PLACES]))[0]
        return self._met(screw, spanner, turn)

    def _met(self, screw: int, tool: Manifold, turn: Floats) -> Parts:
        """The tool is drawn along z, with the top of the head at the origin."""
        scene, local, pose = self._problem.scene, Solid.of(tool), np.eye(4)
        top, down = self._problem.stem(screw) or (np.zeros(3), np.eye(3)[2])
        pose[:3, :3], pose[:3, 3] = axes_from(-down, scene.boxes.axes[screw].sum(axis=0)).T, top
        pose = pose @ turn
        low, high = local.bounds
        centre = pose[:3, :3] @ (low + high) / 2 + pose[:3, 3]
        near = scene.boxes.met_by(centre, pose[:3, :3].T, (high - low) / 2, np.zeros(3)) & scene.meshed
        probe = local.moved(pose)
        others = (other for other in np.flatnonzero(near).tolist() if other != screw)
        return frozenset(other for other in others if scene.meets(probe, other))
