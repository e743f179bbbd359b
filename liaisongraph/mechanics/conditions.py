"""Joints and contacts as position equations, which hold through finite motion.

>>> hinge = mate({"rz"}, Datum.at(0, [95, 20, 0]), Datum.at(1, [95, 20, 0]))
>>> [condition.terms[0][1].kind for condition in hinge]
['height', 'height', 'height', 'cosine', 'cosine']
"""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from liaisongraph_ingest.geometry.vectors import Floats, cross, dot

from .constraints import HELIX
from .relative_measures import Datum, RelativeMeasure
from .twists import Precision, TwistSpace

_USUAL = Precision()
# For each set of free turns, the axes of the first frame and of the second that stay square.
_SQUARE = {
    "": ("xz", "yz", "yx"),
    "x": ("yx", "zx"),
    "y": ("xy", "zy"),
    "z": ("xz", "yz"),
    "xy": ("xy",),
    "xz": ("zx",),
    "yz": ("zy",),
    "xyz": (),
}
# By the numbers of turns, of slides along them and of slides across them.
_LOWER_PAIRS = {
    (0, 0, 0): "",
    (1, 0, 0): "rz",
    (0, 0, 1): "tz",
    (0, 0, 2): "tx ty",
    (1, 1, 0): "rz tz",
    (1, 0, 2): "rz tx ty",
    (3, 0, 0): "rx ry rz",
}


@dataclass(frozen=True, eq=False, slots=True)
class Condition:
    """The sum of factor × reading over `terms` equals `target`, to within `error`."""

    terms: tuple[tuple[float, RelativeMeasure], ...]
    target: float | Floats = 0.0  # an array holds a batch of variants
    error: float = _USUAL.slack

    @classmethod
    def on(
        cls, measure: RelativeMeasure, target: float | Floats = 0.0, error: float = _USUAL.slack
    ) -> Condition:
        """Build the condition that one relative measure equals `target`."""
        return cls(((1.0, measure),), target, error)


def turn_gauge(first: Datum, second: Datum) -> RelativeMeasure:
    """Return the measure of the second frame's rotation about the first frame's z axis."""
    return RelativeMeasure("turn", first, second.along("x"))


def mate(
    free: Collection[str], first: Datum, second: Datum, pitch: float = 0.0, precision: Precision = _USUAL
) -> list[Condition]:
    """Return the conditions that two frames coincide but for the `free` motions of the first frame."""
    threaded = HELIX in free
    free = {*free, "rz", "tz"} if threaded else free
    stopped = [axis for axis in "xyz" if f"t{axis}" not in free]
    square = _SQUARE["".join(axis for axis in "xyz" if f"r{axis}" in free)]
    conditions = [
        Condition.on(RelativeMeasure("height", first.along(a), second), 0, precision.slack) for a in stopped
    ]
    conditions += [
        Condition.on(RelativeMeasure("cosine", first.along(mine), second.along(theirs)), 0, precision.angle)
        for mine, theirs in map(tuple, square)
    ]
    if threaded:
        terms = (
            (1.0, RelativeMeasure("height", first, second)),
            (-pitch / math.tau, turn_gauge(first, second)),
        )
        conditions.append(Condition(terms, 0.0, precision.along_thread(pitch) or precision.slack))
    return conditions


def lower_pair(space: TwistSpace) -> frozenset[str] | None:
    """Return the freedoms about `space.direction` if the space is a lower pair, else None.

    Only a lower pair, whose surfaces slide on each other, keeps its twist space as it moves.
    """
    counts = (len(space.turns), *space.slides_along_and_across())
    if counts == (1, 0, 0) and not space.centred:
        return frozenset({HELIX})
    free = _LOWER_PAIRS.get(counts) if space.centred and sum(counts) == space.dof else None
    return None if free is None else frozenset(free.split())


class Surface(NamedTuple):
    """A plane, cylinder or sphere in contact. A point is a sphere, and an edge a cylinder, of radius 0."""

    kind: Literal["plane", "cylinder", "sphere"]
    datum: Datum  # a plane's outward normal, a cylinder's axis or a sphere's centre
    radius: float | Floats = 0.0  # negative for a bore or a socket


def touch(
    first: Surface,
    second: Surface,
    gap: float | Floats = 0.0,
    along_line: bool = True,
    precision: Precision = _USUAL,
) -> list[Condition]:
    """Return the conditions that two surfaces stay tangent, `gap` mm apart: the distance, then the tilts.

    Cylinders lie along a line unless `along_line` is false: then they cross, or touch at the datum's point.
    Where a shaft or a ball fills its seat, use `mate`: their centres then have no direction to be apart in.
    """
    first, second = sorted((first, second), key=lambda s: ("plane", "cylinder", "sphere").index(s.kind))
    a, b, apart = first.datum, second.datum, first.radius + second.radius + gap
    if first.kind == "plane":
        distance = Condition.on(RelativeMeasure("height", a, b), apart, precision.slack)
        tilts = {"plane": ["xz", "yz"], "cylinder": ["zz"], "sphere": []}[second.kind]
    elif second.kind == "cylinder" and not along_line:
        side = np.sign(dot(cross(a.direction, b.direction), b.point - a.point))
        return [Condition.on(RelativeMeasure("clearance", a, b), side * np.abs(apart), precision.slack)]
    else:
        measure = RelativeMeasure("radius" if first.kind == "cylinder" else "distance", a, b)
        distance = Condition.on(measure, np.abs(apart), precision.slack)
        tilts = ["xz", "yz"] if second.kind == "cylinder" else []
    measures = [RelativeMeasure("cosine", a.along(tilt[0]), b.along(tilt[1])) for tilt in tilts if along_line]
    return [distance, *(Condition.on(measure, 0.0, precision.angle) for measure in measures)]
