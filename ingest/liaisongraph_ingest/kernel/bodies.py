"""Finds the solids in a product's geometry, and makes solids of the closed surfaces in it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakePolygon,
    BRepBuilderAPI_MakeSolid,
    BRepBuilderAPI_Sewing,
)
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.ShapeFix import ShapeFix_Solid
from OCP.TopAbs import TopAbs_FACE, TopAbs_IN, TopAbs_REVERSED, TopAbs_SHELL, TopAbs_SOLID, TopAbs_VERTEX
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape

from liaisongraph_ingest.kernel.topology import distinct, explore, faces_of
from liaisongraph_ingest.options import MAX_SEWN_FACES
from liaisongraph_ingest.records import Notice

SEWING_GAP = 1e-3  # mm between the edges of loose faces that are taken to meet


def bodies_in(geometry: TopoDS_Shape) -> tuple[list[TopoDS_Shape], list[Notice]]:
    """Return the solids in a product's geometry, with notices of what was closed or left out."""
    solids, made, loose = [], [], list(explore(geometry, TopAbs_FACE, TopAbs_SHELL))
    for solid in explore(geometry, TopAbs_SOLID):
        if has_surfaces(solid):
            solids.append(solid)
        else:
            loose += faces_of(solid)
    for shell in explore(geometry, TopAbs_SHELL, TopAbs_SOLID):
        if has_surfaces(shell) and BRep_Tool.IsClosed_s(shell):
            made.append(_solid_of(shell))
        else:
            loose += faces_of(shell)

    notices = []
    if sum(map(_facet_count, loose)) > MAX_SEWN_FACES:
        message = (
            f"A mesh or surface body of over {MAX_SEWN_FACES:,} faces is left out. Export it as a solid."
        )
        notices.append(Notice("surface-body", message))
    elif loose:
        closed, all_closed = _sewn([facet for face in loose for facet in _facets(TopoDS.Face(face))])
        made += closed
        if not all_closed:
            message = (
                "Surfaces that enclose no volume are left out. If they are a part, export it as a solid."
            )
            notices.append(Notice("surface-body", message))
    if made:
        notices.append(
            Notice("closed-shell", "A closed surface or mesh was taken as a solid.", severity="info")
        )
    return solids + _hollowed(made), notices


def _hollowed(solids: list[TopoDS_Shape]) -> list[TopoDS_Shape]:
    """Turn each closed surface that lies in the material of another into a void in it."""
    if len(solids) < 2:
        return solids
    bounds = np.array([_bounds(solid) for solid in solids])
    kept: dict[int, TopoDS_Shape] = {}
    for row in np.argsort(-(bounds[:, 1] - bounds[:, 0]).sum(axis=1)).tolist():
        around = (bounds[:, 0] < bounds[row, 0]).all(axis=1) & (bounds[:, 1] > bounds[row, 1]).all(axis=1)
        hosts = (host for host in np.flatnonzero(around).tolist() if host in kept)
        host = next((host for host in hosts if _encloses(kept[host], solids[row])), None)
        if host is None:
            kept[row] = solids[row]
        else:
            void = TopoDS.Shell(next(explore(solids[row], TopAbs_SHELL)).Reversed())
            kept[host] = BRepBuilderAPI_MakeSolid(TopoDS.Solid(kept[host]), void).Solid()
    return [kept[row] for row in sorted(kept)]


def _bounds(solid: TopoDS_Shape) -> tuple[tuple[float, ...], ...]:
    box = Bnd_Box()
    BRepBndLib.Add_s(solid, box)
    return box.CornerMin().Coord(), box.CornerMax().Coord()


def _encloses(outer: TopoDS_Shape, inner: TopoDS_Shape) -> bool:
    classifier, corners = BRepClass3d_SolidClassifier(outer), distinct(inner, TopAbs_VERTEX)
    for corner in corners[:: len(corners) // 64 + 1]:
        classifier.Perform(BRep_Tool.Pnt_s(TopoDS.Vertex(corner)), SEWING_GAP)
        if classifier.State() != TopAbs_IN:
            return False
    return True


def has_surfaces(body: TopoDS_Shape) -> bool:
    """Tell whether a body has exact surfaces, and is not tessellated."""
    first = next(explore(body, TopAbs_FACE), None)
    return first is None or BRep_Tool.IsGeometric_s(TopoDS.Face(first))


def _solid_of(shell: TopoDS_Shape) -> TopoDS_Shape:
    return ShapeFix_Solid().SolidFromShell(TopoDS.Shell(shell))


def _sewn(faces: list[TopoDS_Face]) -> tuple[list[TopoDS_Shape], bool]:
    """The solids that the faces close into, and whether no face was left over."""
    sewing = BRepBuilderAPI_Sewing(SEWING_GAP)
    for face in faces:
        sewing.Add(face)
    sewing.Perform()
    sewn = sewing.SewedShape()
    if sewn.IsNull():
        return [], False
    shells = list(explore(sewn, TopAbs_SHELL))
    solids = [_solid_of(shell) for shell in shells if BRep_Tool.IsClosed_s(shell)]
    return solids, len(solids) == len(shells) and not any(
        True for _ in explore(sewn, TopAbs_FACE, TopAbs_SHELL)
    )


def _facet_count(face: TopoDS_Shape) -> int:
    if has_surfaces(face):
        return 1
    triangulation = BRep_Tool.Triangulation_s(TopoDS.Face(face), TopLoc_Location())
    return triangulation.NbTriangles() if triangulation else 0


def _facets(face: TopoDS_Face) -> Iterator[TopoDS_Face]:
    """The face itself, or a flat face for each of its triangles if it has no surface."""
    if has_surfaces(face):
        yield face
        return
    location = TopLoc_Location()
    triangulation = BRep_Tool.Triangulation_s(face, location)
    for number in range(_facet_count(face)):
        nodes = triangulation.Triangle(number + 1).Get()
        corners = [triangulation.Node(node).Transformed(location.Transformation()) for node in nodes]
        if face.Orientation() == TopAbs_REVERSED:
            corners.reverse()
        outline = BRepBuilderAPI_MakePolygon(*corners, True)
        if outline.IsDone() and (facet := BRepBuilderAPI_MakeFace(outline.Wire(), True)).IsDone():
            yield facet.Face()
