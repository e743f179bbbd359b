"""The bills of materials, the cut list and the joint schedule, as CSV or as a workbook."""

from __future__ import annotations

import codecs
import io
from datetime import datetime
from functools import cache

from ..graph.columns import Columns
from ..graph.terms import LG
from ..support.spreadsheets import to_csv
from .bom.bills import flat_bill, indented_bill
from .bom.cut_list import cut_list
from .bom.items import Items
from .records import Export, Omissions, Request
from .rows import Table, in_no_liaison, liaison_row, natural_order

_WIDEST_COLUMN = 420  # pixels


def bom(request: Request) -> Export:
    """Write the flat bill of materials."""
    return _export(request, "BOM")


def bom_tree(request: Request) -> Export:
    """Write the indented bill of materials."""
    return _export(request, "Indented BOM")


def cuts(request: Request) -> Export:
    """Write the cut list of tubes, bars and sheets."""
    return _export(request, "Cut list")


def joints(request: Request) -> Export:
    """Write the joint schedule."""
    return _export(request, "Joints")


def _export(request: Request, first: str) -> Export:
    """Write one table as CSV, or all four as a workbook that opens on `first`."""
    columns, omissions, items = request.columns, Omissions(), cache(lambda: Items(request))
    makers = {
        "BOM": lambda: flat_bill(columns, items(), omissions),
        "Joints": lambda: _schedule(columns, omissions),
        "Indented BOM": lambda: indented_bill(columns, items(), omissions),
        "Cut list": lambda: cut_list(columns, items(), omissions),
    }
    if request.path.suffix.lower() == ".xlsx":
        content = _workbook({name: makers[name]() for name in dict.fromkeys([first, *makers])})
    else:  # without the mark, Excel reads the file in the local code page
        content = codecs.BOM_UTF8 + to_csv(*makers[first]()).encode()
    return Export(content, omissions.sentences())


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
        bold = book.add_format({"bold": True, "quote_prefix": True})
        text = book.add_format({"quote_prefix": True})  # stays text when the cell is edited, too
        for name, (header, rows) in sheets.items():
            sheet = book.add_worksheet(name)
            for column, title in enumerate(header):
                sheet.write_string(0, column, title, bold)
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
