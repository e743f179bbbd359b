"""States the meshes of each belt and chain: from its likely driver to the other pulleys, and to its clamp."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import Floats, canonical_direction, cross3

from ..assembly.gears import Gear, meshed_parts, state_pair
from ..graph.facts import Facts, child
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG
from ..mechanics.relative_measures import Datum

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

AFTER_STAGE = 38

# A round or vee belt drives at its centre line, wherever the bottom of its groove is.
_PULLEYS = """SELECT ?band ?wrap ?part ?diameter ?teeth ?sense {
    ?wrap a lg:PulleyWrap ; lg:wrappedPart ?part ; lg:diameter ?rim ; lg:turnsWithBand ?sense ; lg:gap ?gap .
    ?band lg:bandWrap ?wrap ; lg:bandThickness ?thickness .
    BIND (EXISTS { ?band lg:bandPart/lg:elementKind lg:RoundBeltKind } AS ?inGroove)
    BIND (IF(?inGroove, ?rim + 2 * ?gap + ?thickness, ?rim) AS ?diameter)
    FILTER EXISTS { ?band lg:bandPart/lg:pulley ?part }
    FILTER NOT EXISTS { ?part lg:category ?category }
    OPTIONAL { ?wrap lg:teeth ?teeth }
} ORDER BY (!BOUND(?teeth)) ABS(?gap) ?wrap"""
_CLAMPS = """SELECT ?band ?clamp {
    ?clamp a lg:BeltClamp . ?band lg:bandGrip ?clamp OPTIONAL { ?clamp lg:fromBandEnd ?apart }
} ORDER BY DESC(?apart) DESC(?clamp)"""


class _Pulley(NamedTuple):
    """A wheel under a belt."""

    wrap: NamedNode
    part: NamedNode
    diameter: float
    teeth: int | None
    sense: int
    centre: Floats  # (3,)
    normal: Floats  # (3,) of the belt's plane, about which `sense` counts

    @property
    def gear(self) -> Gear:
        """The pulley as one side of a mesh."""
        label = f"pulley Ø{self.diameter:.4g}" + (f", {self.teeth} teeth" if self.teeth else "")
        sizes = {"diameter": self.diameter, "teeth": self.teeth, "label": label}
        axis = Datum.at(0, self.centre, canonical_direction(self.normal))
        return Gear(child(self.wrap, "pulley"), self.part, axis, sizes)


def calculate(graph: KnowledgeGraph, geometry: Model) -> Facts:
    """Return a mesh for each driven pulley and clamp, except between parts whose mesh the user declares."""
    facts, declared = Facts(), meshed_parts(graph)
    # Both ends of a belt hold one carriage, so the last row, which is nearest an end, stands for all.
    clamps = {row["band"]: row["clamp"] for row in graph.select(_CLAMPS)}
    for band, (driver, *others) in _pulleys(graph).items():
        belt = graph.values(band, LG.bandPart)[0]
        for driven in others:
            if driven.part != driver.part and frozenset((driver.part, driven.part)) not in declared:
                ratio = driven.diameter / driver.diameter
                if driver.teeth and driven.teeth:
                    ratio = driven.teeth / driver.teeth
                node, hand = child(driven.wrap, "mesh"), driver.sense * driven.sense
                state_pair(graph, facts, node, "belt", driver.gear, driven.gear, ratio, hand)
                facts.add(node, LG.GearMesh, belt=belt)
        if (clamp := clamps.get(band)) and (frame := graph.frame(clamp)):
            part, direction = graph.value(clamp, LG.ofPart), np.array(frame.direction)
            if frozenset((driver.part, part)) not in declared:
                # The clamp moves as a rack would that lay against the driver, wherever the belt takes it.
                radius = _pitch_radius(graph, band, driver)
                point = driver.centre + driver.sense * radius * cross3(direction, driver.normal)
                rack = Gear(child(clamp, "rack"), part, Datum.at(0, point, canonical_direction(direction)))
                node = state_pair(graph, facts, child(clamp, "mesh"), "rack", driver.gear, rack, radius)
                facts.add(node, LG.GearMesh, belt=belt)
    return facts


def _pulleys(graph: KnowledgeGraph) -> dict[NamedNode, list[_Pulley]]:
    """List the pulleys of each band, the likely driver first."""
    by_band: dict[NamedNode, list[_Pulley]] = defaultdict(list)
    for row in graph.select(_PULLEYS):
        known, (point, direction, _) = (
            by_band[row.pop("band")],
            graph.read_frame(graph.value(row["wrap"], LG.frame)),
        )
        pulley = _Pulley(**row, centre=np.array(point), normal=np.array(direction))
        # A pulley that is drawn as several solids counts once.
        if all(math.dist(pulley.centre, other.centre) > pulley.diameter / 4 for other in known):
            known.append(pulley)
    for pulleys in by_band.values():
        # Drives mostly reduce speed, and an idler is often toothless or on the belt's back.
        senses = [pulley.sense for pulley in pulleys]
        pulleys.sort(key=lambda p: (not p.teeth, -senses.count(p.sense), p.diameter, p.wrap.value))
    return by_band


def _pitch_radius(graph: KnowledgeGraph, band: NamedNode, pulley: _Pulley) -> float:
    """Return how far the belt moves for one radian of a pulley, in mm."""
    if pulley.teeth and (pitch := graph.value(band, LG.bandPitch)):
        return float(pulley.teeth * pitch / math.tau)
    rim, gap = (graph.value(pulley.wrap, term) for term in (LG.diameter, LG.gap))
    return float(rim + 2 * gap + graph.value(band, LG.bandThickness)) / 2
