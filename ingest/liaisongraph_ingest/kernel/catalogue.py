"""Collects a model's distinct solids, and measures each of them once."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape

from liaisongraph_ingest.kernel.congruence import Originals
from liaisongraph_ingest.kernel.early_measurement import EarlyMeasurement
from liaisongraph_ingest.kernel.repair import Measured, measure
from liaisongraph_ingest.kernel.topology import ShapeIndex, count, matrix_of, transformed
from liaisongraph_ingest.process.fork import parallel_map
from liaisongraph_ingest.records import Floats

_WORTH_SHARING = 400  # edges in all; fewer are measured before other processes have started


class Catalogue:
    """The distinct solids of a model. All are entered first, so that they can be measured in parallel."""

    def __init__(self) -> None:
        self._solids: dict[str, TopoDS_Shape] = {}
        self._seen = ShapeIndex()
        self._entries: dict[tuple[int, float], tuple[str, Floats]] = {}
        self._originals = Originals[str]()

    def enter(self, solid: TopoDS_Shape, placement: Floats) -> tuple[str, Floats] | None:
        """Register a solid. Return its shape's key and rigid (4, 4) placement, or None if degenerate."""
        if not solid.Location().IsIdentity():
            placement = placement @ matrix_of(solid.Location().Transformation())
            solid = solid.Located(TopLoc_Location(), False)
        if not np.isfinite(placement).all() or not (scale := scale_of(placement)):
            return None
        identity = (self._seen.Add(solid), scale)
        if identity not in self._entries:
            # A mirror is a negative scale. It goes into the shape, which leaves a rigid placement.
            sized = solid if scale == 1 else transformed(solid, np.diag([scale, scale, scale, 1.0]))
            self._entries[identity] = self._copy_of(sized) or self._new(sized)
        key, motion = self._entries[identity]
        return key, (placement / [scale, scale, scale, 1.0]) @ motion

    def measured(self, keep_solids: bool, ahead: EarlyMeasurement) -> dict[str, Measured]:
        """Measure the solids, by key. `keep_solids` means one core: kernel objects cannot be sent back."""
        if keep_solids:
            return {key: measure(solid, key) for key, solid in self._solids.items()}
        taken = ahead.stop(self._solids)
        found = self._side_by_side(key for key in self._solids if key not in taken)
        found |= ahead.measured(self._solids)
        lost = [key for key in self._solids if key not in found]
        found |= {key: measure(self._solids[key], key) for key in lost}
        return {key: found[key] for key in self._solids}

    def _side_by_side(self, keys: Iterable[str]) -> dict[str, Measured]:
        edges = {key: count(self._solids[key], TopAbs_EDGE) for key in keys}
        if sum(edges.values()) < _WORTH_SHARING:
            return {key: measure(self._solids[key], key) for key in edges}
        longest_first = sorted(edges, key=edges.__getitem__, reverse=True)
        return parallel_map(lambda key: replace(measure(self._solids[key], key), solid=None), longest_first)

    def _copy_of(self, solid: TopoDS_Shape) -> tuple[str, Floats] | None:
        try:
            return self._originals.find(solid)
        except Exception:  # a damaged solid is no copy, and measuring it will say what is wrong
            return None

    def _new(self, solid: TopoDS_Shape) -> tuple[str, Floats]:
        key = f"s{len(self._solids) + 1}"
        self._solids[key] = solid
        self._originals.add(solid, key)
        return key, np.eye(4)


def scale_of(placement: Floats) -> float:
    """Return the uniform scale of a (4, 4) placement, negative for a mirror."""
    return round(float(np.cbrt(np.linalg.det(placement[:3, :3]))), 9)
