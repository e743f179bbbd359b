"""Prints the overview of an analysis, and lists of findings."""

from __future__ import annotations

import shlex
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ...assembly.links import headline
from ...support.formatting import format_list
from ..console import counted, show

if TYPE_CHECKING:
    from ...project.project import Project

_STYLES = {"error": "bold red", "warning": "yellow", "info": "cyan"}
_FINDINGS_IN_OVERVIEW = 5
_PARTS_LISTED = 6

Row = Mapping[str, Any]


def show_overview(project: Project) -> None:
    """Print the counts of parts, contacts, liaisons and motions, and the worst findings."""
    summary = project.summary
    parts, liaisons = summary["parts"], summary["liaisons"]
    findings = [finding for finding in summary["findings"] if finding["waived"] is None]
    redundant = counted(summary["redundant"] or 0, "redundant constraint")
    groups = counted(len(summary["rigid_groups"]), "rigid group")
    show((summary["name"], "bold"))
    for title, text in {
        "mechanism": _mechanism(summary.get("mechanism")),
        "parts": _tally(part["category"] or "custom" for part in parts),
        "contacts": _tally(contact["kind"] for contact in summary["contacts"]),
        "liaisons": _tally(liaison["effective"]["joint"] or "unknown" for liaison in liaisons),
        "mobility": f"{summary['mobility'] or 0}, with {groups} and {redundant}{_presumed(liaisons)}",
        "findings": _tally(finding["severity"] for finding in findings),
    }.items():
        show((f"  {title:<9} ", "dim"), text)
    for finding in findings[:_FINDINGS_IN_OVERVIEW]:
        show("    ", *_finding_line(finding))
    folder = shlex.quote(str(project.folder))
    if len(findings) > _FINDINGS_IN_OVERVIEW:
        show(f"    … and {len(findings) - _FINDINGS_IN_OVERVIEW} more")
    show(f"Next: liaison check {folder}, or liaison query {folder} joints")


def show_findings(findings: Sequence[Row], labels: Mapping[str, str]) -> None:
    """Print each finding with its parts and remedy, then the totals. `labels` is by part id."""
    for finding in findings:
        show(*_finding_line(finding))
        names = [labels[part] for part in finding["parts"]]
        if names:
            show(("    parts: ", "dim"), format_list(names, _PARTS_LISTED, last=", "))
        if finding["waived"] is not None:
            show(("    waived: ", "dim"), finding["waived"])
        elif finding["remedy"]:
            show(("    to do: ", "dim"), finding["remedy"])
    standing = Counter(finding["severity"] for finding in findings if finding["waived"] is None)
    totals = [counted(standing["error"], "error"), counted(standing["warning"], "warning")]
    totals += [counted(standing["info"], "note")] if standing["info"] else []
    totals += [f"{len(findings) - standing.total()} waived"] if len(findings) > standing.total() else []
    show((", ".join(totals) if findings else "No findings.", "bold"))


def _mechanism(mechanism: Row | None) -> str:
    if mechanism is None:
        return "unknown; `liaison infer` finds it"
    joints = [(joint["joint"], joint["basis"]) for joint in mechanism["joints"]]
    transmissions = [each["kind"] for each in mechanism["transmissions"]]
    return headline(len(mechanism["links"]), joints, transmissions, mechanism["motions"])


def _finding_line(finding: Row) -> list[str | tuple[str, str]]:
    word = finding["severity"] if finding["waived"] is None else "waived"
    return [(word, _STYLES.get(word, "dim")), " ", (finding["code"], "bold"), f": {finding['message']}"]


def _tally(words: Iterable[str]) -> str:
    counts = Counter(words)
    kinds = ", ".join(f"{count:,} {word}" for word, count in counts.most_common())
    return f"{counts.total():,} ({kinds})" if len(counts) > 1 else kinds or "none"


def _presumed(liaisons: Sequence[Row]) -> str:
    count = sum(liaison["presumed"] for liaison in liaisons)
    return f"; fasteners are presumed in {counted(count, 'liaison')}" if count else ""
