"""Describes points, directions and motions in words.

>>> from liaisongraph.mechanics.constraints import Constraint
>>> describe(Constraint.at({"rz", "tz"}, [95, 20, 0]).space())
'rotation about the axis through (95, 20, 0) along z and translation along z'
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from liaisongraph_ingest.geometry.vectors import Floats, canonical_direction, cross3

from ..support.formatting import format_list, rounded
from .twists import TwistSpace


def number_words(value: float, decimals: int = 3) -> str:
    """Write a coordinate or size to `decimals` places, without trailing zeros."""
    return f"{rounded(value, decimals):.{decimals}f}".rstrip("0").removesuffix(".")


def point_words(point: Floats) -> str:
    """Write a point as "(95, 20, 0)"."""
    return f"({', '.join(map(number_words, point))})"


def direction_words(direction: Floats, signed: bool = False) -> str:
    """Write a unit direction as "z" if it is a coordinate axis, else by its components."""
    _, middle, largest = sorted(range(3), key=np.abs(direction).tolist().__getitem__)
    if abs(direction[middle]) < 5e-4:
        return ("-" if signed and direction[largest] < 0 else "") + "xyz"[largest]
    return point_words(direction if signed else canonical_direction(direction))


def listed(phrases: Sequence[str]) -> str:
    """Join all the phrases as "a, b and c"."""
    return format_list(phrases, limit=None)


def describe(space: TwistSpace) -> str:
    """Describe all the motions of a twist space in one phrase."""
    if space.dof in (0, 6):
        return "every motion" if space.dof else "no motion"
    return listed(describe_each(space))


def describe_each(space: TwistSpace) -> list[str]:
    """Return a phrase for each independent motion; those that fill a plane, or all space, share one."""
    phrases = []
    if len(space.turns) == 3 and space.centred:
        phrases.append(f"rotation about any axis through {point_words(space.point)}")
    else:
        for turn, drift in zip(space.turns, space.drifts, strict=True):
            phrases.append(_turn_words(space, turn, drift))
    if len(space.slides) == 1:
        phrases.append(f"translation along {direction_words(space.slides[0])}")
    elif len(space.slides) == 2:
        phrases.append(f"translation in the plane normal to {direction_words(cross3(*space.slides))}")
    elif len(space.slides) == 3:
        phrases.append("translation in any direction")
    return phrases


def _turn_words(space: TwistSpace, turn: Floats, drift: Floats) -> str:
    pitch = number_words(2 * np.pi * float(turn @ drift))
    across = (
        np.linalg.svd(np.cross(space.slides, turn), compute_uv=False) if len(space.slides) > 1 else [0, 0]
    )
    if pitch == "0" and across[1] > 0.999:
        return f"rotation about any axis along {direction_words(turn)}"
    axis = f"the axis through {point_words(space.point + cross3(turn, drift))} along {direction_words(turn)}"
    return f"rotation about {axis}" if pitch == "0" else f"screwing about {axis} with a pitch of {pitch} mm"
