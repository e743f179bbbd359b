"""Chooses the fewest constrained directions to release, so that none is redundant and no motion is gained.

Constraints are redundant where contacts can load each other with no outside force. Each such self-stress
costs one release. It falls on the contact of highest release rank and, among equals, on the most loaded
direction: the moment with the shortest lever. Self-stresses are sought between two bodies, then round short
loops, and last in whole biconnected blocks, so that nearly all the work is on small matrices.

>>> from liaisongraph.mechanics.constraints import Constraint
>>> from liaisongraph.mechanics.interfaces import held_by
>>> def face(point, normal, width):
...     plane = Constraint.at({"tx", "ty", "rz"}, point, normal)
...     return ConstraintSet(0, 1, lever=lambda axis: width).with_directions(held_by(plane))
>>> floor, wall = face([20, 0, 0], [0, 0, 1], 40), face([0, 0, 5], [1, 0, 0], 10)
>>> release([floor, wall])
>>> [row.direction.words() for row in floor.rows + wall.rows if row.released]
['rotation about y']
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import networkx as nx
import numpy as np

from liaisongraph_ingest.geometry.vectors import Floats, norm3
from liaisongraph_ingest.tolerances import COS_PARALLEL_RELEASE, RANK_SHARE_OF_ANGLE

from .interfaces import Direction
from .topology import short_loops
from .twists import Precision

Pair = tuple[int, int]

_LEAST_LOAD_SHARE = 0.1  # of a self-stress; releasing a direction with less would leave a weak constraint
_OPPOSING_LOAD_SHARE = 0.02  # of the greatest load in a self-stress, for a contact to be named as involved
_UNKNOWN_FORM_PENALTY = 0.2  # score factor of a release that no known form of contact gives
_ALREADY_CHANGED_BONUS = 1.05  # score factor of a release from a contact that has to be changed anyway


@dataclass(eq=False)
class Row:
    """One constrained direction of a contact or joining."""

    hold: ConstraintSet
    direction: Direction
    group: int | None = None  # the directions of a group may be swapped for any others that span the same
    axial: bool = False  # along its hold's own axis
    released: bool = False
    chosen: bool = False  # by the designer: released, or else to be kept
    opponents: list[ConstraintSet] = field(default_factory=list)


@dataclass(eq=False)
class ConstraintSet:
    """A contact or a joining, as the directions that it constrains between two bodies."""

    first: int
    second: int
    lever: Callable[[Floats], float] = lambda axis: Precision().reach  # its extent, to bear a moment
    size: float = 1.0  # mm; of two equal forces, the smaller contact's is released
    rank: int = 0  # a higher rank is released first
    forms: Collection[tuple[int, int]] = ()  # the numbers of forces and moments that it may be left with
    precision: Precision = field(default_factory=Precision)
    rows: list[Row] = field(default_factory=list)

    def with_directions(self, directions: Sequence[Direction], axis: Floats | None = None) -> ConstraintSet:
        """Add directions and return self. Those of one kind at one point form a group, axial ones apart."""
        groups: dict[object, int] = {}
        for each in directions:
            axial = axis is not None and bool(abs(each.vector @ axis) > COS_PARALLEL_RELEASE)
            key = each.kind, each.point.tobytes(), axial, each.pitch
            self.rows.append(Row(self, each, groups.setdefault(key, len(groups)), axial))
        return self

    @property
    def pair(self) -> Pair:
        """Its two bodies, the lower number first."""
        return min(self.first, self.second), max(self.first, self.second)

    @property
    def kept(self) -> list[Row]:
        """The directions that are not released."""
        return [row for row in self.rows if not row.released]

    @property
    def counts(self) -> tuple[int, int]:
        """The numbers of forces and of moments that it still carries."""
        kinds = [row.direction.kind for row in self.kept]
        return kinds.count("slide"), kinds.count("turn")

    def is_lopsided(self, going: Row | None = None) -> bool:
        """Tell whether it keeps its axial force with a radial one released, which no known form does."""
        forces = [row for row in self.rows if row.direction.kind == "slide"]
        held = [row for row in forces if not row.released and row is not going]
        return len(held) < len(forces) and any(row.axial for row in held)

    def group_along(self, kind: str, vector: Floats) -> list[Row]:
        """Return the rows, not yet chosen, that together constrain a direction; none if it is free."""
        for rows in _groups(row for row in self.rows if row.direction.kind == kind and not row.chosen):
            if norm3(_vectors(rows) @ vector) > COS_PARALLEL_RELEASE:
                return rows
        return []

    def row_along(self, kind: str, vector: Floats) -> Row:
        """Rotate a group's basis so that one row is the direction, and take that row out of the group."""
        rows = self.group_along(kind, vector)
        _mix(rows, np.linalg.svd((_vectors(rows) @ vector)[None])[2])
        rows[0].group = None
        return rows[0]


def release(holds: Sequence[ConstraintSet], ranks: Mapping[Pair, int] | None = None) -> None:
    """Mark redundant rows as released. `ranks` gives the rank of each pair's constraints, where known."""
    original = {row: row.direction for hold in holds for row in hold.rows}
    between: dict[Pair, list[ConstraintSet]] = defaultdict(list)
    for hold in holds:
        between[hold.pair].append(hold)

    def rows_of(pairs: Iterable[Pair]) -> list[Row]:
        return [row for pair in pairs for hold in between[pair] for row in hold.kept]

    def holding() -> list[Pair]:
        return [pair for pair in between if rows_of([pair])]

    for pair, members in between.items():
        if len(members) > 1 or len(rows_of([pair])) > 1:
            _relieve(rows_of([pair]), 1.0, (ranks or {}).get(pair))
    fixed = {pair for pair in between if len(rows_of([pair])) == 6}
    pairs: list[Pair] = []
    while pairs != (pairs := holding()):  # releasing a whole pair makes other loops the short ones
        for loop in short_loops(pairs):
            if all(rows_of([pairs[edge]]) for edge, _ in loop):
                _relieve(rows_of(pairs[edge] for edge, _ in loop), RANK_SHARE_OF_ANGLE, fixed=fixed)
    for edges in nx.biconnected_component_edges(nx.Graph(pairs)):
        block = sorted((min(edge), max(edge)) for edge in edges)
        if len(block) > len({body for pair in block for body in pair}):
            _relieve(rows_of(block), RANK_SHARE_OF_ANGLE, fixed=fixed)
    _restore(holds, original)


def _restore(holds: Sequence[ConstraintSet], original: Mapping[Row, Direction]) -> None:
    """A group that is released whole, or not at all, reads better in its first directions."""
    for rows in (rows for hold in holds for rows in _groups(hold.rows)):
        if len({row.released for row in rows}) == 1:
            opponents = list(dict.fromkeys(hold for row in rows for hold in row.opponents))
            for row in rows:
                row.direction, row.opponents = original[row], opponents


def _groups(rows: Iterable[Row]) -> list[list[Row]]:
    found = defaultdict(list)
    for row in rows:
        found[row if row.group is None else (row.hold, row.group)].append(row)
    return list(found.values())


def _vectors(rows: Sequence[Row]) -> Floats:
    return np.array([row.direction.vector for row in rows])


def _mix(rows: Sequence[Row], mixing: Floats) -> None:
    for row, vector in zip(rows, mixing @ _vectors(rows), strict=True):
        row.direction = replace(row.direction, vector=vector)


def _lever(row: Row, vector: Floats | None = None) -> float:
    if row.direction.kind == "slide":
        return 1.0
    return max(row.hold.lever(row.direction.vector if vector is None else vector), row.hold.precision.slack)


def _self_stresses(rows: Sequence[Row], share: float, rank: int | None) -> Floats:
    """Columns of loads on the rows that leave every body in balance, to within the holds' precision."""
    points = defaultdict(list)
    for row in rows:
        for body in row.hold.pair:
            points[body].append(row.direction.point)
    places = {body: 6 * place for place, body in enumerate(points)}
    centres = {body: np.mean(each, axis=0) for body, each in points.items()}
    least = max(row.hold.precision.reach for row in rows)
    reach = max(least, *(norm3(p - centres[body]) for body, each in points.items() for p in each))
    matrix, errors = np.zeros((len(rows), 6 * len(points))), np.zeros(len(rows))
    for number, row in enumerate(rows):
        hold, direction = row.hold, row.direction
        for body, sign in ((hold.first, -1), (hold.second, 1)):
            matrix[number, places[body] : places[body] + 6] = sign * direction.wrench(centres[body])
        angle = share * hold.precision.angle
        errors[number] = angle if direction.kind == "turn" else hold.precision.slack + angle * reach
        if direction.pitch:
            errors[number] = hold.precision.along_thread(direction.pitch)
    matrix *= np.tile(np.repeat([1.0, reach], 3), len(points)) / errors[:, None]
    if rank is None:
        rank = int((np.linalg.svd(matrix, compute_uv=False) > 1).sum())
    if rank >= len(rows):
        return np.zeros((len(rows), 0))
    return np.linalg.svd(matrix, full_matrices=len(rows) > matrix.shape[1])[0][:, rank:] / errors[:, None]


def _relieve(rows: list[Row], share: float, rank: int | None = None, fixed: Collection[Pair] = ()) -> None:
    stresses = _self_stresses(rows, share, rank) if rows else np.zeros((0, 0))
    if not stresses.size:
        return
    choice = _Choice(rows, stresses)
    open_rows = [row for row in rows if not row.chosen]
    tiers = {row: (row.hold.rank, row.hold.pair not in fixed) for row in open_rows}
    for tier in sorted(set(tiers.values()), reverse=True):
        choice.release_among([row for row in open_rows if tiers[row] == tier], _LEAST_LOAD_SHARE)
    choice.release_among(open_rows, _LEAST_LOAD_SHARE / 10)
    choice.release_among(rows, 0.0)
    choice.name_opponents()


class _Choice:
    """Releases one direction at a time, each ending one self-stress."""

    def __init__(self, rows: list[Row], stresses: Floats) -> None:
        self._rows, self._places = rows, {row: place for place, row in enumerate(rows)}
        self._levers = np.array([_lever(row) for row in rows])
        self._all = np.linalg.qr(stresses / self._levers[:, None])[0] * self._levers[:, None]
        self._left = self._all.copy()
        self._released: list[int] = []

    def release_among(self, rows: list[Row], least: float) -> None:
        while len(self._released) < self._all.shape[1]:
            loads = np.linalg.norm(self._left, axis=1) / self._levers
            groups = _groups(row for row in rows if not row.released)
            groups = [group for group in groups if any(loads[self._places[r]] > least / 2 for r in group)]
            offers = [offer for group in groups if (offer := self._offer(group, least))]
            if not offers:
                return
            best = max(score for score, _, _ in offers)
            self._release(*[offer[1:] for offer in offers if offer[0] > 0.999 * best][-1])

    def name_opponents(self) -> None:
        loads = np.abs(self._all @ np.linalg.pinv(self._all[self._released])) / self._levers[:, None]
        for place, load in zip(self._released, loads.T, strict=True):
            row = self._rows[place]
            holds = (
                self._rows[other].hold for other in np.flatnonzero(load > _OPPOSING_LOAD_SHARE * load.max())
            )
            row.opponents = [hold for hold in dict.fromkeys(holds) if hold is not row.hold]

    def _offer(self, group: list[Row], least: float) -> tuple[float, list[Row], Floats] | None:
        """What releasing a group's most loaded direction is score, and the mixing that puts it first."""
        left, mixing = self._left[[self._places[row] for row in group]], np.eye(len(group))
        if len(group) > 1:
            squares, axes = np.linalg.eigh(left @ left.T)
            mixing = axes.T if squares[0] < 0.99 * squares[-1] else mixing
        levers = [_lever(group[0], vector) for vector in mixing @ _vectors(group)]
        loads = np.linalg.norm(mixing @ left, axis=1) / levers
        if loads.max() <= least:
            return None
        hold, is_force = group[0].hold, group[0].direction.kind == "slide"
        forces, moments = hold.counts
        score = (
            float(loads.max())
            * (hold.size**-0.1)
            * (_ALREADY_CHANGED_BONUS if forces + moments < len(hold.rows) else 1)
        )
        left_with = forces - is_force, moments - (not is_force)
        if hold.forms and (left_with not in hold.forms or hold.is_lopsided(group[0])):
            score *= _UNKNOWN_FORM_PENALTY
        return score, group, mixing[np.argsort(-loads.round(9), kind="stable")]

    def _release(self, group: list[Row], mixing: Floats) -> None:
        places = [self._places[row] for row in group]
        _mix(group, mixing)
        self._levers[places] = [_lever(row) for row in group]
        self._all[places], self._left[places] = mixing @ self._all[places], mixing @ self._left[places]
        ended = self._left[places[0]] / norm3(self._left[places[0]])
        self._left -= np.outer(self._left @ ended, ended)
        self._released.append(places[0])
        group[0].released = True
