"""Finds guided translations, and their travel away from the one-sided contacts that oppose them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np
from networkx.utils import UnionFind
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import Floats, axes_from, canonical_direction, cross3, norm3, unit3
from liaisongraph_ingest.tolerances import COS_PARALLEL_JOINTS, SIN_PARALLEL_PARTS

from .interfaces import Bearing, GuidedMotion, Interface, contacts_of, space_of, united

_LEAST_STROKE = 0.1  # diameters; a part that is recessed less in its bore is not worth measuring
_THICKEST_ROD = 0.8  # of the piston's diameter


class _Run(NamedTuple):
    """How far the moving part of one guide contact can travel while the contact keeps its length, in mm."""

    length: float
    ahead: float  # because the other part's face runs on ahead of it
    behind: float  # because its own face trails behind the other's


def guided_slides(interfaces: list[Interface]) -> Iterator[GuidedMotion]:
    """Yield each closed profile, and each guide between groups of parts that one-sided contacts oppose."""
    directions: list[Floats] = []
    guides: dict[int, list[Interface]] = defaultdict(list)
    for interface in interfaces:
        for direction in _slide_directions(interface):
            known = (
                row for row, each in enumerate(directions) if abs(each @ direction) > COS_PARALLEL_JOINTS
            )
            if (row := next(known, len(directions))) == len(directions):
                directions.append(canonical_direction(direction))
            guides[row].append(interface)
    faces = [(interface, each) for interface in interfaces for each in interface.bearings if each.one_sided]
    normals = np.array([each.axis for _, each in faces]).reshape(-1, 3)
    for row, direction in enumerate(directions):
        stops = [faces[k] for k in np.flatnonzero(np.abs(normals @ direction) > COS_PARALLEL_JOINTS)]
        yield from _along(direction, guides[row], stops, interfaces)


def _slide_directions(interface: Interface) -> list[Floats]:
    """Return the directions in which a liaison's bores or walls guide, its one-sided contacts aside."""
    guiding = [each for each in interface.bearings if each.lets_slide or each.two_sided]
    if not guiding or interface.is_fastened:
        return []
    slides = space_of(each for each in interface.bearings if not each.one_sided).slides
    if len(slides) != 2:
        return list(slides[:1])
    # Between two walls, a floor gives the direction, and so might an end: both are tried.
    wall, found = cross3(*slides), list[Floats]()
    for each in interface.bearings:
        along = cross3(wall, each.axis)
        if each.one_sided and norm3(along) > 0.5 and all(norm3(cross3(along, d)) > 0.5 for d in found):
            found.append(unit3(along))
    return found


def _along(
    direction: Floats,
    guides: list[Interface],
    stops: list[tuple[Interface, Bearing]],
    interfaces: list[Interface],
) -> Iterator[GuidedMotion]:
    """Yield the guided motions along one direction, between the groups of parts that move as one along it."""
    guides = [each for each in guides if not _is_spigot(each, direction)]
    sliding = set(guides)
    groups = UnionFind()
    if guides:
        groups = united(each for each in interfaces if each not in sliding and _holds(each, direction))
    between: dict[frozenset[Hashable], list[Interface]] = defaultdict(list)
    for guide in guides:
        between[frozenset(groups[part] for part in guide.parts)].append(guide)
    abutting: dict[Hashable, dict[Hashable, list[Bearing]]] = defaultdict(lambda: defaultdict(list))
    for _, stop in stops:
        first, second = (groups[part] for part in stop.parts)
        abutting[first][second].append(stop)
        abutting[second][first].append(stop)
    guided = {group for ends in between for group in ends}
    for ends, found in between.items():
        if len(ends) == 2:
            moving, still = (groups[part] for part in found[0].parts)
            opposing = list(abutting[moving][still])
            # A loose piece that lies against both, such as a welded end plate, passes the force on.
            for piece in (abutting[moving].keys() & abutting[still].keys()) - guided - ends:
                opposing += _passed_on(abutting[moving][piece], abutting[still][piece], found[0])
            opposing.sort(key=lambda each: str(each.contact))
            if motion := _measured(direction, found, opposing, groups, interfaces):
                yield motion


def _passed_on(on_moving: list[Bearing], on_still: list[Bearing], interface: Interface) -> list[Bearing]:
    """Return a loose piece's contacts with the side that has the shorter guide faces, which is the slide."""
    guide = next(each for each in interface.bearings if each.lets_slide or each.two_sided)
    direction = on_moving[0].axis
    first, second = (np.ptp(guide.extent(part, direction)) for part in guide.parts)
    return on_moving if first < second else on_still


def _is_stop(bearing: Bearing, direction: Floats) -> bool:
    return bearing.one_sided and abs(float(bearing.axis @ direction)) > COS_PARALLEL_JOINTS


def _is_spigot(interface: Interface, direction: Floats) -> bool:
    """Tell whether a round fit is seated on its own shoulder, with no bore to travel in."""
    stop = next((each for each in interface.bearings if _is_stop(each, direction)), None)
    if stop is None or any(each.two_sided for each in interface.bearings):
        return False
    fits = [each for each in interface.bearings if each.lets_slide and each.contact]
    runs = ((fit, _run(fit, interface.parts[1], stop.axis)) for fit in fits)
    return all(_bore_travel(fit, run, interface.parts[1]) < _LEAST_STROKE * fit.diameter for fit, run in runs)


def _holds(interface: Interface, direction: Floats) -> bool:
    """Tell whether a liaison moves its parts as one along the direction, though they may spin about it."""
    if interface.is_fastened:
        return True
    if all(each.one_sided for each in interface.bearings):
        return False
    space = interface.space
    spins = all(abs(axis @ direction) > COS_PARALLEL_JOINTS for axis in space.turns)
    return spins and space.centred and not len(space.slides)


def _measured(
    direction: Floats,
    guides: list[Interface],
    opposing: list[Bearing],
    groups: UnionFind,
    interfaces: list[Interface],
) -> GuidedMotion | None:
    """Measure the guide between two groups. The group of its first liaison's first part is taken to move."""
    moving, still = (groups[part] for part in guides[0].parts)
    bearings = [each for guide in guides for each in guide.bearings if not _is_stop(each, direction)]
    profile = [each for each in bearings if each.contact and (each.two_sided or each.lets_slide)]
    closed = {each.parts for each in profile if each.two_sided}
    if not opposing and not closed:
        return None
    space = space_of(bearings)
    if len(space.slides) != 1 or abs(space.slides[0] @ direction) < COS_PARALLEL_JOINTS:
        return None
    fits = [each for each in profile if each.lets_slide and each.diameter]
    is_round = bool(len(space.turns))
    if is_round and not (fits and opposing):
        return None
    main = max(profile or bearings, key=lambda each: each.diameter)
    motion = GuidedMotion(
        "round" if is_round else "prismatic",
        [guide.node for guide in guides],
        main.point,
        direction,
        main.diameter or _width(profile, direction),
        contacts_of(opposing),
        [] if is_round else contacts_of(each for each in bearings if each.parts in closed),
    )
    # Each opposing contact pushes the moving group away from itself.
    pushes = [
        -s.axis if groups[s.parts[0]] == moving or groups[s.parts[1]] == still else s.axis for s in opposing
    ]
    away = direction if not pushes or pushes[0] @ direction > 0 else -direction
    own = {each: next(part for part in each.parts if groups[part] == moving) for each in profile}
    runs = {each: _run(each, own[each], away) for each in profile}
    motion.length = max((run.length for run in runs.values()), default=None)
    if not runs or not pushes or any(push @ away < 0 for push in pushes):
        return motion
    motion.travel = float(np.median([max(run.ahead, run.behind, 0.0) for run in runs.values()]))
    motion.on_shoulder = any(_surrounds(stop, profile, direction) for stop in opposing)
    if fits:
        strokes = {fit: _bore_travel(fit, runs[fit], own[fit]) for fit in fits}
        in_long_bore = (fit for fit in fits if strokes[fit] >= max(strokes.values()) / 2)
        piston = max(
            in_long_bore, key=lambda fit: runs[fit].length * fit.diameter
        )  # and not one of its rings
        motion.bore_travel = strokes[piston]
        if is_round:
            motion.width, motion.length = piston.diameter, runs[piston].length
            rods = (fit for fit in fits if fit.diameter < _THICKEST_ROD * piston.diameter)
            motion.has_rod = any(max(runs[rod][1:]) > motion.bore_travel / 2 for rod in rods) or any(
                _is_wrist_pin(each, direction, groups, groups[piston.inner]) for each in interfaces
            )
    return motion


def _run(guide: Bearing, moving: NamedNode, away: Floats) -> _Run:
    other = next(part for part in guide.parts if part != moving)
    (low, high), (other_low, other_high) = (_track(guide, part, away) for part in (moving, other))
    return _Run(max(0.0, min(high, other_high) - max(low, other_low)), other_high - high, other_low - low)


def _track(guide: Bearing, part: NamedNode, direction: Floats) -> tuple[float, float]:
    """Return a part's extent along the direction; for a flat face, only on the line through the contact."""
    if guide.stated.constraint.free != {"tx", "ty", "rz"}:
        return guide.extent(part, direction)
    corners = guide.triangles(part)
    sideways, heights = (corners - guide.point) @ cross3(guide.axis, direction), corners @ direction
    following = np.roll(sideways, -1, axis=1)
    crossed = (sideways > 0) != (following > 0)
    if not crossed.any():
        return guide.extent(part, direction)
    shares = sideways[crossed] / (sideways - following)[crossed]
    crossings = heights[crossed] + shares * (np.roll(heights, -1, axis=1) - heights)[crossed]
    return float(crossings.min()), float(crossings.max())


def _bore_travel(fit: Bearing, run: _Run, moving: NamedNode) -> float:
    return max(run.ahead if fit.inner == moving else run.behind, 0.0)


def _spread(bearings: list[Bearing], direction: Floats) -> tuple[float, float]:
    lows, highs = zip(*(each.shared_extent(direction) for each in bearings), strict=True)
    return min(lows), max(highs)


def _width(profile: list[Bearing], direction: Floats) -> float:
    """Return the greater extent of the guide's contacts across the direction, in the axes of one wall."""
    if not profile:
        return 0.0
    return max(float(np.ptp(_spread(profile, axis))) for axis in _across(profile, direction))


def _across(profile: list[Bearing], direction: Floats) -> Floats:
    return axes_from(
        direction, max((each.axis for each in profile), key=lambda axis: -abs(axis @ direction))
    )[:2]


def _surrounds(stop: Bearing, profile: list[Bearing], direction: Floats) -> bool:
    """Tell whether a contact lies all round the guide: on its own two parts, or as a collar on one shaft."""
    fits = [each for each in profile if each.diameter]
    one_shaft = bool(fits) and all(fits[0].is_coaxial(each) for each in fits)
    own = [each for each in profile if one_shaft or each.parts == stop.parts]
    if not own:
        return False
    slack = stop.stated.constraint.precision.slack
    extents = ((_spread(own, axis), stop.shared_extent(axis)) for axis in _across(own, direction))
    return all(start < low - slack and end > high + slack for (low, high), (start, end) in extents)


def _is_wrist_pin(interface: Interface, direction: Floats, groups: UnionFind, piston: Hashable) -> bool:
    if sum(groups[part] == piston for part in interface.parts) != 1:
        return False
    return any(
        each.lets_turn and abs(each.axis @ direction) < SIN_PARALLEL_PARTS for each in interface.bearings
    )
