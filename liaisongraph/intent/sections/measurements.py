"""Distances, gaps and angles by name, with their limits, for `liaison variation`."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import Field

from ...graph.terms import LG
from ...support import units
from ..context import Declaration
from ..entries import Entry
from ..faces import Faces, one_face
from ..values import Direction, Point, Word, reader, two
from .tolerances import either_way

ORDER = 60
_KINDS = ("distance", "gap", "angle")
_ONLY_FOR = {"along": "distance", "about": "angle", "vertex": "angle"}
_NUMBER = {"type": ["number", "string"]}
_Ends = Annotated[list[Faces], *two("faces")]
_Value = Annotated[Any, *reader(lambda value: value, _NUMBER)]  # its unit depends on the kind


def _percentage(value: Any) -> float:
    share = units.quantity(value, {"%": 1})
    if not 1 < share <= 100:
        raise ValueError("must be a percentage above 1, such as 99.73")
    return share


class Measurement(Entry):
    """One distance, gap or angle between two faces."""

    distance: _Ends | None = Field(None, description="Between planes, axes or centres.")
    gap: _Ends | None = Field(None, description="Between the surfaces; negative where they overlap.")
    angle: _Ends | None = Field(None, description="Between planes or axes.")
    at: Point | None = Field(None, description="Where it is taken; else at the middle of the smaller face.")
    along: Direction | None = Field(None, description="Take only this component of a distance.")
    about: Direction | None = Field(None, description="Take an angle about this direction, with its sign.")
    vertex: Faces | None = Field(None, description="A round face from whose axis an angle is seen.")
    limits: Annotated[list[_Value], *two("values")] | None = Field(None, description="[least, greatest].")
    at_least: _Value = Field(None, description="A lower limit alone.")
    at_most: _Value = Field(None, description="An upper limit alone.")
    within: _Value = Field(None, description="Limits this far either side of the drawn value.")
    yield_: Annotated[float, *reader(_percentage, _NUMBER)] | None = Field(
        None, description="The percentage that must lie within the limits: 99.73 unless given."
    )

    @property
    def kind(self) -> str:
        """Which of "distance", "gap" and "angle" is given."""
        return next(kind for kind in _KINDS if getattr(self, kind))

    def bounds(self) -> dict[str, float]:
        """Return the limits in mm or degrees, by the name of the property that states each."""
        table = units.ANGLE if self.kind == "angle" else units.LENGTH
        least, greatest = self.limits or (self.at_least, self.at_most)
        try:
            stated = {"lowerLimit": least, "upperLimit": greatest}
            found = {key: units.quantity(end, table) for key, end in stated.items() if end is not None}
            return found if self.within is None else {"allowedDeviation": either_way(self.within, table)}
        except ValueError as error:
            raise ValueError(f"a limit {error}" if str(error).startswith("must") else error) from None

    def check(self) -> None:
        """Require one kind, only the keys that go with it, and consistent limits."""
        if sum(bool(getattr(self, kind)) for kind in _KINDS) != 1:
            raise ValueError("give one of “distance”, “gap” and “angle”")
        for key, kind in _ONLY_FOR.items():
            if getattr(self, key) and kind != self.kind:
                raise ValueError(f"“{key}” goes with “{kind}” only")
        if self.about and self.vertex:
            raise ValueError("give “about” or “vertex”, not both")
        if sum(each is not None for each in (self.limits, self.within, self.at_least or self.at_most)) > 1:
            raise ValueError("give the limits in one way: “limits”, “within”, or “at-least” and “at-most”")
        bounds = self.bounds()
        if len(bounds) == 2 and bounds["lowerLimit"] > bounds["upperLimit"]:
            raise ValueError("the lower limit must come first")
        if self.yield_ and not bounds:
            raise ValueError("a “yield” needs limits")


Content = dict[Word, Measurement]


def declare(measurements: dict[Word, Measurement], declaration: Declaration) -> None:
    """State each measurement with its faces and limits."""
    for name, each in measurements.items():
        first, second = (one_face(end, declaration) for end in getattr(each, each.kind))
        node = declaration.facts.add(
            declaration.define("measurement", name),
            LG.Measurement,
            ordinal=declaration.next_number("measurement"),
            measurementKind=declaration.kind(LG.MeasurementKind, each.kind),
            fromFace=first,
            toFace=second,
            vertexFace=each.vertex and one_face(each.vertex, declaration),
            requiredYield=each.yield_,
            sourceLine=name.line or None,
            **each.bounds(),
        )
        if each.at or each.along or each.about:
            declaration.frame(node, each.at, each.along or each.about)
