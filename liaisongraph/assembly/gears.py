"""Gears and their pairs, between the graph and the arrays of `mechanics`."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from pyoxigraph import NamedNode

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
_CARRYING = (LG.RevoluteJoint, LG.CylindricalJoint, LG.TranslationalJoint)


@dataclass(frozen=True, eq=False)
class Gear:
    node: NamedNode
    part: NamedNode
    axis: Datum | None  # None with no geometry
    sizes: dict[str, Any] = field(default_factory=dict)  # by the names of their lg: properties


class DesignedJoint(NamedTuple):
    kind: NamedNode
    ends: tuple[NamedNode, ...]  # the second is the one that moves
    point: Any
    direction: Any


def carrying_axis(part: NamedNode, joints: Sequence[DesignedJoint]) -> Datum | None:
    """With no CAD: the axis of the joint that carries the part, or the shaft that it is fixed to."""
    body, size = {part}, 0
    while len(body) > size:
        size = len(body)
        body.update(*(j.ends for j in joints if j.kind == LG.FixedJoint and body.intersection(j.ends)))
    carrying = [
        j for j in joints if j.kind in _CARRYING and j.point and j.direction and body.intersection(j.ends)
    ]
    if not carrying:
        return None
    joint = min(carrying, key=lambda each: each.ends[1] not in body)
    return Datum.at(0, joint.point, canonical_direction(np.array(joint.direction, float)))


def toothed_gears(graph: KnowledgeGraph, node: NamedNode, part: Part) -> list[Gear]:
    """The part's rings of teeth, placed in the assembly."""
    gears: list[Gear] = []
    for feature in graph.values(graph.value(node, LG.shape), LG.feature):
        if LG.Toothing in graph.values(feature, RDF.type) and (frame := graph.frame(feature)):
            sizes = {name: graph.value(feature, LG[name]) for name in _SIZES}
            direction = np.array(frame.direction)
            middle = transform_points(part.placement, frame.point + direction * sizes["width"] / 2)
            axis = Datum.at(0, middle, canonical_direction(rotate_vectors(part.placement, direction)))
            gears.append(Gear(child(node, "gear", len(gears) + 1), node, axis, sizes))
    return gears


def kind_by_axes(first: Datum, second: Datum) -> str | None:
    """The kind of outside mesh that two axes allow. None where they are one line."""
    mine, theirs = gear_mesh.feet(first, second)
    apart = norm3(theirs - mine) > _MEETING * norm3(second.point - first.point) + 1e-6
    if gear_mesh.are_parallel(first, second):
        return "spur" if apart else None
    return "worm" if apart else "bevel"


def state_pair(
    facts: Facts, node: NamedNode, kind: str, first: Gear, second: Gear, size: float, hand: int = 1
) -> NamedNode:
    """`size` is the first gear's turns for one of the second, or a pinion's radius. A rack comes second."""
    ends = sorted((first.part, second.part), key=lambda part: part.value)
    facts.add(node, LG.GearPair, firstPart=ends[0], secondPart=ends[1], gear=[first.node, second.node])
    facts.add(node, meshKind=LG[f"{kind.capitalize()}Mesh"])
    for gear in (first, second):
        facts.add(gear.node, LG.Gear, ofPart=gear.part, **gear.sizes)
        if gear.axis:
            facts.frame(gear.node, gear.axis.point, gear.axis.direction)
    if kind == "rack":
        facts.add(second.node, form=LG.LinearForm)
    a, b = first.axis, second.axis
    if kind != "rack":
        ratio = size * (gear_mesh.sense(kind, a, b, hand) if a and b else 1)
        facts.add(node, ratio=ratio if ends[0] == first.part else 1 / ratio)
    if a and b and kind == "rack":
        push = gear_mesh.rack_push(a, b, size)
        facts.frame(facts.add(node, pitch=math.tau * gear_mesh.lever(a, push)), *push)
    elif a and b:
        facts.frame(node, *gear_mesh.line_of_push(a, b, ratio, kind))
        angle = math.degrees(math.asin(min(1.0, norm3(cross(a.direction, b.direction)))))
        facts.add(node, centreDistance=norm3(np.subtract(*gear_mesh.feet(a, b))), shaftAngle=angle)
    return node
