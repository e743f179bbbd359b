"""Finds the designer's sub-assemblies that are worth building apart, from the product tree."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import networkx as nx

from ...assembly.disassembly_model import DisassemblyModel, Parts
from .subassemblies import touching


def product_groups(assembly: DisassemblyModel) -> list[Parts]:
    """Return the connected groups of parts that the product tree puts together, the largest first.

    Fasteners that attach a group to something else are left out of it, and so is a mere kit of fasteners.
    """
    parents = {each.path: each.parent for each in assembly.model.assemblies}
    below: dict[str, set[int]] = defaultdict(set)
    for row, part in enumerate(assembly.model.parts):
        path = part.parent
        while path is not None:
            below[path].add(row)
            path = parents.get(path)
    groups = {group for parts in below.values() for group in _connected(assembly, frozenset(parts))}
    return sorted(groups, key=lambda group: (-len(group), min(group)))


def _connected(assembly: DisassemblyModel, parts: Parts) -> Iterator[Parts]:
    own = (
        part
        for part in parts
        if assembly.units[part] <= parts
        and not (
            assembly.is_clamp(assembly.units[part]) and assembly.fastened_with(assembly.units[part]) - parts
        )
    )
    for units in nx.connected_components(touching(assembly, frozenset(own))):
        if len(units) > 1 and not all(map(assembly.is_clamp, units)):
            yield frozenset().union(*units)
