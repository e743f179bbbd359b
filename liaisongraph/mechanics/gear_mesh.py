"""Kinematics of a gear mesh: its line of action, and the constraint that couples the two rotations.

A mesh is one constraint, along a line of action. Its lever arms about the two axes are in the gears' ratio.

>>> pinion, wheel = Datum.at(0), Datum.at(1, [51, 0, 0])
>>> push = line_of_action(pinion, wheel, ratio=-2.0)
>>> push.point.tolist(), lever_arm(pinion, push), lever_arm(wheel, push)
([17.0, 0.0, 0.0], 17.0, -34.0)
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from liaisongraph_ingest.geometry.vectors import Floats, cross, norm3
from liaisongraph_ingest.tolerances import SIN_PARALLEL_PARTS

from .conditions import Condition
from .relative_measures import Datum, RelativeMeasure


class Push(NamedTuple):
    """A line of action: the pitch point (3,) in mm, and the unit direction (3,) of the tooth force."""

    point: Floats
    direction: Floats


def are_parallel(first: Datum, second: Datum) -> bool:
    """Say whether two axes are parallel, in either sense."""
    return norm3(cross(first.direction, second.direction)) < SIN_PARALLEL_PARTS


def radial_offset(axis: Datum, point: Floats) -> Floats:
    """Return the perpendicular vector (3,) from an axis to a point."""
    apart = point - axis.point
    return apart - (apart @ axis.direction) * axis.direction


def closest_points(first: Datum, second: Datum) -> tuple[Floats, Floats]:
    """Return the nearest points of two axes; for parallel axes, those halfway between the gears."""
    apart = second.point - first.point
    if are_parallel(first, second):
        foot = first.point + (apart @ first.direction) / 2 * first.direction
        return foot, foot - radial_offset(second, foot)
    square = cross(first.direction, second.direction)
    mine, theirs = (cross(apart, axis.direction) @ square / (square @ square) for axis in (second, first))
    return first.point + mine * first.direction, second.point + theirs * second.direction


def lever_arm(axis: Datum, push: Push) -> float:
    """Return how far the gear's teeth move along the line of action in one radian, in mm."""
    return float(push.direction @ cross(axis.direction, push.point - axis.point))


def rotation_sense(kind: str, first: Datum, second: Datum, hand: int = 1) -> int:
    """Return +1 if both gears rotate the same way about their own axes, else −1.

    A worm comes first. `hand` is −1 for a left-handed worm, and for pulleys on opposite sides of a belt.
    """
    mine, theirs = closest_points(first, second)
    if kind == "worm":  # turned forwards, a right-handed worm draws the wheel's teeth backwards
        signed = -hand * cross(second.direction, mine - theirs) @ first.direction
    elif kind == "bevel":
        signed = -((first.point - mine) @ first.direction) * ((second.point - theirs) @ second.direction)
    else:
        signed = {"spur": -1, "belt": hand}.get(kind, 1) * first.direction @ second.direction
    return 1 if signed >= 0 else -1


def line_of_action(first: Datum, second: Datum, ratio: float, kind: str = "spur", share: float = 0.5) -> Push:
    """Return the line along which two gears push on each other.

    `ratio` is the first gear's turns for one of the second, signed about their own axes.
    `share` is a worm's pitch radius over the centre distance.
    """
    mine, theirs = closest_points(first, second)
    if kind == "bevel":
        outwards = ratio * first.direction - second.direction
        depth = (first.point - mine) @ first.direction
        point = mine + outwards * depth / (outwards @ first.direction or 1.0)
        return Push(point, _unit(cross(first.direction, second.direction)))
    if kind == "worm":
        point = mine + share * (theirs - mine)
        wheel = cross(second.direction, point - theirs)
        slip = ratio * cross(first.direction, point - mine) - wheel
        return Push(point, _unit(wheel - slip * (wheel @ slip) / (slip @ slip)))
    ratio *= math.copysign(1.0, first.direction @ second.direction)
    tangent = cross(first.direction, theirs - mine)
    if kind == "belt":
        radii = np.array([1.0, ratio]) / (4 * max(1.0, abs(ratio)))
        return Push(mine + radii[0] * tangent, _unit(theirs - mine + (radii[1] - radii[0]) * tangent))
    return Push(mine + (theirs - mine) / (1 - ratio), _unit(tangent))


def rack_line_of_action(pinion: Datum, rack: Datum, radius: float) -> Push:
    """Return the line of action of a rack and a pinion of the given pitch radius (mm)."""
    side = _unit(cross(pinion.direction, rack.direction))
    side *= math.copysign(1.0, side @ (rack.point - pinion.point))
    return Push(pinion.point + radius * side, rack.direction)


def mesh_condition(first: Datum, second: Datum, push: Push, error: float, rack: bool = False) -> Condition:
    """Build the condition that the teeth of both gears move equally along the line of action.

    With `rack`, the second datum runs along a rack. Each gear's angle is read against the other's axis,
    so no carrier need be known and planets work as well.
    """
    kind = "bearing" if not rack and are_parallel(first, second) else "turn"
    terms = []
    for sign, mine, theirs in ((1, first, second), (-1, second, first)):
        if not (rack and sign < 0):
            terms.append((sign * lever_arm(mine, push), RelativeMeasure(kind, mine, theirs)))  # type: ignore[arg-type]
        terms.append((sign * float(push.direction @ mine.direction), RelativeMeasure("height", mine, theirs)))
    return Condition(tuple(terms), 0.0, error)


def _unit(vector: Floats) -> Floats:
    return vector / (norm3(vector) or 1.0)
