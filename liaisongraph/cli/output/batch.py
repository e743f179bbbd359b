"""What `liaison batch` prints: a line for each model as it ends, and a report."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from ...library.batch import Report
from ..console import counted, printable, remark, show


class _Watcher:
    def __init__(self, bar: Progress) -> None:
        self._bar, self._task = bar, bar.add_task("Starting", total=None)
        self._done = self._total = 0

    def step(self, text: str) -> None:
        self._bar.update(self._task, description=printable(text))

    def remark(self, text: str) -> None:
        remark(text)

    def expect(self, count: int) -> None:
        self._total += count
        remark(f"Analysing {counted(count, 'model')}")
        self._advance()

    def finished(self, model: str, error: str | None) -> None:
        self._done += 1
        count = f"{self._done:{len(str(self._total))}}/{self._total}"
        remark(f"{count}  {'failed' if error else 'done':6}  {model}")
        self._advance()

    def _advance(self) -> None:
        left = f"{counted(self._total - self._done, 'model')} left"
        self._bar.update(self._task, total=self._total, completed=self._done, description=left)


@contextmanager
def watching() -> Iterator[_Watcher]:
    """Show a batch's progress: a line for each model, and on a terminal also a bar."""
    console = Console(stderr=True)
    columns = (
        SpinnerColumn(),
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TimeElapsedColumn(),
    )
    with Progress(
        *columns, console=console, transient=True, redirect_stdout=False, disable=not console.is_terminal
    ) as bar:
        yield _Watcher(bar)


def show_report(report: Report, folder: Path, pruned: bool) -> None:
    """Print what failed, was removed or was skipped, and the totals."""
    for model, cause in report.failed.items():
        kept = " Queries still give its earlier result." if model in report.outdated else ""
        show(("failed   ", "red"), f"{model}: {cause.rstrip('.')}.{kept}")
    for model in report.removed:
        now = "is now part of an assembly" if model in report.parts else "is gone"
        show(("removed  ", "yellow"), f"{model} {now}")
    for path, reason in report.skipped.items():
        show(("skipped  ", "yellow"), f"{path}: {reason}")
    if report.other_formats:
        files = counted(sum(report.other_formats.values()), "file")
        show(("skipped  ", "yellow"), f"{files} in other CAD formats: {', '.join(report.other_formats)}")
    counts = {"analysed": report.analysed, "unchanged": report.unchanged, "failed": report.failed}
    products = len(report.analysed) + len(report.unchanged) + len(report.outdated)
    tally = ", ".join(f"{len(models):,} {word}" for word, models in counts.items())
    show((f"{counted(products, 'product')} in {folder}", "bold"), f": {tally}")
    if report.parts:
        show((f"{counted(len(report.parts), 'file')} went into multi-file assemblies.", "dim"))
    if report.removed and not pruned:
        show(("Queries leave removed models out. --prune deletes their results.", "dim"))
