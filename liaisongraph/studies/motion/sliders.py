"""Samples each working motion with its loops closed, for the report's sliders."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import exp_twist
from liaisongraph_ingest.records import Floats, Model

from ...assembly.driven_chain import DrivenChain
from ...assembly.joint_limits import joint_range
from ...assembly.joints import Coordinate
from ...assembly.mechanism import Mechanism
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from ...mechanics.conditions import lower_pair
from ...mechanics.topology import groups
from ...support.formatting import rounded_all
from .inputs import likely_inputs
from .sweep import unplaced_joint, usual_span

_MOST_MOTIONS = 40
_MOST_IN_GROUP = 8
_AT_REST = 1e-5
# In units of `LoopSolver.work`. Every analysis pays for the sliders, so a loop that closes badly only gets a
# shorter one. A count, unlike a clock, gives the same report on every machine.
_MOST_WORK_EACH_WAY, _MOST_WORK = 250, 1500
_WORK_OF_LONE_JOINT = 100  # it needs no solver, but its poses enlarge the page like any others


@dataclass(frozen=True, eq=False)
class WorkingMotion:
    """One input, and where the links are at each of its values."""

    joint: NamedNode
    label: str
    unit: str  # "deg" or "mm"
    values: list[float]  # ascending; 0 is the modelled pose
    endless: bool  # it can turn all the way round
    group: int  # equal for inputs that share loops; each is sampled with the others at 0
    poses: dict[NamedNode, Floats]  # the (values, 4, 4) displacements of each link that moves


class _Samples(NamedTuple):
    values: list[float]  # ascending, in radians or millimetres
    poses: Floats  # (values, bodies, 4, 4)
    blocked: bool  # short of either end


def working_motions(graph: KnowledgeGraph, geometry: Model, frames: int = 25) -> list[WorkingMotion]:
    """Return the first few working motions, from the ground outwards; none if the graph has no mechanism."""
    if not Mechanism.is_stated(graph):
        return []
    mechanism = Mechanism(graph, geometry, working=True)
    drives = (
        (group, driven, inputs)
        for group, inputs in enumerate(_inputs(mechanism))
        for driven in inputs[:_MOST_IN_GROUP]
        if not unplaced_joint(mechanism, driven)
    )
    found, work = [], 0.0
    for group, driven, inputs in drives:
        low, high, limited = _span(mechanism, driven)
        stops = [_stops(end, (high - low) / (frames - 1)) for end in (low, high)]
        samples: _Samples | None
        if _moves_alone(mechanism, driven):
            samples = _placed(mechanism, driven, *stops)
            work += _WORK_OF_LONE_JOINT
        else:
            chain = DrivenChain(mechanism, {each: float(each is driven) for each in inputs})
            samples = _followed(chain, *stops) if chain.moves else None
            work += chain.stepper.solver.work
        if samples and len(samples.values) > 1:
            found.append(_motion(mechanism, driven, group, samples, limited))
        if len(found) == _MOST_MOTIONS or work > _MOST_WORK:
            break
    return found


def _inputs(mechanism: Mechanism) -> Iterator[list[Coordinate]]:
    """Yield the likely inputs or, if there are none, the rotation nearest to the ground.

    Axes that are drawn a little out of true lock a loop to first order, though its play lets it move.
    """
    if any(each.is_free for each in mechanism.coordinates):
        yield from likely_inputs(mechanism)
    elif mechanism.columns.one(mechanism.graph.node("analysis"), LG.workingMotions):
        yield from [[each] for each in mechanism.coordinates if each.kind == "turn"][:1]


def _stops(end: float, step: float) -> list[float]:
    """Return the values at which to sample on the way from 0 to one end."""
    return np.linspace(0, end, max(round(abs(end) / step), 1) + 1)[1:].tolist() if end else []


def _moves_alone(mechanism: Mechanism, driven: Coordinate) -> bool:
    """Tell whether a joint is a plain hinge or slide that lies in no loop, and so needs no solver."""
    connection = driven.connection
    return (
        len(mechanism.blocks[connection]) == 1
        and lower_pair(connection.space) in ({"rz"}, {"tz"})
        and len(connection.constraints) == 1
        and driven.limits == (-math.inf, math.inf)
    )


def _placed(
    mechanism: Mechanism, driven: Coordinate, backwards: list[float], forwards: list[float]
) -> _Samples:
    """Turn or slide everything beyond a joint."""
    values, joint = [*backwards[::-1], 0.0, *forwards], driven.connection
    twists = np.zeros((len(values), 6))
    twists[:, slice(3) if driven.kind == "turn" else slice(3, 6)] = np.outer(values, driven.axis.direction)
    sides = groups(
        len(mechanism.bodies), ((c.base, c.moving) for c in mechanism.connections if c is not joint)
    )
    beyond = np.equal(sides, sides[joint.moving])[:, None, None]
    return _Samples(values, np.where(beyond, exp_twist(twists, driven.axis.point)[:, None], np.eye(4)), False)


def _followed(chain: DrivenChain, backwards: list[float], forwards: list[float]) -> _Samples:
    """Follow a chain both ways with its loops closed."""
    stepper = chain.stepper
    back, forth = (stepper.follow(stops, _MOST_WORK_EACH_WAY) for stops in (backwards, forwards))
    stations = [
        *filter(None, [back.end]),
        *back.stations[::-1],
        stepper.start,
        *forth.stations,
        *filter(None, [forth.end]),
    ]
    stations = list({round(each.value, 9): each for each in stations}.values())
    return _Samples([each.value for each in stations], chain.poses(stations), bool(back.end or forth.end))


def _motion(
    mechanism: Mechanism, driven: Coordinate, group: int, samples: _Samples, limited: bool
) -> WorkingMotion:
    poses, connection = samples.poses, driven.connection
    return WorkingMotion(
        connection.liaison.node,
        f"{mechanism.body_label(connection.moving)} against {mechanism.body_label(connection.base)}",
        driven.unit,
        rounded_all(value * driven.scale for value in samples.values),
        driven.kind == "turn" and not (limited or samples.blocked),
        group,
        {
            link: poses[:, body]
            for body, links in enumerate(mechanism.links)
            for link in links
            if np.abs(poses[:, body] - np.eye(4)).max() > _AT_REST
        },
    )


def _span(mechanism: Mechanism, driven: Coordinate) -> tuple[float, float, bool]:
    """Return the range to sample in radians or millimetres, and whether a limit or a stop sets it."""
    connection, turning = driven.connection, driven.kind == "turn"
    known = joint_range(
        mechanism.columns,
        connection.relations,
        turning,
        driven.axis.direction,
        lambda side: mechanism.body_of.get(side) == connection.moving,
    )
    usual = (-np.pi, np.pi) if turning else usual_span(mechanism, driven)
    low, high = (far if end is None else end / driven.scale for end, far in zip(known, usual, strict=True))
    if high - low < _AT_REST:
        low, high = usual
    return min(low, 0.0), max(high, 0.0), known != (None, None)
