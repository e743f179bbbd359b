"""Compares product names without the counters that CAD systems add to copies, and however a size is spelt.

>>> keys = NameKeys(["Screw M6x25", "Screw M6 × 25.0 (1)", "M6x25-Screw002", "BRK-01", "BRK-02"])
>>> len({keys.key(name) for name in ["Screw M6x25", "Screw M6 × 25.0 (1)", "M6x25-Screw002"]})
1
>>> keys.key("BRK-01") == keys.key("BRK-02")
False
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

NameKey = tuple[tuple[str, ...], tuple[str, ...]]

# Always a counter: "(1)", "<2>", ":3", " #4", ".001", " v5", "copy".
_CERTAIN = re.compile(
    r"(\s*[(<\[]\d{1,3}[)>\]]|:\d{1,3}|\.0\d\d|\sv\d{1,3}|[\s_-]+(copy|kopie|copie)(\s?\d{1,3})?)$",
    re.IGNORECASE,
)
# A counter only after a word, or where the bare name occurs too: "_1", "-2", "001". Else it is a part number.
_POSSIBLE = re.compile(r"([\s_.-][1-9]\d?|[\s_.-]?0\d\d|(?<=[^\W\d_]{3})[1-9]\d?)$")
_ENDS_IN_WORD = re.compile(r"([A-Za-z][a-z]{2}|[A-Z]{4}|[^\W\x00-\x7f])$")
_FRACTION = re.compile(r"(?<![\d/])(\d{1,2})/(2|4|8|16|32|64)(?![\d/])")
_TOKEN = re.compile(r"\d+(?:\.\d+)?|[^\W\d_]+|#")
_UNSPOKEN = {"x", "mm", "in", "inch"}


class NameKeys:
    """Strips counters from the names of one assembly's products."""

    def __init__(self, names: Iterable[str]) -> None:
        self._known = {name.strip().casefold() for name in names}

    def stem(self, name: str) -> str:
        """Return a name without its trailing counters."""
        name = name.strip()
        while (found := _CERTAIN.search(name)) and found.start():
            name = name[: found.start()]
        if (found := _POSSIBLE.search(name)) and found.start():
            bare = name[: found.start()]
            if bare.casefold() in self._known or _ENDS_IN_WORD.search(bare):
                return bare
        return name

    def key(self, name: str) -> NameKey:
        """Return a name's words in any order, and its numbers in their order."""
        text = unicodedata.normalize("NFKC", self.stem(name)).casefold().replace("⁄", "/")
        text = _FRACTION.sub(lambda found: str(int(found[1]) / int(found[2])), text)
        tokens = _TOKEN.findall(re.sub(r"(?<=\d),(?=\d)", ".", text))
        numbers = [
            each.rstrip("0").rstrip(".") if "." in each else each for each in tokens if each[0].isdigit()
        ]
        words = [each for each in tokens if not each[0].isdigit() and each not in _UNSPOKEN]
        return tuple(sorted(words)), tuple(numbers)

    def own_number(self, number: str | None, name: str) -> str | None:
        """Return a part number, unless it only repeats the name, as most CAD systems fill it in."""
        if not number or number == name:
            return None
        repeats = self.stem(name) in (self.stem(number), re.sub(r"_\d{1,2}$", "", number))
        return None if repeats else number
