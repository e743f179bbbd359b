"""Identifies the analytic surface under a kernel face, whatever form the file stored it in."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepGProp import BRepGProp_Face
from OCP.GeomAbs import GeomAbs_Cone, GeomAbs_Cylinder, GeomAbs_Plane, GeomAbs_Sphere, GeomAbs_Torus
from OCP.gp import gp_Ax3, gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_REVERSED, TopAbs_VERTEX

from liaisongraph_ingest.kernel.fitting import fit_surface, offsets
from liaisongraph_ingest.kernel.meshing import Patch
from liaisongraph_ingest.records import Floats, Surface

RELATIVE_FIT = 1e-4  # of the square root of a face's area: how far it may stray and still count as analytic
_SAMPLES = 32
_WEIGHTS = np.random.default_rng(0).dirichlet((1.5, 1.5, 1.5), _SAMPLES)  # where in a triangle to sample


def surface_of(patch: Patch, area: float, centroid: Floats) -> Surface:
    """Return the stored or recognised analytic surface of a patch, or else a freeform one."""
    surface = _stored(patch, centroid) or _recognised(patch, area)
    if surface is not None:
        return surface
    a, b, c = patch.points[patch.triangles.T]
    normal = np.cross(b - a, c - a).sum(axis=0)
    length = np.linalg.norm(normal)
    return Surface(
        "freeform", centroid, normal / length if length > 1e-9 * area else np.array([0.0, 0.0, 1.0])
    )


def anchored(surface: Surface, centroid: Floats) -> Surface:
    """Move the origin of a plane or a cylinder, which a file may put anywhere, next to the face."""
    along = float((centroid - surface.origin) @ surface.axis) * surface.axis
    if surface.kind == "plane":
        return replace(surface, origin=centroid - along)
    if surface.kind == "cylinder":
        return replace(surface, origin=surface.origin + along)
    return surface


def continues(surface: Surface, other: Surface, other_points: Floats, tolerance: float) -> bool:
    """Tell whether a tangent neighbour is another piece of the same analytic surface."""
    if surface.kind == "freeform" or (surface.kind, surface.convex) != (other.kind, other.convex):
        return False
    sizes = abs(surface.radius - other.radius) + abs(surface.minor_radius - other.minor_radius)
    if sizes > 10 * tolerance:
        return False
    # Projecting first takes out the slack that the file allows between an edge and its faces.
    distances, directions = offsets(other, other_points)
    return bool(
        np.abs(offsets(surface, other_points - distances[:, None] * directions)[0]).max() <= tolerance
    )


def _stored(patch: Patch, centroid: Floats) -> Surface | None:
    adaptor = BRepAdaptor_Surface(patch.face, False)
    kind = adaptor.GetType()
    forward = patch.face.Orientation() != TopAbs_REVERSED
    if kind == GeomAbs_Plane:
        origin, axis, outward = _frame(adaptor.Plane().Position(), forward)
        return Surface("plane", origin, axis if outward else -axis)
    if kind == GeomAbs_Cylinder:
        cylinder = adaptor.Cylinder()
        origin, axis, outward = _frame(cylinder.Position(), forward)
        return Surface("cylinder", origin, axis, cylinder.Radius(), convex=outward)
    if kind == GeomAbs_Sphere:
        sphere = adaptor.Sphere()
        origin, axis, outward = _frame(sphere.Position(), forward)
        return Surface("sphere", origin, axis, sphere.Radius(), convex=outward)
    if kind == GeomAbs_Cone:
        cone = adaptor.Cone()
        _, axis, outward = _frame(cone.Position(), forward)
        apex = np.array(cone.Apex().Coord())
        ahead = bool((centroid - apex) @ axis > 0)
        outward = outward == (ahead == (cone.SemiAngle() > 0))  # the far nappe's normal points inwards
        return Surface(
            "cone", apex, axis if ahead else -axis, half_angle=abs(cone.SemiAngle()), convex=outward
        )
    if kind == GeomAbs_Torus:
        torus = adaptor.Torus()
        major, minor = torus.MajorRadius(), torus.MinorRadius()
        if (
            major + minor * math.cos(patch.parameters[patch.triangles[0], 1].mean()) > 0
        ):  # else a spindle's core
            origin, axis, outward = _frame(torus.Position(), forward)
            return Surface("torus", origin, axis, major, minor, convex=outward)
    return None


def _frame(position: gp_Ax3, forward: bool) -> tuple[Floats, Floats, bool]:
    origin, axis = position.Location().Coord(), position.Direction().Coord()
    return np.array(origin), np.array(axis), position.Direct() == forward


def _recognised(patch: Patch, area: float) -> Surface | None:
    chosen = patch.triangles[np.linspace(0, len(patch.triangles), _SAMPLES, endpoint=False).astype(int)]
    evaluator, point, normal, rows = BRepGProp_Face(patch.face), gp_Pnt(), gp_Vec(), []
    for u, v in np.einsum("sc,scp->sp", _WEIGHTS, patch.parameters[chosen]).tolist():
        evaluator.Normal(u, v, point, normal)
        if normal.Magnitude() > 1e-30:
            rows.append((point.X(), point.Y(), point.Z(), normal.X(), normal.Y(), normal.Z()))
    samples = np.array(rows)
    if len(samples) < _SAMPLES // 2 or not np.isfinite(samples).all():
        return None
    normals = samples[:, 3:] / np.linalg.norm(samples[:, 3:], axis=1, keepdims=True)
    tolerance = RELATIVE_FIT * math.sqrt(area)
    surface = fit_surface(samples[:, :3], normals, tolerance)
    if surface is None:
        return None
    slack = BRep_Tool.MaxTolerance_s(patch.face, TopAbs_VERTEX)
    return surface if np.abs(offsets(surface, patch.points)[0]).max() <= 2 * tolerance + slack else None
