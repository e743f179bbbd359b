"""The flat bill of materials, and the indented one that follows the product tree."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import cache
from typing import Any

from pyoxigraph import NamedNode

from ...graph.columns import Columns
from ...graph.terms import LG
from ..records import Omissions
from ..rows import Row, Table, in_runs, natural_order
from .items import Item, Items, six_figures

_IDENTITY = ["part_number", "revision", "name", "quantity"]
_PROPERTIES = [
    *("kind", "category", "subcategory", "size", "diameter_mm", "length_mm", "material", "volume_mm3"),
    *("unit_mass_kg", "total_mass_kg"),
]


def flat_bill(columns: Columns, items: Items, omissions: Omissions) -> Table:
    """Return a line for each product, with its quantity over all levels."""
    rows = []
    for number, copies in enumerate(items.lines, start=1):
        row = _line(items, copies, omissions)
        rows.append(row | {"item": number, "parts": in_runs(each.label for each in copies)})
    _note_presumed(columns, omissions)
    return _table(["item", *_IDENTITY, *_PROPERTIES, "parts"], rows)


def indented_bill(columns: Columns, items: Items, omissions: Omissions) -> Table:
    """Return the product tree, depth first. `quantity` is for one of the parent, as in a PLM system."""
    _note_presumed(columns, omissions)
    rows = list(_Tree(columns, items, omissions).rows())
    return _table(["level", "item", *_IDENTITY, "total_quantity", *_PROPERTIES], rows)


class _Tree:
    def __init__(self, columns: Columns, items: Items, omissions: Omissions) -> None:
        self._columns, self._items, self._omissions = columns, items, omissions
        self._children: dict[NamedNode | None, dict[NamedNode, None]] = defaultdict(dict)
        for copies in items.lines:
            for item in copies:
                node: Any = item.node
                while node is not None:
                    self._children[parent := columns.one(node, LG.parent)][node] = None
                    node = parent
        self._key = cache(self._key_of)

    def rows(self) -> Iterator[Row]:
        top = list(self._children[None])
        if len(top) != 1 or top[0] in self._items.by_node:
            yield from self._below(None, (), 1)
            return
        yield self._assembly(top) | {"level": 0, "item": "0", "total_quantity": 1}
        yield from self._below(top[0], (), 1)

    def _below(self, parent: NamedNode | None, place: tuple[int, ...], times: int) -> Iterator[Row]:
        lines: dict[Hashable, list[NamedNode]] = defaultdict(list)
        for node in self._children[parent]:
            lines[self._key(node)].append(node)
        by_node = self._items.by_node
        assemblies = [nodes for nodes in lines.values() if nodes[0] not in by_node]
        assemblies.sort(key=lambda nodes: natural_order(self._columns.label(nodes[0])))
        for number, nodes in enumerate(assemblies + [n for n in lines.values() if n[0] in by_node], start=1):
            here, total = (*place, number), times * len(nodes)
            position = {"level": len(here), "item": ".".join(map(str, here)), "total_quantity": total}
            if nodes[0] in by_node:
                yield _line(self._items, [by_node[node] for node in nodes], self._omissions) | position
            else:
                yield self._assembly(nodes) | position
                yield from self._below(nodes[0], here, total)

    def _key_of(self, node: NamedNode) -> Hashable:
        if node in self._items.by_node:
            return self._items.by_node[node].key
        names, (number, revision, name) = self._items.names, self._identity(node)
        content = frozenset(Counter(map(self._key, self._children[node])).items())
        attributes = tuple(sorted(map(str, self._items.attributes([node]).items())))
        return names.key(name), names.own_number(number, name), revision, content, attributes

    def _identity(self, node: NamedNode) -> tuple[str | None, str | None, str]:
        one, definition = self._columns.one, self._columns.one(node, LG.definition)
        name = one(node, LG.name) or self._columns.label(node)
        return one(definition, LG.partNumber), one(definition, LG.revision), name

    def _assembly(self, nodes: list[NamedNode]) -> Row:
        number, revision, name = min(map(self._identity, nodes), key=lambda each: len(each[2]))
        mass = self._mass(nodes[0])
        return {
            **dict(zip(_IDENTITY, (number, revision, name, len(nodes)), strict=True)),
            "kind": "assembly",
            "unit_mass_kg": six_figures(mass),
            "total_mass_kg": mass and six_figures(mass * len(nodes)),
            "attributes": self._items.attributes(nodes[:1]),
        }

    def _mass(self, node: NamedNode) -> float | None:
        if node in self._items.by_node:
            return self._items.by_node[node].properties["unit_mass_kg"]
        masses = [self._mass(child) for child in self._children[node]]
        return sum(mass or 0.0 for mass in masses) if all(masses) else None


def _line(items: Items, copies: Sequence[Item], omissions: Omissions) -> Row:
    first, (number, name) = copies[0], items.identity(copies)
    mass = first.properties["unit_mass_kg"]
    if mass is None:
        omissions.add("No mass, since the material is unknown (see --density)", name)
    return {
        **dict(zip(_IDENTITY, (number, first.revision, name, len(copies)), strict=True)),
        **first.properties,
        "kind": first.kind,
        "total_mass_kg": mass and six_figures(mass * len(copies)),
        "attributes": first.attributes,
    }


def _table(header: list[str], rows: list[Row]) -> Table:
    """Add a column for each attribute, named apart from the fixed ones."""
    names = sorted({name for row in rows for name in row["attributes"]}, key=natural_order)
    titles = [f"attribute {name}" if name in header else name for name in names]
    return header + titles, [[*map(row.get, header), *map(row["attributes"].get, names)] for row in rows]


def _note_presumed(columns: Columns, omissions: Omissions) -> None:
    for joining, (presumed, *_) in columns.column(LG.presumed).items():
        if presumed and columns.one(joining, LG.method):
            omissions.add("Presumed fasteners are not in the bill; the joint schedule shows them")
