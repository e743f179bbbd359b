"""The base model of intent file mappings: keys in any letter case, no unknown key, errors with a line."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, PrivateAttr, ValidationError, model_validator

from ..errors import intent as errors
from ..support.source_text import SourceError, folded, shown, suggestion

_NEEDED = {
    "list_type": "a list",
    "tuple_type": "a list",
    "dict_type": "a mapping of names to values",
    "bool_parsing": "true or false",
    "bool_type": "true or false",
    "int_parsing": "a whole number",
    "int_type": "a whole number",
    "string_type": "text",
}


class Entry(BaseModel):
    """A mapping in an intent file. Its fields are typed with `values`; `bought_unit` is `bought-unit`.

    A ValueError in a validator becomes a refusal on the line of the value, or of the entry.
    """

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        defer_build=True,
        alias_generator=lambda name: name.rstrip("_").replace("_", "-"),
    )
    short_for: ClassVar[str | None] = None  # the key that a bare word in the entry’s place stands for
    _line: int = PrivateAttr(0)

    @property
    def line(self) -> int:
        """The line on which the entry starts, or 0 if unknown."""
        return self._line

    def check(self) -> None:
        """Override to raise ValueError where the fields do not go together."""

    @model_validator(mode="wrap")
    @classmethod
    def _located(cls, value: Any, validate: Callable[[Any], Self]) -> Self:
        line = getattr(value, "line", 0)
        given = {cls.short_for: value} if cls.short_for and isinstance(value, str) else value
        keys = _keys(cls)
        if not isinstance(given, dict):
            raise ValueError(f"must be a mapping with keys such as {', '.join(list(keys.values())[:3])}")
        stated, lines = {}, dict[str, int]()
        for key, member in given.items():
            if (known := keys.get(folded(key))) is None:
                raise SourceError(errors.UNKNOWN_KEY, key, key=key, hint=suggestion(key, keys.values()))
            if known in lines:
                raise SourceError(errors.REPEATED_KEY, key, key=key, earlier=lines[known])
            lines[known] = getattr(key, "line", line)
            if member is not None:
                stated[known] = member
        try:
            entry = validate(stated)
            entry._line = line
            entry.check()
        except ValidationError as error:
            raise _located_error(cls, error.errors()[0], lines, line) from None
        except ValueError as error:
            raise SourceError(errors.BAD_VALUE, line, cause=error) from None
        return entry


@cache
def _keys(model: type[Entry]) -> dict[str, str]:
    return {folded(field.alias or name): field.alias or name for name, field in model.model_fields.items()}


def _located_error(model: type[Entry], error: Any, lines: dict[str, int], line: int) -> SourceError:
    key, kind, value = error["loc"][0], error["type"], error["input"]
    line = lines.get(key, line)
    if kind == "missing" and len(error["loc"]) == 1:
        meaning = next(field.description for field in model.model_fields.values() if field.alias == key)
        return SourceError(errors.MISSING_KEY, line, key=key, hint=meaning or "")
    if kind == "value_error":
        cause = str(error["ctx"]["error"])
    elif kind in _NEEDED:
        cause = f"must be {_NEEDED[kind]}"
    else:
        cause = error["msg"].replace("Input should", "must", 1)
    subject = f"“{key}”" if len(error["loc"]) == 1 else f"each entry of “{key}”"
    found = f", not “{shown(value)}”" if isinstance(value, str) and cause.startswith("must") else ""
    cause = f"{subject} {cause}{found}" if cause.startswith("must") else f"in “{key}”, {cause}"
    return SourceError(errors.BAD_VALUE, getattr(value, "line", line), cause=cause)
