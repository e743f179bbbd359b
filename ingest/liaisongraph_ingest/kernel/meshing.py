"""Triangulates a solid's faces and brings the triangles over as arrays."""

from __future__ import annotations

import io
import struct
from dataclasses import dataclass

import numpy as np
from OCP.BinTools import BinTools, BinTools_FormatVersion
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.Geom2d import Geom2d_Line, Geom2d_TrimmedCurve
from OCP.GeomAbs import GeomAbs_Cone, GeomAbs_Line
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.Poly import Poly_Triangulation
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape

from liaisongraph_ingest.geometry.transforms import transform_points
from liaisongraph_ingest.kernel.topology import compound_of, explore, faces_of, matrix_of
from liaisongraph_ingest.process.fork import may_fork
from liaisongraph_ingest.records import Floats, Indices

RELATIVE_DEFLECTION = 1e-3  # of the solid's size, so a watch and a crane get the same mesh
ANGLE = 0.5  # the mesher steps by half of this along a circle: 26 segments or more


@dataclass(frozen=True, eq=False, slots=True)
class Patch:
    """One kernel face with its own triangles, not yet welded to its neighbours'."""

    row: int  # in the kernel's order
    face: TopoDS_Face
    triangulation: Poly_Triangulation
    location: TopLoc_Location
    points: Floats  # (n, 3)
    parameters: Floats  # (n, 2)
    triangles: Indices  # (t, 3), anticlockwise from outside
    deflection: float


def triangulate(solid: TopoDS_Shape, size: float) -> list[Patch]:
    """Mesh a solid that is `size` mm across, and return a patch for each face that could be meshed."""
    faces = faces_of(solid)
    BRepTools.Clean_s(solid)
    for face in faces:
        if BRepAdaptor_Surface(face, False).GetType() == GeomAbs_Cone:
            _trim_seams(face)
    settings = IMeshTools_Parameters()
    settings.Deflection = max(RELATIVE_DEFLECTION * size, 1e-6)
    settings.MinSize = max(1e-6 * size, 1e-7)
    settings.Angle = ANGLE
    settings.InParallel = not may_fork()  # a later fork that meshes would wait for ever on these threads
    BRepMesh_IncrementalMesh(solid, settings)

    meshed = []
    for row, face in enumerate(faces):
        location = TopLoc_Location()
        triangulation = BRep_Tool.Triangulation_s(face, location)
        if triangulation is not None and triangulation.NbTriangles():
            meshed.append((row, face, triangulation, location))

    patches = []
    tables = _arrays_of([triangulation for _, _, triangulation, _ in meshed])
    for (row, face, triangulation, location), table in zip(meshed, tables, strict=True):
        points, parameters, triangles, deflection = table
        if not location.IsIdentity():
            points = transform_points(matrix_of(location.Transformation()), points)
        if face.Orientation() == TopAbs_REVERSED:
            triangles = triangles[:, ::-1]
        patches.append(Patch(row, face, triangulation, location, points, parameters, triangles, deflection))
    return patches


def _trim_seams(cone: TopoDS_Face) -> None:
    """Trim a cone's two seam curves. The mesher tells them apart by their starts, which lines lack."""
    face = TopoDS.Face(cone.Oriented(TopAbs_FORWARD))
    for edge in map(TopoDS.Edge, explore(face, TopAbs_EDGE)):
        if edge.Orientation() == TopAbs_FORWARD and BRep_Tool.IsClosed_s(edge, face):
            sides = [BRepAdaptor_Curve2d(side, face) for side in (edge, TopoDS.Edge(edge.Reversed()))]
            if all(side.GetType() == GeomAbs_Line for side in sides):
                first, last = sides[0].FirstParameter(), sides[0].LastParameter()
                curves = [Geom2d_TrimmedCurve(Geom2d_Line(side.Line()), first, last) for side in sides]
                BRep_Builder().UpdateEdge(edge, *curves, face, BRep_Tool.Tolerance_s(edge))


def serialised(shape: TopoDS_Shape, with_triangles: bool = False) -> bytes:
    """Return a shape in the kernel's binary .brep format."""
    stream = io.BytesIO()
    BinTools.Write_s(shape, stream, with_triangles, False, BinTools_FormatVersion(3))
    return stream.getvalue()


def deserialised(data: bytes) -> TopoDS_Shape:
    """Read a shape from the kernel's binary .brep format."""
    shape = TopoDS_Shape()
    BinTools.Read_s(shape, io.BytesIO(data))
    return shape


def _arrays_of(triangulations: list[Poly_Triangulation]) -> list[tuple[Floats, Floats, Indices, float]]:
    """Convert triangulations to arrays through the binary format: the bindings give one vertex a call."""
    builder, carriers = BRep_Builder(), []
    for triangulation in triangulations:
        carriers.append(TopoDS_Face())
        builder.MakeFace(carriers[-1], triangulation.Copy())  # a copy: the format writes a shared one once
    data = serialised(compound_of(carriers), with_triangles=True)
    at = data.index(b"\n", data.index(b"\nTriangulations ") + 1) + 1
    tables = []
    for _ in triangulations:
        nodes, count, has_parameters, deflection = struct.unpack_from("<ii?d", data, at)
        at += struct.calcsize("<ii?d")
        points = np.frombuffer(data, "<f8", 3 * nodes, at).reshape(-1, 3)
        at += points.nbytes
        parameters = np.frombuffer(data, "<f8", 2 * nodes * has_parameters, at).reshape(-1, 2)
        at += parameters.nbytes
        triangles = np.frombuffer(data, "<i4", 3 * count, at).reshape(-1, 3)
        at += triangles.nbytes
        tables.append((points, parameters, triangles.astype(np.int64) - 1, deflection))
    return tables
