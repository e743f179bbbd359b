"""The user's choices for an analysis. They are kept with the project, so that later runs agree with it."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Settings:
    """The options of `analyze` that decide its result."""

    ignore_names: bool = False
    presume_fasteners: bool = True
    base_iri: str | None = None
    tolerances: dict[str, float] = field(default_factory=dict)  # only those that differ from the defaults
    encoding: str | None = None
    allow_outside: bool = False
    time_limit: float | None = None
    unit: str | None = None  # in place of the file's length unit
    include_hidden: bool = False
