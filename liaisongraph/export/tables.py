"""The bill of materials and the joint schedule, as CSV or as a workbook."""

from __future__ import annotations

import codecs
import io
from collections import defaultdict
from datetime import datetime
from typing import Any, NamedTuple

from pyoxigraph import NamedNode

from ..graph.columns import Columns
from ..graph.terms import LG
from ..support.formatting import significant
from ..support.spreadsheets import to_csv
from .records import Export, Omissions, Request
from .rows import in_no_liaison, in_runs, liaison_row, mass_of, material_of, natural_order, ordered_as

Table = tuple[list[str], list[list[Any]]]

_BOM = [
    *("item", "part_number", "revision", "name", "quantity", "kind", "category", "subcategory", "size"),
    *("diameter_mm", "length_mm", "material", "volume_mm3", "unit_mass_kg", "total_mass_kg", "parts"),
]
_WIDEST_COLUMN = 420  # pixels


class _Line(NamedTuple):
    """What two items must share to be one line of the bill."""

    part_number: str | None
    revision: str | None
    name: str
    kind: str
    category: str | None
    subcategory: str | None
    size: str | None
    diameter: float | None
    length: float | None
    material: str | None
    volume: float | None
    mass: float | None


def bom(request: Request) -> Export:
    """Write the bill of materials; a workbook holds the joint schedule too."""
    return _export(request, "BOM")


def joints(request: Request) -> Export:
    """Write the joint schedule; a workbook holds the bill of materials too."""
    return _export(request, "Joints")


def _export(request: Request, first: str) -> Export:
    omissions = Omissions()
    makers = {
        "BOM": lambda: _bill(request.columns, request.density, omissions),
        "Joints": lambda: _schedule(request.columns, omissions),
    }
    if request.path.suffix.lower() == ".xlsx":
        content = _workbook({name: makers[name]() for name in dict.fromkeys([first, *makers])})
    else:  # without the mark, Excel reads the file in the local code page
        content = codecs.BOM_UTF8 + to_csv(*makers[first]()).encode()
    return Export(content, omissions.sentences())


def _bill(columns: Columns, density: float | None, omissions: Omissions) -> Table:
    solids: dict[NamedNode, list[NamedNode]] = defaultdict(list)
    for part in columns.graph.instances(LG.Part):
        solids[ordered_as(columns, part)].append(part)
    labels: dict[_Line, list[str]] = defaultdict(list)
    for item, parts in solids.items():
        labels[_line(columns, item, parts, density)].append(columns.label(item))
    rows = []
    for number, line in enumerate(sorted(labels, key=lambda line: _rank(line, labels[line])), start=1):
        quantity = len(labels[line])
        total = line.mass and _rounded(line.mass * quantity)
        rows.append([number, *line[:3], quantity, *line[3:], total, in_runs(labels[line])])
        if line.mass is None:
            omissions.add("No mass, since the material is unknown (see --density)", line.name)
    for joining, (presumed,) in columns.column(LG.presumed).items():
        if presumed and columns.one(joining, LG.method):
            omissions.add("Presumed fasteners are not in the bill; the joint schedule shows them")
    return _BOM, rows


def _rank(line: _Line, labels: list[str]) -> tuple[Any, ...]:
    """What is made comes first, then what is bought, by category and size."""
    group = (line.kind != "custom", line.kind, line.category or "", natural_order(line.size or ""))
    return *group, min(map(natural_order, labels))


def _line(columns: Columns, item: NamedNode, parts: list[NamedNode], density: float | None) -> _Line:
    definition = columns.one(item, LG.definition)
    categories = {columns.key(part, LG.category) for part in parts}
    standard = len(categories) == 1 and None not in categories
    holders = [item, *parts] if standard else [item]

    def stated(predicate: NamedNode) -> Any:
        return next((value for holder in holders for value in columns.all(holder, predicate)), None)

    masses = [mass_of(columns, part, density) for part in parts]
    materials = {columns.label(found) for part in parts if (found := material_of(columns, part))}
    return _Line(
        columns.one(definition, LG.partNumber),
        columns.one(definition, LG.revision),
        columns.one(item, LG.name) or columns.label(item),
        "standard" if standard else "custom" if item in parts else "bought unit",
        columns.one(stated(LG.category), LG.key),
        columns.one(stated(LG.subcategory), LG.key),
        stated(LG.designation),
        _rounded(stated(LG.nominalDiameter)),
        _rounded(stated(LG.nominalLength)),
        ", ".join(sorted(materials)) or None,
        _rounded(sum(columns.one(part, LG.volume, 0.0) for part in parts) or None),
        _rounded(sum(mass or 0.0 for mass in masses)) if all(masses) else None,
    )


def _rounded(number: float | None) -> float | None:
    return None if number is None else significant(number, 6)


def _schedule(columns: Columns, omissions: Omissions) -> Table:
    rows = [
        {"first_part": columns.label(first), "second_part": columns.label(second)}
        | liaison_row(columns, each)
        for each in columns.graph.instances(LG.Liaison)
        for first, second in [columns.ends(each)]
    ]
    rows.sort(key=lambda row: (natural_order(row["first_part"]), natural_order(row["second_part"])))
    for part in in_no_liaison(columns):
        omissions.add("Parts that belong to no liaison are not in the schedule", columns.label(part))
    names = ["first_part", "second_part", *liaison_row(columns, columns.graph.node("liaison"))]
    return ["item", *names], [[number, *row.values()] for number, row in enumerate(rows, start=1)]


def _workbook(sheets: dict[str, Table]) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})  # so that one project gives one file
        bold = book.add_format({"bold": True})
        text = book.add_format({"quote_prefix": True})  # stays text when the cell is edited, too
        for name, (header, rows) in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, header, bold)
            for line, row in enumerate(rows, start=1):
                for column, value in enumerate(row):
                    if isinstance(value, str):
                        sheet.write_string(line, column, value, text)
                    elif value is not None:
                        sheet.write(line, column, value)
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, len(rows), len(header) - 1)
            sheet.autofit(_WIDEST_COLUMN)
    return content.getvalue()
