"""Reads gears from the graph, and states gear pairs with their ratio and line of action."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
from pyoxigraph import Literal, NamedNode

from liaisongraph_ingest.geometry.transforms import rotate_vectors, transform_points
from liaisongraph_ingest.geometry.vectors import canonical_direction, cross, norm3
from liaisongraph_ingest.records import Part

from ..graph.facts import Facts, child
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, RDF
from ..mechanics import gear_mesh
from ..mechanics.relative_measures import Datum

_SIZES = ("teeth", "module", "tipDiameter", "rootDiameter", "width", "form")
_MEETING = 0.02  # of the distance between two gears: axes nearer than this meet, or are one
_AS_DEEP = 0.65  # of the deepest teeth of a part: leaves out the spline in a gear's bore
_CARRYING = (LG.RevoluteJoint, LG.CylindricalJoint, LG.TranslationalJoint)


@dataclass(frozen=True, eq=False)
class Gear:
    """One gear, worm, rack or pulley of a placed part, with its axis in the assembly's frame."""

    node: NamedNode
    part: NamedNode
    axis: Datum | None  # None with no geometry
    sizes: dict[str, Any] = field(default_factory=dict)  # by the names of their lg: properties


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


def toothed_gears(graph: KnowledgeGraph, node: NamedNode, part: Part) -> list[Gear]:
    """List the part's rings of gear teeth, placed in the assembly."""
    gears: list[Gear] = []
    for feature in _tooth_rings(graph, node):
        if frame := graph.frame(feature):
            sizes = {name: graph.value(feature, LG[name]) for name in _SIZES}
            direction = np.array(frame.direction)
            middle = transform_points(part.placement, frame.point + direction * sizes["width"] / 2)
            axis = Datum.at(0, middle, canonical_direction(rotate_vectors(part.placement, direction)))
            gears.append(Gear(child(node, "gear", len(gears) + 1), node, axis, sizes))
    return gears


def _tooth_rings(graph: KnowledgeGraph, part: NamedNode) -> list[NamedNode]:
    """List the part's gear toothings or, before the rules have named any, its deepest rings of teeth."""
    features = graph.values(graph.value(part, LG.shape), LG.feature)
    named = [feature for feature in features if LG.Toothing in graph.values(feature, RDF.type)]
    depths = {feature: depth for feature in features if (depth := graph.value(feature, LG.toothDepth))}
    return named or [ring for ring, depth in depths.items() if depth > _AS_DEEP * max(depths.values())]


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
    A worm comes first and a rack second. `hand` is 1 for a right-handed worm and -1 for a left-handed one.
    """
    ends = sorted((first.part, second.part), key=lambda part: part.value)
    facts.add(node, LG.GearPair, firstPart=ends[0], secondPart=ends[1], gear=[first.node, second.node])
    facts.add(node, meshKind=mesh_kind(kind))
    for gear in (first, second):
        facts.add(gear.node, LG.Gear, ofPart=gear.part, **gear.sizes)
        if gear.axis:
            facts.frame(gear.node, gear.axis.point, gear.axis.direction)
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
