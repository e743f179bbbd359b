"""Integration points for a face on an analytic or a swept surface, whatever curves bound it.

Green's theorem turns the integral over the face into one along its outline in the surface's parameters.
The kernel does the same, but is far slower where the outline is made of splines,
and is several per cent out on an extruded ellipse.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, pairwise

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.collections import Array1_double
from OCP.GeomAbs import (
    GeomAbs_BSplineCurve,
    GeomAbs_CN,
    GeomAbs_Cone,
    GeomAbs_Cylinder,
    GeomAbs_Line,
    GeomAbs_Plane,
    GeomAbs_Sphere,
    GeomAbs_SurfaceOfExtrusion,
    GeomAbs_SurfaceOfRevolution,
)
from OCP.gp import gp_Pnt, gp_Pnt2d, gp_Vec, gp_Vec2d
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face

from liaisongraph_ingest.kernel.topology import explore
from liaisongraph_ingest.records import Floats

SWEPT = (GeomAbs_SurfaceOfExtrusion, GeomAbs_SurfaceOfRevolution)
_PROFILE_PIECES = 8
_FULL_TURN = 16  # Gauss points that integrate the moments once round a circle
_PER_SPAN = 4  # the fewest in a span of a spline


@dataclass(eq=False, slots=True)
class _OutlineEdge:
    """An edge of the outline, and its quadrature rule."""

    curve: BRepAdaptor_Curve2d
    knots: list[float]
    points: int  # in each span
    is_cubic: bool
    sense: float


def samples_of(face: TopoDS_Face) -> tuple[Floats, Floats, Floats]:
    """Return a face's quadrature points (n, 3), signed area weights (n,) and outward area vectors (n, 3)."""
    surface = BRepAdaptor_Surface(face, False)
    kind, pieces = surface.GetType(), 1
    extruded = kind == GeomAbs_SurfaceOfExtrusion
    if kind in SWEPT:  # a straight side in the parameters may run along the whole profile
        pieces = max(_PROFILE_PIECES, surface.BasisCurve().NbIntervals(GeomAbs_CN))
    outline = _outline(TopoDS.Face(face.Oriented(TopAbs_FORWARD)), pieces)
    # The inner integral runs along the sweep, where the surface is simplest.
    inner, outer, rise = (outline[:, [1, 0, 2]] * [1, 1, -1] if extruded else outline[:, [0, 1, 3]]).T
    inner, outer, rise = inner[rise != 0], outer[rise != 0], rise[rise != 0]
    start = (inner.min() + inner.max()) / 2 if len(inner) else 0.0
    flat = extruded or kind == GeomAbs_Plane
    shares, weights = _gauss(2 if flat else _points_for(min(inner.max(initial=start) - start, 7.0)))
    cells = np.outer(rise * (inner - start), weights).ravel()
    grid = start + np.outer(inner - start, shares).ravel(), np.repeat(outer, len(shares))
    points, normals = (_ask if kind in SWEPT else _evaluate)(surface, *(grid[::-1] if extruded else grid))
    outward = -cells if face.Orientation() == TopAbs_REVERSED else cells
    return points, cells * np.sqrt((normals * normals).sum(axis=1)), normals * outward[:, None]


@cache
def _gauss(count: int) -> tuple[Floats, Floats]:
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


def _points_for(turn: float) -> int:
    """The fewest Gauss points that integrate the moments through this angle, to the last digit."""
    return next((n for n in range(3, _FULL_TURN) if (1.4 * turn / n) ** (2 * n) < 1e-16), _FULL_TURN)


def _outline(face: TopoDS_Face, pieces: int) -> Floats:
    """Rows of u, v and the weighted steps in each. An edge is taken in at least so many `pieces`."""
    edges = [
        _outline_edge(TopoDS.Edge(edge), face, pieces, orientation == TopAbs_FORWARD)
        for edge in explore(face, TopAbs_EDGE)
        if (orientation := edge.Orientation()) in (TopAbs_FORWARD, TopAbs_REVERSED)
    ]
    # Edges that take the same rule are evaluated together, since each NumPy call costs more than its sums.
    alike, tables = defaultdict(list), dict[_OutlineEdge, Floats]()
    for each in edges:
        alike[each.is_cubic, each.points].append(each)
    for (is_cubic, points), group in alike.items():
        curves = [each.curve for each in group for _ in each.knots[1:]]
        starts, ends, senses = np.array(
            [(*span, each.sense) for each in group for span in pairwise(each.knots)]
        ).T[:, :, None]
        shares, weights = _gauss(points)
        table = (_along_cubic if is_cubic else _along)(curves, starts + (ends - starts) * shares)
        table[:, 2:] *= ((ends - starts) * (senses * weights)).reshape(-1, 1)
        bounds = accumulate((points * (len(each.knots) - 1) for each in group), initial=0)
        tables.update(
            (each, table[start:end]) for each, (start, end) in zip(group, pairwise(bounds), strict=True)
        )
    return np.concatenate([np.zeros((0, 4)), *map(tables.__getitem__, edges)])


def _outline_edge(edge: TopoDS_Edge, face: TopoDS_Face, pieces: int, forward: bool) -> _OutlineEdge:
    curve = BRepAdaptor_Curve2d(edge, face)
    spans = curve.NbIntervals(GeomAbs_CN)
    breaks = Array1_double(1, spans + 1)
    curve.Intervals(breaks, GeomAbs_CN)
    knots = list(map(breaks.Value, range(1, spans + 2)))
    is_cubic = spans >= pieces and _is_cubic(curve)
    if spans < pieces:
        spans *= -(-pieces // spans)
        knots = np.interp(np.linspace(0, 1, spans + 1), np.linspace(0, 1, len(knots)), knots).tolist()
    points = max(_PER_SPAN, min(_FULL_TURN, 2 * _FULL_TURN // spans))
    return _OutlineEdge(curve, knots, points, is_cubic, 1.0 if forward else -1.0)


def _is_cubic(curve: BRepAdaptor_Curve2d) -> bool:
    """Whether each span is a polynomial of the third degree at most."""
    kind = curve.GetType()
    return bool(
        kind == GeomAbs_Line
        or (kind == GeomAbs_BSplineCurve and curve.Degree() < 4 and not curve.IsRational())
    )


def _along(curves: list[BRepAdaptor_Curve2d], parameters: Floats) -> Floats:
    """Rows of a point and its derivative, for (spans, n) parameters and the curve of each span."""
    values, point, tangent = [], gp_Pnt2d(), gp_Vec2d()
    x, y, dx, dy = point.X, point.Y, tangent.X, tangent.Y
    for curve, span in zip(curves, parameters.tolist(), strict=True):
        evaluate = curve.D1
        for at in span:
            evaluate(at, point, tangent)
            values += [x(), y(), dx(), dy()]
    return np.array(values).reshape(-1, 4)


def _along_cubic(curves: list[BRepAdaptor_Curve2d], parameters: Floats) -> Floats:
    """As `_along`, by Taylor's series from one point in each span."""
    values, terms = [], (gp_Pnt2d(), gp_Vec2d(), gp_Vec2d(), gp_Vec2d())
    readers = [read for term in terms for read in (term.X, term.Y)]
    middle = parameters[:, parameters.shape[1] // 2]
    for curve, at in zip(curves, middle.tolist(), strict=True):
        curve.D3(at, *terms)
        values += [read() for read in readers]
    point, first, second, third = np.array(values).reshape(-1, 4, 2, 1).swapaxes(0, 1)
    t = (parameters - middle[:, None])[:, None]
    points = point + t * (first + t * (second / 2 + t * third / 6))
    return np.hstack([points, first + t * (second + t * third / 2)]).swapaxes(1, 2).reshape(-1, 4)


def _ask(surface: BRepAdaptor_Surface, u: Floats, v: Floats) -> tuple[Floats, Floats]:
    """As `_evaluate`, but from the kernel, point by point."""
    rows, point, along, across = [], gp_Pnt(), gp_Vec(), gp_Vec()
    for at in zip(u.tolist(), v.tolist(), strict=True):
        surface.D1(*at, point, along, across)
        along.Cross(across)
        rows.append((point.X(), point.Y(), point.Z(), along.X(), along.Y(), along.Z()))
    table = np.array(rows).reshape(-1, 6)
    return table[:, :3], table[:, 3:]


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
