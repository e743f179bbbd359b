"""Numbers with units. A bare number is in the first unit of its table, which is the graph's.

>>> quantity("0.25 in", LENGTH), quantity('1 1/2"', LENGTH), quantity("2 kN", FORCE)
(6.35, 38.1, 2000.0)
"""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Mapping

from .source_text import shown, suggestion

Units = Mapping[str, float]

_INCH, _POUND, _POUND_FORCE = 25.4, 0.45359237, 4.4482216152605
LENGTH = {"mm": 1, "cm": 10, "m": 1e3, "um": 1e-3, "in": _INCH, "ft": 12 * _INCH, "thou": _INCH / 1e3}
ANGLE = {"deg": 1, "rad": 180 / math.pi, "turn": 360}
FORCE = {"N": 1, "kN": 1e3, "lbf": _POUND_FORCE, "kgf": 9.80665}
MOMENT = {
    "N m": 1,
    "N mm": 1e-3,
    "kN m": 1e3,
    "lbf in": _POUND_FORCE * _INCH / 1e3,
    "lbf ft": _POUND_FORCE * _INCH * 12e-3,
}
_PSI = _POUND_FORCE / _INCH**2
STRESS = {
    "MPa": 1,
    "GPa": 1e3,
    "kPa": 1e-3,
    "Pa": 1e-6,
    "N/mm2": 1,
    "bar": 0.1,
    "psi": _PSI,
    "ksi": 1e3 * _PSI,
}
DENSITY = {"kg/m3": 1, "g/cm3": 1e3, "kg/dm3": 1e3, "g/mm3": 1e6, "lb/in3": _POUND / (_INCH / 1e3) ** 3}
PURE: Units = {}

LARGEST = 1e9  # keeps squares and products of values far from overflow
_SPELLINGS = {
    "in": ('"', "′′", "”", "inch", "inches"),
    "mm": ("millimetre", "millimetres", "millimeter", "millimeters"),
    "cm": ("centimetre", "centimetres", "centimeter", "centimeters"),
    "m": ("metre", "metres", "meter", "meters"),
    "um": ("μm", "micron", "microns"),
    "thou": ("mil", "mils"),
    "ft": ("foot", "feet"),
    "deg": ("°", "degree", "degrees"),
    "rad": ("radian", "radians"),
    "turn": ("turns", "rev"),
    "lbfin": ("inlbf", "inlb"),
    "lbfft": ("ftlbf", "ftlb"),
}
_USUAL = {spelling: usual for usual, spellings in _SPELLINGS.items() for spelling in spellings}
_FRACTION = re.compile(r"([-+]?)(?:(\d{1,9})[ -])?(\d{1,9})/(\d{1,9})(?![\d.])\s*(.*)", re.DOTALL)
_DECIMAL = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)


def quantity(value: object, units: Units) -> float:
    """Parse a number with an optional unit into the table's first unit. Raise ValueError with the cause."""
    text = str(value).strip() if isinstance(value, str | int | float) else ""
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)
    text = unicodedata.normalize("NFKC", text).replace("⁄", "/")
    text = re.sub("[\u2010-\u2014\u2212]", "-", text)  # hyphens, dashes and the minus sign
    text = text.lstrip("Øø⌀ ") if units is LENGTH else text
    if (fraction := _FRACTION.fullmatch(text)) and int(fraction[4]):
        sign, whole, above, below, unit = fraction.groups()
        number = (int(whole or 0) + int(above) / int(below)) * (-1 if sign == "-" else 1)
    elif decimal := _DECIMAL.fullmatch(text):
        number, unit = float(decimal[1]), decimal[2]
    else:
        raise ValueError(f"must be a number{f', such as 2.5 or 2.5 {next(iter(units))}' if units else ''}")
    number *= _factor(unit, units) if unit else 1
    if not abs(number) <= LARGEST:
        raise ValueError(f"must be between -{LARGEST:.0e} and {LARGEST:.0e}")
    return float(f"{number:.14g}")


def _factor(unit: str, units: Units) -> float:
    if unit.startswith(","):
        raise ValueError("must have a decimal point and no comma")
    if not units:
        raise ValueError("must be a number with no unit")
    wanted = unit_name(unit)
    for name, factor in units.items():
        if _plain(name) == wanted:
            return factor
    raise ValueError(f"“{shown(unit)}” is not a unit of this quantity. {suggestion(unit, units)}")


def unit_name(unit: str) -> str:
    """Return the usual short name of a unit, however it is spelt.

    >>> unit_name("Inches"), unit_name("µm")
    ('in', 'um')
    """
    return _USUAL.get(_plain(unit), _plain(unit))


def _plain(unit: str) -> str:
    return re.sub(r"[\s·⋅*^.\-]", "", unit).casefold()
