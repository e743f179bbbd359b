"""Explains in a few lines why two parts are in one link, or which joints lie between them and why."""

from __future__ import annotations

import json
from itertools import pairwise

import networkx as nx
from pyoxigraph import NamedNode

from ..assembly import links
from ..support.formatting import format_count, format_list, format_number
from .reasons import Reason

_MOST_STEPS = 6


def pair_digest(mechanism: links.WorkingMechanism, one: NamedNode, other: NamedNode) -> Reason:
    """Say how two parts stand to each other in the mechanism, with the reason and basis of each step."""
    graph = mechanism.graph
    both = f"{graph.label(one)} and {graph.label(other)}"
    if flexible := [graph.label(part) for part in (one, other) if part not in mechanism.link_of]:
        return Reason(
            f"{both} have no joint: a flexible part ({format_list(flexible)}) is in no link.", "note"
        )
    first, second = mechanism.link_of[one], mechanism.link_of[other]
    named = json.dumps([graph.label(one), graph.label(other)], ensure_ascii=False)
    if first is second:
        top = Reason(f"{both} are in one link, {first.name}, and move as one body.", "note")
        steps = _path([(*each.parts, each) for each in mechanism.attachments], one, other)
        correction = f"joints: [{{parts: {named}, joint: revolute}}]"
    else:
        joints = [*mechanism.joints, *mechanism.transmissions]
        steps = [joint for joint in joints if {joint.first, joint.second} == {first, second}]
        how = f"which have {format_count(len(steps), 'joint')}"
        if not steps:
            steps = _path([(joint.first, joint.second, joint) for joint in reversed(joints)], first, second)
            how = f"which are {len(steps)} joints apart" if steps else "which no joints connect"
        top = Reason(f"{both} are in the links {first.name} and {second.name}, {how}.", "note")
        correction = f"links: [{named}]"
    top.children = _steps(mechanism, steps)
    if any(step.basis == "assumed" for step in steps):
        top.children.append(
            Reason(f"If that is wrong, say so in the intent file, as in  {correction}", "note")
        )
    return top


def part_digest(mechanism: links.WorkingMechanism, part: NamedNode) -> Reason:
    """Say which link a part is in, and by which steps it is attached to that link's main part."""
    name = mechanism.graph.label(part)
    if (link := mechanism.link_of.get(part)) is None:
        return Reason(f"{name} is flexible, and so is in no link.", "note")
    steps = _path([(*each.parts, each) for each in mechanism.attachments], part, link.parts[0])
    text = f"{name} is in the link {link.name}, of {format_count(len(link.parts), 'part')}."
    return Reason(text, "note", children=_steps(mechanism, steps))


def _path(edges: list[tuple[object, object, links.Reason]], start: object, end: object) -> list[links.Reason]:
    network = nx.Graph((one, other, {"reason": reason}) for one, other, reason in edges)
    try:
        return [network.edges[step]["reason"] for step in pairwise(nx.shortest_path(network, start, end))]
    except (nx.NodeNotFound, nx.NetworkXNoPath):
        return []


def _steps(mechanism: links.WorkingMechanism, steps: list[links.Reason]) -> list[Reason]:
    lines, told = [], set()
    for step in steps[:_MOST_STEPS]:
        ends = " – ".join(map(mechanism.graph.label, step.parts))
        what = f"{_joint_in_words(step)}: " if isinstance(step, links.LinkJoint) else ""
        why = None if step.explanation in told else step.explanation
        lines.append(Reason(f"{ends}: {what}{step.reason}", step.basis, why=why))
        told.add(step.explanation)
    if len(steps) > _MOST_STEPS:
        lines.append(Reason(f"… and {len(steps) - _MOST_STEPS} more", "note"))
    return lines


def _joint_in_words(joint: links.LinkJoint) -> str:
    if joint.mesh:
        return joint.kind + (f", ratio {format_number(joint.ratio)}" if joint.ratio else "")
    words = joint.kind
    for word, vector in zip(("at", "along"), joint.frame or (), strict=False):
        if vector:
            words += f" {word} ({', '.join(format_number(round(value, 2)) for value in vector)})"
    return words
