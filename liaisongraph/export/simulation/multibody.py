"""The mechanism as a tree of links, the joints that close its loops, and the couplings between its axes."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass

import networkx as nx
import numpy as np
from pyoxigraph import NamedNode

from ...assembly.joints import Connection
from ...assembly.mechanism import Mechanism
from ...assembly.part_index import PartIndex
from ...graph.terms import LG
from ...mechanics.conditions import lower_pair
from ...mechanics.constraints import intersect
from ...studies.motion.drives import parts_named
from ..ranges import joint_range
from ..records import Omissions, Request
from .couplings import Equation
from .joint_axes import METRES_PER_MM, Axis, chain
from .links import Link, LinkBuilder
from .locking import joints_named, linked_bodies, locked_by_rule

_NO_SHARE = 1e-4  # of a mesh's greatest coefficient: an axis that moves its teeth less takes no part


@dataclass(frozen=True, eq=False)
class Joint:
    """The axes that lead from a parent link to a child link."""

    name: str
    label: str
    parent: Link
    child: Link
    axes: list[Axis]


class Multibody:
    """The model that URDF and MJCF share: links, a spanning tree of joints, loop joints and couplings."""

    def __init__(self, request: Request) -> None:
        project, self._columns, self.omissions = request.project, request.columns, Omissions()
        builder = LinkBuilder(request, self.omissions)
        index = PartIndex(project.graph)
        held = [part for name in request.ground for part in parts_named(index, name, "--ground", name)]
        mechanism = self._mechanism = Mechanism(project.graph, project.require_geometry(), held)
        kept = [each for text in request.keep for each in joints_named(mechanism, index, text)]
        groups, self._moving = self._lock(kept)
        loose = [part for part in project.graph.instances(LG.Part) if part not in mechanism.body_of]
        ground = next(iter(mechanism.roots), 0)
        self.links: list[Link] = []
        self._link_of: dict[int, Link] = {}  # by body
        for group in groups:
            parts = [part for body in group for part in mechanism.members(body)]
            self.links.append(builder.link(parts + loose if ground in group else parts))
            self._link_of |= dict.fromkeys(group, self.links[-1])
        if not groups:
            self.links, self._link_of = [only := builder.link(loose)], {ground: only}
        self.meshes = builder.files
        self.roots: list[Link] = []  # each stands still; the first is the ground
        self.loops: list[Joint] = []
        self.equations: list[Equation] = []
        self._above: dict[Link, Joint] = {}
        self._build_tree(ground)
        for connection in self._moving:
            self._couple_gears(connection)
        for part in loose if mechanism.bodies else ():
            self.omissions.add(
                "Nothing carries these standard parts, so they stand still", self._columns.label(part)
            )
        if self._above and not mechanism.is_grounded:
            self.omissions.add(
                "No ground is named, so the largest link stands still (see --ground)", self.roots[0].name
            )
        for root in self.roots[1:]:
            self.omissions.add(
                "No joint leads from the ground to these links, so they stand still", root.name
            )

    @property
    def tree(self) -> list[Joint]:
        """The joints of the spanning tree, parents before children."""
        return list(self._above.values())

    def _lock(self, kept: list[Connection]) -> tuple[list[list[int]], list[Connection]]:
        """The bodies of each link, and the connections that are left between the links."""
        mechanism = self._mechanism
        sliding = [each for each in mechanism.connections if len(each.meshes) < len(each.constraints)]
        lockable = [each for each in (sliding if kept else locked_by_rule(mechanism)) if each not in kept]
        groups = linked_bodies(mechanism, lockable, kept)
        group_of = {body: group for group in groups for body in group}
        inner = {each for each in mechanism.connections if group_of[each.base] is group_of[each.moving]}
        why = (
            "--keep does not name them"
            if kept
            else "they are meant to be fixed, though the model lets them move"
        )
        for each in mechanism.connections:
            label = self._columns.label(each.liaison.node)
            if each in inner:
                self.omissions.add(f"These joints are locked, since {why}", label)
            elif each in lockable:
                self.omissions.add("These joints are left out, since they span a kept one", label)
        gone = inner.union(lockable)
        return groups, [each for each in mechanism.connections if each not in gone]

    def _build_tree(self, ground: int) -> None:
        """The tree takes the joints with the fewest freedoms and, among those, the nearest to the ground."""
        mechanism, network = self._mechanism, nx.Graph()
        network.add_nodes_from(sorted(self._link_of))
        hubs = {link: body for body, link in self._link_of.items()}
        network.add_edges_from(
            (body, hubs[link], {"weight": -1}) for body, link in self._link_of.items() if body != hubs[link]
        )
        for rank, each in enumerate(self._moving):
            if held := [stated.constraint for stated in each.constraints if stated not in each.meshes]:
                space = intersect(held)
                weight = space.dof + rank / len(mechanism.connections)
                network.add_edge(each.base, each.moving, weight=weight, connection=each, space=space)
        forest = nx.minimum_spanning_tree(network)
        groups = nx.connected_components(forest)
        roots = [min(group, key=lambda body: (mechanism.depths.get(body, 0), body)) for group in groups]
        for root in sorted(roots, key=lambda body: (body != ground, body)):
            self.roots.append(self._link_of[root])
            for parent, child in nx.bfs_edges(forest, root):
                if "connection" in (edge := network.edges[parent, child]):
                    self._above[self._link_of[child]] = self._joint(parent, child, edge)
        for one, other, edge in network.edges(data=True):
            if not forest.has_edge(one, other):
                self.loops.append(self._joint(edge["connection"].base, edge["connection"].moving, edge))

    def _joint(self, parent: int, child: int, edge: dict) -> Joint:
        connection, space, columns = edge["connection"], edge["space"], self._columns
        # What the loops leave of a cylindrical joint lies on its axis for good; of others, for an instant.
        if lower_pair(space) == {"rz", "tz"} and connection.effective.dof == 1:
            space = connection.effective
        label, surfaces = columns.label(connection.liaison.node), []
        if lower_pair(space) is None:
            curvatures: list[NamedNode] = next(
                filter(None, map(connection.curvatures, connection.constraints)), []
            )
            surfaces = [connection.surface(curvature, sorted(self._link_of)) for curvature in curvatures]
            surfaces.sort(key=lambda surface: surface.datum.body != parent)
            if not surfaces or connection.is_approximate:
                self.omissions.add(
                    "These joints of curved or pointed contact hold only near the modelled pose", label
                )
        if connection.held_by_friction and space.dof:
            self.omissions.add("Only friction holds these joints, and here they are free", label)
        ends = connection.parts if connection.base == parent else connection.parts[::-1]
        name = "_".join(columns.one(part, LG.id, "surroundings") for part in ends)
        axes = chain(space, surfaces)
        for number, axis in enumerate(axes, start=1):
            axis.name = name if len(axes) == 1 else f"{name}_{'turn' if axis.turning else 'slide'}{number}"
            axis.limits = self._limits(connection, child, axis)
            if not axis.turning and None in axis.limits:
                self.omissions.add(
                    "These joints slide with no known stop (see `liaison travel`, or --keep)", label
                )
        if len(axes) > space.dof:
            self.equations.append(
                Equation(label, {axes[0]: space.pitch / math.tau * METRES_PER_MM, axes[1]: -1.0})
            )
        return Joint(name, label, self._link_of[parent], self._link_of[child], axes)

    def _limits(self, connection: Connection, child: int, axis: Axis) -> tuple[float | None, float | None]:
        lows, highs = [], []
        unit = math.radians(1) if axis.turning else METRES_PER_MM
        for liaison in connection.liaisons:
            if found := joint_range(self._columns, liaison.node, axis.turning, axis.direction):
                low, high = found if connection.body_of[liaison.second] == child else found.reversed()
                lows += [] if low is None else [low * unit]
                highs += [] if high is None else [high * unit]
        return max(lows, default=None), min(highs, default=None)

    def _couple_gears(self, connection: Connection) -> None:
        """Add a mesh's equation: at the pitch point, both gears move equally along the line of action."""
        for mesh in connection.meshes:
            label, point, push = (
                self._columns.label(connection.liaison.node),
                mesh.constraint.point,
                mesh.constraint.axes[2],
            )
            shares: dict[Axis, float] = defaultdict(float)
            for body, sign in ((connection.base, -1), (connection.moving, 1)):
                link = self._link_of[body]
                while joint := self._above.get(link):
                    for axis in joint.axes:
                        shares[axis] += (
                            sign * float(axis.velocity(point) @ push) * (METRES_PER_MM if axis.turning else 1)
                        )
                    link = joint.parent
            greatest = float(np.abs([0.0, *shares.values()]).max())
            shares = {axis: share for axis, share in shares.items() if abs(share) > _NO_SHARE * greatest}
            if mesh.placed and len(shares) > 1:
                self.equations.append(Equation(label, shares))
            else:
                self.omissions.add("These gears are not coupled, since no joints carry both", label)
