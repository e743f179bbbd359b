"""Finds a fastener's drive: spanner flats on the outside, or a recess in its end."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ..geometry.vectors import cross3
from ..records import Floats
from .axis import Axis, Surfaces
from .records import Flats, Recess, RecessForm
from .scan import Scan, dominant_harmonic, runs

_UPRIGHT = 0.06  # sine of the draft that a forged flat may have
_ROUND = 0.025  # a hexagon swells by 0.055 of its radius


def find_flats(surfaces: Surfaces, axis: Axis) -> tuple[Flats | None, NDArray[np.bool_]]:
    """Find the largest set of evenly spaced, outward flats round the axis, and mask their faces."""
    upright = (surfaces.kinds == "plane") & (np.abs(surfaces.axes @ axis.direction) < _UPRIGHT)
    distances = np.einsum("ij,ij->i", axis.radial(surfaces.centroids), surfaces.axes)
    left = upright & (distances > 1e-3 * surfaces.size)
    for _ in range(4):
        if not left.any():
            break
        largest = int(np.where(left, surfaces.areas, 0.0).argmax())
        chosen = left & (np.abs(distances - distances[largest]) < 0.02 * distances[largest])
        left &= ~chosen
        normals, first = surfaces.axes[chosen], surfaces.axes[largest]
        angles = np.arctan2(normals @ cross3(axis.direction, first), normals @ first)
        for count in (2, 4, 6, 8):
            places = angles * count / (2 * np.pi)
            if np.abs(places - places.round()).max() < 0.03 and len(set(places.round() % count)) == count:
                heights = axis.heights(surfaces.points_of(chosen))
                across = 2 * float(distances[chosen].mean())
                if _are_slot_floors(surfaces, axis, chosen, across / 2):
                    break
                return Flats(count, across, float(heights.min()), float(np.ptp(heights))), chosen
    return None, np.zeros(len(distances), dtype=bool)


def _are_slot_floors(surfaces: Surfaces, axis: Axis, faces: NDArray[np.bool_], distance: float) -> bool:
    """Whether flat walls stand out beside the faces, along the axis, so that no spanner could reach them."""
    walls = (surfaces.kinds == "plane") & (np.abs(surfaces.axes @ axis.direction) < _UPRIGHT)
    vertices = surfaces.shape.mesh.vertices
    return any(
        edge.convexity == "concave"
        and faces[list(edge.faces)].sum() == 1
        and walls[list(edge.faces)].all()
        and np.ptp(axis.heights(vertices[edge.vertices])) > 0.05 * distance
        for edge in surfaces.shape.edges
    )


def is_hexagonal(surfaces: Surfaces, axis: Axis) -> bool:
    """Say whether the shape has six evenly spaced flats about the axis."""
    flats = find_flats(surfaces, axis)[0]
    return flats is not None and flats.count == 6


def find_recess(scan: Scan) -> Recess | None:
    """Measure the recess in the end at height 0, unless it is only the mouth of a through hole."""
    if not scan.hollow[0]:
        return None
    past = runs(scan.hollow)[0][1]
    through = past == len(scan.hollow)
    if through and scan.length < 2.5 * scan.clear.min():  # a ring: its split or its castle slots are no drive
        return None
    outlines = np.minimum(scan.inner[:past], scan.crest[:past, None])
    contrasts = outlines.max(axis=1) / np.maximum(outlines.min(axis=1), 1e-9)
    # No harmonic can swell by more than the whole outline varies, which spares a plain bore the transform.
    forms: list[RecessForm | None] = [
        "round" if 1 <= contrast < 1 + _ROUND else _form(outline, contrast)
        for outline, contrast in zip(outlines, contrasts.tolist(), strict=True)
    ]
    shaped = [row for row, form in enumerate(forms) if form != "round"]
    if scan.widths[shaped].sum() > 0.3 * min(scan.heights[past], 2 * scan.clear[:past].max()):
        row = shaped[int(np.searchsorted(np.cumsum(scan.widths[shaped]), scan.widths[shaped].sum() / 2))]
        form, depth = forms[row], float(scan.heights[shaped[-1] + 1])
        if form is None or depth > 0.95 * scan.length:
            return None
        radii = scan.inner[row][scan.hit[row]]
        width = 2 * float(radii.max() if form in ("cross", "lobed") else radii.min())
        between_wings = through and form == "slot" and width > 2.4 * scan.clear.min()
        return None if between_wings else Recess(form, width, depth)
    if through:
        return None
    return Recess("round", 2 * float(np.median(scan.clear[:past])), float(scan.heights[past]))


def _form(radii: Floats, contrast: float) -> RecessForm | None:
    order, swell = dominant_harmonic(radii)
    if swell < _ROUND or (order in (2, 3) and contrast < 1.4):  # a slice through a thread is egg-shaped
        return "round"
    if order == 6:
        return "hexagon" if contrast < 1.2 else "lobed"
    if order in (4, 8):
        return "square" if contrast < 1.45 and order == 4 else "cross"
    return "slot" if order == 2 else None
