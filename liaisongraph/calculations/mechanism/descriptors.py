"""Describes a pair of bodies by the traits and ratios that `rules/75-mechanism-readings` reads."""

from __future__ import annotations

from itertools import combinations
from typing import Any

from ...graph.terms import LG
from ...support.formatting import significant
from .bodies import Bodies
from .body_pair import BodyPair, Traits
from .connections import Connections
from .contact_traits import contact_traits
from .pair_network import PairNetwork
from .round_bodies import round_side_traits
from .shaft_traits import rods_travel, shaft_traits
from .shared_axes import SharedAxis


def describe(pair: BodyPair, network: PairNetwork, sprung: set[frozenset[int]]) -> dict[str, Any]:
    """Return a pair's properties by local name. Ratios have no unit, so that scale changes no answer."""
    ratios: dict[str, float] = {}
    traits = list(_common_traits(pair, sprung))
    if pair.axis:
        traits += _axis_traits(pair, pair.axis, network, ratios)
        traits += round_side_traits(pair, pair.axis, network, ratios)
        traits += shaft_traits(pair, pair.fit, network, ratios) if pair.fit else ()
    elif pair.lines:
        ratios["relativeTravel"] = rods_travel(pair)
        ratios["guideWidth"] = max(line[0].diameter for line in pair.lines) / network.sizes[pair.first]
        traits.append(("Fastened", any(axis.form == "fastener" for axis in pair.connection.axes)))
    else:
        traits += contact_traits(pair, network, ratios)
    return {
        "sharedAxes": len(pair.lines),
        "trait": [LG[name] for name in sorted({name for name, holds in traits if holds})],
        **{name: significant(value, 3) for name, value in ratios.items()},
    }


def sprung_pairs(bodies: Bodies, connections: Connections) -> set[frozenset[int]]:
    """Return each two bodies that a compression spring lies between."""
    return {
        frozenset(ends)
        for spring in bodies.solids.columns.subjects(LG.elementKind, LG.CompressionSpringKind)
        for ends in combinations({bodies.of(row) for row in connections.seats_of_spring.get(spring, ())}, 2)
    }


def _common_traits(pair: BodyPair, sprung: set[frozenset[int]]) -> Traits:
    columns, touches = pair.bodies.solids.columns, pair.connection.touches
    yield "AcrossAir", pair.connection.air_gaps
    yield "Overlapping", pair.connection.overlaps
    yield "FacesTouch", any(not columns.one(touch.node, LG.hasPlay) for touch in pair.faces)
    yield "RecognisedGuideway", any(columns.is_a(touch.node, LG.Guideway) for touch in touches)
    yield "Sprung", frozenset((pair.first, pair.second)) in sprung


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
    if leaves := [body for body in (pair.first, pair.second) if network.is_leaf(body)]:
        ratios["leafSize"] = min(
            network.mass(body).radius / (network.mass(pair.other(body)).radius or 1.0) for body in leaves
        )
    if axis.diameter and pair.thrust_faces:
        ratios["relativeArea"] = pair.thrust_faces[0].area / axis.diameter**2
