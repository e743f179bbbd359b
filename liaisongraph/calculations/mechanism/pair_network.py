"""The network of body pairs: which bodies turn on which axes, and which of them carries the others."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from functools import cache, cached_property
from itertools import combinations

import networkx as nx
import numpy as np

from liaisongraph_ingest.geometry.grouping import group_close_rows
from liaisongraph_ingest.geometry.vectors import Floats, canonical_direction
from liaisongraph_ingest.tolerances import COS_PARALLEL_JOINTS

from ...graph.terms import LG, PARAM
from .bodies import Bodies
from .body_pair import HIGHER_PAIRS, BodyPair
from .clues import Clue
from .shared_axes import SharedAxis

_MOST_ON_A_LINE = 12  # bodies; beyond this, a stack is not searched for twins


class PairNetwork:
    """The bodies as they stand in one round, with the pairs among them and the joints that rules stated."""

    def __init__(
        self, bodies: Bodies, pairs: Iterable[BodyPair], joints: list[Clue], ground: int | None
    ) -> None:
        self.bodies, self.pairs, self._ground = bodies, list(pairs), ground
        self.pairs_of: dict[int, list[BodyPair]] = defaultdict(list)
        self.pivots_of: dict[int, list[BodyPair]] = defaultdict(list)  # the pairs with a lone axis
        for pair in self.pairs:
            for body in (pair.first, pair.second):
                self.pairs_of[body].append(pair)
                if pair.axis:
                    self.pivots_of[body].append(pair)
        self._with_axes = Counter(body for p in self.pairs if p.lines for body in (p.first, p.second))
        self.jointed: dict[int, list[Clue]] = defaultdict(list)
        for clue in joints:
            if len(ends := {bodies.of(clue.one[0]), bodies.of(clue.other[0])}) == 2:
                for body in ends:
                    self.jointed[body].append(clue)
        graph = bodies.solids.columns.graph
        self._unevenness = graph.value(PARAM.greatestRoundBodyUnevenness, LG.value)
        self.mass = bodies.mass
        self.largest = cache(lambda body: bodies.solids.largest(bodies.members(body)))
        self._line_numbers = cache(self._lines_of)

    def is_round(self, body: int, axis: SharedAxis) -> bool:
        """Tell whether a body's mass lies evenly about an axis, as that of a pin, a wheel or a nut does."""
        return max(self.mass(body).about(axis.point, axis.direction)[1:]) < self._unevenness

    def _lines_of(self, body: int) -> dict[BodyPair, list[BodyPair]]:
        pivots = self.pivots_of[body]
        if len(pivots) > 200:  # a frame: only the bodies on it need to know their lines
            return {pair: [pair] for pair in pivots}
        lines: list[list[BodyPair]] = []
        for pair in pivots:
            line = next((line for line in lines if line[0].lines[0][0].is_collinear(pair.lines[0][0])), None)
            if line is None:
                lines.append(line := [])
            line.append(pair)
        return {pair: line for line in lines for pair in line}

    def on_line(self, body: int, pair: BodyPair) -> list[BodyPair]:
        """Return the body's pairs that have the same lone axis as one of them, that one included."""
        return self._line_numbers(body)[pair]

    def is_coaxial_only(self, body: int, pair: BodyPair) -> bool:
        """Tell whether every axis that a body shares with others is the pair's."""
        return len(self.on_line(body, pair)) == self._with_axes[body]

    def is_meshed(self, body: int) -> bool:
        """Tell whether a gear mesh or a belt turns the body."""
        return any(clue.kind.joint == LG.GearJoint for clue in self.jointed[body])

    def has_cam(self, body: int, but: BodyPair) -> bool:
        """Tell whether the body meets another only along a line or at a point."""
        return any(
            not each.lines and not each.faces and any(t.kind in HIGHER_PAIRS for t in each.connection.touches)
            for each in self.pairs_of[body]
            if each is not but
        )

    def is_guided(self, body: int, axis: SharedAxis) -> bool:
        """Tell whether the body lies with a flat side, parallel to an axis, against another body."""
        return any(
            abs(pair.normal(touch) @ axis.direction) < 0.5
            for pair in self.pairs_of[body]
            if not pair.lines
            for touch in pair.faces[:2]
        )

    def is_sliding_along(self, body: int, axis: SharedAxis) -> bool:
        """Tell whether flat ways guide the body along an axis, with room to travel."""
        return any(
            not pair.lines
            and pair.slide is not None
            and abs(pair.slide @ axis.direction) > COS_PARALLEL_JOINTS
            and pair.guide_proportions(pair.slide)[0] > 0.5
            for pair in self.pairs_of[body][:50]
        )

    def offset(self, body: int, axis: SharedAxis) -> float:
        """Return how far off an axis the body lies, or its largest solid if that is less, from 0 to 1."""
        solids = self.bodies.solids
        masses = self.mass(body), solids.own_mass(self.largest(body))
        return min(mass.about(axis.point, axis.direction)[1] for mass in masses)

    def turns_about(self, body: int, direction: Floats, but: BodyPair) -> list[SharedAxis]:
        """Return the lone axes of a body that run along a direction and leave it free to turn."""
        axes = ((pair, pair.lines[0][0]) for pair in self.pivots_of[body][:50] if pair is not but)
        return [
            a for p, a in axes if abs(a.direction @ direction) > COS_PARALLEL_JOINTS and p.stopped_senses < 2
        ]

    @cached_property
    def depths(self) -> dict[int, int]:
        """For each body, the number of pairs between it and the likely frame of its connected group."""
        network = nx.Graph((pair.first, pair.second) for pair in self.pairs if pair.lines or pair.faces)

        def claim(body: int) -> tuple[bool, float]:
            pivots = self.pivots_of[body]
            is_rotor = pivots and self.is_round(body, pivots[0].lines[0][0])
            return body == self._ground, self.mass(body).polar_moment * (0.2 if is_rotor else 1.0)

        roots = [max(sorted(group), key=claim) for group in nx.connected_components(network)]
        return {body: depth for depth, layer in enumerate(nx.bfs_layers(network, roots)) for body in layer}

    @cached_property
    def groups(self) -> list[set[int]]:
        """The sets of bodies that pairs connect."""
        return list(nx.connected_components(nx.Graph((pair.first, pair.second) for pair in self.pairs)))

    @cached_property
    def sizes(self) -> dict[int, float]:
        """For each body, the radius of gyration of its connected group, in mm. Stray parts do not count."""
        sizes: dict[int, float] = {}
        for group in self.groups:
            rows = [row for body in group for row in self.bodies.members(body)]
            sizes |= dict.fromkeys(group, self.bodies.solids.mass(rows).radius or 1.0)
        return sizes

    def is_bar(self, body: int) -> bool:
        """Tell whether a body's pivots are all parallel, on two axes or more, as in a connecting rod."""
        axes = [pair.lines[0][0] for pair in self.pivots_of[body][:50]]
        is_planar = all(abs(axis.direction @ axes[0].direction) > COS_PARALLEL_JOINTS for axis in axes)
        return is_planar and not self.jointed[body] and _count_lines(axes, 2) > 1

    def is_leaf(self, body: int) -> bool:
        """Tell whether a body has just one neighbour."""
        return len(self.pairs_of[body]) == 1 and not self.jointed[body]

    def support(self, body: int, pair: BodyPair) -> tuple[int, BodyPair | None]:
        """Return whichever of a body and its neighbours on an axis is nearest the frame, and its pair."""
        choices = [(body, None), *((each.other(body), each) for each in self.on_line(body, pair))]
        return min(choices, key=lambda each: (self.depths.get(each[0], 0), -self.mass(each[0]).polar_moment))

    @cached_property
    def in_linkage(self) -> Collection[BodyPair]:
        """The pairs whose lone axes are parallel, in a loop of four or more that is no truss."""
        pivots = [pair for pair in self.pairs if pair.axis and pair.stopped_senses < 2]
        directions = np.array([canonical_direction(p.lines[0][0].direction) for p in pivots]).reshape(-1, 3)
        found = set()
        for rows in group_close_rows(directions, 0.03) if len(pivots) > 3 else ():
            network = nx.Graph((pivots[row].first, pivots[row].second, {"pair": pivots[row]}) for row in rows)
            for edges in nx.biconnected_component_edges(network):
                block = [network.edges[edge]["pair"] for edge in edges]
                if (
                    len(block) > 3
                    and not _is_truss(edges)
                    and _count_lines([pair.lines[0][0] for pair in block], 4) > 3
                ):
                    found.update(block)
        return found

    def twins(self, stacks: list[list[SharedAxis]]) -> list[tuple[int, int]]:
        """Return a solid of each of two bodies that lie on the same two pivots, without touching on them."""
        pairs = {frozenset((pair.first, pair.second)): pair for pair in self.pairs}
        shared: dict[tuple[int, int], list[tuple[SharedAxis, int, int]]] = defaultdict(list)
        for stack in stacks:
            members, is_rail = dict[int, int](), False
            for axis in stack:
                ends = self.bodies.of(axis.first), self.bodies.of(axis.second)
                members |= dict(zip(ends, (axis.first, axis.second), strict=True))
                if pair := pairs.get(frozenset(ends)):
                    is_rail |= pair.rod_travel(axis) > 4
            if not is_rail and 2 < len(members) <= _MOST_ON_A_LINE:
                for one, other in combinations(sorted(members), 2):
                    shared[one, other].append((stack[0], members[one], members[other]))
        return self._twins_on_own_pins() + [
            found[0][1:]
            for ends, found in shared.items()
            if len(found) > 1 and not ((pair := pairs.get(frozenset(ends))) and pair.lines)
            if _count_lines([axis for axis, _, _ in found], 2) > 1
        ]

    def _twins_on_own_pins(self) -> list[tuple[int, int]]:
        """Return a solid of each of two bodies that join the same two others, on the same two axes."""
        alike: dict[frozenset[int], list[int]] = defaultdict(list)
        for body, pivots in self.pivots_of.items():
            if (
                len(pivots) > 1
                and self.is_bar(body)
                and not any(p.fit and p.rod_travel(p.fit) > 4 for p in pivots)
            ):
                for one, other in combinations(pivots[:4], 2):
                    if not one.lines[0][0].is_collinear(other.lines[0][0]):
                        alike[frozenset((one.other(body), other.other(body)))].append(body)
        found = []
        for ends, bodies in alike.items():
            axes = [{p.other(b): p.lines[0][0] for p in self.pivots_of[b]} for b in bodies[:_MOST_ON_A_LINE]]
            found += [
                (self.largest(one), self.largest(other))
                for (one, own), (other, theirs) in combinations(zip(bodies, axes, strict=False), 2)
                if other not in own and all(own[end].is_collinear(theirs[end]) for end in ends)
            ]
        return found


def _is_truss(edges: list[tuple[int, int]]) -> bool:
    """Tell whether a biconnected block of four edges or more is made of triangles. A single loop is not."""
    return len(edges) > len({body for edge in edges for body in edge}) and nx.is_chordal(nx.Graph(edges))


def _count_lines(axes: list[SharedAxis], enough: int) -> int:
    distinct: list[SharedAxis] = []
    for axis in axes:
        if len(distinct) < enough and not any(axis.is_collinear(each) for each in distinct):
            distinct.append(axis)
    return len(distinct)
