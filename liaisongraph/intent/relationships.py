"""Declared spatial relationships between two entities, and their measured angle and offset."""

from __future__ import annotations

import math
from typing import Annotated

import numpy as np
from pydantic import Field

from liaisongraph_ingest.tolerances import COS_PARALLEL_DECLARED

from ..graph.facts import FRAME_REFERENCE, child
from ..graph.store import Vector
from ..graph.terms import LG
from .context import Declaration
from .entities import Entity, Selector
from .entries import Entry
from .part_pairs import Pair
from .values import Angle, Length, Word, two

_FORMS = ("plane", "bore", "cylinder", "cone", "circle", "line", "socket", "sphere", "point", "other")
# Except where they touch, round faces stand for their axes and centres.
_CENTRES = {"bore": "line", "cylinder": "line", "cone": "line", "socket": "point", "sphere": "point"}
_POINTS = ("socket", "sphere", "point")


class Relationship(Entry):
    """How a face, edge or axis of one part is meant to lie to one of the other."""

    kind: Word = Field(
        description="against, aligned, parallel, parallel-offset, incline-offset or include-angle."
    )
    between: Annotated[list[Selector], *two("faces, edges or axes")] = Field(
        description="One entity of each part."
    )
    offset: Length | None = None
    angle: Angle | None = None


def declare_relationship(stated: Relationship, declaration: Declaration, pair: Pair) -> Vector | None:
    """State a relationship. Return the contact normal if it puts a face against a plane."""
    graph, kind = declaration.graph, declaration.kind(LG.RelationshipKind, stated.kind)
    first, second = (declaration.entity(selector, pair) for selector in stated.between)
    if {first.part, second.part} != set(pair):
        names = " and one of ".join(map(declaration.label, pair))
        raise declaration.refusal(stated, f"“between” must name an entity of {names}")
    for key in ("offset", "angle"):
        needed, given = LG[key] in graph.values(kind, LG.takes), getattr(stated, key) is not None
        if needed != given:
            verb = "needs an" if needed else "takes no"
            raise declaration.refusal(stated, f"“{graph.value(kind, LG.key)}” {verb} “{key}”")
    liaison, touching = declaration.liaison(*pair), kind == LG.Against
    node = declaration.next_node(liaison, "declared-relationship")
    forms = {each: _form(each, declaration, touching) for each in (first, second)}
    main, other = sorted(forms, key=lambda each: _FORMS.index(forms[each]))
    declaration.facts.add(liaison, relationship=node)
    declaration.facts.add(
        node,
        LG.SpatialRelationship,
        LG.DeclaredRelationship,
        label=f"{first.label} {graph.label(kind)} {second.label}",
        relationshipKind=kind,
        involvesPart=list(pair),
        firstEntity=first.node,
        secondEntity=second.node,
        pairing=f"{forms[main]} {forms[other]}",
        offset=stated.offset,
        angle=stated.angle,
        sourceLine=stated.line or None,
    )
    direction = main.direction or (other.direction if forms[main] == forms[other] else None)
    declaration.frame(node, other.point or main.point, direction)
    if reference := _reference(main, other):
        declaration.facts.add(child(node, "frame"), **dict(zip(FRAME_REFERENCE, reference, strict=True)))
    if main.index is not None and other.index is not None and forms[other] != "other":
        angle, offset = _measured(main, other, forms[main], forms[other], touching)
        declaration.facts.add(node, measuredAngle=angle, measuredOffset=offset)
    return direction if touching and forms[main] == "plane" else None


def _form(entity: Entity, declaration: Declaration, touching: bool) -> str:
    form = {"torus": "circle"}.get(entity.form, entity.form)
    placed = declaration.shape(entity.part)
    is_face = placed and entity.kind == "face" and entity.index is not None
    if is_face and not placed.shape.faces[entity.index].surface.convex:  # type: ignore[index, union-attr]
        form = {"cylinder": "bore", "sphere": "socket"}.get(form, form)
    form = form if form in _FORMS else "other"
    return form if touching else _CENTRES.get(form, form)


def _reference(main: Entity, other: Entity) -> Vector | None:
    """Return the frame's x axis: the other's direction or, if parallel, the offset between the two."""
    if main.direction is None or other.direction is None:
        return None
    if abs(np.dot(main.direction, other.direction)) < COS_PARALLEL_DECLARED:
        return other.direction
    if main.point is None or other.point is None or main.form == "plane":
        return None
    across = np.cross(main.direction, np.cross(np.subtract(other.point, main.point), main.direction))
    size = np.linalg.norm(across)
    return tuple((across / size).tolist()) if size > 1e-6 else None


def _measured(main: Entity, other: Entity, first: str, second: str, touching: bool) -> tuple[float, float]:
    axis, apart = np.array(main.direction), np.array(other.point) - np.array(main.point)
    cosine = float(np.clip(axis @ np.array(other.direction), -1, 1))
    if second in _POINTS:
        angle = 0.0
    elif first == "plane" and second not in ("plane", "circle"):
        angle = math.asin(abs(cosine))
    else:
        angle = math.acos(-cosine if touching and second == "plane" else abs(cosine))
    if first == "plane":
        offset = abs(axis @ apart)
    elif first in _POINTS or first == second == "circle":
        offset = np.linalg.norm(apart)
    else:
        offset = np.linalg.norm(np.cross(apart, axis))
    if touching and first not in ("bore", "socket") and second in ("cylinder", "sphere"):
        offset = abs(offset - main.radius - other.radius)
    return math.degrees(angle), float(offset)
