"""Where the shipped `ontology/`, `rules/` and `queries/` folders are, in a wheel and in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_CHECKOUT = _PACKAGE.parent

SHIPPED = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _CHECKOUT
