"""Joints between links: made, changed or removed. A later entry for the same two links wins."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field
from pyoxigraph import NamedNode

from ...graph.terms import LG
from ...support.source_text import folded, shown
from ..context import Declaration
from ..entries import Entry
from ..part_pairs import pairs
from ..values import Direction, Length, Point, Several, Word, two
from .links import named_link

_NONE = "none"


class Joint(Entry):
    """A joint between the links of two parts. It keeps them apart, whatever was assumed."""

    parts: Annotated[list[Word], *two("parts")] = Field(description="Two parts, or names from `links`.")
    joint: Word = Field(description="Such as revolute or translational; fixed merges, and none removes.")
    at: Point | None = Field(
        None, description="A point on the axis, if the parts’ geometry does not give it."
    )
    axis: Direction | None = Field(
        None, description="The axis or direction, if the geometry does not give it."
    )
    pitch: Length | None = Field(None, description="A screw’s advance in one turn; negative if left-handed.")

    def check(self) -> None:
        """Refuse a pitch that the joint cannot have."""
        if self.pitch == 0:
            raise ValueError("“pitch” must be other than zero")


Content = Several[Joint]


def introduces(joints: list[Joint]) -> Iterator[str]:
    """Yield the part names that the section brings into being where there is no CAD."""
    return (name for joint in joints for name in joint.parts)


def declare(joints: list[Joint], declaration: Declaration) -> None:
    """State each joint as a clue of the highest precedence."""
    for number, joint in enumerate(joints, 1):
        kind = _kind(joint, declaration)
        clue = {None: LG.RemovedJoint, LG.FixedJoint: LG.DeclaredFixed}.get(kind, LG.DeclaredJoint)
        found = _sides(joint, declaration)
        if len(found) > 1 and joint.at:
            cause = f"the names stand for {len(found)} pairs of parts, and “at” can belong to one only"
            raise declaration.refusal(joint, cause, "Name one pair, by labels or paths.")
        for one, other in found:
            node = declaration.next_node(declaration.graph.node("intent"), "joint")
            declaration.facts.add(
                node,
                LG.Clue,
                label=f"joint of {joint.parts[0]} and {joint.parts[1]}",
                readAs=clue,
                suggestsJoint=kind,
                oneSide=one,
                otherSide=other,
                pitch=joint.pitch,
                sourceLine=joint.line or None,
                entryNumber=number,
            )
            if joint.at or joint.axis:
                declaration.frame(node, joint.at, joint.axis)


def _kind(joint: Joint, declaration: Declaration) -> NamedNode | None:
    kind = None if folded(joint.joint) == _NONE else declaration.kind(LG.JointKind, joint.joint)
    if kind and not declaration.graph.value(kind, LG.designedAs):
        hint = "State gears and belts under “gears”." if kind == LG.GearJoint else "Name its motion."
        raise declaration.refusal(joint.joint, f"“{shown(joint.joint)}” cannot be declared here", hint)
    if joint.pitch is not None and kind != LG.ScrewJoint:
        raise declaration.refusal(joint, "only a screw joint has a “pitch”", "Remove it, or make it a screw.")
    return kind


def _sides(joint: Joint, declaration: Declaration) -> list[tuple[list[NamedNode], list[NamedNode]]]:
    """Return the two sides of each joint that an entry stands for. A link's name is one side, whole."""
    links = [named_link(name, declaration) for name in joint.parts]
    if not any(links):
        return [([one], [other]) for one, other in pairs(declaration, *joint.parts)]
    ones, others = (
        [link] if link else [[part] for part in declaration.parts(name)]
        for name, link in zip(joint.parts, links, strict=True)
    )
    if any(set(one) & set(other) for one in ones for other in others):
        cause = f"“{shown(joint.parts[0])}” and “{shown(joint.parts[1])}” are in one link"
        raise declaration.refusal(joint, cause, "Name two links.")
    return [(one, other) for one in ones for other in others]
