"""Casts rays at triangles, through Embree."""

from __future__ import annotations

from functools import cache
from typing import Any

import numpy as np
from embreex import mesh_construction, rtcore, rtcore_scene

from ..records import Floats, Indices
from .vectors import Flags, dot, unit

_OBLIQUE_DIRECTIONS = unit(np.array([[0.31, 0.57, 0.76], [-0.83, 0.29, -0.47], [0.43, -0.87, -0.23]]))


@cache
def _device() -> Any:
    return rtcore.EmbreeDevice()


class Target:
    """A triangle mesh prepared for ray casting.

    Embree works in single precision, so it is given coordinates relative to the mesh's own centre.
    """

    def __init__(self, vertices: Floats, triangles: Indices) -> None:
        self._middle = vertices[triangles[:, 0]].mean(axis=0)
        self._scene = rtcore_scene.EmbreeScene(_device(), robust=True)
        mesh_construction.TriangleMesh(self._scene, self._local(vertices), triangles.astype(np.int32))

    def cast(
        self, origins: Floats, directions: Floats, reach: Floats | float = 1e30
    ) -> tuple[Indices, Floats]:
        """Cast (n, 3) rays; return each one's first triangle or -1, and its distance in direction vectors."""
        hits = self._run(origins, directions, reach)
        return hits["primID"].astype(np.int64), hits["tfar"].astype(float)

    def holds(self, points: Floats) -> Flags:
        """Tell which (n, 3) points are inside. Three rays vote, in case the mesh has a crack."""
        directions = np.tile(_OBLIQUE_DIRECTIONS, (len(points), 1))
        hits = self._run(np.repeat(points, len(_OBLIQUE_DIRECTIONS), axis=0), directions, 1e30)
        struck = hits["primID"] >= 0
        leaving = struck & (dot(np.where(struck[:, None], hits["Ng"], 0.0), directions) > 0)
        return leaving.reshape(-1, len(_OBLIQUE_DIRECTIONS)).sum(axis=1) >= 2

    def _run(self, origins: Floats, directions: Floats, reach: Floats | float) -> Any:
        reaches = np.full(len(origins), reach, dtype=np.float32)
        return self._scene.run(self._local(origins), directions.astype(np.float32), dists=reaches, output=1)

    def _local(self, points: Floats) -> Any:
        return (points - self._middle).astype(np.float32)
