"""Finds the small rigid motion that sets a shaft straight in a bore which it is drawn askew in."""

from __future__ import annotations

import numpy as np

from liaisongraph_ingest.geometry.transforms import rotate_vectors, transform_points
from liaisongraph_ingest.geometry.vectors import cross, norm, reject, unit
from liaisongraph_ingest.records import Floats, Model

from ..collision.paths import turning

_MOST_TILT = np.radians(5.0)  # any more is no slip of the draughtsman's
_MOST_OFFSET, _MOST_PLAY = 0.3, 0.3  # in radii of the shaft
_FACES_COMPARED = 24


def straightening(model: Model, part: int, host: int) -> Floats | None:
    """Return the (4, 4) displacement that makes a cylinder of a part's coaxial with one of its host's.

    Return None if no two are nearly coaxial, or if they are so already.
    """
    options = []
    for middle, axis, radius, area in _cylinders(model, part):
        for centre, line, bore, other_area in _cylinders(model, host):
            line = line * np.sign(line @ axis)
            if line @ axis < np.cos(_MOST_TILT) or abs(bore - radius) > _MOST_PLAY * radius:
                continue
            pivot = middle + axis * ((centre - middle) @ axis)
            offset = reject(centre - pivot, line)
            if norm(offset) < _MOST_OFFSET * radius:
                options.append((min(area, other_area), pivot, cross(axis, line), offset))
    if not options:
        return None
    _, pivot, turn, offset = max(options, key=lambda option: option[0])
    pose = turning(pivot, unit(turn), np.arcsin([norm(turn)]))[0]
    pose[:3, 3] += offset
    return None if np.allclose(pose, np.eye(4), atol=1e-4) else pose


def _cylinders(model: Model, part: int) -> list[tuple[Floats, Floats, float, float]]:
    """The middle on the axis, direction, radius and area of a part's largest cylindrical faces."""
    placement, found = model.parts[part].placement, []
    faces = [face for face in model.shapes[model.parts[part].shape].faces if face.surface.kind == "cylinder"]
    for face in sorted(faces, key=lambda face: -face.area)[:_FACES_COMPARED]:
        origin, axis = face.surface.origin, face.surface.axis
        middle = transform_points(placement, origin + axis * ((face.centroid - origin) @ axis))
        found.append((middle, rotate_vectors(placement, axis), face.surface.radius, face.area))
    return found
