"""Reads the mechanism from the graph: links, the joints and transmissions between them, and the reasons."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from pyoxigraph import NamedNode

from ..graph.columns import Columns
from ..graph.store import Frame, KnowledgeGraph
from ..graph.terms import LG, SKOS
from ..mechanics.constraints import Constraint
from ..mechanics.twists import Precision
from ..support.formatting import format_count, format_list
from .kinematics import ConstraintReader, StatedConstraint, StatedLiaison

UNKNOWN_LEAD = 2.0  # mm; stands in for a lead that is not drawn, which changes no count of motions
LEAD_ASSUMED = f"A screw’s thread is not drawn, so a lead of {UNKNOWN_LEAD:g} mm was assumed"


@dataclass(frozen=True, eq=False)
class Link:
    """The parts that move as one, the largest first. A body that is not drawn has none."""

    node: NamedNode
    id: str
    name: str
    parts: list[NamedNode]
    is_ground: bool


@dataclass(frozen=True, eq=False)
class Reason:
    """Why two parts are attached or jointed."""

    node: NamedNode
    parts: tuple[NamedNode, NamedNode]  # may be an undrawn body, or the surroundings of the supports
    basis: str  # declared, measured or assumed
    clue: NamedNode  # an lg:ClueKind
    reason: str  # a few words
    explanation: str  # a sentence


@dataclass(frozen=True, eq=False)
class LinkJoint(Reason):
    """A joint or a transmission. `first` is the link nearer to the ground, and holds `parts[0]`."""

    first: Link
    second: Link
    kind: str  # a joint's key; "gear" or "belt" for a transmission
    frame: Frame | None  # the axis; for a cam or a slot, the point and normal of contact
    pitch: float | None  # a screw's lead in mm, if it is known
    ratio: float | None  # turns of the first link for one of the second
    mesh: NamedNode | None
    contact: NamedNode | None  # of a cam or a slot
    liaisons: list[NamedNode]
    ties_motions: bool  # False for a transmission that would lock its links, or whose links have no joints


class WorkingMechanism:
    """A project's mechanism. Links and joints come in order outwards from the ground."""

    def __init__(self, graph: KnowledgeGraph) -> None:
        self.graph, self._columns = graph, Columns(graph)
        columns = self._columns
        self.motions: int = columns.one(graph.node("analysis"), LG.workingMotions, 0)
        nodes = sorted(graph.instances(LG.Link), key=lambda node: columns.one(node, LG.linkNumber))
        self.links = [self._link(node) for node in nodes]
        self._by_node = {link.node: link for link in self.links}
        self.link_of = {part: self._by_node[links[0]] for part, links in columns.column(LG.link).items()}
        if self.links:
            self.link_of.setdefault(graph.node("surroundings"), self.links[0])
        self.joints = self._joints(LG.MechanismJoint)
        self.transmissions = self._joints(LG.Transmission)
        self.flexible = [part for part in graph.instances(LG.Part) if part not in self.link_of]

    @cached_property
    def attachments(self) -> list[Reason]:
        """Why solids are in one link. Those of a link form a spanning tree of its parts."""
        return [self._reason(node) for node in self.graph.instances(LG.Attachment)]

    @property
    def headline(self) -> str:
        """Such as "6 links, 5 revolute joints, 5 motions; 2 joints assumed"."""
        return headline(
            len(self.links),
            [(j.kind, j.basis) for j in self.joints],
            [t.kind for t in self.transmissions],
            self.motions,
        )

    def stated(self, joint: LinkJoint) -> StatedLiaison:
        """Return a joint or a transmission as the constraints between its two parts."""
        columns, reader = self._columns, self._reader
        precision = reader.precision(*joint.parts)
        source = joint.mesh or joint.contact
        nodes = [node for node in columns.subjects(LG.source, source) if columns.is_a(node, LG.Constraint)]
        if joint.mesh:
            found = (reader.constraint(node, precision) for node in nodes)
            return StatedLiaison(joint.node, *joint.parts, [each for each in found if each])
        frame = columns.frame_of(joint.node)  # in general position where the joint has no place
        assert frame is not None
        kind = (
            LG.PointOnPlane
            if joint.contact
            else columns.one(columns.one(joint.node, LG.workingJoint), LG.designedAs)
        )
        precision = Precision(columns.one(joint.node, LG.jointPlay), precision.angle)
        point, direction, reference = frame
        pitch = joint.pitch or UNKNOWN_LEAD
        constraint = Constraint.at(
            reader.freedoms(kind), point, direction or (0, 0, 1), reference, pitch, precision
        )
        return StatedLiaison(
            joint.node,
            *joint.parts,
            [StatedConstraint(joint.node, source, constraint, joint.frame is not None, False, False)],
        )

    @cached_property
    def _reader(self) -> ConstraintReader:
        return ConstraintReader(self.graph)

    def _link(self, node: NamedNode) -> Link:
        columns = self._columns
        main = columns.one(node, LG.linkMainPart)
        parts = [part for part in columns.subjects(LG.link, node) if columns.is_a(part, LG.Part)]
        parts.sort(key=lambda part: (part != main, -round(abs(columns.one(part, LG.volume, 0.0)), 3)))
        return Link(
            node,
            columns.one(node, LG.linkId),
            columns.label(node),
            parts,
            columns.one(node, LG.isGround, False),
        )

    def _reason(self, node: NamedNode) -> Reason:
        columns, kind = self._columns, self._columns.one(node, LG.clueKind)
        parts = columns.one(node, LG.oneSide), columns.one(node, LG.otherSide)
        basis, explanation = columns.key(node, LG.basis), columns.one(kind, SKOS.definition, "")
        return Reason(node, parts, str(basis), kind, columns.label(kind), explanation)

    def _joints(self, owl_class: NamedNode) -> list[LinkJoint]:
        columns, found = self._columns, []
        for node in self.graph.instances(owl_class):
            mesh = columns.one(node, LG.restsOnMesh)
            drive = (
                "belt"
                if columns.one(mesh, LG.meshKind) == LG.BeltMesh or columns.one(mesh, LG.belt)
                else "gear"
            )
            found.append(
                LinkJoint(
                    **vars(self._reason(node)),
                    first=self._by_node[columns.one(node, LG.firstLink)],
                    second=self._by_node[columns.one(node, LG.secondLink)],
                    kind=columns.key(node, LG.workingJoint) or drive,
                    frame=None if columns.one(node, LG.assumesGeneralPosition) else columns.frame_of(node),
                    pitch=columns.one(node, LG.pitch),
                    ratio=columns.one(node, LG.transmissionRatio),
                    mesh=mesh,
                    contact=columns.one(node, LG.restsOnContact),
                    liaisons=columns.all(node, LG.restsOnLiaison),
                    ties_motions=columns.one(node, LG.tiesMotions, True),
                )
            )
        number = {link: place for place, link in enumerate(self.links)}
        return sorted(found, key=lambda joint: (number[joint.second], number[joint.first]))


def read_mechanism(graph: KnowledgeGraph) -> WorkingMechanism | None:
    """Return the mechanism, or None for a project from a release that found none."""
    return None if graph.value(graph.node("analysis"), LG.workingMotions) is None else WorkingMechanism(graph)


def headline(links: int, joints: list[tuple[str, str]], transmissions: list[str], motions: int) -> str:
    """Sum up a mechanism from its counts, its joints' (kind, basis) and its transmissions' kinds.

    >>> headline(4, [("revolute", "assumed")] * 3 + [("translational", "measured")], [], 1)
    '4 links, 4 joints (3 revolute, 1 translational), 1 motion; 3 joints assumed'
    """
    kinds = Counter(kind for kind, _ in joints).most_common()
    words = [format_count(links, "link")]
    if len(kinds) > 1:
        words.append(f"{len(joints)} joints ({', '.join(f'{count} {kind}' for kind, count in kinds)})")
    else:
        words.append(format_count(len(joints), f"{kinds[0][0]} joint") if kinds else "no joints")
    for kind, count in Counter(transmissions).most_common():
        words.append(
            format_count(count, "belt") if kind == "belt" else format_count(count, "gear mesh", "gear meshes")
        )
    words.append(format_count(motions, "motion") if motions else "no motion")
    assumed = sum(basis == "assumed" for _, basis in joints)
    return format_list(words, None, ", ") + (f"; {format_count(assumed, 'joint')} assumed" if assumed else "")
