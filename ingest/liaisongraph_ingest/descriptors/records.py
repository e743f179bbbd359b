"""Records of a shape's overall form, in its own frame, in mm and radians. Rules decide what the shape is.

Heights are measured along `Descriptors.axis` from `Descriptors.origin`:

        0    head.height                       length
        ┌─────┐
        │     ├───────────────────────┬──────┐
      ──┼─head┼──────── shank ────────┼─ tip ┼──▶ axis
        │     ├───────────────────────┴──────┘
        └─────┘
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from ..records import Floats

HeadForm = Literal[
    "hexagon", "square", "cylindrical", "domed", "countersunk", "winged", "collar", "irregular"
]
RecessForm = Literal["hexagon", "square", "lobed", "cross", "slot", "round"]
BarForm = Literal["square-ended", "round-ended", "one-round-end", "tapered", "half-moon", "gib-headed"]


@dataclass(frozen=True, eq=False, slots=True)
class Profile:
    """The silhouette of the shape as it spins about its axis, slice by slice."""

    heights: Floats  # (n + 1,) the slices' bounds, from 0 to the length; each step of the shape is one
    outer: Floats  # (n,) radius of the smallest circle round the slice: a thread's crest, a hexagon's corner
    inner: Floats  # (n,) radius of the largest empty circle on the axis; 0 where the axis is in material


@dataclass(frozen=True, slots=True)
class Shank:
    """The stretch of one diameter that makes up most of a solid of revolution, heads aside."""

    start: float  # under the head, or 0
    end: float  # at a second head, or the shape's length
    diameter: float  # over the crests of a modelled thread; at the small end of a taper
    evenness: float  # share of start..end that has this diameter, or follows the taper
    taper: float = 0.0  # change of diameter per length
    tip_diameter: float = 0.0  # of the last even stretch, which is smaller on a shoulder screw
    tip_length: float = 0.0
    end_diameter: float = 0.0  # at the very end: small where the shank is pointed
    square_neck: bool = False


@dataclass(frozen=True, slots=True)
class Head:
    """An end that is wider than the shank."""

    form: HeadForm
    height: float
    diameter: float  # of the circle round it
    flange: bool = False  # a round collar under flats


@dataclass(frozen=True, slots=True)
class Flats:
    """Evenly spaced flat sides round the axis, such as a spanner takes."""

    count: int
    across: float
    start: float
    length: float


@dataclass(frozen=True, slots=True)
class Recess:
    """A hollow in the end at the origin, such as a key or a screwdriver takes."""

    form: RecessForm
    width: float  # across flats, across the lobes or wings, or between a slot's walls
    depth: float


@dataclass(frozen=True, slots=True)
class Bore:
    """A round hole along the axis."""

    diameter: float  # that most of it has; inside the crests of a modelled thread
    major_diameter: float  # at the roots of a modelled thread, else across its typical wall
    start: float
    end: float
    through: bool
    evenness: float  # share of start..end that has this diameter


@dataclass(frozen=True, slots=True)
class Ring:
    """The cross-section and rim of a shape whose axis runs through a hole from end to end."""

    thickness: float  # along the axis, at a typical place
    outer_diameter: float  # that most of the rim has, lugs and tabs aside
    gap_angle: float  # the widest opening, seen along the axis
    section_fill: float  # area of the radial section over that of its box: 1 if square, π/4 if round
    rise: float  # how far the section climbs in one turn, as on a spring washer
    outer_teeth: int  # tabs, lugs, teeth or wings that stand out of the rim
    inner_teeth: int
    raceway: Literal["inner", "outer"] | None = None  # the side that has a round-bottomed groove for balls
    face_width: float = 1.0  # of the wider end face, over that of the section: near 0 on a round cord
    face_grooves: int = 0  # how many of the two end faces have an annular recess


@dataclass(frozen=True, eq=False, slots=True)
class Bar:
    """A shape with two large parallel sides and a simple outline, measured as a box."""

    form: BarForm
    centre: Floats  # (3,)
    direction: Floats  # (3,) along the length
    normal: Floats  # (3,) along the height
    length: float
    width: float
    height: float
    fill: float  # volume over that of the box


@dataclass(frozen=True, slots=True)
class Sweep:
    """A slender shape, measured as one section that is swept along a path."""

    length: float  # of a round wire with the same volume and area
    diameter: float  # of that wire: the section's hydraulic diameter
    evenness: float  # share of the surface under which the section has its typical thickness
    tapered_share: float  # share of the surface whose opposite side is not parallel: most of a wedge's
    freeform_share: float  # of the surface: most of it where the path is a spline or a helix
    closed: bool  # the path is a loop, or a hole goes through the shape


@dataclass(frozen=True, eq=False, slots=True)
class Coil:
    """The wound stretch of a wire, measured on the wire's centre line."""

    origin: Floats  # (3,) on the axis, at one end
    axis: Floats  # (3,) from there through the coil
    diameter: float  # mean
    length: float
    turns: float
    hook_reach: float  # how far the wire goes on beyond an end
    leg_reach: float  # how far it stands out sideways


@dataclass(frozen=True, eq=False, slots=True)
class Descriptors:
    """All the measurements of one shape's overall form."""

    origin: Floats  # (3,) on the axis, at the end that has the head, the recess, the flange or the wider side
    axis: Floats  # (3,) unit length, from there through the shape
    length: float  # along the axis
    diameter: float  # of the smallest coaxial cylinder that holds the shape
    symmetry: float  # share of the surface, end faces aside, that is turned, a thread, or one of the `flats`
    profile: Profile | None = None  # None, like all down to `ring`, where the shape has no axis to speak of
    shank: Shank | None = None
    head: Head | None = None
    tail: Head | None = None  # a second head, at the far end
    flats: Flats | None = None
    recess: Recess | None = None
    bore: Bore | None = None
    ring: Ring | None = None
    bar: Bar | None = None
    sweep: Sweep | None = None
    coil: Coil | None = None
    outer_thread: float = 0.0  # length of modelled thread
    inner_thread: float = 0.0
    cross_holes: int = 0  # holes square to the axis
    side_holes: int = 0  # holes parallel to the axis, beside it
    grooves: int = 0  # round the outside
    slit: float = 0.0  # length over which a cut along the axis parts the wall, or the whole section
    ball: bool = False  # a whole sphere
