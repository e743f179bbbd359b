"""Reads a motion study from the graph, as plain values."""

from __future__ import annotations

import json
from typing import Any

from pyoxigraph import NamedNode

from ...graph.columns import Columns
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from .joint_sides import read_sides, side_id

FORMAT = 1


def motion_of(graph: KnowledgeGraph, frames: bool = True) -> dict[str, Any] | None:
    """Return the recorded motion, with parts given by their ids; None if no study has been run."""
    study = next(iter(graph.instances(LG.MotionStudy)), None)
    if study is None:
        return None
    columns = Columns(graph)
    leader = columns.one(study, LG.leadingDrive)
    movements = sorted(columns.all(study, LG.jointMovement), key=lambda node: (node != leader, _number(node)))
    joints = [_joint(columns, node) for node in movements]
    bodies = sorted(columns.all(study, LG.rigidBody), key=_number)
    stops = [
        {
            "position": columns.one(stop, LG.stopPosition),
            "cause": "limit" if (limited := columns.one(stop, LG.limitOf)) else "lock-up",
            "joint": movements.index(limited) if limited else None,
        }
        for stop in columns.all(study, LG.driveStop)
    ]
    result = {
        "format": FORMAT,
        "outcome": columns.key(study, LG.motionOutcome),
        "geometric": not columns.one(study, LG.usesLinks, False),
        "ground_given": columns.one(study, LG.groundGiven, False),
        "joints": joints,
        "bodies": [_body(columns, body) for body in bodies],
        "stops": sorted(stops, key=lambda stop: stop["position"]),
        "one_piece": [columns.ids(columns.ends(each)) for each in columns.all(study, LG.mergedLiaison)],
        "approximated": [
            columns.ids(columns.ends(each)) for each in columns.all(study, LG.approximatedLiaison)
        ],
    }
    if frames:
        result["frames"] = _frames(columns, bodies, joints[0]["positions"] or [])
    return result


def _number(node: NamedNode) -> int:
    return int(node.value.rpartition("/")[2])


def _joint(columns: Columns, node: NamedNode) -> dict[str, Any]:
    def span(name: str) -> list[float] | None:
        ends = [columns.one(node, LG[f"{end}{name}"]) for end in ("least", "greatest")]
        return None if None in ends else ends

    frame, turns = columns.one(node, LG.frame), columns.one(node, LG.movementFreedom) == LG.RotationZ
    return {
        **read_sides(columns, node),
        "joint": columns.key(node, LG.jointKind),
        "movement": "turn" if turns else "slide",
        "unit": "deg" if turns else "mm",
        "axis": {"point": columns.point(frame), "direction": columns.direction(frame)},
        "role": columns.key(node, LG.movementRole),
        "held_by_friction": columns.one(node, LG.heldByFriction, False),
        "rate": columns.one(node, LG.rate),
        "rate_range": span("Rate"),
        "range": span("Position"),
        "positions": json.loads(columns.one(node, LG.positions, "null")),
    }


def _body(columns: Columns, node: NamedNode) -> dict[str, Any]:
    def main(body: NamedNode | None) -> str | None:
        return side_id(columns, columns.one(body, LG.mainPart) or columns.one(body, LG.movingBody))

    return {
        "main": main(node),
        "name": columns.label(node),
        "parts": columns.ids(columns.all(node, LG.member)),
        "ground": columns.one(node, LG.standsStill, False),
        "moves": columns.one(node, LG.displacements) is not None,
        "moved_by": main(columns.one(node, LG.movedBy)),
        "through": columns.key(node, LG.movedThrough),
    }


def _frames(columns: Columns, bodies: list[NamedNode], positions: list[float]) -> list[dict[str, Any]]:
    frames: list[dict[str, Any]] = [{"position": position, "poses": {}} for position in positions]
    for body in bodies:
        parts = columns.ids(columns.all(body, LG.member))
        for frame, rows in zip(frames, json.loads(columns.one(body, LG.displacements, "[]")), strict=False):
            frame["poses"] |= {part: [*rows, 0.0, 0.0, 0.0, 1.0] for part in parts}
    return frames


def collisions_of(graph: KnowledgeGraph) -> list[dict[str, Any]]:
    """Return the recorded motion's collisions, ordered by the position of its drive."""
    columns = Columns(graph)
    nodes = [node for study in graph.instances(LG.MotionStudy) for node in columns.all(study, LG.collision)]
    rows = [
        {
            "position": columns.one(node, LG.reachedAt),
            **collision_row(columns, node),
            "carries": columns.ids(columns.all(node, LG.carriedPart)),
            "in_step": columns.one(node, LG.inStep),
            "unreached_limit": columns.one(node, LG.unreachedLimit),
        }
        for node in nodes
    ]
    return sorted(rows, key=lambda row: row["position"])


def collision_row(columns: Columns, node: NamedNode) -> dict[str, Any]:
    """Return the two parts of a collision, and the point in mm at which they meet."""
    striking, struck = (
        columns.one(columns.one(node, end), LG.id) for end in (LG.strikingPart, LG.struckPart)
    )
    return {"part": striking, "hits": struck, "point": columns.point(columns.one(node, LG.frame))}


def drivable_of(graph: KnowledgeGraph) -> list[dict[str, Any]]:
    """Return the joints that the recorded study could have driven, those in the largest loops first."""
    columns = Columns(graph)
    nodes = sorted(
        columns.column(LG.driveName), key=lambda n: (-columns.one(n, LG.coupledJoints), _number(n))
    )
    return [
        {
            "drive": columns.one(node, LG.driveName),
            **{key: joint[key] for key in ("joint", "movement", "axis")},
            "in_loop": columns.one(node, LG.coupledJoints) > 1,
            "held_by_friction": joint["held_by_friction"],
        }
        for node in nodes
        for joint in [_joint(columns, node)]
    ]
