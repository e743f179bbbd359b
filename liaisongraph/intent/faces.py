"""Selects faces of a part by side, number, form, size or what they touch."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field
from pyoxigraph import NamedNode

from ..assembly.placed_shape import PlacedShape
from ..errors import intent as errors
from ..graph.faces import state_face
from ..graph.terms import LG
from ..mechanics.words import direction_words, number_words, point_words
from ..support.formatting import format_list
from ..support.source_text import SourceError
from .context import Declaration
from .entities import Pick, Selector, select
from .entries import Entry
from .values import Direction, Size, Word, one_of

_FORMS = {
    "flat": ("plane", None),
    "round": ("cylinder", None),
    "bore": ("cylinder", False),
    "shaft": ("cylinder", True),
    "cone": ("cone", None),
    "sphere": ("sphere", None),
    "torus": ("torus", None),
    "freeform": ("freeform", None),
}
_SAME_SIZE = 0.006  # mm: a diameter may be typed to two decimals
_MOST_NAMED = 4


class Faces(Entry):
    """Faces of a part. Each key that is given narrows the choice."""

    part: Word = Field(description="A name, a label, an occurrence path or a glob.")
    face: Pick = Field(None, description="A side such as +z, a face’s number, or a point on it.")
    touching: Word | None = Field(None, description="A part that the face bears on.")
    form: Annotated[str, *one_of(*_FORMS)] | None = Field(None, description="Such as flat, bore or shaft.")
    size: Size | None = Field(None, description="The drawn diameter of a round face.")
    direction: Direction | None = Field(None, description="Its outward normal, or its axis.")

    @property
    def is_narrowed(self) -> bool:
        """Whether any key beyond `part` is given."""
        return any(
            each is not None for each in (self.face, self.touching, self.form, self.size, self.direction)
        )


def face_words(placed: PlacedShape, index: int) -> str:
    """Describe a face, as in "Ø28 bore along z"."""
    surface = placed.shape.faces[index].surface
    axis = placed.turned(surface.axis)
    if surface.kind == "plane":
        along = direction_words(axis, signed=True)
        return f"flat, facing +{along}" if along in "xyz" else f"flat, facing {along}"
    size = f"Ø{number_words(2 * surface.radius)}"
    if surface.kind == "cylinder":
        return f"{size} {'shaft' if surface.convex else 'bore'} along {direction_words(axis)}"
    if surface.kind == "sphere":
        return f"{size} sphere"
    return "freeform" if surface.kind == "freeform" else f"{surface.kind} along {direction_words(axis)}"


def matching_faces(wanted: Faces, declaration: Declaration, part: NamedNode) -> list[int]:
    """Return the indexes of the part's faces that match every given key."""
    placed = declaration.shape(part)
    if placed is None:
        raise declaration.refusal(
            wanted, f"{declaration.label(part)} has no faces, as there is no CAD for it"
        )
    found = placed.faces(along=wanted.direction)
    if wanted.face is not None:
        selector = Selector.model_construct(part=wanted.part, face=wanted.face, direction=wanted.direction)
        selector._line = wanted.line
        picked = select(selector, declaration, part).index
        found = [index for index in found if index == picked]
    surfaces = {index: placed.shape.faces[index].surface for index in found}
    if wanted.form:
        kind, convex = _FORMS[wanted.form]
        found = [i for i in found if surfaces[i].kind == kind and convex in (None, surfaces[i].convex)]
    if wanted.size:
        found = [i for i in found if abs(2 * surfaces[i].radius - wanted.size) < _SAME_SIZE]
    if wanted.touching:
        touching = _touching(declaration, part, set(declaration.parts(wanted.touching)))
        found = [index for index in found if index in touching]
    return found


def no_such_face(wanted: Faces, label: str) -> SourceError:
    """Return the error for a selection that matches no face."""
    hint = "`liaison variation DIR --faces PART` lists a part’s faces."
    return SourceError(errors.NO_ENTITY, wanted, part=label, wanted="such face", hint=hint)


def one_face(wanted: Faces, declaration: Declaration) -> NamedNode:
    """Return the node of the one matching face. Of pieces of one surface, it is the largest."""
    part = declaration.part(wanted.part)
    found, placed = matching_faces(wanted, declaration, part), declaration.shape(part)
    if not found or placed is None:
        raise no_such_face(wanted, declaration.label(part))
    found.sort(key=lambda index: -round(placed.shape.faces[index].area, 3))
    if not all(one_surface(placed, found[0], index) for index in found[1:]):
        names = [
            f"{index} ({face_words(placed, index)} at {point_words(placed.face_frame(index)[0])})"
            for index in found
        ]
        cause = f"{len(found)} faces of {declaration.label(part)} match, where one is needed"
        raise declaration.refusal(
            wanted, cause, f"Add “face” with a number. They are {format_list(names, _MOST_NAMED)}."
        )
    return face_node(declaration, part, found[0])


def face_node(declaration: Declaration, part: NamedNode, index: int) -> NamedNode:
    """State a face's facts, and return its node."""
    placed = declaration.shape(part)
    assert placed is not None
    return state_face(declaration.facts, part, placed.part, placed.shape, index)


def one_surface(placed: PlacedShape, one: int, other: int) -> bool:
    """Tell whether two faces lie on the same plane or the same cylinder."""
    first, second = (placed.shape.faces[index].surface for index in (one, other))
    apart, cosine = second.origin - first.origin, first.axis @ second.axis
    if first.kind != second.kind or abs(first.radius - second.radius) > _SAME_SIZE:
        return False
    if first.kind == "plane":
        return bool(cosine > 1 - 1e-8 and abs(apart @ first.axis) < _SAME_SIZE)
    off_axis = apart @ apart - (apart @ first.axis) ** 2
    return first.kind == "cylinder" and bool(abs(cosine) > 1 - 1e-8 and off_axis < _SAME_SIZE**2)


def _touching(declaration: Declaration, part: NamedNode, others: set[NamedNode]) -> set[int]:
    graph, found = declaration.graph, set()
    for own, opposite in ((LG.firstPart, LG.secondPart), (LG.secondPart, LG.firstPart)):
        for meeting in graph.subjects(own, part):
            if graph.value(meeting, opposite) in others:
                faces = [
                    face for face in graph.values(meeting, LG.face) if graph.value(face, LG.ofPart) == part
                ]
                found |= {graph.value(face, LG.faceIndex) for face in faces}
    return found
