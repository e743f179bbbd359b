"""What was skipped, repaired or guessed, as facts from which shapes make findings."""

from __future__ import annotations

from collections.abc import Iterable

from liaisongraph_ingest.records import Model, Notice

from ..facts import Facts
from ..names import Names
from ..terms import LG


def state(facts: Facts, notices: Iterable[Notice], model: Model, names: Names) -> None:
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
