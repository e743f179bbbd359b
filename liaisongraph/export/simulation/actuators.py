"""Chooses the axes that get an actuator, and sizes actuators and damping from the masses that they move.

CAD knows no motor data. The values make a model that stands still and follows a command; all are in SI units.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from liaisongraph_ingest.records import Floats

from .couplings import Equation
from .joint_axes import METRES_PER_MM, Axis, is_ball
from .links import Joint, Link

_GRAVITY = 9.81
_SAG_ANGLE, _SAG_TRAVEL = math.radians(0.1), 1e-4  # under the whole weight, in the worst direction
_LEAST_FREQUENCY, _GREATEST_FREQUENCY = math.tau * 5, math.tau * 80  # rad/s; the upper suits the time step
_ROTOR_SHARE = 0.1  # of the load's inertia, added as the drive's own
_RESERVE = 3  # rated effort per greatest static load
_ACCELERATION = 20  # rad/s² or m/s², that the rated effort gives as well
_DECAY = 1.0  # 1/s, the rate at which damping slows a free joint
_REDUNDANT = 2e-3  # singular value below which a loop's equation only repeats others, within CAD's precision
_LEAST_RATE = 1e-4  # of an axis in a unit motion, for it to drive that motion


class Rating(NamedTuple):
    """An axis's viscous damping and greatest effort, and for an input its position servo."""

    damping: float
    effort: float
    stiffness: float = 0.0
    servo_damping: float = 0.0
    rotor_inertia: float = 0.0


def rate_axes(
    links: Sequence[Link],
    tree: Sequence[Joint],
    loops: Sequence[Joint],
    equations: Sequence[Equation],
    preferred: Sequence[Axis],
) -> dict[Axis, Rating]:
    """Rate every axis. One for each independent motion gets a servo, those in `preferred` first."""
    joints = [*tree, *loops]
    axes = [axis for joint in joints for axis in joint.axes]
    if not axes:
        return {}
    model = _Velocities(links, tree, axes)
    motions = model.free_motions(loops, equations)
    balls = {axis for joint in joints if is_ball(joint.axes[-3:]) for axis in joint.axes[-3:]}
    candidates = [model.columns[axis] for axis in dict.fromkeys([*preferred, *axes]) if axis not in balls]
    inputs = _independent_rows(motions, candidates)
    ratings = {}
    for joint in joints:
        for axis in joint.axes:
            inertia, weight = model.load(
                {joint.child: model.twist(axis)} if joint in loops else model.moved(axis)
            )
            ratings[axis] = Rating(_DECAY * inertia, _RESERVE * weight + _ACCELERATION * inertia)
    # Each column: the rates of all axes when one input moves and the others stand still.
    rates = model.scales[:, None] * (motions @ np.linalg.pinv(motions[inputs])) / model.scales[inputs]
    for column, row in enumerate(inputs):
        axis = axes[row]
        inertia, weight = model.load(
            {link: each @ rates[:, column] for link, each in model.jacobians.items()}
        )
        holding = weight / (_SAG_ANGLE if axis.turning else _SAG_TRAVEL)
        stiffness = min(max(holding, inertia * _LEAST_FREQUENCY**2), inertia * _GREATEST_FREQUENCY**2)
        effort = _RESERVE * weight + _ACCELERATION * inertia
        critical = 2 * math.sqrt(stiffness * inertia * (1 + _ROTOR_SHARE))
        ratings[axis] = Rating(ratings[axis].damping, effort, stiffness, critical, _ROTOR_SHARE * inertia)
    return ratings


class _Velocities:
    """The tree's Jacobians in the modelled pose. A twist is (ω, v), taken at the middle of the model."""

    def __init__(self, links: Sequence[Link], tree: Sequence[Joint], axes: Sequence[Axis]) -> None:
        points = np.array([link.centre for link in links] + [axis.point * METRES_PER_MM for axis in axes])
        self.middle = points.mean(axis=0)
        self.length = max(float(np.linalg.norm(points - self.middle, axis=1).max()), METRES_PER_MM)
        self.columns = {axis: column for column, axis in enumerate(axes)}
        self.scales = np.array([1.0 if axis.turning else self.length for axis in axes])
        self.jacobians = {link: np.zeros((6, len(axes))) for link in links}
        for joint in tree:
            self.jacobians[joint.child] = self._through(joint)

    def twist(self, axis: Axis) -> Floats:
        if not axis.turning:
            return np.concatenate([np.zeros(3), axis.direction])
        return np.concatenate([axis.direction, axis.velocity(self.middle / METRES_PER_MM) * METRES_PER_MM])

    def moved(self, axis: Axis) -> dict[Link, Floats]:
        return {link: jacobian[:, self.columns[axis]] for link, jacobian in self.jacobians.items()}

    def load(self, twists: Mapping[Link, Floats]) -> tuple[float, float]:
        """Return the inertia that a motion meets, and the most work that gravity can do on it."""
        inertia = weight = 0.0
        for link, twist in twists.items():
            if twist.any():
                speed = float(np.linalg.norm(twist[3:] + np.cross(twist[:3], link.centre - self.middle)))
                inertia += link.mass * speed**2 + float(twist[:3] @ link.inertia @ twist[:3])
                weight += link.mass * _GRAVITY * speed
        return inertia, weight

    def free_motions(self, loops: Sequence[Joint], equations: Sequence[Equation]) -> Floats:
        """Return an orthonormal (axes, motions) basis of the scaled rates that keep loops and couplings."""
        rows = [np.zeros((1, len(self.columns)))]
        for joint in loops:
            gap = (self._through(joint) - self.jacobians[joint.child]) * self.scales
            rows.append(gap / np.repeat([1.0, self.length], 3)[:, None])
        for equation in equations:
            row = np.array([equation.shares.get(axis, 0.0) for axis in self.columns]) * self.scales
            rows.append(row[None] / np.abs(row).max())
        _, values, directions = np.linalg.svd(np.vstack(rows))
        return directions[int((values > _REDUNDANT).sum()) :].T

    def _through(self, joint: Joint) -> Floats:
        jacobian = self.jacobians[joint.parent].copy()
        for axis in joint.axes:
            jacobian[:, self.columns[axis]] = self.twist(axis)
        return jacobian


def _independent_rows(matrix: Floats, candidates: Sequence[int]) -> list[int]:
    """Take each candidate row, in order, that those taken before do not determine."""
    rows, basis = [], np.zeros((0, matrix.shape[1]))
    for row in candidates:
        rest = matrix[row] - basis.T @ (basis @ matrix[row])
        if (size := np.linalg.norm(rest)) > max(_LEAST_RATE, 10 * _REDUNDANT * np.linalg.norm(matrix[row])):
            rows.append(row)
            basis = np.vstack([basis, rest / size])
    return rows
