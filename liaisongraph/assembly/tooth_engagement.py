"""Measures how far two rows of teeth reach into each other, whatever their forms and axes."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from liaisongraph_ingest.descriptors.tooth_rows import ToothRow
from liaisongraph_ingest.geometry.vectors import norm3, reject3

_ACROSS, _ROUND = 17, 361  # samples of the tip surface
# ISO 54, in mm, and the usual diametral pitches, in teeth to the inch.
_MODULES = (
    0.3,
    0.4,
    0.5,
    0.6,
    0.7,
    0.75,
    0.8,
    1,
    1.25,
    1.5,
    1.75,
    2,
    2.25,
    2.5,
    3,
    3.5,
    4,
    4.5,
    5,
    6,
    8,
    10,
    12,
)
_DIAMETRAL_PITCHES = (64, 48, 32, 24, 20, 16, 12, 10, 8, 6, 4)
_STANDARD = np.array([*_MODULES, *(25.4 / pitch for pitch in _DIAMETRAL_PITCHES)])
_BACKLASH = 0.15  # how much of the working depth a centre distance may give away


class Engagement(NamedTuple):
    """How two rows of teeth meet, in mm. Depth and overlap are negative where they miss."""

    depth: float
    overlap: float
    pitch_ratio: float | None  # the coarser pitch over the finer; None with a plain rim


def parallel_engagement(pinion: ToothRow, mate: ToothRow) -> Engagement | None:
    """Measure cylindrical rows on parallel axes, or return None where a sector's teeth face away."""
    offset = reject3(mate.origin - pinion.origin, pinion.axis)
    distance, tip = norm3(offset), pinion.radius + pinion.depth / 2
    side = offset / (distance or 1.0) * (-1 if mate.internal else 1)
    point = pinion.origin + pinion.radius * side
    if any(abs(row.locate(point[None])[0, 2]) > row.span / 2 + _slack(row) for row in (pinion, mate)):
        return None
    depth = tip + mate.depth / 2 + (distance - mate.radius) * (1 if mate.internal else -1)
    shift = abs(float((mate.origin - pinion.origin) @ pinion.axis))
    overlap = min(pinion.width, mate.width, (pinion.width + mate.width) / 2 - shift)
    return Engagement(depth, overlap, _pitch_ratio((pinion, pinion.radius), (mate, mate.radius)))


def engagement(wheel: ToothRow, mate: ToothRow) -> Engagement | None:
    """Measure how a round row's tips enter the band of any other row, or return None if they do not."""
    across = np.linspace(-wheel.width / 2, wheel.width / 2, _ACROSS)
    tips = wheel.tips(across, np.linspace(-wheel.span / 2, wheel.span / 2, _ROUND))
    sideways, height, along = mate.locate(tips.reshape(-1, 3)).T
    depths = mate.depth / 2 - height
    inside = (depths > 0) & (np.abs(sideways) <= mate.width / 2) & (np.abs(along) <= mate.span / 2)
    if not inside.any():
        return None
    engaged = across[inside.reshape(_ACROSS, _ROUND).any(axis=1)]
    radii = [
        (row, row.radius - float(place.mean()) * math.sin(row.lean))
        for row, place in ((wheel, engaged), (mate, sideways[inside]))
    ]
    overlap = min(wheel.width, wheel.width * len(engaged) / (_ACROSS - 1))
    return Engagement(float(depths[inside].max()), overlap, _pitch_ratio(*radii))


def blank_teeth(tips: list[float], depth: float, module: float | None) -> tuple[float, list[float]]:
    """Return the module and the tooth counts that best explain plain rims as tip circles.

    Tip circles of diameters `tips` overlap by two modules, less any backlash. `module` is that of a mate.

    >>> blank_teeth([39.0, 63.0], 2.9, None)
    (1.5, [24.0, 40.0])
    """
    near = _STANDARD[(depth <= 2.02 * _STANDARD) & (depth >= 2 * (1 - _BACKLASH) * _STANDARD)]
    choices = [
        (each, [tip / each - 2 for tip in tips])
        for each in ([module] if module else [*near.tolist(), depth / 2])
    ]
    return min(choices, key=lambda choice: round(max(abs(count - round(count)) for count in choice[1]), 3))


def _slack(row: ToothRow) -> float:
    return math.pi / max(row.teeth, 1)


def _pitch_ratio(*rows: tuple[ToothRow, float]) -> float | None:
    if not all(row.teeth for row, _ in rows):
        return None
    pitches = [row.normal_pitch(radius) for row, radius in rows]
    return max(pitches) / min(pitches)
