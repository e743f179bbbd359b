"""`liaison serve --edit`: applies corrections to one intent file and its project, and undoes them.

A change either completes, or leaves the file and the project as they were.
"""

from __future__ import annotations

import codecs
import os
import secrets
import stat
import threading
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from ..errors import files
from ..errors import server as problems
from ..intent.corrections import Correction, corrected
from ..intent.insertion_points import language_of
from ..intent.reader import intent_from
from ..project import manifest
from ..project.project import GRAPH, INPUTS, REPORT, SUMMARY, Project
from ..project.replacement import replacing
from ..support.resources import SHIPPED
from ..support.textfile import decode, read_text, write_whole

DEFAULT_NAME = "intent.yaml"

_RESULTS = (manifest.FILE_NAME, GRAPH, SUMMARY, REPORT, INPUTS)  # all that `infer` rewrites
_UNDO_MEMORY = 256 * 2**20  # bytes; beyond it the oldest steps are forgotten
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}


@dataclass(frozen=True)
class _Snapshot:
    """The intent file (None if it does not exist) and the project's results, compressed, by their paths."""

    intent: bytes | None
    results: dict[Path, bytes]


@dataclass(frozen=True)
class _Step:
    label: str
    before: _Snapshot
    after: tuple[bytes | None, int]  # the intent file, and a checksum of the graph


class Editor:
    """Edits `path`, which is `intent`, or else the project's own intent file, or a new one in its folder."""

    def __init__(self, folder: Path, intent: Path | None = None) -> None:
        self.folder = folder.resolve()
        self.path = (intent or _usual_file(Project(self.folder))).resolve()
        self.token = secrets.token_urlsafe(32)
        self._steps: list[_Step] = []
        self._lock = threading.Lock()
        self._require_editable()

    @property
    def history(self) -> list[str]:
        """The labels of the steps that can be undone, the latest last."""
        return [step.label for step in self._steps]

    def correct(self, correction: Correction, label: str, infer: Callable[[], object]) -> None:
        """Write a correction to the file and call `infer`. If that raises, put the file back."""
        with self._lock:
            self._require_editable()
            before = self._snapshot()
            text = corrected(self._text(before.intent), correction, self.path)
            intent_from(text, self.path)
            changed = _encoded_like(before.intent or b"", text)
            self._write(changed)
            try:
                infer()
            except BaseException:
                if self._read() == changed:
                    self._write(before.intent)
                raise
            self._remember(_Step(label, before, (changed, self._checksum())))

    def change_project(self, label: str, change: Callable[[], object]) -> None:
        """Call `change`, which rewrites only the project, as a step that can be undone."""
        with self._lock:
            before = self._snapshot()
            change()
            self._remember(_Step(label, before, (before.intent, self._checksum())))

    def undo(self) -> None:
        """Put back the file and the project as they were before the last step, studies included."""
        with self._lock:
            if not self._steps:
                raise problems.NOTHING_TO_UNDO()
            step = self._steps[-1]
            if self._read() != step.after[0]:
                raise problems.CHANGED_ELSEWHERE(path=self.path)
            if self._checksum() != step.after[1]:
                raise problems.CHANGED_ELSEWHERE(path=self.folder)
            with replacing(self.folder, _RESULTS) as draft:
                for name, packed in step.before.results.items():
                    (draft / name).parent.mkdir(parents=True, exist_ok=True)
                    (draft / name).write_bytes(zlib.decompress(packed))
            self._write(step.before.intent)
            self._steps.pop()

    def _require_editable(self) -> None:
        path, kept = self.path, Project(self.folder).intent_file
        if path.suffix.lower() not in (".yaml", ".yml", ".json"):
            cause = "only YAML and JSON files are edited"
        elif path.parent == self.folder and path.suffix.lower() == ".json":
            cause = "the JSON files of a project folder are the project’s own"
        elif path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
            cause = "it is not a file that can be written"
        elif not os.access(path.parent, os.W_OK):
            cause = "its folder does not exist, or cannot be written"
        elif not path.exists() and kept and language_of(kept) not in ("JSON", language_of(path)):
            cause = f"the project’s intent is in {language_of(kept)}, and would be lost"
        else:
            intent_from(self._text(self._read()), path)
            return
        raise problems.EDIT_FILE(path=path, cause=cause)

    def _text(self, stored: bytes | None) -> str:
        """Return the file's text. A file that does not exist yet starts as the project's copy."""
        if stored is not None:
            return decode(stored, self.path)
        kept = Project(self.folder).intent_file
        return read_text(kept) if kept else ""

    def _read(self) -> bytes | None:
        try:
            return self.path.read_bytes()
        except FileNotFoundError:
            return None
        except OSError as error:
            raise files.UNREADABLE(path=self.path, cause=error.strerror) from None

    def _write(self, content: bytes | None) -> None:
        if content is None:
            self.path.unlink(missing_ok=True)
            return
        mode = stat.S_IMODE(self.path.stat().st_mode) if self.path.exists() else None
        write_whole(self.path, content)
        if mode is not None:
            self.path.chmod(mode)

    def _checksum(self) -> int:
        return zlib.crc32((self.folder / GRAPH).read_bytes())

    def _snapshot(self) -> _Snapshot:
        paths = [*(self.folder / name for name in _RESULTS), *(self.folder / INPUTS).rglob("*")]
        stored = (path for path in paths if path.is_file())
        return _Snapshot(
            self._read(),
            {path.relative_to(self.folder): zlib.compress(path.read_bytes(), 1) for path in stored},
        )

    def _remember(self, step: _Step) -> None:
        self._steps.append(step)
        sizes = [sum(map(len, each.before.results.values())) for each in self._steps]
        while len(sizes) > 1 and sum(sizes) > _UNDO_MEMORY:
            del sizes[0], self._steps[0]


def _usual_file(project: Project) -> Path:
    """Return the file that the project was made with, unless it is gone or is a shipped example."""
    source = project.manifest.intent and Path(project.manifest.intent.path)
    if source and source.is_file() and not source.resolve().is_relative_to(SHIPPED / "examples"):
        return source
    return project.folder / DEFAULT_NAME


def _encoded_like(earlier: bytes, text: str) -> bytes:
    """Encode text with the byte order mark and the line ends of the file that it replaces."""
    mark = next((mark for mark in _BYTE_ORDER_MARKS if earlier.startswith(mark)), b"")
    encoding = _BYTE_ORDER_MARKS.get(mark, "utf-8")
    newline = "\r\n" if "\r\n".encode(encoding) in earlier else "\n"
    return mark + text.replace("\n", newline).encode(encoding)
