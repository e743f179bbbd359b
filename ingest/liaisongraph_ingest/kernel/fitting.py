"""Finds the plane, cylinder, cone, sphere, torus or circle that sampled points really lie on."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from liaisongraph_ingest.records import Floats, Surface

NORMAL_AGREEMENT = math.cos(math.radians(0.5))
_Z = np.array([0.0, 0.0, 1.0])


def fit_surface(points: Floats, normals: Floats, tolerance: float) -> Surface | None:
    """Fit the simplest analytic surface to (n, 3) points and outward normals, within `tolerance` mm."""
    middle = points.mean(axis=0)
    size = float(np.abs(points - middle).max())
    if not size > 0:
        return None
    with np.errstate(all="ignore"):
        for unit in _candidates((points - middle) / size, normals):
            surface = replace(
                unit,
                origin=unit.origin * size + middle,
                radius=unit.radius * size,
                minor_radius=unit.minor_radius * size,
            )
            distances, directions = offsets(surface, points)
            if not np.abs(distances).max() <= tolerance:
                continue
            agreement = (directions * normals).sum(axis=1)
            if agreement.min() > NORMAL_AGREEMENT or agreement.max() < -NORMAL_AGREEMENT:
                return replace(surface, convex=bool(agreement[0] > 0))
    return None


def offsets(surface: Surface, points: Floats) -> tuple[Floats, Floats]:
    """Return the signed distances (n,) of points from an analytic surface, and their gradients (n, 3)."""
    relative, axis = points - surface.origin, surface.axis
    height = relative @ axis
    if surface.kind == "plane":
        return height, np.broadcast_to(axis, points.shape)
    if surface.kind == "sphere":
        reach, outward = _polar(relative)
        return reach - surface.radius, outward
    reach, outward = _polar(relative - height[:, None] * axis)
    if surface.kind == "cylinder":
        return reach - surface.radius, outward
    if surface.kind == "cone":
        cos, sin = math.cos(surface.half_angle), math.sin(surface.half_angle)
        return reach * cos - height * sin, outward * cos - axis * sin
    reach, outward = _polar(relative - surface.radius * outward)
    return reach - surface.minor_radius, outward


def fit_circle(points: Floats, tolerance: float) -> tuple[Floats, Floats, float] | None:
    """Return the centre, axis and radius of the circle through (n, 3) points, if they lie on one."""
    middle = points.mean(axis=0)
    frame = np.linalg.svd(points - middle, full_matrices=False)[2]
    local = (points - middle) @ frame.T
    if np.abs(local[:, 2]).max() > tolerance:
        return None
    centre, radius = _ball(local[:, :2])
    if np.abs(np.linalg.norm(local[:, :2] - centre, axis=1) - radius).max() > tolerance:
        return None
    return middle + centre @ frame[:2], frame[2], radius


def _candidates(points: Floats, normals: Floats) -> Iterator[Surface]:
    """Each kind's best fit to points centred on the origin. All the fits are linear."""
    mean = normals.mean(axis=0)
    yield Surface("plane", np.zeros(3), mean / np.linalg.norm(mean))

    frame = np.linalg.svd(normals, full_matrices=False)[2]  # a cylinder's normals are square to its axis
    centre, radius = _ball(points @ frame[:2].T)
    yield Surface("cylinder", centre @ frame[:2], frame[2], radius)

    centre, radius = _ball(points)
    yield Surface("sphere", centre, _Z, radius)

    axis = np.linalg.svd(normals - mean, full_matrices=False)[2][2]  # a cone's keep one angle to it
    apex = np.linalg.lstsq(normals, (normals * points).sum(axis=1))[0]  # every tangent plane holds the apex
    half_angle = math.asin(min(1.0, abs(float(mean @ axis))))
    yield Surface("cone", apex, -axis if apex @ axis > 0 else axis, half_angle=half_angle)

    # Every normal of a surface of revolution meets the axis: axis·(p × n) + moment·n = 0.
    moments = np.cross(points, normals)
    explained = np.linalg.lstsq(normals, moments)[0]
    axis = np.linalg.svd(moments - normals @ explained, full_matrices=False)[2][2]
    foot = np.cross(axis, -explained @ axis)
    height = (points - foot) @ axis
    reach = np.linalg.norm(points - foot - height[:, None] * axis, axis=1)
    (major, level), minor = _ball(np.column_stack([reach, height]))
    if major > 0:
        yield Surface("torus", foot + level * axis, axis, float(major), minor)


def _ball(points: Floats) -> tuple[Floats, float]:
    """The least-squares circle or sphere."""
    design = np.column_stack([2 * points, np.ones(len(points))])
    centre = np.linalg.lstsq(design, (points**2).sum(axis=1))[0][:-1]
    return centre, float(np.linalg.norm(points - centre, axis=1).mean())


def _polar(vectors: Floats) -> tuple[Floats, Floats]:
    lengths = np.sqrt((vectors * vectors).sum(axis=1))
    return lengths, vectors / np.maximum(lengths, 1e-300)[:, None]
