"""Estimates a freeform face's curvature, and the axis it was swept along or about, from mesh samples."""

from __future__ import annotations

import numpy as np

from ..geometry.surfaces import CONE, CYLINDER, FREEFORM, PLANE, TORUS, Curvature
from ..geometry.vectors import any_perpendicular, cross, dot, norm, reject, unit
from ..records import Floats
from .pair import Pair
from .ray_samples import RaySamples

NOISE = 0.06  # radians: normals taken from a mesh are no better than this
_LEAST_LEAD = 0.01  # radians: the lead angle of the finest thread


def sweep_axes(pair: Pair, faces: tuple[int, int]) -> list[tuple[Floats, Floats]]:
    """Return exact lines that the faces may have been swept along or about, from edges and neighbours."""
    found = []
    for side, face in zip(pair.sides, faces, strict=True):
        shape = side.body.shape
        for edge in (shape.edges[row] for loop in shape.faces[face].loops for row in loop[:24]):
            start, end = side.placed(shape.mesh.vertices[edge.vertices[[0, -1]]])
            if edge.centre is not None and edge.axis is not None:
                found.append((side.placed(edge.centre), side.turned(edge.axis)))
            elif edge.curve == "line":
                found.append((start, unit(end - start)))
            for surface in (side.surfaces[neighbour] for neighbour in edge.faces):
                if surface.kind in (PLANE, CYLINDER, CONE, TORUS):
                    found.append((surface.origin, surface.axis))
    return found


def aligned_to_sweep(points: Floats, normals: Floats, axes: list[tuple[Floats, Floats]]) -> Floats:
    """Correct (n, 3) normals to allow exactly the extrusion, rotation or screw motion that they nearly do.

    Otherwise the mesh's noise would stop a motion that the surface allows.
    """
    best, least = None, NOISE
    for origin, axis in axes:
        turning, sliding = cross(axis, points - origin), np.broadcast_to(axis, points.shape)
        against, along = dot(normals, turning), normals @ axis
        advance = -float(against @ along) / max(float(along @ along), 1e-12)
        motions = [sliding, turning]
        if abs(advance) * np.sqrt(np.mean(along**2)) > _LEAST_LEAD * norm(turning).mean():
            motions.append(turning + advance * sliding)
        for motion in motions:
            error = np.sqrt(np.mean(dot(normals, motion) ** 2) / max(np.mean(dot(motion, motion)), 1e-24))
            if error < 0.98 * least and motion.any():
                best, least = motion, error
    return normals if best is None else unit(reject(normals, unit(best)))


def curvatures_at(
    pair: Pair, probes: RaySamples, rows: np.ndarray, point: Floats, normal: Floats
) -> tuple[Curvature, Curvature]:
    """Return both faces' curvatures at a point: exact if analytic, else fitted to the samples `rows`."""
    first, second = (
        fitted_curvature(probes.points[rows], normals[rows], normal)
        if surface.kind == FREEFORM
        else surface.curvature(point)
        for side, face, normals in zip(pair.sides, probes.faces, probes.normals, strict=True)
        for surface in [side.surfaces[face]]
    )
    return first, second


def fitted_curvature(points: Floats, normals: Floats, normal: Floats) -> Curvature:
    """Fit principal curvatures, by least squares, to how (n, 3) normals vary between (n, 3) points."""
    tangents = np.array([x := any_perpendicular(normal), cross(normal, x)])
    places, tilts = ((values - values.mean(axis=0)) @ tangents.T for values in (points, normals))
    bending = np.linalg.lstsq(places, tilts, rcond=1e-6)[0]
    values, directions = np.linalg.eigh((bending + bending.T) / 2)
    return Curvature(float(values[1]), float(values[0]), directions[:, 0] @ tangents)
