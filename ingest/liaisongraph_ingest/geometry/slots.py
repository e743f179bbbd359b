"""Tells a slot from a hole by casting rays across it, in the plane at right angles to a pin."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .vectors import Floats

LONGEST_TRAVEL = 10.0  # slot widths; an open or a longer slot is given this
_LEAST_TRAVEL = 0.1  # slot widths; less is the error of the mesh
_TRACK = 0.7  # half-widths to each side of the centre line, so that a narrow slit is not taken for the slot
_EVEN = 0.12  # relative change of width along a slot, which a curved slot's chords also show

Caster = Callable[[Floats, Floats], Floats]  # origins and unit directions to distances; inf for no hit


class Slot(NamedTuple):
    """A slot's width and the travel of a pin that fills it, in mm, and whether both ends are closed."""

    width: float
    travel: float
    closed: bool


def measure_slot(cast: Caster, centre: Floats, across: Floats, along: Floats) -> Slot | None:
    """Measure the slot round a pin's `centre`, given unit directions. Return None if it is no slot."""
    sideways = np.array([across, -across])
    walls = cast(np.array([centre, centre]), sideways)
    width = float(walls.sum())
    if not np.isfinite(width):
        return None
    middle = centre + across * (walls[0] - walls[1]) / 2
    tracks = np.tile(middle + sideways * _TRACK * width / 2, (2, 1))
    ends = cast(tracks, np.repeat([along, -along], 2, axis=0)).reshape(2, 2).min(axis=1)
    runs = np.maximum(ends - np.sqrt(1 - _TRACK**2) * width / 2, 0.0)
    if runs.sum() < _LEAST_TRAVEL * width:
        return None
    # The walls must run on side by side, which those of a keyhole or a window do not.
    steps = [sense * min(run / 2, width / 4) for sense, run in zip((1, -1), runs, strict=True) if run]
    further = cast(np.repeat(middle + np.outer(steps, along), 2, axis=0), np.tile(sideways, (len(steps), 1)))
    even = np.abs(further.reshape(-1, 2).sum(axis=1) - width) <= _EVEN * width
    if not even[np.abs(steps) >= 0.99 * np.abs(steps).max()].any():
        return None
    return Slot(width, float(min(runs.sum(), LONGEST_TRAVEL * width)), bool(np.isfinite(ends).all()))
