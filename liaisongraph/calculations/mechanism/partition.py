"""Applies the clues in order of precedence, describing the bodies to the rules anew after each step."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from pyoxigraph import NamedNode

from ...assembly.kinematics import ConstraintReader
from ...graph.facts import Facts, child
from ...graph.terms import LG, PROV
from ...mechanics.constraints import Constraint
from ...support.formatting import tie_break
from .bodies import Bodies
from .body_pair import BodyPair
from .clues import Clue, ClueReader
from .connections import Connection, Connections
from .descriptors import describe, sprung_pairs
from .joint_geometry import clue_space, pair_space
from .pair_network import PairNetwork
from .roller_guides import RollerGuide, roller_guides
from .solids import Solids

_MOST_ROUNDS = 60


class Merge(NamedTuple):
    """Two solids whose bodies were made one, and why."""

    first: int
    second: int
    kind: NamedNode
    source: NamedNode | None


class Partition:
    """Divides the solids into links."""

    def __init__(self, solids: Solids, reader: ConstraintReader) -> None:
        self.solids, self.reader, self.bodies = solids, reader, Bodies(solids)
        self.connections = Connections(solids, reader)
        self._clues = ClueReader(solids.columns.graph, solids)
        stated = _latest_declarations(self._clues.part_clues())
        self._attachments = [clue for clue in stated if clue.kind.attaches]
        self.stated_joints = [clue for clue in stated if not clue.kind.attaches]
        for clue in self.stated_joints:
            clue.space = clue_space(clue, solids, reader, self.connections.joining(clue.one, clue.other))
        self.merges: list[Merge] = []
        self.pairs: dict[frozenset[int], BodyPair] = {}
        self.readings: dict[BodyPair, list[Clue]] = {}
        self.carriages: list[Clue] = []  # the slides of carriages on wheels
        self.wheels: dict[RollerGuide, list[int]] = {}
        self._described: dict[object, tuple[dict[str, Any], NamedNode]] = {}
        self._merges_described = 0
        self._numbers: Counter[NamedNode] = Counter()

    @property
    def ground(self) -> int | None:
        """The body that the user holds still, if any."""
        grounded = self.solids.rows_of(self.solids.columns.subjects(LG.grounded, True))
        surroundings = len(self.solids) - 1
        if self.solids.columns.is_a(self.solids.surroundings, LG.Surroundings):
            grounded.append(surroundings)
        return self.bodies.of(grounded[0]) if grounded else None

    def rounds(self) -> Iterator[Facts]:
        """Merge until no clue applies. The caller runs the rules on each batch of descriptions."""
        self.bodies.protect(self.stated_joints)
        highest = self._clues.highest_of_bodies
        firm = [clue for clue in self._attachments if clue.kind.precedence > highest]
        for _, clues in _by_precedence(firm):
            self._apply(clues)
        for _ in range(_MOST_ROUNDS):
            facts, nodes = self._describe()
            yield facts
            attachments = self._read(nodes)
            self._attachments = [clue for clue in self._attachments if self._is_pending(clue)]
            if not any(self._apply(clues) for _, clues in _by_precedence(self._attachments + attachments)):
                return
        self.update_pairs()

    def merge(self, first: int, second: int, kind: NamedNode, source: NamedNode | None) -> None:
        """Join the bodies of two solids, and keep the reason."""
        self.bodies.merge(self.bodies.of(first), self.bodies.of(second))
        self.merges.append(Merge(first, second, kind, source))

    def update_pairs(self) -> None:
        """Gather the solids' connections by body. An unchanged pair keeps its measurements."""
        gathered: dict[frozenset[int], Connection] = {}
        for (one, other), connection in self.connections.between.items():
            if len(ends := frozenset((self.bodies.of(one), self.bodies.of(other)))) == 2:
                if ends not in gathered:
                    gathered[ends] = Connection()
                gathered[ends].absorb(connection)
        earlier = {tuple(pair.connection.solids): pair for pair in self.pairs.values()}
        self.pairs = {}
        for ends, connection in gathered.items():
            rows = connection.solids[0]
            if (pair := earlier.get(tuple(connection.solids))) is None:
                precision = self.reader.precision(*(self.solids.nodes[row] for row in rows))
                pair = BodyPair(self.bodies, *rows, connection, precision)
            pair.first, pair.second = map(self.bodies.of, rows)
            self.pairs[ends] = pair

    def _describe(self) -> tuple[Facts, dict[Any, NamedNode]]:
        self.update_pairs()
        network = PairNetwork(self.bodies, self.pairs.values(), self.stated_joints, self.ground)
        facts, nodes = Facts(), dict[Any, NamedNode]()
        merged = {self.bodies.of(merge.first) for merge in self.merges[self._merges_described :]}
        changed = {body for group in network.groups if not merged.isdisjoint(group) for body in group}
        self._merges_described = len(self.merges)
        sprung = sprung_pairs(self.bodies, self.connections)
        for pair in network.pairs:
            if pair in self._described and pair.first not in changed:
                nodes[pair] = self._described[pair][1]
                continue
            description = describe(pair, network, sprung)
            nodes[pair] = self._state(facts, pair, pair.main_solids, description, pair.sources)
        for ends in network.twins(self.connections.stacks):
            nodes[ends] = self._state(facts, ends, ends, {"trait": [LG.OnSameTwoPivots]}, [])
        self.wheels = roller_guides(network)
        for guide in self.wheels:
            nodes[guide] = self._state(facts, guide, guide[:2], {"trait": [LG.OnWheels]}, [])
        return facts, nodes

    def _state(
        self,
        facts: Facts,
        key: object,
        ends: tuple[int, int],
        description: dict[str, Any],
        sources: list[Any],
    ) -> NamedNode:
        """Return the node that describes a pair, and state a new one only if the description has changed."""
        if key not in self._described or self._described[key][0] != description:
            columns, (one, other) = self.solids.columns, (self.solids.nodes[row] for row in ends)
            stem = child(one, "body-pair", columns.one(other, LG.id))
            self._numbers[stem] += 1
            label = f"the bodies of {self.solids.label(one)} and {self.solids.label(other)}"
            node = child(stem, self._numbers[stem])
            facts.add(node, LG.BodyPair, label=label, oneSide=one, otherSide=other, **description)
            for source in sources[:3]:
                facts.state(node, PROV.wasDerivedFrom, source)
            self._described[key] = (description, node)
        return self._described[key][1]

    def _read(self, nodes: dict[Any, NamedNode]) -> list[Clue]:
        """Read the rules' verdicts, protect the joints among them, and return the attachments."""
        attachments, joints = [], list(self.stated_joints)
        self.readings, self.carriages = {}, []
        for key, node in nodes.items():
            pair = key if isinstance(key, BodyPair) else None
            one, other = pair.main_solids if pair else key[:2]
            area = tie_break(sum(touch.area for touch in pair.connection.touches)) if pair else 0.0
            clues = [Clue(node, kind, [one], [other], area) for kind in self._clues.readings(node)]
            attachments += [clue for clue in clues if clue.kind.attaches]
            if pair:
                self.readings[pair] = clues
                if joint := next((clue for clue in clues if not clue.kind.attaches), None):
                    joint.space = pair_space(pair, joint.kind.joint)
                    joints.append(joint)
            elif isinstance(key, RollerGuide):
                for clue in (clue for clue in clues if not clue.kind.attaches):
                    clue.space = Constraint.at({"tz"}, self.solids.centroids[other], key.direction).space()
                    self.carriages.append(clue)
        self.bodies.protect(joints + self.carriages)
        return attachments

    def _is_pending(self, clue: Clue) -> bool:
        if clue.kind.seats_hardware:
            return any(self.bodies.is_loose_hardware(self.bodies.of(row)) for row in clue.one)
        return len({self.bodies.of(row) for row in (*clue.one, *clue.other)}) > 1

    def _apply(self, clues: list[Clue]) -> bool:
        """Make each merge that no joint forbids, and tell whether there was any."""
        before = len(self.merges)
        for clue in sorted(clues, key=lambda clue: -clue.strength):
            anchor, *rest = self._order(clue)
            for row in rest:
                first, second = self.bodies.of(anchor), self.bodies.of(row)
                if first != second and self.bodies.may_merge(first, second, clue):
                    self.merge(anchor, row, clue.kind.node, clue.node)
        return len(self.merges) > before

    def _order(self, clue: Clue) -> list[int]:
        """Return a clue's solids. Hardware is offered first to the part that it touches most."""
        if not clue.kind.seats_hardware or len(clue.other) < 2:
            return [*clue.one, *clue.other]

        def hold(row: int) -> float:
            found = (self.connections.between.get((min(own, row), max(own, row))) for own in clue.one)
            fits = [axis for each in found if each for axis in each.axes if axis.form == "fit"]
            return tie_break(sum(fit.length * fit.diameter / (1e-3 + abs(fit.gap)) for fit in fits))

        return [*clue.one, *sorted(clue.other, key=lambda row: -hold(row))]


def _by_precedence(clues: list[Clue]) -> Iterator[tuple[float, list[Clue]]]:
    ordered = sorted(clues, key=lambda clue: -clue.kind.precedence)
    return ((rank, list(group)) for rank, group in groupby(ordered, key=lambda clue: clue.kind.precedence))


def _latest_declarations(clues: list[Clue]) -> list[Clue]:
    """Drop each declaration about two parts that a later line of the intent file replaces."""
    declared = sorted(
        (c for c in clues if c.kind.declared and c.other), key=lambda c: (c.kind.precedence, c.strength)
    )
    latest = {frozenset((clue.one[0], clue.other[0])): clue for clue in declared}
    return [clue for clue in clues if not (clue.kind.declared and clue.other)] + list(latest.values())
