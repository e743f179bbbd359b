"""Chooses what to take away next by a plain path, as a fitter would want to have put it there last."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import networkx as nx

from ...assembly.disassembly_model import Parts
from ...graph.terms import LG
from .moves import Move
from .removal_paths import RemovalPathFinder
from .support import SupportTree


class Chooser:
    """Offers removal moves from some parts, the most natural first."""

    def __init__(
        self, finder: RemovalPathFinder, parts: Parts, units: list[Parts], last: Move | None
    ) -> None:
        """`units` are sorted from the best base to the worst, and `last` is the move before."""
        self._finder, self._assembly = finder, finder.assembly
        self._parts, self._units, self._last = parts, units, last
        self._clamped: dict[int, set[int]] = {part: set() for part in parts}  # by the clamps that are left
        for unit in filter(self._assembly.is_clamp, units):
            for part in self._assembly.held.get(min(unit), frozenset()) & parts:
                self._clamped[part] |= unit

    def natural(self, groups: Sequence[Parts]) -> Move | None:
        """Find a move that leaves all else supported and fastened, and that breaks the fewest groups.

        `groups` are the designer's sub-assemblies that are still whole, the largest first.
        """
        awkward = None
        waiting = [group for group in groups if not group & self._units[0] and self._is_attached(group)]
        while True:
            whole: list[Parts] = []
            for group in waiting:
                if not any(group <= other for other in whole):
                    whole.append(group)
            for move in filter(None, self._supported_moves(whole)):
                if not self._can_wait_for_room(move):
                    return move
                awkward = awkward or move
            if not waiting:
                return awkward
            waiting = [group for group in waiting if group not in whole]

    def loosened(self) -> Move | None:
        """Find a way out for parts that only the last part held, as a pin holds a link."""
        if self._last is None:
            return None
        tree = SupportTree(self._finder.supports, self._units)
        beside = {other for part in self._last.parts for other in self._assembly.neighbours[part]}
        touched = [tree.branches[root] for root in tree.roots if tree.branches[root] & beside]
        return next(filter(None, map(self._path, touched[1:])), None)

    def makeshift(self, contacts: nx.Graph) -> Move | None:
        """Find any plain move, though it may leave a part to be held by hand until it is fastened."""
        links, base = set(nx.articulation_points(contacts)), self._units[0]
        units = self.in_order(self._units[1:])
        ends = sorted((unit for unit in units if unit not in links), key=self._is_held)
        rest = (
            [] if base in links else [frozenset().union(*nx.node_connected_component(contacts, base)) - base]
        )
        hanging = (self._with_branches(contacts, unit) for unit in units if unit in links)
        for options in (ends, hanging, filter(None, rest), (u for u in (*units, base) if u not in ends)):
            if move := next(filter(None, map(self._path, options)), None):
                return move
        return None

    def in_order(self, units: Sequence[Parts]) -> list[Parts]:
        """Sort fasteners first, and of those the set that has been begun; then from small to large."""
        assembly, last = self._assembly, self._last.parts if self._last else ()
        begun = {other for part in last for other in assembly.set_mates.get(part, ())}
        return sorted(
            units, key=lambda unit: (not unit & begun, assembly.rank(unit), assembly.volume(unit), -min(unit))
        )

    def _supported_moves(self, groups: list[Parts]) -> Iterator[Move | None]:
        """Units that carry nothing, and then those that do, each with what it carries."""
        group_of = {part: group for group in groups for part in group}
        units = list(dict.fromkeys(group_of.get(min(unit), unit) for unit in self._units))
        tree = SupportTree(self._finder.supports, units)
        loads = []
        for unit in self.in_order(units[1:]):
            if (load := tree.carried(unit)) != unit:
                loads += [] if unit in tree.roots else [load]
            elif not self._is_held(unit):
                yield self._path(unit)
        loads.sort(key=lambda load: (len(load), self._assembly.volume(load)))
        yield from (self._path(load) for load in loads if not self._is_held(load))

    def _is_attached(self, group: Parts) -> bool:
        others = self._parts - group
        return any(not self._assembly.neighbours[part].isdisjoint(others) for part in group)

    def _is_held(self, moving: Parts) -> bool:
        """Whether a fastener ties the parts to the rest. A nut ties its screw, unless the nut cannot turn."""
        assembly, others = self._assembly, self._parts - moving
        if moving == assembly.units[min(moving)] and assembly.is_clamp(moving):
            nuts = (nut for part in moving for nut in assembly.nuts[part] & others)
            return any(not self._finder.tools.is_captive(nut, self._parts) for nut in nuts)
        clamps = {assembly.units[part] for part in moving if assembly.is_clamp(assembly.units[part])}
        return any(self._clamped[part] - moving for part in moving) or any(
            assembly.fastened_with(clamp) & others for clamp in clamps
        )

    def _path(self, moving: Parts) -> Move | None:
        """A straight path, which is that of the part before if they are alike; else one out and aside."""
        finder, others = self._finder, self._parts - moving
        if not (move := finder.direct(moving, others)):
            if self._assembly.of(min(moving), LG.fittedLast):
                return finder.unhooked(moving, others)
            is_standard = self._assembly.rank(moving) < math.inf
            return finder.drawn_out(moving, others, self._last) if is_standard else None
        last = self._last
        if last and not last.first and last.direction @ move.direction < -0.99:
            same = Move(moving, -move.direction, stretch=move.stretch)
            is_like = self._assembly.likeness(last.parts) == self._assembly.likeness(moving)
            if is_like and not self._assembly.is_clamp(moving) and not finder.checker.obstacle(same, others):
                return same
        return move

    def _with_branches(self, contacts: nx.Graph, link: Parts) -> Parts:
        """A unit with all that is joined to the best base only through it."""
        piece = nx.node_connected_component(contacts, link) - {link}
        base = next(unit for unit in self._units if unit in piece)
        return link.union(*(piece - nx.node_connected_component(contacts.subgraph(piece), base)))

    def _can_wait_for_room(self, move: Move) -> bool:
        """Whether the move undoes a fastener that is covered, by parts that might be taken off first."""
        tools = self._finder.tools
        for fastener in tools.tightened(move.parts, self._parts - move.parts):
            cover = tools.in_the_way(fastener, self._parts)
            if cover and not cover & (
                self._assembly.held.get(fastener, frozenset()) | tools.joints[fastener]
            ):
                return True
        return False
