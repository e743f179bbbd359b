"""Where slender parts sit, and which holes face each other, in the assembly's frame and in mm.

Nothing here knows what a part *is*. Heights run along a part's `Stem`, from its head end:

    0   start   end start      end
    ┌──┐▒▒▒▒▒▒▒▒▒▒▒░░░░░░░░░░░░░░░░░░░░░
    │  ├──────────────────────┐     ░░░░
    │  ├──────────────────────┘ gap ░░░░     two seats, and a stop beyond the tip
    └──┘▒▒▒▒▒▒▒▒▒▒▒░░░░░░░░░░░░░░░░░░░░░
"""

from __future__ import annotations

from dataclasses import dataclass

from ..records import Floats


@dataclass(frozen=True, eq=False, slots=True)
class Stem:
    """The main axis of a rod, a ring or a bar, as it is placed."""

    part: str
    origin: Floats  # (3,) at the head end
    axis: Floats  # (3,)
    length: float
    shank_diameter: float = 0.0  # zero for rings and bars
    headed: bool = False


@dataclass(frozen=True, eq=False, slots=True)
class Seat:
    """One unbroken stretch over which the material of `host` lies round the shank of `part`."""

    part: str
    host: str
    start: float
    end: float
    diameter: float  # of the hole where it is narrowest, or a slot's width; zero where no hole is drawn
    offset: float  # of the shank from the middle of the hole
    depth: float  # from `start` to where the host's material ends, whether the shank goes that far or not
    point: Floats  # (3,) on the axis, at `start`
    slot_travel: float = 0.0  # where the hole is a slot, how far a pin that fills it can travel
    slot_across: Floats | None = None  # (3,) from one wall of the slot to the other
    missed_hole: float | None = None  # where no hole is drawn, the distance to an empty one that would suit


@dataclass(frozen=True, eq=False, slots=True)
class Stop:
    """The nearest material of `host` that lies across the way of one end of a rod or a ring."""

    part: str
    host: str
    at_tip: bool  # else at the head end
    gap: float  # zero within the gap tolerance; negative where the end has sunk in
    in_groove: bool = False  # the end lies in a groove round the host


@dataclass(frozen=True, eq=False, slots=True)
class HoleOpening:
    """One side of a mounting."""

    feature: int  # position among the features of the part's shape
    width: float  # of the hole where it is narrowest; of a slot or a pocket, between its walls
    depth: float
    round: bool
    through: bool
    cross_drilled: bool = False  # the hole ends in another of about its size


@dataclass(frozen=True, eq=False, slots=True)
class Mounting:
    """Two hole-like features that face each other across a planar contact, or across a gap."""

    parts: tuple[str, str]
    mouths: tuple[HoleOpening, HoleOpening]
    origin: Floats  # (3,) the centre of the narrower round mouth
    axis: Floats  # (3,) from the first part into the second
    misalignment: float  # between the centres, or from a hole's centre to a slot's centre line
    alike: int = 1  # how many mountings of the two parts have these widths
    repeat: bool = False  # an earlier mounting of the two parts uses the same hole, as in a fork
    occupants: tuple[str, ...] = ()  # parts that have material inside either feature
    gap: float | None = None  # between the two rims, where the parts do not touch there
    connected: bool | None = None  # across a gap: whether a chain of contacts connects the parts anyway


@dataclass(frozen=True, eq=False, slots=True)
class Seats:
    """All the stems, seats, stops and mountings of an assembly."""

    stems: tuple[Stem, ...] = ()
    seats: tuple[Seat, ...] = ()
    stops: tuple[Stop, ...] = ()
    mountings: tuple[Mounting, ...] = ()
