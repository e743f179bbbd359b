"""Writes a supplier's lean model: how the parts relate and where they can be joined, without their shapes.

It is TriG. One graph each holds what was measured at the interfaces, what was declared, and what was
concluded. A merge reasons again from the first two, so the customer's own rules see the same evidence.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from pyoxigraph import NamedNode, Quad, RdfFormat, Triple

from ...graph.columns import Columns
from ...graph.facts import Facts, child
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG, PREFIXES, RDF, RDFS
from ..rdf import serialized
from ..records import Export, Request

FORMAT = 1
MEASURED, DECLARED, CONCLUDED = "measured", "declared", "concluded"

_JOINABLE = (LG.Hole, LG.HolePattern, LG.Boss, LG.ModelledThread, LG.Toothing)
_CONCLUSIONS = {
    LG.Liaison: (
        *(LG.firstPart, LG.secondPart, LG.joint, LG.effectiveJoint, LG.dof, LG.level, LG.virtual),
        *(LG.contact, LG.mounting, LG.joining, LG.motion),
    ),
    LG.Motion: (LG.inWords,),
    LG.Joining: (LG.method, LG.presumed, LG.diameter),
    LG.StandardPart: (LG.category, LG.designation),
}
_KNOW_HOW = (LG.processParameter, LG.attribute, LG.sourceLine)
_LEFT_OUT = (*_KNOW_HOW, LG.originatingSystem, LG.lengthUnit)  # the last two describe the supplier's run
_OMISSIONS = [
    "Left out on purpose: solids, meshes, placements, the outer form of custom parts, and every feature "
    "that is no hole, boss, thread or toothing and touches no other part.",
    "Also left out: process parameters, attributes, loads, studies and rule packs.",
]


def export(request: Request) -> Export:
    """Write the project as a lean model in TriG."""
    graph, columns, project = request.project.graph, request.columns, request.project
    head = Facts()
    head.add(graph.node("lean"), LG.LeanModel, label=project.manifest.name, formatVersion=FORMAT)
    features = _interface_features(columns)
    hidden = {each for found in columns.column(LG.feature).values() for each in found} - features
    hidden.update(_portions_of_custom_parts(columns), graph.instances(LG.Load), graph.instances(LG.LoadSet))
    hidden.update(node for name in _KNOW_HOW[:2] for nodes in columns.column(name).values() for node in nodes)
    declared = [t for origin in graph.instances(LG.DeclaredFacts) for t in graph.triples(origin)]
    measured = [*graph.triples(graph.measured), *_gear_pairs(graph), *_placed_features(request, features)]
    content = {
        MEASURED: _without(measured, hidden),
        DECLARED: [*_without(declared, hidden), *_categories(columns)],
        CONCLUDED: _conclusions(graph),
    }
    quads = {Quad(t.subject, t.predicate, t.object) for t in head}
    for name, triples in content.items():
        quads.update(Quad(t.subject, t.predicate, t.object, graph.node("lean", name)) for t in triples)
    return Export(serialized(quads, RdfFormat.TRIG, PREFIXES, graph.base), list(_OMISSIONS))


def _interface_features(columns: Columns) -> set[NamedNode]:
    """Return the features that mate with another part, or that a customer could fasten to or drive."""
    graph = columns.graph
    mating = (columns.column(name).values() for name in (LG.onFeature, LG.mountingFeature))
    found = {feature for column in mating for features in column for feature in features}
    for part in graph.instances(LG.StandardPart):  # catalogue parts hold no secret
        found.update(columns.all(columns.one(part, LG.shape), LG.feature))
    return found.union(*map(graph.instances, _JOINABLE))


def _portions_of_custom_parts(columns: Columns) -> set[NamedNode]:
    graph = columns.graph
    public = {columns.one(part, LG.shape) for part in graph.instances(LG.StandardPart)}
    return {
        node for node in graph.instances(LG.Portion) if NamedNode(node.value.rpartition("/")[0]) not in public
    }


def _without(triples: Iterable[Triple], hidden: set[NamedNode]) -> list[Triple]:
    """Drops the hidden nodes with all that hangs below them, such as their frames."""
    roots = {node.value for node in hidden}

    def is_hidden(term: Any) -> bool:
        path = term.value if isinstance(term, NamedNode) else ""
        while path and path not in roots:
            path = path.rpartition("/")[0]
        return bool(path)

    return [
        t
        for t in triples
        if t.predicate not in _LEFT_OUT and not is_hidden(t.subject) and not is_hidden(t.object)
    ]


def _gear_pairs(graph: KnowledgeGraph) -> Iterator[Triple]:
    """Return the calculated gear pairs, which a customer without the solids cannot calculate again."""
    return graph.triples(graph.node("graph", "calculated", "gears"))


def _placed_features(request: Request, features: set[NamedNode]) -> Facts:
    """State interface features in the assembly's frame, since the customer has no placements."""
    columns, facts = request.columns, Facts()
    placements = {part.path: part.placement for part in request.project.geometry.parts}
    for part in columns.graph.instances(LG.CustomPart):
        placement = placements.get(columns.one(part, LG.path))
        for feature in columns.all(columns.one(part, LG.shape), LG.feature):
            frame = columns.one(feature, LG.frame)
            if placement is None or frame is None or feature not in features:
                continue
            node = child(part, "interface", feature.value.rpartition("/")[2])
            facts.add(node, LG.InterfaceFeature, label=columns.label(feature), placesFeature=feature)
            facts.add(part, interfaceFeature=node)
            rotation = placement[:3, :3]
            point, direction = np.array(columns.point(frame)), np.array(columns.direction(frame))
            facts.frame(node, rotation @ point + placement[:3, 3], rotation @ direction)
    return facts


def _categories(columns: Columns) -> Facts:
    """State each part's category as declared, since the geometry that it rests on is left out."""
    facts = Facts()
    for part in columns.graph.instances(LG.Part):
        facts.add(part, declaredCategory=columns.one(part, LG.category, LG.NoCategory))
    for unit in columns.graph.instances(LG.BoughtUnit):
        facts.add(unit, declaredBoughtUnit=True)
    return facts


def _conclusions(graph: KnowledgeGraph) -> Iterator[Triple]:
    for owl_class, predicates in _CONCLUSIONS.items():
        for node in graph.instances(owl_class):
            yield Triple(node, RDF.type, owl_class)
            for predicate in (RDFS.label, *predicates):
                yield from (
                    quad.triple for quad in graph.store.quads_for_pattern(node, predicate, None, None)
                )
