"""The mechanism as a tree of links, the joints that close its loops, and the couplings between its axes."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence

import networkx as nx
import numpy as np
from pyoxigraph import NamedNode

from ...assembly.joint_limits import joint_range
from ...assembly.joints import Connection
from ...assembly.links import LEAD_ASSUMED
from ...assembly.mechanism import NO_MECHANISM, SURROUNDINGS, Mechanism
from ...graph.terms import LG
from ...mechanics.conditions import lower_pair
from ...mechanics.constraints import intersect
from ...studies.motion.drives import body_index, parts_named
from ...studies.motion.inputs import likely_inputs
from ..records import Omissions, Request
from .actuators import rate_axes
from .couplings import Coupling, Equation, solve_couplings
from .exclusions import excluded_pairs
from .joint_axes import METRES_PER_MM, Axis, chain
from .links import Joint, Link, LinkBuilder
from .locking import joints_named, linked_bodies, locked_by_rule
from .names import UniqueNames, ascii_slug

_NO_SHARE = 1e-4  # of a mesh's greatest coefficient: an axis that moves its teeth less takes no part


class Multibody:
    """The model that URDF and MJCF share: links, a spanning tree of joints, loop joints and couplings."""

    def __init__(self, request: Request, mesh_folder: str) -> None:
        project, self._columns, self.omissions = request.project, request.columns, Omissions()
        self._builder, self._names = LinkBuilder(request, mesh_folder, self.omissions), UniqueNames()
        index = body_index(project.graph)
        held = [part for name in request.ground for part in parts_named(index, name, "--ground", name)]
        mechanism = Mechanism(project.graph, project.require_geometry(), held, working=not request.geometric)
        self._mechanism, ground = mechanism, next(iter(mechanism.roots), 0)
        if not (mechanism.is_working or request.geometric):
            self.omissions.add(NO_MECHANISM)
        for label in mechanism.unknown_leads:
            self.omissions.add(LEAD_ASSUMED, label)
        kept = [each for text in request.keep for each in joints_named(mechanism, index, text)]
        groups, self._moving = self._lock(kept)
        self._link_of: dict[int, Link] = {}  # by body
        for group in groups:
            self._link_of |= dict.fromkeys(group, self._link(group))
        self._link_of = self._link_of or {ground: Link("base")}
        self.links = list(dict.fromkeys(self._link_of.values()))
        self.roots: list[Link] = []  # each stands still; the first is the ground
        self.loops: list[Joint] = []
        self.equations: list[Equation] = []
        self._above: dict[Link, Joint] = {}
        self._axes_of: dict[Connection, list[Axis]] = {}
        self._build_tree(ground)
        for connection in self._moving:
            self._couple_gears(connection)
        self._add_loose_parts()
        self._weigh_undrawn_links()
        self.meshes = self._builder.files
        self.ratings = rate_axes(self.links, self.tree, self.loops, self.equations, self._preferred_inputs())
        # Most of the geometric joints are play, which no motor drives.
        driven = mechanism.is_working or kept
        self.inputs = [axis for axis, rating in self.ratings.items() if driven and rating.stiffness]
        self.excluded = excluded_pairs(self.links, self._joined_links())
        if self._above and not mechanism.is_grounded:
            reason = "No ground is named, so this link stands still (see --ground)"
            self.omissions.add(reason, self.roots[0].name)
        for root in self.roots[1:]:
            self.omissions.add(
                "No joint leads from the ground to these links, so they stand still", root.name
            )

    def couplings(self, joints: Sequence[Joint]) -> list[Coupling]:
        """Solve the gears and screws among these joints, so that the other axes follow the inputs."""
        axes = [axis for joint in joints for axis in joint.axes]
        return solve_couplings(self.equations, sorted(axes, key=lambda axis: axis not in self.inputs))

    @property
    def tree(self) -> list[Joint]:
        """The joints of the spanning tree, parents before children."""
        return list(self._above.values())

    def _link(self, bodies: list[int]) -> Link:
        mechanism = self._mechanism
        if (
            mechanism.is_working
        ):  # links that --keep locks together are named after the one nearest the ground
            bodies = sorted(bodies, key=lambda body: mechanism.depths[body])
        parts = [part for body in bodies for part in mechanism.members(body)]
        labels = [mechanism.body_label(body) for body in bodies]
        named_after_part = mechanism.members(bodies[0]) and labels[0] in (
            self._columns.label(parts[0]),
            SURROUNDINGS,
        )
        link = Link(
            self._names.take(
                self._builder.part_names[parts[0]] if named_after_part else ascii_slug(labels[0])
            )
        )
        self._builder.add(link, parts)
        return link

    def _add_loose_parts(self) -> None:
        """Draw each part that is in no link, such as a belt, on the link that carries all it touches."""
        mechanism, columns = self._mechanism, self._columns
        for part in mechanism.graph.instances(LG.Part):
            if part in mechanism.body_of:
                continue
            touched = [
                mechanism.body_of[each] for each in columns.all(part, LG.touches) if each in mechanism.body_of
            ]
            paths = [self._path(self._link_of[body]) for body in touched]
            shared = [link for link in paths[0] if all(link in path for path in paths)] if paths else []
            self._builder.add(next(iter(shared), self.roots[0]), [part], colliding=False)
            if part in mechanism.flexible:
                self.omissions.add(
                    "These flexible parts keep their drawn shape, and exert no force", columns.label(part)
                )
            elif mechanism.bodies:
                self.omissions.add(
                    "Nothing carries these standard parts, so they stand still", columns.label(part)
                )

    def _weigh_undrawn_links(self) -> None:
        """Give a moving link with no parts the mass of its lightest neighbour, since simulators need one."""
        joints = [*self.tree, *self.loops]
        for link in [link for link in self._above if not link.mass]:
            own = [joint for joint in joints if link in (joint.parent, joint.child)]
            near = [each for joint in own for each in (joint.parent, joint.child) if each.mass]
            like = min(near or [each for each in self.links if each.mass], key=lambda each: each.mass)
            points = [axis.point * METRES_PER_MM for joint in own for axis in joint.axes] or [like.centre]
            link.add_mass(like.mass, np.mean(points, axis=0), np.trace(like.inertia) / 3 * np.eye(3))
            self.omissions.add(
                "These links are not drawn, and weigh as much as their lightest neighbour", link.name
            )

    def _path(self, link: Link) -> list[Link]:
        """Return the links from this one down to its root."""
        return [link, *self._path(self._above[link].parent)] if link in self._above else [link]

    def _preferred_inputs(self) -> list[Axis]:
        if not self._mechanism.is_working:
            return []
        return [
            axis
            for inputs in likely_inputs(self._mechanism)
            for each in inputs
            for axis in self._axes_of.get(each.connection, ())
            if axis.turning == (each.kind == "turn")
        ]

    def _joined_links(self) -> list[tuple[Link, Link]]:
        pairs = [
            (self._link_of[each.base], self._link_of[each.moving]) for each in self._mechanism.connections
        ]
        return [(one, other) for one, other in pairs if one is not other]

    def _lock(self, kept: list[Connection]) -> tuple[list[list[int]], list[Connection]]:
        """The bodies of each link, and the connections that are left between the links."""
        mechanism = self._mechanism
        sliding = [each for each in mechanism.connections if len(each.meshes) < len(each.constraints)]
        by_rule = [] if mechanism.is_working else locked_by_rule(mechanism)
        lockable = [each for each in (sliding if kept else by_rule) if each not in kept]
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
        stems = [self._builder.part_names.get(part, SURROUNDINGS) for part in ends]
        if self._mechanism.is_working:
            stems = [self._link_of[body].stem for body in (parent, child)]
        name = self._names.take("_".join(stems))
        axes = self._axes_of[connection] = chain(space, surfaces)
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
        body_of, unit = connection.body_of, math.radians(1) if axis.turning else METRES_PER_MM
        low, high = joint_range(
            self._columns,
            connection.relations,
            axis.turning,
            axis.direction,
            lambda side: body_of.get(side) == child,
        )
        return None if low is None else low * unit, None if high is None else high * unit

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
