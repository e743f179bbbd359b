"""Writes an export's files atomically."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ..errors import exports as problems
from ..errors import files
from ..project import geometry, manifest
from ..project.project import GRAPH, INPUTS, REPORT, SUMMARY, Project
from ..support.textfile import write_whole
from .records import Export

_NAMED_BY_CONTENT = re.compile(r".+-[0-9a-f]{12}\.stl")


def require_not_an_input(project: Project, paths: Iterable[Path]) -> None:
    """Refuse a path that is one of the project's own files or inputs."""
    described, folder = project.manifest, project.folder.resolve()
    own = (manifest.FILE_NAME, GRAPH, SUMMARY, REPORT, geometry.TABLES, geometry.MESHES)
    taken = {folder / name for name in own}
    taken.update(Path(source.path).resolve() for source in (*described.sources, described.intent) if source)
    for path in paths:
        if path.resolve() in taken or path.resolve().is_relative_to(folder / INPUTS):
            raise problems.WOULD_OVERWRITE(path=path)


def write(export: Export, path: Path) -> None:
    """Write an export and its companion files.

    All are written as drafts before any is replaced, and the main file, which names the others, comes last.
    """
    if not export.companions:
        write_whole(path, export.content)
        return
    contents = {path.parent / name: data for name, data in export.companions.items()} | {path: export.content}
    drafts = {target: target.with_name(f".{target.name}.{os.getpid()}.draft") for target in contents}
    folders = {target.parent for target in contents} - {path.parent}
    try:
        for target, draft in drafts.items():
            if target.exists() and not target.is_file():
                raise files.UNWRITABLE(path=target, cause="it is not a regular file")
            target.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(contents[target])
        for target, draft in drafts.items():
            draft.replace(target)
        for stale in [entry for folder in folders for entry in folder.iterdir() if entry not in contents]:
            if _NAMED_BY_CONTENT.fullmatch(stale.name):
                stale.unlink()
    except OSError as error:
        raise files.UNWRITABLE(path=path, cause=error.strerror) from None
    finally:
        for remove in [draft.unlink for draft in drafts.values()] + [folder.rmdir for folder in folders]:
            with suppress(OSError):  # a draft that was renamed, or a folder that is in use
                remove()
