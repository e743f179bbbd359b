"""Groups parts into rigid bodies, and assigns each standard part to the custom part that carries it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import pairwise

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import transform_points
from liaisongraph_ingest.records import Model

from ..graph.columns import Columns
from ..graph.terms import LG
from ..mechanics.twists import TwistSpace
from ..support.formatting import tie_break
from .joint_graph import JointGraph
from .kinematics import StatedLiaison


def rigid_sets(
    parts: Sequence[NamedNode], liaisons: Sequence[StatedLiaison], tied: Iterable[Sequence[NamedNode]]
) -> list[list[NamedNode]]:
    """Return the groups of parts that cannot move against each other. Each `tied` list lies in one group."""
    joints = [(each.first, each.second, each.space) for each in liaisons]
    joints += [(a, b, TwistSpace.fixed()) for each in tied for a, b in pairwise(each)]
    return JointGraph(joints, parts).rigid_sets()


def polar_moments(columns: Columns, geometry: Model, sets: Sequence[Sequence[NamedNode]]) -> list[float]:
    """Return each set's polar moment of volume in mm⁵, which is greatest for a housing or a frame."""
    placed = {part.path: part for part in geometry.parts}
    found = []
    for members in sets:
        parts = [placed[path] for part in members if (path := columns.one(part, LG.path)) in placed]
        shapes = [geometry.shapes[part.shape] for part in parts]
        volumes = np.array([shape.volume for shape in shapes])
        centres = np.array(
            [transform_points(p.placement, s.centroid) for p, s in zip(parts, shapes, strict=True)]
        )
        centres = centres.reshape(-1, 3)
        apart = centres - volumes @ centres / (volumes.sum() or 1.0)
        moment = sum(np.trace(shape.inertia) / 2 for shape in shapes) + volumes @ (apart**2).sum(axis=1)
        found.append(tie_break(moment))
    return found


def carriers(columns: Columns, custom: Collection[NamedNode]) -> dict[NamedNode, NamedNode]:
    """Map each standard part to the custom part that it moves with: the one with the largest contact area.

    One that touches no custom part, such as a bearing's ball, goes with a standard part that it touches.
    One that touches nothing goes with what it overlaps or is threaded on.
    """
    areas: dict[tuple[NamedNode, ...], float] = defaultdict(float)
    for contact in columns.column(LG.contactKind):
        first, second = columns.ends(contact)
        areas[first, second] = areas[second, first] = areas[first, second] + columns.one(
            contact, LG.area, 0.0
        )
    carried = {part: part for part in custom}
    _spread(carried, columns.column(LG.touches), areas)
    pairs = [columns.ends(each) for each in columns.graph.instances(LG.Overlap)]
    pairs += [[part, host] for part, hosts in columns.column(LG.threadedInto).items() for host in hosts]
    near = defaultdict(list, {part: list(others) for part, others in columns.column(LG.touches).items()})
    for first, second in pairs:
        near[first].append(second)
        near[second].append(first)
    _spread(carried, near, areas)
    return {part: carrier for part, carrier in carried.items() if part != carrier}


def _spread(
    carried: dict[NamedNode, NamedNode],
    near: Mapping[NamedNode, list[NamedNode]],
    areas: Mapping[tuple[NamedNode, ...], float],
) -> None:
    """Extend `carried` breadth first over `near`, each part taking the carrier of its largest contact."""
    reached = sorted(carried, key=str)
    while reached:
        reached = sorted({other for part in reached for other in near.get(part, ())} - set(carried), key=str)
        hosts = {
            part: max((o for o in near[part] if o in carried), key=lambda o: round(areas[part, o], 2))
            for part in reached
        }
        carried |= {part: carried[host] for part, host in hosts.items()}
