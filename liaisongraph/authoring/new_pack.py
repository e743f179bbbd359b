"""Write a small working pack for an author to start from."""

from __future__ import annotations

from pathlib import Path

from ..errors import rules as errors
from ..graph.names import slug
from ..inference.sources import files_below
from ..support.textfile import read_text, write_whole

_STARTER = Path(__file__).with_name("starter")


def write_starter(folder: Path) -> list[Path]:
    """Copy the starter pack into an empty folder, and return the files written."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise errors.EXISTS(path=folder)
    written = []
    for source in files_below(_STARTER, [".ttl", ".yaml", ".rq"]):
        written.append(folder / source.relative_to(_STARTER))
        write_whole(written[-1], read_text(source).replace("my-pack", slug(folder.resolve().name, "pack")))
    return written
