"""`project.json`: marks a folder as ours, states its format, and records how it was made."""

from __future__ import annotations

import hashlib
import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode

from ..errors import files, project
from ..graph.names import slug
from ..support.settings import Settings
from ..support.version import __version__

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

FORMAT = 1
FILE_NAME = "project.json"
LIBRARY_FILE_NAME = "library.json"
GENERATOR = "liaisongraph"
DEFAULT_BASE = "https://w3id.org/liaisongraph/data/"
# What each version of the measuring code added. A change that rules can profit from gets the next number.
_MEASUREMENTS = {2: "springs, belts, gears, guides, shallow overlaps, colours and the names of bodies"}
MEASUREMENT_VERSION = max(_MEASUREMENTS)


@dataclass(frozen=True)
class Source:
    """A file that went into the analysis."""

    path: str
    sha256: str

    @classmethod
    def of(cls, path: Path) -> Source:
        """Hash a file, refusing one that cannot be read."""
        try:
            with path.open("rb") as file:
                return cls(str(path.absolute()), hashlib.file_digest(file, "sha256").hexdigest())
        except OSError as error:
            raise files.UNREADABLE(path=path, cause=error.strerror) from None

    def is_unchanged(self) -> bool:
        """Tell whether the file is still there with the same content."""
        return Path(self.path).is_file() and Source.of(Path(self.path)) == self


@dataclass(frozen=True)
class Manifest:
    """The contents of `project.json`."""

    name: str
    base: str
    settings: Settings = field(default_factory=Settings)
    sources: tuple[Source, ...] = ()  # the CAD files, the root first; none for an intent file alone
    intent: Source | None = None
    rule_packs: tuple[str, ...] = ()  # where they were copied from
    studies: tuple[str, ...] = ()
    dropped_studies: tuple[str, ...] = ()  # put out of date by a change, and not run since
    measurement_version: int = MEASUREMENT_VERSION

    @property
    def missing_measurements(self) -> list[str]:
        """What a new analysis of the CAD would measure that this project lacks."""
        newer = (gain for version, gain in _MEASUREMENTS.items() if version > self.measurement_version)
        return list(newer) if self.sources else []

    def to_json(self) -> str:
        """Return the text of `project.json`."""
        made_by = {"generator": GENERATOR, "version": __version__, "format": FORMAT}
        return json.dumps(made_by | asdict(self), indent=2) + "\n"


def describe_analysis(given: Path, model: Model, settings: Settings) -> Manifest:
    """Make the manifest of an analysis of the file `given`.

    The default base IRI follows from the files' content, so that products in one store never collide.
    """
    sources = tuple(Source.of(Path(file)) for file in model.files)
    tops = [placed.product.name for placed in model.occurrences if placed.parent is None]
    name = tops[0] if len(tops) == 1 and tops[0] else given.stem
    digests = [source.sha256 for source in sources or (Source.of(given),)]
    return Manifest(name, _base(name, digests, settings), settings, sources)


def describe_merge(name: str, digests: list[str], settings: Settings) -> Manifest:
    """Make the manifest of a merge of the lean models with these digests."""
    return Manifest(name, _base(name, digests, settings), settings)


def _base(name: str, digests: list[str], settings: Settings) -> str:
    if settings.base_iri is not None:
        return checked_base(settings.base_iri)
    digest = hashlib.sha256("".join(sorted(digests)).encode()).hexdigest()[:8]
    return f"{DEFAULT_BASE}{slug(name, 'model')}-{digest}/"


def checked_base(base: str) -> str:
    """Return a base IRI with a separator at its end, refusing one that is not valid."""
    try:
        NamedNode(base)
    except ValueError as error:
        raise project.BAD_BASE(base=base, cause=error) from None
    return base if base.endswith(("/", "#", ":")) else base + "/"


def is_project(folder: Path) -> bool:
    """Tell whether a folder is a project folder."""
    return is_made_by_us(folder / FILE_NAME)


def is_made_by_us(manifest: Path) -> bool:
    """Tell whether a JSON file names liaisongraph as its generator."""
    try:
        return json.loads(manifest.read_bytes())["generator"] == GENERATOR
    except (OSError, ValueError, KeyError, TypeError):
        return False


def read_manifest(folder: Path) -> Manifest:
    """Read a folder's `project.json`, refusing one that is missing, damaged or of a later format."""
    if not is_project(folder):
        if is_made_by_us(folder / LIBRARY_FILE_NAME):
            raise project.IS_A_LIBRARY(path=folder)
        raise project.NOT_A_PROJECT(path=folder)
    stored = json.loads((folder / FILE_NAME).read_bytes())
    try:
        if stored["format"] > FORMAT:
            raise project.TOO_NEW(path=folder, found=stored["format"], known=FORMAT)
        return Manifest(
            name=stored["name"],
            base=stored["base"],
            settings=Settings(**stored["settings"]),
            sources=tuple(Source(**source) for source in stored["sources"]),
            intent=stored["intent"] and Source(**stored["intent"]),
            rule_packs=tuple(stored["rule_packs"]),
            studies=tuple(stored["studies"]),
            dropped_studies=tuple(stored.get("dropped_studies", ())),
            measurement_version=int(stored.get("measurement_version", 1)),
        )
    except (KeyError, TypeError, ValueError) as error:
        raise project.DAMAGED(path=folder / FILE_NAME, cause=f"bad or missing entry {error}") from None
