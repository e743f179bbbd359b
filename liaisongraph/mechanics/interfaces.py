"""Finds a contact's free and constrained directions from its normal and its surfaces' curvatures.

Each surface can turn about its two centres of curvature, and both can spin about the normal. Only the
translation along the normal carries force. Where two centres coincide a motion is lost, and a direction that
carries force takes its place (Stoddard and Law, IMECE2005-79945).

>>> x, _, z = np.eye(3)
>>> free, held = six_directions(np.zeros(3), z, Bend(x, 0, 0), Bend(x, 0, 1 / 5))  # a roller on a table
>>> [each.words() for each in held]
['translation along z', 'rotation about y']
>>> free[2].words(located=True)
'rotation about the axis through (0, 0, 5) along x'
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from liaisongraph_ingest.geometry.vectors import Floats, skew
from liaisongraph_ingest.tolerances import FLAT_CURVATURE, SAME_CURVATURE

from .conditions import Surface
from .constraints import FREEDOMS, Constraint
from .relative_measures import Datum
from .twists import Precision, TwistSpace
from .words import direction_words, number_words, point_words

_SHARP = 1e6  # 1/mm, for an edge or a corner


@dataclass(frozen=True, eq=False, slots=True)
class Direction:
    """A rotation or translation. Where it is constrained, it carries a moment or a force."""

    kind: Literal["turn", "slide"]
    point: Floats
    vector: Floats
    pitch: float = 0.0  # a thread ties the two kinds together

    def wrench(self, about: Floats) -> Floats:
        """Return the (6,) wrench about a point that constrains this direction."""
        if self.kind == "turn":
            return np.concatenate([self.vector, np.zeros(3)])
        moment = skew(self.point - about) @ self.vector - self.pitch / math.tau * self.vector
        return np.concatenate([moment, self.vector])

    def constraint(self, precision: Precision) -> Constraint:
        """Return the constraint that stops this direction alone."""
        free = set(FREEDOMS) - {"rz" if self.kind == "turn" else "tz"}
        if self.pitch:
            free = free - {"rz"} | {"hz"}
        return Constraint.at(free, self.point, self.vector, None, self.pitch, precision)

    def words(self, located: bool = False) -> str:
        """Describe the direction, with its position if `located`."""
        along = direction_words(self.vector)
        if self.kind == "slide":
            return f"translation along {along}" + (f" at {point_words(self.point)}" if located else "")
        axis = f"the axis through {point_words(self.point)} along {along}" if located else along
        if self.pitch:
            return f"screwing about {axis} with a pitch of {number_words(self.pitch)} mm"
        return f"rotation about {axis}"


class Bend(NamedTuple):
    """A surface's principal curvatures, positive where it bulges, and infinite on an edge."""

    tangent: Floats
    along: float  # the curvature along the tangent
    across: float

    def tensor(self, normal: Floats) -> Floats:
        """Return the (3, 3) curvature tensor, in 1/mm."""
        other = skew(normal) @ self.tangent
        along, across = min(self.along, _SHARP), min(self.across, _SHARP)
        return along * np.outer(self.tangent, self.tangent) + across * np.outer(other, other)

    def surface(self, body: int, point: Floats, outwards: Floats) -> Surface:
        """Return the plane, cylinder or sphere that fits the surface best at the point."""
        slight, sharp = sorted((self.along, self.across), key=abs)
        if abs(sharp) < FLAT_CURVATURE:
            return Surface("plane", Datum.at(body, point, outwards))
        centre = point - outwards / sharp
        if abs(slight) > FLAT_CURVATURE and math.isclose(slight, sharp, rel_tol=SAME_CURVATURE):
            return Surface("sphere", Datum.at(body, centre), 1 / sharp)
        axis = self.tangent if slight == self.along else skew(outwards) @ self.tangent
        return Surface("cylinder", Datum.at(body, centre, axis), 1 / sharp)


def six_directions(
    point: Floats, normal: Floats, first: Bend, second: Bend
) -> tuple[list[Direction], list[Direction]]:
    """Return a contact's free and its constrained directions. `normal` points into the second part."""
    tensors = first.tensor(normal), second.tensor(normal)

    def curvature(side: int, tangent: Floats) -> float:
        return float(tangent @ tensors[side] @ tangent)

    def centre(side: int, tangent: Floats) -> Direction:
        if abs(bend := curvature(side, tangent)) < FLAT_CURVATURE:
            return Direction("slide", point, tangent)
        reach = 1 / bend if bend < _SHARP / 2 else 0.0
        return Direction("turn", point + (2 * side - 1) * reach * normal, skew(normal) @ tangent)

    def matches(tangent: Floats) -> bool:
        one, other = curvature(0, tangent), curvature(1, tangent)
        return abs(one + other) <= FLAT_CURVATURE + SAME_CURVATURE * min(abs(one), abs(other))

    own = [np.array([bend.tangent, skew(normal) @ bend.tangent]) for bend in (first, second)]
    relative = np.linalg.eigh(own[0] @ (tensors[0] + tensors[1]) @ own[0].T)[1].T @ own[0]
    matched = [tangent for tangent in relative if matches(tangent)]
    held, spin = [Direction("slide", point, normal)], Direction("turn", point, normal)
    if not matched:
        return [*(centre(side, tangent) for side in (0, 1) for tangent in own[side]), spin], held
    matched = list(own[0]) if len(matched) == 2 else matched
    free = [centre(0, tangent) for tangent in matched]
    for tangent, shared in zip(matched, free, strict=True):
        at_infinity = shared.kind == "slide"
        held.append(
            Direction("turn", point, skew(normal) @ tangent)
            if at_infinity
            else Direction("slide", shared.point, tangent)
        )
    if len(matched) == 1:
        return [*free, *(centre(side, skew(normal) @ matched[0]) for side in (0, 1)), spin], held
    is_round = math.isclose(first.along, first.across, rel_tol=SAME_CURVATURE, abs_tol=FLAT_CURVATURE)
    return ([*free, spin], held) if is_round else (free, [*held, spin])


def held_by(constraint: Constraint) -> list[Direction]:
    """Return the directions that a constraint stops: translations, then rotations."""
    stopped = [name for name in ("tz", "tx", "ty", "rx", "ry", "rz") if name not in constraint.free]
    return [
        Direction(
            "turn" if name[0] == "r" else "slide",
            constraint.point,
            constraint.axes["xyz".index(name[1])],
            constraint.pitch * (name == "tz"),
        )
        for name in stopped
        if not (constraint.pitch and name == "rz")
    ]


def free_in(space: TwistSpace) -> list[Direction]:
    """Return the directions of a twist space: rotations, then translations."""
    turns = [
        Direction("turn", space.point + skew(turn) @ drift, turn, round(math.tau * float(turn @ drift), 6))
        for turn, drift in zip(space.turns, space.drifts, strict=True)
    ]
    return turns + [Direction("slide", space.point, slide) for slide in space.slides]
