"""Compresses each shape's mesh, edges and surfaces for the report. `scene/shapes.js` unpacks them."""

from __future__ import annotations

import base64
import zlib
from typing import TYPE_CHECKING

import numpy as np

from .reader import Row

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model, Shape

_KINDS = {"plane": 0, "cylinder": 1, "cone": 2, "sphere": 3, "torus": 4, "freeform": 5}
_STEPS = 2**16 - 1  # across a shape's box; 1.5 µm for a part of 100 mm


def shape_rows(model: Model) -> list[Row]:
    """Return a row for each shape: its bounding box, and its quantised mesh in base 64."""
    return [_shape_row(shape) for shape in model.shapes.values()]


def _shape_row(shape: Shape) -> Row:
    mesh = shape.mesh
    corners = mesh.vertices if len(mesh.vertices) else shape.centroid[None]
    low, high = corners.min(axis=0), corners.max(axis=0)
    grid = np.rint((mesh.vertices - low) * (_STEPS / np.maximum(high - low, 1e-9)))
    chains = [edge.vertices for edge in shape.edges]
    runs = [
        grid.T.ravel(),
        mesh.triangles.ravel(),
        mesh.face_starts,
        np.array([len(chain) for chain in chains]),
        np.array([edge.convexity == "smooth" for edge in shape.edges]),
        np.concatenate([np.zeros(0), *chains]),
    ]
    return {
        "low": low.tolist(),
        "high": high.tolist(),
        "surfaces": _surfaces(shape, (low + high) / 2),
        "lengths": [len(run) for run in runs],
        "packed": _packed(np.concatenate(runs).astype(np.int32)),
    }


def _surfaces(shape: Shape, middle: np.ndarray) -> str:
    """Pack each face's exact surface for measuring, as the columns that `scene/shapes.js` names."""
    table = np.array(
        [
            (_KINDS[s.kind], s.convex, s.radius, s.minor_radius or s.half_angle, face.area)
            for face in shape.faces
            for s in (face.surface,)
        ]
    ).reshape(-1, 5)
    origins, axes, centroids = (
        np.array(vectors).reshape(-1, 3)
        for vectors in (
            [face.surface.origin for face in shape.faces],
            [face.surface.axis for face in shape.faces],
            [face.centroid for face in shape.faces],
        )
    )
    # Planes and cylinders may have their origins far away, where single precision would not do.
    along = axes * ((centroids - origins) * axes).sum(axis=1, keepdims=True)
    kinds = table[:, :1]
    origins = np.where(kinds == _KINDS["cylinder"], origins + along, origins)
    origins = np.where(kinds == _KINDS["plane"], centroids - along, origins)
    columns = np.hstack([table, origins - middle, axes]).T.astype("<f4")
    return base64.b64encode(zlib.compress(columns.tobytes(), 1)).decode()


def _packed(numbers: np.ndarray) -> str:
    """Compress integers: delta and zigzag coding, byte planes, deflate, then base 64."""
    steps = np.diff(numbers, prepend=np.int32(0))
    zigzag = ((steps << 1) ^ (steps >> 31)).astype("<i4")
    planes = zigzag.view(np.uint8).reshape(-1, 4).T
    return base64.b64encode(zlib.compress(planes.tobytes(), 1)).decode()
