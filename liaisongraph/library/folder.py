"""A library folder: `library.json`, a project and a record for each product, and the store."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path, PurePosixPath

from ..errors import files, project
from ..errors import library as problems
from ..graph.names import slug
from ..project.manifest import GENERATOR, is_made_by_us
from ..project.manifest import LIBRARY_FILE_NAME as FILE_NAME
from ..support.textfile import write_whole
from ..support.version import __version__

FORMAT = 1


@dataclass(frozen=True)
class Record:
    """What a batch knows of one product."""

    id: str
    model: str  # the path below the tree, with forward slashes
    fingerprint: str = ""  # of all that its project was made from; empty until that project is whole
    error: str | None = None
    removed: bool = False  # the model has left the tree

    @property
    def label(self) -> str:
        """The model's path as valid text, which a file's name need not be."""
        return self.model.encode(errors="replace").decode()


def is_library(folder: Path) -> bool:
    """Tell whether a folder is a library folder."""
    return is_made_by_us(folder / FILE_NAME)


def product_id(model: str, taken: Collection[str]) -> str:
    """Make a portable folder name for a model, which follows from its path alone unless it is taken."""
    path, digest = PurePosixPath(model), hashlib.sha256(os.fsencode(model)).hexdigest()
    words = slug(f"{path.parent.name[:16]} {path.name.partition('.')[0]}", "model")
    return next(word for size in range(6, 65) if (word := f"{words}-{digest[:size]}") not in taken)


class LibraryFolder:
    """The paths and records of a library folder."""

    def __init__(self, path: Path) -> None:
        if not is_library(path):
            raise problems.NOT_A_LIBRARY(path=path)
        found = json.loads((path / FILE_NAME).read_bytes()).get("format")
        if not isinstance(found, int):
            raise problems.DAMAGED(path=path / FILE_NAME, cause="it states no format")
        if found > FORMAT:
            raise project.TOO_NEW(path=path, found=found, known=FORMAT)
        self.path = path
        self.projects, self.store, self.survey = path / "products", path / "store", path / "survey.json"
        self._records = path / "records"

    @classmethod
    @contextmanager
    def writing(cls, path: Path) -> Iterator[LibraryFolder]:
        """Open or create a library, and lock it for one batch. The lock lapses if the process dies."""
        from filelock import FileLock, Timeout

        try:
            if not is_library(path):
                if path.exists() and (not path.is_dir() or any(map(_is_foreign, path.iterdir()))):
                    raise problems.NOT_OURS(path=path)
                made_by = {"generator": GENERATOR, "version": __version__, "format": FORMAT}
                write_whole(path / FILE_NAME, json.dumps(made_by, indent=2) + "\n")
            library, lock = cls(path), FileLock(path / ".batch.lock", timeout=0)
            lock.acquire()
        except Timeout:
            raise problems.BUSY(path=path) from None
        except OSError as error:
            raise files.UNWRITABLE(path=path, cause=error.strerror) from None
        try:
            yield library
        finally:
            lock.release()

    def records(self) -> dict[str, Record]:
        """Read the records, by model. A damaged one is skipped, so its model is analysed again."""
        found = []
        for file in self._records.glob("[!.]*.json"):
            try:
                stored = json.loads(file.read_bytes())
                found.append(Record(**stored | {"id": file.stem, "model": str(stored["model"])}))
            except (OSError, ValueError, KeyError, TypeError):
                continue
        return {record.model: record for record in sorted(found, key=lambda record: record.model)}

    def note(self, record: Record) -> None:
        """Write a product's record."""
        write_whole(self._records / f"{record.id}.json", json.dumps(asdict(record), indent=1) + "\n")

    def forget(self, record: Record) -> None:
        """Delete a product's record."""
        (self._records / f"{record.id}.json").unlink(missing_ok=True)

    def project(self, record: Record) -> Path:
        """Return the path of a product's project folder."""
        return self.projects / record.id


def _is_foreign(entry: Path) -> bool:
    """All but what a kill during the very first write leaves."""
    return not entry.match(f".{FILE_NAME}.*.draft")
