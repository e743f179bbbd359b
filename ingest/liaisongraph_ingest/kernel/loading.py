"""Reads a CAD file into a `Model`, in this process."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from OCP.TopoDS import TopoDS_Shape

from liaisongraph_ingest.cache.codec import encode
from liaisongraph_ingest.cache.store import Cache
from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.kernel.bodies import bodies_in
from liaisongraph_ingest.kernel.catalogue import Catalogue, scale_of
from liaisongraph_ingest.kernel.documents import Node
from liaisongraph_ingest.kernel.early_measurement import EarlyMeasurement
from liaisongraph_ingest.kernel.product_tree import ProductTree
from liaisongraph_ingest.kernel.repair import UNUSABLE, Measured
from liaisongraph_ingest.options import DEFAULTS, ReadOptions
from liaisongraph_ingest.process.fork import may_fork
from liaisongraph_ingest.records import Assembly, Floats, Model, Notice, Part
from liaisongraph_ingest.step.products import check_size

UNNAMED = "unnamed"
_OTHER_FILES = {"missing-file", "outside-reference", "unreadable-file"}
_EMPTY = Notice("empty-product", "A product holds no solid or surface, and is left out.", severity="info")


def load(path: Path | str, options: ReadOptions = DEFAULTS) -> Model:
    """Read a CAD file and measure its distinct solids."""
    return _loaded(path, options, keep_solids=False)[0]


def load_encoded(path: Path | str, options: ReadOptions, cache: Cache) -> tuple[bytes, bool]:
    """Return the encoded model, and whether it depends on this file's content alone."""
    model = load(path, options)
    return encode(model), len(model.files) == 1 and not {
        notice.code for notice in model.notices
    } & _OTHER_FILES


def load_with_solids(path: Path | str, options: ReadOptions) -> tuple[Model, dict[str, TopoDS_Shape]]:
    """Read a CAD file, and also return the kernel's solid for each shape key."""
    model, measured = _loaded(path, options, keep_solids=True)
    return model, {key: measured[key].solid for key in model.shapes}


def _loaded(path: Path | str, options: ReadOptions, keep_solids: bool) -> tuple[Model, dict[str, Measured]]:
    ahead = EarlyMeasurement()
    tree = ProductTree(path, options, ahead.offer if may_fork() and not keep_solids else None)
    unfolding = _Unfolding(str(path))
    unfolding.survey(tree.top)
    top = unfolding.use(tree.top, np.eye(4))
    measured = unfolding.catalogue.measured(keep_solids, ahead)
    unfolding.visit(top, _step_of(tree.top), None, measured)
    placed = [replace(notice, paths=tuple(paths)) for notice, paths in unfolding.notices.items()]
    notices = (*tree.notices, *placed, *_duplicates(unfolding.parts))
    if not unfolding.parts:
        cause = next((notice.message for notice in notices if notice.severity == "warning"), None)
        hint = cause or "Export it with its solids."
        raise IngestError("no-solids", f"{path}: the model holds no solid", hint)
    shapes = {key: found.shape for key, found in measured.items() if found.shape}
    return Model(
        shapes, tuple(unfolding.parts), tuple(unfolding.assemblies), notices, tuple(tree.files)
    ), measured


@dataclass(frozen=True, eq=False, slots=True)
class _Use:
    """A product in one of its places."""

    node: Node
    placement: Floats
    solids: list[tuple[str, Floats] | None]  # as the catalogue has them
    children: list[_Use]


class _Unfolding:
    """Walks the product tree, in which a product may be used many times, and lists each use."""

    def __init__(self, name: str) -> None:
        self.catalogue = Catalogue()
        self.parts: list[Part] = []
        self.assemblies: list[Assembly] = []
        self.notices: dict[Notice, list[str]] = defaultdict(list)
        self._name = name
        self._solids: dict[Node, list[tuple[TopoDS_Shape, Floats]]] = {}
        self._sizes: dict[Node, int] = {}

    def survey(self, node: Node, depth: int = 0) -> int:
        """Finds each product's solids once, and refuses a tree that is too large before it is unfolded."""
        check_size(self._name, depth=depth)
        if node not in self._sizes:
            self._solids[node] = []
            for geometry, placement in node.geometry:
                solids, notices = bodies_in(geometry)
                self._solids[node] += [(solid, placement) for solid in solids]
                node.notices += notices
            if self._solids[node]:  # beside a solid, loose surfaces are decals and construction geometry
                node.notices = [_as_note(notice) for notice in node.notices]
            if not (self._solids[node] or node.children or node.notices):
                node.notices.append(_EMPTY)
            below = sum(self.survey(child, depth + 1) for child, _ in node.children)
            self._sizes[node] = len(self._solids[node]) + below or 1
            check_size(self._name, parts=self._sizes[node])
        return self._sizes[node]

    def use(self, node: Node, placement: Floats) -> _Use:
        solids = [self.catalogue.enter(solid, placement @ own) for solid, own in self._solids[node]]
        return _Use(node, placement, solids, [self.use(child, placement @ at) for child, at in node.children])

    def visit(self, use: _Use, path: str, parent: str | None, measured: dict[str, Measured]) -> None:
        node, placement = use.node, use.placement
        product = node.product if node.product.name else replace(node.product, name=UNNAMED)
        notices = list(node.notices)
        for solid in use.solids:
            notices += measured[solid[0]].notices if solid else [UNUSABLE]
        for notice in dict.fromkeys(notices):
            self.notices[notice].append(path)
        solids = [solid for solid in use.solids if solid and measured[solid[0]].shape]
        if len(solids) == 1 and not node.children:
            self.parts.append(Part(path, parent, product, *solids[0]))
            return

        row, parts_before = len(self.assemblies), len(self.parts)
        self.assemblies.append(
            Assembly(path, parent, product, _rigid(placement), multi_solid=not node.children)
        )
        steps = iter(_unique(["solid"] * len(solids) + [_step_of(child) for child, _ in node.children]))
        self.parts += [Part(f"{path}/{next(steps)}", path, product, *solid) for solid in solids]
        for child in use.children:
            self.visit(child, f"{path}/{next(steps)}", path, measured)
        if len(self.parts) == parts_before:
            del self.assemblies[row:]


def _as_note(notice: Notice) -> Notice:
    return replace(notice, severity="info") if notice.code == "surface-body" else notice


def _step_of(node: Node) -> str:
    return re.sub(r"[/\\]", "_", node.product.name) or UNNAMED


def _unique(names: list[str]) -> list[str]:
    """Numbers the names that repeat, passing over a number that a product has in its own name."""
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


def _duplicates(parts: list[Part]) -> list[Notice]:
    spots = defaultdict(list)
    for part in parts:
        spots[part.shape, (part.placement.round(5) + 0.0).tobytes()].append(part)  # adding 0 turns -0 into 0
    return [
        Notice(
            "duplicate-part",
            f"“{same[0].product.name}” is placed {len(same)} times in one spot. Delete the extra copies.",
            tuple(part.path for part in same),
        )
        for same in spots.values()
        if len(same) > 1
    ]
