"""Writes work instructions as one HTML file that needs no other, and prints on A4 or Letter."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from html import escape
from importlib.resources import files

from ...assembly.upright import up_axis
from ...graph.terms import LG
from ...inference.engine import infer
from ...inference.knowledge import load_knowledge
from ...project.project import Project
from ...studies.sequence import study
from ...support.formatting import format_count, format_list
from ...support.version import __version__
from ..records import Export, Request
from . import wording
from .cards import Card, CardWriter
from .figures import Illustrator
from .parts_list import PartsList
from .wording import Row

_HANDLING_STAGES, _STEP_STAGES = range(90, 91), range(91, 92)  # rules/90-disassembly and rules/91-sequence


def export(request: Request) -> Export:
    """Write the project's recorded assembly order as work instructions, or plan one if it has none."""
    model, omissions = request.project.require_geometry(), []
    if (sequence := study.read(request.project.graph)) is None:
        request = replace(request, project=_planned(request.project))
        sequence = study.read(request.project.graph) or {}
        omissions.append("The order was planned for this file. `liaison sequence` keeps one in the project.")
    system = request.columns.one(request.project.graph.node("analysis"), LG.originatingSystem, "")
    items, illustrator = PartsList(request, sequence["order"]), Illustrator(model, up_axis(model, system))
    cards = list(CardWriter(sequence, items, illustrator).cards())
    if blocked := [str(blockage["step"]) for blockage in sequence["blockages"]]:
        omissions.append(f"No way in was found at step {format_list(blocked)}, which the file marks.")
    name = request.project.manifest.name
    style = files(__package__).joinpath("style.css").read_text("utf-8")
    page = [
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(name)}: work instructions</title><style>{style}</style></head><body>",
        *_front_page(name, sequence, cards, items, illustrator),
        *_parts_list(items, illustrator),
        "<main>",
        *(line for card in cards for line in _card(card)),
        "</main></body></html>\n",
    ]
    return Export("\n".join(page).encode(), omissions)


def _planned(original: Project) -> Project:
    """A copy of the project in memory with an order planned, since an export changes no project."""
    project = Project(original.folder, original.manifest)
    project.geometry = original.geometry
    graph, knowledge = project.graph, load_knowledge(project.rule_packs)
    infer(graph, knowledge, stages=_HANDLING_STAGES)
    graph.add(study.run(project), graph.node("graph", "study", study.NAME))
    infer(graph, knowledge, stages=_STEP_STAGES)
    return project


def _front_page(
    name: str, sequence: Row, cards: list[Card], items: PartsList, illustrator: Illustrator
) -> Iterator[str]:
    count = sum(len(line.copies) for line in items.lines)
    size = f"{format_count(count, 'part')} in {format_count(len(sequence['steps']), 'step')}"
    yield f'<header><p class="kind">Work instructions</p><h1>{escape(name)}</h1><div class="columns">'
    if whole := illustrator.portrait(items.solids(sequence["order"]), large=True):
        yield f'<img class="whole" alt="The finished assembly" src="{whole}">'
    yield f"<div><p><b>{size}</b></p>"
    if not sequence["feasible"]:
        yield '<p class="warning">This order is not complete: some parts have no known way in.</p>'
    if flagged := [card.numbers for card in cards if card.warnings]:
        yield f'<p class="warning">Read the warning first at step {format_list(flagged, 12)}.</p>'
    if tools := wording.tools(sequence["steps"], ("tools", "counter_tools")):
        yield f"<h3>Tools</h3><ul>{''.join(f'<li>{escape(tool)}</li>' for tool in tools)}</ul>"
    yield (
        '<h3>In the pictures</h3><p><i class="new"></i>The parts to fit</p>'
        '<p><i class="touched"></i>What they go on</p><p><i class="covered"></i>Hidden behind other parts</p>'
        '<p class="small">Torques, lubricants, thread locking and adjustments are not in the model: '
        f"take them from the drawings. Made by liaisongraph {__version__}.</p></div></div></header>"
    )


def _parts_list(items: PartsList, illustrator: Illustrator) -> Iterator[str]:
    yield '<section class="parts"><h2>Parts list</h2><ol>'
    for line in items.lines:
        image = illustrator.portrait(line.copies[0])
        picture = f'<img alt="" src="{image}">' if image else "<span></span>"
        yield (
            f'<li><span class="item">{line.number}</span>{picture}<p><b>{len(line.copies)} ×</b> '
            f"{escape(line.name)}<small>{escape(line.details)}</small></p></li>"
        )
    yield "</ol></section>"


def _card(card: Card) -> Iterator[str]:
    bench = f'<span class="bench">Sub-assembly {card.bench}</span>' if card.bench else ""
    yield (
        f'<section class="step"><h2><span class="number">{card.numbers}</span>'
        f'<span class="title">{escape(card.title)}</span>{bench}<span class="done">Done</span></h2>'
    )
    yield '<div class="columns"><figure>'
    if card.figures:
        yield card.figures.approach + ("<figcaption>Seen from below</figcaption>" * card.figures.from_below)
    yield "</figure><div>"
    yield from (f'<p class="warning">{escape(words)}</p>' for words in card.warnings)
    for line, quantity in card.quantities.items():
        yield f'<p class="use"><span class="item">{line.number}</span>'
        yield f"<span><b>{quantity}</b> {escape(line.name)}</span></p>"
    if card.tools:
        yield f'<p class="tool"><b>Tool:</b> {escape("; ".join(card.tools))}</p>'
    if card.directions:
        yield f"<p>{escape(' '.join(card.directions))}</p>"
    if card.figures and card.figures.result:
        yield f'<figure class="result">{card.figures.result}<figcaption>In place</figcaption></figure>'
    yield "</div></div></section>"
