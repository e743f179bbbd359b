"""The symbols of the QUDT units that terms and parameters state.

>>> from pyoxigraph import NamedNode
>>> unit_symbol(NamedNode("http://qudt.org/vocab/unit/MilliM2"))
'mm²'
"""

from __future__ import annotations

from pyoxigraph import NamedNode

from ..graph.terms import local_name

_SYMBOLS = {
    "MilliM": "mm",
    "MilliM2": "mm²",
    "MilliM3": "mm³",
    "PER-MilliM": "1/mm",
    "DEG": "°",
    "RAD": "rad",
    "KiloGM": "kg",
    "KiloGM-PER-M3": "kg/m³",
    "N": "N",
    "N-M": "N·m",
    "MegaPA": "MPa",
    "GigaPA": "GPa",
    "PERCENT": "%",
    "UNITLESS": "",
}


def unit_symbol(unit: object) -> str:
    """Return a unit's symbol, or else its QUDT name; nothing if there is no unit."""
    return _SYMBOLS.get(local_name(unit), local_name(unit)) if isinstance(unit, NamedNode) else ""
