"""The product structure: a Part for each definition, and a placed usage for each thing that it holds."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any
from xml.etree.ElementTree import Element

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.records import Floats

from ...graph.names import numbered
from ...graph.terms import LG
from ..records import Request
from ..rows import material_of
from ..xml_text import add
from .elements import CONTEXT, Uids, add_class, add_reference, add_text, insert_before

_SAME_PLACE = 1e-6


@dataclass(eq=False)
class _Product:
    """One Part. An assembly whose content is posed differently in two places is two products."""

    node: NamedNode  # its first occurrence
    content: list[tuple[_Product, Floats]]
    view: Element = field(init=False)
    usages: list[Element] = field(default_factory=list)  # the SingleOccurrence of each row of `content`


class Structure:
    """Writes the product tree, and gives the occurrence elements that other sections refer to."""

    def __init__(self, request: Request, container: Element, uids: Uids) -> None:
        self._columns, self._uids = request.columns, uids
        graph, geometry = request.project.graph, request.project.geometry
        self._placements = {each.path: each.placement for each in geometry.occurrences}
        occurrences = sorted({*graph.instances(LG.Part), *graph.instances(LG.Assembly)}, key=str)
        self._children: dict[Any, list[NamedNode]] = defaultdict(list)
        for node in occurrences:
            self._children[self._columns.one(node, LG.parent)].append(node)
        roots = self._children.pop(None, [])
        self._top = roots[0] if len(roots) == 1 and roots[0] in self._children else graph.node("analysis")
        self._children.setdefault(self._top, roots)
        self._variants: dict[Any, list[_Product]] = defaultdict(list)
        self._product_of: dict[NamedNode, _Product] = {}
        self._slot: dict[NamedNode, tuple[NamedNode, int]] = {}  # its parent, and its row there
        self._specified: dict[NamedNode, Element] = {}
        self._gather(self._top)
        products = [product for variants in self._variants.values() for product in variants][::-1]
        wanted = {str(row): self._number(product.node) for row, product in enumerate(products)}
        numbers = list(numbered(wanted, "{}/{}".format).values())
        self.renumbered = [old for old, new in zip(wanted.values(), numbers, strict=True) if old != new]
        views = {
            p: self._write_part(container, p, number) for p, number in zip(products, numbers, strict=True)
        }
        for product in products:
            self._write_usages(product)
        self.top_views, self.top_view = views[self._product_of[self._top]], self._product_of[self._top].view

    def placement(self, node: NamedNode) -> Floats:
        """Return an occurrence's (4, 4) placement in the assembly's frame, in millimetres."""
        placed = None if node == self._top else self._placements.get(self._columns.one(node, LG.path))
        return np.eye(4) if placed is None else placed

    def single_occurrence(self, node: NamedNode) -> Element:
        """Return the element for a part within its own sub-assembly, however often that is placed."""
        parent, row = self._slot[node]
        return self._product_of[parent].usages[row]

    def occurrence(self, node: NamedNode) -> Element:
        """Return the element for one part as the top assembly sees it."""
        parent, single = self._slot[node][0], self.single_occurrence(node)
        if parent == self._top:
            return single
        if node not in self._specified:
            upper = self.occurrence(parent)
            specified = self._specified[node] = self._uids.add(single, "Occurrence", "SpecifiedOccurrence")
            add(specified, "Id", id=self._columns.one(node, LG.path))
            add_reference(specified, "UpperUsage", upper)
            insert_before(single, specified, "OccurrenceRelationship")
        return self._specified[node]

    def _gather(self, node: NamedNode) -> _Product:
        back = np.linalg.inv(self.placement(node))
        held = [(self._gather(c), back @ self.placement(c), c) for c in self._children.get(node, ())]
        held.sort(key=lambda each: (each[0].node.value, each[1].round(4).tolist()))
        self._slot.update({child: (node, row) for row, (_, _, child) in enumerate(held)})
        content = [(product, placement) for product, placement, _ in held]
        variants = self._variants[self._columns.one(node, LG.definition, node)]
        product = next((each for each in variants if _alike(each.content, content)), None)
        if product is None:
            variants.append(product := _Product(node, content))
        self._product_of[node] = product
        return product

    def _name(self, node: NamedNode) -> str:
        return self._columns.one(node, LG.name) or self._columns.label(node)

    def _number(self, node: NamedNode) -> str:
        return self._columns.one(self._columns.one(node, LG.definition), LG.partNumber) or self._name(node)

    def _write_part(self, container: Element, product: _Product, number: str) -> Element:
        columns, node, uids = self._columns, product.node, self._uids
        part = uids.add(container, "Part")
        if size := columns.one(node, LG.designation):
            add_text(part, "Description", size)
        add(part, "Id", id=number)
        add_text(part, "Name", self._name(node))
        types = add(part, "PartTypes")
        add(types, "PartCategoryEnum", "assembly" if product.content else "discrete")
        if category := columns.key(node, LG.category):
            add(types, "ClassString", category)
        version = uids.add(add(part, "Versions"), "PartVersion")
        add(version, "Id", id=columns.one(columns.one(node, LG.definition), LG.revision, "/NULL"))
        views = add(version, "Views")
        product.view = uids.add(views, "PartView", "AssemblyDefinition" if product.content else None)
        add_reference(product.view, "InitialContext", CONTEXT)
        if material := material_of(columns, node):
            add(uids.add(product.view, "MaterialIdentification"), "Id", id=columns.label(material))
        return views

    def _write_usages(self, product: _Product) -> None:
        nodes = {self._slot[child][1]: child for child in self._children.get(product.node, ())}
        for row, (used, placement) in enumerate(product.content):
            single = self._uids.add(used.view, "Occurrence", "SingleOccurrence")
            insert_before(used.view, single, "ViewOccurrenceRelationship")
            add(
                single, "Id", id=self._columns.one(nodes[row], LG.id) or f"{self._name(nodes[row])}.{row + 1}"
            )
            product.usages.append(single)
            usage = self._uids.add(product.view, "ViewOccurrenceRelationship", "NextAssemblyOccurrenceUsage")
            add_reference(usage, "Related", single)
            add_class(usage, "RelationType", "next assembly occurrence")
            if self._placements:
                transformation = self._uids.add(add(usage, "Placement"), "CartesianTransformation")
                add(
                    transformation, "RotationMatrix", placement[:3, :3].T.round(12)
                )  # the x axis, then y and z
                add(transformation, "TranslationVector", placement[:3, 3].round(9))


def _alike(one: list[tuple[_Product, Floats]], other: list[tuple[_Product, Floats]]) -> bool:
    return len(one) == len(other) and all(
        a is b and np.allclose(here, there, atol=_SAME_PLACE, rtol=0)
        for (a, here), (b, there) in zip(one, other, strict=True)
    )
