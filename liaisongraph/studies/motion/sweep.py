"""Drives a mechanism through its range, and tells a real one from one that moves only to first order."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import angle_between

from ...assembly.driven_chain import DrivenChain
from ...assembly.joints import Coordinate
from ...assembly.mechanism import Mechanism
from ...errors import motion as problems
from ...graph.terms import LG
from ...mechanics.continuation import Leg, Station, Stepper
from .drives import Drive

STEPS = 72
_LEAST_TRAVEL = math.radians(1)  # of the fastest body; a mechanism that binds sooner both ways is none


@dataclass
class Sweep:
    """The frames of a driven motion, its outcome, and the stops that ended it."""

    chain: DrivenChain
    outcome: str  # the key of an lg:MotionOutcome
    stations: list[Station] = field(default_factory=list)  # the frames
    stops: list[Leg] = field(default_factory=list)


def sweep(mechanism: Mechanism, drives: Sequence[Drive], steps: int = STEPS) -> Sweep:
    """Follow the drives through their range in `steps` steps.

    The first drive leads. The others move in proportion, and reach their ends together with it.
    """
    leader = drives[0]
    for drive in drives:
        if unplaced := unplaced_joint(mechanism, drive.coordinate):
            raise problems.UNPLACED_JOINT(liaison=mechanism.graph.label(unplaced))
    whole = (leader.span[1] or leader.span[0]) if leader.span else usual_span(mechanism, leader.coordinate)[1]
    shares = {each.coordinate: each.span[1] / whole for each in drives[1:] if each.span}
    amounts = {leader.coordinate: 1.0} | shares
    chain = DrivenChain(mechanism, amounts)
    if not chain.moves:
        return Sweep(chain, "locked")
    if _binds(chain.stepper) and (
        not chain.held or _binds((chain := DrivenChain(mechanism, amounts, holding=False)).stepper)
    ):
        return Sweep(chain, "first-order-only")
    start, end = leader.span or usual_span(mechanism, leader.coordinate)
    stations, stops = _frames(chain.stepper, min(start, end), max(start, end), steps)
    if stops and leader.span is None and not start:  # it cannot revolve, so find its other end as well
        stations, stops = _frames(chain.stepper, -end, end, steps)
    if (
        len(stops) == 2
        and leader.coordinate.kind == "turn"
        and not any(stop.limit is not None for stop in stops)
    ):
        ends = chain.poses([stations[0], stations[-1]])
        if angle_between(ends[0], ends[1]).max() < 2 * _LEAST_TRAVEL:  # no more than its play allows
            return Sweep(chain, "first-order-only")
    if leader.span is None:
        stops += _at_limits(chain, leader, stations, stops)
    return Sweep(chain, "mechanism", stations if start <= end else stations[::-1], stops)


def unplaced_joint(mechanism: Mechanism, coordinate: Coordinate) -> NamedNode | None:
    """Return a joint of unknown position in a coordinate's loops. It would lock them for no real reason."""
    block = mechanism.blocks[coordinate.connection]
    liaisons = (each for connection in block if len(block) > 1 for each in connection.liaisons)
    return next((each.node for each in liaisons if not all(c.placed for c in each.constraints)), None)


def usual_span(mechanism: Mechanism, coordinate: Coordinate) -> tuple[float, float]:
    """Return the designed limits, or else one revolution, or half the smaller part's size each way."""
    least, greatest = coordinate.limits
    if math.isfinite(least) and least < greatest:
        return least, greatest
    if coordinate.kind == "turn":
        return 0.0, math.tau
    columns, connection = mechanism.columns, coordinate.connection
    block = mechanism.blocks[connection]
    linkage = len(block) > 3 and not any(each.meshes for each in block)  # which ends by locking up
    parts = [part for each in (block if linkage else [connection]) for part in each.parts]
    sizes = [size for part in parts if (size := columns.one(columns.one(part, LG.shape), LG.size))] or [100.0]
    reach = 2 * max(sizes) if linkage else min(sizes) / 2
    return -reach, reach


def _binds(stepper: Stepper) -> bool:
    nudge = _LEAST_TRAVEL * stepper.stride(stepper.start)
    legs = (stepper.follow([value]) for value in (nudge, -nudge))
    return all(leg.end is not None and leg.limit is None for leg in legs)


def _frames(stepper: Stepper, least: float, greatest: float, steps: int) -> tuple[list[Station], list[Leg]]:
    """Evenly spaced stations over as much of the range as can be reached, and what ends it early."""
    stations, stops = _both_ways(stepper, np.linspace(least, greatest, steps + 1).tolist())
    if not stops:
        return stations, []
    ends = [stop.end for stop in stops if stop.end]
    reached = sorted([*stations, *ends], key=lambda station: station.value)
    first, last = reached[0], reached[-1]
    if len(reached) == 1:  # it stopped before the range began
        first, last = sorted((first, stepper.start), key=lambda station: station.value)
    between, _ = _both_ways(stepper, np.linspace(first.value, last.value, steps + 1)[1:-1].tolist())
    return [first, *between, last], stops


def _both_ways(stepper: Stepper, values: list[float]) -> tuple[list[Station], list[Leg]]:
    back = stepper.follow([value for value in reversed(values) if value < 0])
    forth = stepper.follow([value for value in values if value >= 0])
    return back.stations[::-1] + forth.stations, [leg for leg in (back, forth) if leg.end]


def _at_limits(chain: DrivenChain, leader: Drive, stations: list[Station], stops: list[Leg]) -> list[Leg]:
    """The drive's own declared limits are stops too, where it reaches them."""
    ends = [s for s in (stations[0], stations[-1]) if s.value in leader.coordinate.limits]
    known = {stop.end.value for stop in stops if stop.end}
    return [Leg([], end, chain.row_of(leader.coordinate)) for end in ends if end.value not in known]
