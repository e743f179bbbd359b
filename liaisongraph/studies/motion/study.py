"""The motion study: drives joints through their range, and records what moves."""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import Floats

from ...assembly.joints import Connection, Coordinate
from ...assembly.mechanism import Mechanism
from ...graph.columns import Columns
from ...graph.facts import Facts, child
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from ...support.formatting import rounded
from .collisions import collision_facts
from .drives import Drive, body_index, default_drive, drive_name, find_drives, parts_named, read_request
from .joint_sides import state_sides
from .results import collisions_of, drivable_of, motion_of
from .sweep import STEPS, Sweep, sweep

if TYPE_CHECKING:
    from ...project.project import Project

NAME = "motion"
_OUTCOMES = {"mechanism": LG.RealMechanism, "first-order-only": LG.FirstOrderOnly, "locked": LG.LockedDrive}
_AT_REST = 1e-7  # radians or millimetres, as exact geometry leaves it


def prepare(
    project: Project, drives: Sequence[str] = (), ground: Sequence[str] = (), geometric: bool = False
) -> tuple[Mechanism, list[Drive]]:
    """Build the mechanism and resolve its drives. There are no drives if nothing can move."""
    graph, index = project.graph, body_index(project.graph)
    requests = [read_request(index, text) for text in drives]
    held = [part for name in ground for part in parts_named(index, name, "--ground", name)]
    driven = requests[0].parts[0] if requests else None
    merged = Columns(graph).column(LG.likelyOnePiece)
    mechanism = Mechanism(graph, project.geometry, held, driven, merged=merged, working=not geometric)
    if requests:
        return mechanism, find_drives(mechanism, requests)
    usual = default_drive(mechanism)
    return mechanism, [usual] if usual else []


def run(
    project: Project,
    progress: Callable[[str], None] = lambda step: None,
    drives: Sequence[str] = (),
    ground: Sequence[str] = (),
    steps: int = STEPS,
    geometric: bool = False,
) -> Facts:
    """Drive joints through their range, and return the motion and its collisions as facts.

    `drives` and `ground` are written as for `--drive` and `--ground`; with no drive, the likeliest input is
    driven. With `geometric`, the liaisons move in place of the working joints. There are no facts
    if nothing can move.
    """
    progress("Finding bodies and joints")
    mechanism, chosen = prepare(project, drives, ground, geometric)
    if not chosen:
        return Facts()
    progress("Stepping through the motion")
    facts = facts_of(driven := sweep(mechanism, chosen, steps))
    progress("Looking for collisions")
    facts.extend(collision_facts(driven, study_node(mechanism), chosen[0].span is not None))
    return facts


def read(graph: KnowledgeGraph, frames: bool = False) -> dict[str, Any] | None:
    """Return the recorded study as `liaison motion --json` prints it, or None if there is none."""
    found = motion_of(graph, frames)
    return found and found | {"collisions": collisions_of(graph), "drivable": drivable_of(graph)}


def study_node(mechanism: Mechanism) -> NamedNode:
    """Return the node of the motion study."""
    return mechanism.graph.node("study", NAME)


def facts_of(run: Sweep) -> Facts:
    """Return a sweep's joint movements, body poses and stops as facts."""
    facts, chain = Facts(), run.chain
    mechanism = chain.mechanism
    study = facts.add(
        study_node(mechanism), LG.MotionStudy, label="motion", motionOutcome=_OUTCOMES[run.outcome]
    )
    nodes = {each: child(study, "joint", row) for row, each in enumerate(mechanism.coordinates, 1)}
    leader = next(iter(chain.drives))
    facts.add(study, leadingDrive=nodes[leader], mergedLiaison=mechanism.merged)
    facts.add(study, groundGiven=mechanism.is_grounded, usesLinks=mechanism.is_working)
    still = _state_movements(facts, run, nodes)
    _state_bodies(facts, run, still)
    for number, stop in enumerate(run.stops, 1):
        assert stop.end is not None
        limited = chain.limited_by(stop.limit)
        wanted = leader.limits[stop.end.value > 0]
        missed = math.isfinite(wanted) and limited is not leader and abs(wanted - stop.end.value) > 1e-4
        node = facts.add(child(study, "stop", number), LG.DriveStop, limitOf=limited and nodes[limited])
        facts.add(
            node,
            stopPosition=stop.end.value * leader.scale,
            shortOf=wanted * leader.scale if missed else None,
        )
        facts.add(study, driveStop=node)
    facts.add(
        study,
        approximatedLiaison=[
            each.main_liaison for each in chain.connections if each.is_approximate and each.main_liaison
        ],
    )
    return facts


def _state_movements(facts: Facts, run: Sweep, nodes: dict[Coordinate, NamedNode]) -> set[Connection]:
    """Add each coordinate's role, rate and range, and return the connections that stay still."""
    chain, mechanism = run.chain, run.chain.mechanism
    leader = next(iter(chain.drives))
    positions = np.array([chain.positions(each) for each in run.stations]).reshape(-1, len(chain.coordinates))
    locked_up = [stop.end for stop in run.stops if stop.limit is None]  # where rates are infinite
    smooth = [row for row, each in enumerate(run.stations) if not any(each is end for end in locked_up)]
    rates = np.array([chain.rates(run.stations[row]) for row in smooth]).reshape(-1, len(chain.coordinates))
    values = np.array([run.stations[row].value for row in smooth])
    initial = chain.rates(chain.stepper.start) if run.outcome != "locked" else None
    strain = max((float(each.position.misfit) for each in run.stations), default=0.0)
    still = set(mechanism.connections)
    for each, node in nodes.items():
        _describe(facts, mechanism, each, node)
        role = LG.IdleRole
        if each in chain.coordinates:
            at, scale = chain.coordinates.index(each), each.scale / leader.scale
            precision = each.connection.space.precision
            noise = _AT_REST + 4 * strain * (precision.angle if each.kind == "turn" else precision.slack)
            swing = (
                np.ptp(positions[:, at]) if len(positions) else 0.0 if initial is None else abs(initial[at])
            )
            role = LG.FollowingRole if swing > (noise if len(positions) else 1e-3) else LG.StillRole
            role = LG.DrivenRole if each in chain.drives else LG.HeldRole if each in chain.held else role
            if role in (LG.DrivenRole, LG.FollowingRole) and initial is not None:
                still -= {each.connection} if swing > noise else set()
                facts.add(node, rate=rounded(initial[at] * scale, 9))
            if role in (LG.DrivenRole, LG.FollowingRole) and len(positions):
                reached = [*positions[:, at], *_turning_points(values, positions[smooth, at], rates[:, at])]
                _state_range(facts, node, "Position", np.array(reached) * each.scale)
                _state_range(facts, node, "Rate", rates[:, at] * scale)
                facts.add(node, positions=_listed(positions[:, at] * each.scale))
        facts.add(node, movementRole=role)
    return {each for each in still if each.coordinates or each not in chain.connections}


def _describe(facts: Facts, mechanism: Mechanism, coordinate: Coordinate, node: NamedNode) -> None:
    connection = coordinate.connection
    facts.add(study_node(mechanism), jointMovement=node)
    state_sides(facts, node, mechanism, connection, coordinate.kind)
    facts.add(
        node,
        LG.JointMovement,
        ofLiaison=connection.main_liaison,
        jointKind=coordinate.joint_kind,
        driveName=drive_name(mechanism, coordinate) if coordinate.is_free else None,
        coupledJoints=len(mechanism.blocks[connection]),
    )
    facts.frame(node, coordinate.axis.point, coordinate.axis.direction)


def _state_range(facts: Facts, node: NamedNode, name: str, values: Floats) -> None:
    if len(values):
        facts.add(
            node, **{f"least{name}": rounded(values.min(), 9), f"greatest{name}": rounded(values.max(), 9)}
        )


def _turning_points(values: Floats, positions: Floats, rates: Floats) -> list[float]:
    """The extremes that fall between two frames, from the rates at both."""
    rows = np.flatnonzero(rates[:-1] * rates[1:] < 0)
    shares, steps = rates[rows] / (rates[rows] - rates[rows + 1]), np.diff(values)[rows]
    onwards = positions[rows] + rates[rows] * shares * steps / 2
    backwards = positions[rows + 1] - rates[rows + 1] * (1 - shares) * steps / 2
    return (onwards * (1 - shares) + backwards * shares).tolist()


def _state_bodies(facts: Facts, run: Sweep, still: set[Connection]) -> None:
    chain, mechanism = run.chain, run.chain.mechanism
    study, poses = study_node(mechanism), chain.poses(run.stations)
    moving = _moving(poses)
    nodes = [child(study, "body", body + 1) for body in range(len(mechanism.bodies))]
    for body, node in enumerate(nodes):
        members = mechanism.members(body)
        undrawn = [each for each in mechanism.bodies[body] if each != mechanism.surroundings]
        if members or undrawn:
            facts.add(node, LG.RigidBody, label=mechanism.body_label(body), member=members)
            facts.add(node, **({"mainPart": members[0]} if members else {"movingBody": undrawn[0]}))
            facts.add(node, standsStill=body in mechanism.roots or None)
            facts.add(
                node, displacements=_listed(poses[:, body, :3].reshape(-1, 12)) if body in moving else None
            )
            facts.add(study, rigidBody=node)
    driven = [each.connection for each in chain.drives]
    sources = [connection.moving if connection.moving in moving else connection.base for connection in driven]
    network = mechanism.network.subgraph(moving)
    paths = nx.multi_source_dijkstra_path(network, kept) if (kept := set(sources) & set(moving)) else {}
    for body, path in paths.items():
        if len(path) > 1:
            connection = mechanism.network.edges[path[-2], body]["connection"]
            facts.add(
                nodes[body], movedBy=nodes[path[-2]], movedThrough=_through(mechanism, connection, still)
            )


def _through(mechanism: Mechanism, connection: Connection, still: set[Connection]) -> NamedNode | None:
    """Return the kind of joint or mesh that passes motion on; None where the body is only carried."""
    if connection.meshes:
        return mechanism.columns.one(connection.meshes[0].source, LG.meshKind)
    if connection in still:
        return None
    if connection.coordinates:
        return connection.coordinates[0].joint_kind
    node = connection.liaison.node
    return mechanism.columns.one(node, LG.workingJoint) or mechanism.columns.one(node, LG.joint)


def _moving(poses: Floats) -> list[int]:
    return np.flatnonzero(np.abs(poses - np.eye(4)).max(axis=(0, 2, 3), initial=0) > 1e-5).tolist()


def _listed(values: Floats) -> str:
    return json.dumps((values.round(9) + 0.0).tolist(), separators=(",", ":"))
