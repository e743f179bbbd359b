"""Recognises modelled threads: true helices, and the stacks of vee rings that some libraries draw instead."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ..geometry.grouping import group_close_values
from ..geometry.vectors import any_perpendicular3, dot
from .coaxial_faces import CoaxialGroup, Extent
from .face_graph import FaceGraph
from .records import Feature

_FLANK_ANGLES = (math.radians(46), math.radians(66))  # cone half-angles of 88° to 48° vees; a belt’s has 40°
_FEWEST_RINGS = 3


class _Helix(NamedTuple):
    edge: int
    lead: float  # advance in one turn; negative if left-handed
    radius: float
    low: float
    high: float
    phase: float  # height at angle zero


def find_threads(body: FaceGraph, coaxials: list[CoaxialGroup]) -> None:
    """Add a thread for each set of helical edges, or of evenly spaced vee rings, about a common axis."""
    coaxial_of = {face: coaxial for coaxial in coaxials for face in coaxial.extents}
    candidates: dict[CoaxialGroup, set[int]] = defaultdict(set)
    bent = {face: _bent_edges(body, face) for face in body.of_kind("freeform")}
    for run in body.connected_groups(face for face, edges in bent.items() if len(edges) >= 2):
        near = {coaxial_of[b.other] for face in run for b in body.borders[face] if b.other in coaxial_of}
        for coaxial in sorted(near, key=lambda s: -sum(body.areas[face] for face in s.extents))[:3]:
            candidates[coaxial].update(edge for face in run for edge in bent[face])
    for coaxial, edges in candidates.items():
        helices = [helix for edge in sorted(edges) if (helix := _helix(body, coaxial, edge))]
        for group in _one_thread_each(helices):
            _add_helical(body, coaxial, group)
    for coaxial in coaxials:
        if len(coaxial.extents) >= 2 * _FEWEST_RINGS:
            _add_ringed(body, coaxial)


def _bent_edges(body: FaceGraph, face: int) -> list[int]:
    return [
        border.edge
        for border in body.borders[face]
        if body.edges[border.edge].curve == "other" and 0 < body.chords[border.edge] < 0.97 * border.length
    ]


def _helix(body: FaceGraph, coaxial: CoaxialGroup, edge: int) -> _Helix | None:
    radius = coaxial.distance(body.starts[edge])
    if abs(coaxial.distance(body.ends[edge]) - radius) > 0.02 * radius:
        return None
    heights, radii, angles = coaxial.polar(body.vertices[body.edges[edge].vertices])
    angles = np.unwrap(angles)
    turned, risen = angles[-1] - angles[0], heights[-1] - heights[0]
    if abs(turned) < 0.7 or abs(risen) < 2 * body.tolerance or np.ptp(radii) > 0.03 * radius:
        return None
    phases = heights - risen / turned * angles
    if np.ptp(phases) > 0.03 * min(abs(risen), abs(risen / turned) * math.tau):
        return None
    lead = float(math.tau * risen / turned)
    return _Helix(edge, lead, radius, float(heights.min()), float(heights.max()), float(phases.mean()))


def _one_thread_each(helices: list[_Helix]) -> list[list[_Helix]]:
    groups: list[list[_Helix]] = []
    for helix in sorted(helices, key=lambda helix: helix.low):
        for group in groups:
            first, lead = group[0], abs(group[0].lead)
            if (
                abs(helix.lead - first.lead) < 0.03 * lead
                and abs(helix.radius - first.radius) < 1.2 * lead
                and helix.low < max(other.high for other in group[-12:]) + lead
            ):
                group.append(helix)
                break
        else:
            groups.append([helix])
    return groups


def _add_helical(body: FaceGraph, coaxial: CoaxialGroup, helices: list[_Helix]) -> None:
    longest = max(helices, key=lambda helix: helix.high - helix.low)
    lead = abs(longest.lead)
    radii = [helix.radius for helix in helices]
    beside = {face for helix in helices for face in body.edges[helix.edge].faces}
    flanks = [face for face in beside if body.kinds[face] == "freeform"]
    low, high, _, _ = coaxial.measure(body.points(flanks))
    starts = _starts(body, coaxial, helices, lead)
    pitch = lead / starts
    if high - low < 1.5 * pitch or not 0.1 * pitch < max(radii) - min(radii) < 1.2 * pitch:
        return
    if not body.claimed.intersection(flanks):
        sizes = {"pitch": pitch, "starts": starts, "hand": math.copysign(1, longest.lead)}
        _add(body, coaxial, flanks, Extent(low, high, min(radii), max(radii)), sizes)


def _starts(body: FaceGraph, coaxial: CoaxialGroup, helices: list[_Helix], lead: float) -> int:
    """Count the thread's starts, from the phases of the outer edges of the flanks that face one way."""

    def faces_along(face: int) -> bool:
        return body.facets([face])[1].sum(axis=0) @ coaxial.axis > 0.3 * body.areas[face]

    outer = max(helix.radius for helix in helices) - 0.02 * lead
    edges = sorted((helix for helix in helices if helix.radius > outer), key=lambda h: h.low - h.high)[:24]
    phases = np.array([h.phase / lead for h in edges if any(map(faces_along, body.edges[h.edge].faces))])
    if not len(phases):
        return 1
    places = (phases - phases[0] + 0.02) % 1
    starts = len(group_close_values(places, 0.03))
    evenly = np.abs(((places - 0.02) * starts + 0.5) % 1 - 0.5).max() < 0.1
    return starts if evenly else 1


def _add_ringed(body: FaceGraph, coaxial: CoaxialGroup) -> None:
    cones = [
        face
        for face in coaxial.extents
        if body.kinds[face] == "cone" and _FLANK_ANGLES[0] < body.surfaces[face].half_angle < _FLANK_ANGLES[1]
    ]
    outer = np.array([coaxial.extents[face].outer for face in cones])
    for group in group_close_values(outer, 3 * body.tolerance):
        flanks = sorted((cones[row] for row in group), key=lambda face: coaxial.extents[face].low)
        rising = [coaxial.extents[f].low for f in flanks if body.surfaces[f].axis @ coaxial.axis > 0]
        steps = np.diff(rising)
        steps = steps[steps > body.tolerance]
        if min(len(steps) + 1, len(flanks) - len(rising)) < _FEWEST_RINGS:
            continue
        reach, pitch = coaxial.measure(body.points(flanks)), float(np.median(steps))
        if np.mean(np.abs(steps - pitch) < 0.02 * pitch) > 0.7 and reach.outer - reach.inner > 0.3 * pitch:
            for run in _unbroken(coaxial, flanks, pitch):
                _add(body, coaxial, run, coaxial.measure(body.points(run)), {"pitch": pitch})


def _unbroken(coaxial: CoaxialGroup, flanks: list[int], pitch: float) -> list[list[int]]:
    runs = group_close_values(np.array([coaxial.extents[face].low for face in flanks]), 1.5 * pitch)
    return [[flanks[row] for row in run] for run in runs if len(run) >= 2 * _FEWEST_RINGS]


def _add(
    body: FaceGraph, coaxial: CoaxialGroup, flanks: list[int], reach: Extent, sizes: dict[str, float]
) -> None:
    margin = 0.1 * sizes["pitch"]
    faces = set(flanks)
    for face in {border.other for flank in flanks for border in body.borders[flank]} - faces:
        if coaxial.is_perpendicular(body, face):
            continue
        low, high, inner, outer = coaxial.extents.get(face) or coaxial.measure(body.points([face]))
        along = reach.low - margin <= low and high <= reach.high + margin
        if along and reach.inner - margin <= inner and outer <= reach.outer + margin:
            faces.add(face)
    centres, normals = body.facets(faces)
    offsets = centres - coaxial.origin
    outward = dot(offsets - np.outer(offsets @ coaxial.axis, coaxial.axis), normals).sum() > 0
    sizes = {"diameter": 2 * reach.outer, "minor_diameter": 2 * reach.inner, **sizes}
    sizes["length"] = reach.high - reach.low
    body.add(
        Feature(
            "thread",
            "external" if outward else "internal",
            tuple(sorted(faces)),
            coaxial.at(reach.low),
            coaxial.axis,
            any_perpendicular3(coaxial.axis),
            sizes,
        )
    )
