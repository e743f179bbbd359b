"""The travel study: how far each moving joint goes, each way, before something ends it."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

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
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from ...support.formatting import rounded
from .collisions import symbol, unreached
from .joint_sides import state_sides
from .mechanism_collisions import MechanismCollisions
from .tracks import Track, track_of
from .travel_results import travel_of

if TYPE_CHECKING:
    from ...project.project import Project

NAME = "travel"
TIME_LIMIT = 120.0  # seconds of processor time
_FRAMES_IN_A_TURN = 12
_UNGUIDED = 2  # times the largest part's size: how far a slide with no drawn guide is followed


@dataclass(frozen=True, eq=False, slots=True)
class Freedom:
    """One turn or slide of a connection's moving body against its base."""

    kind: str
    point: Floats
    axis: Floats
    track: Callable[[float], Track]  # to an end, in radians or millimetres
    coordinate: Coordinate | None = None


def run(
    project: Project,
    progress: Callable[[str], None] = lambda step: None,
    limit: float = TIME_LIMIT,
    geometric: bool = False,
) -> Facts:
    """Move each working joint both ways until something stops it; with `geometric`, each liaison.

    `limit` is in processor seconds.
    """
    progress("Finding bodies and joints")
    graph, geometry = project.graph, project.require_geometry()
    mechanism = Mechanism(graph, geometry, working=not geometric)
    return travel_facts(MechanismCollisions(DisassemblyModel(graph, geometry), mechanism), limit, progress)


def read(graph: KnowledgeGraph) -> dict[str, Any] | None:
    """Return the recorded study as `liaison travel --json` prints it, or None if there is none."""
    return travel_of(graph)


def travel_facts(
    detector: MechanismCollisions,
    limit: float = TIME_LIMIT,
    progress: Callable[[str], None] = lambda step: None,
) -> Facts:
    """Return each joint's free range as facts. No joint is begun after `limit` processor seconds."""
    model, facts = detector.model, Facts()
    mechanism = detector.mechanism
    study = facts.add(
        model.graph.node("travel"), LG.TravelStudy, label="travel", usesLinks=mechanism.is_working
    )
    connections = [each for each in mechanism.connections if _is_of_interest(detector, each)]
    deadline = time.process_time() + limit
    for number, connection in enumerate(connections, 1):
        progress(f"Moving joint {number} of {len(connections)}")
        freedoms = list(_freedoms(detector.mechanism, connection)) if time.process_time() < deadline else []
        joint, liaison = connection.liaison.node, connection.main_liaison
        if not freedoms:
            facts.add(study, **({"unexaminedLiaison": liaison} if liaison else {"unexaminedJoint": joint}))
        for row, freedom in enumerate(freedoms, 1):
            node = _state_range(facts, detector, child(study, number, row), connection, freedom)
            for owner in filter(None, dict.fromkeys([study, joint, liaison])):
                facts.add(owner, freeRange=node)
    return facts


def _is_of_interest(detector: MechanismCollisions, connection: Connection) -> bool:
    """It moves, and is neither a mere gear mesh nor a geometric joint inside a bought unit."""
    model, working = detector.model, detector.mechanism.is_working
    one, other = (model.rows.get(part) for part in connection.parts)
    inside = not working and one is not None and other is not None and model.units[one] == model.units[other]
    return (
        not inside
        and connection.effective.dof > 0
        and (bool(connection.coordinates) or not connection.meshes)
    )


def _freedoms(mechanism: Mechanism, connection: Connection) -> Iterator[Freedom]:
    for each in connection.coordinates:
        if each.is_free and not (each.joint == "screw" and each.kind == "turn"):
            chain = DrivenChain(mechanism, {each: 1.0}, limited=False)
            if chain.moves:
                yield Freedom(each.kind, each.axis.point, each.axis.direction, partial(track_of, chain), each)
    if connection.coordinates or len(mechanism.blocks[connection]) > 1 or not connection.space.centred:
        return
    # A ball or a planar joint in no loop: each of its turns and slides is tried alone.
    cut = nx.restricted_view(mechanism.network, [], [(connection.base, connection.moving)])
    moving = sorted(nx.node_connected_component(cut, connection.moving))
    rolls = connection.space.dof > 3  # a roller turns about its own axis, not about the line of contact
    for kind, axes in (
        ("turn", connection.space.turns[:0] if rolls else connection.space.turns),
        ("slide", connection.space.slides),
    ):
        for axis in axes:
            track = partial(_plain_track, len(mechanism.bodies), moving, kind, connection.space.point, axis)
            yield Freedom(kind, connection.space.point, axis, track)


def _plain_track(count: int, moving: list[int], kind: str, point: Floats, axis: Floats, end: float) -> Track:
    values = np.linspace(0, end, _FRAMES_IN_A_TURN + 1 if kind == "turn" else 2)
    poses = np.tile(np.eye(4), (len(values), count, 1, 1))
    poses[:, moving] = (turning(point, axis, values) if kind == "turn" else sliding(axis, values))[:, None]
    return Track(values, poses)


def _state_range(
    facts: Facts, detector: MechanismCollisions, node: NamedNode, connection: Connection, freedom: Freedom
) -> NamedNode:
    parts = [part for part in connection.parts if detector.mechanism.is_drawn(part)]
    state_sides(facts, node, detector.mechanism, connection, freedom.kind)
    facts.add(node, LG.FreeRange, involvesPart=parts)
    facts.frame(node, freedom.point, freedom.axis)
    revolves = False
    for name, sense in (("upperEnd", 1), ("lowerEnd", -1)):
        end = facts.add(
            child(node, name.removesuffix("End")),
            LG.RangeEnd,
            unitSymbol=symbol(freedom.kind),
            involvesPart=parts,
        )
        facts.add(node, **{name: end})
        if revolves:
            facts.add(end, endCause=LG.Endless, reachedAt=-360.0)
        else:
            revolves = (
                _state_end(facts, detector, end, connection, freedom, sense) == LG.Endless
                and freedom.kind == "turn"
            )
    return node


def _state_end(
    facts: Facts,
    detector: MechanismCollisions,
    node: NamedNode,
    connection: Connection,
    freedom: Freedom,
    sense: int,
) -> NamedNode:
    if freedom.kind == "turn":
        limit = abs(freedom.coordinate.limits[sense > 0]) if freedom.coordinate else math.inf
        length, cause = max(math.tau, limit if math.isfinite(limit) else 0.0), LG.Endless
    elif engaged := _engagement(detector, connection, sense * freedom.axis):
        length, cause = engaged, LG.EndByParting
    else:
        length, cause = _UNGUIDED * float(detector.model.scene.sizes.max()), LG.Endless
    track = freedom.track(sense * length)
    value, cause = track.values[-1], LG.EndByLockUp if track.cut_off else cause
    if collision := detector.first(track.poses):
        value, cause = track.value_at(collision.hit.at), LG.EndByCollision
        facts.add(node, collision=detector.state(facts, child(node, "collision"), collision))
    position = float(math.degrees(value) if freedom.kind == "turn" else value)
    missed = freedom.coordinate and unreached(freedom.coordinate, position, sense)
    facts.add(node, endCause=cause, reachedAt=rounded(position, 2), unreachedLimit=missed)
    return cause


def _engagement(detector: MechanismCollisions, connection: Connection, direction: Floats) -> float | None:
    """Return how far the moving body slides until it has left its guide; None if that is not drawn."""
    model, scene = detector.model, detector.model.scene
    base, moving = detector.bodies[connection.base], detector.bodies[connection.moving]
    pairs = [(other, part) for part in moving for other in model.neighbours[part] & base]
    if all(part in model.rows for part in connection.parts):
        pairs.append((model.rows[connection.parts[0]], model.rows[connection.parts[1]]))
    if not pairs:
        return None
    lengths = (scene.reach(other, direction) + scene.reach(part, -direction) for other, part in pairs)
    return max(*lengths, float(scene.margins.min()))
