"""The least distance between two triangle meshes that do not touch.

>>> corners = np.array([[0.0, 0, 0], [1, 0, 0], [0, 1, 0]])
>>> closest_point(np.array([0.2, 0.2, 5.0]), corners[None]).round(9).tolist()
[0.2, 0.2, 0.0]
"""

from __future__ import annotations

import numpy as np

from . import boxes
from .vectors import Floats, cross, dot, norm, norm3

_ROUNDS = 12
_SETTLED = 1e-3  # relative gain of a round of projections


def closest_point(point: Floats, corners: Floats) -> Floats:
    """Return the point nearest to a (3,) point on any of the (n, 3, 3) triangles."""
    spans = np.roll(corners, -1, axis=1) - corners
    shares = dot(point - corners, spans) / np.maximum(dot(spans, spans), 1e-300)
    on_edges = corners + np.clip(shares, 0, 1)[..., None] * spans
    normals = cross(spans[:, 0], spans[:, 1])
    above = (dot(cross(spans, point - corners), normals[:, None]) > 0).all(axis=1)
    normals = normals[above]
    on_faces = point - (dot(point - corners[above, 0], normals) / dot(normals, normals))[:, None] * normals
    found = np.concatenate([on_edges.reshape(-1, 3), on_faces])
    return found[norm(found - point).argmin()]


def refined_gap(first: Floats, second: Floats, on_first: Floats, on_second: Floats) -> tuple[float, Floats]:
    """Return the distance between two sets of (n, 3, 3) triangles, and the point halfway across it.

    It projects to and fro from a point on each, so it finds the least distance near those points.
    """
    meshes = [
        (corners, np.stack([corners.min(axis=1), corners.max(axis=1)], axis=1)) for corners in (first, second)
    ]
    ends, distance = [on_first, on_second], norm3(on_second - on_first)
    for _ in range(_ROUNDS):
        before = distance
        for side in (1, 0):
            corners, bounds = meshes[side]
            point = ends[1 - side]
            near = boxes.meet(bounds, boxes.grown(np.array([point, point]), distance * (1 + _SETTLED) + 1e-6))
            ends[side] = closest_point(point, corners[near]) if near.any() else ends[side]
            distance = norm3(ends[1] - ends[0])
        if before - distance <= _SETTLED * distance:
            break
    return distance, (ends[0] + ends[1]) / 2
