"""Relates a pocket or slot to the shaft or bore that it runs along, as a keyseat does."""

from __future__ import annotations

from dataclasses import replace

from ..geometry.vectors import cross3, reject3
from ..tolerances import COS_PARALLEL_KEYWAY
from .face_graph import FaceGraph
from .records import Feature


def along_round_host(body: FaceGraph, feature: Feature) -> Feature:
    """Add `shaft_diameter` or `bore_diameter` to a feature, and measure its depth from the cylinder."""
    if not feature.openings or (feature.kind == "pocket" and feature.through):
        return feature
    mouth = feature.openings[0]
    host = body.surfaces[mouth.faces[0]]
    if host.kind != "cylinder" or abs(host.axis @ feature.reference) < COS_PARALLEL_KEYWAY:
        return feature
    offset = reject3(feature.origin - host.origin, host.axis)
    sizes = feature.dimensions
    if (
        abs(offset @ cross3(feature.axis, host.axis)) > 0.1 * sizes["width"]
        or sizes["width"] > 1.6 * host.radius
    ):
        return feature
    rise = host.radius - abs(float(offset @ feature.axis))
    rise = rise if host.convex else -rise
    if sizes["depth"] + rise <= 0:
        return feature
    origin = feature.origin - rise * feature.axis
    name = "shaft_diameter" if host.convex else "bore_diameter"
    return replace(
        feature,
        origin=origin,
        dimensions={**sizes, "depth": sizes["depth"] + rise, name: 2 * host.radius},
        openings=(replace(mouth, centre=origin), *feature.openings[1:]),
    )
