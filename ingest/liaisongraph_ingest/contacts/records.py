"""What touches and what overlaps, in the assembly's frame, in millimetres and radians."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from ..geometry.surfaces import Curvature
from ..records import Floats, Notice

ContactKind = Literal[
    "planar", "cylindrical", "conical", "spherical", "toroidal", "freeform", "line", "point"
]
FacesOfPair = tuple[tuple[int, ...], tuple[int, ...]]  # rows of each part's Shape.faces, the main one first


@dataclass(frozen=True, eq=False, slots=True)
class Contact:
    """Where two parts bear on each other. All the faces of a pair that share one surface make one contact.

    kind         origin                          axis
    planar       centroid of the overlap         normal, from the first part into the second
    cylindrical  on the axis, halfway along      the axis
    conical      on the axis, halfway along      the axis, towards the wide end
    spherical    centre                          towards the middle of the overlap
    toroidal     centre                          the axis
    freeform     a point near the middle         normal there, from the first part into the second
    point        the point                       normal, from the first part into the second
    line         middle of a straight line       normal, from the first part into the second
                 centre of a circular line       the circle's axis (`radius` is then above zero)
    """

    parts: tuple[str, str]  # paths, in the order of Model.parts
    faces: FacesOfPair
    kind: ContactKind
    area: float  # zero for lines and points
    gap: float  # between the surfaces (radial where round), negative where they overlap
    origin: Floats  # (3,)
    axis: Floats  # (3,)
    reference: Floats | None = None  # (3,) along a straight line; from a round contact's axis to its middle
    radius: float = 0.0  # mean of the two surfaces; a torus's major radius
    minor_radius: float = 0.0
    half_angle: float = 0.0  # of a cone; of a circular line, the lean of its normals off the circle's plane
    incline: float = 0.0  # where a straight edge rests on a plane, the angle up to its lower flat face
    length: float = 0.0  # axial extent of a cylinder or cone; length of a line
    width: float = 0.0  # twice the area over the perimeter: small for a sliver
    wrap: float = 0.0  # the smallest arc about the axis that holds the whole of a round contact
    inner: int | None = None  # round contacts: which of the two parts is the shaft or ball
    play: bool = False  # the gap is wider than the gap tolerance: a running or sliding fit
    blend: bool = False  # a fillet of one part lies on a fillet of the other
    sliver: bool = False  # the overlap is so narrow that it may be an accident of placement
    sharp: bool = False  # an edge or a corner rests on a face
    two_sided: bool = False  # other faces of the pair keep it from lifting off, as in a slot or a dovetail
    sunk: bool = False  # the faces are drawn into each other by more than the gap tolerance
    loose: bool = False  # the play is more than the clearance tolerance
    doubtful: bool = False  # it counts only where the assembly needs it; see `selection`
    slot_width: float = 0.0  # where a pin lies against the wall or the end of a slot
    slot_travel: float = 0.0
    facets: int = 0  # of a cylinder that is drawn as a polygon
    points: Floats | None = (
        None  # (n, 3) line, point and freeform contacts: one sample for each motion prevented
    )
    normals: Floats | None = None  # (n, 3) at `points`, from the first part into the second
    curvatures: tuple[Curvature, Curvature] | None = None  # line, point and freeform contacts, at points[0]


@dataclass(frozen=True, eq=False, slots=True)
class Sleeve:
    """A shaft inside a smaller, coaxial bore: how threads and press fits are drawn."""

    inner: int  # which of the two parts is the shaft
    faces: FacesOfPair
    shaft_diameter: float
    bore_diameter: float
    length: float
    origin: Floats  # (3,) on the axis, halfway along
    axis: Floats  # (3,)
    volume: float  # between the two cylinders


@dataclass(frozen=True, eq=False, slots=True)
class OverlapRegion:
    """One connected piece of the space that two parts share, or several small ones that lie together."""

    volume: float
    depth: float  # how far the parts must move to clear here; round a shaft, the radial interference
    thickness: float  # of the region where it is thickest
    location: Floats  # (3,) a point inside it
    direction: Floats  # (3,) along which `depth` is measured, in either sense
    points: Floats  # (n, 3) spread over its boundary
    pieces: int = 1
    passes_through: bool = False  # one part spans the region, as a rod spans the plate that it pierces
    gripped_width: float = 0.0  # of the slot or bore, where one part also bears on its opposite wall
    sleeve: Sleeve | None = None  # if the region is exactly that


@dataclass(frozen=True, eq=False, slots=True)
class Overlap:
    """All the space that two parts both claim. Whether that is a fault is for rules to say."""

    parts: tuple[str, str]
    faces: FacesOfPair  # the faces that bound the common volume, the largest share first
    volume: float
    depth: float  # that of the deepest region
    location: Floats  # (3,) inside the largest region
    sleeve: Sleeve | None = None  # the largest, if there is one
    regions: tuple[OverlapRegion, ...] = ()  # the largest first


@dataclass(frozen=True, eq=False, slots=True)
class Touching:
    """All the contacts and overlaps of an assembly, and notices of what could not be measured."""

    contacts: tuple[Contact, ...] = ()
    overlaps: tuple[Overlap, ...] = ()
    notices: tuple[Notice, ...] = ()
