"""Constraints as a frame with free motions, and the intersection of several on one pair of bodies.

>>> lap = Constraint.at({"tx", "ty", "rz"}, [80, 20, 5], [0, 0, 1])
>>> rivet = Constraint.at({"rz", "tz"}, [95, 20, 5], [0, 0, 1])
>>> left = intersect([lap, rivet])
>>> left.dof, left.point.round(6).tolist(), redundancy([lap, rivet], left)
(1, [95.0, 20.0, 5.0], 2)
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from liaisongraph_ingest.geometry.vectors import Floats, axes_from, canonical_basis, skew

from .twists import Precision, TwistSpace

FREEDOMS = ("rx", "ry", "rz", "tx", "ty", "tz")  # in the order of a twist's components
HELIX = "hz"
_REMEMBERED = 4096  # directions and arrangements, which an assembly repeats many times


@dataclass(frozen=True, eq=False, slots=True)
class Constraint:
    """The motions that stay free in a frame. `pitch` is in mm per revolution."""

    free: frozenset[str]  # of FREEDOMS and HELIX
    point: Floats  # (3,)
    axes: Floats  # (3, 3), rows x, y, z
    pitch: float = 0.0  # of HELIX
    precision: Precision = field(default_factory=Precision)

    @classmethod
    def at(
        cls,
        free: Iterable[str],
        point: ArrayLike = (0, 0, 0),
        direction: ArrayLike = (0, 0, 1),
        reference: ArrayLike | None = None,
        pitch: float = 0.0,
        precision: Precision | None = None,
    ) -> Constraint:
        """Build a constraint whose z axis is `direction` through `point`, with x towards `reference`."""
        free = frozenset(free)
        if HELIX in free and not (pitch and free.isdisjoint({"rz", "tz"})):
            free, pitch = (free - {HELIX}) | {"rz"} | ({"tz"} if "rz" in free and pitch else set()), 0.0
        axes = _axes(_as_key(direction), None if reference is None else _as_key(reference))
        return cls(free, np.asarray(point, float), axes, pitch * (HELIX in free), precision or Precision())

    @property
    def count(self) -> int:
        """The number of freedoms that it removes."""
        return 6 - len(self.free)

    @property
    def local_wrenches(self) -> Floats:
        """The (count, 6) wrenches that it transmits, in its own frame."""
        return _stopped(self.free, self.pitch)

    def wrenches(self, about: Floats) -> Floats:
        """Return the (count, 6) wrenches that it transmits, in the assembly's axes about a point."""
        rows = (self.local_wrenches.reshape(-1, 3) @ self.axes).reshape(-1, 6)
        rows[:, :3] += rows[:, 3:] @ skew(about - self.point)
        return rows

    def space(self) -> TwistSpace:
        """Return the twist space that it leaves free."""
        return TwistSpace(self.point, *_motions(self.free, self.axes.tobytes(), self.pitch), self.precision)


def _as_key(vector: ArrayLike) -> bytes:
    return np.asarray(vector, float).tobytes()


@lru_cache(maxsize=_REMEMBERED)
def _axes(direction: bytes, reference: bytes | None) -> Floats:
    axes = axes_from(np.frombuffer(direction), None if reference is None else np.frombuffer(reference))
    axes.flags.writeable = False
    return axes


@lru_cache(maxsize=_REMEMBERED)
def _motions(free: frozenset[str], frame: bytes, pitch: float) -> tuple[Floats, Floats, Floats]:
    """Return the turns, slides and drifts that a constraint leaves."""
    axes = np.frombuffer(frame).reshape(3, 3)
    turns = [i for i in range(3) if FREEDOMS[i] in free or (i == 2 and pitch)]
    slides = [i for i in range(3) if FREEDOMS[3 + i] in free]
    directions = canonical_basis(axes[turns])
    drifts = np.outer(directions @ axes[2], axes[2] * pitch / math.tau)
    return directions, canonical_basis(axes[slides]), drifts


@cache
def _stopped(free: frozenset[str], pitch: float) -> Floats:
    rows = np.eye(6)
    rows[5, 2] = -pitch / math.tau
    return rows[[i for i, name in enumerate(FREEDOMS) if name not in free and not (pitch and name == "rz")]]


def redundancy(constraints: Iterable[Constraint], left: TwistSpace) -> int:
    """Return the number of redundant constraints, given the motion that they have `left`."""
    return sum(constraint.count for constraint in constraints) - (6 - left.dof)


def intersect(constraints: Sequence[Constraint]) -> TwistSpace:
    """Return the twist space that every constraint allows.

    Each wrench is divided by the error that its constraint may have, so a singular value below one is a
    motion that breaks nothing by more than rounding and play explain. An error of direction grows with the
    speed of the constraint's point, so the candidates are weighed again with their true speeds.
    """
    constraints = [constraint for constraint in constraints if constraint.count]
    if not constraints:
        return TwistSpace.free(np.zeros(3))
    if any(not constraint.free for constraint in constraints):
        return TwistSpace.fixed()
    if len(constraints) == 1:
        return constraints[0].space()
    origin = constraints[0].point
    left = _left_by(
        tuple(
            (c.free, (c.point - origin).tobytes(), c.axes.tobytes(), c.pitch, c.precision)
            for c in constraints
        )
    )
    return TwistSpace(left.point + origin, left.turns, left.slides, left.drifts, left.precision)


@lru_cache(maxsize=_REMEMBERED)
def _left_by(arrangement: tuple[tuple[frozenset[str], bytes, bytes, float, Precision], ...]) -> TwistSpace:
    """Intersect constraints whose points and axes are given as bytes."""
    constraints = [
        Constraint(free, np.frombuffer(point), np.frombuffer(axes).reshape(3, 3), pitch, precision)
        for free, point, axes, pitch, precision in arrangement
    ]
    points = np.array([constraint.point for constraint in constraints])
    centre = points.mean(axis=0)
    loosest = max((constraint.precision for constraint in constraints), key=lambda known: known.slack)
    reach = max(float(np.linalg.norm(points - centre, axis=1).max()), loosest.reach)
    scale = np.repeat([1.0, reach], 3)
    rows = np.vstack([constraint.wrenches(centre) for constraint in constraints])
    owners = np.repeat(np.arange(len(constraints)), [constraint.count for constraint in constraints])
    is_force = rows[:, 3:].any(axis=1)
    slack = np.array([constraint.precision.slack for constraint in constraints])[owners]
    thread = next((constraint for constraint in constraints if constraint.pitch), None)
    if thread:
        slack[np.abs(rows[:, 3:] @ thread.axes[2]) > 0.5] = loosest.along_thread(thread.pitch)
    limit = max(1.0, math.sqrt(len(constraints)) / 2)  # errors of many constraints add up

    def allowed(speeds: Floats) -> Floats:
        errors = np.where(is_force, slack + loosest.angle * speeds[owners], loosest.angle)
        _, sizes, right = np.linalg.svd(rows * scale / errors[:, None], full_matrices=len(rows) < 6)
        return right[int((sizes > limit).sum()) :] * scale

    twists, before = allowed(np.full(len(points), reach)), 6
    while 0 < len(twists) < before:
        speeds = np.sqrt(sum(((t[3:] + (centre - points) @ skew(t[:3])) ** 2).sum(axis=1) for t in twists))
        twists, before = allowed(np.minimum(speeds, reach)), len(twists)
    closest = min(constraints, key=lambda constraint: (constraint.precision.slack, -constraint.count))
    twists = _obeying(closest, twists, centre)
    return TwistSpace.spanned_by(twists, centre, loosest, reach, thread.pitch if thread else 0.0)


def _obeying(constraint: Constraint, twists: Floats, about: Floats) -> Floats:
    """Project best-fit twists onto one constraint, so that the tightest fit gives the axis."""
    if constraint.pitch:
        return twists
    lever = skew(constraint.point - about)
    moved = np.hstack([twists[:, :3], twists[:, 3:] + twists[:, :3] @ lever])
    stopped = constraint.wrenches(constraint.point)
    moved -= moved @ stopped.T @ stopped
    moved[:, 3:] -= moved[:, :3] @ lever
    return moved
