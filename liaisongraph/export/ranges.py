"""How far a joint may move: the designer's limits, or else the stops that `liaison travel` found."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.records import Floats

from ..graph.columns import Columns
from ..graph.terms import LG

_PARALLEL = 0.999


class Range(NamedTuple):
    """From the modelled pose, in degrees or millimetres. An open end is None."""

    low: float | None
    high: float | None

    def reversed(self) -> Range:
        return Range(*(None if end is None else -end for end in (self.high, self.low)))


def joint_range(columns: Columns, liaison: NamedNode, turning: bool, axis: Floats) -> Range | None:
    """Of the second part against the first, about or along `axis`."""
    design, left = columns.one(liaison, LG.design), columns.one(liaison, LG.effectiveMotion)
    names = (LG.leastAngle, LG.greatestAngle) if turning else (LG.leastTravel, LG.greatestTravel)
    found = Range(*(columns.one(design, name) for name in names))
    if found != (None, None):
        owners = [design, columns.one(liaison, LG.motion), left]
        if columns.one(design, LG.movingPart) != columns.one(liaison, LG.secondPart):
            found = found.reversed()
    elif turning == bool(columns.one(left, LG.turns)):
        free, owners = columns.one(liaison, LG.freeRange), [left]
        found = Range(
            *(columns.one(columns.one(free, end), LG.position) for end in (LG.lowerStop, LG.upperStop))
        )
    if found == (None, None):
        return None
    direction = next(filter(None, (columns.direction(columns.one(each, LG.frame)) for each in owners)), None)
    cosine = 0.0 if direction is None else float(axis @ direction / np.linalg.norm(direction))
    return None if abs(cosine) < _PARALLEL else found if cosine > 0 else found.reversed()
