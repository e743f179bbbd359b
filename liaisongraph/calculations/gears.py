"""Measures pairs of toothed parts that lie close, and places the gear joints that are declared by a ratio."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from liaisongraph_ingest.geometry.vectors import canonical_direction, norm3

from ..assembly.axes import main_axis
from ..assembly.gears import (
    DesignedJoint,
    Gear,
    axis_arrangement,
    carrying_axis,
    default_kind,
    state_pair,
    toothed_gears,
)
from ..graph.facts import Facts, child
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG
from ..mechanics.gear_mesh import radial_offset
from ..mechanics.relative_measures import Datum

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

AFTER_STAGE = 38

_TOOTHED = (
    "SELECT DISTINCT ?part ?path { ?ring a lg:Toothing . ?part lg:shape/lg:feature ?ring ; lg:path ?path }"
)
_DESIGNED = """SELECT ?design ?base ?moving ?ratio {
    ?liaison lg:designedJoint lg:GearJoint ; lg:design ?design .
    ?design lg:basePart ?base ; lg:movingPart ?moving ; lg:ratio ?ratio }"""
_JOINTS = """SELECT ?design ?kind ?base ?moving {
    ?liaison lg:designedJoint ?kind ; lg:design ?design .
    ?design lg:basePart ?base ; lg:movingPart ?moving OPTIONAL { ?design lg:sourceLine ?line }
} ORDER BY ?line ?design"""


def calculate(graph: KnowledgeGraph, geometry: Model) -> Facts:
    """Return the facts of nearby gear pairs, and of the meshes that declared gear joints imply."""
    facts, parts = Facts(), {part.path: part for part in geometry.parts}
    rows = sorted((row for row in graph.select(_TOOTHED) if row["path"] in parts), key=lambda r: r["path"])
    gears = [gear for row in rows for gear in toothed_gears(graph, row["part"], parts[row["path"]])]
    declared = {
        frozenset((graph.value(mesh, LG.firstPart), graph.value(mesh, LG.secondPart)))
        for mesh in graph.instances(LG.GearMesh)
    }
    measured = set()
    for first, second in _near(gears):
        if (ends := frozenset((first.part, second.part))) not in declared and _measure(
            facts, graph, first, second
        ):
            measured.add(ends)
    designed = graph.select(_DESIGNED)
    joints = _designed_joints(graph) if designed else []
    for row in designed:
        if frozenset((row["base"], row["moving"])) in declared | measured:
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


def _near(gears: list[Gear]) -> Iterator[tuple[Gear, Gear]]:
    """Yield the pairs of gears of different parts whose bounding spheres meet."""
    centres = np.array([gear.axis.point for gear in gears if gear.axis]).reshape(-1, 3)
    reaches = np.array([(gear.sizes["tipDiameter"] + gear.sizes["width"]) / 2 for gear in gears])
    for row, gear in enumerate(gears):
        near = np.linalg.norm(centres[:row] - centres[row], axis=1) < reaches[:row] + reaches[row]
        yield from ((gears[other], gear) for other in np.flatnonzero(near) if gears[other].part != gear.part)


def _measure(facts: Facts, graph: KnowledgeGraph, *pair: Gear) -> bool:
    """State the pair if it could mesh at all, and say whether the teeth reach between each other."""
    first, second = sorted(pair, key=lambda gear: (gear.sizes["form"] == LG.InternalForm, gear.node.value))
    mine, theirs = first.sizes, second.sizes
    inside = theirs["form"] == LG.InternalForm
    if not first.axis or not second.axis or axis_arrangement(first.axis, second.axis) != "parallel":
        return False
    if mine["form"] == LG.InternalForm or (inside and theirs["teeth"] <= mine["teeth"]):
        return False
    distance = norm3(radial_offset(first.axis, second.axis.point))
    other_tip = theirs["tipDiameter"] / 2
    depth = mine["tipDiameter"] / 2 + (distance - other_tip if inside else other_tip - distance)
    shift = abs((second.axis.point - first.axis.point) @ first.axis.direction)
    overlap = min(mine["width"], theirs["width"], (mine["width"] + theirs["width"]) / 2 - float(shift))
    node = child(first.node, "pair", second.node.value.removeprefix(graph.node("part", "").value))
    state_pair(
        graph, facts, node, "internal" if inside else "spur", first, second, theirs["teeth"] / mine["teeth"]
    )
    facts.add(node, workingDepth=depth, faceOverlap=overlap)
    return depth > 0 and overlap > 0
