"""Finds pivots that one-sided contacts oppose, as a lid is opposed by the box that it lies on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator

from liaisongraph_ingest.geometry.vectors import cross3, norm3
from liaisongraph_ingest.tolerances import SIN_PARALLEL_PARTS

from .interfaces import Bearing, GuidedMotion, Interface, contacts_of, space_of, united

_LONGEST_CHAIN = 3  # liaisons along one axis: from an eye through a bush and a pin to the other eye
_OVERHANG = 0.1  # of the lever arm: how far a contact may reach past the axis and still be one-sided

_Step = tuple[Hashable, Interface, Bearing]  # the body reached, and what leads to it


def opposed_pivots(interfaces: list[Interface]) -> Iterator[GuidedMotion]:
    """Yield the pivot between each two rigid bodies that would rotate but for their one-sided contacts."""
    bodies = united(each for each in interfaces if each.is_fastened)
    between: dict[frozenset[Hashable], list[Bearing]] = defaultdict(list)
    turning: dict[Hashable, list[_Step]] = defaultdict(list)
    for interface in interfaces:
        first, second = (bodies[part] for part in interface.parts)
        if first != second:
            between[frozenset((first, second))] += interface.bearings
            for bearing in interface.bearings:
                if bearing.lets_turn:
                    turning[first].append((second, interface, bearing))
                    turning[second].append((first, interface, bearing))
    for bearings in between.values():
        first, second = (bodies[part] for part in bearings[0].parts)
        if not any(each.one_sided for each in bearings) or first not in turning or second not in turning:
            continue
        chains = list(_chains(turning, first, second, []))
        if not chains or not all(chains[0][0][2].is_coaxial(chain[0][2]) for chain in chains):
            continue
        chain = min(chains, key=len)
        pivot = max((bearing for *_, bearing in chain), key=lambda bearing: bearing.diameter)
        arms = {each: arm for each in bearings if each.one_sided and (arm := _lever_arms(each, pivot))}
        rest = [pivot, *(each for each in bearings if each not in arms)]
        if not arms or not len(space_of(rest).turns):
            continue
        # Positive where a contact pushes the second body one way round the axis.
        signed = [
            sense * arm
            for each in arms
            for sense in [1 if bodies[each.parts[0]] == first else -1]
            for arm in arms[each]
        ]
        longest = max(signed, key=abs)
        one_way = all(arm / longest > -_OVERHANG for arm in signed)
        liaisons = [interface.node for _, interface, _ in chain]
        motion = GuidedMotion("pivot", liaisons, pivot.point, pivot.axis, pivot.diameter, contacts_of(arms))
        motion.lever_arm = abs(longest) if one_way else None
        yield motion


def _chains(
    turning: dict[Hashable, list[_Step]], start: Hashable, goal: Hashable, chain: list[_Step]
) -> Iterator[list[_Step]]:
    """Yield the short chains of round fits on one axis that lead from one body to another."""
    for step in turning[start]:
        body, interface, bearing = step
        if body != goal and len(chain) + 1 == _LONGEST_CHAIN:
            continue
        if chain and (any(interface is used for _, used, _ in chain) or not chain[0][2].is_coaxial(bearing)):
            continue
        if body == goal:
            yield [*chain, step]
        else:
            yield from _chains(turning, body, goal, [*chain, step])


def _lever_arms(contact: Bearing, pivot: Bearing) -> tuple[float, ...]:
    """Return the range of a contact's lever arms about the axis; nothing if it has no moment."""
    lever = cross3(contact.axis, pivot.axis)
    if norm3(lever) < SIN_PARALLEL_PARTS:
        return ()
    is_flat = contact.stated.constraint.free == {"tx", "ty", "rz"}
    heights = contact.shared_extent(lever) if is_flat else (float(contact.point @ lever),)
    arms = tuple(height - float(pivot.point @ lever) for height in heights)
    return arms if max(map(abs, arms)) > contact.stated.constraint.precision.slack else ()
