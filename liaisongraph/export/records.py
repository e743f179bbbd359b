"""The request that an export format receives, and the result that it returns.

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
from ..support.formatting import format_list

_NAMES_LISTED = 4


@dataclass(frozen=True)
class Request:
    """The project to export, the path to write, and the options."""

    project: Project
    path: Path
    inferred: bool = True
    alignments: tuple[str, ...] = ()
    base_iri: str | None = None
    density: float | None = None  # kg/m³, for parts whose material gives none
    ground: tuple[str, ...] = ()  # names of parts
    keep: tuple[str, ...] = ()  # names or kinds of joints; with any, the others are locked
    geometric: bool = False  # the joints that the geometry permits, in place of the working ones
    collisions: str | None = None  # "pieces", "hulls" or "none"; by default the best that is installed
    copy_products: bool = False  # so that each use of a product has face names of its own

    @cached_property
    def columns(self) -> Columns:
        """A reader of the project's graph."""
        return Columns(self.project.graph)


@dataclass
class Export:
    """The bytes of an export's main file, its companion files, and what it left out."""

    content: bytes
    omissions: list[str] = field(default_factory=list)  # a sentence for each thing that was not carried
    companions: dict[str, bytes] = field(default_factory=dict)  # by path from the main file's folder


class Omissions:
    """Collects what an export left out, grouped by reason."""

    def __init__(self) -> None:
        self._names: dict[str, dict[str, None]] = {}

    def add(self, reason: str, *names: str) -> None:
        """Record a reason, and the names of the things that it applies to."""
        self._names.setdefault(reason, {}).update(dict.fromkeys(names))

    def sentences(self) -> list[str]:
        """Return one sentence for each reason."""
        return [
            f"{why}: {listed(list(names))}." if names else f"{why}." for why, names in self._names.items()
        ]


def listed(names: Sequence[str]) -> str:
    """Join the first few names with commas, and count the rest."""
    return format_list(names, _NAMES_LISTED, last=", ")
