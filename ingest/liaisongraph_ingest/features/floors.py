"""Finds planar faces with walls rising from their outline: the candidates for slots and steps."""

from __future__ import annotations

from dataclasses import dataclass

from ..records import Floats
from .face_graph import FaceGraph
from .rims import RimEdge, corner_patches, faces_by_rim_length, outer_rim, rim_edge


@dataclass(frozen=True, eq=False)
class Floor:
    """A planar face, with the edges of its outline that have a wall and those that have none."""

    face: int
    up: Floats
    base: Floats  # a point on it
    walled: list[RimEdge]
    unwalled: list[RimEdge]
    walls: tuple[int, ...]  # the longest first

    def faces(self, body: FaceGraph) -> set[int]:
        """Return the floor, its walls, and the fillets between them."""
        faces = {self.face, *self.walls, *(step.blend for step in self.walled if step.blend is not None)}
        upright = {
            border.other
            for wall in self.walls
            for border in body.borders[wall]
            if border.other in body.fillets
            and sum(side.other in self.walls for side in body.borders[border.other]) >= 2
            and not body.surfaces[border.other].convex
        }
        return faces | upright | corner_patches(body, faces | upright)

    def top(self, body: FaceGraph) -> list[RimEdge]:
        """List the convex edges at the top of the walls."""
        return [
            step
            for step in outer_rim(body, self.faces(body))
            if not step.rises
            and abs(body.directions[step.border.edge] @ self.up) < 0.7
            and (body.middles[step.border.edge] - self.base) @ self.up > body.tolerance
        ]


def find_floors(body: FaceGraph) -> list[Floor]:
    """List the unclaimed floors, most walls first, since a wall can pass for a smaller feature's floor."""
    floors = []
    for face in body.of_kind("plane"):
        borders = body.borders[face]
        if face in body.claimed or all(border.convexity == "convex" for border in borders):
            continue
        rim = [rim_edge(body, face, border) for border in borders if border.loop == 0]
        walled = [step for step in rim if step.rises]
        if walled:
            surface = body.surfaces[face]
            unwalled = [step for step in rim if not step.rises]
            floors.append(
                Floor(face, surface.axis, surface.origin, walled, unwalled, faces_by_rim_length(walled))
            )
    return sorted(
        floors, key=lambda floor: (-len(floor.walls), -round(body.areas[floor.face] / body.size**2, 7))
    )
