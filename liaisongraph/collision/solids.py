"""Triangle meshes with the derived data that collision tests need: normals, edges, AABB and ray target."""

from __future__ import annotations

import atexit
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from weakref import WeakSet

import manifold3d
import numpy as np
from manifold3d import Error, Manifold, Mesh64
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from liaisongraph_ingest.geometry.rays import Target
from liaisongraph_ingest.geometry.vectors import Flags, cross, dot, norm, unit
from liaisongraph_ingest.records import Floats, Indices

_FLAT = 0.004  # radians; an edge with less of a fold is a diagonal of a flat face
_REFUSAL = getattr(manifold3d, "ManifoldError", RuntimeError)  # before version 4, an empty solid instead


@dataclass(frozen=True, eq=False, slots=True)
class Edges:
    """The edges of a triangle mesh, with their dihedral angles."""

    ends: Indices  # (e, 2) vertices
    sides: Indices  # (e, 2) triangles; the same twice on the border of an open mesh
    folds: Floats  # (e,) radians, positive where convex


class Solid:
    """A triangle mesh of (n, 3) vertices and (t, 3) indices, whose derived data are computed on demand."""

    def __init__(self, vertices: Floats, triangles: Indices, normals: Floats | None = None) -> None:
        """`normals` are those of the mesh before an offset, which may flip a narrow triangle."""
        self.vertices, self.triangles = vertices, triangles
        if normals is not None:
            self.normals = normals

    @cached_property
    def _products(self) -> Floats:
        a, b, c = self.vertices[self.triangles].transpose(1, 0, 2)
        return cross(b - a, c - a)

    @cached_property
    def normals(self) -> Floats:
        """The (t, 3) unit normals."""
        return unit(self._products)

    @cached_property
    def double_areas(self) -> Floats:
        """Twice the area of each triangle."""
        return norm(self._products)

    @cached_property
    def bounds(self) -> Floats:
        """The AABB, as (2, 3) lowest and highest corner."""
        return np.array([self.vertices.min(axis=0), self.vertices.max(axis=0)])

    @cached_property
    def target(self) -> Target:
        """The mesh as a target for rays."""
        return Target(self.vertices, self.triangles)

    @cached_property
    def edges(self) -> Edges:
        """All the edges."""
        starts, ends = self.triangles.ravel(), np.roll(self.triangles, -1, axis=1).ravel()
        keys = np.minimum(starts, ends) * len(self.vertices) + np.maximum(starts, ends)
        order = np.argsort(keys, kind="stable")
        breaks = np.flatnonzero(np.diff(keys[order], prepend=-1, append=-1))
        first, last = order[breaks[:-1]], order[breaks[1:] - 1]
        along = unit(self.vertices[ends[first]] - self.vertices[starts[first]])
        one, other = self.normals[first // 3], self.normals[last // 3]
        folds = np.arctan2(dot(cross(one, other), along), dot(one, other))
        folds[np.diff(breaks) != 2] = np.pi
        return Edges(np.stack([starts[first], ends[first]], 1), np.stack([first // 3, last // 3], 1), folds)

    @cached_property
    def ridges(self) -> Edges:
        """The convex edges: only these can be the first to meet another solid's edge."""
        convex = self.edges.folds > _FLAT
        return Edges(self.edges.ends[convex], self.edges.sides[convex], self.edges.folds[convex])

    @cached_property
    def closed(self) -> Manifold | None:
        """The mesh as an operand of booleans, or None if it has a hole."""
        try:
            manifold = Manifold(Mesh64(np.ascontiguousarray(self.vertices), self.triangles.astype(np.uint64)))
        except _REFUSAL:
            return None
        _WITH_MANIFOLD.add(self)
        return manifold if manifold.status() == Error.NoError and not manifold.is_empty() else None

    @classmethod
    def of(cls, manifold: Manifold) -> Solid:
        """Convert the result of a boolean."""
        mesh = manifold.to_mesh64()
        return cls(np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, np.int64))

    def voids(self) -> list[Solid]:
        """Return the closed cavities, each inverted into a solid."""
        if not len(self.triangles):
            return []
        ends, count = self.edges.ends, len(self.vertices)
        links = coo_array((np.ones(len(ends)), ends.T), shape=(count, count))
        shells = connected_components(links, directed=False)[1][self.triangles[:, 0]]
        corners = self.vertices[self.triangles[:, 0]] - self.vertices.mean(axis=0)
        inwards = np.bincount(shells, dot(corners, self._products)) < 0
        inwards[shells[self.edges.sides[self.edges.sides[:, 0] == self.edges.sides[:, 1], 0]]] = False
        return [self.part(shells == shell, flipped=True) for shell in np.flatnonzero(inwards)]

    def part(self, kept: Flags, flipped: bool = False) -> Solid:
        """Return the mesh of the flagged triangles, reversed if `flipped`."""
        used, triangles = np.unique(self.triangles[kept], return_inverse=True)
        return Solid(self.vertices[used], triangles.reshape(-1, 3)[:, :: -1 if flipped else 1])

    def moved(self, pose: Floats) -> Solid:
        """Return a copy under a (4, 4) pose."""
        return Solid(transformed(self.vertices, pose), self.triangles)


_WITH_MANIFOLD: WeakSet[Solid] = WeakSet()


@atexit.register
def _release() -> None:
    """Free the manifolds at exit. The command skips garbage collection, and manifold3d would report leaks."""
    for solid in _WITH_MANIFOLD:
        vars(solid).pop("closed", None)


def transformed(points: Floats, poses: Floats) -> Floats:
    """Apply one pose to (n, 3) points, or each of k poses to give (k, n, 3)."""
    # One matrix product for each pose is several times faster than broadcasting `transform_points`.
    return points @ np.swapaxes(poses[..., :3, :3], -1, -2) + poses[..., None, :3, 3]


def inverted(poses: Floats) -> Floats:
    """Invert (..., 4, 4) rigid transforms."""
    inverse = np.zeros_like(poses)
    inverse[..., :3, :3] = np.swapaxes(poses[..., :3, :3], -1, -2)
    inverse[..., :3, 3] = -np.einsum("...ij,...j->...i", inverse[..., :3, :3], poses[..., :3, 3])
    inverse[..., 3, 3] = 1.0
    return inverse


def outcodes(points: Floats, bounds: Floats) -> Indices:
    """Return Cohen–Sutherland outcodes: a bit for each side of an AABB that a point lies beyond."""
    codes: Any = np.zeros(points.shape[:-1], np.uint8)
    for axis in range(3):
        codes |= (points[..., axis] < bounds[0, axis]).view(np.uint8) << axis
        codes |= (points[..., axis] > bounds[1, axis]).view(np.uint8) << axis + 3
    return codes


def near(codes: Indices, ends: Indices) -> Flags:
    """Flag the edges that may reach into the AABB, from the outcodes of their ends."""
    return (codes[..., ends[:, 0]] & codes[..., ends[:, 1]]) == 0
