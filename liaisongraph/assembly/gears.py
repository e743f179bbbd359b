"""States gear pairs with their ratio and line of action."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
from pyoxigraph import Literal, NamedNode

from liaisongraph_ingest.descriptors.tooth_rows import ToothRow
from liaisongraph_ingest.geometry.vectors import canonical_direction, cross, norm3

from ..graph.facts import Facts
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG
from ..mechanics import gear_mesh
from ..mechanics.relative_measures import Datum

_MEETING = 0.02  # of the distance between two gears: axes nearer than this meet, or are one
_CARRYING = (LG.RevoluteJoint, LG.CylindricalJoint, LG.TranslationalJoint)


@dataclass(frozen=True, eq=False)
class Gear:
    """One gear, worm, rack or pulley of a placed part, with its axis in the assembly's frame."""

    node: NamedNode
    part: NamedNode
    axis: Datum | None  # None with no geometry
    sizes: dict[str, Any] = field(default_factory=dict)  # by the names of their lg: properties
    row: ToothRow | None = None  # as measured, in the assembly's frame


class DesignedJoint(NamedTuple):
    """A joint as the intent file declares it."""

    kind: NamedNode
    ends: tuple[NamedNode, ...]  # the second is the one that moves
    point: Any
    direction: Any


def carrying_axis(part: NamedNode, joints: Sequence[DesignedJoint]) -> Datum | None:
    """Return the axis of the declared joint that carries a part, or the shaft that it is fixed to."""
    fixed = nx.Graph([joint.ends for joint in joints if joint.kind == LG.FixedJoint])
    body = nx.node_connected_component(fixed, part) if part in fixed else {part}
    carrying = [
        j for j in joints if j.kind in _CARRYING and j.point and j.direction and body.intersection(j.ends)
    ]
    if not carrying:
        return None
    joint = min(carrying, key=lambda each: each.ends[1] not in body)
    return Datum.at(0, joint.point, canonical_direction(np.array(joint.direction, float)))


def meshed_parts(graph: KnowledgeGraph) -> set[frozenset[NamedNode]]:
    """Return the pairs of parts that have a mesh so far."""
    return {
        frozenset(graph.value(m, end) for end in (LG.firstPart, LG.secondPart))
        for m in graph.instances(LG.GearMesh)
    }


def default_kind(graph: KnowledgeGraph, first: Datum, second: Datum) -> str | None:
    """Return the key of the mesh kind that the ontology assumes for two axes, or None if they coincide."""
    kinds = graph.subjects(LG.axisArrangement, Literal(axis_arrangement(first, second)))
    return min((graph.value(k, LG.key) for k in kinds if graph.value(k, LG.defaultForAxes)), default=None)


def mesh_kind(key: str) -> NamedNode:
    """Return the `lg:MeshKind` that has a key such as "spur"."""
    return LG[f"{key.capitalize()}Mesh"]


def axis_arrangement(first: Datum, second: Datum) -> str:
    """Say whether two axes are "parallel", "coincident", "intersecting" or "skew"."""
    mine, theirs = gear_mesh.closest_points(first, second)
    apart = norm3(theirs - mine) > _MEETING * norm3(second.point - first.point) + 1e-6
    if gear_mesh.are_parallel(first, second):
        return "parallel" if apart else "coincident"
    return "skew" if apart else "intersecting"


def state_gear(facts: Facts, gear: Gear) -> None:
    """Add a gear's part, sizes and axis."""
    facts.add(gear.node, LG.Gear, ofPart=gear.part, **gear.sizes)
    if gear.axis:
        facts.frame(gear.node, gear.axis.point, gear.axis.direction)


def state_pair(
    graph: KnowledgeGraph,
    facts: Facts,
    node: NamedNode,
    kind: str,
    first: Gear,
    second: Gear,
    size: float,
    hand: int = 1,
) -> NamedNode:
    """Add the facts of a gear pair, and return its node.

    `size` is the first gear's turns for one of the second or, with a rack, the pinion's pitch radius in mm.
    A worm comes first and a rack second. `hand` is -1 for a left-handed worm, and for a pulley on the back of
    a belt.
    """
    ends = sorted((first.part, second.part), key=lambda part: part.value)
    facts.add(node, LG.GearPair, firstPart=ends[0], secondPart=ends[1], gear=[first.node, second.node])
    facts.add(node, meshKind=mesh_kind(kind))
    for gear in (first, second):
        state_gear(facts, gear)
    if kind == "rack":
        facts.add(second.node, form=LG.LinearForm)
    a, b = first.axis, second.axis
    if kind != "rack":
        ratio = size * (gear_mesh.rotation_sense(kind, a, b, hand) if a and b else 1)
        facts.add(node, ratio=ratio if ends[0] == first.part else 1 / ratio)
    if a and b and kind == "rack":
        push = gear_mesh.rack_line_of_action(a, b, size)
        facts.frame(facts.add(node, pitch=math.tau * gear_mesh.lever_arm(a, push)), *push)
    elif a and b:
        share = float(graph.value(mesh_kind(kind), LG.pitchRadiusShare, 0.5))
        facts.frame(node, *gear_mesh.line_of_action(a, b, ratio, kind, share))
        angle = math.degrees(math.asin(min(1.0, norm3(cross(a.direction, b.direction)))))
        facts.add(node, centreDistance=norm3(np.subtract(*gear_mesh.closest_points(a, b))), shaftAngle=angle)
    return node
