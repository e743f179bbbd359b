"""Recognises congruent solids: copies that a file writes out again in another place, as in patterns."""

from __future__ import annotations

from collections import defaultdict
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Sphere, GeomAbs_Torus
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_REVERSED, TopAbs_VERTEX
from OCP.TopoDS import TopoDS, TopoDS_Shape

from liaisongraph_ingest.kernel.topology import count, distinct, faces_of
from liaisongraph_ingest.records import Floats

RELATIVE_MATCH = 1e-7  # of the solid's size: far below any tolerance that contacts are found with
_LOOKALIKES = 8  # how many solids of the same counts and spread one is compared with
Value = TypeVar("Value")


class Landmarks(NamedTuple):
    """Enough of a solid to tell it from any other."""

    points: Floats  # (n, 3) on vertices, edges and curved faces, in the kernel's order
    radii: Floats  # of its spheres and tori, negative where they are concave
    signature: object  # equal for congruent solids, wherever they stand


class Originals(Generic[Value]):
    """Solids with a value each, looked up by shape."""

    def __init__(self) -> None:
        self._unmarked: dict[tuple[int, ...], list[tuple[TopoDS_Shape, Value]]] = {}
        self._marked: dict[object, list[tuple[Landmarks, Value]]] = defaultdict(list)

    def add(self, solid: TopoDS_Shape, value: Value) -> None:
        """Register a solid with its value."""
        self._unmarked.setdefault(_counts(solid), []).append((solid, value))

    def find(self, solid: TopoDS_Shape) -> tuple[Value, Floats] | None:
        """Return the value of a congruent solid, and the (4, 4) motion that takes it onto this one."""
        waiting = self._unmarked.get(_counts(solid))
        if waiting is None:  # most solids have no rival, and never need their landmarks
            return None
        while waiting:
            original, value = waiting.pop(0)
            marks = landmarks(original)
            self._marked[marks.signature].append((marks, value))
        marks = landmarks(solid)
        for known, value in self._marked[marks.signature][-_LOOKALIKES:]:
            same_radii = np.allclose(known.radii, marks.radii, rtol=1e-6, atol=0)
            if same_radii and (motion := motion_between(known.points, marks.points)) is not None:
                return value, motion
        return None


def _counts(solid: TopoDS_Shape) -> tuple[int, ...]:
    return tuple(count(solid, kind) for kind in (TopAbs_FACE, TopAbs_EDGE, TopAbs_VERTEX))


def landmarks(solid: TopoDS_Shape) -> Landmarks:
    """Return what fixes a solid's form. It need not be healed, so no face's parameter range is used."""
    points = [BRep_Tool.Pnt_s(TopoDS.Vertex(vertex)) for vertex in distinct(solid, TopAbs_VERTEX)]
    for edge in map(TopoDS.Edge, distinct(solid, TopAbs_EDGE)):
        if not BRep_Tool.Degenerated_s(edge):
            curve = BRepAdaptor_Curve(edge)
            first, last = curve.FirstParameter(), curve.LastParameter()
            points += [curve.Value(first + share * (last - first)) for share in (0.3, 0.6)]
    kinds, radii = [], []
    for face in faces_of(solid):
        surface = BRepAdaptor_Surface(face, False)
        kind = surface.GetType()
        kinds.append(kind.value)
        if kind in (GeomAbs_Sphere, GeomAbs_Torus):  # a dome and a dimple have one rim and one centre
            geometry = surface.Sphere() if kind == GeomAbs_Sphere else surface.Torus()
            convex = geometry.Position().Direct() == (face.Orientation() != TopAbs_REVERSED)
            radius = geometry.Radius() if kind == GeomAbs_Sphere else geometry.MinorRadius()
            radii.append(radius if convex else -radius)
            points.append(geometry.Location())
            if kind == GeomAbs_Torus and count(face, TopAbs_VERTEX) < 2:  # edges may not fix its axis
                points += [surface.Value(0.0, 1.0), surface.Value(2.0, 1.0)]
        elif kind.value > GeomAbs_Torus.value:  # edges fix a plane, a cylinder or a cone, but no other
            u = _within(surface.FirstUParameter(), surface.LastUParameter(), 0.4)
            points.append(surface.Value(u, _within(surface.FirstVParameter(), surface.LastVParameter(), 0.6)))
    table = np.array([(point.X(), point.Y(), point.Z()) for point in points])
    spread = f"{table.var(axis=0).sum() * np.pi:.4e}"  # π keeps round sizes off a rounding boundary
    return Landmarks(table, np.array(radii), (len(table), spread, tuple(kinds)))


def _within(first: float, last: float, share: float) -> float:
    """Return a parameter at a share of a range, or 0 if the range is endless."""
    return first + share * (last - first) if last - first < 1e50 else 0.0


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
