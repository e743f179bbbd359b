"""Holes as cylinders, and the parts that have material in them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from liaisongraph_ingest.geometry.line_probe import circles
from liaisongraph_ingest.geometry.transforms import transform_points
from liaisongraph_ingest.records import Floats, Model
from liaisongraph_ingest.seats.nearby import encounters

# In radii. The last finds a thin bush, and stays clear of the chords of a mesh.
_CIRCLES = np.array([0.02, 0.45, 0.8, 0.94])
_SLIVER = 0.05  # of the diameter or the depth, whichever is less; what enters less only lies against a mouth


class Bores(NamedTuple):
    """The narrowest bores of some holes, in mm."""

    origins: Floats  # (n, 3) at the entry
    axes: Floats  # (n, 3) into the material
    depths: Floats  # (n,)
    radii: Floats  # (n,)

    def moved(self, placement: Floats) -> Bores:
        """Return the bores after a (4, 4) rigid transform."""
        return self._replace(
            origins=transform_points(placement, self.origins), axes=self.axes @ placement[:3, :3].T
        )


def occupants(model: Model, bores: Bores, owners: Sequence[str]) -> Iterator[tuple[int, str]]:
    """Yield a bore's row with the path of each part in it. `owners` are the paths of the bores' own parts."""
    slivers = _SLIVER * np.minimum(2 * bores.radii, bores.depths)
    ranges = np.column_stack([slivers, bores.depths - slivers])
    filled: dict[object, bool] = {}
    for met in encounters(model, bores.origins, bores.axes, ranges, bores.radii * _CIRCLES[-1]):
        row = met.cylinder
        if met.part.path == owners[row]:
            continue
        radius, depth = bores.radii[row], bores.depths[row]
        key = (met.pose, radius, depth)
        if key not in filled:
            spans = met.probe.around(met.origin, met.axis, radius * _CIRCLES[-1]).spans(
                circles(radius * _CIRCLES)
            )
            inside = spans.leave.clip(0, depth) - spans.enter.clip(0, depth)
            filled[key] = bool((inside > slivers[row]).any())
        if filled[key]:
            yield row, met.part.path
