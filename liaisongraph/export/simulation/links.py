"""Builds a simulator's links: mass, inertia, and a mesh file for each shape."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import transform_points
from liaisongraph_ingest.records import Floats, Shape

from ...graph.names import slug
from ...graph.terms import LG
from ..records import Omissions, Request
from ..rows import density_of
from .joint_axes import METRES_PER_MM

_USUAL_DENSITY = 1000.0  # kg/m³, as CAD systems and MuJoCo assume
_MOST_TRIANGLES = 200_000  # in one STL file, for MuJoCo
_STL_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


@dataclass(frozen=True, eq=False)
class Visual:
    """One part's mesh file, placed in the assembly's frame."""

    name: str
    file: str
    rotation: Floats
    position: Floats  # of the part's centroid, which is its mesh's origin
    standard: bool


@dataclass(frozen=True, eq=False)
class Link:
    """A rigid body, in kilograms and metres, in the assembly's frame."""

    name: str
    mass: float
    centre: Floats
    inertia: Floats  # (3, 3) about the centre
    visuals: list[Visual]


class LinkBuilder:
    """Builds links from parts, and collects their mesh files in `files`."""

    def __init__(self, request: Request, omissions: Omissions) -> None:
        self._request, self._omissions = request, omissions
        self._geometry = request.project.require_geometry()
        self._placed = {part.path: part for part in self._geometry.parts}
        self._files_of: dict[str, list[str]] = {}
        self.files: dict[str, bytes] = {}

    def link(self, parts: Sequence[NamedNode]) -> Link:
        """Return the link that these parts form, named after the first."""
        columns = self._request.columns
        masses, centres, inertia, visuals = [], [], np.zeros((3, 3)), []
        for node in parts:
            part = self._placed[columns.one(node, LG.path)]
            shape, rotation, density = (
                self._geometry.shapes[part.shape],
                part.placement[:3, :3],
                self._density(node),
            )
            masses.append(density * shape.volume * METRES_PER_MM**3)
            centres.append(transform_points(part.placement, shape.centroid) * METRES_PER_MM)
            inertia += density * rotation @ shape.inertia @ rotation.T * METRES_PER_MM**5
            standard = columns.one(node, LG.category) is not None
            for piece, file in enumerate(self._mesh_files(shape, part.product.name)):
                name = columns.one(node, LG.id) + (f".{piece + 1}" if piece else "")
                visuals.append(Visual(name, file, rotation, centres[-1], standard))
        if not parts:
            return Link("surroundings_link", 0.0, np.zeros(3), inertia, [])
        centre = np.average(centres, axis=0, weights=masses)
        for mass, offset in zip(masses, np.array(centres) - centre, strict=True):
            inertia += mass * (offset @ offset * np.eye(3) - np.outer(offset, offset))
        return Link(f"{columns.one(parts[0], LG.id)}_link", sum(masses), centre, inertia, visuals)

    def _density(self, part: NamedNode) -> float:
        columns = self._request.columns
        density = density_of(columns, part) or self._request.density
        if not density:
            reason = f"The material is unknown, so {_USUAL_DENSITY:g} kg/m³ was assumed (see --density)"
            self._omissions.add(reason, columns.label(part))
        return density or _USUAL_DENSITY

    def _mesh_files(self, shape: Shape, name: str) -> list[str]:
        """Return a shape's STL files. A hash in each name keeps two exports' meshes apart."""
        if shape.key not in self._files_of:
            corners = (shape.mesh.vertices - shape.centroid)[shape.mesh.triangles] * METRES_PER_MM
            pieces = np.array_split(corners, -(-len(corners) // _MOST_TRIANGLES)) if len(corners) else []
            folder = f"{self._request.path.name}.meshes"
            files = {
                f"{folder}/{slug(name)}-{hashlib.sha256(data).hexdigest()[:12]}.stl": data
                for data in map(_stl, pieces)
            }
            self.files |= files
            self._files_of[shape.key] = list(files)
            if not files:
                self._omissions.add("These parts have no mesh", name)
        return self._files_of[shape.key]


def _stl(corners: Floats) -> bytes:
    triangles = np.zeros(len(corners), _STL_TRIANGLE)
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    triangles["normal"] = normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-30)
    triangles["corners"] = corners
    return b"liaisongraph, metres".ljust(80) + len(corners).to_bytes(4, "little") + triangles.tobytes()
