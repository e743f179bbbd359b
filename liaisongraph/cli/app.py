"""Gathers the commands, and turns refusals into one line and exit status 2."""

from __future__ import annotations

import gc
import io
import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Annotated

import typer

from liaisongraph_ingest.process.fork import allow_forks

from ..errors import LiaisonError, files
from ..support.discovery import modules_of
from ..support.version import __version__
from . import commands
from .signals import stop_when_told

_FIRST = ("demo", "analyze", "check", "query", "explain", "serve", "export")


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"liaisongraph {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Turn a STEP assembly into a knowledge graph of contacts, fasteners, joints and degrees of freedom."""


def _with_whole_summaries(group: typer.Typer) -> typer.Typer:
    """In the list of commands, a summary then wraps instead of being cut off."""
    for command in group.registered_commands:
        command.short_help = (command.callback.__doc__ or "").partition("\n")[0]
    return group


@cache
def build() -> Callable[..., object]:
    """Build the command line from the modules in `commands`."""
    # Plain help: drawing it with rich takes longer than everything else that --help does.
    app = typer.Typer(
        callback=_options,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )
    by_name = {module.__name__.rpartition(".")[2]: module for module in modules_of(commands)}
    for name in dict.fromkeys([*_FIRST, *by_name]):
        if name in by_name:
            app.add_typer(_with_whole_summaries(by_name[name].app))
    return typer.main.get_command(app)


@contextmanager
def _system_faults_as_refusals() -> Iterator[None]:
    """Turn system errors that no command expects, such as a full disk behind `> file`, into refusals."""
    try:
        try:
            yield
        finally:
            _flush_results()
    except BrokenPipeError:  # as after `| head`
        sys.exit(1)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        raise files.SYSTEM(place=place, cause=error.strerror or error) from None
    except MemoryError:
        raise files.NO_MEMORY() from None


def _flush_results() -> None:
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python fails again as it ends
        raise


def main() -> None:
    """Run the command in `sys.argv`, and exit with its status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # Unwinding lets a terminated run remove its draft and stop its children.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    # Our matrices are small, and BLAS threads only spin against our own worker processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        with _system_faults_as_refusals():
            build()(prog_name="liaison")
    except LiaisonError as error:
        from .console import printable

        print(f"liaison: {printable(str(error))}", file=sys.stderr)
        sys.exit(2)


def run() -> None:
    """Run `main` with process-wide tuning."""
    # Our objects are many and live long. At the default rate, garbage collection takes a fifth of a run.
    gc.set_threshold(1_000_000, 30, 100)
    allow_forks()
    stop_when_told()
    try:
        main()
    finally:
        gc.freeze()  # skips the garbage collection at exit
