"""Measures where a belt or a chain bends round a wheel."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import shapely

from liaisongraph_ingest.descriptors.bands import Band, section
from liaisongraph_ingest.descriptors.repeats import Track
from liaisongraph_ingest.geometry.transforms import rotate_vectors, transform_points
from liaisongraph_ingest.geometry.vectors import unit3
from liaisongraph_ingest.records import Floats, Part, Shape
from liaisongraph_ingest.tolerances import COS_PARALLEL_PARTS

_LEAST_WRAP = math.radians(5)
_WIDEST_STEP = math.radians(50)  # between a band's teeth or links on the smallest wheel
_HEIGHTS = (-0.41, -0.21, 0.01, 0.21, 0.41)  # shares of the width at which a wheel is cut
_OFF_CENTRE = 0.1  # of its radius: how far a bend may be drawn off the wheel's axis
_STRIDE = 12  # thicknesses over which a running direction is taken
_NEAR_RIM = (0.6, 1.45)  # a wheel's radius over the band's, within which the two are compared


class Wrap(NamedTuple):
    """A band's bend round a wheel, in mm and radians."""

    centre: Floats  # (3,)
    angle: float
    rim: float  # the wheel's radius under the band
    gap: float  # from the rim out to the band
    sense: int


def find_wrap(band: Band, part: Part, shape: Shape, axis: Track) -> Wrap | None:
    """Measure how a placed band bends round one of a part's axes, which is given in the shape's frame."""
    direction = rotate_vectors(part.placement, axis.direction) @ band.basis.T
    if abs(direction[2]) < COS_PARALLEL_PARTS:
        return None
    point = band.local(transform_points(part.placement, axis.point))
    centre = (point - direction * point[2] / direction[2])[:2]
    radii, angles = _polar(band.points - centre)
    radius = float(radii.min())
    reach = max(band.thickness / 2, _OFF_CENTRE * radius)
    arcs = _arcs(angles[radii < radius + reach])
    # A straight span stays this near for a while too.
    bends = arcs[:, 1] - arcs[:, 0] - 2 * math.acos(radius / (radius + reach))
    if band.links:
        bends += (band.pitch or 0.0) / (2 * radius + reach)
    if bends.max() < _LEAST_WRAP:
        return None
    start, end = arcs[bends.argmax()]
    vertices, rims = band.local(transform_points(part.placement, shape.mesh.vertices)), []
    for share in _HEIGHTS:
        radii, angles = _polar(section(shape, vertices, share * band.width).reshape(-1, 2) - centre)
        radii = radii[((angles - start) % math.tau <= end - start) & (radii < _NEAR_RIM[1] * radius)]
        if len(radii) and radii.max() > _NEAR_RIM[0] * radius:
            rims.append(float(radii.max()))
    if not rims:
        return None
    middle = centre + radius * np.array([math.cos((start + end) / 2), math.sin((start + end) / 2)])
    sense = _sense(band, centre, middle)
    return Wrap(
        band.origin + centre @ band.basis[:2], float(bends.max()), min(rims), radius - min(rims), sense
    )


def find_grip(band: Band, point: Floats) -> tuple[Floats, float | None]:
    """Return a band's running direction (3,) near a point (3,), and the distance to an open band's end."""
    place = band.local(point)[:2]
    direction = unit3(_running_direction(band, place, _STRIDE * band.thickness) @ band.basis[:2])
    return direction, None if band.closed else min(math.dist(place, band.path[end]) for end in (0, -1))


def _running_direction(band: Band, point: Floats, stride: float) -> Floats:
    """Return the band's chord (2,) over `stride` mm either side of a point (2,), which evens out teeth."""
    path = shapely.linestrings(band.path)
    stations = shapely.line_locate_point(path, shapely.points(point)) + np.array([-stride, stride])
    stations = stations % path.length if band.closed else np.clip(stations, 0, path.length)
    behind, ahead = shapely.get_coordinates(shapely.line_interpolate_point(path, stations))
    return ahead - behind


def _sense(band: Band, centre: Floats, point: Floats) -> int:
    (x, y), (dx, dy) = point - centre, _running_direction(band, point, math.dist(centre, point))
    return 1 if x * dy - y * dx > 0 else -1


def _polar(offsets: Floats) -> tuple[Floats, Floats]:
    return np.hypot(*offsets.T), np.arctan2(offsets[:, 1], offsets[:, 0])


def _arcs(angles: Floats) -> Floats:
    """Return the start and end (n, 2) of each run of angles that no wide step parts."""
    angles = np.sort(angles)
    first = int(np.diff(angles, prepend=angles[-1] - math.tau).argmax())
    angles = np.r_[angles[first:], angles[:first] + math.tau]
    runs = np.split(angles, np.flatnonzero(np.diff(angles) > _WIDEST_STEP) + 1)
    return np.array([(run[0], run[-1]) for run in runs])
