r"""Reads a user's text file however their editor saved it, and writes one without ever leaving half of it.

>>> decode("größe\r\n".encode("utf-16"), "intent.yaml")
'größe\n'
"""

from __future__ import annotations

import codecs
import os
from pathlib import Path

from ..errors import files

LARGEST_MB = 50
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DOS_END_OF_FILE = "\x1a"


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows in the zero byte of its first, ASCII, character.
    if data[:1] == b"\0":
        return "utf-16-be"
    return "utf-16-le" if data[1:2] == b"\0" else "utf-8"


def decode(data: bytes, path: Path | str) -> str:
    """Decode UTF-8, UTF-16 or UTF-32 to text with plain line ends. `path` is for the error message."""
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError as error:
        raise files.NOT_TEXT(path=path, line=data.count(b"\n", 0, error.start) + 1) from None
    return text.lstrip("\ufeff").rstrip(_DOS_END_OF_FILE).replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path) -> str:
    """Read and decode a text file, refusing one that is too large."""
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_MB * 2**20 + 1)
    except OSError as error:
        raise files.UNREADABLE(path=path, cause=error.strerror) from None
    if len(data) > LARGEST_MB * 2**20:
        raise files.TOO_LARGE(path=path, limit=LARGEST_MB)
    return decode(data, path)


def write_whole(path: Path, content: str | bytes) -> None:
    """Replace `path` in one step, so that a kill or a full disk leaves the earlier file."""
    data = content.encode() if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file():  # a pipe or a device must not be renamed over
            path.write_bytes(data)
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_name(f".{path.name}.{os.getpid()}.draft")
        try:
            draft.write_bytes(data)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise files.UNWRITABLE(path=path, cause=error.strerror) from None
