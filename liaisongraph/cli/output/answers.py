"""Prints the answer to a query, each row as it comes."""

from __future__ import annotations

import csv
import json
import sys
from itertools import chain

from ...querying.formats import plain_rows, short_rows
from ...querying.runner import Answer
from ...support.spreadsheets import inert
from ..console import counted, remark, show_table


def show_answer(answer: Answer, output_format: str, base: str) -> None:
    """Print an answer as a `table`, `csv` or `json`. A table shows IRIs without their `base`."""
    for text in answer.warnings:
        remark(f"warning: {text}")
    if output_format == "json":
        _show_records(answer)
    elif output_format == "csv":
        lines = chain([answer.columns], plain_rows(answer))
        csv.writer(sys.stdout, lineterminator="\n").writerows(map(inert, line) for line in lines)
    else:
        remark(counted(show_table(answer.columns, short_rows(answer, base)), "row"))


def _show_records(answer: Answer) -> None:
    opening = "["
    for row in plain_rows(answer):
        record = json.dumps([dict(zip(answer.columns, row, strict=True))], indent=2, ensure_ascii=False)
        sys.stdout.write(opening + record[1:-2])
        opening = ","
    print("[]" if opening == "[" else "\n]")
