"""The types of an entry's fields, each with its reader and its JSON Schema."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from functools import partial
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, WithJsonSchema

from ..graph.store import Vector
from ..support import units
from ..support.source_text import Text, folded, suggestion
from ..support.units import Units, quantity

Member = TypeVar("Member")

_AXES = {"x": (1.0, 0.0, 0.0), "y": (0.0, 1.0, 0.0), "z": (0.0, 0.0, 1.0)}
_NUMBER = {"type": ["number", "string"]}
_TRIPLE = {"type": "array", "items": _NUMBER, "minItems": 3, "maxItems": 3}
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d{1,17})?([eE][-+]?\d{1,2})?", re.ASCII)


def reader(read: Callable[[Any], Any], schema: dict[str, Any]) -> tuple[Any, Any]:
    """Return the `Annotated` metadata for a field type. `read` raises ValueError("must be …")."""
    return PlainValidator(read), WithJsonSchema(schema)


def measured_in(table: Units) -> tuple[Any, Any]:
    """Return the metadata for a quantity in any of the table's units."""
    return reader(partial(quantity, units=table), _NUMBER)


def vector_in(table: Units) -> tuple[Any, Any]:
    """Return the metadata for three quantities in any of the table's units."""
    return reader(partial(vector, table=table), _TRIPLE)


def range_in(table: Units) -> tuple[Any, Any]:
    """Return the metadata for a least and a greatest quantity in any of the table's units."""

    def read(value: Any) -> tuple[float, float]:
        if not isinstance(value, list) or len(value) != 2:
            raise ValueError("must be a list of two: [least, greatest]")
        least, greatest = (quantity(end, table) for end in value)
        if least > greatest:
            raise ValueError("must have its least value first")
        return least, greatest

    return reader(read, {**_TRIPLE, "minItems": 2, "maxItems": 2})


def one_of(*choices: str) -> tuple[Any, Any]:
    """Return the metadata for one of fixed words. For the ontology's words, use `Word`."""

    def read(value: Any) -> str:
        for choice in choices:
            if folded(choice) == folded(word(value)):
                return choice
        raise ValueError(f"there is no “{value[:40]}”. {suggestion(value, choices)}")

    return reader(read, {"enum": list(choices)})


def word(value: Any) -> Text:
    """Read a name or a keyword, keeping its line."""
    if not isinstance(value, str) or not value.strip():
        raise ValueError("must be a word or a name")
    return Text.on(getattr(value, "line", 0), value.strip())


def vector(value: Any, table: Units = units.LENGTH) -> Vector:
    """Read a list of three quantities."""
    if not isinstance(value, list) or len(value) != 3:
        raise ValueError("must be a list of three numbers: [x, y, z]")
    x, y, z = (quantity(each, table) for each in value)
    return x, y, z


def side(value: str) -> Vector | None:
    """Return the unit vector for x, +x, -x and so on, or None for other text."""
    found = re.fullmatch(r"([-+−]?)\s*([xyz])", value.strip().lower())
    if found is None:
        return None
    x, y, z = (-each if found[1] in ("-", "−") else each for each in _AXES[found[2]])
    return x, y, z


def direction(value: Any) -> Vector:
    """Read an axis such as -z, or three numbers, as a unit vector."""
    if isinstance(value, str) and (named := side(value)):
        return named
    if not isinstance(value, list):
        raise ValueError("must be x, y, z, -x, -y, -z or a list of three numbers")
    x, y, z = vector(value, units.PURE)
    if (size := math.hypot(x, y, z)) < 1e-12:
        raise ValueError("must not be [0, 0, 0]")
    return x / size, y / size, z / size


def positive(value: float) -> float:
    """Return a number, or raise ValueError if it is not above zero."""
    if value <= 0:
        raise ValueError("must be greater than zero")
    return value


def _free(value: Any) -> str | float | bool:
    if not isinstance(value, str | float | int):
        raise ValueError("must be text, a number, true or false")
    if not isinstance(value, Text) or value.quoted:
        return value
    if value.lower() in ("true", "false"):
        return value.lower() == "true"
    if number := _PLAIN_NUMBER.fullmatch(value):
        return float(value) if number[2] or number[3] else int(value)
    return value


def two(things: str) -> tuple[Any, Any]:
    """Return the metadata for a list of exactly two members."""

    def check(members: list[Any]) -> list[Any]:
        if len(members) != 2:
            raise ValueError(f"must be a list of two {things}")
        return members

    return AfterValidator(check), Field(json_schema_extra={"minItems": 2, "maxItems": 2})


def listed(value: Any) -> Any:
    """Wrap a value in a list, unless it is one."""
    return value if isinstance(value, list) else [value]


class _OneOrList:
    def __get_pydantic_json_schema__(self, core: Any, handler: Any) -> dict[str, Any]:
        schema = handler(core)
        return {"anyOf": [schema, schema["items"]]}


Word = Annotated[Text, *reader(word, {"type": ["string", "number"]})]  # a name or keyword, with its line
Several = Annotated[list[Member], BeforeValidator(listed), _OneOrList()]  # one stands for a list of one
Number = Annotated[float, *measured_in(units.PURE)]
Length = Annotated[float, *measured_in(units.LENGTH)]
Size = Annotated[Length, AfterValidator(positive)]
Angle = Annotated[float, *measured_in(units.ANGLE)]
Point = Annotated[Vector, *vector_in(units.LENGTH)]
Direction = Annotated[
    Vector, *reader(direction, {"anyOf": [_TRIPLE, {"type": "string", "pattern": "^[-+]?[xyzXYZ]$"}]})
]
Free = Annotated[str | float | bool, *reader(_free, {"type": ["string", "number", "boolean"]})]
Attributes = dict[Word, Free]
