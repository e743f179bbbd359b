"""States a placement in the graph, and reads it back as plain values."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import Floats

from ...assembly.kinematics import state_motion
from ...graph.columns import Columns
from ...graph.facts import Facts, child
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from ...mechanics.twists import TwistSpace
from ...support.formatting import format_list, rounded_all

NAME = "placement"
FORMAT = 1

Pair = tuple[NamedNode, NamedNode]


@dataclass
class Placement:
    """The solved displacements, the remaining freedoms, and the conflicts of a placement."""

    keeps_joints: bool  # of the model, besides what is declared
    unused: dict[NamedNode, str]  # declarations, and why
    conflicts: list[list[NamedNode]] = field(default_factory=list)  # of declarations and modelled liaisons
    displacements: dict[NamedNode, Floats] = field(default_factory=dict)  # of each part that was placed
    standing: list[NamedNode] = field(default_factory=list)
    freedoms: dict[Pair, TwistSpace] = field(default_factory=dict)
    mobility: int = 0


def facts_of(graph: KnowledgeGraph, placement: Placement) -> Facts:
    """Convert a placement to facts."""
    facts, columns = Facts(), Columns(graph)
    study = facts.add(
        graph.node("study", NAME), LG.PlacementStudy, label=NAME, keepsJoints=placement.keeps_joints
    )
    facts.add(study, freedomsLeft=None if placement.conflicts else placement.mobility)
    for part, pose in placement.displacements.items():
        rows = json.dumps([rounded_all(pose[:3].ravel(), 9)], separators=(",", ":"))
        node = facts.add(child(study, "part", columns.one(part, LG.id)), LG.PlacedPart, ofPart=part)
        facts.add(node, displacements=rows, standsStill=part in placement.standing or None)
    for number, (pair, space) in enumerate(placement.freedoms.items(), 1):
        node = facts.add(child(study, "pair", number), LG.PlacedPair, firstPart=pair[0], secondPart=pair[1])
        facts.add(node, leftFree=state_motion(facts, child(node, "motion"), space))
    for number, members in enumerate(placement.conflicts, 1):
        node = facts.add(child(study, "conflict", number), LG.PlacementConflict, conflicting=members)
        parts = {p for each in members for p in columns.all(each, LG.involvesPart) or columns.ends(each)}
        facts.add(
            node, involvesPart=parts, inWords=format_list([_named(columns, each) for each in members], None)
        )
    for number, (source, cause) in enumerate(placement.unused.items(), 1):
        words = f"{_named(columns, source)}: {cause}"
        facts.add(child(study, "unused", number), LG.UnusedDeclaration, source=source, inWords=words)
    return facts


def _named(columns: Columns, source: NamedNode) -> str:
    label, line = columns.label(source), columns.one(source, LG.sourceLine)
    if columns.one(source, LG.method):
        label += f" of {' – '.join(map(columns.label, columns.all(source, LG.involvesPart)))}"
    if line:
        return f"{label} (line {line})"
    return f"the modelled joint {label}" if columns.one(source, LG.firstPart) else label


def read(graph: KnowledgeGraph) -> dict[str, Any] | None:
    """Return the recorded placement as `liaison place --json` prints it, or None."""
    study, columns = next(iter(graph.instances(LG.PlacementStudy)), None), Columns(graph)
    if study is None:
        return None
    placed = {columns.one(node, LG.ofPart): node for node in graph.instances(LG.PlacedPart)}
    conflicts = [
        {
            "parts": columns.ids(columns.all(node, LG.involvesPart)),
            "lines": sorted(
                filter(None, (columns.one(c, LG.sourceLine) for c in columns.all(node, LG.conflicting)))
            ),
            "message": columns.one(node, LG.inWords),
        }
        for node in graph.instances(LG.PlacementConflict)
    ]
    return {
        "format": FORMAT,
        "feasible": not conflicts,
        "keeps_joints": columns.one(study, LG.keepsJoints),
        "parts": [_part(columns, part, node) for part, node in placed.items()],
        "not_placed": [] if conflicts else columns.ids(set(graph.instances(LG.Part)) - set(placed)),
        "mobility": columns.one(study, LG.freedomsLeft),
        "freedoms": [_freedom(columns, node) for node in graph.instances(LG.PlacedPair)],
        "conflicts": conflicts,
        "unused": [columns.one(node, LG.inWords) for node in graph.instances(LG.UnusedDeclaration)],
    }


def _part(columns: Columns, part: NamedNode, node: NamedNode) -> dict[str, Any]:
    pose = [*json.loads(columns.one(node, LG.displacements))[0], 0.0, 0.0, 0.0, 1.0]
    return {
        "id": columns.one(part, LG.id),
        "ground": columns.one(node, LG.standsStill, False),
        "moved": not np.allclose(pose, np.eye(4).ravel(), rtol=0, atol=1e-6),
        "displacement": pose,
    }


def _freedom(columns: Columns, node: NamedNode) -> dict[str, Any]:
    motion = columns.one(node, LG.leftFree)
    return {
        "parts": columns.ids(columns.ends(node)),
        "joint": columns.key(motion, LG.jointKind),
        "dof": columns.one(motion, LG.dof),
        "motion": columns.one(motion, LG.inWords),
    }
