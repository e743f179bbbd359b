"""Finds the parts that sit on a shaft extension, from the faces of their contacts and overlaps."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import inverted, rotate_vectors, transform_points
from liaisongraph_ingest.geometry.vectors import Floats, axes_from, dot, enclosing_arc, norm, norm3, reject3
from liaisongraph_ingest.records import Model
from liaisongraph_ingest.tolerances import COS_PARALLEL_MAIN_AXES

from ...graph.columns import Columns
from ...graph.terms import LG
from .extensions import Extension

_HOLDING_SHARE = 0.5  # of all that touches the casing: a plate that the casing is screwed to has more
_LOOSEST_HUB = 1.16  # bore over shaft: what is allowed a printed hub. A wider hole is only passed through
_ON_AXIS = 1.1  # radii of the extension; further out, a link is pinned to a horn or a belt runs on a pulley


class Neighbours:
    """Tells how the parts of a model meet a shaft extension."""

    def __init__(self, columns: Columns, geometry: Model) -> None:
        self.columns, self.shapes = columns, geometry.shapes
        by_path = {part.path: part for part in geometry.parts}
        paths = ((node, columns.one(node, LG.path)) for node in columns.graph.instances(LG.Part))
        self.placed = {node: by_path[path] for node, path in paths if path in by_path}

    def mounted_on(self, solids: Sequence[NamedNode], extension: Extension) -> list[NamedNode]:
        """Return the other parts about the axis that bear on the extension more than on the casing."""
        pose = self.placed[solids[0]].placement
        root, across = (
            transform_points(pose, extension.root),
            axes_from(rotate_vectors(pose, extension.direction))[:2],
        )
        areas: dict[NamedNode, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        for meeting, other, place in self._meetings(solids, extension):
            frame = self.columns.frame_of(meeting) if place == "extension" else None
            is_aside = (
                frame and norm3(across.T @ across @ (frame.point - root)) > _ON_AXIS * extension.diameter / 2
            )
            areas[other]["aside" if is_aside else place] += self._area(meeting)
        holding = _HOLDING_SHARE * sum(each["casing"] + each["shoulder"] for each in areas.values())
        if extension.is_wide and not extension.turning and not holding:
            return []  # the casing must be held somewhere
        touching = [
            other
            for other, each in areas.items()
            if each["extension"] > each["casing"]
            and (each["extension"] > each["shoulder"] or each["shoulder"] < holding)  # a hub may butt on it
            and self._surrounds(other, root, across)
        ]
        if touching or extension.is_flange:
            return touching
        loose = self._hubs(root, rotate_vectors(pose, extension.direction), extension)
        return [hub for hub in loose if hub not in areas and hub not in solids]

    def _hubs(self, root: Floats, direction: Floats, extension: Extension) -> Iterator[NamedNode]:
        """Yield the parts with a bore on the shaft's axis, at its height and little wider than it."""
        nodes, centres, reaches = self._spheres
        middle, radius = root + direction * extension.length / 2, extension.diameter / 2
        for row in np.flatnonzero(norm(centres - middle) < reaches + extension.length / 2 + radius):
            part = self.placed[nodes[row]]
            shape, inverse = self.shapes[part.shape], inverted(part.placement)
            point, axis = transform_points(inverse, root), rotate_vectors(inverse, direction)
            for index, face in enumerate(shape.faces):
                bore = face.surface
                if bore.kind != "cylinder" or bore.convex or not 0.9 < bore.radius / radius < _LOOSEST_HUB:
                    continue
                heights = dot(shape.mesh.vertices[shape.mesh.triangles_of(index).ravel()] - point, axis)
                is_coaxial = (
                    abs(bore.axis @ axis) > COS_PARALLEL_MAIN_AXES
                    and norm3(reject3(point - bore.origin, bore.axis)) < 0.1 * radius
                )
                if is_coaxial and len(heights) and heights.min() < extension.length and heights.max() > 0:
                    yield nodes[row]
                    break

    @cached_property
    def _spheres(self) -> tuple[list[NamedNode], Floats, Floats]:
        """The parts, with the (n, 3) centres and the radii of spheres round them."""
        parts, columns = self.placed.values(), self.columns
        centres = [transform_points(part.placement, self.shapes[part.shape].centroid) for part in parts]
        sizes = [columns.one(columns.one(node, LG.shape), LG.size, 0.0) for node in self.placed]
        return list(self.placed), np.array(centres), np.array(sizes) / 2

    def _meetings(
        self, solids: Sequence[NamedNode], extension: Extension
    ) -> Iterator[tuple[NamedNode, NamedNode, str]]:
        """Yield each contact or overlap with another part, that part, and where on the solids it lies."""
        columns = self.columns
        for row, solid in enumerate(solids):
            for meeting in columns.subjects(LG.firstPart, solid) + columns.subjects(LG.secondPart, solid):
                other = next((end for end in columns.ends(meeting) if end not in solids), None)
                if other not in self.placed or not (faces := columns.all(meeting, LG.face)):
                    continue
                own = {
                    (row, columns.one(f, LG.faceIndex)) for f in faces if columns.one(f, LG.ofPart) == solid
                }
                if row in extension.turning or (
                    own & extension.faces and own <= extension.faces | extension.shoulder
                ):
                    # What turns with a flange is screwed to its face. A bore round it may be a mount’s.
                    is_round = columns.one(meeting, LG.contactKind) == LG.CylindricalContact
                    yield meeting, other, "rim" if extension.is_wide and is_round else "extension"
                else:
                    yield meeting, other, "shoulder" if own <= extension.shoulder else "casing"

    def _area(self, meeting: NamedNode) -> float:
        """Return the area of a contact, or of an overlap's footprint, in mm². A line has next to none."""
        volume, depth = self.columns.one(meeting, LG.volume, 0.0), self.columns.one(meeting, LG.depth)
        return float(self.columns.one(meeting, LG.area) or (volume / depth if depth else 1e-6))

    def _surrounds(self, node: NamedNode, point: Floats, across: Floats) -> bool:
        """Tell whether a part lies on all sides of an axis, as a hub does and a meshing gear does not."""
        part = self.placed[node]
        flat = (transform_points(part.placement, self.shapes[part.shape].mesh.vertices) - point) @ across.T
        return len(flat) > 0 and enclosing_arc(np.arctan2(flat[:, 1], flat[:, 0]))[1] > math.pi
