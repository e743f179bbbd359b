"""Recognises congruent solids: copies that a file writes out again in another place, as in patterns."""

from __future__ import annotations

from collections import defaultdict
from typing import Generic, TypeVar

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Plane
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_VERTEX
from OCP.TopoDS import TopoDS, TopoDS_Shape

from liaisongraph_ingest.kernel.topology import count, distinct, faces_of
from liaisongraph_ingest.records import Floats

RELATIVE_MATCH = 1e-7  # of the solid's size: far below any tolerance that contacts are found with
_LOOKALIKES = 8  # how many solids of the same counts and spread one is compared with
Value = TypeVar("Value")


class Originals(Generic[Value]):
    """Solids with a value each, looked up by shape."""

    def __init__(self) -> None:
        self._unmarked: dict[tuple[int, ...], list[tuple[TopoDS_Shape, Value]]] = {}
        self._marked: dict[tuple[int, str], list[tuple[Floats, Value]]] = defaultdict(list)

    def add(self, solid: TopoDS_Shape, value: Value) -> None:
        """Register a solid with its value."""
        self._unmarked.setdefault(_counts(solid), []).append((solid, value))

    def find(self, solid: TopoDS_Shape) -> tuple[Value, Floats] | None:
        """Return the value of a congruent solid, and the (4, 4) motion that takes it onto this one."""
        waiting = self._unmarked.get(_counts(solid))
        if waiting is None:  # most solids have no rival, and never need their landmarks
            return None
        for original, value in waiting:
            points = landmarks(original)
            self._marked[_spread(points)].append((points, value))
        waiting.clear()
        points = landmarks(solid)
        for original_points, value in self._marked[_spread(points)][-_LOOKALIKES:]:
            if (motion := motion_between(original_points, points)) is not None:
                return value, motion
        return None


def _counts(solid: TopoDS_Shape) -> tuple[int, ...]:
    return tuple(count(solid, kind) for kind in (TopAbs_FACE, TopAbs_EDGE, TopAbs_VERTEX))


def _spread(points: Floats) -> tuple[int, str]:
    return len(
        points
    ), f"{points.var(axis=0).sum() * np.pi:.4e}"  # π keeps round sizes off a rounding boundary


def landmarks(solid: TopoDS_Shape) -> Floats:
    """Return (n, 3) points on vertices, edges and curved faces, in the kernel's order, that fix the solid."""
    points = [BRep_Tool.Pnt_s(TopoDS.Vertex(vertex)) for vertex in distinct(solid, TopAbs_VERTEX)]
    for edge in map(TopoDS.Edge, distinct(solid, TopAbs_EDGE)):
        if not BRep_Tool.Degenerated_s(edge):
            curve = BRepAdaptor_Curve(edge)
            first, last = curve.FirstParameter(), curve.LastParameter()
            points += [curve.Value(first + share * (last - first)) for share in (0.3, 0.6)]
    for face in faces_of(solid):
        surface = BRepAdaptor_Surface(face)
        if surface.GetType() != GeomAbs_Plane:
            u = 0.6 * surface.FirstUParameter() + 0.4 * surface.LastUParameter()
            v = 0.4 * surface.FirstVParameter() + 0.6 * surface.LastVParameter()
            points.append(surface.Value(u, v))
    return np.array([(point.X(), point.Y(), point.Z()) for point in points])


def motion_between(original: Floats, copy: Floats) -> Floats | None:
    """Return the (4, 4) rigid motion that takes each (n, 3) point onto its counterpart, if there is one."""
    if original.shape != copy.shape:
        return None
    start, end = original.mean(axis=0), copy.mean(axis=0)
    left, _, right = np.linalg.svd((copy - end).T @ (original - start))
    motion = np.eye(4)
    if not np.array_equal(original, copy):
        motion[:3, :3] = left @ np.diag([1.0, 1.0, np.sign(np.linalg.det(left @ right))]) @ right
        motion[:3, 3] = end - motion[:3, :3] @ start
    misfit = np.abs(original @ motion[:3, :3].T + motion[:3, 3] - copy).max()
    return motion if misfit <= RELATIVE_MATCH * np.linalg.norm(np.ptp(original, axis=0)) else None
