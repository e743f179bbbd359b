"""Reads the findings that validation left in the graph as records."""

from __future__ import annotations

from dataclasses import dataclass

from pyoxigraph import NamedNode

from .columns import Columns
from .terms import LG

SEVERITIES = ("error", "warning", "info")


@dataclass(frozen=True)
class Finding:
    """One finding, which stands for `count` repeats."""

    node: NamedNode
    code: str
    severity: str
    message: str
    remedy: str | None
    count: int
    part_ids: list[str]
    part_labels: list[str]
    waived: str | None  # the waiver's reason
    measures: dict[str, list[float]]  # by name, the numbers that grow as it gets worse: the greatest first

    def fails(self, threshold: str) -> bool:
        """Tell whether the finding is not waived and is at least as severe as `threshold`."""
        return self.waived is None and SEVERITIES.index(self.severity) <= SEVERITIES.index(threshold)


def read_findings(columns: Columns) -> list[Finding]:
    """Return all findings: the most severe first, and waived ones last."""
    found = [_finding(columns, node) for node in columns.graph.instances(LG.Finding)]
    return sorted(
        found, key=lambda f: (f.waived is not None, SEVERITIES.index(f.severity), f.code, f.part_ids)
    )


def _finding(columns: Columns, node: NamedNode) -> Finding:
    parts = [part for part in columns.all(node, LG.concerns) if columns.one(part, LG.id)]
    parts.sort(key=lambda part: columns.one(part, LG.id))
    waiver = columns.one(node, LG.waivedBy)
    measures: dict[str, list[float]] = {}
    for measure in columns.all(node, LG.findingMeasure):
        measures.setdefault(columns.label(measure), []).append(columns.one(measure, LG.magnitude))
    return Finding(
        node=node,
        code=columns.one(node, LG.code),
        severity=columns.one(node, LG.severity),
        message=columns.one(node, LG.message),
        remedy=columns.one(node, LG.remedy),
        count=columns.one(node, LG["count"], 1),
        part_ids=columns.ids(parts),
        part_labels=[columns.label(part) for part in parts],
        waived=None if waiver is None else columns.one(waiver, LG.reason, ""),
        measures={name: sorted(measures[name], reverse=True) for name in sorted(measures)},
    )
