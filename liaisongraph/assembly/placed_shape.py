"""A part's shape at its placement: frames of its faces and edges, and distances to them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from liaisongraph_ingest.geometry.line_probe import LineProbe
from liaisongraph_ingest.geometry.transforms import inverted, rotate_vectors, transform_points
from liaisongraph_ingest.records import Floats, Part, Shape
from liaisongraph_ingest.tolerances import COS_PARALLEL_DECLARED

from ..graph.store import Vector

_TIE = 1e-6  # mm
_EDGE_SAMPLES = 17
_PICK_SHARE = 0.02  # of a part’s diagonal
_WITH_AXIS = ("cylinder", "cone", "torus")


@dataclass(frozen=True)
class PlacedShape:
    """A part with its shape. Arguments and results are in the assembly's frame, in mm."""

    part: Part
    shape: Shape

    def placed(self, point: Floats) -> Floats:
        """Transform (..., 3) points from the shape's frame to the assembly's."""
        return transform_points(self.part.placement, point)

    def turned(self, direction: Floats) -> Floats:
        """Rotate (..., 3) vectors from the shape's frame to the assembly's."""
        return rotate_vectors(self.part.placement, direction)

    @cached_property
    def vertices(self) -> Floats:
        """The mesh's vertices, as (n, 3)."""
        return self.placed(self.shape.mesh.vertices)

    @cached_property
    def reach(self) -> float:
        """The greatest distance, in mm, between a typed point and the face or edge that it selects."""
        size = float(np.linalg.norm(np.ptp(self.shape.mesh.vertices, axis=0)))
        return self.shape.mesh.deflection + _PICK_SHARE * size

    @cached_property
    def _probe(self) -> LineProbe:
        return LineProbe(self.shape)

    def spans_along(self, point: Floats, direction: Floats) -> Floats:
        """Return the (n, 2) signed distances from `point` at which a line enters and leaves the material."""
        inverse = inverted(self.part.placement)
        return self._probe.spans_along(transform_points(inverse, point), rotate_vectors(inverse, direction))

    def face_frame(self, index: int) -> tuple[Floats, Floats]:
        """Return a face's middle and normal; for a round face, a point on its axis and the axis."""
        face = self.shape.faces[index]
        surface, point = face.surface, face.centroid
        if surface.kind in ("cylinder", "cone"):
            point = surface.origin + surface.axis * (surface.axis @ (point - surface.origin))
        elif surface.kind in ("sphere", "torus"):
            point = surface.origin
        return self.placed(point), self.turned(surface.axis)

    def edge_frame(self, index: int) -> tuple[Floats, Floats]:
        """Return a circular edge's centre and axis, or another edge's middle and tangent."""
        edge = self.shape.edges[index]
        if edge.centre is not None and edge.axis is not None:
            return self.placed(edge.centre), self.turned(edge.axis)
        chain = self.vertices[edge.vertices]
        start, end = chain[[0, -1]] if edge.curve == "line" else chain[len(chain) // 2 - 1 :][:2]
        return (start + end) / 2, (end - start) / max(float(np.linalg.norm(end - start)), _TIE)

    def faces(self, with_axis: bool = False, along: Vector | None = None) -> list[int]:
        """Return the indexes of the faces, or only of the round ones or those along a direction."""
        found = []
        for index, face in enumerate(self.shape.faces):
            cosine = 1.0 if along is None else float(self.turned(face.surface.axis) @ along)
            facing = cosine if face.surface.kind in ("plane", "freeform") else abs(cosine)
            if facing > COS_PARALLEL_DECLARED and (face.surface.kind in _WITH_AXIS or not with_axis):
                found.append(index)
        return found

    def edges(self, along: Vector | None = None) -> list[int]:
        """Return the indexes of the edges, or only of those along a direction."""
        rows = range(len(self.shape.edges))
        return [
            i for i in rows if along is None or abs(self.edge_frame(i)[1] @ along) > COS_PARALLEL_DECLARED
        ]

    def outermost(self, towards: Vector) -> int | None:
        """Return the planar face that faces a direction and lies furthest in it; ties go to area."""
        flat = [i for i in self.faces(along=towards) if self.shape.faces[i].surface.kind == "plane"]
        heights = {i: round(float(self.face_frame(i)[0] @ towards), 4) for i in flat}
        return max(flat, key=lambda i: (heights[i], self.shape.faces[i].area), default=None)

    def distance(self, point: ArrayLike) -> float:
        """Return the distance from a point to the mesh."""
        return triangle_distance(np.array(point), self.vertices[self.shape.mesh.triangles])

    def least_gap(self, other: PlacedShape) -> float:
        """Return a lower bound of the distance to another part, from separating axes."""
        axes = np.hstack([self.part.placement[:3, :3], other.part.placement[:3, :3]])
        mine, theirs = self.vertices @ axes, other.vertices @ axes
        return float(max(0, *(mine.min(0) - theirs.max(0)), *(theirs.min(0) - mine.max(0))))

    def edge_gap(self, index: int, other: PlacedShape) -> float:
        """Return a lower bound of the distance from an edge to another part, by sampling the edge."""
        chain = self.vertices[self.shape.edges[index].vertices]
        places = np.linspace(0, len(chain) - 1, _EDGE_SAMPLES)
        points = np.column_stack([np.interp(places, np.arange(len(chain)), column) for column in chain.T])
        spacing = self.shape.edges[index].length / (_EDGE_SAMPLES - 1)
        return max(0.0, min(map(other.distance, points)) - spacing / 2)

    def face_distance(self, index: int, point: ArrayLike) -> float:
        """Return the distance from a point to a face."""
        corners = self.vertices[self.shape.mesh.triangles_of(index)]
        return triangle_distance(np.array(point), corners)

    def edge_distance(self, index: int, point: ArrayLike) -> float:
        """Return the distance from a point to an edge."""
        chain = self.vertices[self.shape.edges[index].vertices]
        return segment_distance(np.array(point), chain[:-1], chain[1:])

    def axis_distance(self, index: int, point: ArrayLike) -> float:
        """Return the distance from a point to a round face or to its axis, whichever is less."""
        origin, axis = self.face_frame(index)
        heights = (self.vertices[self.shape.mesh.triangles_of(index)] - origin) @ axis
        ends = origin + np.outer([heights.min(initial=0), heights.max(initial=0)], axis)
        return min(self.face_distance(index, point), segment_distance(np.array(point), ends[:1], ends[1:]))


def segment_distance(point: Floats, starts: Floats, ends: Floats) -> float:
    """Return the distance from a (3,) point to the nearest segment between (n, 3) starts and ends."""
    spans = ends - starts
    shares = ((point - starts) * spans).sum(axis=1) / np.maximum((spans**2).sum(axis=1), _TIE**2)
    nearest = starts + np.clip(shares, 0, 1)[:, None] * spans
    return float(np.linalg.norm(nearest - point, axis=1).min(initial=np.inf))


def triangle_distance(point: Floats, corners: Floats) -> float:
    """Return the distance from a (3,) point to the nearest of the (n, 3, 3) triangles."""
    following = np.roll(corners, -1, axis=1)
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    sizes = np.linalg.norm(normals, axis=1)
    sides = np.einsum("nij,nj->ni", np.cross(following - corners, point - corners), normals)
    above = (sides >= 0).all(axis=1) & (sizes > 0)
    heights = np.abs(((point - corners[above, 0]) * normals[above]).sum(axis=1)) / sizes[above]
    to_rims = segment_distance(point, corners.reshape(-1, 3), following.reshape(-1, 3))
    return min(float(heights.min(initial=np.inf)), to_rims)
