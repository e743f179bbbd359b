"""Tells which files make up a model, without the kernel."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.sources import MODEL_SUFFIXES, Source, Sources
from liaisongraph_ingest.step.products import read_contents
from liaisongraph_ingest.step.syntax import StepText, as_bytes

_LINKS = (b"APPLIED_DOCUMENT_REFERENCE", b"WITH_ASSOCIATED_DOCUMENTS")


def written_references(path: Path, encoding: str | None) -> list[str] | None:
    """List the other files that a CAD file names, or give None for a zip archive with no model.

    A file that cannot be read names none: the analysis will report why.
    """
    sources = Sources(path)
    try:
        first = sources.candidates()[0]
        if first.member:  # an archive's references stay inside it
            is_model = first.member.lower().endswith(MODEL_SUFFIXES) or path.suffix.lower() != ".zip"
            return [] if is_model else None
        kind, data = sources.read(first)
        capitals = as_bytes(data).upper()
        if kind != "step" or not any(link in capitals for link in _LINKS):
            return []
        by_product = read_contents(StepText(data, str(path)), encoding).references
    except (IngestError, MemoryError) as error:
        return None if getattr(error, "code", "") == "archive-empty" else []
    return sorted({file for files in by_product.values() for file in files})


def files_of(top: Path, references: Callable[[Path], Iterable[str]], allow_outside: bool) -> list[Path]:
    """List the top file and every file that its references reach, found as the reader finds them."""
    sources, files, seen = Sources(top, allow_outside), [top], {top}
    for file in files:
        for reference in references(file):
            found = sources.find(reference, Source(file))
            if isinstance(found, Source) and found.path not in seen:
                seen.add(found.path)
                files.append(found.path)
    return files
