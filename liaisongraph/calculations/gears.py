"""Places the gear joints that are declared by a ratio, where no teeth are drawn in mesh."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from liaisongraph_ingest.geometry.vectors import canonical_direction

from ..assembly.axes import main_axis
from ..assembly.gears import (
    DesignedJoint,
    Gear,
    carrying_axis,
    default_kind,
    meshed_parts,
    state_pair,
)
from ..graph.facts import Facts, child
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG
from ..mechanics.relative_measures import Datum

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

AFTER_STAGE = 38

_DESIGNED = """SELECT ?design ?base ?moving ?ratio {
    ?liaison lg:designedJoint lg:GearJoint ; lg:design ?design .
    ?design lg:basePart ?base ; lg:movingPart ?moving ; lg:ratio ?ratio }"""
_INTERLOCKED = """SELECT ?first ?second {
    ?pair lg:pitchRatio ?ratio ; lg:workingDepth ?depth ; lg:faceOverlap ?overlap .
    ?pair lg:firstPart ?first ; lg:secondPart ?second FILTER (?depth > 0 && ?overlap > 0) }"""
_JOINTS = """SELECT ?design ?kind ?base ?moving {
    ?liaison lg:designedJoint ?kind ; lg:design ?design .
    ?design lg:basePart ?base ; lg:movingPart ?moving OPTIONAL { ?design lg:sourceLine ?line }
} ORDER BY ?line ?design"""


def calculate(graph: KnowledgeGraph, geometry: Model) -> Facts:
    """Return the facts of the meshes that declared gear joints imply."""
    facts, parts = Facts(), {part.path: part for part in geometry.parts}
    meshed = meshed_parts(graph) | {frozenset(row.values()) for row in graph.select(_INTERLOCKED)}
    designed = graph.select(_DESIGNED)
    joints = _designed_joints(graph) if designed else []
    for row in designed:
        if frozenset((row["base"], row["moving"])) in meshed:
            continue
        pair = []
        for end in ("base", "moving"):
            part = parts.get(graph.value(row[end], LG.path))
            axis = main_axis(part, geometry.shapes[part.shape]) if part else carrying_axis(row[end], joints)
            for entity in graph.values(row["design"], LG.designEntity):
                frame = graph.frame(entity)
                if graph.value(entity, LG.ofPart) == row[end] and frame and frame.point and frame.direction:
                    axis = Datum.at(0, frame.point, canonical_direction(np.array(frame.direction)))
            pair.append(Gear(child(row["design"], "gear", end), row[end], axis))
        first, second = pair
        if kind := default_kind(graph, first.axis, second.axis) if first.axis and second.axis else "spur":
            ratio = abs(row["ratio"])
            if ratio < 1:
                first, second, ratio = second, first, 1 / ratio
            facts.add(
                state_pair(graph, facts, child(row["design"], "mesh"), kind, first, second, ratio),
                LG.GearMesh,
            )
    return facts


def _designed_joints(graph: KnowledgeGraph) -> list[DesignedJoint]:
    return [
        DesignedJoint(
            row["kind"], (row["base"], row["moving"]), *(graph.frame(row["design"]) or (None, None))[:2]
        )
        for row in graph.select(_JOINTS)
    ]
