"""Finds what each pixel or ray sees of placed parts, with no graphics hardware."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np

from liaisongraph_ingest.geometry.vectors import Flags
from liaisongraph_ingest.records import Floats, Indices, Model

from ...collision.solids import Solid, inverted, transformed
from .camera import Camera

Poses = Mapping[int, Floats]  # (4, 4) placements, by a part's row in `Model.parts`

_SAMPLES = 48


@dataclass(frozen=True, eq=False, slots=True)
class Buffers:
    """What the pixels of a picture see, as (height, width) arrays."""

    parts: Indices  # -1 for the background
    faces: Indices
    depths: Floats  # in pixels
    normals: Floats  # (height, width, 3) in the camera's axes, towards the eye


class RayCaster:
    """Casts rays at a model's parts. Copies of a shape share one ray target."""

    def __init__(self, model: Model) -> None:
        self._keys = [part.shape for part in model.parts]
        self._meshes = {key: shape.mesh for key, shape in model.shapes.items()}
        self._solid, self._samples = cache(self._solid_of), cache(self._samples_of)
        self.placements = {
            row: part.placement
            for row, part in enumerate(model.parts)
            if len(self._meshes[part.shape].triangles)
        }

    def vertices(self, poses: Poses) -> Floats:
        """Return the (n, 3) mesh vertices of placed parts."""
        return np.concatenate(
            [transformed(self._meshes[self._keys[part]].vertices, pose) for part, pose in poses.items()]
        )

    def samples(self, poses: Poses) -> Floats:
        """Return (n, 3) points that are spread evenly over each part's surface."""
        return np.concatenate(
            [transformed(self._samples(self._keys[part]), pose) for part, pose in poses.items()]
        )

    def hidden(self, points: Floats, towards: Floats, poses: Poses) -> Flags:
        """Flag, as a (v, n) array, which of n points the parts hide from each of (v, 3) directions."""
        starts, ways = np.tile(points, (len(towards), 1)), np.repeat(towards, len(points), axis=0)
        hidden = np.zeros(len(starts), bool)
        for part, pose in poses.items():
            solid, inverse = self._solid(self._keys[part]), inverted(pose)
            middle = transformed(solid.bounds.mean(axis=0)[None], pose) - starts
            across = (middle**2).sum(axis=1) - np.maximum((middle * ways).sum(axis=1), 0) ** 2
            rays = np.flatnonzero(~hidden & (across <= (np.ptp(solid.bounds, axis=0) ** 2).sum() / 4))
            if len(rays):
                local = transformed(starts[rays], inverse), ways[rays] @ pose[:3, :3]
                hidden[rays] = solid.target.cast(*local)[0] >= 0
        return hidden.reshape(len(towards), -1)

    def buffers(self, camera: Camera, poses: Poses) -> Buffers:
        """Cast a ray through each pixel, at the nearest parts first so that covered pixels are skipped."""
        form = camera.size[::-1]
        found = Buffers(
            np.full(form, -1, np.int32),
            np.zeros(form, np.int32),
            np.full(form, np.inf, np.float32),
            np.zeros((*form, 3), np.float32),
        )
        seen = {part: camera.project(self.vertices({part: pose})) for part, pose in poses.items()}
        for part in sorted(poses, key=lambda part: seen[part][:, 2].min()):
            self._draw(found, camera, part, poses[part], seen[part].min(axis=0), seen[part].max(axis=0))
        return found

    def _draw(
        self, found: Buffers, camera: Camera, part: int, pose: Floats, low: Floats, high: Floats
    ) -> None:
        left, top = np.clip(np.floor(low[:2]), 0, camera.size).astype(int)
        right, bottom = np.clip(np.ceil(high[:2]), 0, camera.size).astype(int)
        rows, columns = np.nonzero(found.depths[top:bottom, left:right] > low[2])
        if not len(rows):
            return
        rows, columns, nearest = rows + top, columns + left, low[2] - 1
        key, turn = self._keys[part], camera.axes @ pose[:3, :3]
        corner = transformed(camera.unproject(np.array([[0.5, 0.5, nearest]])), inverted(pose))
        starts = corner + np.stack([columns, rows], axis=1) @ (turn[:2] / camera.scale)
        triangles, reached = self._solid(key).target.cast(starts, np.tile(turn[2], (len(starts), 1)))
        depths = nearest + reached * camera.scale
        nearer = (triangles >= 0) & (depths < found.depths[rows, columns])
        at, triangles = (rows[nearer], columns[nearer]), triangles[nearer]
        normals = self._solid(key).normals @ turn.T
        found.parts[at], found.depths[at] = part, depths[nearer]
        found.faces[at] = self._meshes[key].triangle_faces[triangles]
        found.normals[at] = np.where(normals[:, 2:] > 0, -normals, normals)[triangles]

    def _solid_of(self, key: str) -> Solid:
        return Solid(self._meshes[key].vertices, self._meshes[key].triangles)

    def _samples_of(self, key: str) -> Floats:
        solid = self._solid(key)
        areas = np.cumsum(solid.double_areas)
        chosen = np.searchsorted(areas, (np.arange(_SAMPLES) + 0.5) / _SAMPLES * areas[-1])
        weights = np.random.default_rng(0).dirichlet(np.ones(3), _SAMPLES)
        return np.einsum("nk,nkj->nj", weights, solid.vertices[solid.triangles[chosen]])
