"""Finds mountings across a gap: holes of two parts that line up and face each other without touching."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..contacts.records import Contact
from ..contacts.selection import connected_groups
from ..features.records import Feature
from ..geometry.neighbours import within
from ..geometry.transforms import rotate_vectors, transform_points
from ..geometry.vectors import dot, norm, reject
from ..records import Floats, Model
from ..tolerances import COS_PARALLEL_FACES
from .mountings import WIDEST_RATIO, compared, hole_opening
from .occupancy import with_occupants
from .records import HoleOpening, Mounting

_WIDEST_GAP = 2.0  # diameters; the rules set the gap that counts, and it is no wider
_DEEPEST = 0.1  # diameters by which the two rims may be drawn into each other
_LARGEST_OFFSET = 0.05  # diameters; holes that touch nothing were mated only if they line up well


class _Rims(NamedTuple):
    """The openings of round holes."""

    owners: list[tuple[str, HoleOpening]]  # the part's path, and the hole
    centres: Floats  # (n, 3)
    normals: Floats  # (n, 3) out of the material
    widths: Floats  # (n,) of the holes where they are narrowest


def find_spaced_mountings(
    model: Model,
    features: Mapping[str, Sequence[Feature]],
    contacts: Iterable[Contact],
    touching: Sequence[Mounting],
) -> list[Mounting]:
    """Pair the empty holes that are each other's nearest across a gap, and in no `touching` mounting.

    Washers between the holes are looked through.
    """
    washer_shapes = {key for key, found in features.items() if _is_washer(found)}
    washers = {part.path for part in model.parts if part.shape in washer_shapes}
    rims = _rims(model, features, washers)
    if len(rims.owners) < 2:
        return []
    direct = [mounting for mounting in touching if washers.isdisjoint(mounting.parts)]
    axes = np.array([mounting.axis for mounting in direct]).round(2)
    used = {
        (mounting.parts[side], mounting.mouths[side].feature, *way)
        for side, ways in enumerate((axes, -axes))
        for mounting, way in zip(direct, ways.tolist(), strict=True)
    }
    normals = rims.normals.round(2).tolist()
    order = {part.path: row for row, part in enumerate(model.parts)}
    found, taken = [], set[int]()
    for i, j, gap, offset in _facing(rims):
        if order[rims.owners[i][0]] > order[rims.owners[j][0]]:
            i, j = j, i
        (first, one), (second, other) = rims.owners[i], rims.owners[j]
        if taken.isdisjoint((i, j)):
            taken.update((i, j))
            keys = [(rims.owners[k][0], rims.owners[k][1].feature, *normals[k]) for k in (i, j)]
            if first != second and used.isdisjoint(keys):
                origin = (rims.centres[i] + rims.centres[j]) / 2
                found.append(
                    Mounting((first, second), (one, other), origin, rims.normals[i], offset, gap=gap)
                )
    empty = [each for each in with_occupants(model, found) if washers.issuperset(each.occupants)]
    group_of = connected_groups(contact.parts for contact in contacts)
    return [
        replace(each, connected=len({group_of.get(part, part) for part in each.parts}) == 1)
        for each in compared(sorted(empty, key=lambda each: [order[part] for part in each.parts]))
    ]


def _is_washer(features: Sequence[Feature]) -> bool:
    """Tell whether a shape's only hole is through, and less than half as deep as it is wide."""
    holes = [feature for feature in features if feature.kind not in ("chamfer", "fillet")]
    if len(holes) != 1 or holes[0].kind != "hole" or not holes[0].through:
        return False
    return holes[0].dimensions["depth"] < holes[0].dimensions["diameter"] / 2


def _rims(model: Model, features: Mapping[str, Sequence[Feature]], washers: set[str]) -> _Rims:
    by_shape = {}
    for key, found in features.items():
        rows = [
            (hole_opening(found, position, opening), opening.centre, opening.normal)
            for position, feature in enumerate(found)
            if feature.kind == "hole"
            for opening in feature.openings
        ]
        if rows:
            mouths, centres, normals = zip(*rows, strict=True)
            by_shape[key] = mouths, np.array(centres), np.array(normals)
    parts = [part for part in model.parts if part.shape in by_shape and part.path not in washers]
    owners = [(part.path, mouth) for part in parts for mouth in by_shape[part.shape][0]]
    none = [np.zeros((0, 3))]
    return _Rims(
        owners,
        np.concatenate(none + [transform_points(part.placement, by_shape[part.shape][1]) for part in parts]),
        np.concatenate(none + [rotate_vectors(part.placement, by_shape[part.shape][2]) for part in parts]),
        np.array([mouth.width for _, mouth in owners]),
    )


def _facing(rims: _Rims) -> list[tuple[int, int, float, float]]:
    """Return the rows, gap and offset of each two rims that face each other on one axis, nearest first."""
    ahead = rims.centres + rims.normals * (rims.widths * _WIDEST_GAP / 2)[:, None]
    i, j = within(rims.centres, ahead, rims.widths * (_WIDEST_GAP / 2 + 2 * _DEEPEST))
    apart = rims.centres[j] - rims.centres[i]
    gaps, offsets = dot(apart, rims.normals[i]), norm(reject(apart, rims.normals[i]))
    narrow, wide = np.sort([rims.widths[i], rims.widths[j]], axis=0)
    rows = np.flatnonzero(
        (i < j)
        & (dot(rims.normals[i], rims.normals[j]) < -COS_PARALLEL_FACES)
        & (gaps >= -_DEEPEST * narrow)
        & (gaps <= _WIDEST_GAP * narrow)
        & (offsets <= _LARGEST_OFFSET * narrow)
        & (wide <= WIDEST_RATIO * narrow)
    )
    rows = rows[np.argsort(gaps[rows].round(6), kind="stable")]
    return list(zip(*(column[rows].tolist() for column in (i, j, gaps, offsets)), strict=True))
