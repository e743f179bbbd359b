"""Finds the axes that two solids share: a shaft in a bore, two holes in line, a fastener or a bearing."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

import networkx as nx
import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry import boxes
from liaisongraph_ingest.geometry.vectors import (
    Floats,
    cross,
    dot,
    norm,
    reject,
)
from liaisongraph_ingest.tolerances import COS_PARALLEL_JOINTS, Tolerances

from ...graph.terms import LG, PARAM
from .placed_features import PlacedFeatures
from .solids import Solids

Form = Literal["fit", "holes", "fastener", "bearing"]
_WHOLE_HOLE = math.radians(250)  # the end of a slot wraps less


@dataclass(eq=False)
class SharedAxis:
    """An axis of two solids, in the assembly's frame and in millimetres. In a fit, `first` is the shaft."""

    first: int
    second: int
    form: Form
    point: Floats
    direction: Floats
    diameter: float
    length: float = 0.0  # along which shaft and bore overlap
    gap: float = 0.0  # radial in a fit, and negative for interference; axial between holes
    offset: float = 0.0  # between the two features' axes
    shaft_surplus: tuple[float, float] = (0.0, 0.0)  # shaft beyond the bore, backwards and forwards
    bore_surplus: tuple[float, float] = (0.0, 0.0)
    source: NamedNode | None = None  # the joining, contact or bearing, if it is not measured here
    lines: tuple[int, int] | None = None  # the two solids' own numbered axes
    at_shaft_end: bool = False
    second_is_ahead: bool = False  # of two holes, along `direction`
    tilt: float = 0.0  # radians between the two features' axes
    is_pinched: bool = False  # the bore is slit, and a screw hole crosses the slit
    on_same_shaft: list[SharedAxis] = field(default_factory=list, repr=False)  # fits, this one included

    def is_collinear(self, other: SharedAxis) -> bool:
        """Tell whether both lie on one line, to within the play of their fits."""
        if other is self:
            return True
        (x, y, z), (u, v, w) = self.direction.tolist(), other.direction.tolist()
        if abs(x * u + y * v + z * w) < COS_PARALLEL_JOINTS:
            return False
        a, b, c = (other.point - self.point).tolist()
        allowed = 0.15 * max(self.diameter, other.diameter) + 0.002 * math.hypot(a, b, c) + 1e-3
        return math.hypot(b * z - c * y, c * x - a * z, a * y - b * x) <= allowed


def shared_axes(solids: Solids) -> list[SharedAxis]:
    """Return every fit, pair of holes in line and bearing between two solids."""
    features = PlacedFeatures(solids)
    found = [*_coaxial_features(solids, features), *_bearings(solids, features)]
    _mark_shaft_ends(found, solids)
    return _without_separate_pivots(found)


def loosely_shared_axes(solids: Solids, pairs: Collection[frozenset[int]]) -> list[SharedAxis]:
    """Return the axes that pairs of solids share with more air than a fit or a washer leaves."""
    features = PlacedFeatures(solids, set().union(*pairs))
    slack = solids.columns.graph.value(PARAM.detachedPivotSlack, LG.value)
    found = [a for a in _coaxial_features(solids, features, slack) if frozenset((a.first, a.second)) in pairs]
    _mark_shaft_ends(found, solids)
    return found


def flaps(axes: list[SharedAxis]) -> set[frozenset[int]]:
    """Return each disc with the bore that a stem carries it across, as in a butterfly valve. It is no fit."""
    fits, stems = [axis for axis in axes if axis.form == "fit"], defaultdict(list)
    for fit in fits:
        stems[fit.second].append(fit)
    return {
        frozenset((fit.first, fit.second))
        for fit in fits
        for stem in stems[fit.first]
        if fit.length < 0.5 * fit.diameter < stem.length and abs(stem.direction @ fit.direction) < 0.05
        if fit.gap > 0 and any(each.first == stem.first for each in stems[fit.second])
    }


def _without_separate_pivots(axes: list[SharedAxis]) -> list[SharedAxis]:
    """Drop holes in line across a gap that each have a shaft of their own, as two pistons side by side do."""
    shafts = defaultdict(set)
    for axis in axes:
        if axis.form == "fit" and axis.lines:
            shafts[axis.lines[1]].add(axis.first)

    def is_separate(axis: SharedAxis) -> bool:
        one, other = (shafts[line] for line in axis.lines or ())
        return bool(one and other and one.isdisjoint(other)) and axis.gap > 0.01 * axis.diameter

    return [axis for axis in axes if axis.form != "holes" or not is_separate(axis)]


def _coaxial_features(solids: Solids, features: PlacedFeatures, slack: float = 1.0) -> Iterator[SharedAxis]:
    graph = solids.columns.graph
    clearance, misalignment, spacing, likeness = (
        graph.value(PARAM[name], LG.value)
        for name in ("greatestPivotClearance", "greatestPivotOffset", "greatestHoleSpacing", "alikeHoleRatio")
    )
    loosest = graph.value(PARAM.loosestPivotFit, LG.value) * slack**2
    clearance, spacing = clearance * slack, spacing * slack
    tolerances = Tolerances(
        clearance=graph.value(graph.node("analysis"), LG.clearanceTolerance, Tolerances().clearance)
    )
    radii, convex, directions = features.radii, features.convex, features.directions
    reach = directions * (np.where(convex, 0.0, spacing) * radii)[:, None]
    tips = np.stack([features.starts - reach, features.ends + reach], axis=1)
    bounds = boxes.grown(np.stack([tips.min(axis=1), tips.max(axis=1)], axis=1), misalignment * radii)
    bores = np.flatnonzero(~convex)
    if not len(bores):
        return
    a, b = boxes.meeting(bounds, bounds[bores])
    b = bores[b]
    kept = (features.solids[a] != features.solids[b]) & (convex[a] | (a < b))
    kept &= np.abs(dot(directions[a], directions[b])) > COS_PARALLEL_JOINTS
    a, b = a[kept], b[kept]
    # Heights along the first feature's axis, from its start.
    heights = np.sort(
        [dot(end[b] - features.starts[a], directions[a]) for end in (features.starts, features.ends)], 0
    )
    low, high = np.maximum(heights[0], 0), np.minimum(heights[1], features.lengths[a])
    points = features.starts[a] + directions[a] * ((low + high) / 2)[:, None]
    offsets = norm(reject(points - features.starts[b], directions[b]))
    small, large = np.minimum(radii[a], radii[b]), np.maximum(radii[a], radii[b])
    shortest = np.minimum(np.minimum(features.lengths[a], features.lengths[b]), 2 * small)
    # A long rod is often mated to the mouth of its bore, and not into it.
    at_mouth = (
        (np.abs(high - low) < 0.02 * small) & (features.lengths[a] > 16 * small) & (large < 1.05 * small)
    )
    fits = convex[a] & (large - small <= clearance * large) & ((high - low > 0.1 * shortest) | at_mouth)
    fits &= 2 * (radii[b] - radii[a]) <= loosest * tolerances.clearance_for(2 * small)
    holes = ~convex[a] & (large <= likeness * small) & (low - high <= 2 * spacing * large)
    holes &= (np.minimum(features.wraps[a], features.wraps[b]) > _WHOLE_HOLE) & (high - low < 0.5 * shortest)
    rows = np.flatnonzero((fits | holes) & (offsets <= misalignment * large))
    numbers = (
        2 * np.where(fits, radii[a], small),
        np.maximum(0.0, high - low),
        np.where(fits, radii[b] - radii[a], np.maximum(0.0, low - high)),
        offsets,
        heights[0],
        features.lengths[a] - heights[1],
        norm(cross(directions[a], directions[b])),
    )
    owners, lines = features.solids.tolist(), features.lines.tolist()
    for point, one, other, is_fit, (diameter, length, gap, offset, before, after, tilt) in zip(
        points[rows],
        a[rows].tolist(),
        b[rows].tolist(),
        fits[rows].tolist(),
        np.column_stack(numbers)[rows].tolist(),
        strict=True,
    ):
        yield SharedAxis(
            owners[one],
            owners[other],
            "fit" if is_fit else "holes",
            point,
            directions[one],
            diameter,
            length,
            gap,
            offset,
            shaft_surplus=(max(0.0, before), max(0.0, after)) if is_fit else (0.0, 0.0),
            bore_surplus=(max(0.0, -before), max(0.0, -after)) if is_fit else (0.0, 0.0),
            lines=(lines[one], lines[other]),
            second_is_ahead=before > after,
            tilt=tilt,
            is_pinched=is_fit and features.is_pinched(other),
        )


def _bearings(solids: Solids, features: PlacedFeatures) -> Iterator[SharedAxis]:
    """Yield the axis between the inner and the outer ring of each bearing that is drawn as several solids."""
    rows_of: dict[int, list[int]] = defaultdict(list)
    for row, solid in enumerate(features.solids.tolist()):
        rows_of[solid].append(row)
    hollow = set(features.solids[~features.convex].tolist())
    for pieces in _bearing_pieces(solids, hollow):
        own = np.array([row for piece in sorted(pieces) for row in rows_of[piece]], int)
        outer = max(own[features.convex[own]], key=lambda row: features.radii[row], default=None)
        if outer is None:
            continue
        point, direction = (features.starts[outer] + features.ends[outer]) / 2, features.directions[outer]
        central = norm(reject(features.starts[own] - point, direction)) < 0.05 * features.radii[outer]
        inner = min(own[central & ~features.convex[own]], key=lambda row: features.radii[row], default=outer)
        if features.solids[inner] != features.solids[outer]:
            yield SharedAxis(
                int(features.solids[inner]),
                int(features.solids[outer]),
                "bearing",
                point,
                direction,
                2 * float(features.radii[inner]),
                lines=(int(features.lines[inner]), int(features.lines[outer])),
            )


def _bearing_pieces(solids: Solids, hollow: set[int]) -> Iterator[set[int]]:
    """Yield the solids of each bearing: those of one fastening set, or rings and the balls between them."""
    columns, pieces = solids.columns, nx.Graph()
    for node in columns.subjects(LG.method, LG.BearingSupport):
        nx.add_path(
            pieces, [row for row in solids.rows_of(columns.all(node, LG.member)) if is_bearing(solids, row)]
        )
    for row in [row for row in pieces if row not in hollow]:
        touched = solids.rows_of(columns.all(solids.nodes[row], LG.touches))
        pieces.add_edges_from((row, other) for other in touched if is_bearing(solids, other))
    return (group for group in nx.connected_components(pieces) if len(group) > 1)


def is_bearing(solids: Solids, row: int) -> bool:
    """Tell whether a solid is a bearing, or a piece of one."""
    return bool(solids.columns.one(solids.nodes[row], LG.category) == LG.Bearing)


def _mark_shaft_ends(axes: list[SharedAxis], solids: Solids) -> None:
    """Mark the fits that are the last on their shaft, with less than a diameter of it beyond them."""
    on_shaft, on_line = defaultdict(list), defaultdict[Any, list[SharedAxis]](list)
    for axis in axes:
        if axis.form == "fit" and axis.lines:
            axis.on_same_shaft = on_line[axis.lines[0]]
            axis.on_same_shaft.append(axis)
        if axis.form == "fit" and axis.lines and axis.second not in solids.hardware:
            on_shaft[axis.lines[0]].append(axis)
    for fits in on_shaft.values():
        part, direction = solids.placed[fits[0].first], fits[0].direction
        assert part is not None
        heights = solids.geometry.shapes[part.shape].mesh.vertices @ (direction @ part.placement[:3, :3])
        shift = float(part.placement[:3, 3].dot(direction))
        middles = [(float(fit.point.dot(direction)), fit.length / 2) for fit in fits]
        for end in (float(heights.min()) + shift, float(heights.max()) + shift):
            distances = [abs(end - middle) - half for middle, half in middles]
            least = min(distances)
            for fit, distance in zip(fits, distances, strict=True):
                fit.at_shaft_end |= distance < min(fit.diameter, least + 0.05 * fit.diameter)
