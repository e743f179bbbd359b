"""Locks the joints that `--keep` does not name, and those that the rules mark.

CAD leaves a servo's caps, plugs and screws free, and a bracket whose screws were not drawn. A simulator wants
the few joints that the machine is about.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from operator import contains

import networkx as nx

from ...assembly.joints import Connection, axial_joint_kinds
from ...assembly.kinematics import StatedLiaison
from ...assembly.mechanism import Mechanism
from ...assembly.part_index import PartIndex
from ...errors import exports as problems
from ...graph.terms import LG, RDF
from ...mechanics.conditions import lower_pair
from ...studies.motion.drives import parts_named
from ...support.formatting import tie_break


def joints_named(mechanism: Mechanism, index: PartIndex, text: str) -> list[Connection]:
    """Return the joints that a `--keep` text names: a kind of joint, PART or PART,BASE.

    A name may itself hold a comma, so it is tried whole first.
    """
    columns = mechanism.columns
    if text in {columns.one(kind, LG.key) for kind in mechanism.graph.instances(LG.JointKind)}:
        found = [
            each
            for each in mechanism.connections
            if any(_kind_of(mechanism, liaison) == text for liaison in each.liaisons)
        ]
    else:
        commas = [] if index.matching(text) else [at for at, letter in enumerate(text) if letter == ","]
        cut = next((at for at in commas if index.matching(text[:at].strip())), commas[0] if commas else None)
        names = [text] if cut is None else [text[:cut], text[cut + 1 :]]
        sides = [set(parts_named(index, name, "--keep", text)) for name in names]
        bodies = [{mechanism.body_of.get(part) for part in side} for side in sides]
        found = [
            each
            for each in mechanism.connections
            if any(_joins(sides, liaison.first, liaison.second) for liaison in each.liaisons)
        ] or [each for each in mechanism.connections if _joins(bodies, each.base, each.moving)]
    if not found:
        raise problems.NO_SUCH_JOINT(text=text)
    return found


def _kind_of(mechanism: Mechanism, liaison: StatedLiaison) -> str | None:
    """Return the key of a working joint's, a liaison's or a support's kind."""
    columns, node = mechanism.columns, liaison.node
    kinds = axial_joint_kinds(columns)
    kind = columns.one(node, LG.workingJoint) or columns.one(node, LG.effectiveJoint)
    if kind is None and columns.is_a(node, LG.Support):
        held = columns.one(node, LG.constraintKind)
        kind = kinds.get(lower_pair(liaison.space)) or next(iter(columns.subjects(LG.designedAs, held)), None)
    return columns.one(kind, LG.key)


def _joins(sides: Sequence[Collection[object]], one: object, other: object) -> bool:
    return any(all(map(contains, sides, ends)) for ends in ((one, other), (other, one)))


def locked_by_rule(mechanism: Mechanism) -> list[Connection]:
    """Return the connections that have a liaison which the rules mark `lg:lockedInSimulation`."""
    one = mechanism.columns.one
    known = one(LG.lockedInSimulation, RDF.type)  # not in a project that was inferred before the term existed
    predicate, value = (LG.lockedInSimulation, True) if known else (LG.designedJoint, LG.FixedJoint)
    return [
        each
        for each in mechanism.connections
        if any(one(liaison.node, predicate) == value for liaison in each.liaisons)
    ]


def linked_bodies(
    mechanism: Mechanism, lockable: Sequence[Connection], kept: Collection[Connection]
) -> list[list[int]]:
    """Return the bodies of each link, locking every joint that does not span a kept one.

    Locking starts at the kept joints, with their smallest bodies: so an arm goes with the servo's horn,
    and not with the idler on its other side.
    """
    one, bodies = mechanism.columns.one, range(len(mechanism.bodies))
    sizes = [tie_break(sum(one(part, LG.volume, 0.0) for part in each)) for each in mechanism.bodies]
    ends = {end for each in kept for end in (each.base, each.moving)}
    steps = nx.multi_source_dijkstra_path_length(mechanism.network, ends) if ends else {}

    def order(each: Connection) -> tuple[tuple[int, float], int]:
        return min((steps.get(end, 0), sizes[end]) for end in (each.base, each.moving)), each.space.dof

    links = nx.utils.UnionFind(bodies)
    for each in sorted(lockable, key=order):
        pair = {links[each.base], links[each.moving]}
        if all(pair != {links[joint.base], links[joint.moving]} for joint in kept):
            links.union(*pair)
    return sorted(sorted(group, key=lambda body: (-sizes[body], body)) for group in links.to_sets())
