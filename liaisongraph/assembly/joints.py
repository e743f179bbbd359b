"""Joints between rigid bodies, their coordinates, and the conditions that hold through finite motion."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.tolerances import FLAT_CURVATURE, SAME_CURVATURE

from ..graph.columns import Columns
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, RDF
from ..mechanics.conditions import Condition, Surface, lower_pair, mate, touch, turn_gauge
from ..mechanics.constraints import intersect
from ..mechanics.gear_mesh import Push, mesh_condition
from ..mechanics.relative_measures import Datum, RelativeMeasure
from ..mechanics.twists import TwistSpace
from ..support.formatting import tie_break
from .kinematics import StatedConstraint, StatedLiaison

_AXIAL = frozenset({"rz", "tz", "hz"})  # rotation about, translation along and helix about one axis


def axial_joint_kinds(columns: Columns) -> dict[frozenset[str] | None, NamedNode]:
    """Return the ontology's single-axis joint kinds, by the freedoms that they leave."""
    kinds: dict[frozenset[str] | None, NamedNode] = {}
    for kind, (constraint, *_) in columns.column(LG.designedAs).items():
        free = frozenset(columns.one(each, LG.key) for each in columns.all(constraint, LG.leavesFree))
        if free and free <= _AXIAL and not columns.one(kind, LG.alsoMetBy):  # that marks a higher pair
            kinds[free] = kind
    return kinds


@dataclass(eq=False)
class Connection:
    """All the constraints between two rigid bodies. `base` is the body nearer to the ground.

    `liaisons` holds its liaisons and supports or, between links, its working joints and transmissions.
    """

    graph: KnowledgeGraph
    base: int
    moving: int
    body_of: dict[NamedNode, int]
    axial_kinds: dict[frozenset[str] | None, NamedNode]
    liaisons: list[StatedLiaison] = field(default_factory=list)
    behind: list[NamedNode] = field(default_factory=list)  # the `lg:Liaison`s that a working joint rests on
    effective: TwistSpace = field(default_factory=TwistSpace.fixed)

    @property
    def relations(self) -> list[NamedNode]:
        """The nodes that may hold its limits: those of `liaisons`, and those behind them."""
        return list(dict.fromkeys([*(each.node for each in self.liaisons), *self.behind]))

    @cached_property
    def main_liaison(self) -> NamedNode | None:
        """The `lg:Liaison` that stands for it, if there is one: by preference, that of its two `parts`."""
        value = self.graph.value
        found = [
            node
            for node in [self.liaison.node, *self.behind]
            if LG.Liaison in self.graph.values(node, RDF.type)
        ]
        ends = set(self.parts)
        return min(
            found,
            key=lambda node: {value(node, LG.firstPart), value(node, LG.secondPart)} != ends,
            default=None,
        )

    @cached_property
    def constraints(self) -> list[StatedConstraint]:
        """The constraints of all its liaisons."""
        return [constraint for liaison in self.liaisons for constraint in liaison.constraints]

    @cached_property
    def space(self) -> TwistSpace:
        """The relative motion that its own constraints allow."""
        return _space(self.constraints)

    @cached_property
    def meshes(self) -> list[StatedConstraint]:
        """Its constraints that come from gear or belt meshes."""
        return [
            each for each in self.constraints if each.source and self.graph.value(each.source, LG.meshKind)
        ]

    @cached_property
    def liaison(self) -> StatedLiaison:
        """The liaison with the fewest degrees of freedom; a tie goes to the larger parts."""

        def rank(each: StatedLiaison) -> tuple[int, float]:
            volume = sum(self.graph.value(part, LG.volume, 0.0) for part in (each.first, each.second))
            return _space(each.constraints).dof, -tie_break(volume)

        return min(self.liaisons, key=rank) if len(self.liaisons) > 1 else self.liaisons[0]

    @property
    def parts(self) -> tuple[NamedNode, NamedNode]:
        """The two parts of `liaison`, that of the base first."""
        first, second = self.liaison.first, self.liaison.second
        return (first, second) if self.body_of[first] == self.base else (second, first)

    @property
    def held_by_friction(self) -> bool:
        """Whether a clamping fastener resists its motion."""
        return any(each.held_by_friction for each in self.constraints)

    @cached_property
    def coordinates(self) -> list[Coordinate]:
        """Its rotation and translation coordinates; none if it has no single axis."""
        space = self.space if lower_pair(self.space) in self.axial_kinds else self.effective
        free = lower_pair(space)
        if free not in self.axial_kinds or (self.meshes and space is not self.space):
            return []
        kinds: list[Literal["turn", "slide"]] = ["turn"] if free != {"tz"} else []
        kinds += ["slide"] if free != {"rz"} else []
        axis = Datum.at(0, space.point, space.direction)  # type: ignore[arg-type]
        return [Coordinate(self, kind, axis, self.axial_kinds[free]) for kind in kinds]

    def conditions(self, numbers: list[int]) -> list[Condition]:
        """Return the solver's conditions that keep the joint closed through finite motion.

        `numbers` gives each body's number in the solver. The stepper sets the targets.
        """
        ends = numbers[self.base], numbers[self.moving]
        rolling = [each for each in self.constraints if self.curvatures(each)]
        sliding = [each for each in self.constraints if each not in rolling and each not in self.meshes]
        space, found = _space(sliding), []
        if (free := lower_pair(space)) is not None:
            datum = Datum.at(0, space.point, (0, 0, 1) if space.direction is None else space.direction)
            found += mate(free, datum.on(ends[0]), datum.on(ends[1]), space.pitch, space.precision)
        for each in sliding if free is None else ():
            known = each.constraint
            datum = Datum.at(0, known.point, known.axes[2], known.axes[0])
            found += mate(known.free, datum.on(ends[0]), datum.on(ends[1]), known.pitch, known.precision)
        for each in rolling if space.dof > self.space.dof else ():
            first, second = (self.surface(curvature, numbers) for curvature in self.curvatures(each))
            found += touch(first, second, 0.0, each.constraint.count > 1, each.constraint.precision)
        return found + [self._mesh(each, numbers) for each in self.meshes]

    @property
    def is_approximate(self) -> bool:
        """Whether it rests on surfaces that are known only near the point of contact."""
        rolling = [curvature for each in self.constraints for curvature in self.curvatures(each)]
        if not rolling:
            sliding = [each for each in self.constraints if each not in self.meshes]
            sampled = any(self.graph.value(each.source, LG.bearingPoint) for each in sliding if each.source)
            return sampled and lower_pair(_space(sliding)) is None
        faces = [
            f for each in self.constraints if each.source for f in self.graph.values(each.source, LG.face)
        ]
        plain = (LG.Plane, LG.Cylinder, LG.Sphere)
        return any(self.graph.value(face, LG.surfaceKind) not in plain for face in faces)

    def curvatures(self, constraint: StatedConstraint) -> list[NamedNode]:
        """Return the two surfaces' curvature nodes, if the constraint is one line or point contact."""
        source = constraint.source
        if source is None or len(self.graph.values(source, LG.bearingPoint)) > 1:
            return []
        return self.graph.values(source, LG.curvature)

    def surface(self, curvature: NamedNode, numbers: list[int]) -> Surface:
        """Return the plane, cylinder or sphere that fits a part's surface at the contact."""
        graph = self.graph
        greatest = graph.value(curvature, LG.greatestCurvature, math.inf)
        least = graph.value(curvature, LG.leastCurvature, math.inf)
        at = Datum.at(numbers[self.body_of[graph.value(curvature, LG.ofPart)]], *graph.frame(curvature))  # type: ignore[misc]
        slight, sharp = sorted((least, greatest), key=abs)
        if abs(sharp) < FLAT_CURVATURE:
            return Surface("plane", at)
        centre = at.point - at.direction / sharp
        if math.isclose(slight, sharp, rel_tol=SAME_CURVATURE):
            return Surface("sphere", Datum.at(at.body, centre), 1 / sharp)
        axis = at.along("x" if slight == least else "y").direction
        return Surface("cylinder", Datum.at(at.body, centre, axis), 1 / sharp)

    def _mesh(self, constraint: StatedConstraint, numbers: list[int]) -> Condition:
        graph, known, mesh = self.graph, constraint.constraint, constraint.source
        assert mesh is not None
        gears = sorted(graph.values(mesh, LG.gear), key=lambda g: graph.value(g, LG.form) == LG.LinearForm)
        first, second = (
            Datum.at(numbers[self.body_of[graph.value(gear, LG.ofPart)]], *(graph.frame(gear) or ()))
            for gear in gears
        )
        rack = graph.value(mesh, LG.meshKind) == LG.RackMesh
        return mesh_condition(first, second, Push(known.point, known.axes[2]), known.precision.slack, rack)


@dataclass(frozen=True, eq=False)
class Coordinate:
    """A joint coordinate: the moving body's rotation about, or translation along, the joint's axis."""

    connection: Connection
    kind: Literal["turn", "slide"]
    axis: Datum
    joint_kind: NamedNode

    @property
    def joint(self) -> str:
        """The key of the joint's kind, such as "revolute"."""
        return self.connection.graph.value(self.joint_kind, LG.key)

    @property
    def unit(self) -> str:
        """The unit in which users give and see it."""
        return "deg" if self.kind == "turn" else "mm"

    @property
    def scale(self) -> float:
        """The factor from the solver's radians or millimetres to `unit`."""
        return math.degrees(1) if self.kind == "turn" else 1.0

    @property
    def is_free(self) -> bool:
        """Whether the assembly's loops let it change, to first order."""
        left = self.connection.effective
        return bool(len(left.turns) if self.kind == "turn" else len(left.slides) or left.pitch)

    def measure(self, numbers: list[int]) -> RelativeMeasure:
        """Return the measure that reads it from the poses. `numbers` gives each body's solver number."""
        first, second = (self.axis.on(numbers[b]) for b in (self.connection.base, self.connection.moving))
        return turn_gauge(first, second) if self.kind == "turn" else RelativeMeasure("height", first, second)

    @cached_property
    def limits(self) -> tuple[float, float]:
        """The designed lower and upper limits, in radians or millimetres."""
        graph, least, greatest = self.connection.graph, -math.inf, math.inf
        names = (
            (LG.leastAngle, LG.greatestAngle) if self.kind == "turn" else (LG.leastTravel, LG.greatestTravel)
        )
        for relation in self.connection.relations:
            design = graph.value(relation, LG.design)
            if design is None or graph.value(design, names[0]) is None:
                continue
            frame = graph.frame(design)
            against = bool(frame and frame.direction and np.dot(frame.direction, self.axis.direction) < 0)
            backwards = self.connection.body_of[graph.value(design, LG.basePart)] != self.connection.base
            sign = -1 if against != backwards else 1
            low, high = sorted(sign * graph.value(design, name) / self.scale for name in names)
            least, greatest = max(least, low), min(greatest, high)
        return least, greatest


def _space(constraints: list[StatedConstraint]) -> TwistSpace:
    return intersect([each.constraint for each in constraints])
