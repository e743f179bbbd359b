"""Walks the kernel's topology, and converts its transforms to and from NumPy matrices."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.collections import IndexedMap_TopoDS_Shape_TopTools_ShapeMapHasher as ShapeIndex
from OCP.gp import gp_Trsf
from OCP.TopAbs import TopAbs_FACE, TopAbs_SHAPE, TopAbs_ShapeEnum
from OCP.TopExp import TopExp, TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Compound, TopoDS_Face, TopoDS_Shape

from liaisongraph_ingest.records import Floats


def explore(
    shape: TopoDS_Shape, kind: TopAbs_ShapeEnum, outside: TopAbs_ShapeEnum = TopAbs_SHAPE
) -> Iterator[TopoDS_Shape]:
    """Yield each use of a sub-shape of `kind`, except those that belong to a shape of kind `outside`."""
    explorer = TopExp_Explorer(shape, kind, outside)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def faces_of(shape: TopoDS_Shape) -> list[TopoDS_Face]:
    """List the faces in the kernel's order, which `Face.kernel_faces` counts in."""
    return [TopoDS.Face(face) for face in distinct(shape, TopAbs_FACE)]


def distinct(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> list[TopoDS_Shape]:
    """List each sub-shape of `kind` once, in the kernel's order."""
    index = _indexed(shape, kind)
    return [index.FindKey(row + 1) for row in range(index.Extent())]


def count(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> int:
    """Count the distinct sub-shapes of `kind`."""
    return _indexed(shape, kind).Extent()


def _indexed(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> ShapeIndex:
    index = ShapeIndex()
    TopExp.MapShapes_s(shape, kind, index)
    return index


def compound_of(shapes: Iterable[TopoDS_Shape]) -> TopoDS_Compound:
    """Gather shapes into one compound."""
    compound, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(compound)
    for shape in shapes:
        builder.Add(compound, shape)
    return compound


def matrix_of(transformation: gp_Trsf) -> Floats:
    """Convert a kernel transform to a (4, 4) matrix."""
    rows = [[transformation.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]
    return np.array([*rows, [0.0, 0.0, 0.0, 1.0]])


def transformation_of(matrix: Floats) -> gp_Trsf:
    """Convert a (4, 4) matrix to a kernel transform."""
    transformation = gp_Trsf()
    transformation.SetValues(*np.asarray(matrix, dtype=float)[:3].ravel().tolist())
    if abs(transformation.ScaleFactor() - 1) < 1e-9:
        transformation.SetScaleFactor(1.0)  # the kernel refuses a placement a rounding error off rigid
    return transformation


def transformed(shape: TopoDS_Shape, matrix: Floats) -> TopoDS_Shape:
    """Return a deep copy of a shape, moved by a (4, 4) matrix, with its faces in the same order."""
    return BRepBuilderAPI_Transform(shape, transformation_of(matrix), True).Shape()
