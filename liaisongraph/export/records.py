"""What a format is asked for, and what it gives back.

>>> listed(["lid", "base", "pin", "nut", "cap", "rod"])
'lid, base, pin, nut and 2 more'
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from ..graph.columns import Columns
from ..project.project import Project

_NAMES_LISTED = 4


@dataclass(frozen=True)
class Request:
    project: Project
    path: Path
    inferred: bool = True
    alignments: tuple[str, ...] = ()
    base_iri: str | None = None
    density: float | None = None  # kg/m³, for parts whose material gives none
    ground: tuple[str, ...] = ()  # names of parts
    keep: tuple[str, ...] = ()  # names or kinds of joints; with any, the others are locked

    @cached_property
    def columns(self) -> Columns:
        return Columns(self.project.graph)


@dataclass
class Export:
    content: bytes
    omissions: list[str] = field(default_factory=list)  # a sentence for each thing that was not carried
    companions: dict[str, bytes] = field(default_factory=dict)  # by path from the main file's folder


class Omissions:
    """Gathers things by the reason for which they were not carried, to give a sentence per reason."""

    def __init__(self) -> None:
        self._names: dict[str, dict[str, None]] = {}

    def add(self, reason: str, *names: str) -> None:
        self._names.setdefault(reason, {}).update(dict.fromkeys(names))

    def sentences(self) -> list[str]:
        return [
            f"{why}: {listed(list(names))}." if names else f"{why}." for why, names in self._names.items()
        ]


def listed(names: Sequence[str]) -> str:
    more = len(names) - _NAMES_LISTED
    return ", ".join(names[:_NAMES_LISTED]) + (f" and {more} more" if more > 0 else "")
