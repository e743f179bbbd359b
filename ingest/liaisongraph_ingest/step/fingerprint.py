"""Hashes what a STEP file says, so that saving it with a new date or new entity numbers changes nothing.

>>> def file(date, a, b):
...     return f"ISO-10303-21;HEADER;FILE_NAME('','{date}');ENDSEC;DATA;#{a}=A('#7',#{b});#{b}=B();".encode()
>>> fingerprint(file("May", 1, 2)) == fingerprint(file("June", 7, 3)) != fingerprint(file("May", 1, 1))
True
"""

from __future__ import annotations

import re

import numpy as np

from liaisongraph_ingest.cache.store import key_of
from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.step.syntax import GAP, StepText

_LARGEST = 200 * 2**20  # bytes; the pieces of a larger file would take too much memory
_DATA = re.compile(rb"ENDSEC\s*;%sDATA\s*;" % GAP)  # CATIA puts a comment between
_NUMBER = re.compile(rb"#(\d{1,18})")


def fingerprint(data: bytes) -> str:
    """Hash a STEP file without its dates, line breaks and entity numbers, and any other file as it is."""
    start = _DATA.search(data, 0, 65536)
    if start is None or len(data) > _LARGEST:
        return key_of(data)
    try:
        header = StepText(data[: start.end()] + b"END-ISO-10303-21;", "")
        origin = header.header("FILE_NAME").values[4:6], header.header("FILE_SCHEMA").values
    except (ValueError, IngestError):
        return key_of(data)
    pieces = data[start.end() :].translate(None, b"\r\n").split(b"'")
    strings, syntax = b"'".join(pieces[1::2]), _NUMBER.split(b"'".join(pieces[::2]))
    numbers = np.fromiter(map(int, syntax[1::2]), np.int64)
    _, first_use, which = np.unique(numbers, return_index=True, return_inverse=True)
    return key_of(origin, strings, b"#".join(syntax[::2]), first_use[which].tobytes())
