"""Measures shapes that nearly fill their bounding box, such as keys."""

from __future__ import annotations

import numpy as np

from ..geometry.vectors import cross3
from ..records import Floats
from ..tolerances import COS_PARALLEL_MAIN_AXES
from .axis import Surfaces
from .records import Bar, BarForm

_MOST_FACES = 40  # a box with every edge and corner rounded has 26
_SLOPES = np.cos(np.radians([4.0, 0.2]))  # the standard taper, 1:100, is 0.57°


def find_bar(surfaces: Surfaces) -> Bar | None:
    """Return the oriented box and outline of a bar-like shape, or None if it is not one."""
    frame = _frame(surfaces) if len(surfaces.areas) <= _MOST_FACES else None
    if frame is None:
        return None
    points = surfaces.shape.mesh.vertices @ frame.T
    sizes, centre = np.ptp(points, axis=0), (points.min(axis=0) + points.max(axis=0)) / 2 @ frame
    fill = surfaces.shape.volume / float(sizes.prod())
    found = _form(surfaces, frame, sizes, fill)
    if found is None:
        return None
    form, height = found
    length = int(np.where(np.arange(3) == height, 0.0, sizes).argmax())
    along, across, up = (float(sizes[i]) for i in (length, 3 - length - height, height))
    return Bar(form, centre, frame[length], frame[height], along, across, up, fill)


def _frame(surfaces: Surfaces) -> Floats | None:
    """Return the axes (3, 3) of the tightest box that is aligned with two large planar faces."""
    planes = np.flatnonzero(surfaces.kinds == "plane")
    normals = surfaces.axes[planes[np.argsort(-surfaces.areas[planes])[:6]]]
    frames = [
        np.array([one, other, cross3(one, other)])
        for index, one in enumerate(normals)
        for other in normals[:index]
        if abs(one @ other) < 1e-3
    ]
    vertices = surfaces.shape.mesh.vertices
    return min(frames, key=lambda frame: np.ptp(vertices @ frame.T, axis=0).prod(), default=None)


def _form(surfaces: Surfaces, frame: Floats, sizes: Floats, fill: float) -> tuple[BarForm, int] | None:
    """Return the bar's outline, and which axis of the frame is its height."""
    thin, middle, long = (int(i) for i in np.argsort(sizes))
    cylinders = (surfaces.kinds == "cylinder") & surfaces.convex
    if (
        cylinders & surfaces.parallel(frame[thin]) & (surfaces.radii > 0.48 * sizes[long])
    ).any() and 0.6 < fill < 0.9:
        return ("half-moon", middle) if sizes[middle] < 0.55 * sizes[long] else None
    for height, width in ((thin, middle), (middle, thin)):
        ends = cylinders & surfaces.parallel(frame[height])
        ends &= np.abs(2 * surfaces.radii / sizes[width] - 1) < 0.05
        if ends.any() and fill > 0.75:
            spread = np.ptp(surfaces.origins[ends] @ frame[long])
            return "round-ended" if spread > 0.05 * sizes[long] else "one-round-end", height
    large = (surfaces.kinds == "plane") & (surfaces.areas > 0.4 * sizes[long] * sizes[thin])
    for height in (thin, middle):
        cosines = np.abs(surfaces.axes[large] @ frame[height])
        if 0.45 < fill < 0.85 and _has_gib(surfaces, frame[long], frame[height], sizes[long]):
            return "gib-headed", height
        if fill > 0.7 and ((cosines > _SLOPES[0]) & (cosines < _SLOPES[1])).any():
            return "tapered", height
    return ("square-ended", thin) if fill > 0.88 else None


def _has_gib(surfaces: Surfaces, along: Floats, up: Floats, length: float) -> bool:
    """Whether the only inside corner, sharp or rounded, is that of a step across the bar, near one end."""
    shape = surfaces.shape
    corners = [shape.mesh.vertices[edge.vertices] for edge in shape.edges if edge.convexity == "concave"]
    fillets = np.flatnonzero((surfaces.kinds == "cylinder") & ~surfaces.convex)
    corners += [surfaces.origins[face] + np.outer([0, 1], surfaces.axes[face]) for face in fillets]
    if len(corners) != 1:
        return False
    span = corners[0][-1] - corners[0][0]
    place = (corners[0][0] @ along - (shape.mesh.vertices @ along).min()) / length
    across = abs(span @ np.cross(along, up)) > COS_PARALLEL_MAIN_AXES * np.linalg.norm(span)
    return bool(across and abs(place - 0.5) > 0.15)
