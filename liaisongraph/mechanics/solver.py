"""The loop-closure solver of motion, placement and variation: finds poses at which conditions hold.

It is Levenberg-Marquardt on the bodies' twists, with exact gradients. Conditions may be redundant or too few:
it ends at the best fit, and moves what is free as little as it can. Datums and targets with leading axes are
a batch of separate problems, solved together.

>>> from liaisongraph.mechanics.conditions import Surface, touch
>>> from liaisongraph.mechanics.relative_measures import Datum
>>> ball = Surface("sphere", Datum.at(1, [0, 0, 7]), radius=np.array([5.0, 6.0]))
>>> vee = [Surface("plane", Datum.at(0, direction=[x, 0, 1])) for x in (-1, 1)]
>>> found = LoopSolver(2, [each for flank in vee for each in touch(flank, ball)]).solve()
>>> (7 + found.poses[:, 1, 2, 3]).round(6).tolist(), bool(found.misfit.max() < 1e-6)
([7.071068, 8.485281], True)
"""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from liaisongraph_ingest.geometry.transforms import exp_twist, identity_poses, transform_points
from liaisongraph_ingest.geometry.vectors import Floats, cross, dot

from .conditions import Condition
from .relative_measures import MeasureBatch, Readings, RelativeMeasure
from .twists import Precision

_EXACT = 1e-9  # of the errors
_LEAST_DAMPING = 1e-14  # of the stiffest condition: keeps free motions from making the equations singular
_MOST_DENSE = 240  # unknowns
_ENTRIES_PER_WORK = 500  # conditions times bodies


@dataclass(frozen=True, eq=False, slots=True)
class Position:
    """The bodies' poses, and how well the conditions hold there."""

    poses: Floats  # (..., bodies, 4, 4)
    readings: Readings  # turns and bearings count whole revolutions
    sums: Floats  # (..., conditions) what each condition's terms add up to
    residuals: Floats  # (..., conditions) in units of each condition's error

    @property
    def misfit(self) -> Floats:
        """The worst residual. At most 1 where every condition holds."""
        return np.abs(self.residuals).max(axis=-1, initial=0.0)


@dataclass(eq=False, slots=True)
class _Linearised:
    """The derivatives at one position, which several steps from it share."""

    position: Position
    centres: Floats  # (..., bodies, 3)
    gradients: Floats  # (..., 2, measures, 6) for the twists of each measure's first and second body
    jacobian: Floats | None = None


class LoopSolver:
    """Solves conditions for poses. A body's unknowns are a rotation in radians and a shift in `length`s."""

    def __init__(self, bodies: int, conditions: Sequence[Condition], held: Collection[int] = (0,)) -> None:
        terms = [(row, *term) for row, condition in enumerate(conditions) for term in condition.terms]
        self.bodies = bodies
        self.work = 0.0  # linear solves so far, each weighted by its size; 1 takes about a millisecond
        self.moving = np.array([body for body in range(bodies) if body not in held], int)
        self.errors = np.array([condition.error for condition in conditions], float)
        targets = [np.asarray(condition.target, float) for condition in conditions]
        shape = np.broadcast_shapes(*{target.shape for target in targets})
        self.targets = np.moveaxis(np.array([np.broadcast_to(t, shape) for t in targets], float), 0, -1)
        self._measures = MeasureBatch([measure for _, _, measure in terms])
        self._rows = np.array([row for row, _, _ in terms], int)
        self._factors = np.array([factor for _, factor, _ in terms], float)
        self._starts = np.searchsorted(self._rows, np.arange(len(conditions)))
        self._centres, self.length = _extent(bodies, self._measures)
        self._columns = np.full(bodies, -1)
        self._columns[self.moving] = np.arange(len(self.moving))
        self._scale = np.repeat([1.0, self.length], 3)
        self._weights = (self._factors / self.errors[self._rows])[:, None]
        self._winds = bool(self._measures.winding.any())
        self._latest: _Linearised | None = None

    def at(self, poses: Floats | None = None, targets: Floats | None = None) -> Position:
        """Evaluate the conditions at (..., bodies, 4, 4) poses, by default the drawn ones."""
        return self._read(identity_poses(self.bodies) if poses is None else poses, targets, None)

    def solve(
        self,
        start: Position | Floats | None = None,
        targets: Floats | None = None,
        iterations: int = 50,
        stalled: float = 1e-6,
    ) -> Position:
        """Return the best fit that can be reached from `start`. Its `misfit` says if the loops are closed.

        It gives up once a step changes the sum of squares by less than the share `stalled`.
        """
        known = start.readings.values if isinstance(start, Position) else None
        poses = start.poses if isinstance(start, Position) else start
        here = self._read(identity_poses(self.bodies) if poses is None else poses, targets, known)
        cost = dot(here.residuals, here.residuals)
        caution, active = np.full(cost.shape, 1e-3), cost > _EXACT**2
        for _ in range(iterations if len(self.moving) else 0):
            if not active.any():
                break
            step = self.step(here, -here.residuals, caution * cost)
            there = self.advance(here, step * active[..., None], targets)
            reached = dot(there.residuals, there.residuals)
            better = reached <= cost
            active = active & (np.abs(reached - cost) > stalled * cost) & (reached > _EXACT**2)
            active &= np.abs(step).max(axis=-1) > 1e-14
            caution = np.where(better, np.maximum(caution / 5, 1e-6), caution * 20)
            if better.all():
                here = there
            elif better.any():
                here = self.advance(here, step * better[..., None], targets)
            cost = np.minimum(cost, reached)
        return here

    def step(self, position: Position, change: Floats, damping: Floats | float) -> Floats:
        """Return the least (..., unknowns) twists that change the residuals by `change`, to first order."""
        self.work += 1 + len(self.errors) * len(self.moving) / _ENTRIES_PER_WORK
        if change.ndim == 1 and 6 * len(self.moving) > _MOST_DENSE:
            return self._sparse_step(position, change, float(damping))
        matrix = self.jacobian(position)
        transposed = matrix.swapaxes(-1, -2)
        normal = transposed @ matrix
        diagonal = np.einsum("...ii->...i", normal)  # a view
        diagonal += np.maximum(damping, _LEAST_DAMPING * diagonal.max(axis=-1, initial=1.0))[..., None]
        return np.linalg.solve(normal, transposed @ change[..., None])[..., 0].astype(float, copy=False)

    def advance(self, position: Position, step: Floats, targets: Floats | None = None) -> Position:
        """Move by (..., unknowns) twists. A rotation may be of many revolutions."""
        twists, here, expected = self.twists(step), self._linearised(position), None
        if self._winds:
            changes = dot(here.gradients, twists.take(self._measures.ends, -2))
            expected = position.readings.values + changes[..., 0, :] + changes[..., 1, :]
        return self._read(exp_twist(twists, here.centres) @ position.poses, targets, expected)

    def centres(self, poses: Floats) -> Floats:
        """Return the (..., bodies, 3) points at which the bodies' twists are taken."""
        return transform_points(poses, self._centres)

    def twists(self, step: Floats) -> Floats:
        """Convert (..., unknowns) to (..., bodies, 6) twists in radians and millimetres at `centres`."""
        twists = np.zeros((*step.shape[:-1], self.bodies, 6))
        twists[..., self.moving, :] = step.reshape(*step.shape[:-1], len(self.moving), 6) * self._scale
        return twists

    def jacobian(self, position: Position) -> Floats:
        """Return the (..., conditions, unknowns) Jacobian of the residuals."""
        here = self._linearised(position)
        if here.jacobian is None:
            rows = self._dense(self._measures, here.gradients) * self._weights
            has_sums = len(self._rows) > len(self._starts)
            here.jacobian = np.add.reduceat(rows, self._starts, axis=-2) if has_sums else rows
        return here.jacobian

    def gradients(self, measures: Sequence[RelativeMeasure], position: Position) -> Floats:
        """Return the (..., measures, unknowns) gradients of measures that are not among the conditions."""
        others, poses = MeasureBatch(measures), position.poses
        return self._dense(others, _gradients(others, others.read(poses), self.centres(poses)))

    def free_motions(self, position: Position) -> Floats:
        """Return an orthonormal (n, unknowns) basis of the Jacobian's null space. It takes no batches."""
        matrix = self.jacobian(position)
        if not matrix.size:
            return np.eye(matrix.shape[1])
        _, sizes, right = np.linalg.svd(matrix, full_matrices=len(matrix) < matrix.shape[1])
        return right[int((sizes > 1).sum()) :]

    def _read(self, poses: Floats, targets: Floats | None, expected: Floats | None) -> Position:
        targets = self.targets if targets is None else targets
        if targets.ndim > 1:
            poses = np.broadcast_to(poses, np.broadcast_shapes(poses.shape, (*targets.shape[:-1], 1, 1, 1)))
        readings = self._measures.read(poses)
        if expected is not None:
            revolutions = np.rint((expected - readings.values) / math.tau) * self._measures.winding
            readings = Readings(readings.values + math.tau * revolutions, *readings[1:])
        sums = readings.values * self._factors
        if len(self._rows) > len(self._starts):
            sums = np.add.reduceat(sums, self._starts, axis=-1)
        if sums.ndim > 1:
            poses = np.broadcast_to(poses, (*sums.shape[:-1], *poses.shape[-3:]))
        return Position(poses, readings, sums, (sums - targets) / self.errors)

    def _linearised(self, position: Position) -> _Linearised:
        if self._latest is None or self._latest.position is not position:
            centres = self.centres(position.poses)
            self._latest = _Linearised(
                position, centres, _gradients(self._measures, position.readings, centres)
            )
        return self._latest

    def _dense(self, measures: MeasureBatch, gradients: Floats) -> Floats:
        scaled, (firsts, seconds) = gradients * self._scale, self._columns[measures.ends]
        rows, count = np.arange(len(firsts)), len(self.moving)
        matrix = np.zeros((*scaled.shape[:-3], len(rows), count + 1, 6))  # the last block takes held bodies
        matrix[..., rows, firsts, :] = scaled[..., 0, :, :]
        matrix[..., rows, seconds, :] += scaled[..., 1, :, :]
        return matrix[..., :count, :].reshape(*matrix.shape[:-2], 6 * count)

    def _sparse_step(self, position: Position, change: Floats, damping: float) -> Floats:
        from scipy.sparse import csr_array, eye_array
        from scipy.sparse.linalg import spsolve

        measures, size = self._measures, 6 * len(self.moving)
        values = (self._linearised(position).gradients * (self._scale * self._weights)).reshape(-1, 6)
        blocks = self._columns[measures.ends.ravel()]
        kept = blocks >= 0
        places = np.tile(self._rows, 2)[kept].repeat(6), (6 * blocks[kept, None] + np.arange(6)).ravel()
        matrix = csr_array((values[kept].ravel(), places), shape=(len(change), size))
        normal = matrix.T @ matrix
        damping = max(damping, _LEAST_DAMPING * max(1.0, normal.diagonal().max()))
        return spsolve((normal + damping * eye_array(size)).tocsc(), matrix.T @ change)


def _gradients(measures: MeasureBatch, readings: Readings, centres: Floats) -> Floats:
    """Return each reading's (..., 2, measures, 6) wrenches on its two bodies, about their centres."""
    levers = readings.points[..., None, :, :] - centres.take(measures.ends, -2)
    forces, wrenches = readings.forces[..., None, :, :], np.empty((*levers.shape[:-1], 6))
    wrenches[..., :3], wrenches[..., 3:] = readings.moments[..., None, :, :] + cross(levers, forces), forces
    wrenches[..., 0, :, :] *= -1
    return wrenches


def _extent(bodies: int, measures: MeasureBatch) -> tuple[Floats, float]:
    """The middle of each body's datums, and how far datums typically lie from it."""
    owners = measures.ends.ravel()
    ends = (measures.first_points, measures.second_points)
    points = np.vstack([each.mean(axis=tuple(range(each.ndim - 2))) for each in ends])
    centres = np.zeros((bodies, 3))
    np.add.at(centres, owners, points)
    centres /= np.maximum(np.bincount(owners, minlength=bodies), 1)[:, None]
    spread = math.sqrt(((points - centres[owners]) ** 2).sum() / max(len(points), 1))
    return centres, max(spread, Precision().reach)
