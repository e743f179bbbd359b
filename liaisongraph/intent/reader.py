"""Parses and validates an intent file. Checks that need the model are left to `to_facts`."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

from pydantic import Field, create_model

from ..errors import intent as errors
from ..support.discovery import modules_of
from ..support.source_text import SourceError, errors_in_file, folded, shown
from ..support.textfile import read_text
from ..support.yaml_document import parse
from . import sections
from .entries import Entry

if TYPE_CHECKING:
    from .turtle import TurtleIntent

FORMAT = 1
_USUAL_ORDER = 50


@dataclass(frozen=True)
class Intent:
    """A validated intent file: its sections if it is YAML or JSON, else its Turtle."""

    path: Path
    sections: dict[str, Any] = field(default_factory=dict)  # the content of each section that is stated
    turtle: TurtleIntent | None = None


@cache
def section_modules() -> dict[str, ModuleType]:
    """Return the module of each section by its key, in the order of declaration."""
    found = sorted(modules_of(sections), key=lambda module: getattr(module, "ORDER", _USUAL_ORDER))
    return {module.__name__.rpartition(".")[2]: module for module in found}


@cache
def file_model() -> type[Entry]:
    """Return the Pydantic model of a whole intent file."""
    fields: dict[str, Any] = {
        "format": (int, Field(FORMAT, description="The version of this format.")),
        "editor_schema": (str, Field("", alias="$schema", description="Where an editor finds this schema.")),
    }
    for name, module in section_modules().items():
        summary = (module.__doc__ or "").partition("\n")[0]
        fields[name] = (module.Content | None, Field(None, description=summary))
    return create_model("Intent", __base__=Entry, **fields)


def read_intent(path: Path) -> Intent:
    """Read and validate an intent file."""
    return intent_from(read_text(path), path)


def intent_from(text: str, path: Path) -> Intent:
    """Validate the text of an intent file. `path` chooses the syntax, and is named in errors."""
    with errors_in_file(path):
        if path.suffix.lower() == ".ttl":
            from .turtle import TurtleIntent

            return Intent(path, turtle=TurtleIntent.read(text, str(path)))
        document = parse(text, "JSON" if path.suffix.lower() == ".json" else "YAML")
        if document is None:
            return Intent(path)
        if not isinstance(document, dict):
            cause = "an intent file is a mapping of sections"
            raise SourceError(errors.BAD_VALUE, document, cause=cause, hint="Start it with “liaisons:”.")
        _require_known_format(document)
        stated = file_model().model_validate(document)
    contents = {name: getattr(stated, name) for name in section_modules()}
    return Intent(path, {name: content for name, content in contents.items() if content is not None})


def _require_known_format(document: dict[str, Any]) -> None:
    """Refuse a newer format first, or its new keys would be reported as misspelt."""
    for key, value in document.items():
        if folded(key) == "format" and isinstance(value, str) and value not in (str(FORMAT), f"{FORMAT}.0"):
            raise SourceError(errors.NEWER, value, stated=shown(value), known=FORMAT)
