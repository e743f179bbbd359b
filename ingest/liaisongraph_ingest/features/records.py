"""A form feature as measured: its faces, frame and sizes, in the shape's own frame, in mm and radians.

What a feature is *for* (a keyseat, a counterbore, a threaded hole) is left to rules.

kind      origin, axis                                  dimensions                        profile
hole      centre of the entry mouth, into the material  diameter, depth                   round
pocket    centre of the entry mouth, into the material  width, length, depth              see `Profile`
slot      centre of the open top, towards the floor     width, length, depth              see `Profile`
step      centre of the open top, towards the floor     width, length, depth              see `Profile`
groove    on the axis: mid-width, or on a face's mouth  width, depth, diameter (of the    shaft, bore, face
                                                        floor; mean for a face groove)
boss      centre of the foot, out of the material       diameter or width, length; height see `Profile`
chamfer   on the face, its normal; or a cone's axis     width, angle; diameter if round   straight, round
fillet    on its axis                                   radius                            concave, convex
thread    on the axis where it starts, along it         diameter (major), minor_diameter, external, internal
                                                        length, pitch
toothing  on the axis at one end, towards the other     teeth, tip_diameter, module,      external, internal
                                                        root_diameter, width, tooth_depth
                                                        (in modules), pointed (0 or 1)
serration as a toothing, but so shallow that its faces are left to the other searches
pattern   first hole or circle's centre, holes' axis    count, diameter (of each hole);   linear, circular,
                                                        pitch or circle_diameter, angle;  rectangular
                                                        rows, row_pitch

A pocket is walled all round, and may go `through`: an elongated screw hole is a round-ended through
pocket. A slot is open at the top and at one end, or at both (`through`). `reference` runs along the length.
A polygon has `sides`, and its `width` is across flats. A pocket or slot that runs along a cylinder has
`shaft_diameter` or `bore_diameter`. A helical thread has `starts`, and a `hand` of 1 (right) or -1.
One fillet stands for `count` runs of one radius, and one pocket or boss for all of a face’s lettering.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from ..records import Floats

FeatureKind = Literal[
    "hole", "pocket", "slot", "step", "groove", "boss", "chamfer", "fillet", "thread", "toothing",
    "serration", "pattern",
]  # fmt: skip
Profile = Literal[
    "round", "round-ended", "rectangular", "triangular", "polygonal", "slanted", "irregular", "lettering",
    "shaft", "bore", "face", "straight", "concave", "convex", "external", "internal", "linear", "circular",
]  # fmt: skip


@dataclass(frozen=True, eq=False, slots=True)
class Section:
    """A stretch of a hole, measured along the hole's axis from its origin."""

    kind: Literal["cylinder", "cone", "blend", "thread"]
    start: float
    end: float  # > start
    diameter: float  # at `start`; of a modelled thread, the minor diameter
    end_diameter: float
    faces: tuple[int, ...]


@dataclass(frozen=True, eq=False, slots=True)
class Opening:
    """A mouth: where a hole, pocket or slot meets the outside, beyond any chamfer or rounding of its rim."""

    faces: tuple[int, ...]  # that it opens on, the longest stretch of rim first
    centre: Floats  # (3,)
    normal: Floats  # (3,) out of the material, along the feature's axis
    width: float  # between the walls just inside the rim: a counterbore's diameter, but not a chamfer's
    length: float  # equal to `width` for a round mouth
    direction: Floats  # (3,) along `length`


@dataclass(frozen=True, eq=False, slots=True)
class Feature:
    """One recognised form feature. The module's table gives its frame and dimensions by kind."""

    kind: FeatureKind
    profile: Profile
    faces: tuple[int, ...]  # rows of Shape.faces; none for a pattern or a serration
    origin: Floats  # (3,)
    axis: Floats  # (3,) unit length
    reference: Floats  # (3,) unit length, square to `axis`
    dimensions: dict[str, float] = field(default_factory=dict)
    through: bool | None = None  # None where the question has no meaning
    sections: tuple[Section, ...] = ()  # of a hole, from the entry on; its `diameter` is the narrowest bore's
    openings: tuple[Opening, ...] = ()  # the entry first
    parent: int | None = None  # position, among the shape's features, of the one that contains this
    members: tuple[int, ...] = ()  # a pattern's holes, likewise
