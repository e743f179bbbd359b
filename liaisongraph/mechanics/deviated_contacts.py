"""Solves for the poses of bodies whose contact faces deviate from the drawing, many samples at once."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from liaisongraph_ingest.geometry.transforms import rotate_vectors, transform_points
from liaisongraph_ingest.geometry.vectors import Floats, axes_from, cross, norm3

from .conditions import Condition, Surface, touch, turn_gauge
from .constraint_release import ConstraintSet
from .constraints import Constraint
from .deviations import Deviation, Draws
from .interfaces import Bend, Direction
from .relative_measures import Datum, RelativeMeasure
from .solver import LoopSolver

CLOSED = 1e-3  # of a condition's error
_SETTLED = 1e-6
_QUICK_STEPS = 8
_MOST_NUMBERS = 10_000_000  # in one batch of Jacobians


@dataclass(frozen=True, eq=False)
class Seat:
    """A contact or joining, and how the faces on its two sides deviate."""

    hold: ConstraintSet
    sides: tuple[Deviation, Deviation]
    frames: Sequence[Constraint] = ()  # their normals point from the first side into the second
    bends: tuple[Bend, Bend] | None = None
    is_tangent: bool = False  # growth pushes the sides apart, whereas a fit stays centred
    is_exact: bool = True  # its conditions hold through a finite motion

    def conditions(
        self, numbers: Mapping[int, int], draws: Draws, directions: Sequence[Direction] | None = None
    ) -> list[Condition]:
        """Return a condition for each kept direction. `numbers` gives the solver's number for each body."""
        ends = _Ends(
            (numbers[self.hold.first], numbers[self.hold.second]), [s.pose(draws) for s in self.sides]
        )
        growth = self.sides[0].growth(draws) + self.sides[1].growth(draws) if self.is_tangent else 0.0
        return [
            self._moment(each, ends) if each.kind == "turn" else self._force(each, ends, growth)
            for each in directions or [row.direction for row in self.hold.kept]
        ]

    @cached_property
    def _surfaces(self) -> list[Surface]:
        if not self.bends:
            return []
        point, normal = self.frames[0].point, self.frames[0].axes[2]
        return [bend.surface(0, point, sign * normal) for bend, sign in zip(self.bends, (1, -1), strict=True)]

    @cached_property
    def _cross(self) -> bool:
        if [each.kind for each in self._surfaces] != ["cylinder"] * 2:
            return False
        return norm3(cross(*(each.datum.direction for each in self._surfaces))) > self.hold.precision.angle

    @cached_property
    def _rolls(self) -> bool:
        """Whether the point of contact follows from the centres of curvature."""
        if not self._surfaces or self._cross or "plane" in (each.kind for each in self._surfaces):
            return bool(self._surfaces)
        return abs(float(self._surfaces[0].radius + self._surfaces[1].radius)) > self.hold.precision.slack

    def _force(self, direction: Direction, ends: _Ends, growth: float | Floats) -> Condition:
        precision = self.hold.precision
        if self._rolls:
            one, other = (
                s._replace(datum=ends.carry(side, s.datum)) for side, s in enumerate(self._surfaces)
            )
            if self._cross:  # edges have no radius, so the normal tells their sides apart
                measure = RelativeMeasure("clearance", one.datum, other.datum)
                square = cross(*(each.datum.direction for each in self._surfaces))
                return Condition.on(
                    measure, np.sign(square @ self.frames[0].axes[2]) * growth, precision.slack
                )
            return touch(one, other, growth, True, precision)[0]
        first, second = (ends.carry(side, Datum.at(0, direction.point, direction.vector)) for side in (0, 1))
        if direction.pitch:
            terms = (
                (1.0, RelativeMeasure("height", first, second)),
                (-direction.pitch / math.tau, turn_gauge(first, second)),
            )
            return Condition(terms, 0.0, precision.along_thread(direction.pitch))
        if self.is_tangent:
            frame = min(self.frames, key=lambda each: norm3(each.point - direction.point))
            growth = growth * float(frame.axes[2] @ direction.vector)
        return Condition.on(RelativeMeasure("height", first, second), growth, precision.slack)

    def _moment(self, direction: Direction, ends: _Ends) -> Condition:
        """Constrain a rotation by keeping two directions perpendicular, one being the side's spin axis."""
        side, spindle = 1, self.frames[0].axes[0 if self.is_tangent else 2] if self.frames else None
        if self._surfaces and self._surfaces[1].kind == "plane":
            side = 0
        x, y, _ = axes_from(direction.vector, spindle)
        pointers = (ends.carry(s, Datum.at(0, direction.point, way)) for s, way in ((1 - side, y), (side, x)))
        return Condition.on(RelativeMeasure("cosine", *pointers), 0.0, self.hold.precision.angle)


@dataclass(frozen=True, eq=False)
class _Ends:
    bodies: tuple[int, int]
    poses: Sequence[Floats]

    def carry(self, side: int, datum: Datum) -> Datum:
        pose = self.poses[side]
        directions = rotate_vectors(pose, datum.direction), rotate_vectors(pose, datum.reference)
        return Datum(self.bodies[side], transform_points(pose, datum.point), *directions)


class Seating:
    """The position equations of bodies on their contacts. The first body is fixed; the drawing closes."""

    def __init__(self, bodies: Sequence[int], seats: Sequence[Seat]) -> None:
        self.seats, self.numbers = seats, {body: number for number, body in enumerate(bodies)}
        self.owners = [seat for seat in seats for _ in seat.hold.kept]
        drawn = self._conditions({})
        rough = LoopSolver(len(bodies), drawn)
        position = rough.at()
        self._misses = position.sums - rough.targets
        self._rows = _independent(rough.jacobian(position))
        self.owners = [self.owners[row] for row in self._rows]
        self.conditions = self._closing({})
        self.solver = LoopSolver(len(bodies), self.conditions)
        self.inverse = np.linalg.pinv(self.solver.jacobian(self.solver.at()))  # (unknowns, conditions)

    def nudged(self, draws: Draws, count: int) -> Floats:
        """Return the (count, bodies, 4, 4) poses for drawn deviations, to first order."""
        solver = self._solver(draws, count)
        position = solver.at()
        return solver.advance(position, -position.residuals @ self.inverse.T).poses

    def closed(self, draws: Draws, count: int) -> tuple[Floats, NDArray[np.bool_]]:
        """Return the exact poses for drawn deviations, and for each sample whether its loops close.

        Steps with the drawn Jacobian settle nearly all variants, and cost no factorisation.
        """
        solver = self._solver(draws, count)
        position = solver.at()
        for _ in range(_QUICK_STEPS):
            if position.misfit.max() < _SETTLED:
                break
            position = solver.advance(position, -np.clip(position.residuals, -1e4, 1e4) @ self.inverse.T)
        poses, misfit = position.poses.copy(), position.misfit
        late = np.flatnonzero(~(misfit < _SETTLED))
        size = max(1, _MOST_NUMBERS // len(self.inverse) ** 2)
        for rows in (late[start : start + size] for start in range(0, len(late), size)):
            found = self._solver({s: each[rows] for s, each in draws.items()}, len(rows)).solve(stalled=1e-4)
            poses[rows], misfit[rows] = found.poses, found.misfit
        return poses, misfit < CLOSED

    def _conditions(self, draws: Draws) -> list[Condition]:
        return [each for seat in self.seats for each in seat.conditions(self.numbers, draws)]

    def _closing(self, draws: Draws, batch: float | Floats = 0.0) -> list[Condition]:
        found = self._conditions(draws)
        return [
            replace(found[row], target=found[row].target + self._misses[row] + batch) for row in self._rows
        ]

    def _solver(self, draws: Draws, count: int) -> LoopSolver:
        return LoopSolver(len(self.numbers), self._closing(draws, np.zeros(count)))


def _independent(jacobian: Floats) -> list[int]:
    """Return the independent rows of a Jacobian, leaving out those that only rounding tells from others."""
    rank = int((np.linalg.svd(jacobian, compute_uv=False) > 1).sum())
    if rank == len(jacobian):
        return list(range(rank))
    from scipy.linalg import qr

    return sorted(qr(jacobian.T, mode="r", pivoting=True)[1][:rank].tolist())
