"""Calculates first-order mobility from the rank of the loop-closure equations.

>>> from liaisongraph.mechanics.constraints import Constraint
>>> pins = [(0, 0, 0), (15, 35, 0), (90, 60, 0), (100, 0, 0)]
>>> joints = [Joint(i, (i + 1) % 4, Constraint.at({"rz"}, pin).space()) for i, pin in enumerate(pins)]
>>> four_bar = close_loops(4, joints)
>>> four_bar.mobility, four_bar.redundant
(1, 3)
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from typing import NamedTuple

import numpy as np

from liaisongraph_ingest.geometry.vectors import IDENTITY, Floats, skew
from liaisongraph_ingest.tolerances import RANK_SHARE_OF_ANGLE

from .elimination import Equations, solution_spaces
from .topology import Step, groups, short_loops
from .twists import TwistSpace


class Joint(NamedTuple):
    """The relative motion that is allowed between two numbered bodies."""

    first: int
    second: int
    space: TwistSpace  # how the second body can move against the first


@dataclass(frozen=True, eq=False)
class Closure:
    """An assembly's mobility and redundant constraints, and what its loops leave of each joint."""

    mobility: int  # with one body of each connected group held
    redundant: int
    effective: list[TwistSpace]  # for each joint
    rigid_groups: list[int]  # for each body


def close_loops(bodies: int, joints: Sequence[Joint], connecting: Sequence[bool] | None = None) -> Closure:
    """Solve the loop-closure equations of `bodies` numbered bodies to first order.

    Joints that are not `connecting` must leave everything free, and put no bodies in one group.
    """
    merged = groups(bodies, ((first, second) for first, second, space in joints if not space.dof))
    moving = [n for n, (first, second, _) in enumerate(joints) if merged[first] != merged[second]]
    spaces = [joints[n].space for n in moving]
    loops = short_loops([(merged[joints[n].first], merged[joints[n].second]) for n in moving])
    equations, strokes = _loop_equations(spaces, loops)
    mobility, rates = solution_spaces([space.dof for space in spaces], equations)
    effective = [TwistSpace.fixed()] * len(joints)
    for place, (number, space) in enumerate(zip(moving, spaces, strict=True)):
        if place not in rates or len(rates[place]) == space.dof:
            effective[number] = space
        elif len(rates[place]):
            twists = rates[place] @ _unit_twists(space, space.point, strokes[place])
            effective[number] = TwistSpace.spanned_by(
                twists, space.point, space.precision, strokes[place], space.pitch
            )
    connected = len(set(groups(bodies, ((first, second) for first, second, _ in joints))))
    rank = 6 * (bodies - connected) - mobility
    if connecting is not None and not all(connecting):
        held = groups(bodies, ((first, second) for first, second, _ in compress(joints, connecting)))
        mobility -= 6 * (len(set(held)) - connected)
    still = (
        (joint.first, joint.second) for joint, left in zip(joints, effective, strict=True) if not left.dof
    )
    return Closure(mobility, sum(6 - j.space.dof for j in joints) - rank, effective, groups(bodies, still))


def rigid_bodies(bodies: int, joints: Sequence[Joint]) -> list[int]:
    """Return each body's rigid group. A piston at dead centre is still, but is a group of its own."""
    while True:
        closure = close_loops(bodies, joints)
        still = [joint for joint, left in zip(joints, closure.effective, strict=True) if not left.dof]
        if len(still) == len(joints):
            return closure.rigid_groups
        joints = still


def _unit_twists(space: TwistSpace, about: Floats, stroke: float) -> Floats:
    twists = space.twists(about)
    twists[len(space.turns) :] *= stroke
    return twists


def _loop_equations(spaces: list[TwistSpace], loops: list[list[Step]]) -> tuple[list[Equations], Floats]:
    """Return equations that sum each loop's twists to zero, and each joint's unit of translation in mm."""
    strokes = np.full(len(spaces), np.inf)
    measured = []
    for loop in loops:
        members = [spaces[number] for number, _ in loop]
        points = np.array([space.point for space in members if space.dof < 6] or [members[0].point])
        centre = points.mean(axis=0)
        radius = float(np.sqrt(((points - centre) ** 2).sum(axis=1).max()))
        slack = max([space.precision.slack for space in members if space.dof < 6] or [1.0])
        angle = RANK_SHARE_OF_ANGLE * max(space.precision.angle for space in members)
        measured.append((centre, slack + angle * radius, angle))
        for number, _ in loop:
            strokes[number] = min(strokes[number], max(radius, RANK_SHARE_OF_ANGLE * slack / angle))
    own = {
        n: _unit_twists(spaces[n], spaces[n].point, strokes[n])
        for n in np.flatnonzero(strokes < np.inf).tolist()
    }
    equations = []
    for loop, (centre, error, angle) in zip(loops, measured, strict=True):
        columns, weight = [], IDENTITY / error
        for number, sign in loop:
            space, twists = spaces[number], sign * own[number]
            twists[:, 3:] += twists[:, :3] @ skew(centre - space.point)
            columns.append(twists)
            if not space.centred and space.pitch:
                along = np.outer(space.turns[0], space.turns[0])
                weight = weight + along / space.precision.along_thread(space.pitch)
        twists = np.vstack(columns)
        rows = np.vstack([twists[:, :3].T / angle, weight @ twists[:, 3:].T])
        equations.append(Equations([number for number, _ in loop], rows))
    return equations, strokes
