"""Names the joints between links by their working motions, closes the loops, and counts the motions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import networkx as nx
import numpy as np
from pyoxigraph import NamedNode
from scipy.cluster.hierarchy import DisjointSet

from liaisongraph_ingest.geometry.vectors import NO_VECTORS, norm3, reject3
from liaisongraph_ingest.tolerances import COS_PARALLEL_JOINTS

from ...assembly.joint_graph import JointGraph
from ...graph.terms import LG
from ...mechanics.constraints import Constraint, intersect
from ...mechanics.twists import Precision, TwistSpace
from .body_pair import HIGHER_PAIRS, BodyPair
from .connections import Touch
from .joint_geometry import clue_joint, clue_space
from .partition import Partition

_MOST_CONTACTS_TRIED = 4  # of one pair of links


@dataclass(eq=False)
class WorkingJoint:
    """A joint or a transmission between the links of two solids, given by their rows."""

    first: int
    second: int
    joint: NamedNode
    space: TwistSpace
    kind: NamedNode  # the lg:ClueKind that it rests on
    source: NamedNode | None
    precedence: float = 0.0
    pair: BodyPair | None = None
    contacts: list[Touch] = field(default_factory=list)  # of a higher pair
    is_counted: bool = True


class WorkingJoints:
    """The joints, transmissions and count of motions of a partition. Links that the loops lock are merged."""

    def __init__(self, partition: Partition) -> None:
        self._partition, self._of = partition, partition.bodies.of
        self.joints, self.transmissions = self._marked()
        self._name_by_loops()
        self._guide_driven_nuts()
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
        return self._graph(counted).closure.mobility + frameless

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
        for clue in sorted(partition.stated_joints + read, key=lambda c: (c.kind.precedence, c.strength)):
            ends, joint = (
                frozenset((self._of(clue.one[0]), self._of(clue.other[0]))),
                clue_joint(clue, partition.solids),
            )
            if len(ends) == 2:
                found, pair = None, partition.pairs.get(ends)
                if clue.kind.declared and pair:  # the whole links place it better than the two named parts
                    clue.space = clue_space(clue, partition.solids, partition.reader, pair.connection)
                if joint is not None and clue.space is not None:
                    where = clue.kind.node, clue.node, clue.kind.precedence, pair
                    found = WorkingJoint(clue.one[0], clue.other[0], joint, clue.space, *where)
                (meshes if joint == LG.GearJoint else best)[ends] = found
        self._removed = {ends for ends, found in best.items() if found is None}
        kept = (found for ends, found in meshes.items() if found and ends not in self._removed)
        return [found for found in best.values() if found], list(kept)

    def _name_by_loops(self) -> None:
        """Leave each shaft that could both turn and slide with the motion that its loops leave it."""
        groups = self._jointed_groups()
        meshes = [mesh for mesh in self.transmissions if groups.connected(*self._ends(mesh))]
        effective = self._graph([*self.joints, *meshes]).closure.effective
        for joint, left in zip(self.joints, effective, strict=False):
            space = joint.space
            if joint.joint in (LG.RevoluteJoint, LG.TranslationalJoint) and space.dof == 2:
                if left.dof == 1 or (left.dof == 0 and self._is_crossed(joint)):
                    joint.joint = LG.RevoluteJoint if len(left.turns) else LG.TranslationalJoint
                elif any(set(self._ends(mesh)) & {self._turning_end(joint)} for mesh in meshes):
                    joint.joint = LG.RevoluteJoint
                if joint.joint == LG.RevoluteJoint:
                    joint.space = replace(space, slides=NO_VECTORS)
                else:
                    joint.space = replace(space, turns=NO_VECTORS, drifts=NO_VECTORS)

    def _guide_driven_nuts(self) -> None:
        """Let a nut slide in its screw's frame, where at most holes in line connect the two."""
        bodies = self._partition.bodies
        for screw in [joint for joint in self.joints if joint.kind == LG.DrivingThread]:
            shaft, nut = self._ends(screw)
            seats = [
                j
                for j in self.joints
                if j is not screw and shaft in self._ends(j) and _are_coaxial(j.space, screw.space)
            ]
            if len(seats) != 1 or seats[0].joint != LG.RevoluteJoint:
                continue
            frame = seats[0].first if self._of(seats[0].second) == shaft else seats[0].second
            others = [j for j in self.joints if j is not screw and nut in self._ends(j)]
            holes = [j for j in others if j.kind == LG.HolesInLine and self._of(frame) in self._ends(j)]
            rest = nx.Graph(self._ends(j) for j in self.joints if j is not screw and j not in holes)
            sizes = [bodies.solids.mass(bodies.members(body)).polar_moment for body in (nut, self._of(frame))]
            if sizes[0] < sizes[1] and not (nut in rest and nx.has_path(rest, nut, self._of(frame))):
                slide = replace(screw.space, turns=NO_VECTORS, drifts=NO_VECTORS, slides=screw.space.turns)
                guide = WorkingJoint(
                    frame, screw.second, LG.TranslationalJoint, slide, LG.UndrawnGuide, screw.source
                )
                self.joints = [joint for joint in self.joints if joint not in holes] + [guide]

    def _turning_end(self, joint: WorkingJoint) -> int | None:
        """Return the link of a joint's shaft, unless it is a rack that the joint guides."""
        fit = joint.pair.fit if joint.pair else None
        return self._of(fit.first) if fit else None

    def _is_crossed(self, joint: WorkingJoint) -> bool:
        """Tell whether a pivot across a joint's axis acts on one of its links: a slider at dead centre."""
        return any(
            len(other.space.turns) == 1 and abs(other.space.turns[0] @ joint.space.turns[0]) < 0.05
            for other in self.joints
            if other is not joint and self._turning_end(joint) in self._ends(other)
        )

    def _merge_locked(self) -> None:
        """Merge the links that their loops lock, unless a joint among them is too evident to be doubted."""
        columns = self._partition.solids.columns
        loose = [joint for joint in self.joints if not columns.one(joint.kind, LG.keptIfLocked)]
        groups = {body: n for n, rigid in enumerate(self._graph(self.joints).rigid_sets()) for body in rigid}
        firm = {
            groups[a]
            for j in self.joints
            if j not in loose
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
                line = nx.Graph(self._ends(each) for each in near if _are_coaxial(each.space, joint.space))
                if all(body in line for body in self._ends(joint)) and nx.has_path(line, *self._ends(joint)):
                    continue
            kept.append(joint)
            for body in self._ends(joint):
                of_body[body].append(joint)
        self.joints = kept

    def _jointed_groups(self) -> DisjointSet:
        groups = DisjointSet(self._partition.bodies.roots())
        for joint in self.joints:
            groups.merge(*self._ends(joint))
        return groups

    def _is_in_one_group(self, joint: WorkingJoint) -> bool:
        return bool(self._groups.connected(*self._ends(joint)))

    def _block(self, added: WorkingJoint) -> list[WorkingJoint]:
        """Return the joints that would share a loop with one more."""
        meshes = [mesh for mesh in self.transmissions if mesh.is_counted and self._is_in_one_group(mesh)]
        before = self.transmissions.index(added) if added in self.transmissions else len(self.transmissions)
        known = [*self.joints, *(mesh for mesh in meshes if self.transmissions.index(mesh) < before)]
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
        pairs = [
            p
            for ends, p in self._partition.pairs.items()
            if ends not in taken and self._groups.connected(*ends)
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
        touches = [t for t in pair.connection.touches if t.kind in HIGHER_PAIRS and t.normal is not None]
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


def _are_coaxial(one: TwistSpace, other: TwistSpace) -> bool:
    if (
        len(one.turns) != 1
        or len(other.turns) != 1
        or abs(one.turns[0] @ other.turns[0]) < COS_PARALLEL_JOINTS
    ):
        return False
    apart = np.subtract(other.point, one.point)
    return norm3(reject3(apart, one.turns[0])) < 2 * (one.precision.slack + other.precision.slack)
