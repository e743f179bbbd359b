"""Reads a CAD file into a `Model`, in this process."""

from __future__ import annotations

from collections import Counter
from pathlib import Path

import numpy as np
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopLoc import TopLoc_Location

from liaisongraph_ingest.kernel.documents import Node, read_tree
from liaisongraph_ingest.kernel.tabulation import tabulate
from liaisongraph_ingest.kernel.topology import ShapeIndex, explore, matrix_of
from liaisongraph_ingest.options import ReadOptions
from liaisongraph_ingest.records import Assembly, Floats, Model, Part, Product, Shape


def load(path: Path | str, options: ReadOptions = ReadOptions()) -> Model:  # noqa: B008
    path = Path(path).resolve()
    roots = read_tree(path)
    top = roots[0] if len(roots) == 1 else Node(Product(path.stem), [], [(root, np.eye(4)) for root in roots])
    shapes: dict[str, Shape] = {}
    parts, assemblies, index = [], [], ShapeIndex()

    def visit(node: Node, at: str, parent: str | None, placement: Floats) -> None:
        solids = [s for shape in node.geometry if not shape.IsNull() for s in explore(shape, TopAbs_SOLID)]
        lone = len(solids) == 1 and not node.children
        if node.children or len(solids) > 1:
            assemblies.append(Assembly(at, parent, node.product, placement, not node.children))
        for number, solid in enumerate(solids, 1):
            bare = solid.Located(TopLoc_Location())
            key = f"s{index.Add(bare)}"
            if key not in shapes:
                shapes[key] = tabulate(bare, key)
            placed = placement @ matrix_of(solid.Location().Transformation())
            where = (at, parent) if lone else (f"{at}/solid[{number}]", at)
            parts.append(Part(*where, node.product, key, placed))
        names, seen = Counter(child.product.name for child, _ in node.children), Counter[str]()
        for child, relative in node.children:
            name = child.product.name
            seen[name] += 1
            step = name.replace("/", "_") + (f"[{seen[name]}]" if names[name] > 1 else "")
            visit(child, f"{at}/{step}", at, placement @ relative)

    visit(top, top.product.name.replace("/", "_"), None, np.eye(4))
    return Model(shapes, tuple(parts), tuple(assemblies), (), (str(path),))
