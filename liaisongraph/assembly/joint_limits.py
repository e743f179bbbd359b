"""Joint limits: the designer's, or else the stops that `liaison travel` found."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.records import Floats
from liaisongraph_ingest.tolerances import COS_PARALLEL_JOINTS

from ..graph.columns import Columns
from ..graph.terms import LG

_PAST_DEAD_CENTRE = 0.01  # degrees or mm: the rounding of a recorded position


class Range(NamedTuple):
    """Joint limits from the modelled pose, in degrees or millimetres. An open end is None."""

    low: float | None = None
    high: float | None = None

    def reversed(self) -> Range:
        """Return the same limits for the opposite sense of motion."""
        return Range(*(None if end is None else -end for end in (self.high, self.low)))


def joint_range(
    columns: Columns,
    relations: Sequence[NamedNode],
    turning: bool,
    axis: Floats,
    moves: Callable[[Any], bool],
) -> Range:
    """Return the limits of a joint's moving side, about or along the unit `axis`.

    `relations` are the joint and the liaisons behind it. `moves` tells a part of the moving side.
    """
    for stated in (_designed(columns, relations, turning), _travelled(columns, relations, turning)):
        ranges = []
        for found, owners in stated:
            directions = (columns.direction(columns.one(each, LG.frame)) for each in owners)
            direction = next(filter(None, directions), None)
            cosine = 0.0 if direction is None else float(axis @ direction / np.linalg.norm(direction))
            if found != Range() and abs(cosine) >= COS_PARALLEL_JOINTS:
                side = columns.one(owners[0], LG.movingPart) or columns.one(owners[0], LG.movingBody)
                ranges.append(found if (cosine > 0) == moves(side) else found.reversed())
        if ranges:
            lows, highs = ([end for end in ends if end is not None] for ends in zip(*ranges, strict=True))
            return Range(max(lows, default=None), min(highs, default=None))
    return Range()


def _designed(
    columns: Columns, relations: Sequence[NamedNode], turning: bool
) -> Iterator[tuple[Range, list[Any]]]:
    """Yield each design's limits, with the nodes whose frames may give its axis."""
    names = (LG.leastAngle, LG.greatestAngle) if turning else (LG.leastTravel, LG.greatestTravel)
    for relation in relations:
        design = columns.one(relation, LG.design)
        motions = [columns.one(relation, name) for name in (LG.motion, LG.effectiveMotion)]
        yield Range(*(columns.one(design, name) for name in names)), [design, *motions, *relations]


def _travelled(
    columns: Columns, relations: Sequence[NamedNode], turning: bool
) -> Iterator[tuple[Range, list[Any]]]:
    for free in (each for relation in relations for each in columns.all(relation, LG.freeRange)):
        if turning == (columns.one(free, LG.movementFreedom) == LG.RotationZ):
            low, high = (columns.one(free, name) for name in (LG.lowerEnd, LG.upperEnd))
            yield Range(_stop(columns, low, -1), _stop(columns, high, 1)), [free]


def _stop(columns: Columns, end: NamedNode, sense: int) -> float | None:
    cause, position = columns.one(end, LG.endCause), columns.one(end, LG.reachedAt)
    if cause == LG.Endless:
        return None
    # A piston's limit must not keep its crank from passing dead centre.
    return position + sense * _PAST_DEAD_CENTRE if cause == LG.EndByLockUp else position
