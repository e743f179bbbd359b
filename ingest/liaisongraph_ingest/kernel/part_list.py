"""Unfolds the product tree, in which a product may be used many times, into a list of parts with paths."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from liaisongraph_ingest.kernel.bodies import bodies_in
from liaisongraph_ingest.kernel.body_index import Body
from liaisongraph_ingest.kernel.catalogue import Catalogue, scale_of
from liaisongraph_ingest.kernel.documents import Geometry, Node
from liaisongraph_ingest.kernel.repair import UNUSABLE, Measured
from liaisongraph_ingest.records import Assembly, Floats, HiddenBody, Notice, Part, Product
from liaisongraph_ingest.step.occurrences import NO_DETAILS, Details
from liaisongraph_ingest.step.products import check_size

UNNAMED = "unnamed"
_EMPTY = Notice("empty-product", "A product holds no solid or surface, and is left out.", severity="info")
_HIDDEN = Notice(
    "hidden-body",
    "The file marks this as hidden, so it is left out. --include-hidden keeps it.",
    severity="info",
)
_NAMES_IN_A_NOTICE = 3


@dataclass(frozen=True, eq=False, slots=True)
class Use:
    """A product in one of its places."""

    node: Node
    placement: Floats
    details: Details  # its own name, and the look that it has or inherits
    solids: list[tuple[Details, tuple[int, Floats] | None]]  # each with its catalogue row and placement
    children: list[Use]


class Placer:
    """Places every solid of a product tree, and enters it in the `catalogue`. `name` is for errors."""

    def __init__(self, name: str) -> None:
        self.catalogue = Catalogue()
        self._name = name
        self._bodies: dict[Node, list[tuple[Body, Floats]]] = {}
        self._sizes: dict[Node, int] = {}

    def place(self, top: Node) -> Use:
        """Unfold the tree below `top`, after refusing one that is too large."""
        self._survey(top)
        return self._use(top, np.eye(4), NO_DETAILS)

    def _survey(self, node: Node, depth: int = 0) -> int:
        """Find each product's solids once, and return how many parts the product unfolds to."""
        check_size(self._name, depth=depth)
        if node not in self._sizes:
            self._bodies[node] = []
            for geometry in node.geometry:
                bodies, notices = _bodies_of(geometry)
                self._bodies[node] += [(body, geometry.placement) for body in bodies]
                node.notices += notices
            if self._bodies[node]:  # beside a solid, loose surfaces are decals and construction geometry
                node.notices = [_as_note(notice) for notice in node.notices]
            if not (self._bodies[node] or node.children or node.notices):
                node.notices.append(_EMPTY)
            below = sum(self._survey(child.node, depth + 1) for child in node.children)
            self._sizes[node] = len(self._bodies[node]) + below or 1
            check_size(self._name, parts=self._sizes[node])
        return self._sizes[node]

    def _use(self, node: Node, placement: Floats, details: Details) -> Use:
        solids = [
            (
                _within(details, body.details),
                self.catalogue.enter(body.solid, body.precision, placement @ own),
            )
            for body, own in self._bodies[node]
        ]
        children = [
            self._use(child.node, placement @ child.placement, _within(details, child.details))
            for child in node.children
        ]
        return Use(node, placement, details, solids, children)


class Listing:
    """The `parts`, `assemblies` and `hidden` bodies of an unfolded tree whose solids are measured."""

    def __init__(self, top: Use, measured: Sequence[Measured], include_hidden: bool) -> None:
        self.parts: list[Part] = []
        self.assemblies: list[Assembly] = []
        self.hidden: list[HiddenBody] = []
        self._measured, self._include_hidden = measured, include_hidden
        self._of_products: dict[Notice, list[str]] = defaultdict(list)
        self._of_solids: dict[Notice, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        self._visit(top, _step_of(top.node), None)

    def notices(self) -> Iterator[Notice]:
        """Yield each notice once, with its paths. A warning about a solid stands once for each product."""
        for notice, paths in self._of_products.items():
            yield replace(notice, paths=tuple(paths))
        for notice, by_name in self._of_solids.items():
            for names in [[name] for name in by_name] if notice.severity == "warning" else [list(by_name)]:
                shown = ", ".join(f"“{name}”" for name in names[:_NAMES_IN_A_NOTICE])
                if len(names) > _NAMES_IN_A_NOTICE:
                    shown += f" and {len(names) - _NAMES_IN_A_NOTICE} more"
                paths = [path for name in names for path in dict.fromkeys(by_name[name])]
                yield replace(notice, message=f"{shown}: {notice.message}", paths=tuple(paths))

    def _visit(self, use: Use, path: str, parent: str | None) -> None:
        node, instance = use.node, use.details.name
        product = node.product if node.product.name else replace(node.product, name=UNNAMED)
        for notice in dict.fromkeys(node.notices):
            self._of_products[notice].append(path)
        solids = list(self._usable_solids(use, product.name, path))
        if len(solids) == 1 and not node.children:
            self._add(Part(path, parent, product, *solids[0][:2], instance), *solids[0][2:])
            return

        row, parts_before = len(self.assemblies), len(self.parts)
        self.assemblies.append(
            Assembly(path, parent, product, _rigid(use.placement), not node.children, instance)
        )
        steps = iter(_unique(["solid"] * len(solids) + [_step_of(child.node) for child in node.children]))
        for shape, placement, details, notices in solids:
            self._add(Part(f"{path}/{next(steps)}", path, product, shape, placement), details, notices)
        for child in use.children:
            self._visit(child, f"{path}/{next(steps)}", path)
        if len(self.parts) == parts_before:
            del self.assemblies[row:]

    def _usable_solids(
        self, use: Use, name: str, path: str
    ) -> Iterator[tuple[str, Floats, Details, tuple[Notice, ...]]]:
        """Yield the shape key, placement, details and notices of each solid, and report the others."""
        for details, entry in use.solids:
            found = self._measured[entry[0]] if entry else Measured((), (UNUSABLE,))
            if entry and found.shapes:
                yield from ((shape.key, entry[1], details, found.notices) for shape in found.shapes)
            elif self._include_hidden or not details.hidden:
                for notice in found.notices:
                    self._of_solids[_as_note(notice) if len(use.solids) > 1 else notice][name].append(path)

    def _add(self, part: Part, details: Details, notices: tuple[Notice, ...]) -> None:
        if details.hidden and not self._include_hidden:
            self.hidden.append(HiddenBody(part.path, part.product.name, len(self.parts) + len(self.hidden)))
            self._of_solids[_HIDDEN][_title(part.product, details)].append(part.path)
            return
        if details.name or details.colour or details.layers:
            part = replace(part, body_name=details.name, colour=details.colour, layers=details.layers)
        self.parts.append(part)
        for notice in notices:
            self._of_solids[notice][part.product.name].append(part.path)


def _title(product: Product, body: Details) -> str:
    return f"{product.name} ({body.name})" if body.name and body.name != product.name else product.name


def _bodies_of(geometry: Geometry) -> tuple[list[Body], list[Notice]]:
    if geometry.bodies is not None:
        return geometry.bodies.bodies_in(geometry.shape)
    solids, notices = bodies_in(geometry.shape)
    return [Body(solid, NO_DETAILS) for solid in solids], notices


def _within(outer: Details, inner: Details) -> Details:
    """Apply an instance's look to what is inside it. Its colour overrides, as in CAD systems."""
    if not (outer.colour or outer.layers or outer.hidden):
        return inner
    layers = tuple(dict.fromkeys(inner.layers + outer.layers))
    return replace(
        inner, colour=outer.colour or inner.colour, layers=layers, hidden=outer.hidden or inner.hidden
    )


def _as_note(notice: Notice) -> Notice:
    return replace(notice, severity="info") if notice.code == "surface-body" else notice


def _step_of(node: Node) -> str:
    return node.product.name.replace("/", "_").replace("\\", "_") or UNNAMED


def _unique(names: list[str]) -> list[str]:
    """Number the names that repeat, passing over a number that a product has in its own name."""
    counts, numbers, steps = Counter(names), Counter[str](), []
    for name in names:
        step = name
        while counts[name] > 1 and step in counts:
            numbers[name] += 1
            step = f"{name}[{numbers[name]}]"
        steps.append(step)
    return steps


def _rigid(placement: Floats) -> Floats:
    scale = scale_of(placement) or 1.0
    return placement / [scale, scale, scale, 1.0]
