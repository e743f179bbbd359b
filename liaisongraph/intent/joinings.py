"""The `joining` entries of a liaison, such as a weld or a rivet, and their facts."""

from __future__ import annotations

import re
from typing import Annotated, Any

import numpy as np
from pydantic import Field
from pyoxigraph import NamedNode

from ..graph.facts import child
from ..graph.store import Vector
from ..graph.terms import LG
from ..mechanics.words import point_words
from ..support import units
from .context import Declaration
from .entities import Entity, Selector
from .entries import Entry
from .joining_location import Site, least_stack, state_site
from .part_pairs import Pair
from .values import Angle, Attributes, Direction, Length, Point, Several, Size, Word, positive, reader

_MOST_ALIKE = 1000


def _diameter(value: Any) -> float:
    """Read a diameter, given as a length or as a thread such as M6."""
    thread = re.fullmatch(r"[Mm] ?(\d+(?:\.\d+)?)", str(value).strip())
    return positive(units.quantity(thread[1] if thread else value, units.LENGTH))


class Groove(Entry):
    """The preparation of the edges for a weld."""

    short_for = "shape"

    shape: Word = Field(description="Such as fillet, square, v, bevel, u or j.")
    angle: Angle | None = Field(None, description="The included angle.")
    depth: Size | None = None
    root_gap: Length | None = None


class Joining(Entry):
    """One weld, one rivet, one fit."""

    short_for = "method"

    method: Word = Field(description="Such as weld, glue, rivet, bolt or pin; a rule pack may add more.")
    form: Word | None = Field(
        None, description="Of a weld, glue or braze: seam, spot, surface or curve-spot."
    )
    name: Word | None = None
    at: Point | None = Field(None, description="A point on its axis, where the parts meet.")
    axis: Direction | None = Field(None, description="The contact’s normal or axis, if not given.")
    count: Annotated[int, Field(ge=1, le=_MOST_ALIKE)] = Field(1, description="How many, not yet placed.")
    diameter: Annotated[float, *reader(_diameter, {"type": ["number", "string"]})] | None = None
    length: Size | None = Field(None, description="Of a fastener’s shank, or of a seam.")
    depth: Size | None = Field(None, description="How far a weld penetrates, or how thick a glue line is.")
    spots: list[Point] = Field([], description="The points of a spot or curve-spot joining.")
    tight: bool | None = Field(None, description="Whether a set screw is tightened.")
    entities: Several[Selector] = Field([], description="The faces, edges or axes that it joins.")
    groove: Groove | None = None
    process: Attributes = Field({}, description="Process parameters, such as a current or a torque.")
    fixture: list[Point] = Field([], description="The points where the parts are held meanwhile.")
    attributes: Attributes = {}

    def check(self) -> None:
        """Refuse one position for several joinings."""
        if self.at is not None and self.count > 1:
            raise ValueError("several joinings cannot share one “at”: list each with its own")


def declare_joining(joining: Joining, declaration: Declaration, pair: Pair, usual: Site) -> None:
    """State a joining between two parts, `count` times. `usual` is the joint's stated axis."""
    method = declaration.kind(LG.JoiningMethod, joining.method)
    entities = [declaration.entity(selector, pair) for selector in joining.entities]
    liaison, facts = declaration.liaison(*pair), declaration.facts
    _require_allowed_keys(joining, declaration, method)
    given = _given(joining, entities)
    stack = least_stack(declaration, pair) if joining.length and not (given.point or joining.spots) else None
    for _ in range(joining.count):
        node = declaration.next_node(liaison, "declared-joining")
        facts.add(liaison, joining=node)
        facts.add(
            node,
            LG.Joining,
            LG.DeclaredJoining,
            method=method,
            label=joining.name or joining_label(declaration, method, joining.at),
            name=joining.name,
            involvesPart=list(pair),
            joiningForm=_form(joining, declaration, method),
            diameter=joining.diameter,
            length=joining.length,
            stackThickness=stack,
            depth=joining.depth,
            tight=joining.tight,
            joiningEntity=[entity.node for entity in entities],
            sourceLine=joining.line or None,
        )
        state_site(declaration, node, pair, method, given, usual, joining.diameter, joining.spots)
        declaration.attributes(node, joining.process, "processParameter")
        declaration.attributes(node, joining.attributes)
        _declare_preparation(joining, declaration, node)
        _measure_edges(entities, declaration, node, pair)


def joining_label(declaration: Declaration, method: NamedNode, point: Vector | None) -> str:
    """Return a default label, such as "rivet at (100, 10, 10)"."""
    noun = str(declaration.graph.value(method, LG.key, "joining")).replace("-", " ")
    return noun if point is None else f"{noun} at {point_words(np.array(point))}"


def _require_allowed_keys(joining: Joining, declaration: Declaration, method: NamedNode) -> None:
    """Refuse a key that a built-in method does not take. A pack's method may take any."""
    graph = declaration.graph
    given = {
        "tight": (joining.tight, LG.tight),
        "groove": (joining.groove, LG.weldGroove),
        "spots": (joining.spots or None, LG.spot),
    }
    for key, (value, term) in given.items() if method.value.startswith(LG.iri) else ():
        if value is not None and term not in graph.values(method, LG.takes):
            methods = sorted(graph.value(each, LG.key) for each in graph.subjects(LG.takes, term))
            hint = f"It goes with {', '.join(methods)}."
            if key == "spots":
                hint += " List each with its own “at”."
            raise declaration.refusal(joining, f"{graph.label(method)} has no “{key}”", hint)


def _given(joining: Joining, entities: list[Entity]) -> Site:
    """Return the stated site, completed from the first hole or axis among the entities."""
    round_ones = [each for each in entities if each.kind == "axis" or each.form in ("cylinder", "circle")]
    implied = Site(round_ones[0].point, round_ones[0].direction) if round_ones else Site()
    return Site(joining.at or implied.point, joining.axis or implied.direction)


def _measure_edges(entities: list[Entity], declaration: Declaration, node: NamedNode, pair: Pair) -> None:
    for entity in entities:
        if entity.kind == "edge" and entity.index is not None and entity.part in pair:
            own, other = map(declaration.shape, pair if entity.part == pair[0] else pair[::-1])
            if own and other:
                reach = declaration.facts.add(
                    declaration.next_node(node, "edge-gap"),
                    LG.EdgeGap,
                    joiningEntity=entity.node,
                    standOff=own.edge_gap(entity.index, other),
                )
                declaration.facts.add(node, edgeGap=reach)


def _form(joining: Joining, declaration: Declaration, method: NamedNode) -> NamedNode | None:
    if joining.form is None:
        along_edge = any(each.kind == "edge" for each in joining.entities)
        form = LG.CurveSpotForm if along_edge else LG.SpotForm
        return form if joining.spots and method in declaration.graph.values(form, LG.formOf) else None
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
    for x, y, z in joining.fixture:
        facts.add(
            node, fixturePoint=facts.add(declaration.next_node(node, "fixture"), LG.Frame, x=x, y=y, z=z)
        )
    for x, y, z in joining.spots:
        facts.add(node, spot=facts.add(declaration.next_node(node, "spot"), LG.Frame, x=x, y=y, z=z))
