"""Hands the user's settings to the ingest package, and its refusals back as ours."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields, replace

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.options import ReadOptions
from liaisongraph_ingest.tolerances import Tolerances

from ..errors import LiaisonError, project
from .settings import Settings


def read_options(settings: Settings) -> ReadOptions:
    options = ReadOptions(encoding=settings.encoding, allow_outside=settings.allow_outside)
    return options if settings.time_limit is None else replace(options, time_limit=settings.time_limit)


def tolerances(settings: Settings) -> Tolerances:
    known = [field.name for field in fields(Tolerances)]
    try:
        for name in sorted(settings.tolerances.keys() - set(known)):
            raise ValueError(f"none is called {name!r}")
        return Tolerances(**settings.tolerances)
    except ValueError as error:
        raise project.BAD_TOLERANCE(cause=error, known=", ".join(known)) from None


@contextmanager
def ingest_refusals() -> Iterator[None]:
    try:
        yield
    except IngestError as error:
        raise LiaisonError(error.code, error.message, error.hint) from None
