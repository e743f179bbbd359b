"""Integration points for a face on an analytic surface, whatever curves bound it.

Green's theorem turns the integral over the face into one along its outline in the surface's parameters.
The kernel does the same, but takes ten times as long where the outline is made of splines.
"""

from __future__ import annotations

from functools import cache

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.collections import Array1_double
from OCP.GeomAbs import GeomAbs_CN, GeomAbs_Cone, GeomAbs_Cylinder, GeomAbs_Plane, GeomAbs_Sphere
from OCP.gp import gp_Pnt2d, gp_Vec2d
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopoDS import TopoDS, TopoDS_Face

from liaisongraph_ingest.kernel.topology import explore
from liaisongraph_ingest.records import Floats

_FULL_TURN = 16  # Gauss points that integrate the moments once round a circle
_PER_SPAN = 4  # the fewest in a span of a spline


def samples_of(face: TopoDS_Face) -> tuple[Floats, Floats, Floats]:
    """Points (n, 3), their shares of the area (n,), which may be negative, and outward area vectors."""
    u, v, rise = _outline(TopoDS.Face(face.Oriented(TopAbs_FORWARD))).T
    surface, start = BRepAdaptor_Surface(face, False), (u.min() + u.max()) / 2
    shares, weights = _gauss(2 if surface.GetType() == GeomAbs_Plane else _FULL_TURN)
    cells = np.outer(rise * (u - start), weights).ravel()
    points, normals = _evaluate(
        surface, start + np.outer(u - start, shares).ravel(), np.repeat(v, len(shares))
    )
    outward = -cells if face.Orientation() == TopAbs_REVERSED else cells
    return points, cells * np.sqrt((normals * normals).sum(axis=1)), normals * outward[:, None]


@cache
def _gauss(count: int) -> tuple[Floats, Floats]:
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


def _outline(face: TopoDS_Face) -> Floats:
    """Rows of u, v and the weighted step in v."""
    rows, point, tangent = [], gp_Pnt2d(), gp_Vec2d()
    for edge in explore(face, TopAbs_EDGE):
        if edge.Orientation() not in (TopAbs_FORWARD, TopAbs_REVERSED):
            continue
        curve = BRepAdaptor_Curve2d(TopoDS.Edge(edge), face)
        spans = curve.NbIntervals(GeomAbs_CN)
        breaks = Array1_double(1, spans + 1)
        curve.Intervals(breaks, GeomAbs_CN)
        knots = np.array([breaks.Value(row + 1) for row in range(spans + 1)])
        shares, weights = _gauss(max(_PER_SPAN, min(_FULL_TURN, 2 * _FULL_TURN // spans)))
        lengths = np.diff(knots)[:, None]
        steps = lengths * (weights if edge.Orientation() == TopAbs_FORWARD else -weights)
        for at, step in zip(
            (knots[:-1, None] + lengths * shares).ravel().tolist(), steps.ravel().tolist(), strict=True
        ):
            curve.D1(at, point, tangent)
            rows.append((point.X(), point.Y(), tangent.Y() * step))
    return np.array(rows)


def _evaluate(surface: BRepAdaptor_Surface, u: Floats, v: Floats) -> tuple[Floats, Floats]:
    """Points, and the cross products of the two derivatives there."""
    kind, one = surface.GetType(), np.ones_like(v)
    if kind == GeomAbs_Plane:
        geometry = surface.Plane()
        points, normals = (u, v, 0 * one), (0 * one, 0 * one, one)
    else:  # a profile (reach, height), turned about the axis
        if kind in (GeomAbs_Cylinder, GeomAbs_Cone):
            geometry = surface.Cone() if kind == GeomAbs_Cone else surface.Cylinder()
            radius, angle = (
                (geometry.RefRadius(), geometry.SemiAngle())
                if kind == GeomAbs_Cone
                else (geometry.Radius(), 0.0)
            )
            widening, climb = np.sin(angle) * one, np.cos(angle) * one
            reach, height = radius + v * widening, v * climb
        else:
            geometry = surface.Sphere() if kind == GeomAbs_Sphere else surface.Torus()
            major, minor = (
                (0.0, geometry.Radius())
                if kind == GeomAbs_Sphere
                else (geometry.MajorRadius(), geometry.MinorRadius())
            )
            climb, height = minor * np.cos(v), minor * np.sin(v)
            reach, widening = major + climb, -height
        x, y = reach * np.cos(u), reach * np.sin(u)
        points, normals = (x, y, height), (x * climb, y * climb, -reach * widening)
    frame = geometry.Position()
    axes = np.array([frame.XDirection().Coord(), frame.YDirection().Coord(), frame.Direction().Coord()])
    handedness = 1.0 if frame.Direct() else -1.0
    return np.column_stack(points) @ axes + frame.Location().Coord(), np.column_stack(normals) @ (
        handedness * axes
    )
