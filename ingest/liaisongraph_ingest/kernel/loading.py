"""Reads a CAD file into a `Model`, in this process."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path

import numpy as np
from OCP.TopoDS import TopoDS_Shape

from liaisongraph_ingest.cache.codec import encode
from liaisongraph_ingest.cache.store import NO_CACHE, Cache
from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.kernel.part_list import Listing, Placer
from liaisongraph_ingest.kernel.product_tree import ProductTree
from liaisongraph_ingest.kernel.repair import Measured
from liaisongraph_ingest.options import DEFAULTS, ReadOptions
from liaisongraph_ingest.records import Model, Notice, Part


def load(path: Path | str, options: ReadOptions = DEFAULTS, cache: Cache = NO_CACHE) -> Model:
    """Read a CAD file and measure its distinct solids."""
    return _loaded(ProductTree(path, options), str(path), options, cache)[0]


def load_encoded(path: Path | str, options: ReadOptions, cache: Cache) -> bytes:
    """Return the model and the outcome of each reference to another file, encoded."""
    tree = ProductTree(path, options)
    return encode((_loaded(tree, str(path), options, cache)[0], tree.lookups))


def load_with_solids(path: Path | str, options: ReadOptions) -> tuple[Model, dict[str, TopoDS_Shape]]:
    """Read a CAD file, and also return the kernel's solid for each shape key."""
    model, measured = _loaded(ProductTree(path, options), str(path), options, NO_CACHE, keep_solids=True)
    pairs = (pair for found in measured for pair in zip(found.shapes, found.solids, strict=True))
    return model, {shape.key: solid for shape, solid in pairs if shape.key in model.shapes}


def _loaded(
    tree: ProductTree, name: str, options: ReadOptions, cache: Cache, keep_solids: bool = False
) -> tuple[Model, list[Measured]]:
    placer = Placer(name)
    top = placer.place(tree.top)
    measured = placer.catalogue.measured(cache, keep_solids)
    listing = Listing(top, measured, options.include_hidden)
    if listing.hidden and not listing.parts:  # a file that shows nothing says nothing about what is meant
        listing = Listing(top, measured, include_hidden=True)
    notices = (*tree.notices, *listing.notices(), *_duplicates(listing.parts))
    if not listing.parts:
        cause = next((notice.message for notice in notices if notice.severity == "warning"), None)
        raise IngestError(
            "no-solids", f"{name}: the model holds no solid", cause or "Export it with its solids."
        )
    used = {part.shape for part in listing.parts}
    model = Model(
        {shape.key: shape for found in measured for shape in found.shapes if shape.key in used},
        tuple(listing.parts),
        tuple(listing.assemblies),
        notices,
        tuple(tree.files),
        tuple(listing.hidden),
        tree.unit,
        tree.system,
    )
    return model, measured


def _duplicates(parts: list[Part]) -> list[Notice]:
    spots = defaultdict(list)
    places = np.array([part.placement for part in parts]).round(5) + 0.0  # adding 0 turns -0 into 0
    for part, place in zip(parts, places, strict=True):
        spots[part.shape, place.tobytes()].append(part)
    return [
        Notice(
            "duplicate-part",
            f"“{same[0].product.name}” is placed {len(same)} times in one spot. Delete the extra copies.",
            tuple(part.path for part in same),
        )
        for same in spots.values()
        if len(same) > 1
    ]
