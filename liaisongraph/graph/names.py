"""The ids, labels and IRIs of a model's things. They follow from paths, so one input gives the same ones.

>>> slug("Hex Nut M6 (ISO 4032)"), slug("ボルト")
('hex-nut-m6-iso-4032', 'part')
"""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode

from .facts import child
from .labels import assembly_labels, part_labels

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

_LONGEST_SLUG = 40


def slug(text: str, fallback: str = "part") -> str:
    """Reduce a name to lower-case ASCII words joined by hyphens, or to `fallback` if nothing is left."""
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
    """Give each key the slug of its name, numbered in order where several share one."""
    return numbered({key: slug(name, fallback) for key, name in names.items()}, "{}-{}".format)


class Names:
    """The ids, labels and IRIs of a model's parts, assemblies, shapes and faces. Parts go by path."""

    def __init__(self, base: str, model: Model) -> None:
        self.base = base
        listed = [(part.path, part.product.name) for part in model.parts]
        for body in model.hidden:  # they keep their numbers, so that hiding one renames no other part
            listed.insert(body.row, (body.path, body.name))
        part_names = dict(listed)
        self._part_ids = unique_ids(part_names)
        self._assembly_ids = unique_ids({a.path: a.product.name for a in model.assemblies}, "assembly")
        wanted = {path: name or "part" for path, name in part_names.items()}
        self._plain_labels = numbered(wanted, "{} #{}".format)
        numbers = {
            path: int(label.rpartition("#")[2])
            for path, label in self._plain_labels.items()
            if label != wanted[path]
        }
        self._labels = numbered(part_labels(model, numbers), "{} #{}".format)
        self._assembly_labels = numbered(assembly_labels(model, self._labels.values()), "{} #{}".format)
        self.faces_in_use: dict[tuple[str, int], NamedNode] = {}

    @cached_property
    def _parts(self) -> dict[str, NamedNode]:
        return {path: self.node("part", word) for path, word in self._part_ids.items()}

    def node(self, *steps: object) -> NamedNode:
        """Return the IRI with these path steps below the base."""
        return NamedNode(self.base + "/".join(map(str, steps)))

    def part_id(self, path: str) -> str:
        """Return a part's unique id."""
        return self._part_ids[path]

    def label(self, path: str) -> str:
        """Return a part's name, made unique by its instance and body names or else by a number."""
        return self._labels[path]

    def assembly_label(self, path: str) -> str:
        """Return an assembly's name, made unique among all parts and assemblies."""
        return self._assembly_labels[path]

    def plain_label(self, path: str) -> str:
        """Return a part's name, made unique by a number alone."""
        return self._plain_labels[path]

    def part(self, path: str) -> NamedNode:
        """Return a part's IRI."""
        return self._parts[path]

    def assembly(self, path: str) -> NamedNode:
        """Return an assembly's IRI."""
        return self.node("assembly", self._assembly_ids[path])

    def shape(self, key: str) -> NamedNode:
        """Return a shape's IRI."""
        return self.node("shape", key)

    def face(self, path: str, index: int) -> NamedNode:
        """Return the IRI of a part's face, and mark it as one that the graph must describe."""
        return self.faces_in_use.setdefault((path, int(index)), child(self.part(path), "face", index))

    def in_order(self, one: str, other: str) -> tuple[str, str]:
        """Order two part paths as `lg:firstPart` and `lg:secondPart` take them."""
        return (one, other) if self._part_ids[one] < self._part_ids[other] else (other, one)

    def liaison(self, one: str, other: str) -> NamedNode:
        """Return the IRI of the liaison between two parts, in either order."""
        first, second = self.in_order(one, other)
        return child(self.part(first), "liaison", self._part_ids[second])
