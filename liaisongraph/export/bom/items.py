"""The items of an assembly, as a buyer counts them, and which of them are one line of the bill."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from pyoxigraph import NamedNode

from ...graph.terms import LG, RDF
from ...support.formatting import significant
from ..records import Request
from ..rows import mass_of, material_of, natural_order, ordered_as
from .congruence import ShapeClasses
from .product_names import NameKeys


@dataclass(frozen=True, eq=False)
class Item:
    """One thing that is made or bought. Items with the same `key` are copies of one product."""

    node: NamedNode
    solids: list[NamedNode]
    key: Hashable
    label: str
    name: str
    part_number: str | None
    revision: str | None
    kind: str
    properties: dict[str, Any]  # the columns from category to unit mass
    attributes: dict[str, Any]


class Items:
    """Reads a project's items. `lines` holds the copies of each product, in the order of the bill."""

    def __init__(self, request: Request) -> None:
        self._columns, self._density = request.columns, request.density
        columns, geometry = request.columns, request.project.geometry
        self.shapes = {part.path: geometry.shapes[part.shape] for part in geometry.parts}
        self.classes = ShapeClasses()
        self.names = NameKeys(name for names in columns.column(LG.name).values() for name in names)
        solids: dict[NamedNode, list[NamedNode]] = defaultdict(list)
        for part in columns.graph.instances(LG.Part):
            solids[ordered_as(columns, part)].append(part)
        self.by_node = {node: self._item(node, parts) for node, parts in solids.items()}
        lines: dict[Hashable, list[Item]] = defaultdict(list)
        for item in sorted(self.by_node.values(), key=lambda each: natural_order(each.label)):
            lines[item.key].append(item)
        self.lines = sorted(lines.values(), key=lambda copies: _rank(copies[0]))

    def identity(self, copies: Sequence[Item]) -> tuple[str | None, str]:
        """Return the part number and name of a line: the copies' own if they agree, else without counters."""
        names = sorted({each.name for each in copies}, key=lambda name: (len(name), name))
        name = names[0] if len(names) == 1 else self.names.stem(names[0])
        numbers = sorted(filter(None, {each.part_number for each in copies}), key=lambda n: (len(n), n))
        if len(numbers) > 1:
            return self.names.stem(numbers[0]), name
        return next(iter(numbers), None), name

    def attributes(self, nodes: Sequence[NamedNode]) -> dict[str, Any]:
        """Return the intent file's attributes of some occurrences; the first that states one wins."""
        one = self._columns.one
        stated = [each for node in reversed(nodes) for each in self._columns.all(node, LG.attribute)]
        return {one(each, LG.name): one(each, LG.value) for each in stated}

    def _item(self, node: NamedNode, solids: list[NamedNode]) -> Item:
        columns, one = self._columns, self._columns.one
        name, definition = one(node, LG.name) or columns.label(node), one(node, LG.definition)
        number = one(definition, LG.partNumber)
        if self._is_one_body_of_several(node):
            name, number = one(node, LG.bodyName) or name, None  # the number is that of the whole product
        categories = {columns.key(part, LG.category) for part in solids}
        standard = len(categories) == 1 and None not in categories
        kind = (
            "standard"
            if standard
            else "bought unit"
            if LG.BoughtUnit in columns.all(node, RDF.type)
            else "custom"
        )
        properties, attributes = self._properties(node, solids, standard), self.attributes([node, *solids])
        shapes = [self.shapes.get(one(part, LG.path)) for part in solids]
        key = (
            self.names.key(name) if all(shapes) else name,
            self.names.own_number(number, name),
            one(definition, LG.revision),
            tuple(sorted(self.classes.number(shape) for shape in shapes if shape)),
            kind,
            properties["category"],
            properties["material"],
            tuple(sorted(significant(one(part, LG.statedMass, 0.0), 4) for part in solids)),
            tuple(sorted(map(str, attributes.items()))),
        )
        label = columns.label(node) if solids == [node] else name
        return Item(
            node, solids, key, label, name, number, one(definition, LG.revision), kind, properties, attributes
        )

    def _is_one_body_of_several(self, node: NamedNode) -> bool:
        one = self._columns.one
        parent = one(node, LG.parent)
        if parent is None or one(node, LG.shape) is None:
            return False
        own, above = (
            (one(each, LG.name), one(one(each, LG.definition), LG.partNumber)) for each in (node, parent)
        )
        return own == above or LG.MultiSolidProduct in self._columns.all(parent, RDF.type)

    def _properties(self, node: NamedNode, solids: list[NamedNode], standard: bool) -> dict[str, Any]:
        columns = self._columns
        largest_first = sorted(solids, key=lambda part: -columns.one(part, LG.volume, 0.0))
        holders = [node, *largest_first] if standard else [node]

        def stated(predicate: NamedNode) -> Any:
            return next((value for holder in holders for value in columns.all(holder, predicate)), None)

        masses = [mass_of(columns, part, self._density) for part in solids]
        materials = {columns.label(found) for part in solids if (found := material_of(columns, part))}
        return {
            "category": columns.one(stated(LG.category), LG.key),
            "subcategory": columns.one(stated(LG.subcategory), LG.key),
            "size": stated(LG.designation),
            "diameter_mm": six_figures(stated(LG.nominalDiameter)),
            "length_mm": six_figures(stated(LG.nominalLength)),
            "material": ", ".join(sorted(materials)) or None,
            "volume_mm3": six_figures(sum(columns.one(part, LG.volume, 0.0) for part in solids) or None),
            "unit_mass_kg": six_figures(sum(mass or 0.0 for mass in masses)) if all(masses) else None,
        }


def six_figures(number: float | None) -> float | None:
    """Round a table's number, if there is one."""
    return None if number is None else significant(number, 6)


def _rank(item: Item) -> tuple[Any, ...]:
    """What is made comes first, then what is bought, by category and size."""
    category, size = (item.properties[name] or "" for name in ("category", "size"))
    return item.kind != "custom", item.kind, category, natural_order(size), natural_order(item.label)
