"""Describes the round bodies that may be idle: pins, bushes, spacers and knobs, as against wheels."""

from __future__ import annotations

import math

from ...support.formatting import significant
from .body_pair import BodyPair, Traits
from .pair_network import PairNetwork
from .shared_axes import SharedAxis


def round_side_traits(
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
            and pair is min(line, key=looseness)
            and not network.is_guided(body, axis)
            and not _is_pedestal(pair, body, network)
        ):
            shaft = min(each.diameter or math.inf for other in line for each in other.lines[0][:1])
            found.append((network.mass(body).about(axis.point, axis.direction)[0], shaft, body, len(line)))
    if found:
        radius, shaft, body, neighbours = min(found)
        ratios["rimRatio"], ratios["relativeSize"] = 2 * radius / shaft, radius / network.sizes[body]
        ratios["relativeThickness"] = network.mass(body).length(axis.direction) / (
            math.sqrt(8) * radius or 1.0
        )
        yield "SeatOfRoundBody", True
        fits = [each.fit for each in network.on_line(body, pair) if each.fit]
        yield "RoundBodyIsSleeve", any(pair.bodies.of(fit.second) == body for fit in fits)
        yield "RollsOnTrack", network.has_cam(body, pair)
        yield "OnlySeat", neighbours == 1
        yield "RoundBodyIsAssembled", len(set(pair.bodies.members(body)) - pair.bodies.solids.hardware) > 1


def _is_pedestal(pair: BodyPair, body: int, network: PairNetwork) -> bool:
    """Tell whether a round body is the base of a jointed chain: heavy, and far longer than its spigot."""
    other, fit = pair.other(body), pair.fit
    if fit is None or not network.is_leaf(body) or network.mass(body).volume < network.mass(other).volume / 2:
        return False
    length = network.mass(body).length(fit.direction)
    onward = [each for each in network.pairs_of[other] if each is not pair]
    return (
        length > 2 * fit.length
        and 0 < len(onward) < 3
        and all(p.axis or p.round_ends for p in onward)
        and not any(p.axis and p.axis.is_collinear(fit) for p in onward)
        and network.mass(body).about(fit.point, fit.direction)[0] > 0.5 * fit.diameter
    )


def looseness(pair: BodyPair) -> tuple[object, ...]:
    """Order the seats of a round body, the one that it most likely stays with first."""
    axis = pair.fit or pair.lines[0][0]
    diameter = axis.diameter or 1.0
    slides = bool(pair.fit) and pair.rod_travel(axis) > 1 and not pair.is_shouldered(axis)
    return (
        pair.has_bearing,
        -pair.stopped_senses,
        axis.form == "holes",
        slides and any(axis.bore_surplus) and axis.length < axis.diameter,  # a piston, and no linear bush
        round(axis.gap / diameter, 3) if axis.form == "fit" and axis.gap < 0 else 0,
        slides,
        round(axis.gap / diameter, 4),
        not pair.thrust_faces,
        not axis.at_shaft_end,
        -significant(axis.length * diameter, 3),
        -significant(sum(touch.area for touch in pair.faces), 3),
    )
