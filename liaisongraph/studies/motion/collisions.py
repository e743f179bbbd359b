"""Collisions along a driven motion, and the parts that these push along although no liaison ties them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import cross, norm
from liaisongraph_ingest.records import Floats

from ...assembly.disassembly_model import DisassemblyModel
from ...assembly.driven_chain import DrivenChain
from ...assembly.joints import Coordinate
from ...collision.paths import between, twists_of
from ...collision.solids import inverted
from ...graph.facts import Facts, child
from ...support.formatting import rounded
from .mechanism_collisions import Collision, MechanismCollisions
from .sweep import Sweep
from .tracks import Track, track_of

_NUDGE = 1e-2  # radians or millimetres
_LEAST_PUSH = 0.25  # cosine between a push and the way that a part can give, below which it would jam
_IN_STEP = 0.02  # share by which two twists may differ and still be one
_SHORT = 0.1  # degrees or millimetres; a part that stops this near its limit has reached it


@dataclass(frozen=True, eq=False, slots=True)
class Event:
    """A collision, and the bodies that it pushes along, if any give way."""

    collision: Collision
    carried: list[int] = field(default_factory=list)  # bodies
    in_step: bool = False


def collision_facts(run: Sweep, study: NamedNode, requested: bool = False) -> Facts:
    """Return the collisions along a sweep as facts of `study`.

    `requested` says that the user chose the range, and so expects it to be free.
    """
    facts, chain = Facts(), run.chain
    mechanism = chain.mechanism
    if not run.stations or not mechanism.geometry.parts:
        return facts
    detector = MechanismCollisions(DisassemblyModel(mechanism.graph, mechanism.geometry), mechanism)
    leader, values = next(iter(chain.drives)), [station.value for station in run.stations]
    ends = [end for end in (min(*values, 0.0), max(*values, 0.0)) if end]
    if not requested and not run.stops and ends == [math.tau]:  # if it cannot revolve, it has two stops
        ends.append(-math.tau)
    pushes, number = _PushFollower(detector, chain), 0
    for end in ends:
        track = track_of(chain, end)
        events = pushes.follow(track)
        for event in events:
            number += 1
            node = detector.state(facts, child(study, "collision", number), event.collision)
            position = track.value_at(event.collision.hit.at) * leader.scale
            carried = [
                detector.model.nodes[p] for body in event.carried for p in sorted(detector.bodies[body])
            ]
            facts.add(study, collision=node)
            facts.add(node, reachedAt=rounded(position, 2), unitSymbol=symbol(leader.kind))
            facts.add(
                node, carriedPart=carried, inStep=event.in_step if carried else None, withinRequest=requested
            )
            facts.add(node, unreachedLimit=None if carried else unreached(leader, position, end))
        if end == math.tau and all(event.carried for event in events):
            break
    return facts


def symbol(kind: str) -> str:
    """Return the unit symbol of a "turn" or a "slide"."""
    return "°" if kind == "turn" else " mm"


def unreached(coordinate: Coordinate, position: float, sense: float) -> float | None:
    """Return the designed limit that lies beyond a position, if one does, in degrees or millimetres."""
    limit = coordinate.limits[sense > 0] * coordinate.scale
    return round(limit, 6) if math.isfinite(limit) and (limit - position) * np.sign(sense) > _SHORT else None


class _PushFollower:
    def __init__(self, detector: MechanismCollisions, chain: DrivenChain) -> None:
        self._detector, self._train = detector, chain
        self._twists = cache(self._twists_under)

    def follow(self, track: Track) -> list[Event]:
        """Return the collisions along a track, up to the first that stops the motion."""
        poses, events, settled = track.poses.copy(), [], set()
        while True:
            fresh = (each for each in self._detector.all(poses) if self._bodies(each) not in settled)
            for collision in fresh:
                events.append(event := self._event(collision, poses))
                settled.add(self._bodies(collision))
                if not event.carried:
                    return events
                if event.in_step:
                    self._carry(poses, event)
                    break
            else:
                return events

    def _bodies(self, collision: Collision) -> frozenset[int]:
        return frozenset(self._detector.body_of[part] for part in (collision.striking, collision.struck))

    def _event(self, collision: Collision, poses: Floats) -> Event:
        pusher, pushed = (self._detector.body_of[part] for part in (collision.striking, collision.struck))
        frame, hit = min(int(collision.hit.at), len(poses) - 2), collision.hit
        push = twists_of(inverted(poses[frame : frame + 2, pushed]) @ poses[frame : frame + 2, pusher])[0]
        ways = []
        for twists in self._yielding_motions():
            give = twists[pushed]
            velocity = cross(give[:3], hit.point) + give[3:]
            if not twists[pusher].any() and abs(velocity @ hit.normal) > _LEAST_PUSH * norm(velocity):
                carried = np.flatnonzero(twists.any(axis=1))
                scale = self._detector.model.scene.sizes[collision.struck]
                in_step = _same_screw(push, give, hit.point, scale) and np.allclose(
                    twists[carried], give, atol=1e-6
                )
                ways.append(Event(collision, carried.tolist(), in_step))
        return min(ways, key=lambda way: (not way.in_step, len(way.carried)), default=Event(collision))

    def _yielding_motions(self) -> Iterator[Floats]:
        chain = self._train
        for coordinate in chain.mechanism.coordinates:
            idle = coordinate not in chain.coordinates or coordinate in chain.held
            if idle and coordinate.is_free and not coordinate.connection.held_by_friction:
                yield self._twists(coordinate)

    def _twists_under(self, coordinate: Coordinate) -> Floats:
        """(bodies, 6) how each body starts to move when one joint does."""
        chain = DrivenChain(self._train.mechanism, {coordinate: 1.0}, limited=False)
        stations = chain.stepper.follow([_NUDGE]).stations if chain.moves else []
        poses = chain.poses(stations or [chain.stepper.start])[0]
        twists = np.array([twists_of(np.array([np.eye(4), pose]))[0] for pose in poses])
        return np.where(np.abs(twists).max(axis=1, keepdims=True) > 1e-6, twists, 0.0)

    def _carry(self, poses: Floats, event: Event) -> None:
        at, pusher = event.collision.hit.at, self._detector.body_of[event.collision.striking]
        onwards = poses[int(at) + 1 :, pusher] @ inverted(between(poses[:, pusher], at))
        for body in event.carried:
            poses[int(at) + 1 :, body] = onwards @ between(poses[:, body], at)


def _same_screw(one: Floats, other: Floats, point: Floats, scale: float) -> bool:
    """Whether two twists differ only in size and sense."""
    both = [np.concatenate([t[:3] * scale, cross(t[:3], point) + t[3:]]) for t in (one, other)]
    first, second = (twist / max(float(np.linalg.norm(twist)), 1e-300) for twist in both)
    return bool(min(np.linalg.norm(first - second), np.linalg.norm(first + second)) < _IN_STEP)
