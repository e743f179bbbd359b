"""The product tree: assemblies, parts, and which parts touch."""

from __future__ import annotations

from collections import defaultdict
from typing import TYPE_CHECKING

import numpy as np
from pyoxigraph import NamedNode

from ...graph.terms import LG
from .reader import Reader, Row, present

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model


def assembly_rows(reader: Reader) -> list[Row]:
    """Return a row for each assembly."""
    return [
        present(
            label=reader.label(node),
            path=reader.one(node, LG.path),
            parent=reader.assemblies.get(reader.one(node, LG.parent)),
            bought=reader.is_a(node, LG.BoughtUnit),
        )
        for node in reader.assemblies
    ]


def part_rows(reader: Reader, model: Model) -> list[Row]:
    """Return a row for each part, with its shape's index and its placement as 12 numbers, row by row."""
    shapes = {key: number for number, key in enumerate(model.shapes)}
    placed = {part.path: part for part in model.parts}
    groups = _groups_by_volume(reader)
    held: dict[object, list[int]] = defaultdict(list)
    for fastening in reader.numbered(LG.FasteningSet):
        for member in reader.all(fastening, LG.member):
            held[member] += reader.part_numbers(reader.all(fastening, LG.holds))
    matrices = np.array([part.placement[:3].ravel() for part in model.parts]).round(7) + 0.0
    placements = dict(zip(placed, matrices.tolist(), strict=True))
    rows = []
    for node in reader.parts:
        part, material = placed.get(reader.one(node, LG.path)), reader.one(node, LG.material)
        rows.append(
            present(
                id=reader.one(node, LG.id),
                label=reader.label(node),
                name=reader.one(node, LG.name),
                path=reader.one(node, LG.path),
                parent=reader.assemblies.get(reader.one(node, LG.parent)),
                number=reader.one(reader.one(node, LG.definition), LG.partNumber),
                category=reader.key(node, LG.category),
                pieceOf=_whole(reader, node),
                designation=reader.one(node, LG.designation),
                evidence=[text for text in reader.all(node, LG.evidence) if isinstance(text, str)] or None,
                material=material and reader.label(material),
                colour=reader.one(node, LG.colour),
                volume=reader.one(node, LG.volume),
                group=groups.get(reader.one(node, LG.rigidGroup)),
                holds=held.get(node),
                shape=part and shapes[part.shape],
                placement=part and placements[part.path],
            )
        )
    return rows


def _whole(reader: Reader, part: NamedNode) -> str | None:
    """Return the path of the standard part that a solid is one piece of, such as a bearing."""
    whole = reader.one(part, LG.pieceOf) or reader.one(part, LG.measuredAs)
    return reader.one(whole, LG.path) if reader.one(part, LG.category) else None


def _groups_by_volume(reader: Reader) -> dict[NamedNode, int]:
    def volume(group: NamedNode) -> float:
        return sum(reader.one(part, LG.volume, 1.0) for part in reader.subjects(LG.rigidGroup, group))

    largest_first = sorted(reader.numbered(LG.RigidGroup), key=volume, reverse=True)
    return {group: number for number, group in enumerate(largest_first)}


def touching_pairs(reader: Reader) -> list[list[int]]:
    """Return the pairs of parts with a contact or an overlap; a screw may only overlap its hole."""
    relations = (*reader.numbered(LG.Contact), *reader.numbered(LG.Overlap))
    pairs = {tuple(reader.part_numbers(reader.ends(relation))) for relation in relations}
    return [list(pair) for pair in sorted(pairs) if len(pair) == 2]
