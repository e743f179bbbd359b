"""Writes an overlap's sizes and regions as facts, with each region's extent about the parts' axes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode

from liaisongraph_ingest.contacts.overlap_extent import Extent, extent_of
from liaisongraph_ingest.geometry.transforms import rotate_vectors, transform_points

from ...support.formatting import rounded
from ..facts import Facts, child
from ..names import Names
from ..terms import LG
from .features import feature_node

if TYPE_CHECKING:
    from liaisongraph_ingest.contacts.records import Overlap, OverlapRegion, Sleeve
    from liaisongraph_ingest.measurements import Measurements
    from liaisongraph_ingest.records import Floats

_OUTER_SIZES = {"thread": ("diameter",), "toothing": ("tip_diameter", "root_diameter")}


class OverlapWriter:
    """Adds the facts of the overlaps of one model."""

    def __init__(self, facts: Facts, measured: Measurements, names: Names) -> None:
        self.facts, self.measured, self.names = facts, measured, names
        self.parts = {part.path: part for part in measured.model.parts}

    def state(self, node: NamedNode, overlap: Overlap) -> None:
        """Add the facts of the overlap `node`. One that is in one piece is its own region."""
        facts, several = self.facts, len(overlap.regions) > 1
        facts.add(node, volume=overlap.volume, depth=overlap.depth)
        facts.frame(node, overlap.location)
        sleeves = 0
        for number, region in enumerate(overlap.regions, start=1):
            own = child(node, "region", number) if several else node
            facts.add(node, region=own)
            if several:
                facts.add(own, volume=region.volume, depth=region.depth)
                facts.frame(own, region.location)
            self._state_region(own, region, overlap)
            if region.sleeve:
                sleeves += 1
                sleeve = child(own if sleeves > 1 else node, "sleeve")
                self._state_sleeve(sleeve, region.sleeve, overlap)
                for owner in dict.fromkeys([own, node] if sleeves == 1 else [own]):
                    facts.add(owner, sleeve=sleeve)

    def _state_region(self, node: NamedNode, region: OverlapRegion, overlap: Overlap) -> None:
        self.facts.add(
            node,
            LG.OverlapRegion,
            regionThickness=region.thickness,
            regionPieces=region.pieces,
            passesThrough=region.passes_through or None,
            grippedWidth=region.gripped_width or None,
        )
        extents = ((path, *each) for path in overlap.parts for each in self._extents(region, path))
        for number, (path, about, extent) in enumerate(extents, start=1):
            bounds = self.facts.add(
                child(node, "extent", number),
                LG.Extent,
                ofPart=self.names.part(path),
                extentAbout=about,
                leastRadius=rounded(extent.least_radius),
                greatestRadius=rounded(extent.greatest_radius),
                extentStart=rounded(extent.start),
                extentEnd=rounded(extent.end),
                wrap=rounded(math.degrees(extent.wrap), 1),
                leanFromAxis=rounded(math.degrees(extent.lean), 1),
            )
            self.facts.add(node, extent=bounds)

    def _extents(self, region: OverlapRegion, path: str) -> Iterator[tuple[NamedNode, Extent]]:
        """Yield a region's extents about a part's own axis, its coil, and the threads and teeth it is at."""
        part = self.parts[path]
        form, shape = self.measured.descriptors[part.shape], self.names.shape(part.shape)

        def about(origin: Floats, axis: Floats) -> Extent:
            return extent_of(
                region, transform_points(part.placement, origin), rotate_vectors(part.placement, axis)
            )

        if form.profile is not None:
            yield child(shape, "envelope"), about(form.origin, form.axis)
        if coil := getattr(form, "coil", None):
            yield child(shape, "coil"), about(coil.origin, coil.axis)
        for index, feature in enumerate(self.measured.features[part.shape]):
            if sizes := _OUTER_SIZES.get(feature.kind):
                extent = about(feature.origin, feature.axis)
                if extent.least_radius <= max(feature.dimensions.get(size, 0.0) for size in sizes) / 2:
                    yield feature_node(self.names, part.shape, index), extent

    def _state_sleeve(self, node: NamedNode, sleeve: Sleeve, overlap: Overlap) -> None:
        self.facts.add(
            node,
            LG.Sleeve,
            innerPart=self.names.part(overlap.parts[sleeve.inner]),
            shaftDiameter=sleeve.shaft_diameter,
            holeDiameter=sleeve.bore_diameter,
            length=sleeve.length,
            volume=sleeve.volume,
        )
        self.facts.frame(node, sleeve.origin, sleeve.axis)
