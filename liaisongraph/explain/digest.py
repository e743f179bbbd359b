"""Explains a finding in a few readable lines, for a user who does not want its whole derivation."""

from __future__ import annotations

from collections.abc import Iterator

from pyoxigraph import NamedNode

from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, PROV, RDFS
from ..inference.knowledge import Knowledge
from ..inference.labels import place
from ..inference.validation import short_names
from ..support.formatting import format_list, format_number
from .reasons import Reason

_LISTED = 3


def finding_digest(graph: KnowledgeGraph, knowledge: Knowledge, finding: NamedNode) -> Reason:
    """Give a finding's reason, parts, repeats, consequences and remedy, and what of an overlap is excused."""
    message = graph.value(finding, LG.message)
    shapes = [s for s in graph.values(finding, PROV.wasAttributedTo) if s in knowledge.described.about]
    top = Reason(f"{graph.value(finding, LG.code)}: {message}", "finding")
    if len(shapes) == 1:
        top.rule = knowledge.described.name(shapes[0])
        top.why = " ".join(str(knowledge.described.one(shapes[0], RDFS.comment, "")).split()) or None
    parts = [graph.label(part) for part in graph.values(finding, LG.concerns)]
    short = short_names(parts)
    lines = [f"parts: {format_list([short.get(part, part) for part in sorted(parts)])}"] if parts else []
    lines += _shortened("place", _places(graph, graph.values(finding, LG.about)))
    repeats = (each for each in graph.values(finding, LG.detail) if not message.startswith(each))
    lines += _shortened("also", repeats)
    lines += _shortened("follows from it", iter(graph.values(finding, LG.consequence)))
    if waiver := graph.value(finding, LG.waivedBy):
        lines.append(f"waived: {graph.value(waiver, LG.reason, 'no reason given')}")
    elif remedy := graph.value(finding, LG.remedy):
        lines.append(f"to do: {remedy}")
    top.children = [Reason(line, "note") for line in lines]
    return top


def _shortened(title: str, texts: Iterator[str]) -> list[str]:
    lines = [f"{title}: {text}" for text in texts]
    if len(lines) > _LISTED + 1:
        return [*lines[:_LISTED], f"{title}: … and {len(lines) - _LISTED} more"]
    return lines


def _places(graph: KnowledgeGraph, about: list[NamedNode]) -> Iterator[str]:
    """Describe the regions of a single overlap in several pieces, those without a cause first."""
    regions = graph.values(about[0], LG.region) if len(about) == 1 else []
    regions.sort(
        key=lambda region: (bool(graph.value(region, LG.cause)), -graph.value(region, LG.depth, 0.0))
    )
    for region in regions if len(regions) > 1 else ():
        causes = [graph.label(cause) for cause in graph.values(region, LG.cause)]
        volume, depth = (format_number(graph.value(region, size)) for size in (LG.volume, LG.depth))
        verdict = f"excused as {format_list(causes)}" if causes else "no ordinary cause"
        yield f"{volume} mm³, {depth} mm deep, at {place(graph, graph.value(region, LG.frame))}: {verdict}"
