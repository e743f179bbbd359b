"""The faces of parts as toleranced features, each with its sources of variation."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import Floats, axes_from
from liaisongraph_ingest.records import Surface

from ...assembly.constraint_network import ConstraintNetwork
from ...errors import variation as problems
from ...graph.faces import surface_kinds
from ...graph.terms import LG
from ...intent.faces import face_words, one_surface
from ...mechanics.deviations import Deviation, Source, blend, located_by
from ...support.source_text import SourceError


class Origin(NamedTuple):
    """The tolerance or the clearance that a source of variation represents."""

    kind: str  # the key of an lg:ToleranceKind, or "play"
    parts: tuple[NamedNode, ...]
    words: str
    face: int | None = None
    tolerance: NamedNode | None = None  # None for play, and where no tolerance is stated


@dataclass(eq=False)
class Feature:
    """A face, with the other pieces of its surface. All is in the assembly's frame but `surface`."""

    part: NamedNode
    faces: tuple[int, ...]
    surface: Surface
    area: float
    point: Floats
    axes: Floats  # rows x, y, z; z is the normal or the axis
    deviation: Deviation

    @property
    def located(self) -> Floats:
        """The directions that this feature locates when it is a datum or a seat."""
        return located_by(self.surface.kind, self.axes[2])


class Features:
    """Creates features on demand. An untoleranced source has zero width, but still a sensitivity."""

    def __init__(self, network: ConstraintNetwork) -> None:
        self.network, self._columns = network, network.columns
        self.origins: dict[Source, Origin] = {}
        self.tolerances = sorted(
            network.graph.instances(LG.Tolerance), key=lambda node: self._columns.one(node, LG.ordinal, 0)
        )
        self._suited = {
            kind: surface_kinds(surfaces)
            for kind, surfaces in sorted(self._columns.column(LG.appliesToSurface).items(), key=str)
        }
        self._stated: dict[NamedNode, list[NamedNode]] = defaultdict(list)
        for node in self.tolerances:
            self._stated[self._checked_part(node)].append(node)
        self._contacts: dict[tuple[NamedNode, int], list[NamedNode]] = defaultdict(list)
        for contact in self._columns.column(LG.contactKind):
            for face in self._columns.all(contact, LG.face):
                self._contacts[self.place(face)].append(contact)
        ends = (self._columns.column(end).values() for end in (LG.fromFace, LG.toFace))
        self._measured = {self.place(faces[0]) for column in ends for faces in column}
        self._found: dict[tuple[NamedNode, int], Feature | None] = {}

    def place(self, face: NamedNode) -> tuple[NamedNode, int]:
        """Return a face node's part and index."""
        return self._columns.one(face, LG.ofPart), self._columns.one(face, LG.faceIndex)

    def of(self, part: NamedNode, index: int) -> Feature:
        """Return the feature that a face belongs to. Raise if its datums form a cycle."""
        if (part, index) not in self._found:
            faces = self._pieces(part, index)
            self._found |= {(part, each): None for each in faces}  # while its datums are followed
            self._found |= dict.fromkeys(((part, each) for each in faces), self._feature(part, faces))
        if (feature := self._found[part, index]) is None:
            lines = (self.line(node) for node in self._stated[part] if self._columns.all(node, LG.datumFace))
            raise SourceError(problems.CIRCULAR_DATUMS, max(lines), face=index, part=self.network.label(part))
        return feature

    def meeting(self, contact: NamedNode | None, part: NamedNode) -> list[Feature]:
        """Return a part's features in a contact."""
        faces = self.network.faces(contact, part) if part in self.network.shapes else []
        return list(dict.fromkeys(self.of(part, index) for index in sorted(faces)))

    def line(self, node: NamedNode) -> int:
        """Return the intent file's line that states a node, or 0."""
        return self._columns.one(node, LG.sourceLine, 0)

    def _checked_part(self, node: NamedNode) -> NamedNode:
        """Return a tolerance's part, after checking that it is complete; one in Turtle may not be."""
        one = self._columns.one
        faces = [*self._columns.all(node, LG.tolerancedFace), *self._columns.all(node, LG.datumFace)]
        parts = {*self._columns.all(node, LG.tolerancedPart), *(self.place(face)[0] for face in faces)}
        high = one(node, LG.upperDeviation)
        needs = {
            "one part with CAD, as lg:tolerancedPart or through its faces": len(parts) == 1
            and parts <= self.network.shapes.keys()
            and all(self.place(face)[1] is not None for face in faces),
            "an lg:toleranceKind": one(node, LG.toleranceKind) in self._suited,
            "an lg:upperDeviation, no less than the lower": high is not None
            and one(node, LG.lowerDeviation, -high) <= high,
            "lg:sigmas above zero": one(node, LG.sigmas, 1.0) > 0,
        }
        for what, is_met in needs.items():
            if not is_met:
                raise SourceError(problems.INCOMPLETE, self.line(node), subject="a tolerance", what=what)
        return parts.pop()

    def _pieces(self, part: NamedNode, index: int) -> tuple[int, ...]:
        """Return the faces that vary with this one: coplanar ones, or coaxial ones of the same fit."""
        placed = self.network.shapes[part]
        if placed.shape.faces[index].surface.kind == "plane":
            near = set(range(len(placed.shape.faces)))
        else:
            near = {i for contact in self._contacts[part, index] for i in self.network.faces(contact, part)}
        pieces = {i for i in near if (part, i) not in self._found and one_surface(placed, index, i)}
        return tuple(sorted({index, *pieces}))

    def _feature(self, part: NamedNode, faces: tuple[int, ...]) -> Feature:
        placed, columns = self.network.shapes[part], self._columns
        surface, areas = placed.shape.faces[faces[0]].surface, [placed.shape.faces[i].area for i in faces]
        point = np.average([placed.face_frame(index)[0] for index in faces], axis=0, weights=areas)
        axes = placed.turned(axes_from(surface.axis))
        feature = Feature(part, faces, surface, sum(areas), point, axes, Deviation(point))
        stated, datums = {}, list[int]()
        for node in self._stated[part]:
            kind, named = columns.one(node, LG.toleranceKind), columns.all(node, LG.tolerancedFace)
            if surface.kind not in self._suited[kind] or (named and not self._among(named, faces)):
                continue
            own = self._among(columns.all(node, LG.datumFace), faces)
            if own and named and len(named) <= len(faces):
                raise SourceError(
                    problems.CIRCULAR_DATUMS, self.line(node), face=faces[0], part=self.network.label(part)
                )
            if not own:  # “all faces, from this one” leaves the datum out
                stated[kind] = node
                datums = [self.place(face)[1] for face in columns.all(node, LG.datumFace)] or datums
        followed = [self.of(part, index) for index in datums]
        feature.deviation += blend([(each.deviation, each.located) for each in followed], point).scaled(1, 0)
        for kind, surfaces in self._suited.items():
            if surface.kind in surfaces:
                feature.deviation += self._varying(feature, columns.one(kind, LG.key), stated.get(kind))
        return feature

    def _among(self, nodes: list[NamedNode], faces: tuple[int, ...]) -> bool:
        return any(self.place(node)[1] in faces for node in nodes)

    def _named_face(self, feature: Feature, tolerance: NamedNode | None) -> int:
        """Return the face that stands for a feature: one that is toleranced, measured or in contact."""
        toleranced = {self.place(face)[1] for face in self._columns.all(tolerance, LG.tolerancedFace)}

        def relevance(index: int) -> tuple[bool, ...]:
            place = feature.part, index
            return index in toleranced, place in self._measured, bool(self._contacts.get(place))

        return max(feature.faces, key=relevance)

    def _varying(self, feature: Feature, kind: str, tolerance: NamedNode | None) -> Deviation:
        one, surface, index = self._columns.one, feature.surface, self._named_face(feature, tolerance)
        count = 1 if kind in ("offset", "diameter") else 3 if surface.kind == "sphere" else 2
        high = one(tolerance, LG.upperDeviation, 0.0)
        source = Source(
            f"{self.network.id(feature.part)}/{feature.faces[0]}/{kind}",
            count,
            one(tolerance, LG.lowerDeviation, -high) if count == 1 else -high,
            high,
            one(tolerance, LG.distribution) == LG.UniformDistribution,
            one(tolerance, LG.sigmas, Source.sigmas),
        )
        form = face_words(self.network.shapes[feature.part], index)
        words = f"{self.network.label(feature.part)}, face {index} ({form})"
        self.origins[source] = Origin(kind, (feature.part,), words, index, tolerance)
        outwards, point = 1 if surface.convex else -1, feature.point
        if kind == "tilt":
            return Deviation.tilting(source, feature.axes[:2], point)
        if kind == "position":
            return Deviation.shifting(source, feature.axes[:count], point)
        if surface.kind == "plane":
            return Deviation.shifting(source, feature.axes[2:], point)
        if surface.kind == "cone":  # a grown cone is the same cone, moved along its axis
            return Deviation.shifting(
                source, -outwards / math.sin(surface.half_angle) * feature.axes[2:], point
            )
        return Deviation.growing(source, outwards / 2 if kind == "diameter" else 1.0, point)
