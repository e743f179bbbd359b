"""Follows a mechanism through finite motion, until its loops can no longer close or it meets a limit.

Each step is predicted along the tangent and corrected by the solver. A step that fails is halved, so the
mechanism stays on the branch that it was drawn on.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from .poses import angle_between
from .solver import LoopSolver, Position
from .vectors import Floats

_STRIDE = math.radians(5)
_FINEST = 1e-7  # of a stride
_EXACT = 1e-6  # the misfit of geometry that is drawn exactly
# Axes that are a little out of true strain a real mechanism in proportion to its travel. A lock-up strains
# it a hundred times faster.
_STRAIN_PER_RADIAN = 2.0
_MOST_STRAIN = 3.0
_MOST_CORRECTION = 0.1  # radians; more may be a jump to another branch


class Station(NamedTuple):
    value: float
    position: Position
    heading: Floats  # the unknowns' rates on arrival
    travel: float = 0.0  # of the fastest body since the start, in radians or in the solver's length


@dataclass
class Leg:
    stations: list[Station] = field(default_factory=list)  # one for each stop that was reached
    end: Station | None = None  # where it was blocked, if it was
    limit: int | None = None  # the condition whose bound blocked it; None if the loops locked up


class Stepper:
    """Starts from no displacement, where every condition is taken to hold as it stands.

    `drive` (conditions,) is each target's change for one unit of the value. `bounds` (2, conditions) are the
    least and greatest change of each condition's sum.
    """

    def __init__(self, solver: LoopSolver, drive: Floats, bounds: Floats | None = None) -> None:
        self.solver, self._drive, self._bounds = solver, drive, bounds
        self._zero = solver.at().sums
        self.start = Station(0.0, solver.at(targets=self._zero), np.zeros(6 * len(solver.moving)))

    def changes(self, station: Station) -> Floats:
        """(conditions,) of each sum since the start."""
        return station.position.sums - self._zero

    def tangent(self, station: Station, damping: float = 1e-3) -> Floats:
        """The unknowns' rates. Where branches cross, it keeps to the one that it came along."""
        solver, heading = self.solver, station.heading
        wanted = self._drive / solver.errors
        for _ in range(2):  # the second pass takes out what the damping held back
            missing = wanted - solver.jacobian(station.position) @ heading
            heading = heading + solver.step(station.position, missing, damping)
        return heading

    def follow(self, stops: Sequence[float]) -> Leg:
        """Goes to each value in turn."""
        leg, here = Leg(), self.start
        for stop in stops:
            here, limit = self._walk(here, stop, _STRAIN_PER_RADIAN)
            if here.value != stop:
                return self._blocked(leg, here, limit, stop)
            leg.stations.append(here)
        return leg

    def _blocked(self, leg: Leg, here: Station, limit: int | None, stop: float) -> Leg:
        """The allowed strain carries it a little past a lock-up. With exact geometry, go back to it."""
        behind = [self.start, *leg.stations][-2:]
        exact = [station for station in behind if station.position.misfit < _EXACT]
        if limit is None and exact and here.position.misfit > _EXACT:
            again, _ = self._walk(exact[-1], stop, 0.0)
            if abs(again.travel - here.travel) < _STRIDE:
                here = again
                del leg.stations[len(leg.stations) - (exact[-1] is not behind[-1]) :]
        leg.end, leg.limit = here, limit
        return leg

    def _walk(self, here: Station, stop: float, strain: float) -> tuple[Station, int | None]:
        tangent = self.tangent(here, 1.0)
        size = stride = _STRIDE / max(float(np.abs(tangent).max(initial=0)), 1e-12)
        finest, limit, may_grow = _FINEST * min(stride, abs(stop - here.value)), None, True
        while here.value != stop and size > finest:
            left = stop - here.value
            value = stop if abs(left) < 1.01 * size else here.value + math.copysign(size, left)
            there, correction = self._stride(here, tangent, value, strain)
            limit = None if there is None else self._beyond(there)
            if there is None or limit is not None:
                size, may_grow = abs(value - here.value) / 2, False
            else:
                size *= 2 if may_grow and correction < _MOST_CORRECTION / 10 else 1
                here, may_grow = there, True
                tangent = tangent if value == stop else self.tangent(here, 1.0)
        return here, limit

    def _stride(
        self, here: Station, tangent: Floats, value: float, strain: float
    ) -> tuple[Station | None, float]:
        targets, step = self._zero + value * self._drive, tangent * (value - here.value)
        guess = self.solver.advance(here.position, step, targets)
        found = self.solver.solve(guess, targets, iterations=25)
        travel = float(np.abs(step).max(initial=0))
        correction = float(angle_between(found.poses, guess.poses).max())
        allowed = min(_MOST_STRAIN, max(_EXACT / 2, here.position.misfit + strain * min(travel, 1.0)))
        if not found.misfit <= allowed or correction > _MOST_CORRECTION:
            return None, correction
        return Station(value, found, tangent, here.travel + travel), correction

    def _beyond(self, station: Station) -> int | None:
        if self._bounds is None:
            return None
        changes = self.changes(station)
        outside = (changes < self._bounds[0] - 1e-9) | (changes > self._bounds[1] + 1e-9)
        return int(outside.argmax()) if outside.any() else None
