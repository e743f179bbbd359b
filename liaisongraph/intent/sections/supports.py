"""Bearings and guides in a frame that the model leaves out."""

from __future__ import annotations

from typing import Annotated

import numpy as np
from pydantic import Field

from ...assembly.axes import main_axis
from ...graph.terms import LG
from ..context import Declaration
from ..entries import Entry
from ..values import Direction, Point, Several, Word, one_of

_JOINTS = ("fixed", "revolute", "translational", "cylindrical", "planar", "spherical")


class Support(Entry):
    """A joint between a part and the surroundings."""

    part: Word = Field(description="A name, a label, an occurrence path or a glob.")
    joint: Annotated[str, *one_of(*_JOINTS)] = Field(description="Such as revolute or translational.")
    axis: Direction | None = Field(None, description="That of the part’s largest round faces, if not given.")
    at: Point | None = Field(None, description="A point on the axis, if it is not that of those faces.")


Content = Several[Support]


def declare(supports: list[Support], declaration: Declaration) -> None:
    """State each support as a constraint between its part and the surroundings."""
    if supports:
        declaration.facts.add(declaration.graph.node("surroundings"), LG.Surroundings, label="surroundings")
    for support in supports:
        joint = declaration.kind(LG.JointKind, support.joint)
        for part in declaration.parts(support.part):
            point, direction = support.at, support.axis
            if placed := declaration.shape(part):
                axis = main_axis(
                    placed.part, placed.shape, None if direction is None else np.array(direction)
                )
                point, direction = point or tuple(axis.point), direction or tuple(axis.direction)
            node = declaration.next_node(part, "support")
            declaration.facts.add(
                node,
                LG.Support,
                label=f"support of {declaration.label(part)}",
                ofPart=part,
                constraintKind=declaration.graph.value(joint, LG.designedAs),
                supportJoint=joint,
                sourceLine=support.line or None,
            )
            declaration.frame(node, point, direction)
