"""Measures the thread of a worm or a lead screw from the mesh, whatever its profile and its edges."""

from __future__ import annotations

import math

import numpy as np

from ..geometry.line_probe import LineProbe
from ..records import Shape
from .repeats import FaceTable, Track, turned_axes
from .tooth_rows import ToothRow

_FLANK = 0.5  # least share of a flank's normal that lies along the axis
_FLANK_SHARE = 0.08  # least share of the shape's surface
_FEWEST_TURNS = 3
_FACETED = 200  # so many faces, most of them triangles, are a converted mesh


def find_worm(shape: Shape) -> ToothRow | None:
    """Return a shape's outside thread as a row whose teeth are its starts, in the shape's own frame.

    A thread that is drawn as a stack of rings counts as one right-handed start.
    """
    sloped = [row for row, face in enumerate(shape.faces) if face.surface.kind in ("freeform", "cone")]
    rings = sum(shape.faces[row].surface.kind == "cone" for row in sloped)
    if len(shape.faces) > max(_FACETED, len(shape.mesh.triangles) / 2):
        sloped = list(range(len(shape.faces)))
    elif rings == len(sloped) and rings < 2 * _FEWEST_TURNS:
        return None
    table = FaceTable(shape)
    if table.areas[sloped].sum() < _FLANK_SHARE * table.areas.sum():
        return None
    return next((row for track in turned_axes(shape) if (row := _thread(table, track, sloped))), None)


def _thread(table: FaceTable, track: Track, sloped: list[int]) -> ToothRow | None:
    rows = table.triangles(sloped)
    places = track.coordinates(table.corners[rows].mean(axis=1))
    normals = track.components(table.facets[rows], places)
    areas = np.linalg.norm(normals, axis=1)
    on_flank = np.abs(normals[:, 1]) > _FLANK * areas
    if areas[on_flank].sum() < _FLANK_SHARE * table.areas.sum():
        return None
    rows, places, normals, areas = rows[on_flank], places[on_flank], normals[on_flank], areas[on_flank]
    radius = float(np.average(places[:, 0], weights=areas))
    spans = LineProbe(table.shape).spans_along(track.point + radius * track.basis[0], track.direction)
    steps = np.diff(np.sort(spans[:, 1]))
    pitch = float(np.median(steps)) if len(steps) else 0.0
    even = np.flatnonzero(np.abs(steps - pitch) < 0.05 * pitch)
    if len(even) < _FEWEST_TURNS - 1:
        return None
    low, high = np.sort(spans[:, 1])[[even[0], even[-1] + 1]] + (-0.75 * pitch, 0.25 * pitch)
    pitch = float(steps[even].mean())
    corners = track.coordinates(table.corners[rows].reshape(-1, 3))
    radii = corners[(corners[:, 1] > low + pitch / 2) & (corners[:, 1] < high - pitch / 2), 0]
    # A helicoid's normals are square to the screw motion that sweeps it.
    advance = -(places[:, 0] * normals[:, 2] * np.sign(normals[:, 1])).sum() / np.abs(normals[:, 1]).sum()
    outwards = normals[:, 0].sum() > -0.05 * areas.sum()
    if not outwards or not len(radii) or not 0.1 * pitch < np.ptp(radii) < 1.5 * pitch:
        return None
    starts = round(math.tau * advance / pitch) or 1
    radius = float(radii.min() + radii.max()) / 2
    helix = math.atan(math.tau * radius / (starts * pitch))
    origin = track.point + (low + high) / 2 * track.direction
    sizes = radius, 0.0, float(high - low), float(np.ptp(radii)), abs(starts)
    return ToothRow(origin, track.direction, track.basis[0], *sizes, helix=helix, worm=True)
