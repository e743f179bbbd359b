"""A declared use of a joining method, and where on its liaison it lies."""

from __future__ import annotations

from typing import Annotated, Any

import numpy as np
from pydantic import Field
from pyoxigraph import NamedNode

from ..graph.facts import child
from ..graph.terms import LG
from .declaration import Declaration
from .entities import Entity, Selector
from .entries import Entry
from .pairing import Pair
from .siting import Site, site
from .values import Angle, Attributes, Direction, Length, Point, Several, Size, Word

_MOST_ALIKE = 1000


class Groove(Entry):
    """The preparation of the edges for a weld."""

    shape: Word = Field(description="Such as fillet, square, v, bevel, u or j.")
    angle: Angle | None = Field(None, description="The included angle.")
    depth: Size | None = None
    root_gap: Length | None = None

    @classmethod
    def spelt_out(cls, value: Any) -> Any:
        return {"shape": value} if isinstance(value, str) else value


class Joining(Entry):
    """One weld, one rivet, one fit."""

    method: Word = Field(description="Such as weld, glue, rivet, bolt or pin; a rule pack may add more.")
    form: Word | None = Field(None, description="The form of a weld: seam, spot, surface or curve-spot.")
    name: Word | None = None
    at: Point | None = Field(None, description="A point on its axis, where the parts meet.")
    axis: Direction | None = Field(None, description="The contact’s normal or axis, if not given.")
    count: Annotated[int, Field(ge=1, le=_MOST_ALIKE)] = Field(1, description="How many, not yet placed.")
    diameter: Size | None = None
    length: Size | None = None
    tight: bool | None = Field(None, description="Whether a set screw is tightened.")
    entities: Several[Selector] = Field([], description="The faces, edges or axes that it joins.")
    groove: Groove | None = None
    process: Attributes = Field({}, description="Process parameters, such as a current or a torque.")
    fixture: list[Point] = Field([], description="The points where the parts are held meanwhile.")
    attributes: Attributes = {}

    @classmethod
    def spelt_out(cls, value: Any) -> Any:
        return {"method": value} if isinstance(value, str) else value

    def check(self) -> None:
        if self.at is not None and self.count > 1:
            raise ValueError("several joinings cannot share one “at”: list each with its own")


def declare_joining(joining: Joining, declaration: Declaration, pair: Pair) -> None:
    method = declaration.kind(LG.JoiningMethod, joining.method)
    entities = [declaration.entity(selector, pair) for selector in joining.entities]
    place = _place(joining, declaration, pair, method, entities)
    liaison, facts = declaration.liaison(*pair), declaration.facts
    for _ in range(joining.count):
        node = declaration.next_node(liaison, "declared-joining")
        facts.add(liaison, joining=node)
        facts.add(
            node,
            LG.Joining,
            LG.DeclaredJoining,
            method=method,
            label=joining.name or _label(declaration.graph.value(method, LG.key), place, joining),
            name=joining.name,
            involvesPart=list(pair),
            joiningForm=_form(joining, declaration, method),
            diameter=joining.diameter,
            length=joining.length,
            tight=joining.tight,
            joiningEntity=[entity.node for entity in entities],
            nearestContact=place.contact,
            standOff=place.stand_off if joining.at else None,
            sourceLine=joining.line or None,
        )
        declaration.frame(node, place.point, place.direction)
        declaration.attributes(node, joining.process, "processParameter")
        declaration.attributes(node, joining.attributes)
        _declare_preparation(joining, declaration, node)


def _place(
    joining: Joining, declaration: Declaration, pair: Pair, method: NamedNode, entities: list[Entity]
) -> Site:
    coaxial = bool(declaration.graph.value(method, LG.followsFit))
    point, direction = joining.at, joining.axis
    for entity in entities:  # a hole or an axis among them says where a fastener goes
        if entity.kind == "axis" or entity.form in ("cylinder", "cone", "circle"):
            point, direction = point or entity.point, direction or entity.direction
    found = site(declaration, pair, point, coaxial)
    return found._replace(direction=direction or found.direction)


def _label(key: str, place: Site, joining: Joining) -> str:
    if joining.at is None or place.point is None:
        return key.replace("-", " ")
    return f"{key.replace('-', ' ')} at ({', '.join(f'{x + 0.0:g}' for x in np.round(place.point, 3))})"


def _form(joining: Joining, declaration: Declaration, method: NamedNode) -> NamedNode | None:
    if joining.form is None:
        return None
    form, graph = declaration.kind(LG.JoiningForm, joining.form), declaration.graph
    if method not in graph.values(form, LG.formOf):
        raise declaration.refusal(joining.form, f"{graph.label(form)} is no form of {graph.label(method)}")
    return form


def _declare_preparation(joining: Joining, declaration: Declaration, node: NamedNode) -> None:
    facts = declaration.facts
    if groove := joining.groove:
        shape = declaration.kind(LG.GrooveShape, groove.shape)
        sizes = {"angle": groove.angle, "depth": groove.depth, "rootGap": groove.root_gap}
        facts.add(
            node, weldGroove=facts.add(child(node, "groove"), LG.WeldGroove, grooveShape=shape, **sizes)
        )
    for number, (x, y, z) in enumerate(joining.fixture, 1):
        facts.add(node, fixturePoint=facts.add(child(node, "fixture", number), LG.Frame, x=x, y=y, z=z))
