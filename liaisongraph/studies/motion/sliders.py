"""Samples each working motion with its loops closed, for the report's sliders."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.records import Floats, Model

from ...assembly.driven_chain import DrivenChain
from ...assembly.joint_limits import joint_range
from ...assembly.joints import Coordinate
from ...assembly.mechanism import Mechanism
from ...graph.store import KnowledgeGraph
from ...support.formatting import rounded_all
from .inputs import likely_inputs
from .sweep import unplaced_joint, usual_span

_MOST_MOTIONS = 40
_MOST_IN_GROUP = 8
_AT_REST = 1e-5
# In units of `LoopSolver.work`. Every analysis pays for the sliders, so a loop that closes badly only gets a
# shorter one. A count, unlike a clock, gives the same report on every machine.
_MOST_WORK_EACH_WAY, _MOST_WORK = 250, 1500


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


def working_motions(graph: KnowledgeGraph, geometry: Model, frames: int = 25) -> list[WorkingMotion]:
    """Return the first few working motions, from the ground outwards; none if the graph has no mechanism."""
    if not Mechanism.is_stated(graph):
        return []
    mechanism = Mechanism(graph, geometry, working=True)
    drives = (
        (group, driven, inputs)
        for group, inputs in enumerate(likely_inputs(mechanism))
        for driven in inputs[:_MOST_IN_GROUP]
        if not unplaced_joint(mechanism, driven)
    )
    found, work = [], 0.0
    for group, driven, inputs in drives:
        chain = DrivenChain(mechanism, {each: float(each is driven) for each in inputs})
        if chain.moves and (motion := _sample(chain, driven, group, frames)):
            found.append(motion)
        work += chain.stepper.solver.work
        if len(found) == _MOST_MOTIONS or work > _MOST_WORK:
            break
    return found


def _sample(chain: DrivenChain, driven: Coordinate, group: int, frames: int) -> WorkingMotion | None:
    mechanism = chain.mechanism
    stepper, (low, high, limited) = chain.stepper, _span(mechanism, driven)
    step = (high - low) / (frames - 1)
    back, forth = (
        stepper.follow(
            np.linspace(0, end, max(round(abs(end) / step), 1) + 1)[1:].tolist() if end else [],
            _MOST_WORK_EACH_WAY,
        )
        for end in (low, high)
    )
    stations = [
        *filter(None, [back.end]),
        *back.stations[::-1],
        stepper.start,
        *forth.stations,
        *filter(None, [forth.end]),
    ]
    stations = list({round(each.value, 9): each for each in stations}.values())
    if len(stations) < 2:
        return None
    poses, connection = chain.poses(stations), driven.connection
    return WorkingMotion(
        connection.liaison.node,
        f"{mechanism.body_label(connection.moving)} against {mechanism.body_label(connection.base)}",
        driven.unit,
        rounded_all(each.value * driven.scale for each in stations),
        driven.kind == "turn" and not (limited or back.end or forth.end),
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
