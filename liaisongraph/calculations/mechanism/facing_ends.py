"""Finds round ends that face each other on one axis across a little air."""

from __future__ import annotations

from itertools import product

from liaisongraph_ingest.geometry.transforms import transform_points
from liaisongraph_ingest.geometry.vectors import Floats, norm3, reject3
from liaisongraph_ingest.tolerances import COS_PARALLEL_JOINTS

from .round_features import round_outlines
from .shared_axes import SharedAxis
from .solids import Solids

_MOST_FACES = 40  # of one solid, the largest first
_WIDEST_GAP = 0.15  # diameters


def facing_ends(solids: Solids, one: int, other: int) -> list[tuple[SharedAxis, float]]:
    """Return the axis of two solids' largest facing round ends, and the smaller radius over the larger."""
    found = []
    for (centre, normal, radius), (second, back, size) in product(_ends(solids, one), _ends(solids, other)):
        small, large = sorted((radius, size))
        gap = float((second - centre) @ normal)
        if normal @ back > -COS_PARALLEL_JOINTS or not 0 < gap < _WIDEST_GAP * 2 * small:
            continue
        if norm3(reject3(second - centre, normal)) < 0.02 * small:
            axis = SharedAxis(one, other, "holes", (centre + second) / 2, normal, 2 * small, gap=gap)
            found.append((axis, small / large))
    found.sort(key=lambda each: -each[0].diameter)
    return found[:1] if all(axis.is_collinear(found[0][0]) for axis, _ in found) else []


def _ends(solids: Solids, row: int) -> list[tuple[Floats, Floats, float]]:
    """Return the centre, outward normal and radius of a solid's round flat faces."""
    if (part := solids.placed[row]) is None:
        return []
    shape = solids.geometry.shapes[part.shape]
    flat = sorted((face for face in shape.faces if face.surface.kind == "plane"), key=lambda face: -face.area)
    return [
        (transform_points(part.placement, centre), part.placement[:3, :3] @ face.surface.axis, radius)
        for face in flat[:_MOST_FACES]
        for centre, radius in round_outlines(shape, face)
    ]
