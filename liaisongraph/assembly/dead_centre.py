"""Tells a joint that rests for an instant, as a piston does at dead centre, from one that is locked."""

from __future__ import annotations

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import transform_points

from ..mechanics.twists import TwistSpace
from .driven_chain import DrivenChain
from .mechanism import Mechanism

_MOST_DRIVES = 6
_STRIDES = (0.25, 1.0)  # radians of the fastest body
_CLEARLY = 2  # times the precision, so that strain is not taken for motion


def is_at_dead_centre(mechanism: Mechanism, first: NamedNode, second: NamedNode, own: TwistSpace) -> bool:
    """Return whether two parts move against each other once the loops that they lie in are driven."""
    ends = [mechanism.body_of[first], mechanism.body_of[second]]
    if ends[0] == ends[1]:
        return False
    drives = []
    for each in mechanism.coordinates:
        block = mechanism.blocks[each.connection]
        if each.is_free and {
            body for connection in block for body in (connection.base, connection.moving)
        }.issuperset(ends):
            drives.append(each)
    for drive in sorted(drives, key=lambda each: each.kind != "turn")[:_MOST_DRIVES]:
        chain = DrivenChain(mechanism, {drive: 1.0}, limited=False)
        stride = chain.stepper.stride(chain.stepper.start)
        for sign in (1, -1) if chain.moves else ():
            leg = chain.stepper.follow([sign * share * stride for share in _STRIDES])
            for one, other in chain.poses([*leg.stations, *filter(None, [leg.end])])[:, ends]:
                change = np.linalg.solve(one, other)
                turn = np.abs(change[:3, :3] - np.eye(3)).max() / own.precision.angle
                shift = np.linalg.norm(transform_points(change, own.point) - own.point) / own.precision.slack
                if max(turn, shift) > _CLEARLY:
                    return True
    return False
