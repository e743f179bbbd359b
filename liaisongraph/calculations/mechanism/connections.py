"""Gathers all that connects each two solids: shared axes, constraints, contacts and overlaps."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.grouping import component_labels
from liaisongraph_ingest.geometry.vectors import Floats, circle_points, cross3

from ...assembly.kinematics import ConstraintReader, StatedConstraint
from ...graph.terms import LG, PARAM
from .facing_ends import facing_ends
from .rolling_elements import rolling_bearings
from .round_features import LEAST_WRAP
from .shared_axes import Form, SharedAxis, flaps, loosely_shared_axes, shared_axes
from .solids import Solids

_ROUND = (frozenset({"rz"}), frozenset({"rz", "tz"}), frozenset({"hz"}))
_LEAST_WRAP = math.degrees(LEAST_WRAP)


@dataclass(eq=False)
class Touch:
    """A contact that is not a round fit. Its normal points from `first` into `second`."""

    node: NamedNode
    kind: str
    first: int
    second: int
    point: Floats
    normal: Floats | None
    area: float
    constrains: bool


@dataclass(eq=False)
class Connection:
    """What lies between two solids, or between two bodies."""

    axes: list[SharedAxis] = field(default_factory=list)
    constraints: list[StatedConstraint] = field(default_factory=list)  # other than those of axes and meshes
    touches: list[Touch] = field(default_factory=list)
    overlaps: list[NamedNode] = field(default_factory=list)
    liaisons: list[NamedNode] = field(default_factory=list)
    air_gaps: list[NamedNode] = field(default_factory=list)  # each an lg:DetachedGroup
    facing_ends: list[tuple[SharedAxis, float]] = field(default_factory=list)
    solids: list[tuple[int, int]] = field(default_factory=list)

    def absorb(self, other: Connection) -> None:
        """Add all of another connection to this one."""
        for name, members in vars(other).items():
            if members:
                getattr(self, name).extend(members)


class Connections:
    """The connection of each two solids that have one, by their rows in ascending order."""

    def __init__(self, solids: Solids, reader: ConstraintReader) -> None:
        self._solids, self._columns = solids, solids.columns
        self.between: dict[tuple[int, int], Connection] = {}
        axes = shared_axes(solids)
        slotted = {frozenset(self._ends(contact)) for contact in self._columns.graph.instances(LG.PinInSlot)}
        for axis in axes:
            if frozenset((axis.first, axis.second)) not in slotted:
                self._of(axis.first, axis.second).axes.append(axis)
        self.stacks = _stacks([axis for each in self.between.values() for axis in each.axes])
        for axis in rolling_bearings(solids, {row for each in axes for row in (each.first, each.second)}):
            self._of(axis.first, axis.second).axes.append(axis)
        acting = set()
        for liaison in reader.liaisons():
            if len(ends := self._ends(liaison.node)) == 2:
                self._add_liaison(liaison.node, liaison.constraints, *ends)
                acting |= {each.source for each in liaison.constraints}
        self._add_contacts(acting)
        for overlap in self._columns.graph.instances(LG.Overlap):
            if len(ends := self._ends(overlap)) == 2:
                self._of(*ends).overlaps.append(overlap)
        self._add_springs()
        self._add_air_gaps()
        for flap in flaps(axes):
            self.between.pop((min(flap), max(flap)), None)

    def joining(self, ones: list[int], others: list[int]) -> Connection:
        """Return all that connects any of some solids to any of the others."""
        gathered = Connection()
        for key in ((min(a, b), max(a, b)) for a in ones for b in others):
            if key in self.between:
                gathered.absorb(self.between[key])
        return gathered

    def _of(self, one: int, other: int) -> Connection:
        key = (one, other) if one < other else (other, one)
        if key not in self.between:
            self.between[key] = Connection(solids=[key])
        return self.between[key]

    def _ends(self, relation: NamedNode) -> list[int]:
        return self._solids.rows_of(self._columns.ends(relation))

    def _add_liaison(
        self, node: NamedNode, constraints: list[StatedConstraint], first: int, second: int
    ) -> None:
        columns, connection = self._columns, self._of(first, second)
        connection.liaisons.append(node)
        for each in constraints:
            source, constraint = each.source, each.constraint
            if columns.is_a(source, LG.GearMesh):
                continue
            if constraint.free not in _ROUND or not each.placed or self._is_saddle(source):
                connection.constraints.append(each)
                continue
            inner = self._solids.rows.get(columns.one(source, LG.innerPart))
            method = columns.one(source, LG.method)
            axis = SharedAxis(
                *((second, first) if inner == second else (first, second)),
                _form(method, each.presumed),
                constraint.point,
                constraint.axes[2],
                columns.one(source, LG.diameter, 0.0),
                0.0 if method else columns.one(source, LG.length, 0.0),
                0.0 if method else columns.one(source, LG.gap, 0.0),
                source=source,
            )
            measured = any(o.form == axis.form and o.is_collinear(axis) for o in connection.axes)
            # A pin is a solid like any other here, so its own fits stand for its joining.
            pinned = (
                columns.one(columns.one(columns.one(source, LG.realisedBy), LG.leader), LG.category) == LG.Pin
            )
            if not measured and not (pinned and self._solids.placed[first]):
                connection.axes.append(axis)

    def _is_saddle(self, source: NamedNode | None) -> bool:
        """Tell whether a contact is round, but wraps too little of its shaft to be a bearing."""
        is_round = self._columns.key(source, LG.contactKind) == "cylindrical"
        return is_round and self._columns.one(source, LG.wrap, 360.0) < _LEAST_WRAP

    def _add_contacts(self, acting: set[NamedNode | None]) -> None:
        columns = self._columns
        for contact in columns.graph.instances(LG.Contact):
            kind, ends = columns.key(contact, LG.contactKind), self._ends(contact)
            if len(ends) < 2 or kind is None:
                continue
            connection = self._of(*ends)
            if kind == "cylindrical" and connection.axes:
                continue
            if kind == "planar" and not self._solids.hardware.isdisjoint(ends):
                continue
            if (frame := columns.frame_of(contact)) and frame.point:
                is_normal = frame.direction and not columns.one(contact, LG.diameter)
                normal = np.array(frame.direction) if is_normal else None
                point, area = np.array(frame.point), columns.one(contact, LG.area, 0.0)
                if self._is_saddle(contact) and frame.reference:
                    # Towards one end of the arc, since the middle of a locking arc has no moment.
                    turn = np.radians([0.4 * columns.one(contact, LG.wrap)])
                    middle = np.array(frame.reference)
                    normal = circle_points(middle, cross3(np.array(frame.direction), middle), turn)[0]
                    point = point + normal * columns.one(contact, LG.diameter) / 2
                connection.touches.append(
                    Touch(contact, kind, ends[0], ends[1], point, normal, area, contact in acting)
                )

    def _add_air_gaps(self) -> None:
        """Connect each group of parts that touches nothing to its nearest neighbour, if that is near."""
        columns, solids, near = self._columns, self._solids, set[frozenset[int]]()
        widest = columns.graph.value(PARAM.widestAirGap, LG.value)
        for group in columns.graph.instances(LG.DetachedGroup):
            ends = solids.rows_of([columns.one(group, side) for side in (LG.ofPart, LG.nearestPart)])
            if len(ends) < 2 or columns.one(group, LG.gap) > widest * solids.own_mass(ends[0]).radius:
                continue
            connection = self._of(*ends)
            connection.air_gaps.append(group)
            if not connection.axes and solids.hardware.isdisjoint(ends):
                connection.facing_ends += facing_ends(solids, *ends)
                near.add(frozenset(ends))
        for axis in loosely_shared_axes(solids, near) if near else ():
            self._of(axis.first, axis.second).axes.append(axis)

    def _add_springs(self) -> None:
        """List the solids that each spring touches or is sunk into."""
        self.seats_of_spring: dict[NamedNode, list[int]] = defaultdict(list)
        columns = self._columns
        for spring in columns.graph.instances(LG.Spring):
            relations = columns.subjects(LG.firstPart, spring) + columns.subjects(LG.secondPart, spring)
            self.seats_of_spring[spring] = [row for each in relations for row in self._ends(each)]


def _form(method: NamedNode | None, presumed: bool) -> Form:
    if method is None:
        return "fit"
    if method == LG.BearingSupport:
        return "bearing"
    return "holes" if presumed else "fastener"


def _stacks(axes: list[SharedAxis]) -> list[list[SharedAxis]]:
    """Group the measured axes that follow each other along one line, from solid to solid."""
    if not axes:
        return []
    pairs = np.array([axis.lines for axis in axes])
    labels = component_labels(int(pairs.max()) + 1, pairs)[pairs[:, 0]]
    stacks = defaultdict(list)
    for axis, label in zip(axes, labels.tolist(), strict=True):
        stacks[label].append(axis)
    return list(stacks.values())
