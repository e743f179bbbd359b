r"""Printing. Results go to standard output and progress to standard error; a user's text is never markup.

>>> printable("lid\x1b[2J"), counted(1, "part"), counted(3, "liaison"), cell(0.30000001), cell(None)
('lid�[2J', '1 part', '3 liaisons', '0.3', '')
"""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from ..support.formatting import rounded

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_MEASURED_ROWS = 10_000


def printable(text: str) -> str:
    """Replace control characters, so that a part's name cannot drive the terminal."""
    return _CONTROL.sub("\ufffd", text)


def show(*pieces: str | tuple[str, str]) -> None:
    """Print one line of results, from pieces of text or (text, style)."""
    styled = [(printable(p), "") if isinstance(p, str) else (printable(p[0]), p[1]) for p in pieces]
    Console(highlight=False, soft_wrap=True).print(Text.assemble(*styled))


def remark(text: str) -> None:
    """Print a message that is not a result, on standard error."""
    print(printable(text), file=sys.stderr)


def show_json(value: object) -> None:
    """Print a value as indented JSON."""
    print(json.dumps(value, indent=2, ensure_ascii=False))


def show_table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> int:
    """Print aligned columns, numbers to the right, and return the number of rows.

    Nothing is cut, so a table can be piped to grep. The first rows set the widths, and the rest stream.
    """
    rest = iter(rows)
    values = list(islice(rest, _MEASURED_ROWS))
    lines = [list(columns), *([cell(value) for value in row] for row in values)]
    widths = [max(cell_len(line[at]) for line in lines) for at in range(len(columns))]
    numeric = [all(_is_number(row[at]) or row[at] is None for row in values) for at in range(len(columns))]

    def aligned(line: Sequence[str]) -> str:
        pads = [" " * (width - cell_len(text)) for text, width in zip(line, widths, strict=True)]
        cells = zip(line, pads, numeric, strict=True)
        return "  ".join(pad + text if right else text + pad for text, pad, right in cells).rstrip()

    show((aligned(lines[0]), "bold"))
    print("\n".join(map(aligned, [["─" * width for width in widths], *lines[1:]])))
    count = len(values)
    for row in rest:
        print(aligned([cell(value) for value in row]))
        count += 1
    return count


def cell(value: object) -> str:
    """Format a value for one cell of a table."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{rounded(value):.6g}" if abs(value) < 1e5 else f"{value:.0f}"
    return printable(" ".join(str(value).splitlines()))


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """Write a count, with thousands separators, and its noun."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """Yields a function that names the current step. It shows on a terminal only, and leaves no trace."""
    console = Console(stderr=True)
    if not console.is_terminal:
        yield lambda step: None
        return
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = (SpinnerColumn(), TextColumn("{task.description}", markup=False), TimeElapsedColumn())
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("Starting")
        yield lambda step: bar.update(task, description=printable(step), refresh=True)


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)
