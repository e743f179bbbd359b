"""States the meshes of each belt and chain: one from its likely driver to every other pulley."""

from __future__ import annotations

from collections import defaultdict
from typing import TYPE_CHECKING, Any

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import canonical_direction

from ..assembly.gears import Gear, axis_arrangement, state_pair
from ..graph.facts import Facts, child
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG
from ..mechanics.relative_measures import Datum

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

AFTER_STAGE = 38

_PULLEYS = """SELECT ?band ?wrap ?part ?diameter ?teeth ?sense ?gap {
    ?wrap a lg:PulleyWrap ; lg:wrappedPart ?part ; lg:diameter ?diameter ; lg:turnsWithBand ?sense .
    ?band lg:bandWrap ?wrap . ?wrap lg:gap ?gap .
    FILTER EXISTS { ?band lg:bandPart/lg:pulley ?part }
    FILTER NOT EXISTS { ?part lg:category ?category }
    OPTIONAL { ?wrap lg:teeth ?teeth }
} ORDER BY (!BOUND(?teeth)) ABS(?gap) ?wrap"""


def calculate(graph: KnowledgeGraph, geometry: Model) -> Facts:
    """Return a belt mesh for each driven pulley, except between parts whose mesh the user declares."""
    facts = Facts()
    by_band: dict[NamedNode, list[tuple[Gear, dict[str, Any]]]] = defaultdict(list)
    for row in graph.select(_PULLEYS):
        pulley, known = _pulley(graph, row), by_band[row["band"]]
        # A pulley that is drawn as several solids counts once.
        if not any(
            a.axis and pulley.axis and axis_arrangement(a.axis, pulley.axis) == "coincident" for a, _ in known
        ):
            known.append((pulley, row))
    declared = {
        frozenset((graph.value(mesh, LG.firstPart), graph.value(mesh, LG.secondPart)))
        for mesh in graph.instances(LG.GearMesh)
    }
    for band, pulleys in by_band.items():
        # Drives mostly reduce speed, and an idler is often toothless or on the belt's back.
        senses = [row["sense"] for _, row in pulleys]
        pulleys.sort(
            key=lambda p: (not p[1]["teeth"], -senses.count(p[1]["sense"]), p[1]["diameter"], p[0].node.value)
        )
        (driver, mine), *others = pulleys
        for driven, theirs in others:
            if driven.part != driver.part and frozenset((driver.part, driven.part)) not in declared:
                size = "teeth" if mine["teeth"] and theirs["teeth"] else "diameter"
                ratio, hand = theirs[size] / mine[size], mine["sense"] * theirs["sense"]
                mesh = state_pair(
                    graph, facts, child(theirs["wrap"], "mesh"), "belt", driver, driven, ratio, hand
                )
                facts.add(mesh, LG.GearMesh, belt=graph.values(band, LG.bandPart)[0])
    return facts


def _pulley(graph: KnowledgeGraph, row: dict[str, Any]) -> Gear:
    frame = graph.frame(row["wrap"])
    axis = Datum.at(0, frame.point, canonical_direction(np.array(frame.direction))) if frame else None
    label = f"pulley Ø{row['diameter']:.4g}" + (f", {row['teeth']} teeth" if row["teeth"] else "")
    sizes = {"diameter": row["diameter"], "teeth": row["teeth"], "label": label}
    return Gear(child(row["wrap"], "pulley"), row["part"], axis, sizes)
