"""The `gears` section of the intent file: gear, worm, rack and belt meshes that the user declares."""

from __future__ import annotations

from itertools import product
from typing import Annotated

import numpy as np
from pydantic import Field
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import canonical_direction

from ...assembly.axes import long_axis, main_axis
from ...assembly.gears import (
    DesignedJoint,
    Gear,
    axis_arrangement,
    carrying_axis,
    default_kind,
    mesh_kind,
    state_pair,
)
from ...assembly.toothed_parts import ToothedParts
from ...graph.facts import child
from ...graph.terms import LG
from ...mechanics.relative_measures import Datum
from ..context import Declaration
from ..entities import Selector
from ..entries import Entry
from ..part_pairs import Pair, pairs
from ..values import Several, Size, Word, one_of

_AXES = {
    "parallel": "are parallel",
    "intersecting": "meet",
    "skew": "cross at a distance",
    "coincident": "are one line",
}


class Mesh(Entry):
    """Two parts that drive each other."""

    parts: list[Word] = Field(description="The two parts. A worm comes first; a rack or a ring second.")
    kind: Annotated[str, *one_of("spur", "internal", "bevel", "worm", "rack", "belt")] | None = Field(
        None, description="Spur, bevel or worm as the axes suggest, if not given."
    )
    teeth: Several[Annotated[int, Field(ge=1, le=100_000)]] = Field(
        [], description="Of each part; a worm’s starts. Drawn teeth are counted if not given."
    )
    diameter: Size | None = Field(None, description="The pitch diameter of a rack’s pinion.")
    hand: Annotated[str, *one_of("right", "left")] = Field("right", description="Of a worm.")
    axes: Several[Selector] = Field(
        [], description="A gear’s axis, or an edge along a rack, if not the obvious."
    )

    def check(self) -> None:
        """Raise `ValueError` unless there are two parts, and two tooth counts or none."""
        if len(self.parts) != 2:
            raise ValueError("“parts” must be a list of two parts")
        if self.kind != "rack" and len(self.teeth) not in (0, 2):
            raise ValueError("“teeth” must be a list of two counts")


Content = Several[Mesh]


def introduces(meshes: list[Mesh]) -> list[str]:
    """List the part names that the section mentions, for an intent file with no CAD model."""
    return [name for mesh in meshes for name in mesh.parts]


def declare(meshes: list[Mesh], declaration: Declaration) -> None:
    """Add a gear mesh for each pair of parts that an entry names."""
    for mesh in meshes:
        for pair in pairs(declaration, *mesh.parts):
            node = declaration.next_node(declaration.relate(*pair), "mesh")
            first, second = (_gear(mesh, declaration, node, pair, place) for place in (0, 1))
            kind = _kind(mesh, declaration, first, second)
            size = (
                _radius(mesh, declaration, first)
                if kind == "rack"
                else _ratio(mesh, declaration, first, second)
            )
            state_pair(
                declaration.graph,
                declaration.facts,
                node,
                kind,
                first,
                second,
                size,
                -1 if mesh.hand == "left" and kind == "worm" else 1,
            )
            declaration.facts.add(node, LG.GearMesh, sourceLine=mesh.line or None)


def _gear(mesh: Mesh, declaration: Declaration, node: NamedNode, pair: Pair, place: int) -> Gear:
    part, placed = pair[place], declaration.shape(pair[place])
    axis, sizes = None, {"teeth": mesh.teeth[place]} if place < len(mesh.teeth) else {}
    if placed and mesh.kind == "rack" and place:
        axis = long_axis(placed.part, placed.shape)
    elif placed:
        drawn = ToothedParts(declaration.graph).drawn(part, placed.part, placed.shape)
        drawn = [gear for gear in drawn if gear.sizes["teeth"] == sizes.get("teeth")] or drawn
        axis = drawn[0].axis if drawn else main_axis(placed.part, placed.shape)
        sizes = drawn[0].sizes | sizes if len(drawn) == 1 else sizes
    else:
        axis = _joint_axis(declaration, part)
    for selector in mesh.axes:
        entity = declaration.entity(selector, pair)
        if entity.part not in pair:
            raise declaration.refusal(
                selector, f"{declaration.label(entity.part)} is not one of the two gears"
            )
        if entity.part == part and entity.point and entity.direction:
            axis = Datum.at(0, entity.point, canonical_direction(np.array(entity.direction)))
    return Gear(child(node, "gear", place + 1), part, axis, sizes)


def _joint_axis(declaration: Declaration, part: NamedNode) -> Datum | None:
    joints = [
        DesignedJoint(declaration.kind(LG.JointKind, each.intent), ends, each.at, each.axis)
        for each in declaration.sections.get("liaisons", ())
        if each.intent
        for ends in product(*map(declaration.parts, each.parts))
    ]
    return carrying_axis(part, joints)


def _kind(mesh: Mesh, declaration: Declaration, first: Gear, second: Gear) -> str:
    if not first.axis or not second.axis:
        return mesh.kind or "spur"
    found = axis_arrangement(first.axis, second.axis)
    kind = mesh.kind or default_kind(declaration.graph, first.axis, second.axis)
    if kind and found in declaration.graph.values(mesh_kind(kind), LG.axisArrangement):
        return kind
    names = " and ".join(declaration.label(gear.part) for gear in (first, second))
    cause = f"the axes of {names} {_AXES[found]}, which no {mesh.kind or 'gear'} mesh allows"
    raise declaration.refusal(mesh, cause, "Check “kind”, or pick the axes with “axes”.")


def _ratio(mesh: Mesh, declaration: Declaration, first: Gear, second: Gear) -> float:
    if "teeth" not in first.sizes or "teeth" not in second.sizes:
        raise declaration.refusal(
            mesh, "the teeth cannot be counted from the model", "Give “teeth”: [1, 40]."
        )
    if mesh.kind == "internal" and first.sizes["teeth"] == second.sizes["teeth"]:
        raise declaration.refusal(mesh, "a ring needs more teeth than its pinion")
    return second.sizes["teeth"] / first.sizes["teeth"]


def _radius(mesh: Mesh, declaration: Declaration, pinion: Gear) -> float:
    if mesh.diameter is None and "module" not in pinion.sizes:
        raise declaration.refusal(mesh, "the pinion’s size cannot be read from the model", "Give “diameter”.")
    return (mesh.diameter or pinion.sizes["module"] * pinion.sizes["teeth"]) / 2
