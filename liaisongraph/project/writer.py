"""Writes a project folder, whole or not at all."""

from __future__ import annotations

import json
import shutil
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from pyoxigraph import RdfFormat

from ..errors.project import CHANGED_MEANWHILE
from ..graph.terms import PREFIXES
from . import geometry, manifest
from .project import GRAPH, INPUTS, REPORT, SUMMARY, Project, intent_copy, pack_copy
from .replacement import replacing
from .summary import summarize

RESULTS = (GRAPH, SUMMARY, REPORT, geometry.TABLES, geometry.MESHES)
_OURS = (manifest.FILE_NAME, INPUTS, *RESULTS)
_PACK_SUFFIXES = (".ttl", ".rq")


def save(
    project: Project,
    intent: Path | None,
    packs: Sequence[Path],
    render_page: Callable[[Project], str],
    earlier: Project | None = None,
) -> None:
    """Write a project that is in memory to its folder, with copies of the intent file and rule packs.

    `earlier` is the project that was reasoned over again, whose geometry files are reused.
    """
    folder, described, graph = project.folder, project.manifest, project.graph
    with replacing(folder, _OURS) as draft:
        if intent:
            _copy(intent, intent_copy(draft, intent))
        project.folder = draft  # the report embeds the new intent file
        with ThreadPoolExecutor(1) as pool:  # the store is written without the interpreter lock
            dump = pool.submit(
                graph.store.dump, draft / GRAPH, RdfFormat.TRIG, prefixes=PREFIXES, base_iri=graph.base
            )
            project.summary = summarize(graph)
            (draft / manifest.FILE_NAME).write_text(described.to_json(), encoding="utf-8")
            (draft / SUMMARY).write_text(_summary_text(project.summary), encoding="utf-8")
            if described.sources and earlier:
                for name in (geometry.TABLES, geometry.MESHES):
                    shutil.copyfile(earlier.folder / name, draft / name)
            elif described.sources:
                geometry.write_geometry(draft, project.geometry)
            (draft / REPORT).write_bytes(render_page(project).encode())
            dump.result()
        for row, pack in enumerate(packs):
            _copy_pack(pack, pack_copy(draft, row))
        if earlier and manifest.read_manifest(folder).sources != earlier.manifest.sources:
            raise CHANGED_MEANWHILE(path=folder)
    project.folder = folder


def save_results(project: Project, intent: Path | None, results: Mapping[str, bytes]) -> None:
    """Write a project from its manifest and the contents of its `RESULTS` files."""
    with replacing(project.folder, _OURS) as draft:
        if intent:
            _copy(intent, intent_copy(draft, intent))
        (draft / manifest.FILE_NAME).write_text(project.manifest.to_json(), encoding="utf-8")
        for name, content in results.items():
            (draft / name).write_bytes(content)


def _summary_text(value: object, depth: int = 0) -> str:
    """Write JSON with a line for each part, contact or finding: quick to write, and easy to compare."""
    if isinstance(value, dict) and value and depth < 2:
        rows, ends = [f"{json.dumps(key)}: {_summary_text(v, depth + 1)}" for key, v in value.items()], "{}"
    elif isinstance(value, list) and value and isinstance(value[0], dict | list):
        rows, ends = list(map(json.dumps, value)), "[]"
    else:
        return json.dumps(value)
    lines = ",\n".join(" " * (depth + 1) + row for row in rows)
    return f"{ends[0]}\n{lines}\n{' ' * depth}{ends[1]}" + ("" if depth else "\n")


def _copy_pack(pack: Path, destination: Path) -> None:
    files = [pack] if pack.is_file() else sorted(pack.rglob("*"))
    destination.mkdir(parents=True)
    for file in files:
        if file.suffix.lower() in _PACK_SUFFIXES and file.is_file():
            _copy(file, destination / (file.name if file == pack else file.relative_to(pack)))


def _copy(source: Path, destination: Path) -> None:
    destination.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, destination)
