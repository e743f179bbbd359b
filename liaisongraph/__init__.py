"""Turns a STEP assembly into a knowledge graph of its parts, contacts, fasteners and joints.

The names in `__all__` are the public API. Every sub-package and module is private.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import LiaisonError
from .support.version import __version__ as __version__

if TYPE_CHECKING:
    from .api import Library, Project, analyze, infer, load, load_library

__all__ = ["LiaisonError", "Library", "Project", "analyze", "infer", "load", "load_library"]


def __getattr__(name: str) -> Any:
    # Imported on first use, so that `liaison --help` loads no numerics.
    if name in __all__:
        return getattr(import_module(".api", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
