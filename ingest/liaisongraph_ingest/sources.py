"""Opens a model's files, plain or packed, and finds those that it refers to, within the stated limits."""

from __future__ import annotations

import gzip
import hashlib
import io
import lzma
import os
import posixpath
import re
import unicodedata
import zipfile
import zlib
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO, Literal, NamedTuple

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.options import MAX_BYTES, MAX_EXPANSION, MAX_FILES
from liaisongraph_ingest.step.syntax import is_step

MODEL_SUFFIXES = (".step", ".stp", ".p21", ".stpz", ".brep", ".brp")
_BREP = re.compile(rb"\s*(DBRep_DrawableShape|CASCADE Topology V|Open CASCADE Topology V)")
_OTHER_FORMATS = {
    rb"version https://git-lfs": "a Git LFS pointer to a file that was not downloaded",
    rb"\s*<(!doctype html|html)": "a web page",
    rb"\s*<": "XML",
    rb"%PDF": "a PDF document",
    rb"solid\s": "an STL mesh",
    rb".{72}S[ 0]{6}1": "IGES",
    rb"\*\*ABCDEFGHIJ": "Parasolid",
    rb"\xd0\xcf\x11\xe0|V5_CFV2|#UGC": "a CAD system's own format",
}
_DAMAGE = (
    zipfile.BadZipFile,
    gzip.BadGzipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    ValueError,
    RuntimeError,
)
_SMALL = 2**20  # bytes; the expansion limit does not apply below this


@dataclass(frozen=True)
class Source:
    """A file on disk, or a member of the zip archive at `path`."""

    path: Path
    member: str | None = None

    def __str__(self) -> str:
        return f"{self.path}/{self.member}" if self.member else str(self.path)

    @property
    def name(self) -> str:
        """The file's name, without its folder."""
        name = PurePosixPath(self.member).name if self.member else self.path.name
        return name.encode(errors="replace").decode()  # a file's name need not be valid text

    @property
    def stem(self) -> str:
        """The file's name, without its CAD and archive suffixes."""
        name = self.name
        return (
            re.sub(r"(\.(step|stp|p21|brep|brp))?(\.(stpz|gz|zip))?$", "", name, flags=re.IGNORECASE) or name
        )


class Lookup(NamedTuple):
    """What a reference led to. Paths are relative to the model's folder, so that it may be moved."""

    origin: str
    reference: str
    found: str  # a path, "missing" or "outside"
    digest: str  # of that file's content


def digest_of(path: Path) -> str:
    """Return the SHA-256 of a file, or an empty string for one that cannot or may not be read."""
    try:
        if not path.is_file() or path.stat().st_size > MAX_BYTES:
            return ""
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""


class Sources:
    """Opens the files of one model, and limits their total size."""

    def __init__(self, path: Path | str, allow_outside: bool = False) -> None:
        self._path = Path(path).absolute()
        self._folder = self._path.parent.resolve()
        self._allow_outside = allow_outside
        self._allowance = MAX_BYTES
        self._archives: dict[Path, zipfile.ZipFile] = {}
        self._listings: dict[Path, dict[str, list[Path]]] = {}

    def candidates(self, source: Source | None = None) -> list[Source]:
        """List the file itself, or the models in it if it is a zip archive."""
        path = source.path if source else self._path
        if source and source.member:
            return [source]
        with self._open(path) as file:
            if file.read(2) != b"PK":
                return [Source(path)]
        names = [name for name in self._members(path) if not re.search(r"(^|/)(__MACOSX/|\._)|/$", name)]
        models = [name for name in names if name.lower().endswith(MODEL_SUFFIXES)]
        if not models and len(names) != 1:
            raise IngestError("archive-empty", f"{path}: the archive holds no STEP or .brep file")
        return [Source(path, name) for name in sorted(models or names)]

    def read(self, source: Source) -> tuple[Literal["step", "brep"], bytes]:
        """Return a file's format and its unpacked bytes."""
        try:
            if source.member:
                archive = self._archives[source.path]
                with archive.open(source.member) as member:
                    data = self._take(member, source, packed=archive.getinfo(source.member).compress_size)
            else:
                with self._open(source.path) as file:
                    self._check_size(source.path.stat().st_size, source)
                    data = self._take(file, source)
            if data.startswith(b"\x1f\x8b"):
                data = self._take(gzip.GzipFile(fileobj=io.BytesIO(data)), source, packed=len(data))
        except (*_DAMAGE, OSError) as error:
            raise _damaged(source, error) from None
        self._allowance -= len(data)
        return _format_of(data, source), data

    def find(self, reference: str, origin: Source) -> Source | Literal["missing", "outside"]:
        """Find the file that `origin` refers to.

        The reference may be a path on the machine that wrote it, so its leading folders are dropped in turn.
        """
        written = reference.replace("\\", "/")
        steps = [step for step in written.split("/") if step not in ("", ".")][-32:]
        tails = ["/".join(steps[start:]) for start in range(len(steps))]
        if origin.member:
            members = {_folded(name): name for name in self._members(origin.path) if name != origin.member}
            inside = (
                posixpath.normpath(posixpath.join(posixpath.dirname(origin.member), tail)) for tail in tails
            )
            return next(
                (Source(origin.path, members[n]) for n in map(_folded, inside) if n in members), "missing"
            )

        # A URL or a network share is never opened: only its tails are looked for, beside the model.
        absolute = Path(written).is_absolute() and not written.startswith("//")
        outside = False
        for attempt in [written, *tails] if absolute else tails:
            if ":" in attempt and attempt is not written:
                continue
            wanted = Path(posixpath.normpath((origin.path.parent.resolve() / attempt).as_posix()))
            if not self._may_open(wanted):
                outside = True
            elif found := self._in_any_case(wanted, but=origin.path.parent.resolve() / origin.path.name):
                if self._may_open(found.resolve()):  # a link may lead out, too
                    return Source(found)
                outside = True
        return "outside" if outside else "missing"

    def lookup(self, reference: str, origin: Path) -> Lookup:
        """Find the file that `origin` refers to, and describe the outcome so that it can be checked later."""
        found = self.find(reference, Source(origin))
        start = self._relative(origin.parent.resolve() / origin.name)
        if isinstance(found, Source):
            return Lookup(start, reference, self._relative(found.path), digest_of(found.path))
        return Lookup(start, reference, found, "")

    def path_of(self, relative: str) -> Path:
        """Return the absolute form of a path in a `Lookup`."""
        return Path(os.path.normpath(self._folder / relative))

    def _relative(self, path: Path) -> str:
        try:
            return os.path.relpath(path, self._folder)
        except ValueError:  # on another drive
            return str(path)

    def _may_open(self, path: Path) -> bool:
        return self._allow_outside or path.is_relative_to(self._folder)

    def _in_any_case(self, wanted: Path, but: Path) -> Path | None:
        """Find a file in any letter case, except `but`: a part's and its assembly's may differ in case."""
        at = Path(wanted.anchor)
        try:
            for step in wanted.parts[1:]:
                if at / step != but and (at / step).exists():
                    at = at / step
                    continue
                if at not in self._listings:
                    self._listings[at] = defaultdict(list)
                    for entry in sorted(at.iterdir()):
                        self._listings[at][_folded(entry.name)].append(entry)
                at = next(entry for entry in self._listings[at][_folded(step)] if entry != but)
            return at if at.is_file() else None
        except (OSError, StopIteration):
            return None

    def _members(self, path: Path) -> list[str]:
        if path not in self._archives:
            with self._open(path) as file:
                self._check_size(path.stat().st_size, Source(path))
                try:
                    self._archives[path] = zipfile.ZipFile(io.BytesIO(file.read()))
                except (*_DAMAGE, OSError) as error:
                    raise _damaged(Source(path), error) from None
        names = self._archives[path].namelist()
        if len(names) > MAX_FILES:
            message = f"{path}: the archive holds more than {MAX_FILES:,} files"
            raise IngestError("too-many-files", message, "Unpack the model and give its top file.")
        return names

    @staticmethod
    def _open(path: Path) -> IO[bytes]:
        try:
            if path.exists() and not path.is_file():
                cause = "a folder" if path.is_dir() else "a device or a pipe"
                raise IngestError("file-unreadable", f"{path}: this is {cause}", "Give the model's top file.")
            return path.open("rb")
        except FileNotFoundError:
            raise IngestError("file-missing", f"{path}: no such file", "Check the path.") from None
        except OSError as error:
            raise IngestError("file-unreadable", f"{path}: cannot be read ({error.strerror})") from None

    def _take(self, stream: IO[bytes] | gzip.GzipFile, source: Source, packed: int | None = None) -> bytes:
        """Read a stream within the limits. Bytes are counted, since an archive may declare a false size."""
        chunks, size = [], 0
        while chunk := stream.read(_SMALL):
            chunks.append(chunk)
            size += len(chunk)
            self._check_size(size, source)
            if packed is not None and size > max(_SMALL, MAX_EXPANSION * packed):
                message = f"{source}: unpacks to more than {MAX_EXPANSION} times its size"
                raise IngestError("archive-too-large", message, "If you trust the file, unpack it first.")
        return b"".join(chunks)

    def _check_size(self, size: int, source: Source) -> None:
        if size > self._allowance:
            message = f"{source}: the model is larger than {MAX_BYTES // 2**20:,} MB"
            raise IngestError("file-too-large", message, "Analyse its sub-assemblies one by one.")


def _format_of(data: bytes, source: Source) -> Literal["step", "brep"]:
    if is_step(data):
        return "step"
    if _BREP.match(data.removeprefix(b"\xef\xbb\xbf")):
        return "brep"
    if not data.strip(b" \t\r\n\0\xef\xbb\xbf\xff\xfe"):
        raise IngestError("file-empty", f"{source}: the file is empty", "Copy or export it again.")
    kinds = (kind for start, kind in _OTHER_FORMATS.items() if re.match(start, data[:200], re.IGNORECASE))
    cause = next((f"it is {kind}" for kind in kinds), "it does not begin with ISO-10303-21")
    hint = "Give the model as STEP (AP203, AP214 or AP242) or as .brep."
    raise IngestError("not-step", f"{source}: not a STEP file: {cause}", hint)


def _damaged(source: Source, error: Exception) -> IngestError:
    cause = "it has a password" if "encrypted" in str(error) else error
    return IngestError("archive-damaged", f"{source}: cannot be unpacked ({cause})", "Pack or copy it again.")


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name.replace("\\", "/")).casefold()
