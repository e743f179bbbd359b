"""How pairs of parts are meant to move, and how they are joined."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field
from pyoxigraph import NamedNode

from ...graph.facts import child
from ...graph.terms import LG
from ...support import units
from ..context import Declaration
from ..entities import Selector
from ..entries import Entry
from ..joining_location import Site
from ..joinings import Joining, declare_joining
from ..part_pairs import Pair, pairs
from ..relationships import Relationship, declare_relationship
from ..values import Attributes, Direction, Length, Point, Several, Word, range_in, reader, two

ORDER = 30


def _ratio(value: Any) -> float:
    above, colon, below = str(value).partition(":")
    terms = [units.quantity(term, units.PURE) for term in ((above, below) if colon else (above, 1))]
    if min(map(abs, terms)) < 1 / units.LARGEST:
        raise ValueError("must be other than zero")
    return terms[0] / terms[1]


class Limits(Entry):
    """How far the second part may move against the first, from where the model has it."""

    turn: Annotated[tuple[float, float], *range_in(units.ANGLE)] | None = None
    slide: Annotated[tuple[float, float], *range_in(units.LENGTH)] | None = None

    def check(self) -> None:
        """Require each range to include the modelled pose."""
        for key, ends in (("turn", self.turn), ("slide", self.slide)):
            if ends and not ends[0] <= 0 <= ends[1]:
                raise ValueError(f"“{key}” must include 0, since limits count from the modelled pose")


class Liaison(Entry):
    """Two parts. With nothing else, it says only that they are related."""

    parts: Annotated[list[Word], *two("parts")] = Field(description="Two names, labels, paths or globs.")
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
    entities: Several[Selector] = Field([], description="A higher pair’s edges or faces, or two gears’ axes.")
    relationships: Several[Relationship] = []
    joining: Several[Joining] = []
    implemented_by: Several[Word] = Field([], description="The parts through which the two are connected.")
    attributes: Attributes = {}

    @property
    def states_joint(self) -> bool:
        """Whether the entry says anything about the joint, rather than only how it is joined."""
        return any((self.intent, self.at, self.axis, self.limits, self.pitch, self.ratio, self.entities))

    def check(self) -> None:
        """Refuse a pitch of zero."""
        if self.pitch == 0:
            raise ValueError("“pitch” must be other than zero")


Content = Several[Liaison]


def introduces(liaisons: list[Liaison]) -> Iterator[str]:
    """Yield the part names, which create the parts in a project that has no CAD."""
    return (name for liaison in liaisons for name in (*liaison.parts, *liaison.implemented_by))


def declare(liaisons: list[Liaison], declaration: Declaration) -> None:
    """State each liaison with its design, relationships and joinings."""
    designs: dict[NamedNode, tuple[Liaison, Pair]] = {}
    for liaison in liaisons:
        found = pairs(declaration, *liaison.parts)
        if len(found) > 1 and (liaison.at or any(joining.at for joining in liaison.joining)):
            cause = f"the names stand for {len(found)} pairs of parts, and “at” can belong to one only"
            raise declaration.refusal(liaison, cause, "Name one pair, by labels or paths.")
        for pair in found:
            node = declaration.relate(*pair)
            if node not in designs or liaison.states_joint:  # so an exception can follow a glob
                designs[node] = (liaison, pair)
            _declare_details(liaison, declaration, node, pair)
    for node, (liaison, pair) in designs.items():
        _declare_design(liaison, declaration, node, pair)


def _declare_details(liaison: Liaison, declaration: Declaration, node: NamedNode, pair: Pair) -> None:
    between = {part for name in liaison.implemented_by for part in declaration.parts(name)}.difference(pair)
    declaration.facts.add(node, name=liaison.name, implementedBy=between)
    declaration.attributes(node, liaison.attributes)
    normals = [declare_relationship(stated, declaration, pair) for stated in liaison.relationships]
    axes = [*normals, liaison.axis, *(joining.axis for joining in liaison.joining)]
    usual = Site(liaison.at, next(filter(None, axes), None))
    for joining in liaison.joining:
        declare_joining(joining, declaration, pair, usual)


def _require_allowed_keys(liaison: Liaison, declaration: Declaration, joint: NamedNode | None) -> None:
    """Refuse a pitch, a ratio or a limit that the kind of joint does not take."""
    graph, limits = declaration.graph, liaison.limits or Limits()
    given = {
        "pitch": (liaison.pitch, LG.pitch),
        "ratio": (liaison.ratio, LG.ratio),
        "turn": (limits.turn, LG.leastAngle),
        "slide": (limits.slide, LG.leastTravel),
    }
    for key, (value, term) in given.items():
        if value is not None and (joint is None or term not in graph.values(joint, LG.takes)):
            kinds = sorted(graph.value(kind, LG.key) for kind in graph.subjects(LG.takes, term))
            hint = f"It goes with “intent” of {', '.join(kinds)}."
            owner = f"a {graph.label(joint)}" if joint else "a liaison with no “intent”"
            raise declaration.refusal(liaison, f"{owner} has no “{key}”", hint)


def _declare_design(liaison: Liaison, declaration: Declaration, node: NamedNode, pair: Pair) -> None:
    joint = declaration.kind(LG.JointKind, liaison.intent) if liaison.intent else None
    _require_allowed_keys(liaison, declaration, joint)
    entities = [declaration.entity(selector, pair) for selector in liaison.entities]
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
        designEntity=[entity.node for entity in entities],
        pitch=liaison.pitch,
        ratio=liaison.ratio,
        leastAngle=least_angle,
        greatestAngle=greatest_angle,
        leastTravel=least_travel,
        greatestTravel=greatest_travel,
        sourceLine=liaison.line or None,
    )
    declaration.facts.add(node, design=design, designedJoint=joint)
    axes = [entity for entity in entities if entity.kind == "axis"]
    implied = Site(axes[0].point, axes[0].direction) if len(axes) == 1 else Site()
    if any(site := Site(liaison.at or implied.point, liaison.axis or implied.direction)):
        declaration.frame(design, *site)
