"""Compares a designed motion with the actual one, as twist spaces.

>>> hinge = Constraint.at({"rz"}, [95, 20, 0])
>>> shaft = Constraint.at({"rz", "tz"}, [95, 20, 0])
>>> found = compare(hinge.space(), shaft.space(), shaft.space())
>>> abs(found.extra.slides).tolist(), found.missing.dof, found.locked
([[0.0, 0.0, 1.0]], 0, False)
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from liaisongraph_ingest.geometry.vectors import Floats, axes_from

from .constraints import Constraint
from .twists import Precision, TwistSpace

_MOST_PLACES = 12


class Comparison(NamedTuple):
    """How a joint's actual motion departs from its design."""

    designed: TwistSpace
    extra: TwistSpace  # left free in the assembly, though not designed
    missing: TwistSpace  # designed, though the joint itself stops it
    locked: bool  # the joint allows the designed motion, but the assembly leaves none of it


def compare(designed: TwistSpace, own: TwistSpace, effective: TwistSpace) -> Comparison:
    """Compare a design with a joint's own and effective motion.

    Loops may remove some of a joint's motions, as they do from a ball joint in a linkage, but not all.
    """
    missing = designed.beyond(own)
    locked = designed.dof > 0 and not missing.dof and effective.beyond(designed).dof == effective.dof
    return Comparison(designed, effective.beyond(designed), missing, locked)


def best_placed(
    kinds: Sequence[frozenset[str]],
    point: Floats | None,
    direction: Floats | None,
    pitch: float,
    spaces: tuple[TwistSpace, TwistSpace],
    constraints: Sequence[Constraint],
    precision: Precision,
) -> Comparison:
    """Compare a joint whose point or direction may be unstated, placing it where it departs least.

    `kinds` are the sets of freedoms that would do; `spaces` are the own and the effective motion.
    """
    own, effective = spaces
    pitch = pitch or effective.pitch or own.pitch or 1.0
    best: tuple[tuple[int, ...], Comparison] | None = None
    for origin, axis, reference in _placings(spaces, constraints, point, direction):
        for free in kinds:
            designed = Constraint.at(free, origin, axis, reference, pitch, precision).space()
            found = compare(designed, own, effective)
            faults = (found.missing.dof, found.locked, found.extra.dof)
            if not any(faults):
                return found
            cost = (*faults, len(stoppers(designed, constraints)) if found.missing.dof else 0)
            if best is None or cost < best[0]:
                best = (cost, found)
    assert best is not None
    return best[1]


def stoppers(motion: TwistSpace, constraints: Sequence[Constraint]) -> list[int]:
    """Return the positions of the constraints that each stop some of a motion."""
    return [number for number, each in enumerate(constraints) if motion.beyond(each.space()).dof]


def _placings(
    spaces: Sequence[TwistSpace],
    constraints: Sequence[Constraint],
    point: Floats | None,
    direction: Floats | None,
) -> Iterator[tuple[Floats, Floats, Floats]]:
    """Yield candidate frames (origin, axis, reference) from the motions and constraints, likeliest first."""
    frames = [
        (
            space.point,
            axes_from(space.direction if space.direction is not None else (0, 0, 1), *space.slides[:1]),
        )
        for space in reversed(spaces)
        if 0 < space.dof < 6
    ]
    placed = sorted((each for each in constraints if each.free), key=lambda each: -each.count)
    frames += [(each.point, each.axes) for each in islice(placed, _MOST_PLACES)]
    for first, second in ((2, 0), (2, 1), (0, 1), (0, 2), (1, 0), (1, 2)):
        for origin, axes in frames or [(np.zeros(3), np.eye(3))]:
            yield (
                origin if point is None else point,
                axes[first] if direction is None else direction,
                axes[second],
            )
