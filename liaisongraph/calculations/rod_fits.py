"""Measures what sits on each slender rod, and how far it could travel. Rules say which are lead screws."""

from __future__ import annotations

from functools import cache

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.descriptors.repeats import Track
from liaisongraph_ingest.geometry.vectors import canonical_direction, norm3, reject3
from liaisongraph_ingest.records import Model

from ..assembly.placed_parts import Placed, PlacedParts
from ..assembly.rods import Barrel, Bore, Rods
from ..assembly.sliding_groups import SlidingGroups
from ..graph.facts import Facts, child
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG
from ..support.formatting import rounded

AFTER_STAGE = 23

# Headed screws are many, and are taken for fasteners unless they have a hole for a bar, or are called
# lead screws.
_HEADED_SCREWS = """SELECT DISTINCT ?part {
    ?part lg:proposal/lg:proposes lg:Screw ; lg:shape ?shape .
    ?shape lg:head ?head .
    FILTER NOT EXISTS { ?shape lg:envelope/lg:crossHoles ?holes . FILTER (?holes > 0) }
    FILTER NOT EXISTS { ?part lg:declaredElement lg:LeadScrewKind }
    FILTER NOT EXISTS { ?part lg:definition/lg:namedAs lg:LeadScrew } }"""


def calculate(graph: KnowledgeGraph, geometry: Model) -> Facts:
    """Return the facts of each rod that passes through a bore with room to travel."""
    facts, parts = Facts(), PlacedParts(graph, geometry)
    rods, groups = Rods(graph, parts), cache(lambda: SlidingGroups(graph, parts))
    screws = {row["part"] for row in graph.select(_HEADED_SCREWS)}
    for own, placed in enumerate(parts):
        if placed.node not in screws and (rod := rods.stretch(own)):
            bores = list(rods.bores(own, rod))
            if any(_engaged(bore, rod) < rod.length - rod.diameter for bore in bores):
                _state_rod(facts, parts, rods, groups(), own, rod, bores)
    return facts


def _engaged(bore: Bore, rod: Barrel) -> float:
    return min(bore.high, rod.length) - max(bore.low, 0.0)


def _ovality(placed: Placed, rod: Barrel) -> float:
    """Return how much a part's spread of mass square to the rod differs with direction, from 0 to 1."""
    across = Track(rod.start, rod.axis @ placed.part.placement[:3, :3]).basis[:2]
    spread = np.trace(placed.shape.inertia) / 2 * np.eye(3) - placed.shape.inertia
    least, most = np.linalg.eigvalsh(across @ spread @ across.T)
    return float(1 - least / most) if most > 0 else 0.0


def _state_rod(
    facts: Facts,
    parts: PlacedParts,
    rods: Rods,
    groups: SlidingGroups,
    own: int,
    rod: Barrel,
    bores: list[Bore],
) -> None:
    node, labels = child(parts[own].node, "rod"), groups.labels(own, rod)
    lead = rod.lead or next((bore.lead for bore in bores if bore.lead), None)
    size = f"Ø{rod.diameter:.3g} × {rod.length:.0f}, lead " + (f"{abs(lead):.3g}" if lead else "unknown")
    facts.add(node, LG.Rod, ofPart=parts[own].node, label=size + (", left-hand" if lead and lead < 0 else ""))
    facts.add(
        node, diameter=rounded(rod.diameter), length=rounded(rod.length), lead=rod.lead and rounded(rod.lead)
    )
    bars = [row for row in groups.cross_bars(own, rod) if groups.touches_only(row, own)]
    facts.add(node, crossBarLength=max((2 * float(parts.radii[row]) for row in bars), default=None))
    first, last, breadth = rods.extent(own, rod)
    facts.add(node, outerDiameter=breadth)
    for bore in bores:
        fit = facts.add(child(node, "fit", parts[bore.row].node.value.rpartition("/")[2]), LG.RodFit)
        low, high, breadth = rods.extent(bore.row, rod)
        facts.add(node, rodFit=fit)
        facts.add(
            fit, ofPart=parts[bore.row].node, diameter=rounded(bore.diameter), length=bore.high - bore.low
        )
        facts.add(
            fit,
            outerDiameter=breadth,
            hubLength=high - low,
            fromRodEnd=min(bore.low - first, last - bore.high),
        )
        facts.add(fit, spinsFreely=groups.spins_freely(own, rod, bore.row))
        offset = norm3(reject3(parts.centres[bore.row] - rod.start, rod.axis))
        facts.add(fit, unbalance=offset / breadth, standsAlone=groups.touches_only(bore.row, own))
        facts.add(fit, ovality=_ovality(parts[bore.row], rod))
        facts.add(fit, holdsSecondShaft=groups.couples(own, rod, bore.row))
        if _engaged(bore, rod) > (bore.high - bore.low) / 2 or bore.lead:
            fellows = [other for other in bores if labels[other.row] == labels[bore.row]]
            strangers = [other for other in bores if other not in fellows]
            _state_travel(facts, fit, rod, bore, fellows, strangers)
            members = labels == labels[bore.row]
            facts.add(fit, abutsRod=any(groups.abuts(own, rod, other.row) for other in fellows))
            guides = groups.guides(own, rod, members)
            supports = groups.supports(own, rod, labels, members, [other.row for other in bores])
            facts.add(
                fit,
                guidedAlongRod=len(guides) > 0,
                guidedBy=[parts[row].node for row in np.unique(guides[supports[guides]])],
            )
            facts.add(fit, slidingGroup=min(bores.index(other) for other in fellows) + 1)


def _state_travel(
    facts: Facts, fit: NamedNode, rod: Barrel, bore: Bore, fellows: list[Bore], strangers: list[Bore]
) -> None:
    """State how far a bore could move each way, with the bores that move with it, before it meets another."""
    low, high = min(other.low for other in fellows), max(other.high for other in fellows)
    # A stranger between the fellows makes both negative: a frame that straddles a carriage does not travel.
    spans = [span for other in strangers for span in other.spans]
    below = low - max([0.0, *(end for start, end in spans if start + end < 2 * high)])
    above = min([rod.length, *(start for start, end in spans if start + end > 2 * low)]) - high
    facts.add(fit, freeTravel=max(below, 0.0) + max(above, 0.0), shorterTravel=max(min(below, above), 0.0))
    facts.add(fit, groupLength=high - low, lead=bore.lead and rounded(bore.lead))
    facts.frame(fit, rod.start + (bore.low + bore.high) / 2 * rod.axis, canonical_direction(rod.axis))
