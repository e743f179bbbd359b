"""Integrates areas and mass properties over a solid's true surfaces."""

from __future__ import annotations

import math
import operator
from dataclasses import dataclass
from functools import partial

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepGProp import BRepGProp_Domain, BRepGProp_Face, BRepGProp_Sinert, BRepGProp_Vinert
from OCP.GeomAbs import GeomAbs_BezierSurface, GeomAbs_Circle, GeomAbs_CN, GeomAbs_Line
from OCP.gp import gp_Pnt
from OCP.GProp import GProp_GProps
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopoDS import TopoDS, TopoDS_Face

from liaisongraph_ingest.kernel.quadrature import SWEPT, samples_of
from liaisongraph_ingest.kernel.topology import explore
from liaisongraph_ingest.process.work_queue import parallel_map
from liaisongraph_ingest.records import Floats

# The kernel has three integrators. Its default is exact for analytic faces with lines and circles for edges,
# but 1% out on a B-spline cylinder and far more along a long spline. The adaptive one is right, but slow
# where there are many knots. There a fixed number of points in each knot span is mostly enough.
_DEFAULT: tuple[float, ...] = ()
_ADAPTIVE = (1e-5,)
_PER_SPAN = (1e-3,)
_MANY_SPANS = 16
_MANY_SLOW_FACES = 16  # for the adaptive and per-span integrators: enough work for a second core
_NO_AREA = 1e-30
_NO_MOMENTS = [0.0] * (1 + 3 + 9)  # of orders 0, 1 and 2
_Method = tuple[float, ...] | None


@dataclass(frozen=True, eq=False)
class Integrals:
    """The areas (mm²) and centroids of a solid's faces, and its mass properties at unit density."""

    areas: Floats  # (faces,)
    centroids: Floats  # (faces, 3)
    volume: float  # negative for a solid that is inside out
    centroid: Floats  # (3,)
    inertia: Floats  # (3, 3)

    @property
    def size(self) -> float:
        """A length that does not change as the solid turns: for a box, its diagonal."""
        return math.sqrt(6 * abs(np.trace(self.inertia) / self.volume)) if self.volume else 0.0


def integrate(faces: list[TopoDS_Face], thorough: bool = False) -> Integrals:
    """Integrate over the faces of a solid, by the divergence theorem.

    `thorough` uses adaptive quadrature on long splines too.
    """
    near = _point_on(faces[0])  # sums taken about a far origin would lose digits
    methods = [
        _ADAPTIVE if thorough and method == _PER_SPAN else method for method in map(_method_for, faces)
    ]
    # The kernel's partial sums cannot leave their process, so they are one task: the first and longest.
    tasks = [partial(_kernel_moments, faces, methods, near)]
    tasks += [partial(_over_face, face, method, near) for face, method in zip(faces, methods, strict=True)]
    is_slow = sum(map(bool, methods)) >= _MANY_SLOW_FACES
    of_kernel, *rows = parallel_map(operator.call, tasks, eager=is_slow)
    table = np.array(rows)
    sums = table[:, 4:].sum(axis=0) + of_kernel
    volume, first, second = float(sums[0]), sums[1:4], sums[4:].reshape(3, 3)
    centroid = first / (volume or 1.0)
    second -= volume * np.outer(centroid, centroid)
    return Integrals(
        table[:, 0], table[:, 1:4], volume, near.Coord() + centroid, np.trace(second) * np.eye(3) - second
    )


def _over_face(face: TopoDS_Face, method: _Method, near: gp_Pnt) -> list[float]:
    """Return a face's area and centroid, and then its volume's moments unless the kernel sums those."""
    if method is not None:
        skin = BRepGProp_Sinert(*_region(face), near, *method)
        return [abs(skin.Mass()) or _NO_AREA, *skin.CentreOfMass().Coord(), *_NO_MOMENTS]
    points, areas, normals = samples_of(face)
    points -= (apex := np.array(near.Coord()))
    area, cones = areas.sum() or _NO_AREA, (points * normals).sum(axis=1)
    moments = [cones.sum() / 3], cones @ points / 4, ((points.T * cones) @ points / 5).ravel()
    return np.concatenate([[abs(area)], apex + areas @ points / area, *moments]).tolist()


def _kernel_moments(faces: list[TopoDS_Face], methods: list[_Method], near: gp_Pnt) -> list[float]:
    """Sum the volume's moments about `near` over the faces that are left to the kernel."""
    total = GProp_GProps(near)
    for face, method in zip(faces, methods, strict=True):
        if method is not None:
            total.Add(BRepGProp_Vinert(*_region(face), near, *method))
    matrix, offset = total.MatrixOfInertia(), np.array(total.CentreOfMass().Coord()) - near.Coord()
    inertia = np.array([[matrix.Value(row, column) for column in (1, 2, 3)] for row in (1, 2, 3)])
    second = np.trace(inertia) / 2 * np.eye(3) - inertia + total.Mass() * np.outer(offset, offset)
    return [total.Mass(), *total.Mass() * offset, *second.ravel()]


def _region(face: TopoDS_Face) -> tuple[BRepGProp_Face, ...]:
    """Return the integrator's arguments for a face. They can be used once only."""
    return (BRepGProp_Face(face), BRepGProp_Domain(face)) if face.NbChildren() else (BRepGProp_Face(face),)


def _point_on(face: TopoDS_Face) -> gp_Pnt:
    surface = BRepAdaptor_Surface(face)
    u = (surface.FirstUParameter() + surface.LastUParameter()) / 2
    return surface.Value(u, (surface.FirstVParameter() + surface.LastVParameter()) / 2)


def _method_for(face: TopoDS_Face) -> _Method:
    """The arguments of the kernel's integrator, or None for our own."""
    kind = BRepAdaptor_Surface(face, False).GetType()
    if kind in SWEPT and face.NbChildren():
        return None
    curves = (BRepAdaptor_Curve(TopoDS.Edge(edge)) for edge in explore(face, TopAbs_EDGE))
    splines = (curve for curve in curves if curve.GetType() not in (GeomAbs_Line, GeomAbs_Circle))
    if kind.value < GeomAbs_BezierSurface.value:
        return _DEFAULT if next(splines, None) is None else None
    return _PER_SPAN if any(curve.NbIntervals(GeomAbs_CN) >= _MANY_SPANS for curve in splines) else _ADAPTIVE
