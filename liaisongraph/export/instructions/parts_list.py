"""The numbered items of the instructions: the lines of the bill of materials, in the order of first use."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ...assembly.disassembly_model import Parts
from ...graph.terms import LG
from ..bom.items import Items
from ..records import Request

_DOUBLED = re.compile(r"^(.{4,})_\1$")  # a file's name and its configuration's, where they are the same


@dataclass(frozen=True, eq=False, slots=True)
class Line:
    """One item of the parts list."""

    number: int
    name: str  # what a fitter calls it: the kind and size of a standard part, else the product's name
    details: str  # the product's name where that differs, its part number and its material
    category: str | None
    copies: list[Parts]  # the solids of each


class PartsList:
    """Finds the items that solids belong to. A solid is its row in `Model.parts`."""

    def __init__(self, request: Request, order: Sequence[str]) -> None:
        """`order` holds the ids of all parts, first placed first."""
        columns, items = request.columns, Items(request)
        by_path = {part.path: row for row, part in enumerate(request.project.geometry.parts)}
        nodes = columns.graph.instances(LG.Part)
        self._rows = {columns.one(node, LG.id): by_path[columns.one(node, LG.path)] for node in nodes}
        self.labels = {columns.one(node, LG.id): columns.label(node) for node in nodes}
        place = {part: number for number, part in enumerate(order)}
        self.lines: list[Line] = []
        self._copy_of: dict[int, tuple[Line, Parts]] = {}
        for copies in sorted(
            items.lines, key=lambda line: min(place[i] for each in line for i in columns.ids(each.solids))
        ):
            (part_number, product), facts = items.identity(copies), copies[0].properties
            product = _DOUBLED.sub(r"\1", product)
            name = facts["size"] if facts["category"] and facts["size"] else product
            details = dict.fromkeys(
                filter(
                    None, (name, product, part_number and _DOUBLED.sub(r"\1", part_number), facts["material"])
                )
            )
            solids = [self.solids(columns.ids(each.solids)) for each in copies]
            line = Line(len(self.lines) + 1, name, " · ".join(list(details)[1:]), facts["category"], solids)
            self.lines.append(line)
            self._copy_of |= {solid: (line, copy) for copy in solids for solid in copy}

    def solids(self, ids: Sequence[str]) -> Parts:
        """Return the solids that have some ids."""
        return frozenset(self._rows[each] for each in ids)

    def copies(self, solids: Parts) -> dict[Line, list[Parts]]:
        """Sort solids by item, and within an item by copy. A copy may be there only in part."""
        found: dict[Line, dict[Parts, None]] = {}
        for line, copy in sorted((self._copy_of[each] for each in sorted(solids)), key=lambda e: e[0].number):
            found.setdefault(line, {})[copy & solids] = None
        return {line: list(copies) for line, copies in found.items()}

    def mention(self, ids: Sequence[str]) -> list[str]:
        """Name the items of some parts, each with its number."""
        return [f"{line.name}\N{NO-BREAK SPACE}({line.number})" for line in self.copies(self.solids(ids))]
