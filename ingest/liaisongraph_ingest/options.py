"""What a user can set about reading, and the limits beyond which a file is refused."""

from __future__ import annotations

from dataclasses import dataclass

MAX_BYTES = 2 * 1024**3  # of STEP text, over all of a model's files, after unpacking
MAX_EXPANSION = 200  # unpacked size over packed size; real STEP text packs 4 to 20 times
MAX_FILES = 20_000  # in one archive, or referenced from one model
MAX_DEPTH = 64  # levels of sub-assemblies
MAX_PARTS = 250_000  # placed products, and placed solids


@dataclass(frozen=True)
class ReadOptions:
    time_limit: float = 600.0  # seconds that the kernel may take
    encoding: str | None = None  # of names that are neither escaped nor UTF-8; None guesses
    allow_outside: bool = False  # follow references that leave the model's folder
