"""Walks a tree for models, and tells what each is made of: its CAD files and the intent beside it."""

from __future__ import annotations

import json
import os
from collections import Counter, defaultdict
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from liaisongraph_ingest.references import files_of, written_references
from liaisongraph_ingest.sources import MODEL_SUFFIXES
from liaisongraph_ingest.sources import Source as CadFile

from ..errors import LiaisonError
from ..errors import library as problems
from ..pipeline.inputs import INTENT_SUFFIXES
from ..project.manifest import Source, is_project
from ..support.settings import Settings
from ..support.textfile import write_whole
from ..support.version import __version__
from .folder import is_library

_SUFFIXES = (*MODEL_SUFFIXES, *(f"{suffix}.gz" for suffix in MODEL_SUFFIXES), ".zip")
_OTHER_CAD = (
    *(".igs", ".iges", ".x_t", ".x_b", ".sat", ".jt", ".3dm", ".fcstd", ".f3d", ".f3z"),
    *(".sldasm", ".sldprt", ".iam", ".ipt", ".catproduct", ".catpart", ".asm", ".prt"),
)


@dataclass
class Tree:
    """The models and intent files that were found below a folder, and what was skipped."""

    root: Path
    models: list[Path] = field(default_factory=list)
    intents: dict[Path, dict[str, Path]] = field(default_factory=lambda: defaultdict(dict))  # by folder, name
    skipped: dict[Path, str] = field(default_factory=dict)  # with the reason
    unreadable: list[Path] = field(default_factory=list)  # folders, whose models may well be there still
    other_formats: Counter[str] = field(default_factory=Counter)  # CAD files that we cannot read, by suffix

    def name(self, path: Path) -> str:
        """Return a path relative to the root, with forward slashes."""
        return Path(os.path.relpath(path, self.root)).as_posix()

    def intent_of(self, model: Path, alone: bool) -> Path | None:
        """Find a model's intent file. `alone` says that it is the only product in its folder."""
        stem, beside = CadFile(model).stem.casefold(), self.intents[model.parent]
        stems = [f"{stem}.intent", stem, *(["intent"] if alone else [])]
        names = (each + suffix for each in stems for suffix in INTENT_SUFFIXES)
        return next((beside[name] for name in names if name in beside), None)


def walk(root: Path) -> Tree:
    """Search a folder tree for models and intent files."""
    if not root.is_dir():
        raise problems.NOT_A_TREE(path=root)
    tree = Tree(root.resolve())

    def refused(error: OSError) -> None:
        tree.unreadable.append(Path(error.filename))
        tree.skipped[Path(error.filename)] = f"the folder cannot be read ({error.strerror})"

    for place, folders, names in os.walk(tree.root, onerror=refused):
        folders[:] = [name for name in sorted(folders) if _enters(Path(place, name), tree)]
        for file in (Path(place, name) for name in sorted(names) if not name.startswith(".")):
            if file.name.lower().endswith(_SUFFIXES):
                tree.models.append(file)
            elif file.suffix.lower() in INTENT_SUFFIXES and file.is_file():
                tree.intents[file.parent][file.name.casefold()] = file
            elif file.suffix.lower() in _OTHER_CAD:
                tree.other_formats[file.suffix.lower()] += 1
    if not tree.models:
        raise problems.NO_MODELS(path=root)
    return tree


def _enters(folder: Path, tree: Tree) -> bool:
    if folder.name.startswith(".") or folder.name == "__MACOSX":
        return False
    if folder.is_symlink():
        tree.skipped[folder] = "a link to a folder is not followed"
    return not (folder.is_symlink() or is_library(folder) or is_project(folder))


class _Seen(NamedTuple):
    stamp: list[int]
    sha256: str
    references: list[str] | None


class Survey:
    """Each file's digest and references. They are kept in `cache`, so an untouched file is not read again."""

    def __init__(self, cache: Path, settings: Settings) -> None:
        self._cache, self._settings, self._key = cache, settings, [__version__, settings.encoding]
        self._seen: dict[str, _Seen] = {}
        self._earlier: dict[str, _Seen] = {}
        self._files: dict[Path, list[Path]] = {}
        with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
            stored = json.loads(cache.read_bytes())
            if stored["key"] == self._key:
                self._earlier = {path: _Seen(*seen) for path, seen in stored["files"].items()}

    def save(self) -> None:
        """Write the digests and references for the next batch."""
        write_whole(self._cache, json.dumps({"key": self._key, "files": self._seen}))

    def digest(self, file: Path) -> str:
        """Return a file's SHA-256, or an empty string if it cannot be read."""
        return self._look(file).sha256

    def is_model(self, file: Path) -> bool:
        """Tell whether a file may hold a model: all do but archives of other things."""
        return self._look(file).references is not None

    def files(self, model: Path) -> list[Path]:
        """List a model's own file and all that it refers to."""
        if model not in self._files:
            self._files[model] = files_of(
                model, lambda file: self._look(file).references or (), self._settings.allow_outside
            )
        return self._files[model]

    def tops(self, models: Collection[Path]) -> list[Path]:
        """Return the models that no other refers to; all of them, if they only refer to each other."""
        parts = {file for model in models for file in self.files(model)[1:]}
        return [model for model in models if model not in parts] or list(models)

    def _look(self, file: Path) -> _Seen:
        if str(file) not in self._seen:
            try:
                self._seen[str(file)] = self._read(file)
            except (OSError, LiaisonError):
                self._seen[str(file)] = _Seen([], "", [])
        return self._seen[str(file)]

    def _read(self, file: Path) -> _Seen:
        status, earlier = file.stat(), self._earlier.get(str(file))
        stamp = [status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino]
        if earlier and earlier.stamp == stamp:
            return earlier
        if not file.is_file():  # reading a pipe would never end
            return _Seen([], "", [])
        is_cad = file.suffix.lower() not in (*INTENT_SUFFIXES, ".rq")
        references = written_references(file, self._settings.encoding) if is_cad else []
        return _Seen(stamp, Source.of(file).sha256, references)
