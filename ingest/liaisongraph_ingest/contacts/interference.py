"""Finds whether two parts overlap, by casting the edges of each inset mesh at the other."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

import numpy as np

from ..geometry import boxes
from ..geometry.grouping import unique_rows
from ..geometry.vectors import any_perpendicular
from ..records import Floats
from .common_volume import (
    Found,
    inside_both,
    outside_sleeves,
    regions_by_boolean,
    regions_by_grid,
    sleeve_region,
)
from .pair import Pair, apply
from .records import Overlap, Sleeve

_SAMPLE = 1500  # edges


def overlap_of(pair: Pair, sleeves: list[Sleeve]) -> Overlap | None:
    """Measure the overlap of a pair in the first part's frame, or return None if it is within the gap.

    `sleeves` are the pair's oversize shafts in bores, whose volumes are known exactly.
    """
    exact = [sleeve_region(pair, sleeve) for sleeve in sleeves]
    crossings = np.zeros((0, 3))
    for more in _crossings(pair):
        crossings = np.concatenate([crossings, more])
        if len(outside_sleeves(pair, more, sleeves)):
            break
    else:
        if not (_runs_on(pair, sleeves) if sleeves else _swallowed(pair)):
            return _overlap(exact)
    if all(side.core.solid for side in pair.sides):
        return _overlap(exact + regions_by_boolean(pair, sleeves))
    return _overlap(exact + regions_by_grid(pair, crossings, sleeves))


def _overlap(found: list[Found]) -> Overlap | None:
    if not found:
        return None
    found = sorted(found, key=lambda each: -float(f"{each[0].volume:.5g}"))
    regions = tuple(region for region, _ in found)
    first, second = (tuple(dict.fromkeys(face for _, faces in found for face in faces[k])) for k in (0, 1))
    return Overlap(
        parts=("", ""),
        faces=(first, second),
        volume=sum(region.volume for region in regions),
        depth=max(region.depth for region in regions),
        location=regions[0].location,
        sleeve=next((region.sleeve for region in regions if region.sleeve), None),
        regions=regions,
    )


def _crossings(pair: Pair) -> Iterator[Floats]:
    """Yield batches of points where edges of either inset mesh pierce the other, a sparse sample first."""
    if not len(pair.rows[0]):
        return
    bounds = [side.core.face_boxes for side in pair.sides]
    faces = [unique_rows(rows) for rows in pair.meeting(pair.rows, *bounds)]
    for k in (1, 0) if len(faces[0]) else ():
        side, other = pair.sides[k], pair.sides[1 - k]
        reach = boxes.moved(bounds[1 - k][faces[1 - k]], side.inverse @ other.placement)
        segments = side.core.segments_near(faces[k], boxes.hull(reach))
        into_other = other.inverse @ side.placement
        for stride in sorted({1, 1 + segments.shape[1] // _SAMPLE}, reverse=True) if segments.size else ():
            starts, ends = (
                apply(into_other, side.core.vertices.take(rows, axis=0)) for rows in segments[:, ::stride]
            )
            struck, shares = other.core.target.cast(starts, ends - starts, 1.0)
            starts, ends, shares = starts[struck >= 0], ends[struck >= 0], shares[struck >= 0, None]
            yield other.placed(starts + shares * (ends - starts))


def _swallowed(pair: Pair) -> bool:
    """Tell whether one part lies wholly inside the other, or exactly on top of it."""
    return any(
        boxes.contain(window, side.core.box).all()
        and other.encloses(side.placed(side.core.interior_point))[0]
        for window, side, other in zip(pair.windows, pair.sides, pair.sides[::-1], strict=True)
    )


def _runs_on(pair: Pair, sleeves: list[Sleeve]) -> bool:
    """Tell whether the overlap goes on past the end of a sleeve, as where a screw is too long."""
    probes = [
        sleeve.origin
        + sense * (sleeve.length / 2 + pair.gap) * sleeve.axis
        + side * (sleeve.shaft_diameter + sleeve.bore_diameter) / 4 * any_perpendicular(sleeve.axis)
        for sleeve in sleeves
        for sense, side in product((-1, 1), repeat=2)
    ]
    return bool(len(inside_both(pair, np.array(probes))))
