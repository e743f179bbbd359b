"""An assembly as rigid bodies and the joints between them."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property

import networkx as nx
from pyoxigraph import NamedNode

from liaisongraph_ingest.records import Model

from ..graph.columns import Columns
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG
from ..support.formatting import tie_break
from .bodies import carriers, polar_moments, rigid_sets
from .joint_graph import JointGraph
from .joints import Connection, Coordinate, axial_joint_kinds
from .kinematics import ConstraintReader, StatedLiaison
from .links import Link, WorkingMechanism, read_mechanism

_Bodies = tuple[list[list[NamedNode]], list[StatedLiaison], list[NamedNode]]  # with joints, and held parts

SURROUNDINGS = "surroundings"  # what the supports stand on
NO_MECHANISM = "The project has no links yet, so the geometric joints are used; `liaison infer` adds them"


class Mechanism:
    """The graph of rigid bodies and joints that motion studies and simulator exports work on.

    With `working`, these are the links and working joints, if the project has them. Otherwise they are the
    rigid groups and the liaisons: with `only`, just those liaisons, and no supports or ground; with the
    `merged` ones taken as fixed.

    `ground` stands still, as do the parts and the supports that the intent file grounds. With none of
    these the ground link or the largest body does, unless it holds the part that is to be `driven`.
    """

    def __init__(
        self,
        graph: KnowledgeGraph,
        geometry: Model,
        ground: Sequence[NamedNode] = (),
        driven: NamedNode | None = None,
        only: Collection[NamedNode] | None = None,
        merged: Collection[NamedNode] = (),
        working: bool = False,
    ) -> None:
        self.graph, self.geometry, self.columns = graph, geometry, Columns(graph)
        self.surroundings = graph.node(SURROUNDINGS)
        self._axial_kinds = axial_joint_kinds(self.columns)
        self.carriers: dict[NamedNode, NamedNode] = {}
        self.merged: list[NamedNode] = []
        self.flexible: list[NamedNode] = []
        self.body_of: dict[NamedNode, int] = {}  # also of the bodies that are not drawn
        self._behind: dict[NamedNode, list[NamedNode]] = {}  # the liaisons of each working joint
        held = list(ground) or [part for part, flags in self.columns.column(LG.grounded).items() if flags[0]]
        self._stated = read_mechanism(graph) if working else None
        self.bodies, liaisons, held = (
            self._from_links(self._stated, held) if self._stated else self._from_liaisons(held, only, merged)
        )
        self.body_of |= {part: body for body, members in enumerate(self.bodies) for part in members}
        self.body_of |= {part: self.body_of[carrier] for part, carrier in self.carriers.items()}
        self.network = nx.Graph()
        self.network.add_nodes_from(range(len(self.bodies)))
        moving = [each for each in liaisons if self.body_of[each.first] != self.body_of[each.second]]
        self.network.add_edges_from((self.body_of[each.first], self.body_of[each.second]) for each in moving)
        self.is_grounded = bool(held)
        self.roots = self._roots(self.body_of[held[0]] if held else None, self.body_of.get(driven))  # type: ignore[arg-type]
        self.depths = nx.multi_source_dijkstra_path_length(self.network, self.roots) if self.bodies else {}
        self.connections = self._connect(moving)

    @staticmethod
    def is_stated(graph: KnowledgeGraph) -> bool:
        """Return whether a graph holds links and working joints. One from an earlier release does not."""
        return graph.value(graph.node("analysis"), LG.workingMotions) is not None

    @property
    def is_working(self) -> bool:
        """Whether the bodies are links and the joints are working joints."""
        return self._stated is not None

    @property
    def unknown_leads(self) -> list[str]:
        """The labels of the screw joints whose lead is neither drawn nor declared."""
        joints = self._stated.joints if self._stated else []
        return [self.label(each.node) for each in joints if each.kind == "screw" and not each.pitch]

    @cached_property
    def links(self) -> list[list[NamedNode]]:
        """The `lg:Link`s of each body: one, or several that are grounded together."""
        link_of = self._stated.link_of if self._stated else {}
        return [list(dict.fromkeys(link_of[n].node for n in body if n in link_of)) for body in self.bodies]

    @cached_property
    def coordinates(self) -> list[Coordinate]:
        """The coordinates of all joints, those nearest to the ground first."""
        return [each for connection in self.connections for each in connection.coordinates]

    @cached_property
    def blocks(self) -> dict[Connection, list[Connection]]:
        """Each connection's biconnected component: the connections that share a loop with it."""
        found: dict[Connection, list[Connection]] = {}
        for edges in nx.biconnected_component_edges(self.network):
            block = [self.network.edges[edge]["connection"] for edge in sorted(map(sorted, edges))]
            found |= dict.fromkeys(block, block)
        return found

    def members(self, body: int) -> list[NamedNode]:
        """Return the parts of a body, standard ones included, the largest custom part first."""
        one = self.columns.one
        own = [part for part in self.bodies[body] if self.is_drawn(part)]
        own.sort(key=lambda part: (bool(one(part, LG.category)), -tie_break(one(part, LG.volume, 0.0))))
        return own + self._carried.get(body, [])

    def is_drawn(self, node: NamedNode) -> bool:
        """Return whether one side of a joint is a part, and not the surroundings or an undrawn body."""
        return self.columns.is_a(node, LG.Part)

    def label(self, node: NamedNode) -> str:
        """Return the label of one side of a joint."""
        return SURROUNDINGS if node == self.surroundings else self.columns.label(node)

    def body_label(self, body: int) -> str:
        """Return the name of a body's link, or else of its largest part."""
        return self.label(next(iter([*self.links[body], *self.members(body), *self.bodies[body]])))

    def _from_links(self, stated: WorkingMechanism, grounded: list[NamedNode]) -> _Bodies:
        joints = [*stated.joints, *(each for each in stated.transmissions if each.ties_motions)]

        def named_side(part: NamedNode) -> NamedNode:
            """A joint is better known by a link's own part than by its pin or bearing."""
            custom = (each for each in stated.link_of[part].parts if not self.columns.one(each, LG.category))
            return next(custom, part) if self.columns.one(part, LG.category) else part

        liaisons = [
            replace(found, first=named_side(found.first), second=named_side(found.second))
            for each in joints
            if (found := stated.stated(each)).constraints
        ]
        self._behind, self.flexible = {each.node: each.liaisons for each in joints}, stated.flexible
        held = sorted((part for part in grounded if part in stated.link_of), key=str)
        supported = any(self.surroundings in each.parts for each in joints)
        if supported:
            held.append(self.surroundings)
        # The links that are held are one body, which takes the place of the first.
        still = [link for link in stated.links if link in {stated.link_of[part] for part in held}]
        bodies: dict[Link, list[NamedNode]] = {link: [] for link in stated.links if link not in still[1:]}
        number = {link: place for place, link in enumerate(stated.links)}
        for node, link in sorted(stated.link_of.items(), key=lambda each: (number[each[1]], each[0].value)):
            if supported or node != self.surroundings:
                bodies[still[0] if link in still else link].append(node)
        return [body for body in bodies.values() if body], liaisons, held

    def _from_liaisons(
        self, grounded: list[NamedNode], only: Collection[NamedNode] | None, merged: Collection[NamedNode]
    ) -> _Bodies:
        reader = ConstraintReader(self.graph)
        supports = self._supports(reader) if only is None else []
        liaisons = [each for each in reader.liaisons() if each.constraints] + supports
        ends = {part for each in liaisons for part in (each.first, each.second)}
        liaisons = [each for each in liaisons if only is None or each.node in only]
        parts = sorted(ends.union(self.graph.instances(LG.CustomPart)), key=str)
        self.carriers = carriers(self.columns, set(parts))
        held = [own for part in grounded if (own := self.carriers.get(part, part)) in parts]
        held = sorted(held, key=str) if only is None else []
        if supports:
            held.append(self.surroundings)
        self.merged = [each.node for each in liaisons if each.node in merged]
        return rigid_sets(parts, liaisons, [held, *map(self.columns.ends, self.merged)]), liaisons, held

    @cached_property
    def _carried(self) -> dict[int, list[NamedNode]]:
        found: dict[int, list[NamedNode]] = {}
        for part in sorted(self.carriers, key=str):
            found.setdefault(self.body_of[part], []).append(part)
        return found

    def _supports(self, reader: ConstraintReader) -> list[StatedLiaison]:
        found = []
        for node in self.graph.instances(LG.Support):
            part = self.graph.value(node, LG.ofPart)
            if constraint := reader.constraint(node, reader.precision(part)):
                found.append(StatedLiaison(node, self.surroundings, part, [constraint]))
        return found

    def _roots(self, ground: int | None, driven: int | None) -> list[int]:
        """Choose the body that stands still in each connected group."""
        if self.is_working:  # links are numbered outwards from the ground
            sizes = [-float(body) for body in range(len(self.bodies))]
        else:
            sizes = polar_moments(self.columns, self.geometry, self.bodies)

        def rank(body: int) -> tuple[bool, bool, float, int]:
            return body == ground, body != driven, sizes[body], self.network.degree[body]

        roots = [max(sorted(group), key=rank) for group in nx.connected_components(self.network)]
        return sorted(roots, key=rank, reverse=True)

    def _connect(self, liaisons: list[StatedLiaison]) -> list[Connection]:
        for liaison in liaisons:
            ends = (self.body_of[liaison.first], self.body_of[liaison.second])
            base, moving = sorted(ends, key=lambda body: (self.depths[body], body))
            fresh = Connection(self.graph, base, moving, self.body_of, self._axial_kinds)
            connection = self.network.edges[ends].setdefault("connection", fresh)
            connection.liaisons.append(liaison)
            connection.behind += self._behind.get(liaison.node, [])
        found = [connection for _, _, connection in self.network.edges(data="connection")]
        found.sort(key=lambda each: (self.depths[each.base], each.moving, each.base))
        closure = JointGraph([(each.base, each.moving, each.space) for each in found], self.network).closure
        for connection, left in zip(found, closure.effective, strict=True):
            connection.effective = left
        return found
