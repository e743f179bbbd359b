"""Measures slender rods, threaded or plain, and the bores that they pass through."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from liaisongraph_ingest.descriptors.worms import find_worm
from liaisongraph_ingest.geometry.transforms import inverted, rotate_vectors, transform_points
from liaisongraph_ingest.records import Floats, Shape
from liaisongraph_ingest.tolerances import COS_PARALLEL_PARTS

from ..graph.store import KnowledgeGraph
from ..graph.terms import LG
from .face_extents import face_extents
from .placed_parts import PlacedParts

_SLENDER_PLAIN, _SLENDER_THREAD = 4.0, 2.5  # least length of a working stretch, in diameters
_WIDEST_BORE = 1.15  # in rod diameters
_OFF_AXIS = 0.15  # in rod diameters: a nut that no mate holds is placed by eye
_WHOLE = 0.4  # least share of a cylinder's wall that makes it a bore or a shaft; a half nut has 0.5
_THREADS = """SELECT ?shape ?thread ?form ?major ?minor ?length ?lead ?starts {
    ?thread a lg:ModelledThread ; lg:form ?form ; lg:diameter ?major ; lg:minorDiameter ?minor ;
        lg:length ?length ; lg:pitch ?lead .
    OPTIONAL { ?thread lg:starts ?starts }
    ?shape lg:feature ?thread } ORDER BY ?thread"""


@dataclass(frozen=True, eq=False)
class Barrel:
    """A cylinder or a thread, outside or inside, in mm."""

    start: Floats  # (3,)
    axis: Floats  # (3,)
    length: float
    diameter: float  # over the crests
    outside: bool
    lead: float | None = None  # negative for a left hand

    def placed(self, placement: Floats) -> Barrel:
        """Return the barrel as a (4, 4) placement puts it."""
        start, axis = transform_points(placement, self.start), rotate_vectors(placement, self.axis)
        return replace(self, start=start, axis=axis)


class Bore(NamedTuple):
    """One part's bores round a rod. Heights run along the rod from the start of its working stretch."""

    row: int  # of the part
    low: float
    high: float
    diameter: float  # the narrowest
    lead: float | None
    spans: list[tuple[float, float]]  # of each bore; a frame has one at either end


class Rods:
    """Finds the barrels of each distinct shape once."""

    def __init__(self, graph: KnowledgeGraph, parts: PlacedParts) -> None:
        self._graph, self._parts = graph, parts
        self._barrels: dict[str, list[Barrel]] = {}
        self._stretches: dict[str, Barrel | None] = {}
        self._threads: dict[object, list[Barrel]] = {}
        for row in graph.select(_THREADS):
            if frame := graph.frame(row["thread"]):
                outside = row["form"] == LG.ExternalForm
                sizes = row["length"], row["major" if outside else "minor"], outside, row["lead"]
                thread = Barrel(np.array(frame.point), np.array(frame.direction), *sizes)
                self._threads.setdefault(row["shape"], []).append(thread)

    def stretch(self, row: int) -> Barrel | None:
        """Return a part's longest thread or else its largest slender cylinder, placed in the assembly."""
        _, part, shape = self._parts[row]
        if part.shape not in self._stretches:
            outer = [barrel for barrel in self._of(row) if barrel.outside]
            threads = [b for b in outer if b.lead] or list(_worms(shape))
            slender = [b for b in threads if b.length >= _SLENDER_THREAD * b.diameter]
            slender = slender or [b for b in outer if b.length >= _SLENDER_PLAIN * b.diameter]
            self._stretches[part.shape] = max(slender, key=lambda b: b.length * b.diameter, default=None)
        found = self._stretches[part.shape]
        return found.placed(part.placement) if found else None

    def extent(self, row: int, rod: Barrel) -> tuple[float, float, float]:
        """Return a part's lowest and highest height along a rod, and its diameter about the rod's axis."""
        _, part, shape = self._parts[row]
        offsets = transform_points(part.placement, shape.mesh.vertices) - rod.start
        heights = offsets @ rod.axis
        reach = math.sqrt(max(0.0, ((offsets**2).sum(axis=1) - heights**2).max()))
        return float(heights.min()), float(heights.max()), 2 * reach

    def bores(self, own: int, rod: Barrel) -> Iterator[Bore]:
        """Yield the other parts that fit round a rod, on its working stretch or on its ends."""
        parts, (first, last, _) = self._parts, self.extent(own, rod)
        offsets = parts.centres - rod.start
        nearest = np.clip(offsets @ rod.axis, first, last)[:, None] * rod.axis
        for row in np.flatnonzero(np.linalg.norm(offsets - nearest, axis=1) < parts.radii).tolist():
            seen = rod.placed(inverted(parts[row].part.placement))
            found = [
                (max(first, min(ends)), min(last, max(ends)), barrel)
                for barrel in (self._of(row) if row != own else ())
                if (ends := _ends_on(seen, barrel)) and min(last, max(ends)) > max(first, min(ends)) + 1e-3
            ]
            if found:
                lows, highs, barrels = zip(*found, strict=True)
                lead = next((barrel.lead for barrel in barrels if barrel.lead), None)
                narrowest, spans = min(barrel.diameter for barrel in barrels), [each[:2] for each in found]
                yield Bore(row, min(lows), max(highs), narrowest, lead, spans)

    def _of(self, row: int) -> list[Barrel]:
        node, part, shape = self._parts[row]
        if part.shape not in self._barrels:
            threads = self._threads.get(self._graph.value(node, LG.shape), [])
            self._barrels[part.shape] = [*_cylinders(shape), *threads]
        return self._barrels[part.shape]


def _ends_on(rod: Barrel, bore: Barrel) -> tuple[float, float] | None:
    """Return the heights of a bore's ends along a rod, if it fits round the rod's axis."""
    if bore.outside or bore.diameter > _WIDEST_BORE * rod.diameter:
        return None
    cosine, offset = float(bore.axis @ rod.axis), bore.start - rod.start
    height = float(offset @ rod.axis)
    if abs(cosine) < COS_PARALLEL_PARTS or offset @ offset - height**2 > (_OFF_AXIS * rod.diameter) ** 2:
        return None
    return height, height + cosine * bore.length


def _cylinders(shape: Shape) -> Iterator[Barrel]:
    rows = [row for row, face in enumerate(shape.faces) if face.surface.kind == "cylinder"]
    extents = face_extents(shape.mesh, rows, [shape.faces[row].surface for row in rows])
    for row, extent in zip(rows, extents, strict=True):
        if extent:
            face, surface, (low, high) = shape.faces[row], shape.faces[row].surface, extent
            if face.area > _WHOLE * math.tau * surface.radius * (high - low):
                start = surface.origin + low * surface.axis
                yield Barrel(start, surface.axis, high - low, 2 * surface.radius, surface.convex)


def _worms(shape: Shape) -> Iterator[Barrel]:
    """Yield the thread that feature recognition misses, as it does a ball screw's."""
    if row := find_worm(shape):
        diameter = 2 * row.radius + row.depth
        # A coil of wire has such flanks too, but no core.
        if shape.volume > 0.5 * math.pi * (row.radius - row.depth / 2) ** 2 * row.width:
            start, lead = row.origin - row.width / 2 * row.axis, math.tau * row.radius / math.tan(row.helix)
            yield Barrel(start, row.axis, row.width, diameter, True, lead)
