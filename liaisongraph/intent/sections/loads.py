"""Load sets by name: the forces, moments, pressures and supports that act together."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field
from pyoxigraph import NamedNode

from ...graph.store import Vector
from ...graph.terms import LG
from ...support import units
from ..context import Declaration
from ..entities import Selector
from ..entries import Entry
from ..values import Attributes, Point, Several, Word, measured_in, vector_in


class Load(Entry):
    """What acts on one part, or on faces or edges."""

    part: Word | None = Field(None, description="The part, where no entities are given.")
    entities: Several[Selector] = Field([], description="The faces or edges that it acts on.")
    at: Point | None = Field(None, description="Where a force acts.")
    force: Annotated[Vector, *vector_in(units.FORCE)] | None = None
    moment: Annotated[Vector, *vector_in(units.MOMENT)] | None = None
    pressure: Annotated[float, *measured_in(units.STRESS)] | None = None
    held: bool = Field(False, description="Whether it is a support: held still in this set.")
    attributes: Attributes = {}

    def check(self) -> None:
        """Require one target, and a load or a support."""
        if bool(self.part) == bool(self.entities):
            raise ValueError("give either “part” or “entities”")
        if all(each is None for each in (self.force, self.moment, self.pressure)) and not self.held:
            raise ValueError("give a “force”, a “moment”, a “pressure” or “held: true”")
        if self.pressure is not None and {each.kind for each in self.entities} != {"face"}:
            raise ValueError("a pressure needs faces as its “entities”")


Content = dict[Word, Several[Load]]


def declare(sets: dict[Word, list[Load]], declaration: Declaration) -> None:
    """State each load set with its loads."""
    for name, loads in sets.items():
        node = declaration.facts.add(declaration.define("load set", name), LG.LoadSet)
        for load in loads:
            declaration.facts.add(
                node, load=_declare_load(load, declaration, declaration.next_node(node, "load"))
            )


def _declare_load(load: Load, declaration: Declaration, node: NamedNode) -> NamedNode:
    facts, entities = declaration.facts, [declaration.entity(selector) for selector in load.entities]
    facts.add(
        node,
        LG.Load,
        loadedPart=[declaration.part(load.part)] if load.part else [each.part for each in entities],
        loadedEntity=[each.node for each in entities],
        pressure=load.pressure,
        support=load.held or None,
        sourceLine=load.line or None,
    )
    if load.at:
        declaration.frame(node, load.at, None)
    if load.force:
        facts.add(node, **dict(zip(("forceX", "forceY", "forceZ"), load.force, strict=True)))
    if load.moment:
        facts.add(node, **dict(zip(("momentX", "momentY", "momentZ"), load.moment, strict=True)))
    declaration.attributes(node, load.attributes)
    return node
