"""A small kit for building solids and STEP files in code, for examples and tests. Angles are in degrees.

>>> plate = cut(box(40, 20, 5), cylinder(3, 5, at=(10, 10, 0)))
>>> pin = cylinder(3, 12)
>>> top = Item("jig", [Item("plate", plate, material="steel"), Item("pin", pin, placement(at=(10, 10, 0)))])

`write_step("jig.step", top, unit="inch")` then writes the assembly.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakePolygon,
    BRepBuilderAPI_NurbsConvert,
)
from OCP.BRepFilletAPI import BRepFilletAPI_MakeChamfer, BRepFilletAPI_MakeFillet
from OCP.BRepPrimAPI import (
    BRepPrimAPI_MakeBox,
    BRepPrimAPI_MakeCone,
    BRepPrimAPI_MakeCylinder,
    BRepPrimAPI_MakePrism,
    BRepPrimAPI_MakeRevol,
    BRepPrimAPI_MakeSphere,
    BRepPrimAPI_MakeTorus,
)
from OCP.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.ShapeUpgrade import ShapeUpgrade_ShapeDivideClosed, ShapeUpgrade_UnifySameDomain
from OCP.TopAbs import TopAbs_EDGE, TopAbs_SOLID
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Shape

from liaisongraph_ingest.kernel.exporting import Item as Item
from liaisongraph_ingest.kernel.exporting import write_step as write_step
from liaisongraph_ingest.kernel.topology import compound_of, explore, faces_of, matrix_of, transformed
from liaisongraph_ingest.records import Floats

Solid: TypeAlias = TopoDS_Shape
Vector = Sequence[float] | Floats
EdgeChoice = Callable[[Floats], bool]  # is given the middle point of an edge
ORIGIN, Z = (0.0, 0.0, 0.0), (0.0, 0.0, 1.0)


def box(x: float, y: float, z: float, at: Vector = ORIGIN) -> Solid:
    """`at` is the lowest corner."""
    return BRepPrimAPI_MakeBox(gp_Pnt(*at), x, y, z).Solid()


def cylinder(radius: float, height: float, at: Vector = ORIGIN, axis: Vector = Z) -> Solid:
    """`at` is the centre of the base."""
    return BRepPrimAPI_MakeCylinder(_frame(at, axis), radius, height).Solid()


def cone(
    base_radius: float, top_radius: float, height: float, at: Vector = ORIGIN, axis: Vector = Z
) -> Solid:
    return BRepPrimAPI_MakeCone(_frame(at, axis), base_radius, top_radius, height).Solid()


def sphere(radius: float, at: Vector = ORIGIN) -> Solid:
    return BRepPrimAPI_MakeSphere(gp_Pnt(*at), radius).Solid()


def torus(radius: float, minor_radius: float, at: Vector = ORIGIN, axis: Vector = Z) -> Solid:
    return BRepPrimAPI_MakeTorus(_frame(at, axis), radius, minor_radius).Solid()


def prism(polygon: Sequence[Vector], height: float, at: Vector = ORIGIN, axis: Vector = Z) -> Solid:
    """Extrudes the corners (x, y) along z, then places the result as `placement(at, axis)` does."""
    profile = _polygon([(x, y, 0.0) for x, y in polygon])
    return moved(BRepPrimAPI_MakePrism(profile, gp_Vec(0, 0, height)).Shape(), placement(at, axis))


def revolve(profile: Sequence[Vector], at: Vector = ORIGIN, axis: Vector = Z, angle: float = 360.0) -> Solid:
    """Turns the corners (radius, height) about the axis."""
    face = _polygon([(radius, 0.0, height) for radius, height in profile])
    solid = BRepPrimAPI_MakeRevol(face, gp_Ax1(gp_Pnt(), gp_Dir(*Z)), math.radians(angle)).Shape()
    return moved(solid, placement(at, axis))


def regular_polygon(sides: int, across_flats: float) -> list[tuple[float, float]]:
    reach, step = across_flats / 2 / math.cos(math.pi / sides), 2 * math.pi / sides
    return [(reach * math.cos(corner * step), reach * math.sin(corner * step)) for corner in range(sides)]


def cut(solid: Solid, *tools: Solid) -> Solid:
    return _combined(BRepAlgoAPI_Cut, solid, tools)


def fuse(solid: Solid, *others: Solid) -> Solid:
    return _combined(BRepAlgoAPI_Fuse, solid, others)


def common(solid: Solid, *others: Solid) -> Solid:
    return _combined(BRepAlgoAPI_Common, solid, others)


def compound(*solids: Solid) -> Solid:
    """Several solids as the content of one product."""
    return compound_of(solids)


def placement(at: Vector = ORIGIN, axis: Vector = Z, turn: float = 0.0) -> Floats:
    """A (4, 4) matrix: turns about z, tips z the shortest way onto `axis`, moves the origin to `at`."""
    direction = np.asarray(axis, dtype=float)
    hinge = np.cross(Z, direction)
    tip = math.degrees(math.atan2(np.linalg.norm(hinge), direction[2]))
    matrix = rotation(hinge if np.linalg.norm(hinge) > 1e-12 else (1, 0, 0), tip) @ rotation(Z, turn)
    matrix[:3, 3] = at
    return matrix


def rotation(axis: Vector, angle: float, about: Vector = ORIGIN) -> Floats:
    transformation = gp_Trsf()
    transformation.SetRotation(gp_Ax1(gp_Pnt(*about), gp_Dir(*axis)), math.radians(angle))
    return matrix_of(transformation)


def moved(solid: Solid, by: Vector) -> Solid:
    """A copy, shifted by a vector or transformed by a (4, 4) matrix, which may also scale or mirror."""
    matrix = np.asarray(by, dtype=float) if np.ndim(by) == 2 else placement(at=by)
    return transformed(solid, matrix)


def chamfer(solid: Solid, distance: float, where: EdgeChoice = lambda middle: True) -> Solid:
    return _blended(BRepFilletAPI_MakeChamfer(solid), solid, distance, where)


def fillet(solid: Solid, radius: float, where: EdgeChoice = lambda middle: True) -> Solid:
    return _blended(BRepFilletAPI_MakeFillet(solid), solid, radius, where)


def to_bsplines(solid: Solid) -> Solid:
    """The same solid with every surface and curve stored as a B-spline."""
    return BRepBuilderAPI_NurbsConvert(solid, True).Shape()


def split_cylinders(solid: Solid, pieces: int = 2) -> Solid:
    """The same solid with each closed face in pieces, as most CAD systems write it."""
    divider = ShapeUpgrade_ShapeDivideClosed(moved(solid, ORIGIN))
    divider.SetNbSplitPoints(pieces - 1)
    divider.Perform()
    return divider.Result()


def _frame(at: Vector, axis: Vector) -> gp_Ax2:
    return gp_Ax2(gp_Pnt(*at), gp_Dir(*axis))


def _polygon(corners: Sequence[Vector]) -> TopoDS_Face:
    outline = BRepBuilderAPI_MakePolygon()
    for corner in corners:
        outline.Add(gp_Pnt(*corner))
    outline.Close()
    return BRepBuilderAPI_MakeFace(outline.Wire(), True).Face()


def _combined(operation: type, solid: Solid, others: Sequence[Solid]) -> Solid:
    for other in others:
        solid = operation(solid, other).Shape()
    tidier = ShapeUpgrade_UnifySameDomain(solid)
    tidier.Build()
    return _unwrapped(tidier.Shape())


def _blended(
    maker: BRepFilletAPI_MakeChamfer | BRepFilletAPI_MakeFillet, solid: Solid, size: float, where: EdgeChoice
) -> Solid:
    for face in faces_of(solid):
        for edge in map(TopoDS.Edge, explore(face, TopAbs_EDGE)):
            seam = BRep_Tool.IsClosed_s(edge, face) or BRep_Tool.Degenerated_s(edge)
            if not seam and not maker.Contour(edge) and where(_middle(edge)):
                maker.Add(size, edge)
    return _unwrapped(maker.Shape())


def _middle(edge: TopoDS_Edge) -> Floats:
    curve = BRepAdaptor_Curve(edge)
    return np.array(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2).Coord())


def _unwrapped(shape: TopoDS_Shape) -> Solid:
    solids = list(explore(shape, TopAbs_SOLID))
    return solids[0] if len(solids) == 1 else shape
