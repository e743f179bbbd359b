"""Reads each liaison's constraints with the contacts behind them, and sorts them into one-sided and other."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from operator import sub
from typing import Literal

import numpy as np
from networkx.utils import UnionFind
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import transform_points
from liaisongraph_ingest.geometry.vectors import Floats
from liaisongraph_ingest.records import Model
from liaisongraph_ingest.tolerances import COS_PARALLEL_JOINTS

from ...assembly.kinematics import ConstraintReader, StatedConstraint
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from ...mechanics.constraints import intersect
from ...mechanics.twists import TwistSpace

_COAXIAL, _PIVOT = frozenset({"rz", "tz"}), frozenset({"rz"})
_SAME_AXIS = 0.1  # diameters
_ENCLOSING = 175.0  # degrees; a shorter arc is a saddle, which a shaft can lift out of


@dataclass(frozen=True, eq=False)
class Bearing:
    """One constraint, with what is known of the contact or joining that it comes from."""

    stated: StatedConstraint
    parts: tuple[NamedNode, NamedNode]
    contact: NamedNode | None
    one_sided: bool  # a flat, straight line or point contact that can lift off
    two_sided: bool
    diameter: float  # of a round fit or a fastener, else zero
    inner: NamedNode | None
    triangles: Callable[[NamedNode], Floats]  # the (n, 3, 3) corners of one part's faces in the contact

    @property
    def point(self) -> Floats:
        """A point of the contact, or of its axis."""
        return self.stated.constraint.point

    @property
    def axis(self) -> Floats:
        """The axis if it is round, else the normal from the first part into the second."""
        return self.stated.constraint.axes[2]

    @property
    def lets_turn(self) -> bool:
        """Whether it is a round fit, a pin, a bearing or a pivot bolt."""
        stated = self.stated
        is_round = stated.constraint.free in (_COAXIAL, _PIVOT) and stated.placed
        return is_round and not stated.held_by_friction and (self.diameter > 0 or self.contact is None)

    @property
    def lets_slide(self) -> bool:
        """Whether it is a shaft in a bore."""
        return self.lets_turn and self.stated.constraint.free == _COAXIAL

    def is_coaxial(self, other: Bearing) -> bool:
        """Tell whether two round constraints share their axis."""
        (x, y, z), (u, v, w) = self._line[1], other._line[1]
        if abs(x * u + y * v + z * w) < COS_PARALLEL_JOINTS:
            return False
        a, b, c = map(sub, other._line[0], self._line[0])
        slack = max(_SAME_AXIS * max(self.diameter, other.diameter), self.stated.constraint.precision.slack)
        return math.hypot(b * z - c * y, c * x - a * z, a * y - b * x) <= slack

    @cached_property
    def _line(self) -> tuple[list[float], list[float]]:
        """The point and the axis as plain numbers, since a frame's many bores are compared in pairs."""
        return self.point.tolist(), self.axis.tolist()

    def extent(self, part: NamedNode, direction: Floats) -> tuple[float, float]:
        """Return the least and greatest height, along a direction, of one part's faces in the contact."""
        heights = self.triangles(part) @ direction
        here = float(self.point @ direction)
        return (float(heights.min()), float(heights.max())) if heights.size else (here, here)

    def shared_extent(self, direction: Floats) -> tuple[float, float]:
        """Return the range of heights, along a direction, that the faces of both parts cover."""
        lows, highs = zip(*(self.extent(part, direction) for part in self.parts), strict=True)
        return max(lows), min(highs)


@dataclass(eq=False)
class Interface:
    """A liaison with the constraints that act in it."""

    node: NamedNode
    parts: tuple[NamedNode, NamedNode]
    bearings: list[Bearing]

    @cached_property
    def space(self) -> TwistSpace:
        """The motion that all its constraints leave."""
        return space_of(self.bearings)

    @cached_property
    def is_fastened(self) -> bool:
        """Whether a joining holds it still, by friction at least."""
        joinings = [each for each in self.bearings if each.contact is None]
        if any(each.stated.held_by_friction for each in joinings):
            return True
        return bool(joinings) and not space_of(each for each in self.bearings if not each.one_sided).dof


@dataclass
class GuidedMotion:
    """What is measured of one guided translation or rotation, in mm. The ontology defines each field."""

    form: Literal["round", "prismatic", "pivot"]
    liaisons: list[NamedNode]
    point: Floats
    direction: Floats
    width: float
    opposing: list[NamedNode]
    profile: list[NamedNode] = field(default_factory=list)
    length: float | None = None
    travel: float | None = None
    bore_travel: float | None = None
    has_rod: bool | None = None
    on_shoulder: bool | None = None
    lever_arm: float | None = None


def space_of(bearings: Iterable[Bearing]) -> TwistSpace:
    """Return the motion that the constraints leave together."""
    return intersect([each.stated.constraint for each in bearings])


def contacts_of(bearings: Iterable[Bearing]) -> list[NamedNode]:
    """Return the distinct contacts behind the constraints, in order."""
    return list(dict.fromkeys(each.contact for each in bearings if each.contact))


def united(interfaces: Iterable[Interface]) -> UnionFind:
    """Return the groups of parts that the interfaces connect."""
    groups = UnionFind()
    for interface in interfaces:
        groups.union(*interface.parts)
    return groups


def read_interfaces(graph: KnowledgeGraph, geometry: Model) -> list[Interface]:
    """Return the liaisons that constrain anything. Without geometry nothing can be measured."""
    if not geometry.parts:
        return []
    reader = ConstraintReader(graph)
    columns, parts = reader.columns, {part.path: part for part in geometry.parts}

    def triangles_of(contact: NamedNode | None) -> Callable[[NamedNode], Floats]:
        def triangles(node: NamedNode) -> Floats:
            faces = [face for face in columns.all(contact, LG.face) if columns.one(face, LG.ofPart) == node]
            if not faces or (part := parts.get(columns.one(node, LG.path))) is None:
                return np.zeros((0, 3, 3))
            mesh = geometry.shapes[part.shape].mesh
            rows = np.concatenate([mesh.triangles_of(columns.one(face, LG.faceIndex)) for face in faces])
            return transform_points(part.placement, mesh.vertices[rows])

        return triangles

    def bearing(stated: StatedConstraint, ends: tuple[NamedNode, NamedNode]) -> Bearing:
        source = stated.source
        kind = columns.key(source, LG.contactKind)
        contact = source if kind else None
        diameter = columns.one(source, LG.diameter, 0.0)
        two_sided = columns.one(source, LG.twoSided, False)
        one_sided = kind in ("planar", "line", "point") and not diameter and not two_sided
        if kind and columns.one(source, LG.wrap, 0.0) < _ENCLOSING:
            diameter = 0.0
        inner = columns.one(source, LG.innerPart)
        return Bearing(stated, ends, contact, one_sided, two_sided, diameter, inner, triangles_of(contact))

    liaisons = sorted(reader.liaisons(), key=lambda liaison: liaison.node.value)
    return [
        Interface(each.node, ends, [bearing(constraint, ends) for constraint in each.constraints])
        for each in liaisons
        if each.constraints
        for ends in [(each.first, each.second)]
    ]
