"""The shafts and bores of all solids as arrays, in the assembly's frame."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection

import numpy as np

from liaisongraph_ingest.geometry.vectors import (
    canonical_direction,
    cross3,
    norm,
    unit,
)

from .round_features import round_features
from .solids import Solids

_SLIT_BORE = math.radians(358)  # a bore that wraps more has no slit


class PlacedFeatures:
    """The round features of all solids, or of `only` some, in the assembly's frame."""

    def __init__(self, solids: Solids, only: Collection[int] | None = None) -> None:
        columns: list[list[np.ndarray]] = [[np.zeros((0, 3))] * 2 + [np.zeros(0, kind) for kind in "d?dll"]]
        line_counts = np.zeros(len(solids), int)
        for key, every in solids.rows_by_shape().items():
            if rows := [row for row in every if only is None or row in only]:
                own, poses = round_features(solids.geometry.shapes[key]), solids.placements(rows)
                turns, shifts = poses[:, :3, :3].swapaxes(1, 2), poses[:, None, :3, 3]
                ends = [(points @ turns + shifts).reshape(-1, 3) for points in (own.starts, own.ends)]
                alike = [np.tile(each, len(rows)) for each in (own.radii, own.convex, own.wraps, own.axes)]
                columns.append([*ends, *alike, np.repeat(rows, len(own.radii))])
                line_counts[rows] = own.axes.max(initial=-1) + 1
        table = [np.concatenate(column) for column in zip(*columns, strict=True)]
        by_solid = table[-1].argsort(kind="stable")
        self.starts, self.ends, self.radii, self.convex, self.wraps, self.lines, self.solids = (
            column[by_solid] for column in table
        )
        self.lines += (line_counts.cumsum() - line_counts)[self.solids]
        self.directions, self.lengths = unit(self.ends - self.starts), norm(self.ends - self.starts)

    def is_pinched(self, bore: int) -> bool:
        """Tell whether a bore is a split clamp: beside it, two holes face each other across a slit."""
        if self.wraps[bore] > _SLIT_BORE:
            return False
        axis, radius = self.directions[bore], self.radii[bore]
        rows = np.arange(*self.solids.searchsorted([self.solids[bore], self.solids[bore] + 1]))
        rows = rows[~self.convex[rows]]
        rows = rows[(np.abs(self.directions[rows] @ axis) < 0.05) & (self.radii[rows] < radius)]
        sides = defaultdict(set)
        for row in rows.tolist():
            along, start = self.directions[row], self.starts[row] - self.starts[bore]
            heights = start @ along + np.array([0.0, self.lengths[row]])
            is_beside = radius < abs(start @ cross3(along, axis)) < 4 * radius
            is_level = -radius < start @ axis < self.lengths[bore] + radius
            if is_beside and is_level and np.abs(heights).min() < radius / 2:
                sides[self.lines[row]].add(bool(heights.mean() * (along @ canonical_direction(along)) > 0))
        return any(len(each) == 2 for each in sides.values())
