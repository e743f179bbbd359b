"""Writes the notices of what was skipped, repaired or guessed as facts, from which a shape makes findings."""

from __future__ import annotations

from collections.abc import Iterable

from liaisongraph_ingest.records import Model, Notice

from ..facts import Facts
from ..names import Names
from ..terms import LG


def state(facts: Facts, notices: Iterable[Notice], model: Model, names: Names) -> None:
    """Add one `lg:Notice` to `facts` for each notice."""
    part_paths = {part.path for part in model.parts}
    for number, notice in enumerate(notices, start=1):
        facts.add(
            names.node("notice", number),
            LG.Notice,
            code=notice.code,
            message=notice.message,
            severity=notice.severity,
            involvesPart=[names.part(path) for path in notice.paths if path in part_paths],
        )
