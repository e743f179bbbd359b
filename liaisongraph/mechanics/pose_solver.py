"""Solves for bodies' poses from any starting placement, and finds requirements that conflict.

The solver needs a start on the right side of every flip. So bodies are first put on one at a time, each from
many orientations at once; then the loops are closed. If they will not close, it starts again at random.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import permutations, product

import numpy as np

from liaisongraph_ingest.geometry.transforms import angle_between, exp_twist, identity_poses
from liaisongraph_ingest.geometry.vectors import Floats

from .conditions import Condition
from .relative_measures import RelativeMeasure, read
from .solver import LoopSolver, Position

_RESTARTS = 8
_MET = 1.0  # the misfit
_STRESSED = 0.01
_SIGNED = [
    np.eye(3)[list(order)] * signs for order in permutations(range(3)) for signs in product((1, -1), repeat=3)
]
_CUBE_TURNS = np.array([turn for turn in _SIGNED if np.linalg.det(turn) > 0])


@dataclass(frozen=True, eq=False)
class Requirement:
    """The conditions that one declaration puts on two bodies."""

    bodies: tuple[int, int]
    conditions: list[Condition]
    preferred: list[RelativeMeasure] = field(
        default_factory=list
    )  # cosines that should be positive, if they can be
    seats: list[Condition] = field(default_factory=list)  # to be met as well, where the others leave room


@dataclass(frozen=True, eq=False)
class Assembled:
    """The best poses that were found, and each requirement's misfit there."""

    poses: Floats  # (bodies, 4, 4) displacements
    misfits: Floats  # (requirements,)

    @property
    def fits(self) -> bool:
        """Whether every requirement is met."""
        return bool(self.misfits.max(initial=0) <= _MET)


def solver_for(bodies: int, requirements: Sequence[Requirement], held: Collection[int]) -> LoopSolver:
    """Build a solver for the requirements. Bodies that none of them names are held too."""
    named = {body for each in requirements for body in each.bodies}
    conditions = [condition for each in requirements for condition in each.conditions]
    return LoopSolver(bodies, conditions, {*held, *(set(range(bodies)) - named)})


def assemble(
    bodies: int, requirements: Sequence[Requirement], order: Sequence[int], held: Collection[int]
) -> Assembled:
    """Find the poses that fit best. In a group with no `held` body, the first in `order` stays put."""
    roots, tree = _spanning_tree(requirements, order, held)
    solver = solver_for(bodies, requirements, roots)
    starts = np.cumsum([0, *(len(each.conditions) for each in requirements)])[:-1]
    best = solver.at()
    random = np.random.default_rng(0)
    for attempt in range(_RESTARTS + 1 if best.misfit > 1e-6 else 0):
        poses = identity_poses(bodies)
        for body, parent, placed in tree:
            poses = _put_on(body, parent, placed, requirements, poses, random if attempt else None)
        found = solver.solve(poses, iterations=80)
        best = min(found, best, key=lambda position: float(position.residuals @ position.residuals))
        if best.misfit <= _MET:
            break
    misfits = np.maximum.reduceat(np.abs(best.residuals), starts) if len(starts) else np.zeros(0)
    return Assembled(np.array(best.poses), misfits)


def seated(poses: Floats, requirements: Sequence[Requirement], held: Collection[int]) -> Floats:
    """Use the remaining freedoms to put shafts into their bores, and return the (bodies, 4, 4) poses."""
    asked = list(requirements)
    for requirement in requirements:
        for seat in requirement.seats:
            trial = [*asked, Requirement(requirement.bodies, [seat])]
            before = solver_for(len(poses), asked, held).at(poses).misfit
            found = solver_for(len(poses), trial, held).solve(poses)
            if found.misfit <= before + 1e-6:
                asked, poses = trial, found.poses
    return poses


def standing(requirements: Sequence[Requirement], order: Sequence[int], held: Collection[int]) -> list[int]:
    """Return the bodies that `assemble` leaves where they are."""
    return _spanning_tree(requirements, order, held)[0]


def conflicts(
    bodies: int, requirements: Sequence[Requirement], order: Sequence[int], held: Collection[int]
) -> Iterator[list[Requirement]]:
    """Yield minimal sets of requirements that cannot be met together."""
    left = list(requirements)
    while not (whole := assemble(bodies, left, order, held)).fits:
        found = [each for each, misfit in zip(left, whole.misfits, strict=True) if misfit > _STRESSED]
        if assemble(bodies, found, order, held).fits:
            found = left
        for each in list(found):
            fewer = [other for other in found if other is not each]
            if not assemble(bodies, fewer, order, held).fits:
                found = fewer
        yield found
        left.remove(found[-1])


def _spanning_tree(
    requirements: Sequence[Requirement], order: Sequence[int], held: Collection[int]
) -> tuple[list[int], list[tuple[int, int, frozenset[int]]]]:
    """The roots, and then each other body with its parent and its neighbours that come before it."""
    near: dict[int, dict[int, None]] = defaultdict(dict)
    for first, second in (each.bodies for each in requirements):
        near[first][second] = near[second][first] = None
    roots, seen, tree = list[int](), set[int](), []
    for start in [list(held), *([body] for body in order if body in near)]:
        queue = deque(body for body in start if body not in seen)
        roots += queue
        seen.update(queue)
        while queue:
            parent = queue.popleft()
            for body in near[parent]:
                if body not in seen:
                    tree.append((body, parent, frozenset(seen.intersection(near[body]))))
                    seen.add(body)
                    queue.append(body)
    return roots, tree


def _put_on(
    body: int,
    parent: int,
    placed: frozenset[int],
    requirements: Sequence[Requirement],
    poses: Floats,
    random: np.random.Generator | None,
) -> Floats:
    """Fits one body to all its placed neighbours or, where a loop is still open, to its parent alone."""
    for neighbours in dict.fromkeys([placed, frozenset([parent])]):
        asked = [each for each in requirements if body in each.bodies and neighbours & set(each.bodies)]
        solver = solver_for(len(poses), asked, neighbours)
        starts = _orientations(solver, poses, body, parent, random)
        found = solver.solve(starts, iterations=30)
        if found.misfit.min() <= _MET:
            break
    return np.array(found.poses[_choice(found, asked, starts[0], body, random)])


def _orientations(
    solver: LoopSolver, poses: Floats, body: int, parent: int, random: np.random.Generator | None
) -> Floats:
    """(24, bodies, 4, 4). The first has the body as it lay, carried along by its parent."""
    starts = np.repeat(poses[None], len(_CUBE_TURNS), axis=0)
    starts[:, body] = poses[parent]
    centre, turns = solver.centres(starts[0])[body], identity_poses(len(_CUBE_TURNS))
    turns[:, :3, :3], turns[:, :3, 3] = _CUBE_TURNS, centre - _CUBE_TURNS @ centre
    if random is not None:
        turns = exp_twist(np.concatenate([2 * random.standard_normal(3), np.zeros(3)]), centre) @ turns
    starts[:, body] = turns @ starts[:, body]
    return starts


def _choice(
    found: Position, asked: list[Requirement], start: Floats, body: int, random: np.random.Generator | None
) -> int:
    measures = [measure for each in asked for measure in each.preferred]
    flipped = (read(measures, found.poses) < 0).sum(axis=-1) if measures else np.zeros(len(found.poses))
    if random is not None and random.random() < 0.25:  # a preference may be what keeps a loop open
        flipped = np.zeros_like(flipped)
    turn = angle_between(found.poses[:, body], start[body]).round(6)
    return int(np.lexsort((turn, flipped, np.maximum(found.misfit, _MET).round(2)))[0])
