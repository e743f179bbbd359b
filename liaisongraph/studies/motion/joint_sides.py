"""The two sides of a joint in a study's results. A side is a part, an undrawn body or the surroundings."""

from __future__ import annotations

from typing import Any

from pyoxigraph import NamedNode

from ...assembly.joints import Connection
from ...assembly.mechanism import Mechanism
from ...graph.columns import Columns
from ...graph.facts import Facts
from ...graph.terms import LG


def state_sides(
    facts: Facts, node: NamedNode, mechanism: Mechanism, connection: Connection, kind: str
) -> None:
    """State which joint a "turn" or "slide" belongs to, and its base and moving sides."""
    base, moving = connection.parts
    joint = connection.liaison.node
    facts.add(
        node,
        label=f"{kind} of {mechanism.label(moving)} against {mechanism.label(base)}",
        ofJoint=joint if mechanism.columns.is_a(joint, LG.MechanismJoint) else None,
        movementFreedom=LG.RotationZ if kind == "turn" else LG.TranslationZ,
        heldByFriction=connection.held_by_friction or None,
    )
    for role, side in (("base", base), ("moving", moving)):
        if side != mechanism.surroundings:
            facts.add(node, **{f"{role}Part" if mechanism.is_drawn(side) else f"{role}Body": side})


def side_id(columns: Columns, side: NamedNode | None) -> str | None:
    """Return a part's id, an undrawn body's name, or None for the surroundings."""
    if side is None or side == columns.graph.node("surroundings"):
        return None
    return columns.one(side, LG.id) if columns.is_a(side, LG.Part) else columns.label(side)


def read_sides(columns: Columns, node: NamedNode) -> dict[str, Any]:
    """Return the ids of the moving `part` and the `base` that `state_sides` stated."""
    moving, base = (
        columns.one(node, LG[f"{r}Part"]) or columns.one(node, LG[f"{r}Body"]) for r in ("moving", "base")
    )
    return {"part": side_id(columns, moving), "base": side_id(columns, base)}
