"""Describes two bodies that share no axis: how their faces meet, and what could drive a slide."""

from __future__ import annotations

import math

from liaisongraph_ingest.geometry.vectors import Floats, cross3, norm3, reject3
from liaisongraph_ingest.tolerances import COS_PARALLEL_JOINTS, SIN_PARALLEL_PARTS

from ...graph.terms import LG
from .body_pair import HIGHER_PAIRS, BodyPair, Traits
from .pair_network import PairNetwork
from .shared_axes import SharedAxis


def contact_traits(pair: BodyPair, network: PairNetwork, ratios: dict[str, float]) -> Traits:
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
    yield "SmallerCarriesMore", len(network.pairs_of[smaller]) > 1 or _reaches_out(pair, smaller, network)
    if pair.slide is not None:
        ratios["relativeTravel"], ratios["relativeLength"] = pair.guide_proportions(pair.slide)
        if ratios["relativeLength"]:
            area = sum(touch.area for touch in touches)  # four times the width times the length
            ratios["guideWidth"] = math.sqrt(area / 4 / ratios["relativeLength"]) / network.sizes[pair.first]
        yield "SlidesOneWay", True
        yield "SticksOut", _sticks_out(pair, smaller, pair.slide)
        yield "Dovetailed", any(0.2 < abs(normal @ normals[0]) < 0.98 for normal in normals)
        yield "Captive", pair.is_captive(pair.slide)
        yield "ShaftTurnsElsewhere", any(_encloses_axis(pair, body, pair.slide, network) for body in ends)
        yield (
            "Driven",
            any(not network.is_leaf(each.other(smaller)) for each in network.pivots_of[smaller][:50])
            or network.jointed[smaller]
            or network.has_cam(smaller, pair),
        )
        yield "BetweenCrossedSlides", any(_is_between_crossed_slides(body, network) for body in ends)
        yield "DrivenAlongSlide", _is_driven_along(pair, smaller, pair.slide, network)
        main = solids.nodes[solids.largest(pair.bodies.members(smaller))]
        yield "BareMotor", solids.columns.subjects(LG.motorHousing, main)
    if pair.round_ends:
        axis, ratios["radiusRatio"] = pair.round_ends
        ratios["relativeArea"] = pair.faces[0].area / axis.diameter**2 if pair.faces else math.pi / 4
        ratios["relativeSize"] = axis.diameter / (network.mass(smaller).radius or 1.0)
        yield "NeitherRound", not any(network.is_round(body, axis) for body in ends)
        yield "InChainOfRoundEnds", any(_has_other_round_end(pair, body, axis, network) for body in ends)


def _sticks_out(pair: BodyPair, body: int, direction: Floats) -> bool:
    """Tell whether a body's guiding face covers the whole length of the other's."""
    if not (extents := pair.guide_extents(direction)):
        return False
    (start, end), (low, high) = extents[body], extents[pair.other(body)]
    return start < low + pair.precision.slack and end > high - pair.precision.slack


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


def _reaches_out(pair: BodyPair, body: int, network: PairNetwork) -> bool:
    """Tell whether a body reaches well beyond the ball of its contact, as neither a ball nor a cap does."""
    columns, mass = pair.bodies.solids.columns, network.mass(body)
    balls = [touch for touch in pair.connection.touches if touch.kind == "spherical"]
    if not balls:
        return bool(norm3(mass.moments.ravel()) > 1.02 * mass.moments.trace() / math.sqrt(3))
    reach = math.hypot(mass.radius, norm3(mass.centroid - balls[0].point))
    return bool(reach > 0.6 * columns.one(balls[0].node, LG.diameter, 0.0))


def _is_between_crossed_slides(body: int, network: PairNetwork) -> bool:
    """Tell whether a body is the disc of an Oldham coupling: round, with a tongue across each face."""
    pairs = network.pairs_of[body]
    if len(pairs) != 2 or any(each.lines for each in pairs):
        return False
    one, other = (each.slide for each in pairs)
    if one is None or other is None or abs(one @ other) > SIN_PARALLEL_PARTS:
        return False
    mass, axis = network.mass(body), cross3(one, other)
    sides = [(network.mass(each.other(body)).centroid - mass.centroid) @ axis for each in pairs]
    return bool(sides[0] * sides[1] < 0 and mass.about(mass.centroid, axis)[2] < 0.05)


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
