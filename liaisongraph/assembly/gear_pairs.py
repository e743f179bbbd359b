"""Pairs up the gears of an assembly that lie close, and states how each pair meets. Rules say which mesh."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.descriptors.tooth_rows import ToothRow
from liaisongraph_ingest.geometry.transforms import inverted, transform_points
from liaisongraph_ingest.geometry.vectors import norm3
from liaisongraph_ingest.records import Model

from ..graph.facts import Facts, child
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG
from ..mechanics.gear_mesh import radial_offset
from .gears import Gear, axis_arrangement, state_gear, state_pair
from .placed_parts import Placed
from .tooth_engagement import Engagement, blank_teeth, engagement, parallel_engagement
from .toothed_parts import ToothedParts

_ALL_BUT_SCREWS = """SELECT ?part ?path {
    ?part a lg:Part ; lg:path ?path .
    FILTER NOT EXISTS { ?part lg:proposal/lg:proposes lg:Screw ; lg:shape [ lg:head [] ; lg:recess [] ] }
    FILTER NOT EXISTS { ?part lg:declaredElement lg:NoElement }
} ORDER BY ?path"""
_RIMS_THAT_MEET = """SELECT DISTINCT ?first ?second {
    { ?meeting a lg:Overlap } UNION { ?meeting lg:contactKind lg:LineContact }
    ?meeting lg:firstPart ?first ; lg:secondPart ?second
} ORDER BY ?first ?second"""
_GEAR_DEPTHS = (1.25, 4.0)  # in modules: other teeth count only beside another ring
_COAXIAL = 0.05  # of a tooth's height: axes that are nearer are one
_TANGENT = 0.01  # of the smaller radius: rims that miss by more than this are not compared

Ends = frozenset[NamedNode]


def state_measured_pairs(graph: KnowledgeGraph, geometry: Model, facts: Facts, skipped: set[Ends]) -> None:
    """State the rings of gear teeth and each pair that could mesh."""
    by_path, found = {part.path: part for part in geometry.parts}, ToothedParts(graph)
    parts = {
        row["part"]: Placed(row["part"], part, geometry.shapes[part.shape])
        for row in graph.select(_ALL_BUT_SCREWS)
        if (part := by_path.get(row["path"]))
    }
    rings = [gear for placed in parts.values() for gear in found.rings(*placed)]
    deep = [ring for ring in rings if _GEAR_DEPTHS[0] < ring.sizes["toothDepth"] < _GEAR_DEPTHS[1]]
    for ring in deep:
        state_gear(facts, ring)
    others = [
        gear
        for placed in _beside(deep, list(parts.values()))
        for gear in found.worms(*placed) or found.racks(*placed)
    ]
    interlocked = set()
    for pair in _near(rings, others):
        if (ends := frozenset(gear.part for gear in pair)) not in skipped and _state(graph, facts, *pair):
            interlocked.add(ends)
    for row in graph.select(_RIMS_THAT_MEET):
        ends = frozenset(row.values())
        if ends not in skipped and ends not in interlocked and ends <= parts.keys():
            choices = ([*found.rims(*parts[end]), *found.rings(*parts[end])] for end in row.values())
            for one, other in product(*choices):
                if 0 in (_row(one).teeth, _row(other).teeth):
                    _state_blanks(graph, facts, one, other)


def _row(gear: Gear) -> ToothRow:
    assert gear.row is not None
    return gear.row


def _reach(row: ToothRow) -> float:
    """Return the radius of a sphere about the row's origin that holds its teeth."""
    return row.radius + (row.depth + row.width + (row.span if row.straight else 0)) / 2


def _beside(rings: list[Gear], parts: list[Placed]) -> Iterator[Placed]:
    """Yield the parts whose own boxes come within reach of another part's outside teeth."""
    rings = [ring for ring in rings if not _row(ring).internal]
    centres, reaches = np.array([_row(r).origin for r in rings]), np.array([_reach(_row(r)) for r in rings])
    box_of = cache(lambda mesh: (mesh.vertices.min(axis=0), mesh.vertices.max(axis=0)))
    for node, part, shape in parts if rings else ():
        if len(shape.mesh.vertices):
            local = transform_points(inverted(part.placement), centres)
            gaps = np.linalg.norm(local - np.clip(local, *box_of(shape.mesh)), axis=1)
            if any(rings[row].part != node for row in np.flatnonzero(gaps < reaches)):
                yield Placed(node, part, shape)


def _near(rings: list[Gear], others: list[Gear]) -> Iterator[tuple[Gear, Gear]]:
    """Yield each ring with every later gear of another part whose bounding sphere meets its own."""
    gears = rings + others
    centres, reaches = np.array([_row(g).origin for g in gears]), np.array([_reach(_row(g)) for g in gears])
    for place, ring in enumerate(rings):
        near = np.flatnonzero(np.linalg.norm(centres - centres[place], axis=1) < reaches + reaches[place])
        yield from (
            (ring, gears[other]) for other in near if other > place and gears[other].part != ring.part
        )


def _pair_node(graph: KnowledgeGraph, first: Gear, second: Gear) -> NamedNode:
    return child(first.node, "pair", second.node.value.removeprefix(graph.node("part", "").value))


def _in_order(*pair: Gear) -> list[Gear]:
    """Put a worm first, and a ring or a rack second."""
    return sorted(pair, key=lambda g: (not _row(g).worm, _row(g).internal or _row(g).straight, g.node.value))


def _state(graph: KnowledgeGraph, facts: Facts, *pair: Gear) -> bool:
    """State the pair if it could mesh at all, and say whether the teeth reach between each other."""
    first, second = _in_order(*pair)
    kind, met = _meeting(first, second)
    if not met:
        return False
    mine, theirs, node = _row(first), _row(second), _pair_node(graph, first, second)
    if kind == "coaxial":
        ends = sorted((first.part, second.part), key=lambda part: part.value)
        facts.add(node, LG.GearPair, firstPart=ends[0], secondPart=ends[1], gear=[first.node, second.node])
    else:
        size = (
            mine.teeth * theirs.span / theirs.teeth / math.tau
            if kind == "rack"
            else theirs.teeth / mine.teeth
        )
        state_pair(graph, facts, node, kind, first, second, size, -1 if mine.helix < 0 else 1)
    facts.add(node, workingDepth=met.depth, faceOverlap=met.overlap, pitchRatio=met.pitch_ratio)
    return met.depth > 0 and met.overlap > 0


def _meeting(first: Gear, second: Gear) -> tuple[str, Engagement | None]:
    """Return the kind of mesh that two gears' forms and axes allow, and how they meet."""
    mine, theirs = _row(first), _row(second)
    assert first.axis and second.axis
    axes = axis_arrangement(first.axis, second.axis)
    if mine.internal or (theirs.internal and theirs.teeth <= mine.teeth):
        return "", None
    if theirs.straight:
        return "rack", None if axes in ("parallel", "coincident") else engagement(mine, theirs)
    apart = norm3(radial_offset(first.axis, second.axis.point))
    if axes == "coincident" or (axes == "parallel" and apart < _COAXIAL * mine.depth):
        return "coaxial", parallel_engagement(mine, theirs) if theirs.internal else None
    if mine.worm:
        return "worm", engagement(theirs, mine) if axes == "skew" else None
    conical = any(gear.sizes["coneAngle"] for gear in (first, second))
    if axes == "parallel":
        return "internal" if theirs.internal else "spur", (engagement if conical else parallel_engagement)(
            mine, theirs
        )
    return "bevel" if conical or axes == "intersecting" else "worm", engagement(mine, theirs)


def _state_blanks(graph: KnowledgeGraph, facts: Facts, *pair: Gear) -> None:
    """State a plain rim and a mate on a parallel axis, with the teeth that their overlap would stand for."""
    first, second = _in_order(*pair)
    rows = _row(first), _row(second)
    assert first.axis and second.axis
    if axis_arrangement(first.axis, second.axis) != "parallel" or any(row.lean for row in rows):
        return
    met, smallest = parallel_engagement(*rows), min(row.radius for row in rows)
    if not met or met.overlap <= 0 or not -_TANGENT * smallest < met.depth < smallest / 2:
        return
    node, size = _pair_node(graph, first, second), rows[1].radius / rows[0].radius
    if met.depth > _TANGENT * smallest:
        drawn = first.sizes.get("module") or second.sizes.get("module")
        module, counts = blank_teeth(
            [gear.sizes["tipDiameter"] for gear in (first, second)], met.depth, drawn
        )
        counts = [row.teeth or count for row, count in zip(rows, counts, strict=True)]
        if min(counts) < 1:
            return
        facts.add(node, toothCountError=max(abs(count - round(count)) for count in counts))
        size = round(counts[1]) / round(counts[0])
        # One rim may be compared with several mates, so what each implies belongs to the pair.
        first, second = (
            gear if _row(gear).teeth else _as_blank(gear, child(node, "blank", place), module, round(count))
            for place, (gear, count) in enumerate(zip((first, second), counts, strict=True), 1)
        )
    state_pair(graph, facts, node, "spur", first, second, size)
    facts.add(node, workingDepth=met.depth, faceOverlap=met.overlap)


def _as_blank(rim: Gear, node: NamedNode, module: float, teeth: int) -> Gear:
    label = f"{teeth} teeth, module {module:.3g}, drawn as a {rim.sizes['label']}"
    return replace(rim, node=node, sizes=rim.sizes | {"module": module, "teeth": teeth, "label": label})
