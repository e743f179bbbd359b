"""The travel study: how far each moving joint goes, each way, before something ends it."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import networkx as nx
import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.records import Floats

from ...assembly.disassembly_model import DisassemblyModel
from ...assembly.driven_chain import DrivenChain
from ...assembly.joints import Connection, Coordinate
from ...assembly.mechanism import Mechanism
from ...collision.paths import sliding, turning
from ...graph.facts import Facts, child
from ...graph.terms import LG
from .collisions import symbol, unreached
from .mechanism_collisions import MechanismCollisions
from .tracks import Track, track_of

if TYPE_CHECKING:
    from ...project.project import Project

NAME = "travel"
TIME_LIMIT = 120.0  # seconds of processor time
_FRAMES_IN_A_TURN = 12


@dataclass(frozen=True, eq=False, slots=True)
class Freedom:
    """One turn or slide of a connection's moving body against its base."""

    kind: str
    point: Floats
    axis: Floats
    track: Callable[[float], Track]  # to an end, in radians or millimetres
    coordinate: Coordinate | None = None


def run(
    project: Project, limit: float = TIME_LIMIT, progress: Callable[[str], None] = lambda step: None
) -> Facts:
    """Move each joint both ways until something stops it. `limit` is in processor seconds."""
    progress("Finding bodies and joints")
    model = project.require_geometry()
    meetings = MechanismCollisions(DisassemblyModel(project.graph, model), Mechanism(project.graph, model))
    return travel_facts(meetings, limit, progress)


def travel_facts(
    meetings: MechanismCollisions,
    limit: float = TIME_LIMIT,
    progress: Callable[[str], None] = lambda step: None,
) -> Facts:
    problem, facts = meetings.problem, Facts()
    study = facts.add(problem.graph.node("travel"), LG.TravelStudy, label="travel")
    links = [link for link in meetings.mechanism.connections if _is_of_interest(problem, link)]
    deadline = time.process_time() + limit
    for number, link in enumerate(links, 1):
        progress(f"Moving joint {number} of {len(links)}")
        freedoms = list(_freedoms(meetings.mechanism, link)) if time.process_time() < deadline else []
        facts.add(study, unexaminedLiaison=None if freedoms else link.liaison.node)
        for row, freedom in enumerate(freedoms, 1):
            node = _state_range(facts, meetings, child(study, number, row), link, freedom)
            facts.add(study, freeRange=node)
            facts.add(link.liaison.node, freeRange=node)
    return facts


def _is_of_interest(problem: DisassemblyModel, link: Connection) -> bool:
    """It moves, and is neither a gear mesh nor inside a bought unit."""
    rows = [problem.rows.get(part) for part in link.parts]
    apart = None not in rows and problem.units[rows[0]] != problem.units[rows[1]]  # type: ignore[index]
    return apart and link.effective.dof > 0 and not link.meshes


def _freedoms(mechanism: Mechanism, link: Connection) -> Iterator[Freedom]:
    for each in link.coordinates:
        if each.is_free and not (each.joint == "screw" and each.kind == "turn"):
            train = DrivenChain(mechanism, {each: 1.0}, limited=False)
            if train.moves:
                yield Freedom(each.kind, each.axis.point, each.axis.direction, partial(track_of, train), each)
    if link.coordinates or len(mechanism.blocks[link]) > 1 or not link.space.centred:
        return
    # A ball or a planar joint in no loop: each of its turns and slides is tried alone.
    cut = nx.restricted_view(mechanism.network, [], [(link.base, link.moving)])
    moving = sorted(nx.node_connected_component(cut, link.moving))
    rolls = link.space.dof > 3  # a roller turns about its own axis, not about the line of contact
    for kind, axes in (
        ("turn", link.space.turns[:0] if rolls else link.space.turns),
        ("slide", link.space.slides),
    ):
        for axis in axes:
            track = partial(_plain_track, len(mechanism.bodies), moving, kind, link.space.point, axis)
            yield Freedom(kind, link.space.point, axis, track)


def _plain_track(count: int, moving: list[int], kind: str, point: Floats, axis: Floats, end: float) -> Track:
    values = np.linspace(0, end, _FRAMES_IN_A_TURN + 1 if kind == "turn" else 2)
    poses = np.tile(np.eye(4), (len(values), count, 1, 1))
    poses[:, moving] = (turning(point, axis, values) if kind == "turn" else sliding(axis, values))[:, None]
    return Track(values, poses)


def _state_range(
    facts: Facts, meetings: MechanismCollisions, node: NamedNode, link: Connection, freedom: Freedom
) -> NamedNode:
    (base, moving), label = link.parts, meetings.problem.columns.label
    facts.add(
        node,
        LG.FreeRange,
        label=f"{freedom.kind} of {label(moving)} against {label(base)}",
        basePart=base,
        movingPart=moving,
        involvesPart=[base, moving],
        movementFreedom=LG.RotationZ if freedom.kind == "turn" else LG.TranslationZ,
        heldByFriction=link.held_by_friction or None,
    )
    facts.frame(node, freedom.point, freedom.axis)
    revolves = False
    for name, sense in (("upperEnd", 1), ("lowerEnd", -1)):
        end = facts.add(
            child(node, name.removesuffix("End")),
            LG.RangeEnd,
            unitSymbol=symbol(freedom.kind),
            involvesPart=[base, moving],
        )
        facts.add(node, **{name: end})
        if revolves:
            facts.add(end, endCause=LG.Endless, reachedAt=-360.0)
        else:
            revolves = (
                _state_end(facts, meetings, end, link, freedom, sense) == LG.Endless
                and freedom.kind == "turn"
            )
    return node


def _state_end(
    facts: Facts,
    meetings: MechanismCollisions,
    node: NamedNode,
    link: Connection,
    freedom: Freedom,
    sense: int,
) -> NamedNode:
    if freedom.kind == "turn":
        limit = abs(freedom.coordinate.limits[sense > 0]) if freedom.coordinate else math.inf
        length, cause = max(math.tau, limit if math.isfinite(limit) else 0.0), LG.Endless
    else:
        length, cause = _engagement(meetings, link, sense * freedom.axis), LG.EndByParting
    track = freedom.track(sense * length)
    value, cause = track.values[-1], LG.EndByLockUp if track.cut_off else cause
    if meeting := meetings.first(track.poses):
        value, cause = track.value_at(meeting.hit.at), LG.EndByCollision
        facts.add(node, collision=meetings.state(facts, child(node, "collision"), meeting))
    position = float(math.degrees(value) if freedom.kind == "turn" else value)
    missed = freedom.coordinate and unreached(freedom.coordinate, position, sense)
    facts.add(node, endCause=cause, reachedAt=round(position, 2) + 0.0, unreachedLimit=missed)
    return cause


def _engagement(meetings: MechanismCollisions, link: Connection, direction: Floats) -> float:
    """How far the moving body slides until no part of it is beside a part of the base that it touched."""
    problem, scene = meetings.problem, meetings.problem.scene
    base, moving = meetings.bodies[link.base], meetings.bodies[link.moving]
    pairs = [(other, part) for part in moving for other in problem.neighbours[part] & base]
    pairs.append((problem.rows[link.parts[0]], problem.rows[link.parts[1]]))
    lengths = (scene.reach(other, direction) + scene.reach(part, -direction) for other, part in pairs)
    return max(*lengths, float(scene.margins.min()))
