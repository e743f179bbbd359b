"""What reading a CAD file gives: plain records, in millimetres and radians, with no kernel object.

A `Shape` is described once in its own frame; each `Part` places one in the assembly's frame.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
SurfaceKind = Literal["plane", "cylinder", "cone", "sphere", "torus", "freeform"]


@dataclass(frozen=True, eq=False, slots=True)
class Surface:
    """The surface under a face.

    plane     `origin` lies on it; `axis` is the normal that points out of the material
    cylinder  `origin` lies on the axis; `radius`
    cone      `origin` is the apex; `axis` points from it towards the face; `half_angle` > 0
    sphere    `origin` is the centre; `radius`
    torus     `origin` is the centre; `radius` is the major radius; `minor_radius`
    freeform  `origin` is the face's centroid and `axis` its mean normal
    """

    kind: SurfaceKind
    origin: Floats  # (3,)
    axis: Floats  # (3,), unit length
    radius: float = 0.0
    minor_radius: float = 0.0
    half_angle: float = 0.0
    convex: bool = True  # material inside the surface: a shaft is convex, a bore is not


@dataclass(frozen=True, eq=False, slots=True)
class Face:
    """A whole face: neighbouring pieces of one analytic surface are merged."""

    surface: Surface
    area: float
    centroid: Floats  # (3,)
    loops: tuple[tuple[int, ...], ...]  # rows of Shape.edges, a tuple per loop; a plane's outer loop first
    kernel_faces: tuple[int, ...]  # the pieces, counted from 0 in the kernel's order for the solid


@dataclass(frozen=True, eq=False, slots=True)
class Edge:
    """Where two faces meet. Seams and splits inside one face are not edges; arcs of one circle are one."""

    faces: tuple[int, int]
    curve: Literal["line", "circle", "other"]
    convexity: Literal["convex", "concave", "smooth"]
    vertices: Indices  # (n,) rows of Mesh.vertices, with faces[0] on the left seen from outside
    length: float
    centre: Floats | None = None  # circles only, as are the two below
    axis: Floats | None = None
    radius: float = 0.0

    @property
    def closed(self) -> bool:
        """Whether the edge ends where it starts."""
        return bool(self.vertices[0] == self.vertices[-1])


@dataclass(frozen=True, eq=False, slots=True)
class Mesh:
    """Welded triangles, anticlockwise from outside and sorted by face. Vertices lie on the true surface."""

    vertices: Floats  # (v, 3)
    triangles: Indices  # (t, 3)
    face_starts: Indices  # (faces + 1,) first triangle of each face
    deflection: float  # the furthest that a triangle strays from the true surface

    def triangles_of(self, face: int) -> Indices:
        """Return the (n, 3) vertex rows of one face's triangles."""
        return self.triangles[self.face_starts[face] : self.face_starts[face + 1]]

    @property
    def triangle_faces(self) -> Indices:
        """The (t,) face number of each triangle."""
        return np.repeat(np.arange(len(self.face_starts) - 1), np.diff(self.face_starts))


@dataclass(frozen=True, eq=False, slots=True)
class Shape:
    """One distinct solid."""

    key: str  # the same for the same file; letters and digits only
    faces: tuple[Face, ...]
    edges: tuple[Edge, ...]
    mesh: Mesh
    volume: float
    centroid: Floats  # (3,)
    inertia: Floats  # (3, 3) about the centroid, at unit density


@dataclass(frozen=True, slots=True)
class Product:
    """What the file says about a part or an assembly, whichever way it is placed."""

    name: str
    number: str | None = None
    revision: str | None = None
    material: str | None = None
    density: float | None = None  # kg/m³


@dataclass(frozen=True, eq=False, slots=True)
class Assembly:
    """An inner node of the product tree: a sub-assembly, or a product made of several solids."""

    path: str  # unique, such as "gearbox/shaft[2]"
    parent: str | None
    product: Product
    placement: Floats  # (4, 4) into the top assembly's frame
    multi_solid: bool = False
    instance_name: str | None = None  # what the parent assembly calls this placement


@dataclass(frozen=True, eq=False, slots=True)
class Part:
    """A placed solid."""

    path: str
    parent: str | None  # an Assembly's path
    product: Product
    shape: str  # a key of Model.shapes
    placement: Floats  # (4, 4) rotation and translation only: a mirrored or scaled copy is its own Shape
    instance_name: str | None = None  # what the parent assembly calls this placement of the product
    body_name: str | None = None  # what the product calls this solid
    colour: str | None = None  # "#rrggbb" in sRGB, of most of its faces
    layers: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class HiddenBody:
    """A solid that is left out as hidden. It keeps its number, so that hiding it renames no other part."""

    path: str
    name: str  # of its product
    row: int  # where it would stand in Model.parts if nothing were hidden


@dataclass(frozen=True, slots=True)
class Notice:
    """Something that was skipped, repaired or guessed while measuring."""

    code: str
    message: str
    paths: tuple[str, ...] = ()
    severity: Literal["warning", "info"] = "warning"


@dataclass(frozen=True, eq=False)
class Model:
    """A CAD model as read: its distinct shapes, and the tree of parts and assemblies that places them."""

    shapes: dict[str, Shape] = field(default_factory=dict)
    parts: tuple[Part, ...] = ()
    assemblies: tuple[Assembly, ...] = ()  # parents before children
    notices: tuple[Notice, ...] = ()
    files: tuple[str, ...] = ()  # every file that was read, the root first
    hidden: tuple[HiddenBody, ...] = ()
    unit: float | None = None  # mm in the length unit that the root file was read in; None if it has none
    system: str | None = None  # the CAD system that wrote the root file

    @property
    def occurrences(self) -> tuple[Assembly | Part, ...]:
        """All assemblies and parts, parents before children."""
        return (*self.assemblies, *self.parts)
