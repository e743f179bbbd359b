"""Continuous collision detection between a mechanism's bodies as they move."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.records import Floats

from ...assembly.disassembly_model import DisassemblyModel, Parts
from ...assembly.mechanism import Mechanism
from ...collision.continuous import Hit
from ...collision.solids import inverted, transformed
from ...graph.facts import Facts
from ...graph.terms import LG

_AT_REST = 1e-5
_JAMMED = 10  # margins; parts that are drawn overlapping and meet within this never were free


@dataclass(frozen=True, eq=False, slots=True)
class Collision:
    """The first contact of two parts along a track."""

    striking: int  # parts
    struck: int
    hit: Hit  # its point and normal are on the struck part, as that is drawn


class MechanismCollisions:
    """Finds collisions between the bodies of one mechanism, ignoring parts meant to rub."""

    def __init__(self, model: DisassemblyModel, mechanism: Mechanism) -> None:
        self.model, self.mechanism = model, mechanism
        self.bodies: list[Parts] = [
            frozenset(model.rows[node] for node in mechanism.members(body) if node in model.rows)
            for body in range(len(mechanism.bodies))
        ]
        self.body_of = {part: body for body, parts in enumerate(self.bodies) for part in parts}
        self._intended = {
            frozenset((part, other))
            for part, node in enumerate(model.nodes)
            for other in model.related(node, LG.runsAgainst)
        }
        one = mechanism.columns.one
        # The solver follows a cam only near its first point of contact, and a thread may have no known lead.
        for connection in mechanism.connections:
            threaded = mechanism.is_working and any(each.joint == "screw" for each in connection.coordinates)
            if connection.is_approximate or threaded:
                sides = [(each.first, each.second) for each in connection.liaisons]
                sides += [(one(n, LG.oneSide), one(n, LG.otherSide)) for n in connection.relations]
                self._intended |= {frozenset(model.rows.get(part, -1) for part in pair) for pair in sides}

    def first(self, poses: Floats) -> Collision | None:
        """Return the earliest collision along (frames, bodies, 4, 4) poses, if there is one."""
        best = None
        for striking, struck, moves in self._candidates(poses):
            frames = len(moves) if best is None else int(best.hit.at) + 2
            collision = self._collision(striking, struck, moves[:frames])
            if collision and (best is None or collision.hit.at < best.hit.at):
                best = collision
                if not best.hit.at:
                    break
        return best

    def all(self, poses: Floats) -> list[Collision]:
        """Return the first collision of each pair of bodies, earliest first."""
        found: dict[frozenset[int], Collision] = {}
        for striking, struck, moves in self._candidates(poses):
            key = frozenset((self.body_of[striking], self.body_of[struck]))
            frames = int(found[key].hit.at) + 2 if key in found else len(moves)
            collision = self._collision(striking, struck, moves[:frames])
            if collision and (key not in found or collision.hit.at < found[key].hit.at):
                found[key] = collision
        return sorted(found.values(), key=lambda collision: collision.hit.at)

    def state(self, facts: Facts, node: NamedNode, collision: Collision) -> NamedNode:
        """Add a collision to `facts` as `node`, and return the node."""
        nodes = self.model.nodes
        facts.add(
            node, LG.Collision, strikingPart=nodes[collision.striking], struckPart=nodes[collision.struck]
        )
        facts.frame(node, collision.hit.point.round(2) + 0.0, collision.hit.normal.round(3) + 0.0)
        return node

    def _collision(self, striking: int, struck: int, moves: Floats) -> Collision | None:
        scene = self.model.scene
        if (hit := scene.first_hit(striking, struck, moves)) is None:
            return None
        if frozenset((striking, struck)) in self.model.overlaps.keys() - self.model.allowances.keys():
            track = transformed(hit.point[None], moves[: int(hit.at) + 2])[:, 0]
            gone = np.interp(hit.at, range(len(track)), np.linalg.norm(track - track[0], axis=1))
            if hit.at < 1 and gone < _JAMMED * scene.margins[[striking, struck]].max():
                return None
        return Collision(striking, struck, hit)

    def _candidates(self, poses: Floats) -> Iterator[tuple[int, int, Floats]]:
        """Broad phase: yield part pairs whose AABBs may meet, with their relative poses."""
        scene, units = self.model.scene, self.model.units
        for (fast, fast_poses), (slow, slow_poses) in itertools.combinations(self._comoving_groups(poses), 2):
            moves = inverted(slow_poses) @ fast_poses
            few, many, seen = (fast, slow, moves) if len(fast) <= len(slow) else (slow, fast, inverted(moves))
            for part in sorted(few) if len(moves) > 1 else ():
                for other in scene.near_path(part, seen).tolist():
                    if other in many and other not in units[part] and {part, other} not in self._intended:
                        yield (part, other, moves) if part in fast else (other, part, moves)

    def _comoving_groups(self, poses: Floats) -> list[tuple[Parts, Floats]]:
        """The parts that move alike, with their poses; those that move most first."""
        groups: list[tuple[Parts, Floats]] = []
        for body, parts in enumerate(self.bodies):
            for row, (known, track) in enumerate(groups):
                if np.abs(track - poses[:, body]).max() < _AT_REST:
                    groups[row] = (known | parts, track)
                    break
            else:
                groups.append((parts, poses[:, body]))
        return sorted(
            groups,
            key=lambda group: -np.abs(np.diff(group[1][:, :3, :3], axis=0)).sum() - _moves(group[1]),
        )


def _moves(track: Floats) -> bool:
    return bool(np.abs(track - np.eye(4)).max() > _AT_REST)
