"""Follows a mechanism through finite motion by predictor-corrector continuation, up to a lock or limit.

Each step is predicted along the tangent and corrected by the solver. A step that fails is halved, so the
mechanism stays on the branch that it was drawn on.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from liaisongraph_ingest.geometry.transforms import angle_between
from liaisongraph_ingest.geometry.vectors import Floats

from .solver import LoopSolver, Position

_STRIDE = math.radians(5)
_NUDGE = math.radians(0.2)
_FINEST = 1e-6  # of a stride
_EXACT = 1e-6  # the misfit of geometry that is drawn exactly
# Axes that are a little out of true strain a real mechanism in proportion to its travel. A lock-up strains
# it a hundred times faster.
_STRAIN_PER_RADIAN = 2.0
_MOST_STRAIN = 3.0
_MOST_CORRECTION = 0.1  # radians; more may be a jump to another branch


class Station(NamedTuple):
    """A solved position at one value of the drive."""

    value: float
    position: Position
    heading: Floats  # the unknowns' rates on arrival


@dataclass
class Leg:
    """The positions reached on one run of the drive, and what ended it."""

    stations: list[Station] = field(default_factory=list)  # one for each stop that was reached
    end: Station | None = None  # where it was blocked, if it was
    limit: int | None = None  # the condition whose bound blocked it; None if the loops locked up


class Stepper:
    """Steps a mechanism from its drawn pose, where every condition is taken to hold.

    `drive` (conditions,) is each target's change for one unit of the value. `bounds` (2, conditions) are the
    least and greatest change of each condition's sum.
    """

    def __init__(self, solver: LoopSolver, drive: Floats, bounds: Floats | None = None) -> None:
        self.solver, self._drive, self._bounds = solver, drive, bounds
        self._ends: dict[bool, Leg] = {}  # backwards and forwards, once found
        self._zero = solver.at().sums
        self.start = Station(0.0, solver.at(targets=self._zero), np.zeros(6 * len(solver.moving)))

    def changes(self, station: Station) -> Floats:
        """Return the change of each condition's sum since the start, (conditions,)."""
        return station.position.sums - self._zero

    def tangent(self, station: Station, damping: float = 1e-3) -> Floats:
        """Return the unknowns' rates per unit of drive. Where branches cross, it keeps to its branch."""
        solver, heading = self.solver, station.heading
        wanted = self._drive / solver.errors
        matrix = solver.jacobian(station.position)
        for _ in range(2):  # the second pass takes out what the damping held back
            heading = heading + solver.step(station.position, wanted - matrix @ heading, damping)
        return heading

    def follow(self, stops: Sequence[float], most_work: float = math.inf) -> Leg:
        """Drive to each value in turn. Stop early if blocked, or once the solver has done `most_work`."""
        stations: list[Station] = []
        here, work_limit = self.start, self.solver.work + most_work
        for stop in stops:
            known = self._ends.get(stop > here.value)
            if known and known.end and (stop - known.end.value) * (stop - here.value) > 0:
                return Leg(stations, known.end, known.limit)
            forwards = stop > here.value
            here, limit = self._walk(here, stop, work_limit)
            if here.value != stop:
                self._ends[forwards] = Leg(stations, here, limit)
                return self._ends[forwards]
            stations.append(here)
        return Leg(stations)

    def stride(self, station: Station) -> float:
        """Return the change of the drive that moves the fastest body by a radian, or the solver's length."""
        return 1 / max(float(np.abs(self.tangent(station, 1.0)).max(initial=0)), 1e-12)

    @cached_property
    def _strain(self) -> float:
        """The misfit that a radian of travel may add. Next to none if exact, so lock-ups are sharp."""
        tangent, nudge = self.tangent(self.start, 1.0), _NUDGE * self.stride(self.start)
        least = min(float(self._corrected(self.start, tangent, sign * nudge)[0].misfit) for sign in (1, -1))
        return min(_STRAIN_PER_RADIAN, _EXACT / _NUDGE + 1000 * least / _NUDGE)

    def _walk(self, here: Station, stop: float, work_limit: float) -> tuple[Station, int | None]:
        tangent = self.tangent(here, 1.0)
        size = _STRIDE / max(float(np.abs(tangent).max(initial=0)), 1e-12)
        finest, limit, may_grow = _FINEST * min(size, abs(stop - here.value)), None, True
        while here.value != stop and size > finest and self.solver.work < work_limit:
            left = stop - here.value
            value = stop if abs(left) < 1.1 * size else here.value + math.copysign(size, left)
            found, correction = self._corrected(here, tangent, value)
            travel = min(1.0, float(np.abs(tangent).max(initial=0)) * abs(value - here.value))
            allowed = min(_MOST_STRAIN, max(_EXACT, float(here.position.misfit) + self._strain * travel))
            there = Station(value, found, tangent)
            closes = found.misfit <= allowed and correction < _MOST_CORRECTION
            limit = self._beyond(there) if closes else None
            if not closes or limit is not None:
                size, may_grow = abs(value - here.value) / 2, False
            else:
                size *= 2 if may_grow and correction < _MOST_CORRECTION / 10 else 1
                here, may_grow = there, True
                tangent = tangent if value == stop else self.tangent(here, 1.0)
        return here, limit

    def _corrected(self, here: Station, tangent: Floats, value: float) -> tuple[Position, float]:
        """The best fit at a value, and the angle by which it differs from the prediction."""
        targets = self._zero + value * self._drive
        guess = self.solver.advance(here.position, tangent * (value - here.value), targets)
        found = self.solver.solve(guess, targets, iterations=25, stalled=0.02)
        return found, float(angle_between(found.poses, guess.poses).max())

    def _beyond(self, station: Station) -> int | None:
        if self._bounds is None:
            return None
        changes = self.changes(station)
        outside = (changes < self._bounds[0] - 1e-9) | (changes > self._bounds[1] + 1e-9)
        return int(outside.argmax()) if outside.any() else None
