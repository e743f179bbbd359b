"""Selectors of a face, an edge or an axis in an intent file, and their resolution to graph nodes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, Protocol

from pydantic import Field
from pyoxigraph import NamedNode

from ..assembly.part_index import plain
from ..assembly.placed_shape import PlacedShape
from ..errors import intent as errors
from ..graph.faces import state_face
from ..graph.facts import Facts, child
from ..graph.names import slug
from ..graph.store import Vector
from ..graph.terms import LG
from ..support.source_text import SourceError, shown
from .entries import Entry
from .values import Direction, Word, reader, side, vector, word

_KINDS = ("face", "edge", "axis")
_PICK_SCHEMA = {
    "anyOf": [
        {"type": ["integer", "string"]},
        {"type": "array", "items": {"type": ["number", "string"]}, "minItems": 3, "maxItems": 3},
    ]
}
Pick = Annotated[Any, *reader(lambda v: vector(v) if isinstance(v, list) else word(v), _PICK_SCHEMA)]


class Selector(Entry):
    """One face, edge or axis of a part. With no CAD, any word may name it."""

    part: Word = Field(description="The part that it belongs to.")
    face: Pick = Field(None, description="A point on the face, a side such as +z, or its number.")
    edge: Pick = Field(None, description="A point on the edge, or its number.")
    axis: Pick = Field(None, description="A point on a round face or on its axis, or the face’s number.")
    direction: Direction | None = Field(None, description="Its normal or direction, to narrow the choice.")

    def check(self) -> None:
        """Require exactly one of `face`, `edge` and `axis`."""
        if sum(getattr(self, kind) is not None for kind in _KINDS) != 1:
            raise ValueError("give one of “face”, “edge” and “axis”")

    @property
    def kind(self) -> str:
        """Which of "face", "edge" and "axis" is given."""
        return next(kind for kind in _KINDS if getattr(self, kind) is not None)


@dataclass(frozen=True)
class Entity:
    """A selected face, edge or axis. With no CAD, `point` and `direction` are as stated, or None."""

    node: NamedNode  # an lg:Face, lg:Edge or lg:Axis
    part: NamedNode
    kind: str  # face, edge or axis
    form: str  # a face's surface kind, an edge's curve kind, or "line" for an axis
    index: int | None  # of the edge or face in the part's Shape
    point: Vector | None
    direction: Vector | None
    label: str = ""
    radius: float = 0.0  # of a cylindrical or spherical face


class EntityContext(Protocol):
    """The part of `Declaration` that `select` uses."""

    facts: Facts

    @property
    def shape(self) -> Callable[..., PlacedShape | None]:
        """See `Declaration.shape`."""
        ...

    @property
    def label(self) -> Callable[..., str]:
        """See `Declaration.label`."""
        ...

    @property
    def node_for(self) -> Callable[..., NamedNode]:
        """See `Declaration.node_for`."""
        ...

    @property
    def frame(self) -> Callable[..., object]:
        """See `Declaration.frame`."""
        ...


def select(selector: Selector, declaration: EntityContext, part: NamedNode) -> Entity:
    """Find the face, edge or axis of `part` that a selector names, and state its facts."""
    placed = declaration.shape(part)
    if placed is None:
        return _named(selector, declaration, part)
    facts, kind, label = declaration.facts, selector.kind, declaration.label(part)
    index = _pick(selector, placed, label)
    point, direction = placed.edge_frame(index) if kind == "edge" else placed.face_frame(index)
    node = child(part, kind, index)
    bounded = placed.shape.edges[index].faces if kind == "edge" else (index,)
    faces = [state_face(facts, part, placed.part, placed.shape, each) for each in bounded]
    form: str = placed.shape.faces[index].surface.kind if kind == "face" else "line"
    if kind == "edge":
        edge = placed.shape.edges[index]
        form = edge.curve
        facts.add(node, LG.Edge, length=edge.length, diameter=2 * edge.radius or None)
    if kind != "face":
        facts.frame(facts.add(node, LG[kind.capitalize()], ofPart=part, face=faces), point, direction)
    facts.add(node, label=(label := f"{kind} {index} of {label}"))
    radius = placed.shape.faces[index].surface.radius if form in ("cylinder", "sphere") else 0.0
    frame = tuple(point.tolist()), tuple(direction.tolist())
    return Entity(node, part, kind, form, index, *frame, label, radius)


def _named(selector: Selector, declaration: EntityContext, part: NamedNode) -> Entity:
    kind, pick = selector.kind, getattr(selector, selector.kind)
    point = pick if isinstance(pick, tuple) else None
    direction = selector.direction or (None if point else side(pick))
    name = f"at ({', '.join(f'{each:g}' for each in point)})" if point else str(pick)
    wanted = child(part, f"named-{kind}", slug(name, kind))
    node = declaration.node_for(wanted, (plain(name), direction if point else None))
    label = f"{kind} {name} of {declaration.label(part)}"
    declaration.facts.add(node, LG[kind.capitalize()], ofPart=part, name=name, label=label)
    if point and direction:
        declaration.frame(node, point, direction)
    return Entity(node, part, kind, "plane" if kind == "face" else "line", None, point, direction, label)


def _pick(selector: Selector, placed: PlacedShape, label: str) -> int:
    kind, pick, along = selector.kind, getattr(selector, selector.kind), selector.direction
    choices = placed.edges(along) if kind == "edge" else placed.faces(kind == "axis", along)

    def refusal(wanted: str, hint: str = "Give a point on it instead: [x, y, z].") -> SourceError:
        return SourceError(errors.NO_ENTITY, selector, part=label, wanted=wanted, hint=hint)

    noun = ("round face" if kind == "axis" else kind) + (" in that direction" if along else "")
    if isinstance(pick, tuple):
        if not choices:
            raise refusal(noun, "")
        distance = getattr(placed, f"{kind}_distance")
        gap, index = min((round(distance(each, pick), 6), each) for each in choices)
        if gap > placed.reach:
            raise refusal(f"{noun} at that point", f"The nearest, {kind} {index}, is {gap:.4g} mm away.")
        return int(index)
    if pick.isdecimal() and len(pick) < 10:
        if int(pick) not in choices:
            raise refusal(f"{noun} with the number {pick}")
        return int(pick)
    if towards := side(pick):
        return _by_side(kind, towards, placed, refusal)
    raise refusal(
        f"{kind} “{shown(pick)}”", "With CAD, give a point on it, a side such as +z, or its number."
    )


def _by_side(kind: str, towards: Vector, placed: PlacedShape, refusal: Any) -> int:
    if kind == "edge":
        raise refusal("edge that a side alone could name")
    if kind == "axis":  # the main one: that of the largest round face
        found = max(placed.faces(True, towards), key=lambda i: placed.shape.faces[i].area, default=None)
    else:
        found = placed.outermost(towards)
    if found is None:
        raise refusal("round face along that direction" if kind == "axis" else "flat face on that side")
    return found
