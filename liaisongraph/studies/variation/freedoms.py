"""Finds the free motions that leave a measurement undetermined, and the holds that would fix it."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.tolerances import RANK_SHARE_OF_ANGLE

from ...assembly.constraint_network import ConstraintNetwork
from ...graph.terms import LG
from ...mechanics.conditions import Condition
from ...mechanics.constraint_release import ConstraintSet
from ...mechanics.deviated_contacts import CLOSED, Seat
from ...mechanics.deviations import Deviation
from ...mechanics.interfaces import Direction, free_in
from ...mechanics.solver import LoopSolver
from ...support.formatting import format_list, tie_break
from ..constraints.choices import way_text
from ..constraints.exactness import Exactness
from .chain import Chain

_PROBES, _STROKE = 6, 0.2  # radians, or the like share of the chain's size


class FreeMotion(NamedTuple):
    """One degree of freedom of a joint, with the condition that would hold it."""

    parts: tuple[NamedNode, NamedNode]
    direction: Direction
    holding: Condition


def motions_to_hold(chain: Chain, exact: Exactness) -> list[FreeMotion] | None:
    """Return a minimal set of joint motions to hold, or None if the measurement is determined."""
    if not _changes(chain, []):
        return None
    held = _joint_motions(chain, exact)
    for motion in list(held):
        others = [each for each in held if each is not motion]
        if not _changes(chain, [each.holding for each in others]):
            held = others
    return held[::-1]


def explanation(motions: Sequence[FreeMotion], network: ConstraintNetwork) -> tuple[str, str]:
    """Return the cause and the remedy of an undetermined measurement, as text."""
    by_pair = defaultdict(list)
    for motion in motions:
        by_pair[motion.parts].append(motion.direction)
    causes, entries, grounded = [], [], []
    for parts, directions in by_pair.items():
        labels = [network.label(part) for part in parts]
        words = format_list([each.words(located=each.kind == "turn") for each in directions], limit=None)
        causes.append(f"{words} between {labels[0]} and {labels[1]}")
        if parts[0] == network.surroundings:
            grounded.append(labels[1])
        else:
            ways = ", ".join(way_text(each.kind, each.vector) for each in directions)
            entries.append(f"{{parts: {json.dumps(labels, ensure_ascii=False)}, hold: [{ways}]}}")
    remedies = []
    if entries:
        remedies.append(f"add to “constraints”: {', '.join(entries)}")
    if grounded:
        remedies.append(f"add to “ground”: {json.dumps(grounded, ensure_ascii=False)}")
    return (
        f"it changes with the free {'; '.join(causes)}",
        f"To hold that as drawn, {'; and '.join(remedies)}",
    )


def _joint_motions(chain: Chain, exact: Exactness) -> list[FreeMotion]:
    """Return the chain's joint motions, those least likely to be a machine's input first."""
    network, ranked = exact.network, []
    for pair in dict.fromkeys(each.hold.pair for each in chain.interfaces):
        space, parts = network.space(pair), network.between[pair][0].parts
        still = Deviation(space.point)
        seat = Seat(ConstraintSet(*pair, precision=space.precision), (still, still))
        volume = sum(network.columns.one(part, LG.volume, 0.0) for part in parts)
        for direction in free_in(space):
            (holding,) = seat.conditions(
                chain.numbers, {}, [Direction(direction.kind, space.point, direction.vector)]
            )
            rank = -space.dof, direction.kind == "turn", network.surroundings in parts, tie_break(volume)
            ranked.append((rank, FreeMotion(parts, direction, holding)))
    return [motion for _, motion in sorted(ranked, key=lambda entry: entry[0])]


def _changes(chain: Chain, holds: Sequence[Condition]) -> bool:
    """Whether a free motion changes the reading by more than the CAD's precision explains."""
    if chain.seating is None:
        return False
    solver = LoopSolver(len(chain.numbers), [*chain.seating.conditions, *holds])
    drawn = solver.at()
    free = solver.free_motions(drawn)
    if not len(free):
        return False
    precision = max((each.hold.precision for each in chain.loaded or chain.interfaces), key=lambda p: p.slack)
    noise = precision.slack + RANK_SHARE_OF_ANGLE * precision.angle * solver.length
    if chain.measurement.kind == "angle":
        noise = np.degrees(precision.angle)
    if np.linalg.norm(chain.gradient(solver) @ free.T, 2) > noise:
        return True
    if not all(chain.seats[each].is_exact for each in chain.loaded):
        return False
    # At a dead centre the reading stands still to first order only.
    steps = _STROKE * np.random.default_rng(0).standard_normal((_PROBES, len(free))) @ free
    found = solver.solve(solver.advance(drawn, steps), iterations=25)
    values = chain.measurement.measure.value(chain.read(found.poses))[found.misfit < CLOSED]
    return bool((np.abs(values - chain.measurement.nominal) > noise).any())
