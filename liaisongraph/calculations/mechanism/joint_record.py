"""A joint between two links, while the mechanism is being worked out."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import norm3, reject3
from liaisongraph_ingest.tolerances import COS_PARALLEL_JOINTS

from ...mechanics.twists import TwistSpace
from .body_pair import BodyPair
from .connections import Touch


@dataclass(eq=False)
class WorkingJoint:
    """A joint or a transmission between the links of two solids, given by their rows."""

    first: int
    second: int
    joint: NamedNode
    space: TwistSpace
    kind: NamedNode  # the lg:ClueKind that it rests on
    source: NamedNode | None
    precedence: float = 0.0
    pair: BodyPair | None = None
    contacts: list[Touch] = field(default_factory=list)  # of a higher pair
    is_counted: bool = True


def are_coaxial(one: TwistSpace, other: TwistSpace) -> bool:
    """Tell whether two motions each turn about just one axis, and about the same."""
    if (
        len(one.turns) != 1
        or len(other.turns) != 1
        or abs(one.turns[0] @ other.turns[0]) < COS_PARALLEL_JOINTS
    ):
        return False
    apart = np.subtract(other.point, one.point)
    return norm3(reject3(apart, one.turns[0])) < 2 * (one.precision.slack + other.precision.slack)
