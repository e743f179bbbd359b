"""Measures what may be belts and chains, and the wheels that they bend round. Rules say which are."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np
import shapely
from pyoxigraph import NamedNode

from liaisongraph_ingest.descriptors.bands import FEWEST_LINKS, Band, find_band, find_string
from liaisongraph_ingest.descriptors.repeats import turned_axes
from liaisongraph_ingest.descriptors.tooth_rows import find_racks
from liaisongraph_ingest.geometry.neighbours import nearest
from liaisongraph_ingest.geometry.transforms import transform_points
from liaisongraph_ingest.geometry.vectors import norm3, reject3
from liaisongraph_ingest.records import Model

from ..assembly.band_wraps import Wrap, find_grip, find_wrap
from ..assembly.placed_parts import PlacedParts
from ..assembly.toothed_parts import ToothedParts
from ..graph.facts import Facts, child
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, RDF
from ..support.formatting import rounded

AFTER_STAGE = 23  # before categories, since a pulley can look like a fastener

_PRESUMED = """SELECT DISTINCT ?part {
    { ?part lg:definition/lg:namedAs ?class } UNION { ?part lg:bodyNamedAs ?class }
    UNION { ?part lg:declaredElement/lg:elementClass ?class }
    FILTER (?class IN (lg:Belt, lg:Chain)) }"""
_FEWEST_BELT_TEETH = 8  # on one straight span


def calculate(graph: KnowledgeGraph, geometry: Model) -> Facts:
    """Return the facts of each band that bends round a wheel, has teeth or links, or is called a belt."""
    facts, parts, toothed = Facts(), PlacedParts(graph, geometry), ToothedParts(graph)
    presumed = {row["part"] for row in graph.select(_PRESUMED)}
    axes_of = cache(lambda key: turned_axes(geometry.shapes[key]))
    band_of = cache(lambda key, named: find_band(geometry.shapes[key], named))
    bands = list(_strings(parts))
    strung = {row for _, members in bands for row in members}
    for row, (node, part, _) in enumerate(parts):
        if row not in strung and (band := band_of(part.shape, node in presumed)):
            bands.append((band.placed(part.placement), [row]))
    for band, members in bands:
        wraps = [
            (row, wrap)
            for row in _beside(band, parts)
            if row not in members
            for axis in axes_of(parts[row].part.shape)
            if (wrap := find_wrap(band, parts[row].part, parts[row].shape, axis))
        ]
        first = parts[members[0]]
        pitch = band.pitch
        if not pitch and (wraps or band.closed or first.node in presumed):
            spans = [row for row in find_racks(first.shape) if row.teeth >= _FEWEST_BELT_TEETH]
            pitch = spans[0].span / spans[0].teeth if spans else None
        if wraps or pitch or first.node in presumed:
            node = child(first.node, "band")
            facts.add(node, LG.Band, bandPart=[parts[row].node for row in members], closedLoop=band.closed)
            sizes = {"length": band.length, "width": band.width, "bandThickness": band.thickness}
            sizes |= {name: size for name, size in (("sectionFill", band.fill), ("bandPitch", pitch)) if size}
            facts.add(node, linkCount=band.links, **{name: rounded(size) for name, size in sizes.items()})
            facts.add(node, label=_in_words(band, pitch))
            facts.frame(node, band.origin, band.basis[2])
            for number, (row, wrap) in enumerate(wraps, 1):
                place = facts.add(child(node, "wrap", number), LG.BandWrap, wrappedPart=parts[row].node)
                facts.add(place, wrap=math.degrees(wrap.angle), gap=wrap.gap, diameter=rounded(2 * wrap.rim))
                facts.add(place, turnsWithBand=wrap.sense, teeth=_teeth(toothed, parts, row, band, wrap))
                facts.frame(place, wrap.centre, band.basis[2])
                facts.add(node, bandWrap=place)
            if wraps and not band.links:
                _state_grips(graph, facts, node, first.node, band, {parts[row].node for row, _ in wraps})
    return facts


def _state_grips(
    graph: KnowledgeGraph, facts: Facts, node: NamedNode, part: NamedNode, band: Band, wheels: set[NamedNode]
) -> None:
    """State each part, other than a wheel, that touches or overlaps a band."""
    meetings: dict[NamedNode, list[NamedNode]] = defaultdict(list)
    for meeting in graph.subjects(LG.involvesPart, part):
        if {LG.Contact, LG.Overlap} & set(graph.values(meeting, RDF.type)):
            for other in set(graph.values(meeting, LG.involvesPart)) - wheels - {part}:
                meetings[other].append(meeting)
    for number, other in enumerate(sorted(meetings, key=str), 1):
        frames = [frame for meeting in meetings[other] if (frame := graph.frame(meeting))]
        if not frames:
            continue
        found = [find_grip(band, np.array(frame.point)) for frame in frames]
        closest = min(range(len(found)), key=lambda row: found[row][1] or 0.0)
        direction, from_end = found[closest]
        sides = [np.cross(direction, band.basis[2]) @ frame.direction for frame in frames if frame.direction]
        grip = facts.add(child(node, "grip", number), LG.BandGrip, ofPart=other, fromBandEnd=from_end)
        facts.add(grip, pinchesBand=bool(sides and min(sides) < -0.5 and max(sides) > 0.5))
        facts.frame(grip, frames[closest].point, direction)
        facts.add(node, bandGrip=grip)


def _strings(parts: PlacedParts) -> Iterator[tuple[Band, list[int]]]:
    """Yield each string of equal links, with all the small parts that lie along it."""
    equal: dict[str, list[int]] = defaultdict(list)
    for row, placed in enumerate(parts):
        equal[f"{placed.shape.volume:.3g} {len(placed.shape.faces)}"].append(row)
    free = np.ones(len(parts), bool)
    for rows in sorted(equal.values(), key=lambda rows: -parts.radii[rows[0]]):
        size = 2 * float(parts.radii[rows[0]])
        for near in parts.clusters(rows, 2.5 * size) if len(rows) >= FEWEST_LINKS else ():
            links = [row for row in near if free[row]]
            if len(links) < FEWEST_LINKS:
                continue
            _, part, shape = parts[links[0]]
            if band := find_string(
                parts.centres[links], transform_points(part.placement, shape.mesh.vertices)
            ):
                local = band.local(parts.centres)
                aside = shapely.distance(shapely.linestrings(band.path), shapely.points(local[:, :2]))
                along = (aside < size / 4) & (np.abs(local[:, 2]) < band.width / 2 + size / 2)
                members = np.flatnonzero(free & along & (parts.radii < 0.75 * size))
                free[members] = False
                yield replace(band, points=local[members, :2]), members.tolist()


def _beside(band: Band, parts: PlacedParts) -> list[int]:
    """List the parts whose bounding spheres reach the band."""
    local = band.local(parts.centres)
    level = np.abs(local[:, 2]) < parts.radii + band.width / 2
    rows = np.flatnonzero(level & (parts.radii > band.thickness))
    apart = nearest(band.points, local[rows, :2])[0][:, 0]
    return rows[apart < 1.3 * parts.radii[rows]].tolist()


def _teeth(toothed: ToothedParts, parts: PlacedParts, row: int, band: Band, wrap: Wrap) -> int | None:
    """Count the teeth that a wheel has under the band."""
    for ring in (gear.row for gear in toothed.rings(*parts[row]) if gear.row):
        offset = ring.origin - wrap.centre
        level = abs(offset @ band.basis[2]) < (ring.width + band.width) / 2
        if level and norm3(reject3(offset, band.basis[2])) + abs(ring.radius - wrap.rim) < 1.5 * ring.depth:
            return ring.teeth
    return None


def _in_words(band: Band, pitch: float | None) -> str:
    words = f"{band.length:.0f} long"
    if not band.links:
        words += f", {band.width:.3g} wide" + (
            f", pitch {pitch:.3g}" if pitch else f", {band.thickness:.2g} thick"
        )
    return words if band.closed else f"{words}, open"
