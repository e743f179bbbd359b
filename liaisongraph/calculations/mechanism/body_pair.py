"""Measures what lies between two bodies, without regard to the rest of the assembly."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import transform_points
from liaisongraph_ingest.geometry.vectors import Floats, axes_from, cross3, enclosing_arc, norm3, reject3
from liaisongraph_ingest.tolerances import COS_PARALLEL_JOINTS

from ...graph.terms import LG
from ...mechanics.constraints import Constraint, intersect
from ...mechanics.twists import Precision, TwistSpace
from ...support.formatting import tie_break
from .bodies import Bodies
from .connections import Connection, Touch
from .round_features import round_outlines
from .shared_axes import SharedAxis, is_bearing

_MOST_AXES = 6  # more distinct axes than this are not told apart
_FORM_ORDER = ("bearing", "fit", "fastener", "holes")
HIGHER_PAIRS = ("line", "point", "freeform")

Traits = Iterator[tuple[str, object]]  # the local name of an lg:Trait, and whether the pair has it


@dataclass(eq=False)
class BodyPair:
    """Two bodies and all that connects them. Lengths are in millimetres."""

    bodies: Bodies
    first: int
    second: int
    connection: Connection
    precision: Precision

    def other(self, body: int) -> int:
        """Return the body at the other end."""
        return self.second if body == self.first else self.first

    @cached_property
    def lines(self) -> list[list[SharedAxis]]:
        """The shared axes, grouped by line. The most telling comes first in each group."""
        axes = sorted(self.connection.axes, key=self._telling)
        if any(axis.form != "holes" for axis in axes):
            # Beside a real fit, holes that merely line up across a gap are chance: CAD poses are aligned.
            real = [axis for axis in axes if axis.form != "holes" or axis.gap <= self.precision.slack]
            axes = real + [a for a in axes if a not in real and a.is_collinear(axes[0])]
            axes = [axis for axis in axes if axis is axes[0] or not self._only_passes(axis, axes[0])]
        lines: list[list[SharedAxis]] = []
        for axis in axes:
            line = next((line for line in lines if line[0].is_collinear(axis)), None)
            if line is not None:
                line.append(axis)
            elif len(lines) < _MOST_AXES:
                lines.append([axis])
        return lines

    def _only_passes(self, axis: SharedAxis, main: SharedAxis) -> bool:
        """Tell whether a fit is a wide, loose nesting across the main axis, as of a gimbal's rings."""
        is_loose = axis.form == "fit" and axis.gap > max(self.precision.slack, 0.01 * axis.diameter)
        return (
            is_loose
            and axis.diameter > 3 * main.diameter
            and abs(float(axis.direction @ main.direction)) < 0.5
        )

    def _telling(self, axis: SharedAxis) -> tuple[object, ...]:
        hardware = not self.bodies.solids.hardware.isdisjoint((axis.first, axis.second))
        looseness = round(abs(axis.gap) / (axis.diameter or 1.0), 3)
        return _FORM_ORDER.index(axis.form), hardware, looseness, -tie_break(axis.length * axis.diameter)

    @property
    def axis(self) -> SharedAxis | None:
        """The one axis that the bodies share, or None if they share none or several."""
        return self.lines[0][0] if len(self.lines) == 1 else None

    @cached_property
    def fit(self) -> SharedAxis | None:
        """The closest fit on the lone axis whose shaft is no fastener."""
        hardware = self.bodies.solids.hardware
        fits = (a for a in self.lines[0] if a.form == "fit" and a.first not in hardware) if self.axis else ()
        return next(iter(fits), None)

    @cached_property
    def has_bearing(self) -> bool:
        """Whether a bearing lies on the lone axis."""
        solids = self.bodies.solids
        return bool(self.axis) and any(
            a.form == "bearing"
            or (a.form == "fit" and any(is_bearing(solids, r) for r in (a.first, a.second)))
            for a in self.lines[0]
        )

    @cached_property
    def faces(self) -> list[Touch]:
        """The flat contacts, the largest first."""
        flat = (t for t in self.connection.touches if t.kind == "planar" and t.normal is not None)
        return sorted(flat, key=lambda touch: -tie_break(touch.area))

    @cached_property
    def thrust_faces(self) -> list[Touch]:
        """The flat contacts that are perpendicular to the first shared axis."""
        direction = self.lines[0][0].direction if self.lines else np.zeros(3)
        return [touch for touch in self.faces if abs(self.normal(touch) @ direction) > COS_PARALLEL_JOINTS]

    def normal(self, touch: Touch) -> Floats:
        """Return a contact's unit normal, from the first body into the second."""
        assert touch.normal is not None
        return touch.normal if self.bodies.of(touch.first) == self.bodies.of(self.first) else -touch.normal

    @cached_property
    def space(self) -> TwistSpace:
        """The motion that the contacts and joinings leave, shared axes aside."""
        return intersect([each.constraint for each in self.connection.constraints])

    def coaxial(self, axis: SharedAxis, *free: str) -> Constraint:
        """Return the constraint that leaves the `free` motions on an axis, with the play of its fit."""
        play = axis.offset + (abs(axis.gap) if axis.form == "fit" else 0.02 * axis.diameter)
        precision = Precision(self.precision.slack + play, max(self.precision.angle, 8 * axis.tilt))
        return Constraint.at(free, axis.point, axis.direction, precision=precision)

    @cached_property
    def stopped_senses(self) -> int:
        """In how many senses, 0 to 2, contacts and keys stop the rotation about the lone axis."""
        axis, columns, senses = self.axis, self.bodies.solids.columns, set[bool]()
        assert axis is not None
        turn = self.coaxial(axis, "rz", "tz")
        touches = {touch.node: touch for touch in self.connection.touches}
        for each in self.connection.constraints:
            if len(intersect([turn, each.constraint]).turns):
                continue
            touch = touches.get(each.source)  # type: ignore[arg-type]
            if touch is None or columns.is_a(touch.node, LG.Guideway):
                return 2
            if touch.kind == "planar" and touch.normal is not None:
                moment = self.normal(touch) @ cross3(axis.direction, touch.point - axis.point)
                across = abs(moment) < 0.25 * math.sqrt(touch.area)  # the face lies on both sides of the axis
                senses |= {True, False} if across else {bool(moment > 0)}
        return len(senses)

    @cached_property
    def is_straddled(self) -> bool:
        """Whether one body lies on both sides of the other along the lone axis, as a fork does."""
        axis = self.axis
        hardware = self.bodies.solids.hardware
        holes = [a for a in self.lines[0] if a.form == "holes" and a.lines] if axis else []
        holes = [a for a in holes if hardware.isdisjoint((a.first, a.second))]
        first = self.bodies.of(self.first)
        sides = {
            (a.second_is_ahead == (self.bodies.of(a.first) == first))
            == (a.direction @ holes[0].direction > 0)
            for a in holes
        }
        return len(sides) > 1

    def is_shouldered(self, fit: SharedAxis) -> bool:
        """Tell whether the two solids of a fit also meet on a face perpendicular to it."""
        return any(
            {touch.first, touch.second} == {fit.first, fit.second}
            and abs(self.normal(touch) @ fit.direction) > COS_PARALLEL_JOINTS
            and norm3(reject3(touch.point - fit.point, fit.direction)) < fit.diameter
            for touch in self.faces
        )

    def rod_travel(self, fit: SharedAxis) -> float:
        """Return how far, in diameters, a shaft could slide in its bore; 0 where it is seated or clamped."""
        if fit.form != "fit" or fit.first in self.bodies.solids.hardware or not fit.diameter:
            return 0.0
        inside = sum(fit.bore_surplus) if not any(s > 0.01 * fit.diameter for s in fit.shaft_surplus) else 0.0
        return max(inside, 0.0 if fit.at_shaft_end else sum(self._free_shaft(fit))) / fit.diameter

    def stroke(self, fit: SharedAxis) -> float:
        """Return `rod_travel`, or else how much further a shaft that ends in its bore could go in."""
        if self.is_shouldered(fit):
            return 0.0
        further = max(map(min, self._free_shaft(fit), fit.bore_surplus[::-1]))
        return max(self.rod_travel(fit), further / (fit.diameter or 1.0))

    def _free_shaft(self, fit: SharedAxis) -> list[float]:
        """Return the length of shaft on either side of a bore, up to the next body that sits on it."""
        free, hub = list(fit.shaft_surplus), self.bodies.of(fit.second)
        for other in fit.on_same_shaft:
            if self.bodies.of(other.second) != hub:
                height = float((other.point - fit.point) @ fit.direction)
                air = abs(height) - (other.length + fit.length) / 2
                if air > -0.5 * min(other.length, fit.length):
                    free[height > 0] = min(free[height > 0], max(air, 0.0))
        return free

    @cached_property
    def slide(self) -> Floats | None:
        """The one direction of translation that the flat contacts leave, or None."""
        return self.space.slides[0] if self.space.dof == 1 and len(self.space.slides) else None

    def guide_extents(self, direction: Floats) -> dict[int, tuple[float, float]]:
        """Return where each body's largest guiding face starts and ends; nothing without geometry."""
        solids, extents = self.bodies.solids, {}
        along = (t for t in self.faces if t.constrains and abs(self.normal(t) @ direction) < 0.5)
        for touch in [next(along, None) or self.connection.touches[0]] if self.connection.touches else []:
            for row, indexes in self._faces_by_solid(touch).items():
                part = solids.placed[row]
                assert part is not None
                mesh = solids.geometry.shapes[part.shape].mesh
                corners = np.concatenate([mesh.triangles_of(index).ravel() for index in indexes])
                heights = mesh.vertices[corners] @ (direction @ part.placement[:3, :3])
                heights += part.placement[:3, 3] @ direction
                extents[self.bodies.of(row)] = float(heights.min()), float(heights.max())
        return extents

    def guide_proportions(self, direction: Floats) -> tuple[float, float]:
        """Return a guide's travel over its engaged length, and that length over the guide's width."""
        extents = self.guide_extents(direction).values()
        engaged = min(end for _, end in extents) - max(start for start, _ in extents) if extents else 0.0
        if engaged <= 0:
            return 0.0, 0.0
        width = sum(touch.area for touch in self.connection.touches) / engaged / 4
        return max(end - start for start, end in extents) / engaged - 1, engaged / (width or engaged)

    def is_captive(self, direction: Floats) -> bool:
        """Tell whether the flat contacts stop every translation across a direction."""
        x, y, _ = axes_from(direction)
        normals = [n for t in self.faces if abs((n := self.normal(t)) @ direction) < 0.5]
        angles = np.array([math.atan2(n @ y, n @ x) for n in normals])
        return len(normals) > 2 and enclosing_arc(angles)[1] > math.pi + 0.1

    @cached_property
    def round_ends(self) -> tuple[SharedAxis, float] | None:
        """The axis of two concentric round faces that meet, and the smaller radius over the larger."""
        if not self.connection.constraints and self.connection.facing_ends:
            return self.connection.facing_ends[0]
        if len(self.space.turns) != 1 or not self.faces:
            return None
        solids, touch, circles = self.bodies.solids, self.faces[0], []
        for row, indexes in self._faces_by_solid(touch).items():
            part = solids.placed[row]
            assert part is not None
            shape = solids.geometry.shapes[part.shape]
            outlines = [each for index in indexes for each in round_outlines(shape, shape.faces[index])]
            circles.append([(transform_points(part.placement, c), r) for c, r in outlines[:_MOST_AXES]])
        normal, found = self.normal(touch), []
        for (centre, radius), (other, second) in product(*circles) if circles else ():
            small, large = sorted((radius, second))
            if norm3(reject3(other - centre, normal)) < 0.02 * small:
                found.append(
                    (SharedAxis(touch.first, touch.second, "holes", centre, normal, 2 * small), small / large)
                )
        if any(not axis.is_collinear(found[0][0]) for axis, _ in found):
            return None  # two copies of one outline are laminated
        return max(found, key=lambda each: each[1], default=None)

    def _faces_by_solid(self, touch: Touch) -> dict[int, list[int]]:
        """Return the face numbers that each of a contact's solids has in it; nothing without geometry."""
        solids = self.bodies.solids
        found: dict[int, list[int]] = {touch.first: [], touch.second: []}
        for face in solids.columns.all(touch.node, LG.face):
            row, index = (
                solids.rows.get(solids.columns.one(face, LG.ofPart)),
                solids.columns.one(face, LG.faceIndex),
            )
            if row in found and index is not None and solids.placed[row]:
                found[row].append(index)
        return found if all(found.values()) else {}

    @cached_property
    def main_solids(self) -> tuple[int, int]:
        """The two solids that connect the bodies most, that of the first body first."""
        hardware = self.bodies.solids.hardware
        records = [*(self.lines[0] if self.lines else ()), *self.faces, *self.connection.touches]
        ends = [(each.first, each.second) for each in records] + self.connection.solids
        one, other = next((pair for pair in ends if hardware.isdisjoint(pair)), ends[0])
        return (one, other) if self.bodies.of(one) == self.bodies.of(self.first) else (other, one)

    @property
    def sources(self) -> list[NamedNode]:
        """The liaisons between the two bodies or, where they have none, their overlaps or air gaps."""
        return self.connection.liaisons or self.connection.overlaps or self.connection.air_gaps
