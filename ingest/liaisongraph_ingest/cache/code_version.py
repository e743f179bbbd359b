"""Hashes the code that a result depends on, so that a cached result never outlives it.

>>> code_version("liaisongraph_ingest.features") != code_version("liaisongraph_ingest.contacts")
True
"""

from __future__ import annotations

import contextlib
import importlib.util
import os
import re
import sys
import time
import uuid
from functools import cache
from pathlib import Path

from .store import key_of

_PACKAGE = __name__.partition(".")[0]
_ROOT = Path(__file__).parents[2]
_STARTED = time.time()
_IMPORT = re.compile(r"^[ \t]*(?:from ([\w.]+) import (\([^)]*\)|.*)|import ([\w.]+))", re.MULTILINE)


@cache
def code_version(*modules: str) -> str:
    """Return a digest of these modules' source, of all that they import from this package, and of libraries.

    No module is imported: the kernel's code is hashed by a process that must not load it.
    """
    stamps: dict[str, object] = {}
    waiting = list(modules)
    while waiting:
        name = waiting.pop()
        if name in stamps:
            continue
        if name.partition(".")[0] == _PACKAGE:
            stamps[name], imported = _source(name)
            waiting += imported
        else:
            stamps[name] = _installation(name)
    if not all(stamps[name] for name in modules):  # installed without its source
        return uuid.uuid4().hex
    return key_of(sys.version, sorted((name, stamp) for name, stamp in stamps.items() if stamp))


def installation_version(*folders: Path) -> str:
    """Return a digest of every file in this package and in some folders, and of the libraries' versions."""
    digests = []
    for folder in (_ROOT / _PACKAGE, *folders):
        for place, inner, names in os.walk(folder):
            inner[:] = sorted(name for name in inner if name != "__pycache__")
            digests += [(name, _digest(Path(place, name))) for name in sorted(names)]
    libraries = [name for site in sys.path for name in _distributions(Path(site))]
    return key_of(sys.version, libraries, digests)


def _digest(file: Path) -> str:
    """Hash a file. One that was edited since this process began may not be what is running."""
    with contextlib.suppress(OSError):
        if not _STARTED < file.stat().st_mtime <= time.time():
            return key_of(file.read_bytes())
    return uuid.uuid4().hex


@cache
def _source(module: str) -> tuple[str, list[str]]:
    """Return a module's digest and what it imports; nothing for a name that is no module."""
    stem = _ROOT.joinpath(*module.split("."))
    for path, package in (
        (stem.with_suffix(".py"), module.rpartition(".")[0]),
        (stem / "__init__.py", module),
    ):
        if path.is_file():
            return _digest(path), _imports(path.read_text(encoding="utf-8"), package)
    return "", []


def _imports(text: str, package: str) -> list[str]:
    found = []
    for origin, names, whole in _IMPORT.findall(text):
        module = importlib.util.resolve_name(origin or whole, package)
        if module.partition(".")[0] == _PACKAGE:
            found += [module, *(f"{module}.{name}" for name in re.findall(r"\w+", names))]
        else:
            found.append(module.partition(".")[0])
    return found


@cache
def _installation(library: str) -> list[str]:
    """Identify a library by its distributions' folder names, which hold their versions."""
    spec = None if library in sys.stdlib_module_names else importlib.util.find_spec(library)
    if spec is None or spec.origin is None:
        return []
    file = Path(spec.origin)
    site = file.parents[1] if spec.submodule_search_locations else file.parent
    installed = [name for name in _distributions(site) if library.lower() in name]
    return installed or [str(file), str(file.stat().st_mtime_ns)]


@cache
def _distributions(site: Path) -> list[str]:
    """List a folder's distributions. `importlib.metadata` would take a tenth of a second over it."""
    return sorted(path.name.lower() for path in site.glob("*.dist-info"))
