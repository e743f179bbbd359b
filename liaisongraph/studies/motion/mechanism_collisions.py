"""Which parts of a mechanism's bodies meet along a track, and when."""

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
class Meeting:
    striking: int  # parts
    struck: int
    hit: Hit  # its point and normal are on the struck part, as that is drawn


class MechanismCollisions:
    def __init__(self, problem: DisassemblyModel, mechanism: Mechanism) -> None:
        self.problem, self.mechanism = problem, mechanism
        self.bodies: list[Parts] = [
            frozenset(problem.rows[node] for node in mechanism.members(body) if node in problem.rows)
            for body in range(len(mechanism.bodies))
        ]
        self.body_of = {part: body for body, parts in enumerate(self.bodies) for part in parts}
        self._meant = {
            frozenset((part, other))
            for part, node in enumerate(problem.nodes)
            for other in problem.related(node, LG.runsAgainst)
        }
        # The solver follows a cam only near its first point of contact, so what it does later is no evidence.
        cams = (link for link in mechanism.connections if link.is_approximate)
        self._meant |= {problem.pair_of(liaison.node) for link in cams for liaison in link.liaisons}

    def first(self, poses: Floats) -> Meeting | None:
        """`poses` is (k, bodies, 4, 4)."""
        best = None
        for striking, struck, moves in self._candidates(poses):
            frames = len(moves) if best is None else int(best.hit.at) + 2
            meeting = self._meeting(striking, struck, moves[:frames])
            if meeting and (best is None or meeting.hit.at < best.hit.at):
                best = meeting
                if not best.hit.at:
                    break
        return best

    def all(self, poses: Floats) -> list[Meeting]:
        """The first of each two bodies, earliest first."""
        found: dict[frozenset[int], Meeting] = {}
        for striking, struck, moves in self._candidates(poses):
            key = frozenset((self.body_of[striking], self.body_of[struck]))
            frames = int(found[key].hit.at) + 2 if key in found else len(moves)
            meeting = self._meeting(striking, struck, moves[:frames])
            if meeting and (key not in found or meeting.hit.at < found[key].hit.at):
                found[key] = meeting
        return sorted(found.values(), key=lambda meeting: meeting.hit.at)

    def state(self, facts: Facts, node: NamedNode, meeting: Meeting) -> NamedNode:
        nodes = self.problem.nodes
        facts.add(node, LG.Collision, strikingPart=nodes[meeting.striking], struckPart=nodes[meeting.struck])
        facts.frame(node, meeting.hit.point.round(2) + 0.0, meeting.hit.normal.round(3) + 0.0)
        return node

    def _meeting(self, striking: int, struck: int, moves: Floats) -> Meeting | None:
        scene = self.problem.scene
        if (hit := scene.first_hit(striking, struck, moves)) is None:
            return None
        if frozenset((striking, struck)) in self.problem.overlaps.keys() - self.problem.allowances.keys():
            track = transformed(hit.point[None], moves[: int(hit.at) + 2])[:, 0]
            gone = np.interp(hit.at, range(len(track)), np.linalg.norm(track - track[0], axis=1))
            if hit.at < 1 and gone < _JAMMED * scene.margins[[striking, struck]].max():
                return None
        return Meeting(striking, struck, hit)

    def _candidates(self, poses: Floats) -> Iterator[tuple[int, int, Floats]]:
        """Pairs of parts whose boxes may meet, with the first one's moves as the second sees them."""
        scene, units = self.problem.scene, self.problem.units
        for (fast, fast_poses), (slow, slow_poses) in itertools.combinations(self._convoys(poses), 2):
            moves = inverted(slow_poses) @ fast_poses
            few, many, seen = (fast, slow, moves) if len(fast) <= len(slow) else (slow, fast, inverted(moves))
            for part in sorted(few) if len(moves) > 1 else ():
                for other in scene.near_path(part, seen).tolist():
                    if other in many and other not in units[part] and {part, other} not in self._meant:
                        yield (part, other, moves) if part in fast else (other, part, moves)

    def _convoys(self, poses: Floats) -> list[tuple[Parts, Floats]]:
        """The parts that move alike, with their poses; those that move most first."""
        convoys: list[tuple[Parts, Floats]] = []
        for body, parts in enumerate(self.bodies):
            for row, (known, track) in enumerate(convoys):
                if np.abs(track - poses[:, body]).max() < _AT_REST:
                    convoys[row] = (known | parts, track)
                    break
            else:
                convoys.append((parts, poses[:, body]))
        return sorted(
            convoys,
            key=lambda convoy: -np.abs(np.diff(convoy[1][:, :3, :3], axis=0)).sum() - _moves(convoy[1]),
        )


def _moves(track: Floats) -> bool:
    return bool(np.abs(track - np.eye(4)).max() > _AT_REST)
