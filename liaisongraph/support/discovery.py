"""Finds the modules of a package in which each module is one plug-in."""

from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType


def modules_of(package: ModuleType) -> list[ModuleType]:
    """Import and return a package's public modules, sorted by name."""
    names = sorted(found.name for found in iter_modules(package.__path__) if not found.name.startswith("_"))
    return [import_module(f"{package.__name__}.{name}") for name in names]
