"""Decomposes a joint into a chain of revolute and prismatic axes, as simulators require.

>>> space = TwistSpace(np.zeros(3), np.eye(3)[2:], np.eye(3)[:2], np.zeros((1, 3)))
>>> [axis.turning for axis in chain(space)]
[False, False, True]
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from liaisongraph_ingest.geometry.vectors import axes_from
from liaisongraph_ingest.records import Floats

from ...mechanics.conditions import Surface
from ...mechanics.twists import TwistSpace

METRES_PER_MM = 1e-3
_OUTSIDE = 0.02  # the share of a motion by which it may leave the joint's space


@dataclass(eq=False)
class Axis:
    """One revolute or prismatic axis of a joint."""

    turning: bool
    point: Floats  # mm, in the assembly's frame
    direction: Floats
    name: str = ""
    limits: tuple[float | None, float | None] = (None, None)  # radians or metres

    def velocity(self, at: Floats) -> Floats:
        """Return the (3,) velocity of the point `at`, in mm per radian or per mm."""
        return np.cross(self.direction, at - self.point) if self.turning else self.direction


def chain(space: TwistSpace, surfaces: Sequence[Surface] = ()) -> list[Axis]:
    """Return a joint's axes, from parent to child. The caller must couple the two axes of a screw.

    Two surfaces that touch stay in touch while each slides in itself, so those motions are tried first:
    they hold through any travel, where the first-order motions at the point of contact do not.
    """
    if space.pitch and space.dof == 1:
        return [Axis(turning, space.point, space.turns[0]) for turning in (True, False)]
    plain = [Axis(False, space.point, slide) for slide in space.slides]
    plain += [
        Axis(True, space.point + np.cross(turn, drift), turn)
        for turn, drift in zip(space.turns, space.drifts, strict=True)
    ]
    own = [axis for surface in surfaces for axis in _symmetries(surface, space)]
    if not own:
        return plain
    scale = np.repeat([1.0, space.precision.reach], 3)
    allowed = np.linalg.qr((space.twists(space.point) / scale).T)[0]
    chosen: list[Axis] = []
    spanned = np.zeros((6, 0))
    for axis in own + plain:
        twist = (
            np.concatenate([axis.direction if axis.turning else np.zeros(3), axis.velocity(space.point)])
            / scale
        )
        twist /= np.linalg.norm(twist)
        rest = twist - spanned @ (spanned.T @ twist)
        inside = axis in plain or np.linalg.norm(twist - allowed @ (allowed.T @ twist)) < _OUTSIDE
        if inside and np.linalg.norm(rest) > _OUTSIDE and len(chosen) < space.dof:
            chosen.append(axis)
            spanned = np.column_stack([spanned, rest / np.linalg.norm(rest)])
    return chosen


def is_ball(axes: Sequence[Axis]) -> bool:
    """Return whether the axes are three rotations about one point."""
    return len(axes) == 3 and all(axis.turning and np.allclose(axis.point, axes[0].point) for axis in axes)


def _symmetries(surface: Surface, space: TwistSpace) -> list[Axis]:
    """Return the motions that map a surface onto itself, preferring the joint's own directions."""
    point, along = surface.datum.point, surface.datum.direction
    if surface.kind == "sphere":
        return [Axis(True, point, turn) for turn in space.turns]
    if surface.kind == "cylinder":
        return [Axis(False, point, along), Axis(True, point, along)]
    slides = [*space.slides, *axes_from(along)[:2]]
    return [*(Axis(False, point, s) for s in slides if abs(s @ along) < _OUTSIDE), Axis(True, point, along)]
