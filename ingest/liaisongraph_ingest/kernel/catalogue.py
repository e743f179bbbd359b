"""Collects a model's distinct solids, and has each measured once: on all cores, or from the cache."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape

from liaisongraph_ingest.cache.code_version import code_version
from liaisongraph_ingest.cache.codec import decode, encode
from liaisongraph_ingest.cache.records import recall
from liaisongraph_ingest.cache.store import Cache, key_of
from liaisongraph_ingest.kernel.congruence import Originals
from liaisongraph_ingest.kernel.meshing import serialised
from liaisongraph_ingest.kernel.repair import Measured, Solid, measure
from liaisongraph_ingest.kernel.topology import ShapeIndex, matrix_of
from liaisongraph_ingest.process.fork import may_fork
from liaisongraph_ingest.process.work_queue import parallel_map
from liaisongraph_ingest.records import Floats

_WORTH_SHARING = 25_000  # bytes of solids in binary form; less is measured before a fork has started


class Catalogue:
    """The distinct solids of a model. All are entered first, so that they can be measured in parallel."""

    def __init__(self) -> None:
        self._solids: list[Solid] = []
        self._seen = ShapeIndex()
        self._entries: dict[tuple[int, float], tuple[int, Floats]] = {}
        self._originals: dict[float, Originals[int]] = defaultdict(Originals)  # by scale

    def enter(
        self, solid: TopoDS_Shape, precision: float | None, placement: Floats
    ) -> tuple[int, Floats] | None:
        """Register a solid. Return its row and rigid (4, 4) placement, or None if that is degenerate.

        `precision` is in mm, or None for a solid that needs no healing.
        """
        if not solid.Location().IsIdentity():
            placement = placement @ matrix_of(solid.Location().Transformation())
            solid = solid.Located(TopLoc_Location(), False)
        if not np.isfinite(placement).all() or not (scale := scale_of(placement)):
            return None
        identity = (self._seen.Add(solid), scale)
        if identity not in self._entries:
            # A mirror is a negative scale. It goes into the shape, which leaves a rigid placement.
            found = Solid(solid, precision, scale)
            self._entries[identity] = self._copy_of(found) or self._new(found)
        row, motion = self._entries[identity]
        return row, (placement if scale == 1 else placement / [scale, scale, scale, 1.0]) @ motion

    def measured(self, cache: Cache, keep_solids: bool = False) -> list[Measured]:
        """Measure the solids, row by row, and give their shapes the keys s1, s2 and so on.

        `keep_solids` means one core and no cache, since kernel objects cannot leave their process.
        """
        results = list(map(measure, self._solids)) if keep_solids else self._in_parallel(cache)
        number = 1
        for row, result in enumerate(results):
            shapes = tuple(replace(shape, key=f"s{n}") for n, shape in enumerate(result.shapes, number))
            results[row] = replace(result, shapes=shapes)
            number += len(shapes) or 1
        return results

    def _in_parallel(self, cache: Cache) -> list[Measured]:
        forms = [serialised(solid.shape) for solid in self._solids]
        keys = [_content_key(*each) if cache else "" for each in zip(self._solids, forms, strict=True)]
        results: list[Measured] = [recall(cache, key) for key in keys]

        def measure_row(row: int) -> bytes:
            data = encode(replace(measure(self._solids[row], forms[row]), solids=()))
            cache.put(keys[row], data)
            return data

        missing = [row for row, result in enumerate(results) if result is None]
        # Size foretells the time better than a count of edges does: a few long splines are slow.
        missing.sort(key=lambda row: len(forms[row]), reverse=True)
        shared = may_fork() and sum(len(forms[row]) for row in missing) >= _WORTH_SHARING
        encoded = parallel_map(measure_row, missing, eager=True) if shared else map(measure_row, missing)
        for row, data in zip(missing, encoded, strict=True):
            results[row] = decode(data)
        return results

    def _copy_of(self, solid: Solid) -> tuple[int, Floats] | None:
        try:
            found = self._originals[solid.scale].find(solid.shape)
        except Exception:  # a damaged solid is no copy, and measuring it will say what is wrong
            return None
        if found:
            found[1][:3, 3] *= solid.scale
        return found

    def _new(self, solid: Solid) -> tuple[int, Floats]:
        self._originals[solid.scale].add(solid.shape, len(self._solids))
        self._solids.append(solid)
        return len(self._solids) - 1, np.eye(4)


def scale_of(placement: Floats) -> float:
    """Return the uniform scale of a (4, 4) placement, negative for a mirror."""
    (a, b, c), (d, e, f), (g, h, i) = placement[:3, :3].tolist()
    return round(math.cbrt(a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)), 9)


def _content_key(solid: Solid, form: bytes) -> str:
    """Hash a solid by the kernel's binary form, which holds no names and no entity numbers."""
    return key_of(code_version(measure.__module__), form, solid.precision, solid.scale)
