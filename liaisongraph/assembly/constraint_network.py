"""The constraint network: custom parts as rigid bodies, and each contact or joining as six directions."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import Floats, skew
from liaisongraph_ingest.records import Model

from ..graph.columns import Columns
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG
from ..mechanics.constraint_release import ConstraintSet, Pair
from ..mechanics.constraints import Constraint, intersect
from ..mechanics.interfaces import Bend, Direction, free_in, held_by, six_directions
from ..mechanics.twists import TwistSpace
from .kinematics import ConstraintReader, StatedConstraint
from .placed_shape import PlacedShape

_LAST = 1000  # the rank of the ties between grounded parts


@dataclass(eq=False)
class Interface:
    """A contact, joining, designed joint, support or declared hold between two parts."""

    parts: tuple[NamedNode, NamedNode]
    name: str
    hold: ConstraintSet
    free: list[Direction]
    source: NamedNode | None = None  # None for a tie between grounded parts
    stated: list[StatedConstraint] = field(default_factory=list)
    number: int = 0  # among those of its two parts, from 1
    gives_way: bool = False  # clearance or the process absorbs its redundant constraints
    bends: tuple[Bend, Bend] | None = None  # of a straight line or a single point of contact

    @property
    def constraints(self) -> list[Constraint]:
        """The constraints that remain after the designer's releases."""
        held = [row for row in self.hold.rows if not (row.chosen and row.released and not row.opponents)]
        if self.stated and len(held) == len(self.hold.rows):
            return [each.constraint for each in self.stated]
        return [row.direction.constraint(self.hold.precision) for row in held]


class ConstraintNetwork:
    """The interfaces between each pair of bodies, read from the graph. The last body is the ground."""

    def __init__(self, graph: KnowledgeGraph, geometry: Model) -> None:
        self.graph, self.columns = graph, Columns(graph)
        self.reader = ConstraintReader(graph)
        self.surroundings = graph.node("surroundings")
        by_path = {part.path: PlacedShape(part, geometry.shapes[part.shape]) for part in geometry.parts}
        paths = self.columns.column(LG.path)
        self.shapes = {node: by_path[path] for node, (path, *_) in paths.items() if path in by_path}
        liaisons = self.reader.liaisons()
        ends = {part for each in liaisons for part in (each.first, each.second)}
        self.parts = sorted(ends.union(graph.instances(LG.CustomPart)), key=str)
        self.body_of = {part: body for body, part in enumerate([*self.parts, self.surroundings])}
        self.between: dict[Pair, list[Interface]] = defaultdict(list)
        for liaison in liaisons:
            self._add_stated((liaison.first, liaison.second), liaison.constraints)
        self._add_ground()

    @property
    def interfaces(self) -> list[Interface]:
        """All interfaces, grouped by pair of bodies."""
        return [each for members in self.between.values() for each in members]

    def add(self, interface: Interface) -> None:
        """Add an interface, and give it the next number among those of its pair."""
        members = self.between[interface.hold.pair]
        members.append(interface)
        interface.number = len(members)

    def space(self, pair: Pair) -> TwistSpace:
        """Return the relative motion that the interfaces of two bodies allow, ignoring loops."""
        return intersect([c for each in self.between.get(pair, ()) for c in each.constraints])

    def label(self, part: NamedNode) -> str:
        """Return a part's label, or a name for the surroundings."""
        return "the surroundings" if part == self.surroundings else self.columns.label(part)

    def id(self, part: NamedNode) -> str | None:
        """Return a part's id, or None for the surroundings."""
        return self.columns.one(part, LG.id)

    def centroid(self, part: NamedNode) -> Floats:
        """Return a part's centroid in mm, as (3,); the origin if it has none."""
        return np.array(self.columns.point(self.columns.one(part, LG.centroid)) or (0.0, 0.0, 0.0))

    def faces(self, meeting: NamedNode | None, part: NamedNode) -> list[int]:
        """Return the indexes of a part's faces in a contact or an overlap."""
        one, faces = self.columns.one, self.columns.all(meeting, LG.face)
        return [one(face, LG.faceIndex) for face in faces if one(face, LG.ofPart) == part]

    @cached_property
    def _forms(self) -> dict[NamedNode, set[tuple[int, int]]]:
        forms, one = defaultdict(set), self.columns.one
        for form, kinds in self.columns.column(LG.releasedFrom).items():
            for kind in kinds:
                forms[kind].add((one(form, LG.heldForces), one(form, LG.heldMoments)))
        return forms

    def _add_stated(self, parts: tuple[NamedNode, NamedNode], stated: Sequence[StatedConstraint]) -> None:
        def order(source: NamedNode) -> tuple[bool, str]:
            padded = re.sub(r"\d+", lambda digits: digits[0].zfill(9), source.value)
            return not self.columns.one(source, LG.contactKind), padded

        by_source = defaultdict(list)
        for each in stated:
            by_source[each.source or each.node].append(each)
        for source in sorted(by_source, key=order):
            self.add(self._interface(parts, source, by_source[source]))

    def _add_ground(self) -> None:
        for node in self.graph.instances(LG.Support):
            part = self.columns.one(node, LG.ofPart)
            stated = self.reader.constraint(node, self.reader.precision(part))
            if stated and part in self.body_of:
                self._add_stated((self.surroundings, part), [stated])
        for part in self.parts:
            if self.columns.one(part, LG.grounded):
                hold = ConstraintSet(self.body_of[self.surroundings], self.body_of[part], rank=_LAST)
                hold.with_directions(held_by(Constraint.at((), self.centroid(part))))
                self.add(Interface((self.surroundings, part), "ground", hold, [], gives_way=True))

    def _interface(
        self, parts: tuple[NamedNode, NamedNode], source: NamedNode, stated: list[StatedConstraint]
    ) -> Interface:
        one, known = self.columns.one, stated[0].constraint
        if not known.free:
            known = replace(known, point=self._middle(parts, source))
        constraints = [known, *(each.constraint for each in stated[1:])]
        free = free_in(intersect(constraints))
        held = [direction for each in constraints for direction in held_by(each)]
        bends = self._bends(parts, source, known) if len(stated) == 1 else None
        if bends:
            derived = six_directions(known.point, known.axes[2], *bends)
            if [each.kind for each in derived[1]] == [each.kind for each in held]:
                free, held = derived
            else:  # the surfaces conform to second order, so trust the measured extent instead
                bends = None
        firmness = one(stated[0].node, LG.firmness)
        length = one(source, LG.length) or one(source, LG.diameter, 0.0) / 2 or known.precision.reach
        hold = ConstraintSet(
            self.body_of[parts[0]],
            self.body_of[parts[1]],
            lever=self._breadth(parts, source, known.axes[2]) or (lambda axis: length),
            size=math.sqrt(one(source, LG.area, 0.0)) or 1.0,
            rank=one(firmness, LG.releaseRank, 0),
            forms=self._forms.get(one(stated[0].node, LG.constraintKind), ()),
            precision=known.precision,
        )
        has_axis = known.free not in (set(), {"rx", "ry", "rz"})
        hold.with_directions(held, known.axes[2] if has_axis else None)
        gives_way = one(firmness, LG.givesWay, False)
        return Interface(parts, self._name(source), hold, free, source, stated, 0, gives_way, bends)

    def _name(self, source: NamedNode) -> str:
        one, label = self.columns.one, self.columns.label
        if kind := one(source, LG.contactKind):
            return label(kind)
        if method := one(source, LG.method):
            if method == LG.BearingSupport:  # one drawn in pieces is labelled by any piece, such as a ball
                return one(one(source, LG.realisedBy), LG.signature) or label(method)
            named = one(source, LG.realisedBy) or one(source, LG.presumed)
            return label(source) if named else label(method)
        if one(source, LG.meshKind):
            return "gear mesh"
        return "support" if one(source, LG.ofPart) else "designed joint"

    def _middle(self, parts: tuple[NamedNode, NamedNode], source: NamedNode) -> Floats:
        """Return a point of application for a rigid joining, which need not have a frame."""
        pair = tuple(sorted(self.body_of[part] for part in parts))
        point = self.columns.point(self.columns.one(source, LG.frame))
        near = [row.direction.point for each in self.between.get(pair, ()) for row in each.hold.rows]  # type: ignore[arg-type]
        return np.array(point) if point else np.mean(near or [self.centroid(p) for p in parts], axis=0)

    def _bends(
        self, parts: tuple[NamedNode, NamedNode], source: NamedNode, known: Constraint
    ) -> tuple[Bend, Bend] | None:
        one, found = self.columns.one, {}
        for node in self.columns.all(source, LG.curvature):
            least, greatest = (
                one(node, each, math.inf) for each in (LG.leastCurvature, LG.greatestCurvature)
            )
            frame = self.graph.frame(node)
            tangent = Constraint.at((), known.point, known.axes[2], frame and frame.reference).axes[0]
            bend = Bend(tangent, least, greatest)
            if known.count == 2:  # a straight line, whatever a mesh's noise says
                bend = Bend(known.axes[0], 0.0, max(least, greatest, key=abs))
            found[one(node, LG.ofPart)] = bend
        return (found[parts[0]], found[parts[1]]) if len(found) == 2 else None

    def _breadth(
        self, parts: tuple[NamedNode, NamedNode], source: NamedNode, normal: Floats
    ) -> Callable[[Floats], float] | None:
        """Return a function that gives a planar contact's width across an axis in its plane."""
        if self.columns.one(source, LG.contactKind) != LG.PlanarContact:
            return None
        if not all(part in self.shapes and self.faces(source, part) for part in parts):
            return None
        corners = []
        for part in parts:
            placed = self.shapes[part]
            triangles = np.vstack([placed.shape.mesh.triangles_of(f) for f in self.faces(source, part)])
            corners.append(placed.placed(placed.shape.mesh.vertices[np.unique(triangles)]))

        def breadth(axis: Floats) -> float:
            one, other = (points @ (skew(normal) @ axis) for points in corners)
            return float(min(one.max(), other.max()) - max(one.min(), other.min()))

        return breadth if all(map(len, corners)) else None
