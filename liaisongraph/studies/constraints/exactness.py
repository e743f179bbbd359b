"""An exactly constrained model of an assembly: the designer's choices, then the releases still needed."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import NamedNode

from liaisongraph_ingest.records import Model

from ...assembly.constraint_network import ConstraintNetwork, Interface
from ...assembly.joint_graph import JointGraph
from ...graph.store import KnowledgeGraph
from ...mechanics.constraint_release import ConstraintSet, Pair, Row, release
from ...mechanics.mobility import Closure
from ...mechanics.twists import TwistSpace
from ...support.source_text import errors_in_file
from .choices import apply_choices


class Freedom(NamedTuple):
    """A motion that remains between two parts once the loops are closed."""

    parts: tuple[NamedNode, NamedNode]
    space: TwistSpace


@dataclass(eq=False)
class Exactness:
    """A constraint network with its releases chosen."""

    network: ConstraintNetwork
    spaces: dict[Pair, TwistSpace]  # what each pair of bodies leaves free by itself

    @cached_property
    def owners(self) -> dict[ConstraintSet, Interface]:
        """The interface that each constraint set belongs to."""
        return {each.hold: each for each in self.network.interfaces}

    @cached_property
    def closure(self) -> Closure:
        """The mobility, rigid groups and effective joints of the closed network."""
        joints = [(first, second, space) for (first, second), space in self.spaces.items()]
        return JointGraph(joints, range(len(self.network.body_of))).closure

    @cached_property
    def freedoms(self) -> list[Freedom]:
        """The motions that remain once the loops are closed, one for each two rigid groups."""
        found: dict[frozenset[int], Freedom] = {}
        ranked = sorted(zip(self.spaces, self.closure.effective, strict=True), key=self._own_dof)
        for pair, left in ranked:
            if left.dof:
                groups = frozenset(self.closure.rigid_groups[body] for body in pair)
                found.setdefault(groups, Freedom(self.network.between[pair][0].parts, left))
        return sorted(found.values(), key=lambda each: [part.value for part in each.parts])

    def state(self, row: Row) -> str:
        """Return the key of a constrained direction's `lg:DirectionState`."""
        if not row.released:
            return "held"
        if row.chosen:
            return "contested" if row.opponents else "released"
        return "taken-up" if self.owners[row.hold].gives_way else "proposed"

    def _own_dof(self, entry: tuple[Pair, TwistSpace]) -> int:
        return self.spaces[entry[0]].dof


def constrain(graph: KnowledgeGraph, geometry: Model, intent: Path | str = "intent") -> Exactness:
    """Apply the declared choices, then choose the other releases. `intent` is named in errors."""
    network = ConstraintNetwork(graph, geometry)
    with errors_in_file(intent):
        apply_choices(network)
    spaces = {pair: space for pair in network.between if (space := network.space(pair)).dof < 6}
    release([each.hold for each in network.interfaces], {p: 6 - space.dof for p, space in spaces.items()})
    return Exactness(network, spaces)
