"""Reads a recorded constraint study from the graph, as the values of `liaison constraints --json`."""

from __future__ import annotations

from collections import Counter
from typing import Any

from pyoxigraph import NamedNode

from ...graph.columns import Columns
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from ...support.formatting import rounded_all

FORMAT = 1
Row = dict[str, Any]


def read(graph: KnowledgeGraph) -> Row:
    """Return the counts, each contact with its directions, and the free motions."""
    columns, (study,) = Columns(graph), graph.instances(LG.ConstraintStudy)
    contacts = [_contact(columns, node) for node in in_order(columns, study, LG.interface)]
    states = Counter(each["state"] for contact in contacts for each in contact["directions"])
    return {
        "format": FORMAT,
        "over_constrained": columns.one(study, LG.releasesNeeded),
        "released": states["released"],
        "taken_up": states["taken-up"],
        "mobility": columns.one(study, LG.freedomsLeft),
        "groups": columns.one(study, LG.unconnectedGroups),
        "contacts": contacts,
        "free": [_free_motion(columns, node) for node in in_order(columns, study, LG.freeMotion)],
    }


def in_order(columns: Columns, owner: NamedNode, predicate: NamedNode) -> list[NamedNode]:
    """Return a property's values, sorted by their `lg:ordinal`."""
    return sorted(columns.all(owner, predicate), key=lambda node: columns.one(node, LG.ordinal, 0))


def pair_ids(columns: Columns, node: NamedNode) -> list[str | None]:
    """Return the ids of a node's `lg:fromPart` and `lg:toPart`, with None for the surroundings."""
    return [columns.one(columns.one(node, end), LG.id) for end in (LG.fromPart, LG.toPart)]


def _contact(columns: Columns, node: NamedNode) -> Row:
    form = columns.one(node, LG.releasedTo)
    return {
        "parts": pair_ids(columns, node),
        "contact": columns.one(node, LG.contactNumber),
        "name": columns.one(node, LG.inWords),
        "released_to": form and columns.label(form),
        "remedy": columns.one(form, LG.remedy),
        "directions": [_direction(columns, each) for each in in_order(columns, node, LG.direction)],
    }


def _direction(columns: Columns, node: NamedNode) -> Row:
    others = in_order(columns, node, LG.fights)
    return _line(columns, node) | {
        "state": columns.key(node, LG.directionState),
        "words": columns.one(node, LG.inWords),
        "fights": [
            {"parts": pair_ids(columns, other), "contact": columns.one(other, LG.contactNumber)}
            for other in others
        ],
        "fights_in_words": columns.one(node, LG.opponentsInWords) if others else None,
    }


def _free_motion(columns: Columns, node: NamedNode) -> Row:
    return {
        "parts": pair_ids(columns, node),
        "dof": columns.one(node, LG.dof),
        "words": columns.one(node, LG.inWords),
        "directions": [_line(columns, each) for each in in_order(columns, node, LG.direction)],
    }


def _line(columns: Columns, node: NamedNode) -> Row:
    frame = columns.one(node, LG.frame)
    return {
        "kind": columns.one(node, LG.directionKind),
        "point": rounded_all(columns.point(frame) or ()),
        "direction": rounded_all(columns.direction(frame) or (), 9),
    }
