"""Samples a mechanism's motion in one direction, finely enough for collision detection."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from liaisongraph_ingest.records import Floats

from ...assembly.driven_chain import DrivenChain

# Between frames, each two bodies are taken to move on a screw. That is exact where only one joint moves.
_STEP_IN_LOOP, _STEP_ALONE = math.radians(4), math.radians(30)
_MOST_FRAMES = 720


@dataclass(frozen=True, eq=False, slots=True)
class Track:
    """The poses of all bodies at successive values of a drive."""

    values: Floats  # (k,) of the drive, from 0
    poses: Floats  # (k, bodies, 4, 4)
    cut_off: bool = False  # the loops locked up before the end

    def value_at(self, frame: float) -> float:
        """Return the drive's value at a fractional frame number."""
        return float(np.interp(frame, np.arange(len(self.values)), self.values))


def track_of(chain: DrivenChain, end: float) -> Track:
    """Follow a chain from the modelled pose to `end`, in radians or millimetres."""
    stepper = chain.stepper
    speed = float(np.abs(stepper.tangent(stepper.start, 1.0)).max())
    alone = len(chain.connections) == 1
    count = math.ceil(abs(end) * speed / (_STEP_ALONE if alone else _STEP_IN_LOOP))
    leg = stepper.follow(
        np.linspace(0, end, min(max(count, 1 if alone else 24), _MOST_FRAMES) + 1)[1:].tolist()
    )
    stations = [stepper.start, *leg.stations, *([leg.end] if leg.end else [])]
    return Track(
        np.array([station.value for station in stations]), chain.poses(stations), leg.end is not None
    )
