"""Removal moves, and the collision checks that say which parts block them."""

from __future__ import annotations

from collections.abc import Iterator, Set
from dataclasses import dataclass

import numpy as np

from liaisongraph_ingest.geometry.vectors import norm, reject
from liaisongraph_ingest.records import Floats
from liaisongraph_ingest.tolerances import COS_PARALLEL_REMOVAL

from ...assembly.disassembly_model import Allowance, DisassemblyModel, Parts
from ...collision.mesh_offset import stretched
from ...collision.paths import sliding, turning
from ...collision.solids import Solid, inverted

Obstacle = tuple[int, int]  # a moving part, and the part that stops it

_INTO = 0.1  # sine of the angle from which a contact alone shows that a direction is blocked
_TWIST_STEP = np.radians(30)


@dataclass(frozen=True, eq=False, slots=True)
class Leg:
    """A slide of `amount` mm along `direction`; with a `pivot`, a twist of `amount` radians about it."""

    direction: Floats
    amount: float
    pivot: Floats | None = None

    @property
    def poses(self) -> Floats:
        """The (k, 4, 4) displacements along the leg."""
        if self.pivot is None:
            return sliding(self.direction, np.array([0.0, self.amount]))
        count = int(abs(self.amount) / _TWIST_STEP) + 2
        return turning(self.pivot, self.direction, np.linspace(0.0, self.amount, count))


@dataclass(frozen=True, eq=False, slots=True)
class Aside:
    """Parts that are turned or slid on a joint to open a path, and moved back afterwards."""

    parts: Parts
    leg: Leg


@dataclass(frozen=True, eq=False, slots=True)
class Move:
    """A path by which parts leave the assembly."""

    parts: Parts
    direction: Floats  # in which they slide clear
    first: Leg | None = None  # before that, on a path with one turn
    stretch: float = 0.0  # mm added to a ring's radius
    forced: Parts = frozenset()  # overlapping parts that are left out of account
    hooked: Parts = frozenset()  # parts that a wire is bent out of, and that are left out too
    deflected: Parts = frozenset()  # flexible parts that are held out of the way
    aside: Aside | None = None

    @property
    def is_conditional(self) -> bool:
        """Whether the path is free only if other parts give way."""
        return bool(self.forced or self.hooked or self.deflected or self.aside)


class CollisionChecker:
    """Finds the parts that block a move, and caches each pair's answer."""

    def __init__(self, assembly: DisassemblyModel) -> None:
        self._assembly, self._scene = assembly, assembly.scene
        self._near: dict[tuple[int, bytes], list[int]] = {}
        self._blocked: dict[tuple[int, int, bytes], bool] = {}

    def obstacle(self, move: Move, others: Set[int]) -> Obstacle | None:
        """Return one obstacle to a move among `others`, or None if the move is free."""
        return next(self.obstacles(move, others), None)

    def obstacles(self, move: Move, others: Set[int]) -> Iterator[Obstacle]:
        """Yield the obstacles to a move, the cheapest to find first. One may come twice."""
        others = others - move.forced - move.hooked - move.deflected
        yield from self._binding_threads(move, others)
        if move.aside:
            yield from self._past_aside(move, move.aside, others)
            others = others - move.aside.parts
        if move.stretch:
            yield from self._against_ring(move, others)
        elif move.first:
            yield from self._on_bent_path(move, move.first, others)
        else:
            yield from self.by_contact(move, others)
            yield from self._on_straight_path(move, others)

    def allowances(self, parts: Parts, others: Set[int]) -> list[Allowance]:
        """Return the allowances between the parts and the others."""
        pairs = (
            frozenset((p, o)) for p in sorted(parts) for o in sorted(self._assembly.neighbours[p] & others)
        )
        return [allowance for pair in pairs if (allowance := self._assembly.allowances.get(pair))]

    def by_contact(self, move: Move, others: Set[int]) -> Iterator[Obstacle]:
        """Yield the obstacles that the contact faces alone show, with no mesh test."""
        for part in sorted(move.parts):
            for touch in self._assembly.touches[part]:
                if touch.other not in others or not touch.firm:
                    continue
                along = float(touch.axis @ move.direction)
                pushes = touch.kind == "planar" and along > _INTO
                shears = touch.kind == "cylindrical" and touch.encloses and along**2 < 1 - _INTO**2
                if (pushes or shears) and not self._excused(move, part, touch.other):
                    yield part, touch.other

    def room(self, parts: Parts, leg: Leg, others: Set[int]) -> tuple[float, Obstacle | None]:
        """Return the share of a leg that is free, and the obstacle that ends it."""
        share, obstacle = 1.0, None
        for part, other in self._near_leg(parts, leg, others):
            poses = Leg(leg.direction, share * leg.amount, leg.pivot).poses
            if hit := self._scene.first_hit(part, other, poses):
                share, obstacle = share * hit.at / (len(poses) - 1), (part, other)
            if not share:
                break
        return share, obstacle

    def on_leg(self, parts: Parts, leg: Leg, others: Set[int]) -> Iterator[Obstacle]:
        """Yield every obstacle on a leg."""
        poses = leg.poses
        for part, other in self._near_leg(parts, leg, others):
            if (key := (part, other, poses.tobytes())) not in self._blocked:
                # What lets the whole slide pass, which is mostly known by now, lets the start of it pass.
                passes = leg.pivot is None and not self._scene.blocked(part, other, leg.direction)
                self._blocked[key] = not passes and self._scene.first_hit(part, other, poses) is not None
            if self._blocked[key]:
                yield part, other

    def ring(self, part: int, stretch: float) -> Solid:
        """Return a ring's mesh, expanded by `stretch` mm in radius, in the assembly's frame."""
        point, axis = self.ring_axis(part)
        return stretched(self._scene.core(part).moved(self._scene.placements[part]), point, axis, stretch)

    def ring_axis(self, part: int) -> tuple[Floats, Floats]:
        """Return a point on a ring's axis, and its direction."""
        boxes = self._scene.boxes
        return self._assembly.stem(part) or (
            boxes.centres[part],
            boxes.axes[part, boxes.halves[part].argmin()],
        )

    def _binding_threads(self, move: Move, others: Set[int]) -> Iterator[Obstacle]:
        """Threads come undone only along their axis, and only those of one axis at a time."""
        threads = [each for each in self.allowances(move.parts, others) if each.kind == "thread"]
        direction = move.first.direction if move.first else move.direction
        for thread in threads:
            offset = norm(reject(thread.point - threads[0].point, thread.directions[0]))
            reach = 0.02 * self._scene.sizes[[thread.part, threads[0].part]].min()
            if abs(thread.directions[0] @ direction) < COS_PARALLEL_REMOVAL or offset > reach:
                yield (thread.part, thread.host) if thread.part in move.parts else (thread.host, thread.part)

    def _excused(self, move: Move, part: int, other: int) -> bool:
        allowance = self._assembly.allowances.get(frozenset((part, other)))
        if allowance is None or allowance.kind in ("thread", "press"):  # the scene has thinned their shafts
            return False
        if allowance.kind != "snap" and move.parts != {allowance.part}:
            return False
        direction = move.direction if part == allowance.part else -move.direction
        return any(way @ direction > COS_PARALLEL_REMOVAL for way in allowance.directions)

    def _on_straight_path(self, move: Move, others: Set[int]) -> Iterator[Obstacle]:
        key = (np.round(move.direction, 6) + 0.0).tobytes()
        untried = []
        for part in sorted(move.parts):
            if (part, key) not in self._near:
                near = self._scene.in_the_way(part, self._scene.far * move.direction)
                self._near[part, key] = self._nearest_first(part, near.tolist())
            for other in self._near[part, key]:
                if other in others and not self._excused(move, part, other):
                    if (part, other, key) not in self._blocked:
                        untried.append((part, other))
                    elif self._blocked[part, other, key]:
                        yield part, other
        for part, other in sorted(
            untried, key=lambda pair: pair[1] not in self._assembly.neighbours[pair[0]]
        ):
            self._blocked[part, other, key] = self._scene.blocked(part, other, move.direction)
            if self._blocked[part, other, key]:
                yield part, other

    def _on_bent_path(self, move: Move, first: Leg, others: Set[int]) -> Iterator[Obstacle]:
        start = first.poses[-1]
        path = start.tobytes() + move.direction.tobytes()
        for part in sorted(move.parts):
            if (part, path) not in self._near:
                near = self._scene.in_the_way(part, self._scene.far * move.direction, start)
                self._near[part, path] = self._nearest_first(part, near.tolist())
            present = [other for other in self._near[part, path] if other in others]
            for other in sorted(present, key=lambda other: not self._blocked.get((part, other, path))):
                if (key := (part, other, path)) not in self._blocked:
                    self._blocked[key] = self._scene.blocked(part, other, move.direction, start)
                if self._blocked[key]:
                    yield part, other
        yield from self.on_leg(move.parts, first, others)

    def _past_aside(self, move: Move, aside: Aside, others: Set[int]) -> Iterator[Obstacle]:
        back = inverted(aside.leg.poses[-1])  # the path is seen from the parts that are moved aside
        direction = back[:3, :3] @ move.direction
        for part in sorted(move.parts):
            for other in self._scene.in_the_way(part, self._scene.far * direction, back).tolist():
                if (
                    other in aside.parts
                    and other in others
                    and self._scene.blocked(part, other, direction, back)
                ):
                    yield part, other
        if aside.parts <= others:
            yield from self.on_leg(aside.parts, aside.leg, (others - aside.parts) | move.parts)

    def _against_ring(self, move: Move, others: Set[int]) -> Iterator[Obstacle]:
        (part,), scene = move.parts, self._scene
        ring = self.ring(part, move.stretch)
        centre, axes, halves = scene.boxes.centres[part], scene.boxes.axes[part], scene.boxes.halves[part]
        met = scene.boxes.met_by(centre, axes, halves + abs(move.stretch), scene.far * move.direction)
        for other in self._nearest_first(part, np.flatnonzero(met & scene.meshed).tolist()):
            if other in others and scene.meets(ring, other, move.direction):
                yield part, other

    def _near_leg(self, parts: Parts, leg: Leg, others: Set[int]) -> Iterator[Obstacle]:
        for part in sorted(parts):
            if leg.pivot is None:
                near = self._scene.in_the_way(part, leg.amount * leg.direction)
            else:
                near = self._scene.near_path(part, leg.poses)
            yield from (
                (part, other) for other in self._nearest_first(part, near.tolist()) if other in others
            )

    def _nearest_first(self, part: int, others: list[int]) -> list[int]:
        distances = norm(self._scene.boxes.centres[others] - self._scene.boxes.centres[part])
        strangers = [other not in self._assembly.neighbours[part] for other in others]
        return [others[row] for row in np.lexsort((distances.round(3), strangers))]
