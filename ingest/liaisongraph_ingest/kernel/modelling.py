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
    """Build a box with sides x, y and z in mm, whose lowest corner is `at`."""
    return BRepPrimAPI_MakeBox(gp_Pnt(*at), x, y, z).Solid()


def cylinder(radius: float, height: float, at: Vector = ORIGIN, axis: Vector = Z) -> Solid:
    """Build a cylinder whose base is centred on `at`."""
    return BRepPrimAPI_MakeCylinder(_frame(at, axis), radius, height).Solid()


def cone(
    base_radius: float, top_radius: float, height: float, at: Vector = ORIGIN, axis: Vector = Z
) -> Solid:
    """Build a cone or a frustum whose base is centred on `at`."""
    return BRepPrimAPI_MakeCone(_frame(at, axis), base_radius, top_radius, height).Solid()


def sphere(radius: float, at: Vector = ORIGIN) -> Solid:
    """Build a sphere centred on `at`."""
    return BRepPrimAPI_MakeSphere(gp_Pnt(*at), radius).Solid()


def torus(radius: float, minor_radius: float, at: Vector = ORIGIN, axis: Vector = Z) -> Solid:
    """Build a torus centred on `at`; `radius` is that of the tube's centre line."""
    return BRepPrimAPI_MakeTorus(_frame(at, axis), radius, minor_radius).Solid()


def prism(polygon: Sequence[Vector], height: float, at: Vector = ORIGIN, axis: Vector = Z) -> Solid:
    """Extrude the corners (x, y) along z, then place the result as `placement(at, axis)` does."""
    profile = _polygon([(x, y, 0.0) for x, y in polygon])
    return moved(BRepPrimAPI_MakePrism(profile, gp_Vec(0, 0, height)).Shape(), placement(at, axis))


def revolve(profile: Sequence[Vector], at: Vector = ORIGIN, axis: Vector = Z, angle: float = 360.0) -> Solid:
    """Revolve the corners (radius, height) about the axis."""
    face = _polygon([(radius, 0.0, height) for radius, height in profile])
    solid = BRepPrimAPI_MakeRevol(face, gp_Ax1(gp_Pnt(), gp_Dir(*Z)), math.radians(angle)).Shape()
    return moved(solid, placement(at, axis))


def regular_polygon(sides: int, across_flats: float) -> list[tuple[float, float]]:
    """Return the corners (x, y) of a regular polygon about the origin, the first on the x axis."""
    reach, step = across_flats / 2 / math.cos(math.pi / sides), 2 * math.pi / sides
    return [(reach * math.cos(corner * step), reach * math.sin(corner * step)) for corner in range(sides)]


def cut(solid: Solid, *tools: Solid) -> Solid:
    """Subtract the tools from a solid."""
    return _combined(BRepAlgoAPI_Cut, solid, tools)


def fuse(solid: Solid, *others: Solid) -> Solid:
    """Unite solids."""
    return _combined(BRepAlgoAPI_Fuse, solid, others)


def common(solid: Solid, *others: Solid) -> Solid:
    """Intersect solids."""
    return _combined(BRepAlgoAPI_Common, solid, others)


def compound(*solids: Solid) -> Solid:
    """Gather several solids as the content of one product."""
    return compound_of(solids)


def placement(at: Vector = ORIGIN, axis: Vector = Z, turn: float = 0.0) -> Floats:
    """Return a (4, 4) pose: a rotation about z, the shortest rotation of z onto `axis`, a move to `at`."""
    direction = np.asarray(axis, dtype=float)
    hinge = np.cross(Z, direction)
    tip = math.degrees(math.atan2(np.linalg.norm(hinge), direction[2]))
    matrix = rotation(hinge if np.linalg.norm(hinge) > 1e-12 else (1, 0, 0), tip) @ rotation(Z, turn)
    matrix[:3, 3] = at
    return matrix


def rotation(axis: Vector, angle: float, about: Vector = ORIGIN) -> Floats:
    """Return the (4, 4) rotation by `angle` degrees about the axis through the point `about`."""
    transformation = gp_Trsf()
    transformation.SetRotation(gp_Ax1(gp_Pnt(*about), gp_Dir(*axis)), math.radians(angle))
    return matrix_of(transformation)


def moved(solid: Solid, by: Vector) -> Solid:
    """Return a copy, shifted by a vector or transformed by a (4, 4) matrix that may also scale or mirror."""
    matrix = np.asarray(by, dtype=float) if np.ndim(by) == 2 else placement(at=by)
    return transformed(solid, matrix)


def chamfer(solid: Solid, distance: float, where: EdgeChoice = lambda middle: True) -> Solid:
    """Chamfer the edges whose midpoints `where` accepts."""
    return _blended(BRepFilletAPI_MakeChamfer(solid), solid, distance, where)


def fillet(solid: Solid, radius: float, where: EdgeChoice = lambda middle: True) -> Solid:
    """Round the edges whose midpoints `where` accepts."""
    return _blended(BRepFilletAPI_MakeFillet(solid), solid, radius, where)


def to_bsplines(solid: Solid) -> Solid:
    """Return the same solid with every surface and curve stored as a B-spline."""
    return BRepBuilderAPI_NurbsConvert(solid, True).Shape()


def split_cylinders(solid: Solid, pieces: int = 2) -> Solid:
    """Return the same solid with each closed face in pieces, as most CAD systems write it."""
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
