"""How far faces may depart from the drawing, for `liaison variation`."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import AfterValidator, Field
from pyoxigraph import NamedNode

from ...graph.faces import surface_kinds
from ...graph.terms import LG
from ...support import units
from ...support.formatting import format_list
from ..context import Declaration
from ..entities import Pick
from ..faces import Faces, face_node, matching_faces, no_such_face
from ..values import Number, Several, Word, positive, reader

ORDER = 60
_STEEPEST = 45.0  # degrees
_NUMBER = {"type": ["number", "string"]}
_BAND = {"anyOf": [_NUMBER, {"type": "array", "items": _NUMBER, "minItems": 2, "maxItems": 2}]}


def either_way(value: Any, table: units.Units = units.LENGTH) -> float:
    """Read a symmetric tolerance, written as 0.1 or ±0.1."""
    size = units.quantity(
        value.strip().removeprefix("±").removeprefix("+/-") if isinstance(value, str) else value, table
    )
    if size < 0:
        raise ValueError("must not be negative")
    return size


def _band(value: Any) -> tuple[float, float]:
    if not isinstance(value, list):
        return -either_way(value), either_way(value)
    if len(value) != 2:
        raise ValueError("must be one number, or a list of two deviations such as [-0.02, 0]")
    low, high = sorted(units.quantity(end, units.LENGTH) for end in value)
    return low, high


def _zone(value: Any) -> tuple[float, float]:
    """Read the diameter of a position zone. ± is refused, since it could mean a radius."""
    size = units.quantity(value.strip().lstrip("Ø⌀ø") if isinstance(value, str) else value, units.LENGTH)
    return -either_way(size) / 2, size / 2


def _tilt(value: Any) -> tuple[float, float]:
    if (size := either_way(value, units.ANGLE)) >= _STEEPEST:
        raise ValueError(f"must be less than {_STEEPEST:g} degrees")
    return -size, size


_Band = Annotated[Any, *reader(_band, _BAND)]


class Tolerance(Faces):
    """Tolerances on faces. Each face, of each occurrence, varies by itself."""

    offset: _Band = Field(None, description="Out of the material: ± one number, or [lower, upper].")
    diameter: _Band = Field(None, description="From the drawn size: ± one number, or [lower, upper].")
    position: Annotated[Any, *reader(_zone, _NUMBER)] = Field(
        None, description="The diameter of the zone in which an axis or a centre lies."
    )
    tilt: Annotated[Any, *reader(_tilt, _NUMBER)] = Field(None, description="An angle, in any direction.")
    from_: Several[Pick] = Field([], description="Datum faces of the same part, which the face follows.")
    distribution: Word | None = Field(None, description="normal, unless it is uniform.")
    sigmas: Annotated[Number, AfterValidator(positive)] | None = Field(
        None, description="Standard deviations from the middle to a limit: 3 unless given."
    )

    @property
    def bands(self) -> dict[str, tuple[float, float]]:
        """The lower and upper deviation of each kind of tolerance that is given."""
        stated = {kind: getattr(self, kind) for kind in ("offset", "diameter", "position", "tilt")}
        return {kind: band for kind, band in stated.items() if band}

    def check(self) -> None:
        """Require at least one kind of tolerance."""
        if not self.bands:
            raise ValueError("give an “offset”, a “diameter”, a “position” or a “tilt”")


Content = Several[Tolerance]


def declare(tolerances: list[Tolerance], declaration: Declaration) -> None:
    """State an `lg:Tolerance` for each part and kind, on the faces that it suits."""
    for tolerance in tolerances:
        faces = {
            part: matching_faces(tolerance, declaration, part) for part in declaration.parts(tolerance.part)
        }
        if not any(faces.values()):
            raise no_such_face(tolerance, f"“{tolerance.part}”")
        for word, band in tolerance.bands.items():
            kind = declaration.kind(LG.ToleranceKind, word)
            suited = surface_kinds(declaration.graph.values(kind, LG.appliesToSurface))
            fitting = {part: _of_kinds(declaration, part, found, suited) for part, found in faces.items()}
            if not any(fitting.values()) and (tolerance.is_narrowed or len(tolerance.bands) == 1):
                cause = f"“{word}” suits none of the faces that are named"
                raise declaration.refusal(
                    tolerance, cause, f"It is for {format_list(suited, limit=None)} faces."
                )
            for part, found in fitting.items():
                if found:
                    _state(declaration, tolerance, part, found, kind, band)


def _of_kinds(declaration: Declaration, part: NamedNode, faces: list[int], kinds: list[str]) -> list[int]:
    placed = declaration.shape(part)
    return [index for index in faces if placed and placed.shape.faces[index].surface.kind in kinds]


def _state(
    declaration: Declaration,
    tolerance: Tolerance,
    part: NamedNode,
    faces: list[int],
    kind: NamedNode,
    band: tuple[float, float],
) -> None:
    datums = []
    for pick in tolerance.from_:
        wanted = Faces.model_construct(part=tolerance.part, face=pick)
        wanted._line = tolerance.line
        datums += matching_faces(wanted, declaration, part)
    declaration.facts.add(
        declaration.next_node(part, "tolerance"),
        LG.Tolerance,
        label=f"{declaration.graph.label(kind)} of {declaration.label(part)}",
        ordinal=declaration.next_number("tolerance"),
        tolerancedPart=part,
        tolerancedFace=[face_node(declaration, part, index) for index in faces if tolerance.is_narrowed],
        datumFace=[face_node(declaration, part, index) for index in datums],
        toleranceKind=kind,
        lowerDeviation=band[0],
        upperDeviation=band[1],
        distribution=tolerance.distribution and declaration.kind(LG.Distribution, tolerance.distribution),
        sigmas=tolerance.sigmas,
        sourceLine=tolerance.line or None,
    )
