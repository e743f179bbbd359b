"""Names the joints between links by their working motions, closes the loops, and counts the motions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import takewhile

import networkx as nx

from liaisongraph_ingest.geometry.vectors import cross3

from ...assembly.joint_graph import JointGraph
from ...graph.terms import LG
from ...mechanics.constraints import Constraint, intersect
from ...mechanics.disjoint_sets import DisjointSets
from ...mechanics.twists import Precision, TwistSpace
from .body_pair import HIGHER_PAIRS, BodyPair
from .connections import Touch
from .joint_geometry import clue_joint, clue_space
from .joint_names import JointNames
from .joint_record import WorkingJoint, are_coaxial
from .partition import Partition

_MOST_CONTACTS_TRIED = 4  # of one pair of links
_ROUND = 0.02  # the eccentricity and ovality of a roller; a cam has more


class WorkingJoints:
    """The joints, transmissions and count of motions of a partition. Links that the loops lock are merged."""

    def __init__(self, partition: Partition) -> None:
        self._partition, self._of = partition, partition.bodies.of
        self.joints, self.transmissions = self._marked()
        self._name()
        self._merge_locked()
        self._drop_repeated()
        self._groups = self._jointed_groups()
        for mesh in self.transmissions:
            mesh.is_counted = self._add_if_it_ties(mesh)
        self._add_sliding_contacts()

    @property
    def motions(self) -> int:
        """The number of working motions, with one link of each connected group held."""
        counted = [*self.joints, *(mesh for mesh in self.transmissions if mesh.is_counted)]
        # Gears with no frame drawn between them: each train that no joint moves has one motion.
        trains = nx.Graph(self._ends(mesh) for mesh in self.transmissions if not self._is_in_one_group(mesh))
        jointed = {body for joint in self.joints for body in self._ends(joint)}
        frameless = sum(jointed.isdisjoint(train) for train in nx.connected_components(trains))
        return self._graph(counted).closure.mobility + frameless - self._idle_spins(counted)

    def _idle_spins(self, joints: list[WorkingJoint]) -> int:
        """Count the spins that change nothing: of a rod between two balls, a roller or a loose motor."""
        at: dict[int, list[WorkingJoint]] = defaultdict(list)
        for joint in joints:
            for body in self._ends(joint):
                at[body].append(joint)
        bodies, count = self._partition.bodies, 0
        wheels = {self._of(row) for rows in self._partition.wheels.values() for row in rows}
        for body, own in at.items():
            held = [joint for joint in own if not joint.contacts]
            if len(held) == 1 and held[0].joint == LG.RevoluteJoint and (len(own) > 1 or body in wheels):
                mass, space = bodies.mass(body), held[0].space
                centred = all(_rolls(j.contacts[0], space) for j in own if j.contacts)
                count += centred and max(mass.about(space.point, space.turns[0])[1:]) < _ROUND
            count += len(own) == 2 and all(joint.joint == LG.SphericalJoint for joint in own)
            count += len(own) == 1 and self._is_unmounted_motor(body, own[0], at)
        return count

    def _is_unmounted_motor(self, body: int, joint: WorkingJoint, at: dict[int, list[WorkingJoint]]) -> bool:
        """Tell whether a link is a bare motor that hangs on a shaft with supports of its own."""
        if joint.kind != LG.MotorShaft or self._of(joint.first) != body:
            return False
        bodies = self._partition.bodies
        solids, others = bodies.solids, (each for each in at[self._of(joint.second)] if each is not joint)
        rows = set(bodies.members(body)) - solids.hardware
        is_bare = all(solids.columns.subjects(LG.motorHousing, solids.nodes[row]) for row in rows)
        return is_bare and any(
            each.joint == LG.RevoluteJoint
            and each.kind != LG.MotorShaft
            and are_coaxial(each.space, joint.space)
            for each in others
        )

    def _ends(self, joint: WorkingJoint) -> tuple[int, int]:
        return self._of(joint.first), self._of(joint.second)

    def _graph(self, joints: Iterable[WorkingJoint]) -> JointGraph[int]:
        return JointGraph((*self._ends(joint), joint.space) for joint in joints)

    def _marked(self) -> tuple[list[WorkingJoint], list[WorkingJoint]]:
        """Return the joint of highest precedence between each two links, and the transmissions."""
        partition = self._partition
        best: dict[frozenset[int], WorkingJoint | None] = {}
        meshes: dict[frozenset[int], WorkingJoint | None] = {}
        read = [c for clues in partition.readings.values() for c in clues if c.space is not None]
        for clue in sorted(
            partition.stated_joints + partition.carriages + read,
            key=lambda c: (c.kind.precedence, c.strength),
        ):
            ends, joint = (
                frozenset((self._of(clue.one[0]), self._of(clue.other[0]))),
                clue_joint(clue, partition.solids),
            )
            if len(ends) == 2:
                found, pair = None, partition.pairs.get(ends)
                if clue.kind.declared and pair:  # the whole links place it better than the two named parts
                    between = pair.connection
                    if not pair.lines and pair.round_ends:
                        between = replace(between, axes=[pair.round_ends[0]])
                    clue.space = clue_space(clue, partition.solids, partition.reader, between)
                if joint is not None and clue.space is not None:
                    where = clue.kind.node, clue.node, clue.kind.precedence, pair
                    found = WorkingJoint(clue.one[0], clue.other[0], joint, clue.space, *where)
                (meshes if joint == LG.GearJoint else best)[ends] = found
        self._removed = {ends for ends, found in best.items() if found is None}
        kept = (found for ends, found in meshes.items() if found and ends not in self._removed)
        return [found for found in best.values() if found], list(kept)

    def _name(self) -> None:
        names, groups = JointNames(self._partition.bodies, self.joints), self._jointed_groups()
        meshes = [mesh for mesh in self.transmissions if groups.connected(*self._ends(mesh))]
        names.find_threads()
        names.name_by_loops(self._graph([*self.joints, *meshes]).closure.effective, meshes)
        names.guide_driven_nuts()

    def _merge_locked(self) -> None:
        """Merge the links that their loops lock, unless a joint among them is too evident to be doubted."""
        columns = self._partition.solids.columns
        loose = [joint for joint in self.joints if not columns.one(joint.kind, LG.keptIfLocked)]
        groups = {body: n for n, rigid in enumerate(self._graph(self.joints).rigid_sets()) for body in rigid}
        firm = {
            groups[a]
            for j in self.joints
            if columns.one(j.kind, LG.keptIfLocked)
            for a, b in [self._ends(j)]
            if groups[a] == groups[b]
        }
        for joint, (first, second) in [(joint, self._ends(joint)) for joint in loose]:
            if groups[first] == groups[second] not in firm and self._of(first) != self._of(second):
                self._partition.merge(joint.first, joint.second, LG.LockedByLoop, joint.source)
        self._partition.update_pairs()
        for joints in (self.joints, self.transmissions):
            ranked = sorted(joints, key=lambda joint: joint.precedence)
            joints[:] = {ends: j for j in ranked if len(ends := frozenset(self._ends(j))) == 2}.values()

    def _drop_repeated(self) -> None:
        """Drop a pivot that only lines up holes, where other pivots on its axis connect its links already."""
        of_body: dict[int, list[WorkingJoint]] = defaultdict(list)
        kept = []
        for joint in sorted(self.joints, key=lambda joint: -joint.precedence):
            if joint.kind == LG.HolesInLine:
                near = {each for body in self._ends(joint) for each in of_body[body]}
                line = nx.Graph(self._ends(each) for each in near if are_coaxial(each.space, joint.space))
                if all(body in line for body in self._ends(joint)) and nx.has_path(line, *self._ends(joint)):
                    continue
            kept.append(joint)
            for body in self._ends(joint):
                of_body[body].append(joint)
        self.joints = kept

    def _jointed_groups(self) -> DisjointSets:
        groups = DisjointSets(len(self._partition.solids))
        for joint in self.joints:
            groups.merge(*self._ends(joint))
        return groups

    def _is_in_one_group(self, joint: WorkingJoint) -> bool:
        return self._groups.connected(*self._ends(joint))

    def _block(self, added: WorkingJoint) -> list[WorkingJoint]:
        """Return the joints that would share a loop with one more."""
        earlier = takewhile(lambda mesh: mesh is not added, self.transmissions)
        known = [*self.joints, *(mesh for mesh in earlier if mesh.is_counted and self._is_in_one_group(mesh))]
        network, ends = nx.Graph(map(self._ends, [*known, added])), set(self._ends(added))
        bodies = next(block for block in nx.biconnected_components(network) if ends <= block)
        return [joint for joint in known if bodies.issuperset(self._ends(joint))]

    def _add_if_it_ties(self, added: WorkingJoint) -> bool:
        """Tell whether a constraint ties motions together, or repeats a tie, without locking a link."""
        if not self._is_in_one_group(added):
            return False
        block = self._block(added)
        return len(self._graph([*block, added]).rigid_sets()) == len(self._graph(block).rigid_sets())

    def _add_sliding_contacts(self) -> None:
        """Add the cams, slots and slides between jointed links that take a motion away and lock nothing."""
        taken = {
            frozenset(self._ends(joint)) for joint in (*self.joints, *self.transmissions)
        } | self._removed
        rolling = {
            frozenset((self._of(guide.rail), self._of(row)))
            for guide, rows in self._partition.wheels.items()
            for row in rows
        }
        pairs = [
            p
            for ends, p in self._partition.pairs.items()
            if ends not in taken and ends not in rolling and self._groups.connected(*ends)
        ]
        for pair in sorted(pairs, key=lambda pair: not pair.faces):
            for joint in self._contact_joints(pair):
                block = self._block(joint)
                after = self._graph([*block, joint]).closure
                if after.mobility < self._graph(block).closure.mobility and self._add_if_it_ties(joint):
                    left = after.effective[-1]
                    if joint.contacts or (left.dof == 1 and len(left.slides)):
                        joint.space = joint.space if joint.contacts else left
                        self.joints.append(joint)
                        break

    def _contact_joints(self, pair: BodyPair) -> list[WorkingJoint]:
        columns, source = self._partition.solids.columns, next(iter(pair.sources), None)
        found = []
        if pair.faces and 0 < pair.space.dof < 6 and len(pair.space.slides):
            one, other = pair.main_solids
            slide = WorkingJoint(
                one, other, LG.TranslationalJoint, pair.space, LG.DrivenSlide, source, pair=pair
            )
            found.append(slide)
        touches = [t for t in pair.connection.touches if t.kind != "planar" and t.normal is not None]
        for touch in [t for t in touches if not columns.is_a(t.node, LG.EndStop)][:_MOST_CONTACTS_TRIED]:
            precision = Precision(2 * pair.precision.slack, pair.precision.angle)
            free = {"tx", "ty", "rx", "ry", "rz"}
            push = Constraint.at(free, touch.point, pair.normal(touch), precision=precision)
            kind = LG.SlotFollower if columns.is_a(touch.node, LG.PinInSlot) else LG.CamContact
            joint = columns.one(kind, LG.suggestsJoint)
            found.append(
                WorkingJoint(
                    touch.first,
                    touch.second,
                    joint,
                    intersect([push]),
                    kind,
                    touch.node,
                    pair=pair,
                    contacts=[touch],
                )
            )
        return found


def _rolls(touch: Touch, pivot: TwistSpace) -> bool:
    """Tell whether a contact is a line or a point with no moment about a pivot, as on a roller's rim."""
    assert touch.normal is not None
    arm = cross3(touch.point - pivot.point, touch.normal) @ pivot.turns[0]
    return touch.kind in HIGHER_PAIRS and bool(abs(arm) < 2 * pivot.precision.slack)
