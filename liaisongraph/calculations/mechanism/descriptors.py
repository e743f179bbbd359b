"""Describes a pair of bodies by the traits and ratios that `rules/75-mechanism-readings` reads."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from liaisongraph_ingest.geometry.vectors import Floats, norm3, reject3
from liaisongraph_ingest.tolerances import COS_PARALLEL_JOINTS, SIN_PARALLEL_PARTS

from ...graph.terms import LG
from ...support.formatting import significant
from .body_pair import HIGHER_PAIRS, BodyPair
from .connections import Connections
from .pair_network import PairNetwork
from .shared_axes import SharedAxis

Traits = Iterator[tuple[str, object]]  # the local name of an lg:Trait, and whether the pair has it


def describe(pair: BodyPair, network: PairNetwork, connections: Connections) -> dict[str, Any]:
    """Return a pair's properties by local name. Ratios have no unit, so that scale changes no answer."""
    ratios: dict[str, float] = {}
    traits = list(_common_traits(pair, network, connections))
    if pair.axis:
        traits += _axis_traits(pair, pair.axis, network, ratios)
        traits += _round_side_traits(pair, pair.axis, network, ratios)
        traits += _shaft_traits(pair, pair.fit, network, ratios) if pair.fit else ()
    elif pair.lines:
        ratios["relativeTravel"] = _rods_travel(pair)
        traits.append(("Fastened", any(axis.form == "fastener" for axis in pair.connection.axes)))
    else:
        traits += _contact_traits(pair, network, ratios)
    return {
        "sharedAxes": len(pair.lines),
        "trait": [LG[name] for name in sorted({name for name, holds in traits if holds})],
        **{name: significant(value, 3) for name, value in ratios.items()},
    }


def _common_traits(pair: BodyPair, network: PairNetwork, connections: Connections) -> Traits:
    columns, touches, ends = pair.bodies.solids.columns, pair.connection.touches, {pair.first, pair.second}
    yield "Overlapping", pair.connection.overlaps
    yield "FacesTouch", any(not columns.one(touch.node, LG.hasPlay) for touch in pair.faces)
    yield "RecognisedGuideway", any(columns.is_a(touch.node, LG.Guideway) for touch in touches)
    pushing = columns.subjects(LG.elementKind, LG.CompressionSpringKind)
    yield (
        "Sprung",
        any(
            ends <= {pair.bodies.of(row) for row in seats} and spring in pushing
            for spring, seats in connections.seats_of_spring.items()
        ),
    )


def _axis_traits(pair: BodyPair, axis: SharedAxis, network: PairNetwork, ratios: dict[str, float]) -> Traits:
    solids, line = pair.bodies.solids, pair.lines[0]
    columns, fasteners = solids.columns, [each.source for each in line if each.form == "fastener"]
    shanks = [
        solids.nodes[each.first] for each in line if each.form == "fit" and each.first in solids.hardware
    ]
    shanks += [columns.one(columns.one(each, LG.realisedBy), LG.leader) for each in fasteners]
    methods = {columns.one(each, LG.method) for each in fasteners}
    categories = {columns.one(each, LG.category) for each in shanks}
    yield "OnBearing", pair.has_bearing
    yield (
        "OnLinearBearing",
        any(
            columns.one(solids.nodes[row], LG.subcategory) == LG.LinearBearing
            for a in line
            for row in (a.first, a.second)
        ),
    )
    yield "HasShaft", pair.fit or LG.Pinning in methods
    yield "Fastened", LG.Bolting in methods or categories & {LG.Screw, LG.Stud}
    yield "Riveted", LG.Riveting in methods or LG.Rivet in categories
    yield "OnPivotBolt", any(columns.is_a(each, LG.PivotBolt) for each in shanks)
    yield "Straddled", pair.is_straddled
    yield "InLinkage", pair in network.in_linkage
    yield "StoppedOneWay", pair.stopped_senses == 1
    yield "StoppedBothWays", pair.stopped_senses == 2
    ratios["relativeOffset"] = max(network.offset(body, axis) for body in (pair.first, pair.second))
    if axis.diameter and pair.thrust_faces:
        ratios["relativeArea"] = pair.thrust_faces[0].area / axis.diameter**2


def _shaft_traits(pair: BodyPair, fit: SharedAxis, network: PairNetwork, ratios: dict[str, float]) -> Traits:
    """Yield how a shaft sits in its bore, and how the bore's body stands to the others on that shaft."""
    shaft, diameter = pair.bodies.of(fit.first), fit.diameter or 1.0
    hub, fits = pair.other(shaft), [each for each in pair.lines[0] if each.form == "fit"]
    ratios["relativeGap"], ratios["relativeLength"] = fit.gap / diameter, fit.length / diameter
    ratios["relativeTravel"] = 0.0 if pair.is_shouldered(fit) else pair.rod_travel(fit)
    ratios["hubOffset"] = network.mass(hub).about(fit.point, fit.direction)[1]
    yield "HubIsRound", network.is_round(hub, fit)
    yield "Shouldered", pair.is_shouldered(fit)
    yield "AtShaftEnd", fit.at_shaft_end
    yield "Piston", any(_is_piston(pair, each, network) for each in fits)
    yield "AtTubeEnd", any(_is_tube_end(pair, each) for each in fits)
    yield (
        "CrossPivot",
        any(
            abs(each.lines[0][0].direction @ fit.direction) < SIN_PARALLEL_PARTS and each.stopped_senses < 2
            for each in network.pivots_of[min(shaft, hub, key=lambda body: network.mass(body).polar_moment)][
                :50
            ]
        ),
    )
    support, carrier = network.support(shaft, pair)
    others = [each for each in network.on_line(shaft, pair) if each is not pair and each.stopped_senses < 2]
    yield "ShaftTurnsElsewhere", others or network.jointed[shaft]
    if support in (shaft, hub) or carrier is None or _holds_fast(carrier):
        return
    yield "CarriedByShaft", True
    yield (
        "HubHasNoOtherAxis",
        network.is_coaxial_only(hub, pair)
        and not any(each.has_bearing for each in network.on_line(hub, pair)),
    )
    yield (
        "ShaftSlides",
        any(_is_piston(each, a, network) for each in others for a in each.lines[0] if a.form == "fit"),
    )
    yield "HubMeshes", network.is_meshed(hub)
    yield (
        "ShaftCarriesMore",
        any(each is not carrier and each.fit for each in others) or network.is_meshed(shaft),
    )
    play = carrier.fit.gap / (carrier.fit.diameter or 1.0) if carrier.fit else 0.0
    yield "LooserThanSupport", fit.gap / diameter > max(play - 2e-4, 2e-4) and not carrier.has_bearing
    carried = [each for each in (pair, *others) if each is not carrier and each.fit and not each.has_bearing]
    if network.is_coaxial_only(shaft, pair) and carried:
        yield "FirmestHub", pair is min(carried, key=_looseness)
        middle = carrier.lines[0][0].point
        here = float((fit.point - middle) @ fit.direction)
        beyond = [
            (each.lines[0][0].point - middle) @ fit.direction * math.copysign(1, -here) for each in carried
        ]
        ratios["relativeSpan"] = float(abs(here) + max(beyond)) / diameter if max(beyond) > 0 else 0.0


def _holds_fast(pair: BodyPair) -> bool:
    """Tell whether a shaft is keyed, threaded, pressed or bolted into its support, and so is an axle."""
    is_tight = pair.fit is not None and pair.fit.gap < -0.002 * pair.fit.diameter
    is_bolted = any(axis.form == "fastener" for axis in pair.lines[0]) and bool(pair.thrust_faces)
    return not pair.has_bearing and (pair.stopped_senses == 2 or is_tight or is_bolted)


def _is_piston(pair: BodyPair, fit: SharedAxis, network: PairNetwork) -> bool:
    """Tell whether a shaft's stretch lies wholly inside a longer bore, and belongs to more than a plug."""
    if fit.first in pair.bodies.solids.hardware or max(fit.shaft_surplus) > 0.01 * fit.diameter:
        return False
    body = pair.bodies.of(fit.first)
    if _is_plain_rod(pair, fit):
        return False
    is_long = sum(fit.bore_surplus) > max(0.4 * fit.diameter, 0.5 * fit.length)
    mass = network.mass(body)
    has_rod = math.sqrt(12 * fit.direction @ mass.moments @ fit.direction) > 1.5 * fit.length
    is_sleeve = 2 * mass.about(fit.point, fit.direction)[0] > 0.8 * fit.diameter and not has_rod
    is_driven = (
        not network.is_coaxial_only(body, pair)
        or has_rod
        or (len(network.pairs_of[body]) > 1 and not is_sleeve)
    )
    return is_long and is_driven and not pair.is_shouldered(fit)


def _is_plain_rod(pair: BodyPair, fit: SharedAxis) -> bool:
    """Tell whether a fit's shaft goes on well beyond it, no thinner."""
    mass = pair.bodies.solids.mass([fit.first])
    length = math.sqrt(12 * fit.direction @ mass.moments @ fit.direction)
    return length > 3 * fit.length and 2 * mass.about(fit.point, fit.direction)[0] > 0.68 * fit.diameter


def _is_tube_end(pair: BodyPair, fit: SharedAxis) -> bool:
    """Tell whether a fit lies at the mouth of a thin tube that goes on for most of its diameter."""
    for row, surplus in ((fit.first, fit.shaft_surplus), (fit.second, fit.bore_surplus)):
        radius, *unevenness = pair.bodies.solids.mass([row]).about(fit.point, fit.direction)
        is_tube = max(unevenness) < 0.2 and 0.85 < 2 * radius / (fit.diameter or 1.0) < 1.45
        if is_tube and max(surplus) > 0.6 * fit.diameter and min(surplus) < 0.01 * fit.diameter:
            return True
    return False


def _round_side_traits(
    pair: BodyPair, axis: SharedAxis, network: PairNetwork, ratios: dict[str, float]
) -> Traits:
    """Yield whether a side is a round body that carries nothing, and has its firmest seat in this pair."""
    found = []
    for body in (pair.first, pair.second):
        if network.jointed[body] or not network.depths.get(body) or not network.is_coaxial_only(body, pair):
            continue
        line = network.on_line(body, pair)
        if (
            network.is_round(body, axis)
            and pair is min(line, key=_looseness)
            and not network.is_guided(body, axis)
        ):
            shaft = min(each.diameter or math.inf for other in line for each in other.lines[0][:1])
            found.append((network.mass(body).about(axis.point, axis.direction)[0], shaft, body, len(line)))
    if found:
        radius, shaft, body, neighbours = min(found)
        ratios["rimRatio"], ratios["relativeSize"] = 2 * radius / shaft, radius / pair.bodies.solids.size
        ratios["relativeThickness"] = math.sqrt(
            1.5 * axis.direction @ network.mass(body).moments @ axis.direction
        ) / (radius or 1.0)
        yield "SeatOfRoundBody", True
        fits = [each.fit for each in network.on_line(body, pair) if each.fit]
        yield "RoundBodyIsSleeve", any(pair.bodies.of(fit.second) == body for fit in fits)
        yield "OnlySeat", neighbours == 1
        yield "RoundBodyIsAssembled", len(set(pair.bodies.members(body)) - pair.bodies.solids.hardware) > 1


def _looseness(pair: BodyPair) -> tuple[object, ...]:
    """Order the seats of a round body, the one that it most likely stays with first."""
    axis = pair.fit or pair.lines[0][0]
    diameter = axis.diameter or 1.0
    slides = bool(pair.fit) and pair.rod_travel(axis) > 1 and not pair.is_shouldered(axis)
    return (
        pair.has_bearing,
        -pair.stopped_senses,
        axis.form == "holes",
        slides and any(axis.bore_surplus),
        round(axis.gap / diameter, 3) if axis.form == "fit" and axis.gap < 0 else 0,
        slides,
        round(axis.gap / diameter, 4),
        not pair.thrust_faces,
        not axis.at_shaft_end,
        -significant(axis.length * diameter, 3),
        -significant(sum(touch.area for touch in pair.faces), 3),
    )


def _rods_travel(pair: BodyPair) -> float:
    """Return the travel, in diameters, that parallel rods leave; 0 unless every shared axis is such a rod."""
    direction, travels = pair.lines[0][0].direction, []
    for line in pair.lines:
        fits = [axis for axis in line if axis.form == "fit"]
        if not fits or abs(line[0].direction @ direction) < COS_PARALLEL_JOINTS:
            return 0.0
        if any(axis.form == "fastener" for axis in line):
            return 0.0
        travels.append(max(pair.rod_travel(fit) for fit in fits))
    return sorted(travels)[-2]


def _contact_traits(pair: BodyPair, network: PairNetwork, ratios: dict[str, float]) -> Traits:
    """Yield the traits of two bodies that share no axis."""
    space, touches, ends = pair.space, pair.connection.touches, (pair.first, pair.second)
    solids = pair.bodies.solids
    yield "TouchesOverArea", any(touch.kind not in HIGHER_PAIRS for touch in touches)
    yield "TouchesAlongLine", any(touch.kind in HIGHER_PAIRS for touch in touches)
    yield "Immobile", pair.connection.constraints and space.dof == 0
    yield "TurnsEveryWay", len(space.turns) == 3 and space.dof == 3
    normals = [pair.normal(touch) for touch in pair.faces]
    yield "SeveralFaces", any(normal @ normals[0] < COS_PARALLEL_JOINTS for normal in normals)
    if normals and all(abs(normal @ normals[0]) > COS_PARALLEL_JOINTS for normal in normals):
        yield "ThrustFace", any(network.turns_about(body, normals[0], pair) for body in ends)
        yield "EndOfPin", any(_stands_on_its_end(pair, body, network) for body in ends)
    smaller = min(ends, key=lambda body: network.mass(body).polar_moment)
    yield "SmallerCarriesMore", len(network.pairs_of[smaller]) > 1 or _is_elongated(network, smaller)
    if pair.slide is not None:
        ratios["relativeTravel"], ratios["relativeLength"] = pair.guide_proportions(pair.slide)
        yield "SlidesOneWay", True
        yield "Captive", pair.is_captive(pair.slide)
        yield "ShaftTurnsElsewhere", any(_encloses_axis(pair, body, pair.slide, network) for body in ends)
        yield (
            "Driven",
            network.pivots_of[smaller] or network.jointed[smaller] or network.has_cam(smaller, pair),
        )
        yield "DrivenAlongSlide", _is_driven_along(pair, smaller, pair.slide, network)
        main = solids.nodes[solids.largest(pair.bodies.members(smaller))]
        yield "BareMotor", solids.columns.subjects(LG.motorHousing, main)
    if pair.round_ends:
        axis, ratios["radiusRatio"] = pair.round_ends
        ratios["relativeArea"] = pair.faces[0].area / axis.diameter**2
        ratios["relativeSize"] = axis.diameter / (network.mass(smaller).radius or 1.0)
        yield "NeitherRound", not any(network.is_round(body, axis) for body in ends)
        yield "InChainOfRoundEnds", any(_has_other_round_end(pair, body, axis, network) for body in ends)


def _stands_on_its_end(pair: BodyPair, body: int, network: PairNetwork) -> bool:
    """Tell whether a body is a pin in one bore, and stands on its end on a third body."""
    pivots, touch = network.pivots_of[body], pair.faces[0]
    fit = pivots[0].fit if len(pivots) == 1 else None
    if fit is None or pair.bodies.of(fit.first) != body or not network.is_round(body, fit):
        return False
    beside = {pivots[0].other(body), pair.other(body)}
    if any(each.lines and {each.first, each.second} == beside for each in network.pairs_of[pair.other(body)]):
        return False
    return (
        norm3(reject3(touch.point - fit.point, fit.direction))
        < 0.1 * fit.diameter
        < math.sqrt(touch.area) / 6
    )


def _is_driven_along(pair: BodyPair, slider: int, direction: Floats, network: PairNetwork) -> bool:
    """Tell whether a shaft along the slide, a screw or a gear acts on the slider and is held by the track."""
    of, track = pair.bodies.of, pair.other(slider)
    drivers = {of(row) for clue in network.jointed[slider] for row in (clue.one[0], clue.other[0])}
    drivers |= {
        each.other(slider)
        for each in network.pivots_of[slider]
        if each.fit and abs(each.fit.direction @ direction) > COS_PARALLEL_JOINTS
    }
    drivers -= {slider, track}
    return any(each.other(driver) == track for driver in drivers for each in network.pivots_of[driver])


def _is_elongated(network: PairNetwork, body: int) -> bool:
    moments = network.mass(body).moments
    return bool(norm3(moments.ravel()) > 1.02 * moments.trace() / math.sqrt(3))


def _encloses_axis(pair: BodyPair, body: int, direction: Floats, network: PairNetwork) -> bool:
    """Tell whether the guide faces lie round an axis on which the body turns, as splines and flats do."""
    return any(
        pair.bodies.of(axis.first) == body
        and all(norm3(reject3(touch.point - axis.point, direction)) < axis.diameter for touch in pair.faces)
        for axis in network.turns_about(body, direction, pair)
    )


def _has_other_round_end(pair: BodyPair, body: int, axis: SharedAxis, network: PairNetwork) -> bool:
    """Tell whether the body has just two or three pairs, and another of them is a pivot on another axis."""
    others = [each for each in network.pairs_of[body] if each is not pair]
    ends = (
        [each.round_ends[0] for each in others if not each.lines and each.round_ends]
        if len(others) < 3
        else []
    )
    return any(not axis.is_collinear(each) for each in ends)
