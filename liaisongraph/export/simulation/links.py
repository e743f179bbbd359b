"""Builds a simulator's links: mass, inertia, colours, and mesh files for display and for collision."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from manifold3d import Manifold
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import transform_points
from liaisongraph_ingest.records import Floats, Shape

from ...errors import exports as problems
from ...graph.terms import LG
from ..records import Omissions, Request
from ..rows import mass_of
from .convex_pieces import can_decompose, convex_pieces, corners_of, hull_of
from .joint_axes import METRES_PER_MM, Axis
from .names import ascii_slug, part_names

Colour = tuple[float, ...]  # red, green and blue, from 0 to 1

_USUAL_DENSITY = 1000.0  # kg/m³, as CAD systems and MuJoCo assume
_MOST_TRIANGLES = 200_000  # in one STL file, for MuJoCo
_STL_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
_COLOURS = [(0.55, 0.65, 0.8), (0.85, 0.6, 0.35), (0.5, 0.75, 0.55), (0.8, 0.5, 0.55), (0.7, 0.6, 0.8)]
_STANDARD_COLOUR = (0.35, 0.35, 0.38)
# By volume, as a share of a link's largest part: smaller ones get only a hull, and the smallest nothing.
_SMALL, _NEGLIGIBLE = 0.05, 0.005


@dataclass(frozen=True, eq=False)
class PlacedMesh:
    """A mesh file of one part, placed in the assembly's frame."""

    name: str
    file: str
    rotation: Floats
    position: Floats  # of the part's centroid, which is its mesh's origin


@dataclass(frozen=True, eq=False)
class Visual(PlacedMesh):
    """A mesh that is drawn."""

    colour: Colour


@dataclass(frozen=True, eq=False)
class Collider(PlacedMesh):
    """A mesh whose convex hull collides."""

    convex: Manifold  # that hull, in millimetres


@dataclass(eq=False)
class Link:
    """A rigid body, in kilograms and metres, in the assembly's frame."""

    stem: str
    mass: float = 0.0
    centre: Floats = field(default_factory=lambda: np.zeros(3))
    inertia: Floats = field(default_factory=lambda: np.zeros((3, 3)))  # about the centre
    visuals: list[Visual] = field(default_factory=list)
    colliders: list[Collider] = field(default_factory=list)

    @property
    def name(self) -> str:
        """Its name in the model file."""
        return f"{self.stem}_link"

    def add_mass(self, mass: float, centre: Floats, inertia: Floats) -> None:
        """Add a body with this (3,) centre of mass and (3, 3) inertia about that centre."""
        total, apart = self.mass + mass, centre - self.centre
        if total > 0:
            shift = self.mass * mass / total * (apart @ apart * np.eye(3) - np.outer(apart, apart))
            self.inertia = self.inertia + inertia + shift
            self.mass, self.centre = total, self.centre + apart * mass / total


@dataclass(frozen=True, eq=False)
class Joint:
    """The axes that lead from a parent link to a child link."""

    name: str
    label: str
    parent: Link
    child: Link
    axes: list[Axis]


class LinkBuilder:
    """Fills links with parts, and collects their mesh files in `files`, by path within `folder`."""

    def __init__(self, request: Request, folder: str, omissions: Omissions) -> None:
        self._request, self._folder, self._omissions = request, folder, omissions
        self._geometry = request.project.require_geometry()
        self._placed = {part.path: part for part in self._geometry.parts}
        self._files_of: dict[str, list[str]] = {}
        self._pieces_of: dict[tuple[str, bool], list[tuple[str, Manifold]]] = {}
        self._colours: dict[Link, Colour] = {}
        self._collisions = request.collisions or ("pieces" if can_decompose() else "hulls")
        if self._collisions == "pieces" and not can_decompose():
            raise problems.NO_DECOMPOSITION()
        if not request.collisions and self._collisions == "hulls":
            omissions.add(
                "Parts collide by their convex hulls; install liaisongraph[simulation] for convex pieces"
            )
        self.part_names = part_names(request.columns)
        self.files: dict[str, bytes] = {}

    def add(self, link: Link, parts: Sequence[NamedNode], colliding: bool = True) -> None:
        """Add the parts' masses and meshes to a link. Standard parts get no collision shapes."""
        columns = self._request.columns
        largest = max((columns.one(node, LG.volume, 0.0) for node in parts), default=0.0)
        for node in parts:
            if (part := self._placed.get(columns.one(node, LG.path))) is None:
                continue
            shape, rotation = self._geometry.shapes[part.shape], part.placement[:3, :3]
            centre, mass = transform_points(part.placement, shape.centroid) * METRES_PER_MM, self._mass(node)
            per_volume = mass / shape.volume if shape.volume else 0.0
            link.add_mass(mass, centre, per_volume * rotation @ shape.inertia @ rotation.T * METRES_PER_MM**2)
            name, files = self.part_names[node], self._mesh_files(shape, part.product.name)
            for number, file in enumerate(files, start=1):
                shown = name if number == 1 else f"{name}.{number}"
                link.visuals.append(Visual(shown, file, rotation, centre, self._colour(link, node)))
            solid = colliding and files and not columns.one(node, LG.category)
            if solid and self._collisions != "none" and shape.volume > _NEGLIGIBLE * largest:
                split = self._collisions == "pieces" and shape.volume > _SMALL * largest
                for number, (file, convex) in enumerate(
                    self._pieces(shape, part.product.name, split), start=1
                ):
                    link.colliders.append(
                        Collider(f"{name}_collision{number}", file, rotation, centre, convex)
                    )

    def _mass(self, part: NamedNode) -> float:
        columns = self._request.columns
        if mass := mass_of(columns, part, self._request.density):
            return mass
        reason = f"The material is unknown, so {_USUAL_DENSITY:g} kg/m³ was assumed (see --density)"
        self._omissions.add(reason, columns.label(part))
        return mass_of(columns, part, _USUAL_DENSITY) or 0.0

    def _colour(self, link: Link, part: NamedNode) -> Colour:
        """Return the CAD colour, or else grey for a standard part and one colour for each link."""
        if stated := self._request.columns.one(part, LG.colour):
            return tuple(round(channel / 255, 4) for channel in bytes.fromhex(stated[1:7]))
        if self._request.columns.one(part, LG.category):
            return _STANDARD_COLOUR
        return self._colours.setdefault(link, _COLOURS[len(self._colours) % len(_COLOURS)])

    def _mesh_files(self, shape: Shape, name: str) -> list[str]:
        if shape.key not in self._files_of:
            corners = (shape.mesh.vertices - shape.centroid)[shape.mesh.triangles]
            pieces = np.array_split(corners, -(-len(corners) // _MOST_TRIANGLES)) if len(corners) else []
            self._files_of[shape.key] = [self._file(ascii_slug(name), piece) for piece in pieces]
            if not pieces:
                self._omissions.add("These parts have no mesh", name)
        return self._files_of[shape.key]

    def _pieces(self, shape: Shape, name: str, split: bool) -> list[tuple[str, Manifold]]:
        if (shape.key, split) not in self._pieces_of:
            pieces = convex_pieces(shape) if split else [hull_of(shape)]
            self._pieces_of[shape.key, split] = [
                (self._file(f"{ascii_slug(name)}-convex", corners_of(piece)), piece)
                for piece in pieces
                if piece.volume() > 0
            ]
        return self._pieces_of[shape.key, split]

    def _file(self, name: str, corners: Floats) -> str:
        """Keep (n, 3, 3) triangles in mm as an STL file, named by its hash to keep two exports apart."""
        data = _stl(corners * METRES_PER_MM)
        path = f"{self._folder}/{name}-{hashlib.sha256(data).hexdigest()[:12]}.stl"
        self.files[path] = data
        return path


def _stl(corners: Floats) -> bytes:
    triangles = np.zeros(len(corners), _STL_TRIANGLE)
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    triangles["normal"] = normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-30)
    triangles["corners"] = corners
    return b"liaisongraph, metres".ljust(80) + len(corners).to_bytes(4, "little") + triangles.tobytes()
