"""Searches for one way out of given parts: straight, sprung, or with one turn."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence, Set
from dataclasses import replace
from functools import cached_property

import numpy as np

from liaisongraph_ingest.geometry.vectors import norm, reject
from liaisongraph_ingest.records import Floats

from ...assembly.disassembly_model import DisassemblyModel, PartContact, Parts
from ...graph.terms import LG
from .directions import Directions, distinct
from .moves import CollisionChecker, Leg, Move
from .support import Supports
from .tool_access import ToolAccess

Moves = Callable[[Parts, Set[int], set[int]], Iterator[Move]]  # adds to the set what it meets itself

_LEAST_ROOM = 8  # margins; a shorter first leg only takes up play
_STOPS = (1.0, 0.5, 0.75, 0.25)  # shares of a first leg's free length at which the path may turn
_TWIST_STOPS = np.radians([90.0, 45.0, 60.0, 30.0, 180.0])
_LEAST_TWIST = np.radians(3.0)
_SHORT_OF_STOP = 0.998
_SECOND_LEGS = 14
_PIVOTS = 4
_CLEARANCES = (0.1, 1.0, 2.5)  # beyond its seat, in its own lengths, at which a fastener may turn aside


class BudgetSpent(Exception):
    """The search has used all its processor time."""

    pass


class SearchBudget:
    """Limits the processor time, in seconds, of the searches that have no natural end."""

    def __init__(self, limit: float) -> None:
        self._left, self._since = limit, 0.0

    def spend(self, search: Callable[[], Move | None]) -> tuple[Move | None, bool]:
        """Charge a search to the budget, and return its move and whether it was cut short."""
        self._since = time.process_time()
        try:
            self.check()
            return search(), False
        except BudgetSpent:
            return None, True
        finally:
            self._left -= time.process_time() - self._since

    def check(self) -> None:
        """Raise `BudgetSpent` if no time is left."""
        if time.process_time() - self._since >= self._left:
            raise BudgetSpent


class RemovalPathFinder:
    """Finds a collision-free path by which given parts leave the others."""

    def __init__(self, assembly: DisassemblyModel, budget: SearchBudget) -> None:
        self.assembly, self.budget = assembly, budget
        self.checker, self.directions, self.tools = (
            CollisionChecker(assembly),
            Directions(assembly),
            ToolAccess(assembly),
        )
        self.supports = Supports(assembly)
        self._stopped_by: dict[tuple[Moves, Parts], set[int]] = {}

    def direct(self, parts: Parts, others: Set[int]) -> Move | None:
        """Find a straight path, on which a ring may be sprung."""
        return self._first_free(self._direct_moves, parts, others)

    def drawn_out(self, parts: Parts, others: Set[int], like: Move | None = None) -> Move | None:
        """Find a fastener's path from under an overhang: out, then aside, if possible the way of `like`."""
        move = self._first_free(self._drawn_moves, parts, others)
        if move and move.first and like and like.first and abs(like.direction @ move.first.direction) < 0.99:
            same = replace(move, direction=like.direction)
            return move if self.checker.obstacle(same, others) else same
        return move

    def bent(self, parts: Parts, others: Set[int]) -> Move | None:
        """Find a path of two legs: a translation or a rotation, and then a translation."""
        return self._first_free(self._bent_moves, parts, others)

    def as_if_split(self, parts: Parts, others: Set[int]) -> Move | None:
        """Find a path on which a slender ring that is drawn whole is sprung out of its groove."""
        moves = self._sprung_moves(parts, self.assembly.of(min(parts), LG.stretchIfSplit, 0.0))
        return next((move for move in moves if self.checker.obstacle(move, others) is None), None)

    def _first_free(self, moves: Moves, parts: Parts, others: Set[int]) -> Move | None:
        """Parts are not tried again while all that stopped them is still there."""
        if (moves, parts) in self._stopped_by and self._stopped_by[moves, parts] <= others:
            return None
        met: set[int] = set()
        for move in moves(parts, others, met):
            if (obstacle := self.checker.obstacle(move, others)) is None:
                return move
            met.add(obstacle[1])
        self._stopped_by[moves, parts] = met
        return None

    def _drawn_moves(self, parts: Parts, others: Set[int], met: set[int]) -> Iterator[Move]:
        assembly, scene = self.assembly, self.assembly.scene
        main = assembly.largest(parts)
        stem = assembly.stem(main)
        for way in (-stem[1], stem[1]) if stem else ():
            if obstacle := next(self.checker.by_contact(Move(parts, way), others), None):
                met.add(obstacle[1])
                continue
            length = scene.reach(main, way) + scene.reach(main, -way)
            mates = (scene.reach(mate, way) for mate in assembly.set_mates.get(main, parts) & others)
            out = max(length, max(mates, default=-np.inf) + scene.reach(main, -way))
            for extra in _CLEARANCES:
                first = Leg(way, out + extra * length)
                if obstacle := next(self.checker.on_leg(parts, first, others), None):
                    met.add(obstacle[1])
                    break
                yield from self._second_legs(parts, first, met)

    def _bent_moves(self, parts: Parts, others: Set[int], met: set[int]) -> Iterator[Move]:
        for first in self._first_legs(parts, others, met):
            for move in self._second_legs(parts, first, met):
                self.budget.check()
                yield move

    def _second_legs(self, parts: Parts, first: Leg, met: set[int]) -> Iterator[Move]:
        """The parts' own directions, and the axes of the largest part that they have met."""
        axes = self.assembly.scene.boxes.axes[self.assembly.largest(frozenset(met or parts))]
        for direction in distinct([*self.directions.of(parts)[:_SECOND_LEGS], *axes, *-axes]):
            if first.pivot is not None or abs(direction @ first.direction) < 0.99:
                yield Move(parts, direction, first)

    def forced(self, parts: Parts, others: Set[int]) -> Move | None:
        """Find a straight path that only modelled overlaps block, and that enlarges none of them."""
        assembly, moves = self.assembly, []
        pairs = [(part, other) for part in parts for other in assembly.neighbours[part] & others]
        clashing = frozenset(other for part, other in pairs if frozenset((part, other)) in assembly.overlaps)
        for direction in self.directions.of(parts) if clashing else ():
            move = Move(parts, direction)
            if self.checker.obstacle(move, others - clashing) is None:
                met = set(self.checker.obstacles(move, clashing))
                if all(assembly.scene.works_free(part, other, direction) for part, other in met):
                    moves.append(replace(move, forced=frozenset(other for _, other in met)))
        return min(moves, key=self._forcing, default=None)

    def conditional(self, units: Sequence[Parts], parts: Parts) -> Move | None:
        """Find a unit's straight path on which something gives way, the least doubtful first."""
        resorts = (self.deflecting, self.unhooked, self.mended, self.forced)
        return next(filter(None, (resort(unit, parts - unit) for resort in resorts for unit in units)), None)

    def mended(self, parts: Parts, others: Set[int]) -> Move | None:
        """Find a straight path that is free once the model's clashes are cut back by their depth."""
        mender = self.mender(parts | others)
        move = mender.direct(parts, others) if mender else None
        return move and self.flagged(move, others)

    def mender(self, parts: Set[int]) -> RemovalPathFinder | None:
        """Return a finder for which the clashes are cut back, or None if the parts have none."""
        units = self.assembly.units
        between = (pair for pair in self.assembly.clashes if pair <= parts and not pair <= units[min(pair)])
        return self._mender if any(between) else None

    def flagged(self, move: Move, others: Set[int]) -> Move:
        """Mark the parts that would block a move of the mender's as the model is drawn."""
        met = {part for pair in self.checker.obstacles(move, others) for part in pair}
        return replace(move, forced=frozenset(met - move.parts))

    @cached_property
    def _mender(self) -> RemovalPathFinder:
        return RemovalPathFinder(self.assembly.with_clashes_mended(), self.budget)

    def deflecting(self, parts: Parts, others: Set[int]) -> Move | None:
        """Find a straight path that only flexible parts block, since they can be held aside."""
        flexible = frozenset(other for other in others if self.assembly.of(other, LG.fittedLast) is False)
        for move in (Move(parts, direction) for direction in (self.directions.of(parts) if flexible else ())):
            if self.checker.obstacle(move, others - flexible) is None:
                return replace(
                    move, deflected=frozenset(o for _, o in self.checker.obstacles(move, flexible))
                )
        return None

    def unhooked(self, parts: Parts, others: Set[int]) -> Move | None:
        """Find a flexible part's straight path, once it is bent clear of the parts that it touches."""
        if not all(self.assembly.of(part, LG.bendable) for part in parts):
            return None
        holders = {other for part in parts for other in self.assembly.neighbours[part] & others}
        for move in (Move(parts, direction) for direction in self.directions.of(parts)):
            if self.checker.obstacle(move, others - holders) is None:
                return replace(move, hooked=frozenset(o for _, o in self.checker.obstacles(move, holders)))
        return None

    def _forcing(self, move: Move) -> tuple[int, float]:
        """How many parts a move is forced past, and over what length."""
        boxes = self.assembly.scene.boxes
        through = (
            boxes[list(move.forced)].spans(move.direction)[1]
            - boxes[list(move.parts)].spans(move.direction)[0].min()
        )
        return len(move.forced), round(float(through.sum()), 2)

    def _direct_moves(self, parts: Parts, others: Set[int], met: set[int]) -> Iterator[Move]:
        yield from (Move(parts, direction) for direction in self.directions.of(parts))
        yield from self._sprung_moves(parts, self.assembly.of(min(parts), LG.stretch, 0.0))

    def _sprung_moves(self, parts: Parts, share: float) -> Iterator[Move]:
        part = min(parts)
        if len(parts) > 1 or not share or not self.assembly.scene.meshed[part]:
            return
        point, axis = self.checker.ring_axis(part)
        radii = norm(reject(self.assembly.scene.points(part) - point, axis))
        # By little more than its own section, so that it cannot jump a wall.
        most = min(share * radii.max(), 1.25 * np.ptp(radii))
        for stretch in np.outer(np.linspace(0.2, 1.0, 5), [most, -most]).ravel().tolist():
            yield from (Move(parts, way, stretch=stretch) for way in (axis, -axis))

    def _first_legs(self, parts: Parts, others: Set[int], met: set[int]) -> Iterator[Leg]:
        scene = self.assembly.scene
        least = _LEAST_ROOM * scene.margins[list(parts)].max()
        for direction in self.directions.of(parts)[:_SECOND_LEGS]:
            self.budget.check()
            share, obstacle = self.checker.room(parts, Leg(direction, scene.far), others)
            met.update(obstacle[1:] if obstacle else ())
            lengths = [stop * _SHORT_OF_STOP * share * scene.far for stop in _STOPS]
            yield from (Leg(direction, length) for length in lengths if obstacle and length > least)
        for point, axis in self._pivots(parts, others):
            self.budget.check()
            share, obstacle = self.checker.room(parts, Leg(axis, np.pi, point), others)
            met.update(obstacle[1:] if obstacle else ())
            free = _SHORT_OF_STOP * share * np.pi
            angles = [free, *_TWIST_STOPS[free > _TWIST_STOPS]] if obstacle else _TWIST_STOPS
            yield from (Leg(axis, float(angle), point) for angle in angles if angle > _LEAST_TWIST)

    def _pivots(self, parts: Parts, others: Set[int]) -> list[tuple[Floats, Floats]]:
        """The axes of the largest round contacts, both ways: a bayonet is twisted before it is pulled."""
        touches = [t for part in sorted(parts) for t in self.assembly.touches[part] if t.other in others]
        slack, fits = self.assembly.scene.margins[list(parts)].max(), list[PartContact]()
        for touch in sorted((touch for touch in touches if touch.round), key=lambda touch: -touch.area):
            if all(norm(reject(touch.point - fit.point, fit.axis)) > slack for fit in fits):
                fits.append(touch)
        return [(fit.point, axis) for fit in fits[:_PIVOTS] for axis in (fit.axis, -fit.axis)]
