"""The equations of each spatial relationship, by the forms of its two entities."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Literal

from ...mechanics.conditions import Condition, Surface, mate, touch
from ...mechanics.pose_solver import Requirement
from ...mechanics.relative_measures import Datum, RelativeMeasure
from ...mechanics.twists import Precision
from .entities import Entity, insertion

_ORDER = ("plane", "cylinder", "cone", "circle", "line", "sphere")
_SURFACES: dict[str, Literal["plane", "cylinder", "sphere"]] = {
    "plane": "plane",
    "cylinder": "cylinder",
    "line": "cylinder",
    "sphere": "sphere",
}
_FILLS = 0.25  # a shaft or a ball within this share of its seat's radius is centred in it


def requirement(
    kind: str, first: Entity, second: Entity, precision: Precision, offset: float = 0.0, angle: float = 0.0
) -> Requirement | None:
    """Build the equations of one relationship, or None if it has no meaning for these forms.

    `kind` is the key of an lg:RelationshipKind. `offset` is in mm and `angle` in degrees.
    """
    if first.form not in _ORDER or second.form not in _ORDER:
        return None
    a, b = sorted((first, second), key=lambda each: _ORDER.index(each.form))
    relation = _Relation(a, b, precision)
    if kind == "against":
        relation.against()
    elif kind == "aligned":
        relation.aligned()
    elif kind in ("parallel", "parallel-offset") and (b.form != "sphere" or kind != "parallel"):
        relation.parallel(offset if kind == "parallel-offset" else None)
    elif kind in ("include-angle", "incline-offset") and b.form != "sphere":
        relation.inclined(math.radians(angle), offset if kind == "incline-offset" else None)
    if not relation.conditions:
        return None
    return Requirement((a.datum.body, b.datum.body), relation.conditions, relation.preferred, relation.seats)


class _Relation:
    def __init__(self, first: Entity, second: Entity, precision: Precision) -> None:
        self.first, self.second, self.precision = first, second, precision
        self.a, self.b = first.datum, second.datum
        self.flat = first.form == "plane" and second.form in ("plane", "circle")
        self.conditions: list[Condition] = []
        self.preferred: list[RelativeMeasure] = []
        self.seats: list[Condition] = []

    def against(self) -> None:
        first, second = self.first, self.second
        nested = first.hollow != second.hollow and first.form == second.form
        if self.flat:
            self._mate("tx ty rz")
            if second.form == "plane":
                self._face(-1)
        elif first.form == second.form == "cone" and nested:
            self._mate("rz")
            self._face(1)
        elif (
            nested and abs(first.radius + second.radius) <= _FILLS * abs(first.radius)
        ) or first.form == "circle":
            self.aligned()
        elif not {first.form, second.form} & {"cone", "circle"}:
            surfaces = [Surface(_SURFACES[e.form], e.datum, e.radius) for e in (first, second)]
            self.conditions += touch(surfaces[0], surfaces[1], precision=self.precision)

    def aligned(self) -> None:
        first, second = self.first, self.second
        if first.form == "plane":
            self.parallel(0.0, facing=1)
        elif second.form == "sphere":
            self._mate("rx ry rz" if first.form in ("sphere", "circle") else "rx ry rz tz")
        else:
            self._mate("rz" if first.form == second.form == "circle" else "rz tz")
        if first.ends and second.ends and first.hollow != second.hollow:
            sense, bore, shaft = insertion(*sorted((first, second), key=lambda each: each.hollow))
            self.seats.append(Condition.on(RelativeMeasure("height", bore, shaft), 0.0, self.precision.slack))
            # With only one closed end, either way round will do; the seat is worked out for the nearer.
            self.preferred += [RelativeMeasure("cosine", self.a, _signed(self.b, sense))] if sense else []

    def parallel(self, offset: float | None, facing: int = -1) -> None:
        first, second = self.first, self.second
        if second.form != "sphere" and (self.flat or first.form != "plane"):
            self._mate("tx ty tz rz")
        elif second.form != "sphere":
            self._angle(RelativeMeasure("cosine", self.a, self.b), 0.0)
        if offset is None:
            return
        if first.form == second.form == "plane":
            self.preferred.append(RelativeMeasure("cosine", self.a, _signed(self.b, facing)))
        self._apart(offset)

    def inclined(self, angle: float, offset: float | None) -> None:
        """Faces enclose the angle as the pages of a book do. A line has no sense, so it keeps the nearer."""
        if self.first.form == self.second.form == "plane":
            between = math.pi - angle
        else:
            between = math.pi / 2 - angle if self.first.form == "plane" and not self.flat else angle
            between = between if self.a.direction @ self.b.direction >= 0 else math.pi - between
        if abs(math.sin(between)) < 1e-9:
            self._mate("tx ty tz rz")
            self._face(round(math.cos(between)))
        else:
            self._angle(RelativeMeasure("angle", self.a, self.b), math.acos(math.cos(between)))
        if offset is not None:
            self._apart(offset)

    def _apart(self, offset: float) -> None:
        if self.first.form == "plane":
            self.conditions.append(
                Condition.on(RelativeMeasure("height", self.a, self.b), offset, self.precision.slack)
            )
        elif not offset:
            self._mate("rx ry rz" if self.first.form == "sphere" else "rx ry rz tz")
        else:
            gauge = RelativeMeasure("distance" if self.first.form == "sphere" else "radius", self.a, self.b)
            self.conditions.append(Condition.on(gauge, abs(offset), self.precision.slack))

    def _mate(self, free: str) -> None:
        self.conditions += mate(free.split(), self.a, self.b, precision=self.precision)

    def _face(self, sign: int) -> None:
        self._angle(RelativeMeasure("cosine", self.a, self.b), sign)

    def _angle(self, gauge: RelativeMeasure, target: float) -> None:
        self.conditions.append(Condition.on(gauge, target, self.precision.angle))


def _signed(datum: Datum, sign: int) -> Datum:
    return replace(datum, direction=sign * datum.direction)
