"""Reads the declared measurements, and evaluates them on deviated, displaced parts."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import Floats, norm3

from ...errors import variation as problems
from ...graph.terms import LG
from ...mechanics import measures
from ...mechanics.deviations import Draws
from ...mechanics.measures import Element, Measure
from ...support.source_text import SourceError
from .features import Feature, Features

_USUAL_YIELD = 99.73  # per cent: three standard deviations either way


@dataclass(eq=False)
class Measurement:
    """A declared distance, gap or angle between features, with its limits in mm or degrees."""

    node: NamedNode
    name: str
    kind: str
    line: int
    features: list[Feature]  # its two ends, and perhaps a vertex
    bodies: list[int]
    elements: list[Element]
    measure: Measure
    least: float = -math.inf
    greatest: float = math.inf
    required_yield: float = _USUAL_YIELD

    @property
    def unit(self) -> str:
        """ "deg" or "mm"."""
        return "deg" if self.kind == "angle" else "mm"

    @property
    def parts(self) -> list[NamedNode]:
        """The distinct parts of its features."""
        return list(dict.fromkeys(feature.part for feature in self.features))

    @property
    def has_limits(self) -> bool:
        """Whether a lower or an upper limit is stated."""
        return math.isfinite(self.least) or math.isfinite(self.greatest)

    @cached_property
    def drawn(self) -> Floats:
        """The (4,) reading on the model as drawn."""
        return self.measure.read(self.elements, np.eye(4))

    @property
    def nominal(self) -> float:
        """The value on the model as drawn."""
        return float(self.measure.value(self.drawn))

    def read(self, draws: Draws, poses: Floats, numbers: Mapping[int, int]) -> Floats:
        """Return the (..., 4) reading for (..., bodies, 4, 4) poses. `numbers` indexes the bodies."""
        frames = [poses[..., numbers[body], :, :] for body in self.bodies]
        elements = [
            element.carried(frame @ feature.deviation.pose(draws), feature.deviation.growth(draws))
            for element, feature, frame in zip(self.elements, self.features, frames, strict=True)
        ]
        return np.broadcast_to(self.measure.read(elements, frames[0]), (*poses.shape[:-3], 4))


def read_measurements(features: Features) -> list[Measurement]:
    """Return the graph's measurements, in the order of the intent file."""
    columns = features.network.columns
    nodes = features.network.graph.instances(LG.Measurement)
    nodes = sorted(nodes, key=lambda node: (columns.one(node, LG.ordinal, 0), columns.label(node)))
    return [_measurement(features, node) for node in nodes]


def _measurement(features: Features, node: NamedNode) -> Measurement:
    network, columns, line = features.network, features.network.columns, features.line(node)
    name, kind = columns.one(node, LG.name) or columns.label(node), columns.key(node, LG.measurementKind)
    faces = [columns.one(node, end) for end in (LG.fromFace, LG.toFace)] + columns.all(node, LG.vertexFace)[
        :1
    ]
    places = [features.place(face) for face in faces]
    if kind not in ("distance", "gap", "angle") or any(None in place for place in places):
        what = "an lg:measurementKind, an lg:fromFace and an lg:toFace, each with lg:ofPart and lg:faceIndex"
        raise SourceError(problems.INCOMPLETE, line, subject="a measurement", what=what)
    for part, _ in places:
        if part not in network.body_of:
            raise SourceError(problems.STANDARD_PART, line, part=network.label(part))
    ends, frame = [features.of(*place) for place in places], columns.one(node, LG.frame)
    site, way = (
        np.array(each, float) if each else None for each in (columns.point(frame), columns.direction(frame))
    )
    try:
        elements, measure = _measure(
            kind, ends, site, way / norm3(way) if way is not None and way.any() else None
        )
    except ValueError as error:
        raise SourceError(problems.BAD_MEASUREMENT, line, name=name, cause=error) from None
    found = Measurement(
        node, name, kind, line, ends, [network.body_of[p] for p, _ in places], elements, measure
    )
    allowed = columns.one(node, LG.allowedDeviation, math.inf)
    found.least = columns.one(node, LG.lowerLimit, found.nominal - allowed)
    found.greatest = columns.one(node, LG.upperLimit, found.nominal + allowed)
    found.required_yield = columns.one(node, LG.requiredYield, _USUAL_YIELD)
    return found


def _measure(
    kind: str, ends: list[Feature], site: Floats | None, way: Floats | None
) -> tuple[list[Element], Measure]:
    if ends[0] is ends[1]:
        raise ValueError("both ends are one face")
    first, second, *vertex = elements = [_element(feature, kind) for feature in ends]
    if kind == "angle":
        return elements, measures.subtended(first, second, vertex[0]) if vertex else measures.angle(
            first, second, way
        )
    if site is None and measures.are_abreast(first, second):
        centres = [each.point for each in (first, second) if each.kind == "centre"]
        site = centres[0] if centres else min(ends[:2], key=lambda feature: round(feature.area, 3)).point
    if site is not None:
        first, second = first.near(site), second.near(site)
    elif way is None and "plane" in (first.kind, second.kind):
        raise ValueError("the faces are not parallel. Say with “at” where it is taken")
    measure = measures.gap(first, second) if kind == "gap" else measures.distance(first, second, way)
    return [first, second, *vertex], measure


def _element(feature: Feature, kind: str) -> Element:
    surface = feature.surface
    if surface.kind == "freeform" or (kind == "gap" and surface.kind in ("cone", "torus")):
        raise ValueError(f"face {feature.faces[0]} is a {surface.kind} face, to which no {kind} can be taken")
    if surface.kind == "plane":
        return Element("plane", feature.point, feature.axes[2])
    radius = surface.radius if surface.convex else -surface.radius
    return Element("centre" if surface.kind == "sphere" else "axis", feature.point, feature.axes[2], radius)
