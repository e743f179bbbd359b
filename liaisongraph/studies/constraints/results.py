"""A constraint study as facts, and as plain values."""

from __future__ import annotations

from collections import Counter
from typing import Any

from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import canonical_direction

from ...assembly.constraint_network import Interface
from ...graph.columns import Columns
from ...graph.facts import Facts, child
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from ...mechanics.constraint_release import Row
from ...mechanics.interfaces import Direction, free_in
from ...mechanics.topology import groups
from ...mechanics.words import describe, listed
from .study import NAME, Exactness

FORMAT = 1
_STATES = {
    "free": LG.FreeDirection,
    "held": LG.HeldDirection,
    "proposed": LG.ProposedRelease,
    "released": LG.ReleasedDirection,
    "taken-up": LG.TakenUpDirection,
    "contested": LG.ContestedDirection,
}
_MOST_NAMED = 3


def facts_of(study: Exactness) -> Facts:
    network, facts = study.network, Facts()
    counts = _counts(study)
    root = facts.add(
        network.graph.node("study", NAME),
        LG.ConstraintStudy,
        label="constraint study",
        releasesNeeded=counts["proposed"] + counts["contested"],
        freedomsLeft=study.closure.mobility,
    )
    for each in _shown(study):
        node, (forces, moments) = _node(study, each), each.hold.counts
        facts.add(root, interface=node)
        facts.add(
            node,
            LG.Interface,
            label=_title(study, each),
            involvesPart=[part for part in each.parts if part != network.surroundings],
            contactNumber=each.number,
            ofConstraint=[stated.node for stated in each.stated],
            heldForces=forces,
            heldMoments=moments,
            lopsided=each.hold.is_lopsided() or None,
        )
        for number, (direction, state, row) in enumerate(_directions(study, each), 1):
            entry = facts.add(
                child(node, "direction", number),
                directionKind=direction.kind,
                directionState=_STATES[state],
                inWords=_words(each, direction, state),
            )
            facts.add(node, direction=entry)
            if row and state in ("proposed", "contested"):
                facts.frame(entry, direction.point, canonical_direction(direction.vector))
                facts.add(entry, fights=[_node(study, other) for other in _opponents(study, row)])
                facts.add(entry, opponentsInWords=_opponent_words(study, each, row))
    for number, (parts, space) in enumerate(study.freedoms, 1):
        node = facts.add(child(root, "free", number), LG.FreeMotion, dof=space.dof, inWords=describe(space))
        facts.add(node, involvesPart=[part for part in parts if part != network.surroundings])
        facts.add(root, freeMotion=node)
    return facts


def constraints_of(study: Exactness, concluded: KnowledgeGraph) -> dict[str, Any]:
    """What `liaison constraints --json` prints. `concluded` holds what the rules made of the study."""
    network, columns, counts = study.network, Columns(concluded), _counts(study)
    connected = groups(len(network.body_of), study.spaces)

    def direction_row(each: Interface, direction: Direction, state: str, row: Row | None) -> dict[str, Any]:
        opponents = _opponents(study, row) if row else []
        return _plain(direction) | {
            "state": state,
            "words": _words(each, direction, state),
            "fights": [{"parts": list(map(network.id, o.parts)), "contact": o.number} for o in opponents],
            "fights_in_words": _opponent_words(study, each, row) if row and opponents else None,
        }

    def contact_row(each: Interface) -> dict[str, Any]:
        form = columns.one(_node(study, each), LG.releasedTo)
        return {
            "parts": list(map(network.id, each.parts)),
            "contact": each.number,
            "name": each.name,
            "released_to": form and columns.label(form),
            "remedy": columns.one(form, LG.remedy),
            "directions": [direction_row(each, *entry) for entry in _directions(study, each)],
        }

    return {
        "format": FORMAT,
        "over_constrained": counts["proposed"] + counts["contested"],
        "released": counts["released"],
        "taken_up": counts["taken-up"],
        "mobility": study.closure.mobility,
        "groups": len(set(connected[: len(network.parts)])),
        "contacts": [contact_row(each) for each in _shown(study)],
        "free": [
            {
                "parts": list(map(network.id, parts)),
                "dof": space.dof,
                "words": describe(space),
                "directions": [_plain(direction) for direction in free_in(space)],
            }
            for parts, space in study.freedoms
        ],
    }


def _shown(study: Exactness) -> list[Interface]:
    return [each for each in study.network.interfaces if each.source]


def _counts(study: Exactness) -> Counter[str]:
    return Counter(study.state(row) for each in _shown(study) for row in each.hold.rows)


def _node(study: Exactness, interface: Interface) -> NamedNode:
    ids = (study.network.id(part) or "_" for part in interface.parts)
    return study.network.graph.node("study", NAME, "interface", *ids, interface.number)


def _title(study: Exactness, interface: Interface) -> str:
    return (
        f"{interface.name} [{interface.number}] of {' and '.join(map(study.network.label, interface.parts))}"
    )


def _directions(study: Exactness, interface: Interface) -> list[tuple[Direction, str, Row | None]]:
    held = [(row.direction, study.state(row), row) for row in interface.hold.rows]
    return [*held, *((direction, "free", None) for direction in interface.free)]


def _words(interface: Interface, direction: Direction, state: str) -> str:
    if not all(each.placed for each in interface.stated):
        return f"a {'rotation' if direction.kind == 'turn' else 'translation'} in no stated direction"
    if direction.kind == "turn":
        return direction.words(located=state == "free")
    return direction.words(located=state != "free" and len(interface.stated) > 1)


def _plain(direction: Direction) -> dict[str, Any]:
    return {
        "kind": direction.kind,
        "point": (direction.point.round(6) + 0.0).tolist(),
        "direction": (canonical_direction(direction.vector).round(9) + 0.0).tolist(),
    }


def _opponents(study: Exactness, row: Row) -> list[Interface]:
    return [study.owners[hold] for hold in row.opponents if study.owners[hold].source]


def _opponent_words(study: Exactness, interface: Interface, row: Row) -> str:
    opponents = _opponents(study, row)
    names = [
        f"{other.name} [{other.number}]" if other.parts == interface.parts else _title(study, other)
        for other in opponents[:_MOST_NAMED]
    ]
    more = len(opponents) - len(names)
    return listed(names + [f"{more} more"] * (more > 0)) or "its own other points"
