"""Reads the recorded studies back from the graph, as the dictionaries that `--json` prints."""

from __future__ import annotations

from typing import Any

from pyoxigraph import NamedNode

from ...graph.columns import Columns
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG

Row = dict[str, Any]


def sequence_of(graph: KnowledgeGraph) -> Row | None:
    """None if no sequence has been recorded."""
    columns, root = Columns(graph), graph.node("sequence")
    if columns.one(root, LG.feasible) is None:
        return None
    nodes = sorted(columns.all(root, LG.step), key=lambda node: columns.one(node, LG.stepNumber))
    steps = [_step(columns, node) for node in nodes]
    blockages = [_blockage(columns, node) for node in columns.all(root, LG.blockage)]
    return {
        "feasible": columns.one(root, LG.feasible),
        "order": list(dict.fromkeys(part for step in steps for part in step["parts"])),
        "format": 1,
        "given": columns.one(root, LG.givenByUser),
        "nested_order": _nested(steps, None),
        "steps": steps,
        "blockages": sorted(blockages, key=lambda blockage: blockage["step"]),
    }


def travel_of(graph: KnowledgeGraph) -> Row | None:
    """None if no travel has been recorded."""
    study = next(iter(graph.instances(LG.TravelStudy)), None)
    if study is None:
        return None
    columns = Columns(graph)
    ranges = sorted(
        columns.all(study, LG.freeRange), key=lambda node: [*map(int, node.value.split("/")[-2:])]
    )
    return {
        "format": 1,
        "joints": [_range(columns, node) for node in ranges],
        "unexamined": [columns.ids(columns.ends(each)) for each in columns.all(study, LG.unexaminedLiaison)],
    }


def collisions_of(graph: KnowledgeGraph) -> list[Row]:
    """Those of the recorded motion, by the position of its drive."""
    columns = Columns(graph)
    nodes = [node for study in graph.instances(LG.MotionStudy) for node in columns.all(study, LG.collision)]
    rows = [
        {
            "position": columns.one(node, LG.reachedAt),
            **_collision(columns, node),
            "carries": columns.ids(columns.all(node, LG.carriedPart)),
            "in_step": columns.one(node, LG.inStep),
            "unreached_limit": columns.one(node, LG.unreachedLimit),
        }
        for node in nodes
    ]
    return sorted(rows, key=lambda row: row["position"])


def _collision(columns: Columns, node: NamedNode) -> Row:
    striking, struck = (
        columns.one(columns.one(node, end), LG.id) for end in (LG.strikingPart, LG.struckPart)
    )
    return {"part": striking, "hits": struck, "point": columns.point(columns.one(node, LG.frame))}


def _range(columns: Columns, node: NamedNode) -> Row:
    one = columns.one
    frame, turns = one(node, LG.frame), one(node, LG.movementFreedom) == LG.RotationZ
    ends = {
        name: {
            "position": one(end, LG.reachedAt),
            "cause": columns.key(end, LG.endCause),
            "collision": (collision := one(end, LG.collision)) and _collision(columns, collision),
            "unreached_limit": one(end, LG.unreachedLimit),
        }
        for name, end in (("lower", one(node, LG.lowerEnd)), ("upper", one(node, LG.upperEnd)))
    }
    return {
        "part": one(one(node, LG.movingPart), LG.id),
        "base": one(one(node, LG.basePart), LG.id),
        "movement": "turn" if turns else "slide",
        "unit": "deg" if turns else "mm",
        "axis": {"point": _tidy(columns.point(frame)), "direction": _tidy(columns.direction(frame))},
        "held_by_friction": one(node, LG.heldByFriction, False),
        **ends,
    }


def _nested(steps: list[Row], within: int | None) -> list[Any]:
    order: list[Any] = []
    for step in (step for step in steps if step["prepares"] == within):
        order += [_nested(steps, step["number"])] if step["sub_assembly"] else step["parts"]
    return order


def _step(columns: Columns, node: NamedNode) -> Row:
    one, every = columns.one, columns.all
    parts = every(node, LG.places)
    size = one(parts[0], LG.toolSize) if len(parts) == 1 else None
    side_effects = sorted(columns.ids(columns.ends(liaison)) for liaison in every(node, LG.sideEffect))
    completes = [columns.ids(columns.ends(liaison)) for liaison in every(node, LG.completes)]
    legs = sorted(every(node, LG.leg), key=lambda leg: one(leg, LG.legNumber))
    return {
        "number": one(node, LG.stepNumber),
        "name": one(node, LG.name),
        "parts": columns.ids(parts),
        "sub_assembly": [node] in columns.column(LG.prepares).values(),
        "prepares": one(one(node, LG.prepares), LG.stepNumber),
        "onto": columns.ids(every(node, LG.onto)),
        "path": [_leg(columns, leg) for leg in legs],
        "completes": [pair for pair in completes if pair not in side_effects] + side_effects,
        "side_effects": side_effects,
        "tools": [
            {"name": columns.label(tool), "size": size and round(size, 2)} for tool in every(node, LG.tool)
        ],
        "allowances": [
            {
                "kind": columns.key(each, LG.allowanceKind),
                "parts": columns.ids([*columns.graph.subjects(LG.allowance, each), one(each, LG.host)]),
            }
            for each in every(node, LG.usesAllowance)
        ],
        "stretched_by": one(node, LG.stretchedBy),
        "only_if_split": bool(one(node, LG.stretchedBy) and one(parts[0], LG.stretchIfSplit)),
        "bent_into": columns.ids(every(node, LG.bentInto)),
        "refits": sorted(map(columns.label, every(node, LG.refits))),
        "forced_past": columns.ids(every(node, LG.forcedPast)),
        "unreachable": [
            {"screw": one(one(access, LG.ofPart), LG.id), "behind": columns.ids(blockers)}
            for access in every(node, LG.driverAccess)
            if (blockers := every(access, LG.obstructedBy))
        ],
        "precedes": sorted(one(later, LG.stepNumber) for later in every(node, LG.precedes)),
    }


def _leg(columns: Columns, leg: NamedNode) -> Row:
    frame = columns.one(leg, LG.frame)
    if (angle := columns.one(leg, LG.angle)) is None:
        return {"direction": _tidy(columns.direction(frame)), "travel": columns.one(leg, LG.travel)}
    return {
        "direction": _tidy(columns.direction(frame)),
        "angle": angle,
        "point": _tidy(columns.point(frame)),
    }


def _blockage(columns: Columns, node: NamedNode) -> Row:
    one, every = columns.one, columns.all
    return {
        "step": one(one(node, LG.step), LG.stepNumber),
        "parts": columns.ids(every(node, LG.involvesPart)),
        "proved": one(node, LG.proved),
        "cut_short": one(node, LG.searchCutShort),
        "message": one(node, LG.inWords),
        "obstructions": [
            {
                "parts": columns.ids(every(each, LG.ofPart)),
                "blocked_by": columns.ids(every(each, LG.obstructedBy)),
                "direction": _tidy(columns.direction(one(each, LG.frame))),
                "travel": one(each, LG.travel),
                "message": one(each, LG.inWords),
            }
            for each in every(node, LG.obstruction)
        ],
    }


def _tidy(vector: list[float] | None) -> list[float]:
    return [round(value, 9) + 0.0 for value in vector or ()]
