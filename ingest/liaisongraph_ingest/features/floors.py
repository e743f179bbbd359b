"""A flat face with the walls that rise from its outline: the start of a slot or a step."""

from __future__ import annotations

from dataclasses import dataclass

from ..records import Floats
from .body import Body
from .rims import Beyond, beyond, corner_patches, longest_first, outside


@dataclass(frozen=True, eq=False)
class Floor:
    face: int
    up: Floats
    base: Floats  # a point on it
    walled: list[Beyond]
    unwalled: list[Beyond]
    walls: tuple[int, ...]  # the longest first

    def faces(self, body: Body) -> set[int]:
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

    def top(self, body: Body) -> list[Beyond]:
        """What the walls end against, overhead."""
        return [
            step
            for step in outside(body, self.faces(body))
            if not step.rises
            and abs(body.directions[step.border.edge] @ self.up) < 0.7
            and (body.middles[step.border.edge] - self.base) @ self.up > body.tolerance
        ]


def find_floors(body: Body) -> list[Floor]:
    """Those with most walls first, since a wall can pass for the floor of a lesser feature."""
    floors = []
    for face in body.of_kind("plane"):
        borders = body.borders[face]
        if face in body.claimed or all(border.convexity == "convex" for border in borders):
            continue
        rim = [beyond(body, face, border) for border in borders if border.loop == 0]
        walled = [step for step in rim if step.rises]
        if walled:
            surface = body.surfaces[face]
            unwalled = [step for step in rim if not step.rises]
            floors.append(Floor(face, surface.axis, surface.origin, walled, unwalled, longest_first(walled)))
    return sorted(
        floors, key=lambda floor: (-len(floor.walls), -round(body.areas[floor.face] / body.size**2, 7))
    )
