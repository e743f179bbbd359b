"""Writes the links, joints, transmissions and attachments of a mechanism as facts."""

from __future__ import annotations

from collections import Counter, defaultdict

import networkx as nx
from pyoxigraph import NamedNode

from ...graph.facts import Facts, child
from ...graph.names import slug
from ...graph.terms import LG, PROV
from ...support.formatting import tie_break
from .joint_record import WorkingJoint
from .partition import Partition
from .working_joints import WorkingJoints


def mechanism_facts(partition: Partition, working: WorkingJoints) -> Facts:
    """Return the mechanism, stated on the analysis."""
    return _Writer(partition, working).facts


class _Writer:
    def __init__(self, partition: Partition, working: WorkingJoints) -> None:
        self.partition, self.working, self.facts = partition, working, Facts()
        self.solids, self.bodies, self.columns = partition.solids, partition.bodies, partition.solids.columns
        self.graph = self.columns.graph
        joints = [*working.joints, *working.transmissions]
        self.network = nx.Graph(
            [self.bodies.of(joint.first), self.bodies.of(joint.second)] for joint in working.joints
        )
        self.joints_at: dict[int, list[WorkingJoint]] = defaultdict(list)
        for joint in working.joints:
            for row in (joint.first, joint.second):
                self.joints_at[self.bodies.of(row)].append(joint)
        self.places = {joint: place for place, joint in enumerate(working.joints)}
        jointed = {self.bodies.of(row) for joint in joints for row in (joint.first, joint.second)}
        surroundings = [len(self.solids) - 1]
        roots = [
            body
            for body in self.bodies.roots()
            if body in jointed or self.bodies.members(body) != surroundings
        ]
        self.masses = {body: self.bodies.mass(body) for body in roots}
        self.network.add_nodes_from(roots)
        self.order = self._from_the_ground()
        self.links = self._state_links()
        for joint in working.joints:
            self._state_joint(joint)
        for mesh in working.transmissions:
            self._state_transmission(mesh)
        self._state_attachments()
        self.facts.add(self.graph.node("analysis"), workingMotions=working.motions)

    def _from_the_ground(self) -> dict[int, int]:
        """Number the links outwards from the ground of each connected group, the main group first."""
        groups = sorted(
            nx.connected_components(self.network),
            key=lambda group: (
                self.partition.ground not in group,
                -len(group),
                -max(self.masses[b].polar_moment for b in group),
                min(group),
            ),
        )
        order: dict[int, int] = {}
        for group in groups:
            for layer in (
                nx.bfs_layers(self.network, [self._ground_of(group)]) if len(group) > 1 else [list(group)]
            ):
                for body in sorted(layer, key=lambda body: (-self.masses[body].polar_moment, body)):
                    order[body] = len(order)
        return order

    def _ground_of(self, group: set[int]) -> int:
        """Return the link that most likely stands still: the base of a serial chain, or else the frame."""
        if self.partition.ground in group:
            return self.partition.ground
        moments = {body: self.masses[body].polar_moment for body in sorted(group)}
        ends = [body for body in moments if self.network.degree[body] == 1]
        if len(ends) == 2 and all(self.network.degree[body] <= 2 for body in group) and len(group) > 3:
            return max(ends, key=lambda body: self.masses[body].volume)
        heaviest = max(moments, key=lambda body: tie_break(self.masses[body].volume))
        if heaviest in ends and self._carries_a_chain(heaviest, group):
            return heaviest
        for body in group:
            for space in (joint.space for joint in self.joints_at[body]):
                if (
                    len(space.turns) == 1
                    and max(self.masses[body].about(space.point, space.turns[0])[1:]) < 0.1
                ):
                    moments[body] = self.masses[body].polar_moment / 10  # a flywheel outweighs its frame
        return max(moments, key=lambda body: moments[body] * self.network.degree[body])

    def _carries_a_chain(self, end: int, group: set[int]) -> bool:
        """Tell whether links follow each other from an end as in an arm, and not as wheels on one frame."""
        if max(nx.single_source_shortest_path_length(self.network, end).values()) > 2:
            return True
        joints = sorted(
            {joint for body in group for joint in self.joints_at[body]}, key=self.places.__getitem__
        )
        turning = [axis for joint in joints if (axis := joint.space.direction) is not None]
        return any(abs(axis @ turning[0]) < 0.5 for axis in turning)

    def _state_links(self) -> dict[int, NamedNode]:
        columns, links, used = self.columns, {}, Counter[str]()
        named = {
            self.bodies.of(row): columns.one(clue, LG.name)
            for clue in columns.subjects(LG.readAs, LG.DeclaredLink)
            for row in self.solids.rows_of(columns.all(clue, LG.oneSide))[:1]
            if columns.one(clue, LG.name)
        }
        for body, number in self.order.items():
            rows = self.bodies.members(body)
            main = self.solids.nodes[self.solids.largest(rows)]
            name = named.get(body) or self.solids.label(main)
            key = columns.one(main, LG.id) or slug(name)
            used[key] += 1
            key = key if used[key] == 1 else f"{key}-{used[key]}"
            links[body] = self.facts.add(
                self.graph.node("link", key),
                LG.Link,
                label=name,
                linkId=key,
                linkNumber=number,
                linkMainPart=main if columns.is_a(main, LG.Part) else None,
                isGround=number == 0 or None,
            )
            for row in rows:
                if self.solids.nodes[row] != self.solids.surroundings:
                    self.facts.add(self.solids.nodes[row], link=links[body])
        return links

    def _state_ends(
        self, joint: WorkingJoint, owl_class: NamedNode, word: str
    ) -> tuple[NamedNode, list[NamedNode]]:
        rows = sorted((joint.first, joint.second), key=lambda row: self.order[self.bodies.of(row)])
        first, second = (self.links[self.bodies.of(row)] for row in rows)
        parts = [self.solids.nodes[row] for row in rows]
        node = child(first, word, second.value.rpartition("/")[2])
        names = " – ".join(self.solids.label(part) for part in parts)
        self.facts.add(node, owl_class, label=f"{word} {names}", firstLink=first, secondLink=second)
        self._state_reason(node, parts, joint.kind, joint.source)
        self.facts.add(node, restsOnLiaison=joint.pair.connection.liaisons if joint.pair else None)
        return node, parts

    def _state_reason(
        self, node: NamedNode, parts: list[NamedNode], kind: NamedNode, source: NamedNode | None
    ) -> None:
        self.facts.add(
            node, oneSide=parts[0], otherSide=parts[1], clueKind=kind, basis=self.columns.one(kind, LG.basis)
        )
        self.facts.state(node, PROV.wasDerivedFrom, source)

    def _state_joint(self, joint: WorkingJoint) -> None:
        node, _ = self._state_ends(joint, LG.MechanismJoint, "joint")
        space, columns = joint.space, self.columns
        self.facts.add(node, workingJoint=joint.joint, jointPlay=space.precision.slack)
        is_placed = any(self.solids.placed[row] for row in (joint.first, joint.second)) or columns.frame_of(
            joint.source
        )
        if not is_placed and not (
            joint.pair and (joint.pair.lines or any(c.placed for c in joint.pair.connection.constraints))
        ):
            self.facts.add(node, assumesGeneralPosition=True)
        if joint.contacts:
            self.facts.add(node, restsOnContact=joint.contacts[0].node)
            self.facts.frame(node, joint.contacts[0].point, joint.contacts[0].normal)
            return
        across = (
            space.slides[0]
            if len(space.turns) == len(space.slides) == 1 and joint.joint != LG.CylindricalJoint
            else None
        )
        self.facts.frame(node, space.point, (0, 0, 1) if space.direction is None else space.direction, across)
        if joint.joint == LG.ScrewJoint:
            self.facts.add(node, pitch=columns.one(joint.source, LG.pitch))

    def _state_transmission(self, mesh: WorkingJoint) -> None:
        node, parts = self._state_ends(mesh, LG.Transmission, "transmission")
        source = self.columns.one(mesh.source, LG.clueSource)
        ratio = self.columns.one(source, LG.ratio)
        if ratio and self.columns.one(source, LG.firstPart) != parts[0]:
            ratio = 1 / ratio
        self.facts.add(node, restsOnMesh=source, transmissionRatio=ratio, tiesMotions=mesh.is_counted)

    def _state_attachments(self) -> None:
        for merge in self.partition.merges:
            parts = [self.solids.nodes[row] for row in (merge.first, merge.second)]
            if self.solids.surroundings not in parts:
                node = child(parts[0], "attachment", self.columns.one(parts[1], LG.id))
                self._state_reason(self.facts.add(node, LG.Attachment), parts, merge.kind, merge.source)
