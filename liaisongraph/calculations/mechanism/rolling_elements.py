"""Finds bearings that are drawn as loose parts: a circle of equal balls or rollers between two rings."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator

import numpy as np

from liaisongraph_ingest.geometry.vectors import norm
from liaisongraph_ingest.records import Shape

from ...graph.terms import LG
from .shared_axes import SharedAxis
from .solids import Solids

_FEWEST = 5  # a planetary set or a cam has fewer rollers
_EVEN = 0.03  # of the pitch radius: how far an element may lie off the circle
_CENTRED = 0.5  # a race lies round the axis, if not evenly


def rolling_bearings(solids: Solids, on_axes: Collection[int]) -> Iterator[SharedAxis]:
    """Yield the axis of each two races. `on_axes` are the solids in a fit, which do not roll free."""
    can_roll = {key: _can_roll(shape) for key, shape in solids.geometry.shapes.items()}
    elements = [
        (row, part.shape)
        for row, part, _ in solids.with_geometry()
        if can_roll[part.shape] and row not in on_axes and row not in solids.hardware
    ]
    if len(elements) < _FEWEST:
        return
    columns, beside = solids.columns, defaultdict(set)
    for relation in (*columns.graph.instances(LG.Contact), *columns.graph.instances(LG.Overlap)):
        if len(ends := solids.rows_of(columns.ends(relation))) == 2:
            beside[ends[0]].add(ends[1])
            beside[ends[1]].add(ends[0])
    groups: dict[tuple[str, int, int], list[int]] = defaultdict(list)
    for row, key in elements:
        others = [each for each in beside[row] if solids.volumes[each] > 1.5 * solids.volumes[row]]
        races = sorted(others, key=lambda each: (-round(solids.volumes[each], 3), each))[:2]
        if len(races) == 2:
            groups[key, races[0], races[1]].append(row)
    for (_, one, other), rows in groups.items():
        centres = solids.centroids[rows]
        middle = centres.mean(axis=0)
        radii, direction = norm(centres - middle), np.linalg.svd(centres - middle, full_matrices=False)[2][-1]
        stray = max(np.ptp(radii), np.ptp(centres @ direction))
        is_centred = (
            min(solids.own_mass(race).about(middle, direction)[1] for race in (one, other)) < _CENTRED
        )
        if len(rows) >= _FEWEST and stray < _EVEN * radii.mean() and is_centred:
            yield SharedAxis(one, other, "bearing", middle, direction, 2 * float(radii.mean()))


def _can_roll(shape: Shape) -> bool:
    """Tell whether a shape's kinds of face make a ball or a roller."""
    kinds = Counter(face.surface.kind for face in shape.faces)
    return (
        kinds.total() <= 7
        and kinds["plane"] <= 2
        and not kinds["freeform"]
        and kinds.total() > kinds["plane"]
    )
