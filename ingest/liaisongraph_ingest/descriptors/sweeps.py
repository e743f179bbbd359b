"""Measures a slender shape as a section that is swept along a path, such as a wire or a weld bead.

A long bar of section area a and perimeter p has V = a·L and A = p·L, whatever its path. So 4V/A is the
hydraulic diameter of its section. Rays from the surface, square to it and inwards, then tell a compact
section from a sheet's, and a wedge from a section with parallel sides.
"""

from __future__ import annotations

import math

import numpy as np

from ..geometry.rays import Target
from ..geometry.vectors import dot
from ..records import Floats
from .axis import Surfaces
from .coils import find_coil
from .records import Coil, Sweep

_LEAST_SLENDERNESS = 5.0  # length over hydraulic diameter
_MOST_FACES = 30  # of a shape that is not bent
_LEAST_BENT = 0.2  # share of the surface that is toroidal or free-form
_ROUND_EVENNESS = 0.85  # a round or square bar has more, and a flat wire at least a half
_LEAST_CHORD = 0.62  # median, in hydraulic diameters: 0.5 on a sheet or a tube, 1 on a round or square bar
_LEAST_TAPERED = 0.35  # a triangular section has 0.8, and a quarter circle 0.5
_EVEN_CHORD = 0.2  # relative; covers the facets of a round wire
_PARALLEL_SIDES = 0.96  # cosine
_RAYS, _COIL_RAYS = 128, 1500
_LATTICE = np.array([0.7548776662466927, 0.5698402909980532])  # the R2 low-discrepancy sequence


def find_sweep(surfaces: Surfaces) -> tuple[Sweep | None, Coil | None]:
    """Return a slender shape's sweep, and the coil that it is wound to. Either may be None."""
    area = float(surfaces.areas.sum())
    diameter = 4 * surfaces.shape.volume / area
    length = area / (math.pi * diameter)
    share = {
        kind: float(surfaces.areas[surfaces.kinds == kind].sum()) / area for kind in ("freeform", "torus")
    }
    bent, few_faces = sum(share.values()), len(surfaces.areas) <= _MOST_FACES
    if length < _LEAST_SLENDERNESS * diameter or not (few_faces or bent >= _LEAST_BENT):
        return None, None
    mesh = surfaces.shape.mesh
    target = Target(mesh.vertices, mesh.triangles)
    _, _, chords, exits = _chords(surfaces, target, diameter, _RAYS)
    if not len(chords):
        return None, None
    typical = float(np.median(chords))
    tapered = float(np.mean((exits < _PARALLEL_SIDES) & (abs(chords / diameter - 1) > _EVEN_CHORD / 2)))
    evenness = float(np.mean(abs(chords / typical - 1) < _EVEN_CHORD))
    is_wire = typical >= _LEAST_CHORD * diameter and (
        evenness >= _ROUND_EVENNESS or (bent >= _LEAST_BENT and evenness >= 0.5 and tapered <= 0.15)
    )
    is_wedge = tapered >= _LEAST_TAPERED and (few_faces or share["freeform"] >= 0.6)
    if not is_wire and not is_wedge:
        return None, None
    sweep = Sweep(length, diameter, evenness, tapered, share["freeform"], _has_loop(surfaces))
    if bent < _LEAST_BENT or length < 2 * surfaces.size:
        return sweep, None
    points, normals, chords, _ = _chords(surfaces, target, diameter, _COIL_RAYS)
    centres = points - normals * np.minimum(chords, 1.5 * diameter)[:, None] / 2
    return sweep, find_coil(centres, normals, diameter, length)


def _chords(
    surfaces: Surfaces, target: Target, diameter: float, count: int
) -> tuple[Floats, Floats, Floats, Floats]:
    """Cast rays inwards from points spread evenly over the surface.

    Return their (n, 3) starts and outward normals, their lengths, and the cosines at which they leave.
    """
    running = np.cumsum(surfaces.triangle_areas)
    steps = np.arange(count) + 0.5
    rows = np.searchsorted(running, steps / count * running[-1])
    weights = np.outer(steps, _LATTICE) % 1
    weights = np.where(weights.sum(axis=1, keepdims=True) > 1, 1 - weights, weights)
    corners, normals = surfaces.corners[rows], surfaces.normals[rows]
    points = corners[:, 0] + np.einsum("ik,ikj->ij", weights, corners[:, 1:] - corners[:, :1])
    inset = 0.01 * diameter
    struck, distances = target.cast(points - inset * normals, -normals)
    hit = struck >= 0
    return points[hit], normals[hit], distances[hit] + inset, -dot(normals, surfaces.normals[struck])[hit]


def _has_loop(surfaces: Surfaces) -> bool:
    """Tell by Euler's formula whether the surface has a handle: a ring or a through hole."""
    triangles = surfaces.shape.mesh.triangles
    return 2 * len(np.unique(triangles)) <= len(triangles)  # a closed mesh has 1.5 edges to a triangle
