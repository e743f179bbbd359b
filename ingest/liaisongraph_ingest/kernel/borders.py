"""Finds where a solid's kernel faces meet, and which mesh vertices they share there."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepGProp import BRepGProp_Face
from OCP.collections import IndexedMap_TopoDS_Shape_TopTools_ShapeMapHasher as ShapeIndex
from OCP.gp import gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopoDS import TopoDS, TopoDS_Edge

from liaisongraph_ingest.geometry.grouping import lowest_connected
from liaisongraph_ingest.kernel.meshing import Patch
from liaisongraph_ingest.kernel.topology import explore
from liaisongraph_ingest.records import Floats, Indices

SMOOTH = math.radians(1.0)  # faces that meet at less than this are tangent
Convexity = Literal["convex", "concave", "smooth"]


@dataclass(frozen=True, eq=False, slots=True)
class Border:
    """A kernel edge between two patches. Its nodes are rows of all the patches' points, stacked."""

    edge: TopoDS_Edge
    left: int
    right: int
    nodes: list[int]
    convexity: Convexity


@dataclass(frozen=True, slots=True)
class _Side:
    patch: int
    nodes: list[int]
    normal: tuple[float, float, float]


def find_borders(patches: list[Patch], points: Floats) -> tuple[list[Border], Indices]:
    """Return the borders, and for each of the stacked (n, 3) `points` the first row of the same vertex."""
    edges, sides, same = _sides(patches)
    found = []
    for edge, (lefts, rights) in zip(edges, sides, strict=True):
        first, *others = lefts + rights
        for other in others:
            if len(other.nodes) == len(first.nodes):
                same[0].extend(first.nodes)
                same[1].extend(other.nodes)
        pairs = zip(lefts, rights, strict=False)
        found += [(edge, left, right) for left, right in pairs if left.patch != right.patch]
    convexities = _convexities([(left, right) for _, left, right in found], points)
    borders = [
        Border(edge, left.patch, right.patch, left.nodes, convexity)
        for (edge, left, right), convexity in zip(found, convexities, strict=True)
    ]
    return borders, lowest_connected(len(points), np.array(same, dtype=np.int64).T)


def _sides(
    patches: list[Patch],
) -> tuple[list[TopoDS_Edge], list[tuple[list[_Side], list[_Side]]], tuple[list[int], list[int]]]:
    """Each edge, the patches on its left and on its right, and the pairs of nodes that meet in a pole."""
    index, point, normal = ShapeIndex(), gp_Pnt(), gp_Vec()
    edges: list[TopoDS_Edge] = []
    sides: list[tuple[list[_Side], list[_Side]]] = []
    poles: tuple[list[int], list[int]] = ([], [])
    offset = 0
    for row, patch in enumerate(patches):
        evaluator = BRepGProp_Face(patch.face)
        for use in explore(patch.face, TopAbs_EDGE):
            edge, orientation = TopoDS.Edge(use), use.Orientation()
            polygon = BRep_Tool.PolygonOnTriangulation_s(edge, patch.triangulation, patch.location)
            if polygon is None or orientation not in (TopAbs_FORWARD, TopAbs_REVERSED):
                continue
            count, node = polygon.NbNodes(), polygon.Node
            nodes = [node(i) + offset - 1 for i in range(1, count + 1)]
            if BRep_Tool.Degenerated_s(edge):
                poles[0].extend(nodes)
                poles[1].extend([nodes[0]] * count)
                continue
            u, v = patch.parameters[nodes[count // 2] - offset].tolist()
            if count == 2:
                start_u, start_v = patch.parameters[nodes[0] - offset].tolist()
                u, v = (u + start_u) / 2, (v + start_v) / 2
            evaluator.Normal(u, v, point, normal)
            number = index.Add(edge)
            if number > len(edges):
                edges.append(edge)
                sides.append(([], []))
            side = _Side(row, nodes, (normal.X(), normal.Y(), normal.Z()))
            sides[number - 1][orientation == TopAbs_REVERSED].append(side)
        offset += len(patch.points)
    return edges, sides, poles


def _convexities(pairs: list[tuple[_Side, _Side]], points: Floats) -> list[Convexity]:
    if not pairs:
        return []
    lefts = np.array([left.normal for left, _ in pairs])
    rights = np.array([right.normal for _, right in pairs])
    before = [left.nodes[len(left.nodes) // 2 - 1] for left, _ in pairs]
    after = [left.nodes[len(left.nodes) // 2] for left, _ in pairs]
    turns = np.cross(lefts, rights)
    smooth = np.arctan2(np.linalg.norm(turns, axis=1), (lefts * rights).sum(axis=1)) < SMOOTH
    convex = (turns * (points[after] - points[before])).sum(axis=1) > 0
    return [
        "smooth" if tangent else "convex" if outward else "concave"
        for tangent, outward in zip(smooth.tolist(), convex.tolist(), strict=True)
    ]
