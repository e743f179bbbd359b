"""Offsets meshes inwards or outwards, so that contact and tessellation error never count as a collision.

Two shrunken meshes cross only where the true solids overlap by more than the two margins. A bore's facets
stand inside the true bore, so they are drawn back by their sag as well.
"""

from __future__ import annotations

import numpy as np

from liaisongraph_ingest.geometry.surfaces import FREEFORM, PLANE, Surfaces
from liaisongraph_ingest.geometry.vectors import cross, dot, norm, unit
from liaisongraph_ingest.records import Floats, Indices, Shape

from .solids import Solid

_DAMPING = 2e-3  # keeps a knife edge from being drawn back without bound
_REWEIGHTINGS = 3


def offset(shape: Shape, distance: float) -> Solid:
    """Offset a shape's mesh from its true surface by `distance` mm: outwards if positive, else inwards."""
    plain = Solid(shape.mesh.vertices, shape.mesh.triangles)
    sags = _sags(shape, plain, outwards=distance > 0)
    corners, count = plain.triangles.ravel(), len(plain.vertices)
    normals, weights = np.repeat(plain.normals, 3, axis=0), _corner_weights(plain).ravel()
    sag = np.repeat(sags[shape.mesh.triangle_faces], 3)
    # A face that is tangent to a sagging one must follow it, or their common vertices could satisfy neither.
    for_sag = _meeting(corners, count, normals, weights * (sag > 0), sag)
    wanted = abs(distance) + np.maximum(sag, dot(normals, for_sag[corners]))
    for _ in range(_REWEIGHTINGS):
        moves = _meeting(corners, count, normals, weights, wanted)
        weights = weights * np.where(dot(normals, moves[corners]) < 0.8 * wanted, 8.0, 1.0)
    return Solid(plain.vertices + np.sign(distance) * moves, plain.triangles, plain.normals)


def thinned(solid: Solid, point: Floats, axis: Floats, crest: float, root: float) -> Solid:
    """Move the vertices between the radii `root` and `crest` about an axis to `root`, removing a thread."""
    radial = solid.vertices - point
    radial -= np.outer(radial @ axis, axis)
    radius = norm(radial)
    excess = np.where((radius > root) & (radius <= crest), radius - root, 0.0)
    return Solid(solid.vertices - unit(radial) * excess[:, None], solid.triangles)


def stretched(solid: Solid, point: Floats, axis: Floats, by: float) -> Solid:
    """Expand a ring radially by `by` mm, or contract it where that is negative."""
    radial = solid.vertices - point
    radial -= np.outer(radial @ axis, axis)
    return Solid(solid.vertices + unit(radial) * np.maximum(by, -norm(radial))[:, None], solid.triangles)


def _meeting(corners: Indices, count: int, normals: Floats, weights: Floats, wanted: Floats) -> Floats:
    """Solve, by least squares, each vertex's displacement from the offsets wanted along its normals."""

    def summed(values: Floats) -> Floats:
        return np.stack([np.bincount(corners, weights * column, count) for column in values.T], axis=1)

    matrices = summed((normals[:, :, None] * normals[:, None, :]).reshape(-1, 9)).reshape(-1, 3, 3)
    damping = _DAMPING * np.bincount(corners, weights, count) + 1e-12
    matrices += damping[:, None, None] * np.eye(3)
    return np.asarray(np.linalg.solve(matrices, summed(normals * wanted[:, None])[..., None]), float)[..., 0]


def _corner_weights(solid: Solid) -> Floats:
    """Return the (t, 3) sines of the corner angles, so that slivers with noisy normals weigh little."""
    corners = solid.vertices[solid.triangles]
    sides = unit(np.roll(corners, -1, axis=1) - corners)
    return norm(cross(sides, np.roll(sides, 1, axis=1)))


def _sags(shape: Shape, plain: Solid, outwards: bool) -> Floats:
    """Return each face's chordal deviation: into the material if `outwards`, else out of it."""
    faces, sense = shape.mesh.triangle_faces, -1.0 if outwards else 1.0
    surfaces = Surfaces.of([face.surface for face in shape.faces])
    sags = np.zeros(len(shape.faces))

    analytic = np.flatnonzero(~np.isin(surfaces.kind[faces], (PLANE, FREEFORM)))
    corners = plain.vertices[plain.triangles[analytic]]
    middles = np.concatenate([(corners + np.roll(corners, 1, axis=1)) / 2, corners.mean(1, keepdims=True)], 1)
    strays = sense * surfaces[faces[analytic], None].distance(middles)
    np.maximum.at(sags, faces[analytic], strays.max(axis=1, initial=0.0))

    # With no formula for the surface, a fold between facets of width w and angle a shows a sag of w·a/8.
    edges = plain.edges
    face = faces[edges.sides[:, 0]]
    inner = (face == faces[edges.sides[:, 1]]) & (surfaces.kind[face] == FREEFORM)
    length = norm(np.diff(plain.vertices[edges.ends[inner]], axis=1)[:, 0])
    width = plain.double_areas[edges.sides[inner]].max(axis=1, initial=0.0) / np.maximum(length, 1e-12)
    guess = -sense * edges.folds[inner] * width / 6
    np.maximum.at(sags, face[inner], np.minimum(guess, shape.mesh.deflection))
    return sags
