"""Converts the user's settings for the ingest package, and its errors to `LiaisonError`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields, replace

from liaisongraph_ingest.cache.store import Cache
from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.options import ReadOptions
from liaisongraph_ingest.tolerances import Tolerances

from ..errors import LiaisonError, project
from .settings import Settings
from .units import unit_name


def read_options(settings: Settings) -> ReadOptions:
    """Return the settings that concern reading a CAD file."""
    options = ReadOptions(
        encoding=settings.encoding,
        allow_outside=settings.allow_outside,
        unit=settings.unit and unit_name(settings.unit),
        include_hidden=settings.include_hidden,
    )
    return options if settings.time_limit is None else replace(options, time_limit=settings.time_limit)


def tolerances(settings: Settings) -> Tolerances:
    """Return the contact tolerances, refusing an unknown name or a bad value."""
    known = [field.name for field in fields(Tolerances)]
    try:
        for name in sorted(settings.tolerances.keys() - set(known)):
            raise ValueError(f"none is called {name!r}")
        return Tolerances(**settings.tolerances)
    except ValueError as error:
        raise project.BAD_TOLERANCE(cause=error, known=", ".join(known)) from None


def user_cache() -> Cache:
    """Return the cache that the environment asks for, refusing a bad size limit."""
    with ingest_refusals():
        return Cache.from_environment()


@contextmanager
def ingest_refusals() -> Iterator[None]:
    """Re-raise an `IngestError` from the block as a `LiaisonError`."""
    try:
        yield
    except IngestError as error:
        raise LiaisonError(error.code, error.message, error.hint) from None
