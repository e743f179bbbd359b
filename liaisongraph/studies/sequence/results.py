"""Reads the recorded sequence from the graph, as the dictionary that `--json` prints."""

from __future__ import annotations

from typing import Any

from pyoxigraph import NamedNode

from ...graph.columns import Columns
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from ...support.formatting import rounded_all

Row = dict[str, Any]


def read(graph: KnowledgeGraph) -> Row | None:
    """Return the recorded sequence, or None."""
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


def _nested(steps: list[Row], within: int | None) -> list[Any]:
    order: list[Any] = []
    for step in (step for step in steps if step["prepares"] == within):
        order += [_nested(steps, step["number"])] if step["sub_assembly"] else step["parts"]
    return order


def _step(columns: Columns, node: NamedNode) -> Row:
    one, every = columns.one, columns.all
    parts = every(node, LG.places)
    sizes = {tool: one(part, LG.toolSize) for part in parts for tool in every(part, LG.tool)}
    aside = every(node, LG.movesAside)
    side_effects = sorted(columns.ids(columns.ends(liaison)) for liaison in every(node, LG.sideEffect))
    completes = [columns.ids(columns.ends(liaison)) for liaison in every(node, LG.completes)]
    legs = sorted(every(node, LG.leg), key=lambda leg: one(leg, LG.legNumber))
    return {
        "number": one(node, LG.stepNumber),
        "name": one(node, LG.name),
        "parts": columns.ids(parts),
        "quantity": one(node, LG.quantity, 1),
        "sub_assembly": [node] in columns.column(LG.prepares).values(),
        "prepares": one(one(node, LG.prepares), LG.stepNumber),
        "onto": columns.ids(every(node, LG.onto)),
        "path": [_leg(columns, leg) for leg in legs],
        "completes": [pair for pair in completes if pair not in side_effects] + side_effects,
        "side_effects": side_effects,
        "tools": [
            {"name": columns.label(tool), "size": (size := sizes.get(tool)) and round(size, 2)}
            for tool in every(node, LG.tool)
        ],
        "counter_tools": [
            {"name": name, "size": size}
            for name, size in sorted(_counter_tools(columns, node, parts), key=str)
        ],
        "joined_by": sorted(map(columns.label, every(node, LG.joinedBy))),
        "allowances": [
            {
                "kind": columns.key(each, LG.allowanceKind),
                "part": next(iter(columns.ids(columns.subjects(LG.allowance, each))), None),
                "parts": columns.ids([*columns.graph.subjects(LG.allowance, each), one(each, LG.host)]),
            }
            for each in every(node, LG.usesAllowance)
        ],
        "stretched_by": one(node, LG.stretchedBy),
        "only_if_split": bool(one(node, LG.stretchedBy) and one(parts[0], LG.stretchIfSplit)),
        "bent_into": columns.ids(every(node, LG.bentInto)),
        "deflects": columns.ids(every(node, LG.deflects)),
        "aside": {"parts": columns.ids(aside), "path": [_leg(columns, one(node, LG.asideLeg))]}
        if aside
        else None,
        "refits": sorted(map(columns.label, every(node, LG.refits))),
        "forced_past": columns.ids(every(node, LG.forcedPast)),
        "unreachable": [
            {"screw": one(one(access, LG.ofPart), LG.id), "behind": columns.ids(blockers)}
            for access in every(node, LG.driverAccess)
            if (blockers := every(access, LG.obstructedBy))
        ],
        "precedes": sorted(one(later, LG.stepNumber) for later in every(node, LG.precedes)),
    }


def _counter_tools(
    columns: Columns, node: NamedNode, parts: list[NamedNode]
) -> set[tuple[str, float | None]]:
    """The tools that hold the fasteners which are in place, while those of the step are turned."""
    driven = {columns.one(access, LG.ofPart) for access in columns.all(node, LG.driverAccess)}
    return {
        (columns.label(tool), (size := columns.one(part, LG.toolSize)) and round(size, 2))
        for part in driven.difference(parts)
        for tool in columns.all(part, LG.tool)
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
    return rounded_all(vector or (), 9)
