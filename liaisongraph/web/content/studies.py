"""What `liaison sequence` and `liaison motion` recorded, for playing back."""

from __future__ import annotations

from .reader import Reader, Row


def sequence_row(reader: Reader) -> Row | None:
    return None


def motion_row(reader: Reader) -> Row | None:
    return None
