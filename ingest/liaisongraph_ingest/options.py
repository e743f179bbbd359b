"""What a user can set about reading, and the limits beyond which a file is refused."""

from __future__ import annotations

from dataclasses import dataclass

from liaisongraph_ingest.errors import IngestError

MAX_BYTES = 2 * 1024**3  # of STEP text, over all of a model's files, after unpacking
MAX_EXPANSION = 200  # unpacked size over packed size; real STEP text packs 4 to 20 times
MAX_FILES = 20_000  # in one archive, or referenced from one model
MAX_DEPTH = 64  # levels of sub-assemblies
MAX_BRACKETS = 32  # levels of lists inside one entity
MAX_SEWN_FACES = 20_000  # loose faces or mesh triangles that are sewn into solids, in one product
MAX_PARTS = 60_000  # placed products, and placed solids; each takes about 140 kB of memory
UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "um": 0.001, "in": 25.4, "ft": 304.8}  # in millimetres


@dataclass(frozen=True)
class ReadOptions:
    """The user's choices for reading a CAD file."""

    time_limit: float = 600.0  # seconds that the kernel may take
    encoding: str | None = None  # of names that are neither escaped nor UTF-8; None guesses
    allow_outside: bool = False  # follow references that leave the model's folder
    unit: str | None = None  # a key of UNITS, to use in place of the file's length unit
    include_hidden: bool = False  # keep the bodies that the file marks as hidden

    def __post_init__(self) -> None:
        if not self.time_limit > 0:
            raise IngestError("bad-time-limit", f"The time limit must be above 0 s, not {self.time_limit:g}")
        if self.unit is not None and self.unit not in UNITS:
            message = f"{self.unit[:40]!r} is not a length unit"
            raise IngestError("bad-unit", message, f"Give one of {', '.join(UNITS)}.")
        try:
            keeps_ascii = b"ISO-10303;'\\".decode(self.encoding or "ascii") == "ISO-10303;'\\"
        except (LookupError, ValueError):
            keeps_ascii = False
        if not keeps_ascii:
            message = f"{self.encoding!r} is not a code page that names in a STEP file can be in"
            raise IngestError(
                "bad-encoding", message, "Give one such as cp1252, cp1251, shift_jis or gb18030."
            )


DEFAULTS = ReadOptions()
