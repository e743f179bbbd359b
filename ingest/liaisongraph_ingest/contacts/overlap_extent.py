"""Measures where a region of an overlap lies about an axis."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..geometry.vectors import any_perpendicular3, cross3, enclosing_arc
from ..records import Floats
from .records import OverlapRegion


class Extent(NamedTuple):
    """The bounds of a region in cylindrical coordinates, in mm and radians."""

    least_radius: float
    greatest_radius: float
    start: float  # along the axis, from its origin
    end: float
    wrap: float  # the smallest arc that holds the region
    lean: float  # between the axis and the region's direction: 0 if axial, π/2 if radial


def extent_of(region: OverlapRegion, origin: Floats, axis: Floats) -> Extent:
    """Return a region's bounds about the line through `origin` along the unit vector `axis`."""
    across = any_perpendicular3(axis)
    x, y, heights = np.array([across, cross3(axis, across), axis]) @ (region.points - origin).T
    radii = np.hypot(x, y)
    return Extent(
        least_radius=float(radii.min()),
        greatest_radius=float(radii.max()),
        start=float(heights.min()),
        end=float(heights.max()),
        wrap=enclosing_arc(np.arctan2(y, x))[1],
        lean=float(np.arccos(min(1.0, abs(float(region.direction @ axis))))),
    )
