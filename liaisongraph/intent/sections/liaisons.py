"""How pairs of parts are meant to move, and how they are joined."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import AfterValidator, Field
from pyoxigraph import NamedNode

from ...graph.facts import child
from ...graph.terms import LG
from .. import units
from ..declaration import Declaration
from ..entries import Entry
from ..joinings import Joining, declare_joining
from ..pairing import Pair, pairs
from ..values import Attributes, Direction, Length, Point, Several, Word, range_in, reader

ORDER = 30


def _ratio(value: Any) -> float:
    above, colon, below = str(value).partition(":")
    terms = [units.quantity(term, units.PURE) for term in ((above, below) if colon else (above, 1))]
    if min(map(abs, terms)) < 1 / units.LARGEST:
        raise ValueError("must be other than zero")
    return terms[0] / terms[1]


def _two(names: list[Any]) -> list[Any]:
    if len(names) != 2:
        raise ValueError("must be a list of two parts")
    return names


class Limits(Entry):
    """How far the second part may move against the first, from where the model has it."""

    turn: Annotated[tuple[float, float], *range_in(units.ANGLE)] | None = None
    slide: Annotated[tuple[float, float], *range_in(units.LENGTH)] | None = None


class Liaison(Entry):
    """Two parts. With nothing else, it says only that they are related."""

    parts: Annotated[list[Word], AfterValidator(_two)] = Field(
        description="Two names, labels, occurrence paths or globs.",
        json_schema_extra={"minItems": 2, "maxItems": 2},
    )
    name: Word | None = None
    intent: Word | None = Field(None, description="The designed joint, such as fixed or revolute.")
    at: Point | None = Field(None, description="A point on the joint’s axis, or its centre.")
    axis: Direction | None = Field(None, description="The joint’s axis, direction or normal.")
    limits: Limits | None = None
    pitch: Length | None = Field(
        None, description="A screw joint’s advance in one turn; negative if left-handed."
    )
    ratio: Annotated[float, *reader(_ratio, {"type": ["number", "string"]})] | None = Field(
        None, description="A gear joint’s turns of the first part for one of the second: 3, or 60:20."
    )
    joining: Several[Joining] = []
    attributes: Attributes = {}


Content = Several[Liaison]


def introduces(liaisons: list[Liaison]) -> Iterator[str]:
    return (name for liaison in liaisons for name in liaison.parts)


def declare(liaisons: list[Liaison], declaration: Declaration) -> None:
    designs: dict[NamedNode, tuple[Liaison, Pair]] = {}
    for liaison in liaisons:
        found = pairs(declaration, *liaison.parts)
        if len(found) > 1 and (liaison.at or any(joining.at for joining in liaison.joining)):
            cause = f"the names stand for {len(found)} pairs of parts, and “at” can belong to one only"
            raise declaration.refusal(liaison, cause, "Name one pair, by labels or paths.")
        for pair in found:
            node = declaration.relate(*pair)
            if node not in designs or liaison.intent:  # so an exception can follow a glob
                designs[node] = (liaison, pair)
            declaration.facts.add(node, name=liaison.name)
            declaration.attributes(node, liaison.attributes)
            for joining in liaison.joining:
                declare_joining(joining, declaration, pair)
    for node, (liaison, pair) in designs.items():
        _declare_design(liaison, declaration, node, pair)


def _declare_design(liaison: Liaison, declaration: Declaration, node: NamedNode, pair: Pair) -> None:
    joint = declaration.kind(LG.JointKind, liaison.intent) if liaison.intent else None
    limits = liaison.limits or Limits()
    least_angle, greatest_angle = limits.turn or (None, None)
    least_travel, greatest_travel = limits.slide or (None, None)
    design = declaration.facts.add(
        child(node, "design"),
        LG.Design,
        label=f"design of {' – '.join(map(declaration.label, pair))}",
        basePart=pair[0],
        movingPart=pair[1],
        measurable=all(declaration.shape(part) for part in pair),
        pitch=liaison.pitch,
        ratio=liaison.ratio,
        leastAngle=least_angle,
        greatestAngle=greatest_angle,
        leastTravel=least_travel,
        greatestTravel=greatest_travel,
        sourceLine=liaison.line or None,
    )
    declaration.facts.add(node, design=design, designedJoint=joint)
    if liaison.at or liaison.axis:
        declaration.frame(design, liaison.at, liaison.axis)
