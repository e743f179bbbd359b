"""Describes a shaft in its bore: its room to slide, what supports it, and whether it is a piston."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import transform_points
from liaisongraph_ingest.geometry.vectors import norm, reject
from liaisongraph_ingest.tolerances import COS_PARALLEL_JOINTS, SIN_PARALLEL_PARTS

from ...graph.terms import LG
from .body_pair import BodyPair, Traits
from .pair_network import PairNetwork
from .round_bodies import looseness
from .shared_axes import SharedAxis


def shaft_traits(pair: BodyPair, fit: SharedAxis, network: PairNetwork, ratios: dict[str, float]) -> Traits:
    """Yield how a shaft sits in its bore, and how the bore's body stands to the others on that shaft."""
    shaft, diameter = pair.bodies.of(fit.first), fit.diameter or 1.0
    hub, fits = pair.other(shaft), [each for each in pair.lines[0] if each.form == "fit"]
    ratios["relativeGap"], ratios["relativeLength"] = fit.gap / diameter, fit.length / diameter
    ratios["relativeTravel"] = pair.stroke(fit)
    ratios["hubOffset"] = network.mass(hub).about(fit.point, fit.direction)[1]
    yield "HubIsRound", network.is_round(hub, fit)
    yield "Shouldered", pair.is_shouldered(fit)
    yield "Pinched", any(each.is_pinched for each in fits)
    yield "AtShaftEnd", fit.at_shaft_end
    yield "Piston", any(_is_piston(pair, each, network) for each in fits)
    yield "AtTubeEnd", any(_is_tube_end(pair, each) for each in fits)
    smaller = min(shaft, hub, key=lambda body: network.mass(body).polar_moment)
    yield "CrossPivot", _cross_pivots(smaller, fit, network) and not network.is_bar(hub)
    yield "OnMotorShaft", _is_output(fit, LG.MotorShaft, network) and network.is_coaxial_only(hub, pair)
    yield "HoldsLeadNut", _is_output(fit, LG.ScrewJoint, network) and not network.is_meshed(shaft)
    solids = pair.bodies.solids
    is_housing = solids.columns.subjects(LG.motorHousing, solids.nodes[fit.first])
    yield "HoldsMotor", is_housing and fit.diameter > 0.8 * solids.own_mass(fit.first).radius
    support, carrier = network.support(shaft, pair)
    others = [each for each in network.on_line(shaft, pair) if each is not pair and each.stopped_senses < 2]
    yield "ShaftTurnsElsewhere", others or network.jointed[shaft]
    if support in (shaft, hub) or carrier is None or _holds_fast(carrier):
        return
    yield "CarriedByShaft", True
    yield (
        "HubHasNoOtherAxis",
        network.is_coaxial_only(hub, pair)
        and not network.is_sliding_along(hub, fit)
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
        yield "FirmestHub", pair is min(carried, key=looseness)
        middle = carrier.lines[0][0].point
        here = float((fit.point - middle) @ fit.direction)
        beyond = [
            (each.lines[0][0].point - middle) @ fit.direction * math.copysign(1, -here) for each in carried
        ]
        ratios["relativeSpan"] = float(abs(here) + max(beyond)) / diameter if max(beyond) > 0 else 0.0


def _is_output(fit: SharedAxis, kind: NamedNode, network: PairNetwork) -> bool:
    """Tell whether a fit's shaft is a motor's output or a lead screw's nut, on the axis of that joint."""
    body = network.bodies.of(fit.first)
    return any(
        fit.is_collinear(replace(fit, point=clue.space.point, direction=clue.space.turns[0]))
        for clue in network.jointed[body]
        if kind in (clue.kind.node, clue.kind.joint) and network.bodies.of(clue.other[0]) == body
        if clue.space is not None and len(clue.space.turns)
    )


def rods_travel(pair: BodyPair) -> float:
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


def _holds_fast(pair: BodyPair) -> bool:
    """Tell whether a shaft is keyed, threaded, pressed or bolted into its support, and so is an axle."""
    is_tight = pair.fit is not None and pair.fit.gap < -0.002 * pair.fit.diameter
    is_bolted = any(axis.form == "fastener" for axis in pair.lines[0]) and bool(pair.thrust_faces)
    return not pair.has_bearing and (pair.stopped_senses == 2 or is_tight or is_bolted)


def _is_piston(pair: BodyPair, fit: SharedAxis, network: PairNetwork) -> bool:
    """Tell whether a shaft's stretch lies in a longer bore, and belongs to more than a plug."""
    body = pair.bodies.of(fit.first)
    if fit.first in pair.bodies.solids.hardware or max(fit.bore_surplus) <= 0:
        return False
    if max(fit.shaft_surplus) > 0.01 * fit.diameter:  # its skirt may stand out of the bore
        has_room = max(fit.bore_surplus) > 0.4 * fit.diameter and not pair.is_shouldered(fit)
        return has_room and any(
            _is_wrist_pin(each, fit, body, network) for each in _cross_pivots(body, fit, network)
        )
    if _is_plain_rod(pair, fit):
        return False
    is_long = sum(fit.bore_surplus) > max(0.4 * fit.diameter, 0.5 * fit.length)
    mass = network.mass(body)
    has_rod = mass.length(fit.direction) > 1.5 * fit.length
    is_sleeve = 2 * mass.about(fit.point, fit.direction)[0] > 0.8 * fit.diameter and not has_rod
    is_pushed = any(each.faces or each.lines for each in network.pairs_of[body][:50] if each is not pair)
    is_driven = not network.is_coaxial_only(body, pair) or has_rod or (is_pushed and not is_sleeve)
    return is_long and is_driven and not pair.is_shouldered(fit) and not _is_stub(pair, fit)


def _cross_pivots(body: int, fit: SharedAxis, network: PairNetwork) -> list[BodyPair]:
    """Return the body's pivots that are perpendicular to a fit."""
    return [
        each
        for each in network.pivots_of[body][:50]
        if abs(each.lines[0][0].direction @ fit.direction) < SIN_PARALLEL_PARTS and each.stopped_senses < 2
    ]


def _is_wrist_pin(pivot: BodyPair, fit: SharedAxis, piston: int, network: PairNetwork) -> bool:
    """Tell whether a pivot lies within a short shaft's own length, and holds a connecting rod."""
    height = float((pivot.lines[0][0].point - fit.point) @ fit.direction)
    back, ahead = (fit.length / 2 + surplus for surplus in fit.shaft_surplus)
    is_within = -back < height < ahead and back + ahead < 2.5 * fit.diameter
    return is_within and network.is_bar(pivot.other(piston))


def _is_stub(pair: BodyPair, fit: SharedAxis) -> bool:
    """Tell whether a fit's shaft starts at the bore's mouth, and stands there on something wider."""
    solids = pair.bodies.solids
    if min(fit.bore_surplus) > 0.01 * fit.diameter:
        return False
    mouth = fit.length / 2 * (1 if fit.bore_surplus[0] > fit.bore_surplus[1] else -1)
    touched = solids.rows_of(solids.columns.all(solids.nodes[fit.first], LG.touches))
    for row in {fit.first, *touched}:
        if pair.bodies.of(row) != pair.bodies.of(fit.second) and (part := solids.placed[row]):
            corners = (
                transform_points(part.placement, solids.geometry.shapes[part.shape].mesh.vertices) - fit.point
            )
            heights = (corners @ fit.direction - mouth) * np.sign(mouth) / fit.diameter
            near = corners[(heights > -0.01) & (heights < 1)]
            if norm(reject(near, fit.direction)).max(initial=0.0) > 0.75 * fit.diameter:
                return True
    return False


def _is_plain_rod(pair: BodyPair, fit: SharedAxis) -> bool:
    """Tell whether a fit's shaft goes on well beyond it, no thinner."""
    mass = pair.bodies.solids.own_mass(fit.first)
    length = mass.length(fit.direction)
    return length > 3 * fit.length and 2 * mass.about(fit.point, fit.direction)[0] > 0.68 * fit.diameter


def _is_tube_end(pair: BodyPair, fit: SharedAxis) -> bool:
    """Tell whether a fit lies at the mouth of a thin tube that goes on for most of its diameter."""
    for row, surplus in ((fit.first, fit.shaft_surplus), (fit.second, fit.bore_surplus)):
        radius, *unevenness = pair.bodies.solids.own_mass(row).about(fit.point, fit.direction)
        is_tube = max(unevenness) < 0.2 and 0.85 < 2 * radius / (fit.diameter or 1.0) < 1.45
        if is_tube and max(surplus) > 0.6 * fit.diameter and min(surplus) < 0.01 * fit.diameter:
            return True
    return False
