"""Estimates a placed part's axis of rotation or long axis, where the user names none."""

from __future__ import annotations

import numpy as np

from liaisongraph_ingest.geometry.transforms import rotate_vectors, transform_points
from liaisongraph_ingest.geometry.vectors import Floats, canonical_direction, norm3
from liaisongraph_ingest.records import Part, Shape

from ..mechanics.gear_mesh import are_parallel, radial_offset
from ..mechanics.relative_measures import Datum

_ROUND = ("cylinder", "cone", "torus")
_MOST_TRIED = 24
_ON_AXIS = 0.05  # mm


def main_axis(part: Part, shape: Shape, along: Floats | None = None) -> Datum:
    """Return the axis with most round surface about it, or else that of symmetry, in the assembly's frame.

    Its point is the nearest to the part's centroid. `along` (3,) restricts the choice to one direction.
    """
    wanted = None if along is None else Datum.at(0, direction=along @ part.placement[:3, :3])
    faces = sorted((f for f in shape.faces if f.surface.kind in _ROUND), key=lambda face: -face.area)
    axes = [(Datum.at(0, face.surface.origin, face.surface.axis), face.area) for face in faces]
    axes = [(axis, area) for axis, area in axes if wanted is None or are_parallel(axis, wanted)]

    def surface_about(axis: Datum) -> float:
        return sum(
            a for o, a in axes if are_parallel(o, axis) and norm3(radial_offset(axis, o.point)) < _ON_AXIS
        )

    if axes:
        found = max((axis for axis, _ in axes[:_MOST_TRIED]), key=surface_about)
        return _placed(part, shape.centroid - radial_offset(found, shape.centroid), found.direction)
    moments, directions = np.linalg.eigh(shape.inertia)
    odd_one = 0 if moments[1] - moments[0] > moments[2] - moments[1] else 2
    return _placed(part, shape.centroid, wanted.direction if wanted else directions[:, odd_one])


def long_axis(part: Part, shape: Shape) -> Datum:
    """Return the part's longest principal axis, aligned with the nearest normal of a planar face."""
    direction = np.linalg.eigh(shape.inertia)[1][:, 0]
    flat = [face.surface.axis for face in shape.faces if face.surface.kind == "plane"]
    nearest = max(flat, key=lambda normal: abs(normal @ direction), default=direction)
    return _placed(part, shape.centroid, nearest if abs(nearest @ direction) > 0.99 else direction)


def _placed(part: Part, point: Floats, direction: Floats) -> Datum:
    return Datum.at(
        0,
        transform_points(part.placement, point),
        canonical_direction(rotate_vectors(part.placement, direction)),
    )
