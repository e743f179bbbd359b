"""The kinematic chain that driven joints move, set up for numerical continuation."""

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

_DRIVE_STIFFNESS = (
    100  # by which a drive or a hold is stiffer than a joint, so that any strain shows in the joints
)
_STILL = 1e-3  # of the fastest body's rate
_AT_REST = 1e-7


class DrivenChain:
    """The loops that contain the driven joints, with a stepper that follows them.

    `drives` gives each driven coordinate's change for one unit of the stepper's value.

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
        active = {each for drive in drives for each in mechanism.blocks[drive.connection]}
        self.connections = [each for each in mechanism.connections if each in active]
        self.coordinates = [each for connection in self.connections for each in connection.coordinates]
        locked = [(each.base, each.moving) for each in mechanism.connections if each not in active]
        locked += [(mechanism.roots[0], root) for root in mechanism.roots]
        self._numbers = groups(len(mechanism.bodies), locked)
        self._joints = [
            each for connection in self.connections for each in connection.conditions(self._numbers)
        ]
        self._measures = [each.measure(self._numbers) for each in self.coordinates]
        solver = self._solver([])
        gradients = solver.gradients(self._measures, solver.at())
        gradients /= np.linalg.norm(gradients, axis=1, keepdims=True)
        rates = dict(zip(self.coordinates, gradients @ solver.free_motions(solver.at()).T, strict=True))
        self.speeds = {each: float(np.linalg.norm(rate)) for each, rate in rates.items()}
        self.held = self._choose_held(rates) if holding else []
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
        """Return the (coordinates,) joint positions, in radians and millimetres from the modelled pose."""
        return self.stepper.changes(station)[len(self._joints) :]

    def rates(self, station: Station) -> Floats:
        """Return the (coordinates,) joint velocities for one unit of the stepper's value."""
        return self.stepper.solver.gradients(self._measures, station.position) @ self.stepper.tangent(station)

    def poses(self, stations: Sequence[Station]) -> Floats:
        """Return the (stations, bodies, 4, 4) displacements of all the mechanism's bodies."""
        poses = [station.position.poses[self._numbers] for station in stations]
        return np.array(poses).reshape(len(stations), len(self._numbers), 4, 4)

    def row_of(self, coordinate: Coordinate) -> int:
        """Return the number of the solver's condition that measures a coordinate."""
        return len(self._joints) + self.coordinates.index(coordinate)

    def limited_by(self, row: int | None) -> Coordinate | None:
        """Return the coordinate that a condition's row measures; None for no row."""
        return None if row is None else self.coordinates[row - len(self._joints)]

    def _solver(self, prescribed: Sequence[Coordinate]) -> LoopSolver:
        """Build a solver with a condition for each coordinate. Those not prescribed are only measured."""
        readings = []
        for coordinate, measure in zip(self.coordinates, self._measures, strict=True):
            precision = coordinate.connection.space.precision
            error = (precision.angle if coordinate.kind == "turn" else precision.slack) / _DRIVE_STIFFNESS
            readings.append(Condition.on(measure, 0.0, error if coordinate in prescribed else math.inf))
        ground = self._numbers[self.mechanism.roots[0]]
        return LoopSolver(max(self._numbers) + 1, self._joints + readings, [ground])

    def _choose_held(self, rates: dict[Coordinate, Floats]) -> list[Coordinate]:
        """Choose coordinates to hold until the motion is determined.

        Those held by friction come first, then end float, then those nearest to the ground.
        """

        def hold_order(each: Coordinate) -> tuple[bool, bool, int]:
            connection = each.connection
            floats = each.kind == "slide" and each.joint == "cylindrical"
            return not connection.held_by_friction, not floats, self.mechanism.depths[connection.base]

        # A coordinate taken from the effective motion may describe only this instant.
        own = [
            each for each in self.coordinates if each.connection.space.dof <= 2 and each not in self.drives
        ]
        settled, held = list[Floats](), []
        for each in [*self.drives, *sorted(own, key=hold_order)]:
            left = rates[each]
            for direction in settled:
                left = left - (left @ direction) * direction
            size = float(np.linalg.norm(left))
            if size > (_AT_REST if each in self.drives else _STILL):
                settled.append(left / size)
                held += [] if each in self.drives else [each]
        return held
