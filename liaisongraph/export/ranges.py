"""Joint limits for exports: the designer's, or else the stops that `liaison travel` found."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.records import Floats
from liaisongraph_ingest.tolerances import COS_PARALLEL_JOINTS

from ..graph.columns import Columns
from ..graph.terms import LG


class Range(NamedTuple):
    """Joint limits from the modelled pose, in degrees or millimetres. An open end is None."""

    low: float | None
    high: float | None

    def reversed(self) -> Range:
        """Return the same limits for the opposite sense of motion."""
        return Range(*(None if end is None else -end for end in (self.high, self.low)))


def joint_range(columns: Columns, liaison: NamedNode, turning: bool, axis: Floats) -> Range | None:
    """Return the limits of a liaison's second part against its first, about or along the unit `axis`."""
    design = columns.one(liaison, LG.design)
    names = (LG.leastAngle, LG.greatestAngle) if turning else (LG.leastTravel, LG.greatestTravel)
    limits = Range(*(columns.one(design, name) for name in names))
    motions = [columns.one(liaison, name) for name in (LG.motion, LG.effectiveMotion)]
    known = [(limits, [design, *motions])]
    for free in columns.all(liaison, LG.freeRange):
        if turning == (columns.one(free, LG.movementFreedom) == LG.RotationZ):
            ends = (columns.one(free, name) for name in (LG.lowerEnd, LG.upperEnd))
            known.append((Range(*(_stop(columns, end) for end in ends)), [free]))
    for found, owners in known:
        directions = (columns.direction(columns.one(each, LG.frame)) for each in owners)
        direction = next(filter(None, directions), None)
        cosine = 0.0 if direction is None else float(axis @ direction / np.linalg.norm(direction))
        if found != (None, None) and abs(cosine) >= COS_PARALLEL_JOINTS:
            seconds_own = columns.one(owners[0], LG.movingPart) == columns.one(liaison, LG.secondPart)
            return found if (cosine > 0) == seconds_own else found.reversed()
    return None


def _stop(columns: Columns, end: NamedNode) -> float | None:
    return None if columns.one(end, LG.endCause) == LG.Endless else columns.one(end, LG.reachedAt)
