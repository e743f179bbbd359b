"""Replaces a project folder in one step, keeping whatever else the user put in it."""

from __future__ import annotations

import ctypes
import glob
import os
import shutil
import sys
import time
import uuid
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import files, project
from . import manifest

_ABANDONED_AFTER_SECONDS = 3600
_AT_FDCWD, _RENAME_EXCHANGE = -100, 2


def require_replaceable(folder: Path) -> None:
    """Refuse an output folder unless it is absent, empty, or a project of a known format."""
    try:
        if manifest.is_project(folder):
            manifest.read_manifest(folder)  # a newer format may hold things that we would lose
        elif folder.exists() and (not folder.is_dir() or any(_entries(folder))):
            raise project.NOT_OURS(path=folder)
    except OSError as error:
        raise files.UNWRITABLE(path=folder, cause=error.strerror) from None


@contextmanager
def replacing(folder: Path, ours: Collection[str]) -> Iterator[Path]:
    """Yield an empty draft, which becomes `folder` if the block ends well. `ours` names what may go."""
    require_replaceable(folder)
    target = folder.resolve()
    in_place = _must_stay(target)
    draft = (target if in_place else target.parent) / f"{_draft_prefix(target)}{uuid.uuid4().hex[:8]}"
    try:
        draft.mkdir(parents=True)
        _remove_abandoned_drafts(draft.parent, target)
        yield draft
        _flush(draft)
        if in_place:
            _replace_entries(draft, target, ours)
        else:
            _replace_folder(draft, target, ours)
    except OSError as error:
        raise files.UNWRITABLE(path=folder, cause=error.strerror or error) from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _draft_prefix(target: Path) -> str:
    return f".{target.name}.draft-"


def _entries(folder: Path) -> Iterator[Path]:
    return (entry for entry in folder.iterdir() if not entry.name.startswith(_draft_prefix(folder.resolve())))


def _must_stay(target: Path) -> bool:
    """Tell whether a folder cannot be renamed: a mount point, the current folder, or in a read-only one."""
    if not target.exists():
        return False
    return (
        os.path.ismount(target) or Path.cwd().is_relative_to(target) or not os.access(target.parent, os.W_OK)
    )


def _remove_abandoned_drafts(parent: Path, target: Path) -> None:
    for draft in parent.glob(glob.escape(_draft_prefix(target)) + "*"):
        with suppress(OSError):
            if time.time() - draft.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
                shutil.rmtree(draft)


def _flush(draft: Path) -> None:
    for entry in draft.iterdir():
        if entry.is_file():
            with entry.open("rb+") as file:
                os.fsync(file.fileno())


def _replace_folder(draft: Path, target: Path, ours: Collection[str]) -> None:
    if not target.exists():
        draft.rename(target)
        return
    for entry in _entries(target):
        if entry.name not in ours:
            _carry_over(entry, draft / entry.name)
    shutil.copymode(target, draft)
    if _exchange(draft, target):
        return
    earlier = target.rename(draft.with_name(f".{target.name}.earlier-{draft.name[-8:]}"))
    try:
        draft.rename(target)
    except BaseException:
        earlier.rename(target)
        raise
    shutil.rmtree(earlier, ignore_errors=True)


def _replace_entries(draft: Path, target: Path, ours: Collection[str]) -> None:
    for name in sorted(ours, key=lambda name: name == manifest.FILE_NAME):
        if (target / name).is_dir():
            (target / name).rename(draft / f"earlier-{name}")
        if (draft / name).exists():
            (draft / name).replace(target / name)
        else:
            (target / name).unlink(missing_ok=True)


def _carry_over(entry: Path, destination: Path) -> None:
    if entry.is_symlink():
        destination.symlink_to(entry.readlink())
    elif entry.is_dir():
        shutil.copytree(entry, destination, symlinks=True, copy_function=_link_or_copy)
    else:
        _link_or_copy(entry, destination)


def _link_or_copy(source: str | Path, destination: str | Path) -> None:
    try:
        os.link(source, destination)
    except OSError:
        shutil.copy2(source, destination)


def _exchange(one: Path, other: Path) -> bool:
    """Swap two folders atomically, where the system can."""
    if sys.platform != "linux":
        return False
    rename = getattr(ctypes.CDLL(None), "renameat2", None)
    return (
        rename is not None and rename(_AT_FDCWD, bytes(one), _AT_FDCWD, bytes(other), _RENAME_EXCHANGE) == 0
    )
