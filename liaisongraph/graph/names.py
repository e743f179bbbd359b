"""The ids, labels and IRIs of a model's things. They follow from paths, so one input gives the same ones.

>>> slug("Hex Nut M6 (ISO 4032)"), slug("ボルト")
('hex-nut-m6-iso-4032', 'part')
"""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode

from .facts import child

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

_LONGEST_SLUG = 40


def slug(text: str, fallback: str = "part") -> str:
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    return re.sub(r"[^a-z0-9]+", "-", plain)[:_LONGEST_SLUG].strip("-") or fallback


def numbered(wanted: Mapping[str, str], with_number: Callable[[str, int], str]) -> dict[str, str]:
    """Give each key its wanted word, numbered in order where several want the same."""
    demand = Counter(wanted.values())
    taken = {word for word, count in demand.items() if count == 1}
    last: Counter[str] = Counter()
    given = {}
    for key, word in wanted.items():
        unique = word
        while demand[word] > 1 and (unique == word or unique in taken):
            last[word] += 1
            unique = with_number(word, last[word])
        taken.add(unique)
        given[key] = unique
    return given


def unique_ids(names: Mapping[str, str], fallback: str = "part") -> dict[str, str]:
    return numbered({key: slug(name, fallback) for key, name in names.items()}, "{}-{}".format)


class Names:
    def __init__(self, base: str, model: Model) -> None:
        self.base = base
        part_names = {part.path: part.product.name for part in model.parts}
        self._part_ids = unique_ids(part_names)
        self._assembly_ids = unique_ids({a.path: a.product.name for a in model.assemblies}, "assembly")
        self._labels = numbered({path: name or "part" for path, name in part_names.items()}, "{} #{}".format)
        self.faces_in_use: dict[tuple[str, int], NamedNode] = {}

    def node(self, *steps: object) -> NamedNode:
        return NamedNode(self.base + "/".join(map(str, steps)))

    def part_id(self, path: str) -> str:
        return self._part_ids[path]

    def label(self, path: str) -> str:
        return self._labels[path]

    def part(self, path: str) -> NamedNode:
        return self.node("part", self._part_ids[path])

    def assembly(self, path: str) -> NamedNode:
        return self.node("assembly", self._assembly_ids[path])

    def shape(self, key: str) -> NamedNode:
        return self.node("shape", key)

    def face(self, path: str, index: int) -> NamedNode:
        """Only the faces that are asked for here get described in the graph."""
        return self.faces_in_use.setdefault((path, int(index)), child(self.part(path), "face", index))

    def in_order(self, one: str, other: str) -> tuple[str, str]:
        """Two part paths as `lg:firstPart` and `lg:secondPart` take them."""
        return (one, other) if self._part_ids[one] < self._part_ids[other] else (other, one)

    def liaison(self, one: str, other: str) -> NamedNode:
        first, second = self.in_order(one, other)
        return child(self.part(first), "liaison", self._part_ids[second])
