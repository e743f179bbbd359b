"""The directions of a contact that are released or held, for `liaison constraints` and `variation`."""

from __future__ import annotations

import re
from typing import Annotated, Any, NamedTuple

from pydantic import Field

from ...graph.store import Vector
from ...graph.terms import LG
from ...support.source_text import folded
from ..context import Declaration
from ..entries import Entry
from ..faces import Faces, face_node, matching_faces, no_such_face
from ..part_pairs import pairs
from ..values import Several, Word, direction, reader, two

ORDER = 60
_KINDS = {"turn": "turn", "rotation": "turn", "slide": "slide", "translation": "slide"}
_PHRASE = re.compile(r"(\w+)\s+(?:(?:about|along)\s+)?(.+)", re.IGNORECASE)
_TRIPLE = {"type": ["string", "array"]}
_SCHEMA = {
    "type": ["string", "object"],
    "properties": {"turn": _TRIPLE, "slide": _TRIPLE},
    "examples": ["all", "turn y", "slide z", {"turn": [1, 1, 0]}],
}


class Way(NamedTuple):
    """A rotation ("turn") or a translation ("slide"), with its unit direction."""

    kind: str | None  # None for all that a contact holds
    vector: Vector | None


def _way(value: Any) -> Way:
    kind, along = "", None
    if isinstance(value, str) and folded(value) == "all":
        return Way(None, None)
    if isinstance(value, str) and (phrase := _PHRASE.fullmatch(value.strip())):
        kind, along = phrase.groups()
    elif isinstance(value, dict) and len(value) == 1:
        ((kind, along),) = value.items()
    if folded(kind) not in _KINDS:
        raise ValueError("must be all, or a direction such as “turn y”, “slide z” or {turn: [1, 1, 0]}")
    return Way(_KINDS[folded(kind)], direction(along))


class Choice(Entry):
    """What is decided about one contact or joining of two parts."""

    parts: Annotated[list[Word], *two("parts")] = Field(description="The two parts.")
    contact: Annotated[int, Field(ge=1, le=1_000_000)] | None = Field(
        None, description="Its number, as `liaison constraints` shows it."
    )
    on: Faces | None = Field(None, description="A face of the contact, in place of its number.")
    release: Several[Annotated[Any, *reader(_way, _SCHEMA)]] = Field([], description="Directions to release.")
    hold: Several[Annotated[Any, *reader(_way, _SCHEMA)]] = Field(
        [], description="Directions that must stay held, or free ones to hold as they are drawn."
    )

    def check(self) -> None:
        """Require a release or a hold, and refuse both for one direction."""
        if not self.release and not self.hold:
            raise ValueError("give “release” or “hold”")
        if set(self.release) & set(self.hold):
            raise ValueError("a direction cannot be both released and held")


Content = Several[Choice]


def declare(choices: list[Choice], declaration: Declaration) -> None:
    """State an `lg:DirectionChoice` for each direction and each pair of parts."""
    for choice in choices:
        ways = [(way, LG.ReleasedDirection) for way in choice.release]
        ways += [(way, LG.HeldDirection) for way in choice.hold]
        ways.sort(key=lambda entry: entry[0].kind is None)  # “all” takes what the others leave
        for pair in pairs(declaration, *choice.parts):
            faces = []
            if choice.on:
                part = declaration.part(choice.on.part, pair)
                faces = [
                    face_node(declaration, part, i) for i in matching_faces(choice.on, declaration, part)
                ]
                if not faces:
                    raise no_such_face(choice.on, declaration.label(part))
            for way, state in ways:
                number = declaration.next_number("direction choice")
                node = declaration.facts.add(
                    declaration.graph.node("intent", "direction", number),
                    LG.DirectionChoice,
                    ordinal=number,
                    chosenBetween=list(pair),
                    contactNumber=choice.contact,
                    chosenFace=faces,
                    directionKind=way.kind,
                    directionState=state,
                    sourceLine=choice.line or None,
                )
                if way.vector:
                    declaration.frame(node, None, way.vector)
