"""Keeps a whole analysis in the cache, for when the same model is analysed again with the same inputs.

Saving a model again changes its files' digest, and with it the base IRI, so the stored files are rebased.
An analysis with rule packs is not kept, since their rules may read the clock or name IRIs.
"""

from __future__ import annotations

import contextlib
import json
from dataclasses import replace
from pathlib import Path

from liaisongraph_ingest.cache.code_version import installation_version
from liaisongraph_ingest.cache.store import Cache, key_of
from liaisongraph_ingest.reading import Reading

from ..inference.unnamed_nodes import rebased, seeds_by_name
from ..project.manifest import FILE_NAME, describe_analysis
from ..project.project import GRAPH, REPORT, SUMMARY, Project
from ..project.writer import RESULTS, save_results
from ..support.resources import SHIPPED
from ..support.settings import Settings
from ..support.textfile import read_text
from .inputs import Inputs

_LARGEST = 100 * 2**20  # bytes; a larger project would push too much else out of the cache
_PACKAGE = Path(__file__).resolve().parents[1]
# In a wheel the ontology and rules lie inside the package, and are hashed with it.
_SOURCES = (
    [_PACKAGE] if SHIPPED.is_relative_to(_PACKAGE) else [_PACKAGE, SHIPPED / "ontology", SHIPPED / "rules"]
)


class ResultCache:
    """The cache's entry for the analysis of one CAD file."""

    def __init__(self, cache: Cache, cad: Path, reading: Reading, inputs: Inputs, settings: Settings) -> None:
        self._cache, self._cad, self._reading, self._inputs = cache, cad, reading, inputs
        self._settings = settings
        # Hashed now, while the kernel is at work.
        self._code = installation_version(*_SOURCES) if cache and not inputs.packs else ""

    def restore(self, folder: Path) -> Project | None:
        """Write the project `folder` from the cache. Return None if it holds no such analysis."""
        key, inputs = self._key(), self._inputs
        entry = self._cache.get(key) if key else None
        if entry is None:
            return None
        manifest = describe_analysis(self._cad, self._reading.result(), self._settings)
        header, _, content = entry.partition(b"\n")
        base, seeds, sizes = json.loads(header)
        if self._intent_names(base) or self._intent_names(manifest.base):
            return None
        files, start = {}, 0
        for name, size in zip(RESULTS, sizes, strict=True):
            files[name], start = content[start : start + size], start + size
        for name in (GRAPH, SUMMARY, REPORT) if base != manifest.base else ():
            text = rebased(files[name].decode(), seeds, _last_step(base), _last_step(manifest.base))
            files[name] = text.encode()
        project = Project(folder, replace(manifest, intent=inputs.intent_source))
        save_results(project, inputs.intent_file, files)
        return project

    def keep(self, project: Project) -> None:
        """Store a project that has just been analysed and saved."""
        key, paths = self._key(), [project.folder / name for name in RESULTS]
        with contextlib.suppress(OSError):
            if key and sum(path.stat().st_size for path in paths) <= _LARGEST:
                files = [path.read_bytes() for path in paths]
                header = [project.manifest.base, seeds_by_name(project.graph.seeds), list(map(len, files))]
                # Another run may have replaced the folder meanwhile.
                if (project.folder / FILE_NAME).read_text("utf-8") == project.manifest.to_json():
                    self._cache.put(key, b"".join([json.dumps(header).encode(), b"\n", *files]))

    def _key(self) -> str | None:
        """Hash all that the analysis depends on. There is no key while the kernel has yet to read."""
        inputs, model = self._inputs, self._reading.digest()
        if not (self._code and model) or (inputs.intent_source and not inputs.intent_source.is_unchanged()):
            return None
        intent = inputs.intent_source and (str(inputs.intent_file), inputs.intent_source.sha256)
        return key_of(self._code, model, intent, replace(self._settings, time_limit=None))

    def _intent_names(self, base: str) -> bool:
        """Tell whether the intent file spells out a default base IRI, and so holds for only one save."""
        file = self._inputs.intent_file
        return file is not None and not self._settings.base_iri and _last_step(base) in read_text(file)


def _last_step(base: str) -> str:
    """Return the step of a default base IRI that holds the digest. Relative IRIs may spell only that."""
    return base.rstrip("/").rpartition("/")[2] + "/"
