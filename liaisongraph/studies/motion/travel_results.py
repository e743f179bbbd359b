"""Reads the recorded travel study from the graph, as the dictionary that `--json` prints."""

from __future__ import annotations

from typing import Any

from pyoxigraph import NamedNode

from ...graph.columns import Columns
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from ...support.formatting import rounded_all
from .joint_sides import read_sides, side_id
from .results import collision_row

Row = dict[str, Any]


def travel_of(graph: KnowledgeGraph) -> Row | None:
    """Return each joint's free range; None if no travel study has been recorded."""
    study = next(iter(graph.instances(LG.TravelStudy)), None)
    if study is None:
        return None
    columns = Columns(graph)
    ranges = sorted(
        columns.all(study, LG.freeRange), key=lambda node: [*map(int, node.value.split("/")[-2:])]
    )
    return {
        "format": 1,
        "geometric": not columns.one(study, LG.usesLinks, False),
        "joints": [_range(columns, node) for node in ranges],
        "unexamined": [columns.ids(columns.ends(each)) for each in columns.all(study, LG.unexaminedLiaison)]
        + [_sides(columns, each) for each in columns.all(study, LG.unexaminedJoint)],
    }


def _sides(columns: Columns, joint: NamedNode) -> list[str | None]:
    sides = columns.one(joint, LG.oneSide), columns.one(joint, LG.otherSide) or columns.one(joint, LG.ofPart)
    return [side_id(columns, side) for side in sides]


def _range(columns: Columns, node: NamedNode) -> Row:
    one = columns.one
    frame, turns = one(node, LG.frame), one(node, LG.movementFreedom) == LG.RotationZ
    ends = {
        name: {
            "position": one(end, LG.reachedAt),
            "cause": columns.key(end, LG.endCause),
            "collision": (collision := one(end, LG.collision)) and collision_row(columns, collision),
            "unreached_limit": one(end, LG.unreachedLimit),
        }
        for name, end in (("lower", one(node, LG.lowerEnd)), ("upper", one(node, LG.upperEnd)))
    }
    return {
        **read_sides(columns, node),
        "movement": "turn" if turns else "slide",
        "unit": "deg" if turns else "mm",
        "axis": {
            "point": rounded_all(columns.point(frame) or (), 9),
            "direction": rounded_all(columns.direction(frame) or (), 9),
        },
        "held_by_friction": one(node, LG.heldByFriction, False),
        **ends,
    }
