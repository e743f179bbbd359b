"""Gives each occurrence a unique label: its product's name, with the designer's name for it.

>>> says_more("left jaw", "jaw"), says_more("Jaw:2", "jaw"), says_more("jaw001", "jaw v3")
(True, False, False)
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Assembly, Model, Part

_COUNTER = re.compile(r"\bv\d+\b|[\W\d_]+")  # and a version, as Fusion adds it
_NUMBER = re.compile(r"( #\d+)+$")


@lru_cache(maxsize=4096)
def says_more(name: str, product: str) -> bool:
    """Tell whether an instance's name is more than its product's name with a counter."""
    words, known = (_COUNTER.sub("", text.casefold()) for text in (name, product))
    return words not in known


def part_labels(model: Model, numbers: Mapping[str, int]) -> dict[str, str]:
    """Return each part's label, by path. `numbers` tells apart the parts that share a product's name."""
    assemblies = {assembly.path: assembly for assembly in model.assemblies}
    body_names = defaultdict(set)
    for part in model.parts:
        body_names[part.parent].add(part.body_name)

    def qualifiers(part: Part) -> tuple[list[str], list[str]]:
        """Return the names of the assemblies around a part, and the part's own."""
        chain: list[Part | Assembly] = [*reversed(list(_ancestors(part, assemblies))), part]
        is_body = len(chain) > 1 and chain[-2].product == part.product  # one of several in its product
        outer = len(chain) - 2 if is_body else len(chain) - 1
        own = _instance_names(chain[outer:])
        if is_body and part.body_name not in (None, part.product.name) and len(body_names[part.parent]) > 1:
            own.append(str(part.body_name))
        return _instance_names(chain[:outer]), own

    short, full = {}, {}
    for part in model.parts:
        around, own = qualifiers(part)
        name = part.product.name or "part"
        short[part.path], full[part.path] = _qualified(name, own), _qualified(name, around + own)
    variants = defaultdict(set)
    for path, label in short.items():
        variants[label].add(full[path])
    labels = {path: full[path] if len(variants[label]) > 1 else label for path, label in short.items()}

    uses = Counter(labels.values())
    for path, label in labels.items():
        if uses[label] > 1 and path in numbers:
            labels[path] = f"{label} #{numbers[path]}"
    return labels


def assembly_labels(model: Model, of_parts: Iterable[str]) -> dict[str, str]:
    """Return each assembly's label, by path. Numbering those that repeat gives none of the parts' labels."""
    taken = {_NUMBER.sub("", label) for label in of_parts}
    labels = {}
    for assembly in model.assemblies:
        label = _qualified(assembly.product.name or "assembly", _instance_names([assembly]))
        while _NUMBER.sub("", label) in taken:
            label += " (assembly)"
        labels[assembly.path] = label
    return labels


def _ancestors(part: Part, assemblies: Mapping[str, Assembly]) -> Iterator[Assembly]:
    parent = part.parent
    while parent is not None and parent in assemblies:
        yield assemblies[parent]
        parent = assemblies[parent].parent


def _instance_names(chain: list[Part | Assembly]) -> list[str]:
    return [name for each in chain if (name := each.instance_name) and says_more(name, each.product.name)]


def _qualified(name: str, qualifiers: list[str]) -> str:
    return f"{name} ({', '.join(qualifiers)})" if qualifiers else name
