"""Builds `Model` records from kernel solids, with no file and no child process."""

import numpy as np
from pyoxigraph import parse

from liaisongraph_ingest.kernel import tabulate
from liaisongraph_ingest.records import Assembly, Model, Part, Product


def model_of(solids):
    """`solids` maps a name to a solid, or to (solid, 4 × 4 placement). A part's path is its name.

    One solid given several times is one shape. "bolt[2]" is an occurrence of the product "bolt".
    """
    shapes, parts = {}, []
    for name, entry in solids.items():
        solid, placement = entry if isinstance(entry, tuple) else (entry, np.eye(4))
        if id(solid) not in shapes:
            shapes[id(solid)] = tabulate(solid, f"s{len(shapes) + 1}")
        product = Product(name.split("[")[0])
        parts.append(Part(name, "top", product, shapes[id(solid)].key, np.asarray(placement, dtype=float)))
    top = Assembly("top", None, Product("top"), np.eye(4))
    return Model({shape.key: shape for shape in shapes.values()}, tuple(parts), (top,))


def centroids_of(model):
    """Each part's centroid in the assembly's frame, by its path."""
    return {part.path: part.placement[:3] @ [*model.shapes[part.shape].centroid, 1] for part in model.parts}


def stored_quads(folder):
    """A project's quads as its file has them. Loading them into a store would relabel the blank nodes."""
    return set(parse(path=folder / "graph.trig"))
