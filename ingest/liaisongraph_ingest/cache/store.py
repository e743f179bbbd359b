"""The cache folder: byte strings by key, one file each, within a size limit.

An entry is written beside its place and renamed, and carries a checksum, so parallel runs need no lock and
a kill or damage only loses an entry. No failure here is an error: the caller just does the work again.
"""

from __future__ import annotations

import contextlib
import hashlib
import os
import shutil
import uuid
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_cache_path

from ..errors import IngestError

FOLDER_VARIABLE, LIMIT_VARIABLE, OFF = "LIAISON_CACHE", "LIAISON_CACHE_MB", "off"
DEFAULT_LIMIT_MB = 2000
_BLOCK = 4096  # bytes; files take up whole blocks
_KEPT_SHARE = 0.8  # of the limit after an eviction, so that the next one is far off
_ENTRIES = "liaisongraph-entries"  # all that we ever delete lies in this subfolder
_USAGE = "usage"  # a file with one byte for each block in use, so that no run has to list the entries


def key_of(*pieces: object) -> str:
    """Hash bytes, and other values by their `repr`, into a key.

    >>> key_of("a", 1.5) == key_of("a", 1.5) != key_of("a1", 0.5)
    True
    """
    digest = hashlib.sha256()
    for piece in pieces:
        data = piece if isinstance(piece, bytes) else repr(piece).encode(errors="backslashreplace")
        digest.update(b"%d:" % len(data))
        digest.update(data)
    return digest.hexdigest()[:40]


@dataclass(frozen=True)
class Cache:
    """A cache in `folder` of at most `limit` bytes. With no folder it keeps nothing."""

    folder: Path | None = None
    limit: int = DEFAULT_LIMIT_MB * 2**20

    @classmethod
    def from_environment(cls) -> Cache:
        """Return the user's cache: in `$LIAISON_CACHE`, none if that is "off", or in the platform's place."""
        place = os.environ.get(FOLDER_VARIABLE, "").strip()
        if place.lower() == OFF:
            return cls()
        limit = os.environ.get(LIMIT_VARIABLE, "").strip() or str(DEFAULT_LIMIT_MB)
        if not limit.isdecimal() or len(limit) > 12:
            message = f"{LIMIT_VARIABLE} must be a whole number of megabytes, not {limit[:40]!r}"
            raise IngestError("bad-cache-limit", message)
        try:
            folder = Path(place).expanduser() if place else user_cache_path("liaisongraph", appauthor=False)
            return cls(folder.absolute(), int(limit) * 2**20)
        except (RuntimeError, OSError):  # a user with no home folder
            return cls()

    def __bool__(self) -> bool:
        return self.folder is not None

    def get(self, key: str) -> bytes | None:
        """Return the bytes stored under a key from `key_of`, or None if they are missing or damaged."""
        if not self:
            return None
        path = self._path(key)
        try:
            stored = path.read_bytes()
        except OSError:
            return None
        data = stored[4:]
        if stored[:4] != _checksum(key, data):
            return None
        with contextlib.suppress(OSError):
            os.utime(path)  # eviction goes by this time
        return data

    def put(self, key: str, data: bytes) -> None:
        """Store bytes under a key from `key_of`, and evict the least recently used entries if need be."""
        if not self or len(data) > self.limit * _KEPT_SHARE:
            return
        path = self._path(key)
        draft = path.with_name(f".{uuid.uuid4().hex}")
        try:
            if not path.parent.is_dir():
                self._entries.mkdir(mode=0o700, parents=True, exist_ok=True)  # it holds the user's designs
                path.parent.mkdir(exist_ok=True)
            with (self._entries / _USAGE).open("ab") as usage:
                usage.write(bytes(_blocks(len(data) + 4)))
                used = usage.tell() * _BLOCK
            draft.write_bytes(_checksum(key, data) + data)
            draft.replace(path)
            if used > self.limit:
                self._evict()
        except OSError:
            with contextlib.suppress(OSError):
                draft.unlink()

    def usage(self) -> tuple[int, int]:
        """Return the number of entries, and the bytes that they take up."""
        files = self._files()
        return len(files), sum(blocks for _, blocks, _ in files) * _BLOCK

    def clear(self) -> None:
        """Delete every entry, and nothing else in the folder."""
        if self:
            shutil.rmtree(self._entries, ignore_errors=True)

    @property
    def _entries(self) -> Path:
        assert self.folder is not None
        return self.folder / _ENTRIES

    def _path(self, key: str) -> Path:
        return self._entries / key[:2] / key[2:]

    def _files(self) -> list[tuple[int, int, Path]]:
        """List each entry or abandoned draft with its time of last use and its size in blocks."""
        files = []
        for path in self._entries.glob("??/*") if self else ():
            with contextlib.suppress(OSError):
                status = path.stat()
                files.append((status.st_mtime_ns, _blocks(status.st_size), path))
        return files

    def _evict(self) -> None:
        files = sorted(self._files())
        used = sum(blocks for _, blocks, _ in files)
        for _, blocks, path in files:
            if used * _BLOCK <= self.limit * _KEPT_SHARE:
                break
            path.unlink(missing_ok=True)
            used -= blocks
        os.truncate(self._entries / _USAGE, used)


NO_CACHE = Cache()


@contextlib.contextmanager
def switched_off() -> Iterator[None]:
    """Switch the user's cache off for this process and its children, until the block ends."""
    before = os.environ.get(FOLDER_VARIABLE)
    os.environ[FOLDER_VARIABLE] = OFF
    try:
        yield
    finally:
        if before is None:
            del os.environ[FOLDER_VARIABLE]
        else:
            os.environ[FOLDER_VARIABLE] = before


def _blocks(size: int) -> int:
    return -(-size // _BLOCK)


def _checksum(key: str, data: bytes) -> bytes:
    return zlib.crc32(data, zlib.crc32(key.encode())).to_bytes(4, "little")
