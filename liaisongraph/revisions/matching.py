"""Matches the parts of one revision to those of the next, though names, order and ids may all change.

>>> lid, base = PartSignature("a", "lid", "", 8.0, (0, 0, 5)), PartSignature("b", "base", "", 20.0, (0, 0, 0))
>>> old, new = [lid, base], [base._replace(id="a", volume=21.0), lid._replace(id="b", name="cover")]
>>> match(old, new).pairs
{'a': 'b', 'b': 'a'}
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

SAME_VOLUME = 1e-4  # relative: what another exporter's surfaces can change
SAME_PLACE = 0.01  # mm
_SIMILAR_VOLUME = 0.3
_NEAR = 0.25  # of the side of a cube of the part's volume
_ALIGNMENT_TRIALS = 40


class PartSignature(NamedTuple):
    """The properties by which a part is matched: volume in mm³, and centroid in the assembly's frame."""

    id: str
    name: str
    path: str
    volume: float | None
    centroid: Sequence[float] | None

    @classmethod
    def of(cls, row: Mapping[str, Any]) -> PartSignature:
        """Build one from a row of the summary's parts."""
        return cls(row["id"], row["name"] or "", row["path"] or "", row["volume"], row["centroid"])


@dataclass(frozen=True)
class Matching:
    """Which old part is which new one, and how far each moved."""

    pairs: dict[str, str]  # old id → new id
    shifts: dict[str, float]  # by old id: how far its centroid moved, apart from a move of the whole
    whole_moved: bool


def match(old: Sequence[PartSignature], new: Sequence[PartSignature]) -> Matching:
    """Match parts one to one by a linear assignment on name, volume and position."""
    if not old or not new:
        return Matching({}, {}, False)
    from scipy.optimize import linear_sum_assignment

    volumes = [np.array([part.volume or np.nan for part in side]) for side in (old, new)]
    points = [np.array([part.centroid or [np.nan] * 3 for part in side], float) for side in (old, new)]
    growth = np.abs(np.log(np.abs(volumes[1][None, :] / volumes[0][:, None])))
    same_name, same_shape = _equal([p.name for p in old], [p.name for p in new]), growth < SAME_VOLUME
    moved = _aligned(points[0], points[1], same_shape, same_name)
    distance = _distances(moved, points[1])
    reach = distance / np.cbrt(np.abs(volumes[0]))[:, None]
    in_place = distance < SAME_PLACE
    # A name that all parts bear, such as SOLID, says nothing; a name that one part bears says much.
    name_weight = same_name / np.maximum(same_name.sum(axis=1, keepdims=True), same_name.sum(axis=0)).clip(1)
    similar = growth < _SIMILAR_VOLUME
    possible = (
        same_shape
        | (name_weight == 1)
        | (same_name & ~(growth > _SIMILAR_VOLUME))
        | (similar & (reach < _NEAR))
    )
    possible |= same_name & (reach < 1)
    score = 8 * (same_shape & in_place) + 3 * same_shape + 2 * same_name + 2 * name_weight
    score = score + np.nan_to_num(2 / (1 + reach) + 1 / (1 + growth))
    score += 0.01 * _equal([p.path for p in old], [p.path for p in new])
    rows, columns = linear_sum_assignment(np.where(possible, score, 0.0), maximize=True)
    kept = [(row, column) for row, column in zip(rows, columns, strict=True) if possible[row, column]]
    return Matching(
        {old[row].id: new[column].id for row, column in kept},
        {old[row].id: float(np.nan_to_num(distance[row, column])) for row, column in kept},
        moved is not points[0],
    )


def _equal(one: Iterable[str], other: Iterable[str]) -> NDArray[np.bool_]:
    numbers: dict[str, int] = defaultdict(lambda: len(numbers))
    return np.array([numbers[word] for word in one])[:, None] == np.array([numbers[word] for word in other])


def _distances(one: Floats, other: Floats) -> Floats:
    from scipy.spatial.distance import cdist

    return cdist(one, other)


def _aligned(old: Floats, new: Floats, same_shape: NDArray[np.bool_], same_name: NDArray[np.bool_]) -> Floats:
    """The old centroids after the move of the whole that leaves most parts in place, if there is one."""
    rows, columns = np.nonzero(same_shape)

    def in_place(points: Floats) -> int:
        return len(set(rows[np.linalg.norm(points[rows] - new[columns], axis=1) < SAME_PLACE]))

    best, count, most = old, in_place(old), min(len(set(rows)), len(set(columns)))
    if 2 * count >= most:
        return old
    # Parts with few candidates come first: they pin the move down with the least guessing.
    rarity = same_shape.sum(axis=1) + np.where((same_shape & same_name).sum(axis=1) == 1, 0, 0.5)
    anchors = sorted(set(rows.tolist()), key=lambda row: rarity[row])
    for chosen, images in _congruent_triples(old, new, anchors, same_shape):
        moved = _kabsch_transformed(old, old[chosen], new[images])
        if (found := in_place(moved)) > max(count, 1):
            best, count = moved, found
        if count == most:
            break
    return best


def _congruent_triples(
    old: Floats, new: Floats, anchors: list[int], same_shape: NDArray[np.bool_]
) -> Iterable[tuple[list[int], list[int]]]:
    """Three old parts, and three new ones of their shapes at their distances from each other."""
    for start in anchors[:5]:
        pool = [row for row in anchors[:_ALIGNMENT_TRIALS] if row != start] or [start]
        far = max(pool, key=lambda row: np.linalg.norm(old[row] - old[start]))
        wide = max(
            pool, key=lambda row: np.linalg.norm(np.cross(old[row] - old[start], old[far] - old[start]))
        )
        chosen = [start, far, wide]
        images: list[list[int]] = [[]]
        for row in chosen:
            candidates = np.flatnonzero(same_shape[row])
            grown = []
            for image in images[: 10 * _ALIGNMENT_TRIALS]:
                wanted = np.linalg.norm(old[chosen[: len(image)]] - old[row], axis=1)
                fits = (np.abs(_distances(new[candidates], new[image]) - wanted) < SAME_PLACE).all(axis=1)
                grown += [[*image, int(column)] for column in candidates[fits]]
            images = grown
        yield from ((chosen, image) for image in images[:_ALIGNMENT_TRIALS])


def _kabsch_transformed(points: Floats, origins: Floats, images: Floats) -> Floats:
    """Apply to `points` the rigid transform that best takes `origins` to `images` (Kabsch's method)."""
    here, there = origins.mean(axis=0), images.mean(axis=0)
    left, _, right = np.linalg.svd((origins - here).T @ (images - there))
    left[:, 2] *= np.linalg.det(left @ right)
    return (points - here) @ left @ right + there
