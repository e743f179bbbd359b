"""States the results of a constraint study as facts."""

from __future__ import annotations

from collections.abc import Sequence

from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import canonical_direction

from ...assembly.constraint_network import ConstraintNetwork, Interface
from ...graph.facts import Facts, child
from ...graph.terms import LG
from ...mechanics.constraint_release import Row
from ...mechanics.interfaces import Direction, free_in
from ...mechanics.topology import groups
from ...mechanics.words import describe
from ...support.formatting import format_list
from .exactness import Exactness

NAME = "constraints"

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
    """Return an `lg:ConstraintStudy` with its interfaces and free motions."""
    network, facts = study.network, Facts()
    shown = [each for each in network.interfaces if each.source]
    states = [study.state(row) for each in shown for row in each.hold.rows]
    connected = groups(len(network.body_of), study.spaces)
    root = facts.add(
        network.graph.node("study", NAME),
        LG.ConstraintStudy,
        label="constraint study",
        releasesNeeded=states.count("proposed") + states.count("contested"),
        freedomsLeft=study.closure.mobility,
        unconnectedGroups=len(set(connected[: len(network.parts)])),
    )
    for number, each in enumerate(shown, 1):
        facts.add(root, interface=facts.add(_state_interface(facts, study, each), ordinal=number))
    for number, (parts, space) in enumerate(study.freedoms, 1):
        node = facts.add(child(root, "free", number), LG.FreeMotion, dof=space.dof, inWords=describe(space))
        facts.add(node, involvesPart=[part for part in parts if part != network.surroundings])
        facts.add(root, freeMotion=facts.add(node, ordinal=number, **ordered_pair(network, parts)))
        for place, direction in enumerate(free_in(space), 1):
            _state_direction(facts, node, place, direction)
    return facts


def ordered_pair(network: ConstraintNetwork, parts: Sequence[NamedNode]) -> dict[str, NamedNode]:
    """Return one or two parts as the keywords `fromPart` and `toPart`, leaving out the surroundings."""
    ends = zip(("fromPart", "toPart"), parts, strict=False)
    return {end: part for end, part in ends if part != network.surroundings}


def _state_interface(facts: Facts, study: Exactness, interface: Interface) -> NamedNode:
    network, (forces, moments) = study.network, interface.hold.counts
    node = facts.add(
        _node(study, interface),
        LG.Interface,
        label=_title(study, interface),
        inWords=interface.name,
        involvesPart=[part for part in interface.parts if part != network.surroundings],
        contactNumber=interface.number,
        ofConstraint=[stated.node for stated in interface.stated],
        heldForces=forces,
        heldMoments=moments,
        lopsided=interface.hold.is_lopsided() or None,
        **ordered_pair(network, interface.parts),
    )
    for number, (direction, state, row) in enumerate(_directions(study, interface), 1):
        entry = _state_direction(facts, node, number, direction)
        facts.add(entry, directionState=_STATES[state], inWords=_words(interface, direction, state))
        if row and (row.opponents or state in ("proposed", "contested")):
            facts.add(entry, fights=[_node(study, other) for other in _opponents(study, row)])
            facts.add(entry, opponentsInWords=_opponent_words(study, interface, row))
    return node


def _state_direction(facts: Facts, owner: NamedNode, number: int, direction: Direction) -> NamedNode:
    node = facts.add(
        child(owner, "direction", number), LG.Direction, ordinal=number, directionKind=direction.kind
    )
    facts.add(owner, direction=node)
    facts.frame(node, direction.point, canonical_direction(direction.vector))
    return node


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


def _opponents(study: Exactness, row: Row) -> list[Interface]:
    return [study.owners[hold] for hold in row.opponents if study.owners[hold].source]


def _opponent_words(study: Exactness, interface: Interface, row: Row) -> str:
    opponents = _opponents(study, row)
    names = [
        f"{other.name} [{other.number}]" if other.parts == interface.parts else _title(study, other)
        for other in opponents
    ]
    return format_list(names, _MOST_NAMED) or "its own other points"
