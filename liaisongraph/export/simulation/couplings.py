"""Solves the equations of gears and screws for the axes that follow, in terms of those that lead."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .joint_axes import Axis

_NOTHING = 1e-6  # of an equation's greatest coefficient


class Equation(NamedTuple):
    """A linear constraint: the sum of each axis's position times its share stays zero."""

    label: str
    shares: dict[Axis, float]


class Coupling(NamedTuple):
    """The follower's position is the sum of each leader's times its factor. No leader follows another."""

    label: str
    follower: Axis
    leaders: dict[Axis, float]


def solve_couplings(equations: Sequence[Equation], axes: Sequence[Axis]) -> list[Coupling]:
    """Solve the equations by Gaussian elimination, so that later axes follow earlier ones.

    An equation drops out if it is redundant or uses other axes.
    """
    known = set(axes)
    usable = [each for each in equations if known.issuperset(each.shares)]
    rows = np.array([[each.shares.get(axis, 0.0) for axis in axes] for each in usable]).reshape(
        len(usable), len(axes)
    )
    rows /= np.abs(rows).max(axis=1, keepdims=True, initial=0.0)
    pivots = {}
    for number, row in enumerate(rows):
        if len(found := np.flatnonzero(np.abs(row) > _NOTHING)):
            column = pivots[number] = int(found[-1])
            row /= row[column]
            others = np.arange(len(rows)) != number
            rows[others] -= np.outer(rows[others, column], row)
    return [
        Coupling(
            usable[number].label,
            axes[pivot],
            {
                axes[at]: -float(rows[number, at])
                for at in np.flatnonzero(np.abs(rows[number]) > _NOTHING).tolist()
                if at != pivot
            },
        )
        for number, pivot in pivots.items()
    ]
