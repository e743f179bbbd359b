"""Chooses a mechanism's likely inputs: the joints that a motor or a hand would drive."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...assembly.driven_chain import DrivenChain
from ...assembly.joints import Coordinate
from ...assembly.mechanism import Mechanism
from ...graph.terms import LG
from ...support.formatting import significant, tie_break

_MOST_TRIED, _MOST_IN_BLOCK = 40, 6  # candidates whose motion is calculated


class _Rank(NamedTuple):
    """The greater, the likelier an input. The fields count in this order."""

    priority: int  # the rules' word: a motor's output, a lead screw
    geared: bool
    reach: int  # the bodies that it moves, or at first the joints that share its loops
    height: int  # minus its distance from the ground
    turns: bool
    speed: float  # the fast end of a gear train is its input
    volume: float


def likeliest_input(mechanism: Mechanism, coordinates: Sequence[Coordinate]) -> Coordinate | None:
    """Return the coordinate that the rules mark, or else the one near the ground that moves most bodies.

    Of two that move as many, one that can make a whole turn is the crank.
    """
    free = [each for each in coordinates if each.is_free]
    free = [each for each in free if _is_meant_to_move(mechanism, each)] or free
    estimates = {each: _estimate(mechanism, each) for each in free}
    top = max((rank.priority for rank in estimates.values()), default=0)
    free = [each for each in free if estimates[each].priority == top]
    if len(free) <= 1:
        return next(iter(free), None)
    tried: Counter[int] = Counter()
    ranks = {}
    for each in sorted(free, key=estimates.__getitem__, reverse=True):
        block, rank = mechanism.blocks[each.connection], estimates[each]
        ranks[each] = rank._replace(geared=False, reach=1)
        if len(block) > 1 and tried[id(block)] < _MOST_IN_BLOCK and tried.total() < _MOST_TRIED:
            tried[id(block)] += 1
            chain = DrivenChain(mechanism, {each: 1.0})
            if (count := chain.moving_bodies) > 1:
                ranks[each] = rank._replace(reach=count, speed=significant(chain.speeds[each], 4))
    ranked = sorted(ranks, key=ranks.__getitem__, reverse=True)
    rivals = [each for each in ranked if ranks[each][:5] == ranks[ranked[0]][:5] and ranks[each].reach > 1]
    revolution = [math.tau * n / 12 for n in range(1, 13)]
    for each in rivals[:_MOST_IN_BLOCK] if len(rivals) > 1 and rivals[0].kind == "turn" else ():
        if DrivenChain(mechanism, {each: 1.0}).stepper.follow(revolution).end is None:
            return each
    return ranked[0]


def likely_inputs(mechanism: Mechanism) -> Iterator[list[Coordinate]]:
    """Yield one input for each independent motion, grouped by the loops that they share, ground first."""
    for block in {
        id(mechanism.blocks[each]): mechanism.blocks[each] for each in mechanism.connections
    }.values():
        coordinates = [each for connection in block for each in connection.coordinates]
        if (first := likeliest_input(mechanism, coordinates)) is None:
            continue
        others = DrivenChain(mechanism, {first: 1.0}).held if len(coordinates) > 1 else []
        yield [first, *others]


def _estimate(mechanism: Mechanism, coordinate: Coordinate) -> _Rank:
    connection, one = coordinate.connection, mechanism.columns.one
    block, turns = mechanism.blocks[connection], coordinate.kind == "turn"
    priorities = [
        each for node in connection.relations for each in mechanism.columns.all(node, LG.inputPriority)
    ]
    return _Rank(
        max(priorities, default=0) if turns else 0,
        any(member.meshes for member in block),
        len(block),
        -mechanism.depths[connection.base],
        turns,
        0.0,
        tie_break(sum(one(part, LG.volume, 0.0) for part in mechanism.bodies[connection.moving])),
    )


def _is_meant_to_move(mechanism: Mechanism, coordinate: Coordinate) -> bool:
    """Every working joint is. A geometric one is not if it is clamped, or lies inside a bought unit."""
    if mechanism.is_working:
        return True
    first, second = (mechanism.columns.one(part, LG.boughtUnit, part) for part in coordinate.connection.parts)
    return first != second and not coordinate.connection.held_by_friction
