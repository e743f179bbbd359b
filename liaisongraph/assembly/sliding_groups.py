"""Groups the parts that cannot slide past each other along a rod, from their contacts alone."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from liaisongraph_ingest.geometry.grouping import component_labels
from liaisongraph_ingest.records import Floats, Indices
from liaisongraph_ingest.tolerances import COS_PARALLEL_PARTS, SIN_DRAFT

from ..graph.store import KnowledgeGraph
from ..graph.terms import LG
from .placed_parts import PlacedParts
from .rods import Barrel

_MEETINGS = """SELECT ?first ?second ?kind ?inner ?length ?x ?y ?z ?dx ?dy ?dz {
    { ?it a lg:Contact ; lg:contactKind ?kind ; lg:firstPart ?first ; lg:secondPart ?second }
    UNION { ?it a lg:Mounting ; lg:firstPart ?first ; lg:secondPart ?second BIND (lg:Mounting AS ?kind) }
    UNION { ?overlap lg:sleeve ?it ; lg:firstPart ?first ; lg:secondPart ?second BIND (lg:Sleeve AS ?kind) }
    ?it lg:frame [ lg:x ?x ; lg:y ?y ; lg:z ?z ; lg:dx ?dx ; lg:dy ?dy ; lg:dz ?dz ] .
    OPTIONAL { ?it lg:innerPart ?inner } OPTIONAL { ?it lg:length ?length }
}"""
_GUIDE_LENGTH = 3.0  # least length of a guide rod or rail, in diameters of the rod beside it
_SAME_SIDE = 0.95  # cosine between the normals of faces that guide as one

Flags = NDArray[np.bool_]


class SlidingGroups:
    """The contacts, sleeves and facing holes of an assembly as arrays."""

    def __init__(self, graph: KnowledgeGraph, parts: PlacedParts) -> None:
        rows = [r for r in graph.select(_MEETINGS) if r["first"] in parts.rows and r["second"] in parts.rows]

        def kinds(*wanted: Any) -> Flags:
            return np.array([row["kind"] in wanted for row in rows], bool)

        self._parts = parts
        self._ends = np.array([(parts.rows[r["first"]], parts.rows[r["second"]]) for r in rows], int).reshape(
            -1, 2
        )
        self._inner = np.array([parts.rows.get(row["inner"], -1) for row in rows], int)
        self._lengths = np.array([row["length"] or 0.0 for row in rows])
        frames = np.array(
            [[row[name] for name in ("x", "y", "z", "dx", "dy", "dz")] for row in rows]
        ).reshape(-1, 6)
        self._points, self._directions = frames[:, :3], frames[:, 3:]
        self._flat, self._holes = kinds(LG.PlanarContact), kinds(LG.Mounting)
        self._fits, self._rolling = kinds(LG.CylindricalContact), kinds(LG.LineContact, LG.PointContact)
        self._seats = kinds(LG.ConicalContact, LG.SphericalContact, LG.ToroidalContact, LG.Sleeve)

    def labels(self, own: int, rod: Barrel) -> Indices:
        """Return a group number (parts,) for each part, with the rod itself taken out."""
        along = np.abs(self._directions @ rod.axis)
        across = self._fits & (along < COS_PARALLEL_PARTS)
        blocking = (self._flat & (along > SIN_DRAFT)) | across | self._holes | self._seats
        return component_labels(len(self._parts), self._ends[blocking & ~self._of(own)])

    def abuts(self, own: int, rod: Barrel, row: int) -> bool:
        """Say whether a shoulder or an end of the rod bears on a part."""
        square = np.abs(self._directions @ rod.axis) > COS_PARALLEL_PARTS
        return bool((self._of(own) & self._of(row) & self._flat & square).any())

    def guides(self, own: int, rod: Barrel, members: Flags) -> Indices:
        """Return the parts that guide a group along the rod: second rods, or faces that look two ways."""
        ends, radii = self._ends, self._parts.radii
        leaving = (members[ends].sum(axis=1) == 1) & ~self._of(own)
        leaving &= 2 * radii[ends].max(axis=1) > _GUIDE_LENGTH * rod.diameter
        beside = (
            leaving & self._parallel_fits(rod) & ~self._on_axis(rod) & (radii[self._inner] > self._lengths)
        )
        faces = leaving & (self._flat | self._rolling) & (np.abs(self._directions @ rod.axis) < SIN_DRAFT)
        outwards = np.where(members[ends[faces, 0]], 1, -1)[:, None] * self._directions[faces]
        two_ways = bool(len(outwards) and (outwards @ outwards[0] < _SAME_SIDE).any())
        met = ends[beside | (faces & two_ways)].ravel()
        return met[~members[met]]

    def supports(self, own: int, rod: Barrel, labels: Indices, members: Flags, holders: list[int]) -> Flags:
        """Mark the parts (parts,) that stand with whatever holds the rod, apart from one group.

        Shafts, bearings and guide rods may lack a shoulder, so parallel fits are followed too.
        """
        ends = self._ends[(self._parallel_fits(rod) | self._of(own)) & ~members[self._ends].any(axis=1)]
        held = np.array([(own, row) for row in holders if not members[row]], int).reshape(-1, 2)
        joined = component_labels(len(labels), labels[np.vstack([ends, held])])[labels]
        return np.asarray(joined == joined[own])

    def spins_freely(self, own: int, rod: Barrel, row: int) -> bool:
        """Say whether a part on the rod is free of second rods, of seats, and of bolts to larger parts."""
        radii, ends = self._parts.radii, self._ends
        large = self._of(row) & ~self._of(own) & (radii[ends].min(axis=1) >= radii[row])
        seated = self._fits & (self._inner == row)
        square = np.abs(self._directions @ rod.axis) > COS_PARALLEL_PARTS
        held = large & (seated | self._holes | (self._flat & ~square))
        long = radii[ends].min(axis=1) >= radii[row] / 2
        second_rod = self._of(row) & self._fits & square & long & ~self._on_axis(rod)
        return not (held | second_rod).any()

    def couples(self, own: int, rod: Barrel, row: int) -> bool:
        """Say whether a part on the rod holds a second shaft on the same axis."""
        shafts = self._of(row) & ~self._of(own) & self._fits & (self._inner != row) & self._on_axis(rod)
        return bool((shafts & (self._lengths > rod.diameter / 2)).any())

    def cross_bars(self, own: int, rod: Barrel) -> list[int]:
        """List the parts that pass through the rod square to its axis."""
        square = np.abs(self._directions @ rod.axis) < SIN_DRAFT
        return self._inner[self._of(own) & self._fits & square & (self._inner != own)].tolist()

    def touches_only(self, row: int, own: int) -> bool:
        """Say whether a part meets nothing larger than itself but the rod."""
        radii = self._parts.radii
        return not (self._of(row) & ~self._of(own) & (radii[self._ends].min(axis=1) >= radii[row])).any()

    def _parallel_fits(self, rod: Barrel) -> Flags:
        return np.asarray(self._fits & (np.abs(self._directions @ rod.axis) > COS_PARALLEL_PARTS))

    def _of(self, row: int) -> Flags:
        return np.asarray((self._ends == row).any(axis=1))

    def _on_axis(self, rod: Barrel) -> Flags:
        apart: Floats = np.linalg.norm(np.cross(self._points - rod.start, rod.axis), axis=1)
        return (apart < rod.diameter / 4) & (np.abs(self._directions @ rod.axis) > COS_PARALLEL_PARTS)
