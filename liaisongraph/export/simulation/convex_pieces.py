"""Approximate convex decomposition of a solid, by V-HACD where the `simulation` extra is installed."""

from __future__ import annotations

from importlib.util import find_spec

import numpy as np
from manifold3d import Manifold

from liaisongraph_ingest.records import Floats, Shape

_CONVEX_ENOUGH = 0.85  # share of its hull that a solid must fill to be left in one piece
_V_HACD = {
    "maxConvexHulls": 16,
    "resolution": 50_000,  # voxels
    "minimumVolumePercentErrorAllowed": 4.0,
    "maxRecursionDepth": 6,
    "maxNumVerticesPerCH": 32,
    "asyncACD": False,  # so that one solid always gives the same pieces
}
_SPECK = 1e-4  # share of the hull's volume, below which a piece is dropped


def can_decompose() -> bool:
    """Return whether V-HACD is installed."""
    return find_spec("vhacdx") is not None


def hull_of(shape: Shape) -> Manifold:
    """Return a solid's convex hull, in millimetres about its centroid."""
    return Manifold.hull_points(shape.mesh.vertices - shape.centroid)


def convex_pieces(shape: Shape) -> list[Manifold]:
    """Return convex pieces that cover a solid, in millimetres about its centroid. None leaves its hull."""
    from vhacdx import compute_vhacd

    hull = hull_of(shape)
    if shape.volume > _CONVEX_ENOUGH * hull.volume():
        return [hull]
    faces = np.column_stack([np.full(len(shape.mesh.triangles), 3), shape.mesh.triangles])
    found = compute_vhacd(shape.mesh.vertices - shape.centroid, faces.ravel().astype(np.uint32), **_V_HACD)
    pieces = [(Manifold.hull_points(np.array(vertices)) ^ hull).hull() for vertices, _ in found]
    return [piece for piece in pieces if piece.volume() > _SPECK * hull.volume()] or [hull]


def corners_of(piece: Manifold) -> Floats:
    """Return a piece's (triangles, 3, 3) corners."""
    mesh = piece.to_mesh64()
    return np.array(mesh.vert_properties)[:, :3][np.array(mesh.tri_verts)]
