"""The mechanism as rows: links, joints, the reasons for merging parts, and the poses of each motion."""

from __future__ import annotations

from collections import defaultdict
from typing import TYPE_CHECKING

import numpy as np
from pyoxigraph import NamedNode

from ...assembly.links import LinkJoint, Reason, WorkingMechanism, read_mechanism
from ...errors import LiaisonError
from ...graph.terms import LG
from .reader import Reader, Row, present

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

_MOST_MOVED = 120  # joints and transmissions, beyond which sampling the motions would slow every analysis


def mechanism_row(reader: Reader, model: Model) -> Row | None:
    """Return the mechanism, or None for a project from a release that found none."""
    mechanism = read_mechanism(reader.graph)
    if mechanism is None or not mechanism.links:
        return None
    numbers = {link.node: number for number, link in enumerate(mechanism.links)}
    links = [
        present(
            id=link.id,
            name=link.name,
            parts=reader.part_numbers(link.parts),
            volume=sum(abs(reader.one(part, LG.volume, 0.0)) for part in link.parts),
            ground=link.is_ground,
        )
        for link in mechanism.links
    ]
    joints = [_joint(reader, joint, numbers) for joint in mechanism.joints]
    joints += [_joint(reader, each, numbers) | {"transmission": True} for each in mechanism.transmissions]
    return {
        "headline": mechanism.headline,
        "motions": mechanism.motions,
        "links": links,
        "joints": joints,
        "merges": _merges(reader, mechanism),
        "flexible": reader.part_numbers(mechanism.flexible),
        "drives": _drives(mechanism, model, numbers),
    }


def _why(reason: Reason) -> Row:
    return present(basis=reason.basis, reason=reason.reason, why=reason.explanation or None)


def _joint(reader: Reader, joint: LinkJoint, numbers: dict[NamedNode, int]) -> Row:
    return present(
        **_why(joint),
        links=[numbers[joint.first.node], numbers[joint.second.node]],
        parts=reader.part_numbers(joint.parts),
        kind=joint.kind,
        frame=reader.frame(joint.node),
        pitch=joint.pitch,
        ratio=joint.ratio,
        liaisons=[reader.liaisons[node] for node in joint.liaisons if node in reader.liaisons],
    )


def _merges(reader: Reader, mechanism: WorkingMechanism) -> list[Row]:
    """Return a row for each reason and pair of product names, with the pairs of parts that it merges."""
    alike: dict[object, list[Reason]] = defaultdict(list)
    for merge in mechanism.attachments:
        if all(part in reader.parts for part in merge.parts):
            names = frozenset(reader.one(part, LG.name) for part in merge.parts)
            alike[merge.clue, merge.basis, names].append(merge)

    def smaller_volume(merges: list[Reason]) -> float:
        return min(abs(reader.one(part, LG.volume, 0.0)) for part in merges[0].parts)

    return [
        _why(merges[0]) | {"pairs": [reader.part_numbers(merge.parts) for merge in merges]}
        for merges in sorted(alike.values(), key=smaller_volume, reverse=True)
    ]


def _drives(mechanism: WorkingMechanism, model: Model, numbers: dict[NamedNode, int]) -> list[Row]:
    """Return a row for each slider. The page says how many motions have none."""
    if (
        not (mechanism.motions and model.parts)
        or len(mechanism.joints + mechanism.transmissions) > _MOST_MOVED
    ):
        return []
    from ...studies.motion.sliders import working_motions  # a product that does not move needs no solver

    try:
        motions = working_motions(mechanism.graph, model)
    except (LiaisonError, np.linalg.LinAlgError):
        return []
    joints = {joint.node: number for number, joint in enumerate(mechanism.joints)}
    rows = []
    for motion in motions:
        bodies: dict[bytes, Row] = {}  # links that are carried along share their poses
        for link, poses in motion.poses.items():
            matrices = poses[:, :3].reshape(-1, 12).round(7) + 0.0
            body = bodies.setdefault(matrices.tobytes(), {"links": [], "poses": matrices.tolist()})
            body["links"].append(numbers[link])
        rows.append(
            present(
                joint=joints.get(motion.joint),
                label=motion.label,
                unit="°" if motion.unit == "deg" else " mm",
                values=motion.values,
                endless=motion.endless,
                group=motion.group,
                bodies=list(bodies.values()),
            )
        )
    return rows
