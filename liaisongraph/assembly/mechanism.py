"""An assembly as rigid bodies and the joints between them."""

from __future__ import annotations

from collections.abc import Collection, Sequence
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


class Mechanism:
    """The graph of rigid bodies and joints that motion studies and simulator exports work on.

    `ground` stands still, as do the parts and the supports that the intent file grounds. With none of
    these the largest body does, unless it holds the part that is to be `driven`. With `only`, just those
    liaisons count, and no supports or ground. The `merged` liaisons are taken as fixed.
    """

    def __init__(
        self,
        graph: KnowledgeGraph,
        geometry: Model,
        ground: Sequence[NamedNode] = (),
        driven: NamedNode | None = None,
        only: Collection[NamedNode] | None = None,
        merged: Collection[NamedNode] = (),
    ) -> None:
        self.graph, self.geometry, self.columns = graph, geometry, Columns(graph)
        self.surroundings = graph.node("surroundings")  # what the supports stand on
        reader = ConstraintReader(graph)
        self._axial_kinds = axial_joint_kinds(self.columns)
        supports = self._supports(reader) if only is None else []
        liaisons = [each for each in reader.liaisons() if each.constraints] + supports
        ends = {part for each in liaisons for part in (each.first, each.second)}
        liaisons = [each for each in liaisons if only is None or each.node in only]
        parts = sorted(ends.union(graph.instances(LG.CustomPart)), key=str)
        self.carriers = carriers(self.columns, set(parts))
        stated = ground or [part for part, flags in self.columns.column(LG.grounded).items() if flags[0]]
        held = [own for part in stated if (own := self.carriers.get(part, part)) in parts]
        held = sorted(held, key=str) if only is None else []
        if supports:
            held.append(self.surroundings)
        self.merged = [each.node for each in liaisons if each.node in merged]
        self.bodies = rigid_sets(parts, liaisons, [held, *map(self.columns.ends, self.merged)])
        self.body_of = {part: body for body, members in enumerate(self.bodies) for part in members}
        self.body_of |= {part: self.body_of[carrier] for part, carrier in self.carriers.items()}
        self.network = nx.Graph()
        self.network.add_nodes_from(range(len(self.bodies)))
        moving = [each for each in liaisons if self.body_of[each.first] != self.body_of[each.second]]
        self.network.add_edges_from((self.body_of[each.first], self.body_of[each.second]) for each in moving)
        self.is_grounded = bool(held)
        self.roots = self._roots(self.body_of[held[0]] if held else None, self.body_of.get(driven))  # type: ignore[arg-type]
        self.depths = nx.multi_source_dijkstra_path_length(self.network, self.roots) if parts else {}
        self.connections = self._connect(moving)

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
        own = [part for part in self.bodies[body] if part != self.surroundings]
        own.sort(key=lambda part: -tie_break(self.columns.one(part, LG.volume, 0.0)))
        return own + self._carried.get(body, [])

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
            self.network.edges[ends].setdefault("connection", fresh).liaisons.append(liaison)
        found = [connection for _, _, connection in self.network.edges(data="connection")]
        found.sort(key=lambda each: (self.depths[each.base], each.moving, each.base))
        closure = JointGraph([(each.base, each.moving, each.space) for each in found], self.network).closure
        for connection, left in zip(found, closure.effective, strict=True):
            connection.effective = left
        return found
