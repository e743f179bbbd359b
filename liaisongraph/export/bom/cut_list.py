"""The cut list: the tubes, bars and sheets that the custom parts are cut from."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from pyoxigraph import NamedNode

from ...assembly.stock import Stock, stock_of
from ...graph.columns import Columns
from ...graph.terms import LG, RDF
from ...support.formatting import rounded
from ..records import Omissions
from ..rows import Table, in_runs, material_of, natural_order
from .items import Items

_HEADER = [
    *("item", "stock", "section", "material", "quantity", "length_mm", "width_mm", "thickness_mm"),
    *("end_angle_1", "end_angle_2", "total_length_mm", "total_area_mm2", "parts"),
]


def cut_list(columns: Columns, items: Items, omissions: Omissions) -> Table:
    """Return a line for each distinct cut, by stock and section, the longest first.

    The members of a weldment are listed one by one, though the bill has the weldment as one item.
    """
    stocks: dict[int, Stock | None] = {}
    cuts: dict[tuple[Any, ...], list[NamedNode]] = defaultdict(list)
    for part in (s for item in items.by_node.values() if item.kind == "custom" for s in item.solids):
        shape = items.shapes.get(columns.one(part, LG.path))
        if {LG.FlexiblePart, LG.WeldBead}.intersection(columns.all(part, RDF.type)):
            continue
        if shape and (number := items.classes.number(shape)) not in stocks:
            stocks[number] = stock_of(shape)
        if shape and (stock := stocks[number]):
            material = material_of(columns, part)
            # Two plates of one size may have different outlines; two tubes with the same ends are one cut.
            cuts[stock, material and columns.label(material), stock.area and number].append(part)
        else:
            name = columns.one(part, LG.bodyName) or columns.one(part, LG.name) or columns.label(part)
            omissions.add("These parts are not cut from a tube, bar or sheet", name)
    rows: list[list[Any]] = []
    for key, parts in cuts.items():
        cut, material, count = key[0], key[1], len(parts)
        totals = [None, rounded(count * cut.area, 0)] if cut.area else [rounded(count * cut.length, 1), None]
        sizes = [cut.length, cut.width, cut.thickness, *(cut.end_angles or (None, None))]
        rows.append(
            [cut.form, cut.section, material, count, *sizes, *totals, in_runs(map(columns.label, parts))]
        )
    rows.sort(
        key=lambda row: (row[0], natural_order(row[1]), row[2] or "", -(row[4] or 0), natural_order(row[-1]))
    )
    return _HEADER, [[number, *row] for number, row in enumerate(rows, start=1)]
