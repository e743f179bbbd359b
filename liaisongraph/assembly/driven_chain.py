"""The part of a mechanism that driven joints move, set up for the stepper."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from liaisongraph_ingest.geometry.vectors import Floats, cross

from ..mechanics.conditions import Condition
from ..mechanics.continuation import Station, Stepper
from ..mechanics.solver import LoopSolver
from ..mechanics.topology import groups
from .joints import Coordinate

if TYPE_CHECKING:
    from .mechanism import Mechanism

_FIRMNESS = 100  # by which a drive or a hold is stiffer than a joint, so that any strain shows in the joints
_STILL = 1e-3  # of the fastest body's rate
_AT_REST = 1e-7


class DrivenChain:
    """`drives` gives each driven coordinate's change for one unit of the stepper's value.

    Joints that share no loop with a drive are locked, and ride along. Where the drives leave the rest
    undetermined, as few coordinates as will settle it are `held`, unless `holding` is off.
    """

    def __init__(
        self,
        mechanism: Mechanism,
        drives: Mapping[Coordinate, float],
        limited: bool = True,
        holding: bool = True,
    ) -> None:
        self.mechanism, self.drives = mechanism, drives
        taking_part = {each for drive in drives for each in mechanism.blocks[drive.connection]}
        self.connections = [each for each in mechanism.connections if each in taking_part]
        self.coordinates = [each for connection in self.connections for each in connection.coordinates]
        locked = [(each.base, each.moving) for each in mechanism.connections if each not in taking_part]
        locked += [(mechanism.roots[0], root) for root in mechanism.roots]
        self._numbers = groups(len(mechanism.bodies), locked)
        self._joints = [each for link in self.connections for each in link.conditions(self._numbers)]
        self._gauges = [each.gauge(self._numbers) for each in self.coordinates]
        solver = self._solver([])
        gradients = solver.gradients(self._gauges, solver.at())
        gradients /= np.linalg.norm(gradients, axis=1, keepdims=True)
        rates = dict(zip(self.coordinates, gradients @ solver.free_motions(solver.at()).T, strict=True))
        self.speeds = {each: float(np.linalg.norm(rate)) for each, rate in rates.items()}
        self.held = self._holds(rates) if holding else []
        blank = np.zeros(len(self._joints))
        drive = np.concatenate([blank, [drives.get(each, 0.0) for each in self.coordinates]])
        bounds = [(-math.inf, math.inf)] * len(blank) + [each.limits for each in self.coordinates]
        self.stepper = Stepper(
            self._solver([*drives, *self.held]), drive, np.array(bounds).T if limited else None
        )

    @property
    def moves(self) -> bool:
        """Whether the drives can start to move, to first order."""
        stepper = self.stepper
        tangent = stepper.tangent(stepper.start, 1.0)
        strain = (stepper.solver.jacobian(stepper.start.position) @ tangent)[: len(self._joints)]
        return bool(np.linalg.norm(strain) < 2 * np.linalg.norm(tangent))

    @property
    def moving_bodies(self) -> int:
        """How many bodies start to move, each in a way of its own."""
        stepper = self.stepper
        twists = stepper.solver.twists(stepper.tangent(stepper.start))
        centres = stepper.solver.centres(stepper.start.position.poses)
        twists[:, 3:] += cross(twists[:, :3], centres[0] - centres)
        scaled = twists / np.repeat([1.0, stepper.solver.length], 3)
        distinct: list[Floats] = []
        for twist in scaled:
            apart = (np.linalg.norm(twist - other) for other in distinct)
            if all(gap > _STILL * np.linalg.norm(twist) + _AT_REST for gap in apart):
                distinct.append(twist)
        return len(distinct) - 1

    def positions(self, station: Station) -> Floats:
        """(coordinates,) in radians and millimetres from the modelled pose."""
        return self.stepper.changes(station)[len(self._joints) :]

    def rates(self, station: Station) -> Floats:
        """(coordinates,) for one unit of the stepper's value."""
        return self.stepper.solver.gradients(self._gauges, station.position) @ self.stepper.tangent(station)

    def poses(self, stations: Sequence[Station]) -> Floats:
        """(stations, bodies, 4, 4) displacements of all the mechanism's bodies."""
        poses = [station.position.poses[self._numbers] for station in stations]
        return np.array(poses).reshape(len(stations), len(self._numbers), 4, 4)

    def row_of(self, coordinate: Coordinate) -> int:
        return len(self._joints) + self.coordinates.index(coordinate)

    def limited_by(self, row: int | None) -> Coordinate | None:
        return None if row is None else self.coordinates[row - len(self._joints)]

    def _solver(self, firm: Sequence[Coordinate]) -> LoopSolver:
        """Every coordinate is a condition. One of infinite error asks nothing, but counts its turns."""
        readings = []
        for coordinate, gauge in zip(self.coordinates, self._gauges, strict=True):
            precision = coordinate.connection.space.precision
            error = (precision.angle if coordinate.kind == "turn" else precision.slack) / _FIRMNESS
            readings.append(Condition.on(gauge, 0.0, error if coordinate in firm else math.inf))
        ground = self._numbers[self.mechanism.roots[0]]
        return LoopSolver(max(self._numbers) + 1, self._joints + readings, [ground])

    def _holds(self, rates: dict[Coordinate, Floats]) -> list[Coordinate]:
        """Friction holds first, then end float stays put, and then what stands nearest to the ground."""

        def reluctance(each: Coordinate) -> tuple[bool, bool, int]:
            link = each.connection
            floats = each.kind == "slide" and each.joint == "cylindrical"
            return not link.held_by_friction, not floats, self.mechanism.depths[link.base]

        # A coordinate taken from the effective motion may describe only this instant.
        own = [
            each for each in self.coordinates if each.connection.space.dof <= 2 and each not in self.drives
        ]
        settled, held = list[Floats](), []
        for each in [*self.drives, *sorted(own, key=reluctance)]:
            left = rates[each]
            for direction in settled:
                left = left - (left @ direction) * direction
            size = float(np.linalg.norm(left))
            if size > (_AT_REST if each in self.drives else _STILL):
                settled.append(left / size)
                held += [] if each in self.drives else [each]
        return held
