"""Collision queries on the placed parts of a model. A part is its row in `Model.parts`."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache, partial
from typing import Any

import numpy as np
from shapely import STRtree

from liaisongraph_ingest.geometry.vectors import norm
from liaisongraph_ingest.records import Floats, Indices, Model
from liaisongraph_ingest.tolerances import Tolerances

from .boxes import Boxes, fitted
from .continuous import Hit, blocks, crosses, seen_back
from .mesh_offset import offset, thinned
from .pairs import Pair, Side
from .paths import refined
from .rotation_bounds import fixed_axis, never_meet, rings
from .solids import Solid, inverted, outcodes, transformed

_CREST_ALLOWANCE = 1.03  # a measured diameter may fall a little short of the mesh's
_ANY_WAY = np.array([1.0, np.e, np.pi])  # picks one sense of an axis


@dataclass(frozen=True, eq=False, slots=True)
class Relief:
    """A shaft that is drawn too thick for its hole, as threads and press fits are, and counts as thinner."""

    shaft: int
    point: Floats  # (3,) on the axis, in the assembly's frame
    axis: Floats
    crest: float  # radii
    root: float


class Scene:
    """The offset meshes, bounding boxes and cached pair tests of a model, in the assembly's frame."""

    def __init__(
        self, model: Model, tolerances: Tolerances, reliefs: Mapping[frozenset[int], Relief] | None = None
    ) -> None:
        self.model, self._reliefs = model, reliefs or {}
        self.shapes = [model.shapes[part.shape] for part in model.parts]
        self.placements = np.array([part.placement for part in model.parts]).reshape(-1, 4, 4)
        self._inverses = inverted(self.placements)
        self.meshed = np.array([len(shape.mesh.triangles) > 0 for shape in self.shapes], bool)
        self.boxes = self._placed_boxes()
        self.sizes = 2 * norm(self.boxes.halves)
        self.margins = np.array([tolerances.gap_for(size) / 2 for size in self.sizes])
        corners = self.boxes.corners[self.meshed].reshape(-1, 3)
        self.far = 2 * float(norm(np.ptp(corners, axis=0))) if len(corners) else 1.0  # clears everything
        self._depths: Mapping[frozenset[int], float] = {}
        self._solids: dict[Any, Solid] = {}
        self._pairs: dict[Any, Pair] = {}
        self.pair, self._rings = cache(self._pair), lru_cache(512)(self._rings_about)

    def mended(self, depths: Mapping[frozenset[int], float], moves: Mapping[int, Floats]) -> Scene:
        """Return a scene with some parts displaced by (4, 4) moves, and some pairs thinner for each other.

        The two parts of a pair share its depth, which is in mm.
        """
        scene = copy.copy(self)
        scene._depths, scene.placements = depths, self.placements.copy()
        for part, move in moves.items():
            scene.placements[part] = move @ self.placements[part]
        scene._inverses, scene.boxes = inverted(scene.placements), scene._placed_boxes()
        scene.pair, scene._rings = cache(scene._pair), lru_cache(512)(scene._rings_about)
        return scene

    def core(self, part: int) -> Solid:
        """Return a part's mesh offset inwards by its margin, in the part's own frame."""
        return self._offset(part, -1)

    def swollen(self, part: int) -> Solid:
        """Return a part's mesh offset outwards by its margin, in the part's own frame."""
        return self._offset(part, 1)

    def near_path(self, part: int, moves: Floats) -> Indices:
        """Return the parts whose boxes this one's may meet under (k, 4, 4) displacements."""
        corners = self.boxes[[part]].corners[0]
        track = transformed(corners, refined(moves, corners, None, self.sizes[part] / 50)[0]).reshape(-1, 3)
        spans = track @ self.boxes.axes[part].T
        low, high = spans.min(axis=0), spans.max(axis=0)
        centre, halves = (low + high) / 2 @ self.boxes.axes[part], (high - low) / 2 + self.sizes[part] / 50
        met = self.boxes.met_by(centre, self.boxes.axes[part], halves, np.zeros(3))
        met[part] = False
        return np.flatnonzero(met & self.meshed & self.meshed[part])

    def in_the_way(self, part: int, move: Floats, start: Floats | None = None) -> Indices:
        """Return the parts whose boxes this one's may meet as it translates by `move` from `start`."""
        centre, axes = self.boxes.centres[part], self.boxes.axes[part]
        if start is not None:
            centre, axes = transformed(centre[None], start)[0], axes @ start[:3, :3].T
        met = self.boxes.met_by(centre, axes, self.boxes.halves[part] - self.margins[part], move)
        met[part] = False
        return np.flatnonzero(met & self.meshed & self.meshed[part])

    def blocked(self, part: int, other: int, direction: Floats, start: Floats | None = None) -> bool:
        """Tell whether `other` stops `part` from translating clear, from the displacement `start`."""
        small, large = self._by_size(part, other)
        turn, pair = self._inverses[large, :3, :3], self.pair(small, large)
        move = turn @ direction * (self.far if small == part else -self.far)
        if start is None:
            return pair.blocked(move)
        poses = np.array([self._relative(small, large, start if small == part else inverted(start))] * 2)
        poses[1, :3, 3] += move if small == part else turn @ start[:3, :3].T @ direction * -self.far
        return pair.blocked_along(poses)

    def works_free(self, part: int, other: int, direction: Floats) -> bool:
        """Tell whether `part` slides clear of an overlap with `other` and never makes it much larger."""
        small, large = self._by_size(part, other)
        move = self._inverses[large, :3, :3] @ direction * (self.far if small == part else -self.far)
        return self.pair(small, large).works_free(move)

    def first_hit(self, part: int, other: int, moves: Floats) -> Hit | None:
        """Find where `part` first touches `other`, or None.

        `moves` (k, 4, 4) displace `part` in the assembly's frame, while `other` stays as modelled.
        The hit is corrected for the margins, so it is close to where the true surfaces touch.
        """
        if self._turns_clear(part, other, moves):
            return None
        small, large = self._by_size(part, other)
        poses = self._relative(small, large, moves if small == part else inverted(moves))
        mover, still = (
            transformed(self.boxes[[row]].corners[0], self._inverses[row]) for row in (small, large)
        )
        slack = self.margins[part] + self.margins[other]
        poses, times = refined(poses, mover, still, slack / 2)
        codes = np.bitwise_and.reduce(outcodes(transformed(mover, poses), self.core(large).bounds), axis=1)
        close = np.flatnonzero((codes[:-1] & codes[1:]) == 0)
        hit = self.pair(small, large).first_hit(poses[close[0] : close[-1] + 2]) if len(close) else None
        if hit is None:
            return None
        hit = replace(hit, at=close[0] + hit.at)
        if small != part:
            hit = seen_back(hit, inverted(poses))
        touch = np.interp(hit.at - slack / max(hit.closing, 1e-12), np.arange(len(times)), times)
        placement = self.placements[other]
        point, normal = transformed(hit.point[None], placement)[0], placement[:3, :3] @ hit.normal
        return replace(hit, at=float(touch), point=point, normal=normal)

    def meets(self, probe: Solid, other: int, direction: Floats | None = None) -> bool:
        """Tell whether a solid in the assembly's frame overlaps a part or hits it along a direction."""
        pose, core = self._inverses[other], self.core(other)
        if crosses(probe, core, pose):
            return True
        if direction is None:
            return False
        poses = np.array([pose, pose])
        poses[1, :3, 3] += pose[:3, :3] @ direction * self.far
        return blocks(probe, core, poses)

    def points(self, part: int) -> Floats:
        """Return a part's (n, 3) mesh vertices in the assembly's frame."""
        return transformed(self.shapes[part].mesh.vertices, self.placements[part])

    def reach(self, part: int, direction: Floats) -> float:
        """Return the greatest coordinate of a part along a unit direction."""
        placement = self.placements[part]
        heights = self.shapes[part].mesh.vertices @ (direction @ placement[:3, :3])
        return float(heights.max(initial=-np.inf) + placement[:3, 3] @ direction)

    def _turns_clear(self, part: int, other: int, moves: Floats) -> bool:
        corners = self.boxes[[part]].corners[0]
        line = fixed_axis(moves, corners, self.margins[[part, other]].min() / 10)
        if line is None:
            return False
        point, axis = line[0], line[1] * np.sign(line[1] @ _ANY_WAY)
        key = (*(np.round(point, 4) + 0.0), *(np.round(axis, 7) + 0.0))
        return never_meet(self._rings(part, key), self._rings(other, key))

    def _rings_about(self, part: int, line: tuple[float, ...]) -> STRtree:
        return rings(self.core(part).moved(self.placements[part]), np.array(line[:3]), np.array(line[3:]))

    def _by_size(self, part: int, other: int) -> tuple[int, int]:
        first = (self.shapes[part].volume, part) < (self.shapes[other].volume, other)
        return (part, other) if first else (other, part)

    def _relative(self, part: int, other: int, moves: Floats) -> Floats:
        return self._inverses[other] @ moves @ self.placements[part]

    def _pair(self, small: int, large: int) -> Pair:
        """Pairs of the same shapes in the same relative place share their answers."""
        pose = self._inverses[large] @ self.placements[small]
        relief = self._reliefs.get(frozenset((small, large)))
        sides = [
            self._side(row, relief if relief and relief.shaft == row else None) for row in (small, large)
        ]
        if depth := self._depths.get(frozenset((small, large))):
            sides = [self._cut_side(row, depth / 2) for row in (small, large)]
        key = (*(id(side.core) for side in sides), (np.round(pose, 5) + 0.0).tobytes())
        if key not in self._pairs:
            self._pairs[key] = Pair(sides[0], sides[1], pose)
        return self._pairs[key]

    def _side(self, part: int, relief: Relief | None) -> Side:
        if relief is None:
            return Side(self.core(part), partial(self.swollen, part))
        return Side(self._thinned(part, -1, relief), partial(self._thinned, part, 1, relief))

    def _cut_side(self, part: int, depth: float) -> Side:
        return Side(self._offset(part, -1, round(depth, 3)), partial(self._offset, part, 1, round(depth, 3)))

    def _offset(self, part: int, sense: int, cut: float = 0.0) -> Solid:
        key = (self.shapes[part].key, sense, cut)
        if key not in self._solids:
            self._solids[key] = offset(self.shapes[part], sense * self.margins[part] - cut)
        return self._solids[key]

    def _thinned(self, part: int, sense: int, relief: Relief) -> Solid:
        inverse, margin = self._inverses[part], self.margins[part]
        axis, point = inverse[:3, :3] @ relief.axis, transformed(relief.point[None], inverse)[0]
        point = point - (point @ axis) * axis
        numbers = np.round([*point, *np.outer(axis, axis).ravel(), relief.crest, relief.root], 3) + 0.0
        key = (self.shapes[part].key, sense, numbers.tobytes())
        if key not in self._solids:
            crest = _CREST_ALLOWANCE * relief.crest + (3 * margin if sense > 0 else 0.0)
            root = relief.root + sense * margin
            self._solids[key] = thinned(self._offset(part, sense), point, axis, crest, root)
        return self._solids[key]

    def _placed_boxes(self) -> Boxes:
        boxes = {
            key: fitted(shape) if len(shape.mesh.triangles) else (shape.centroid, np.eye(3), np.zeros(3))
            for key, shape in self.model.shapes.items()
        }
        centres, axes, halves = (
            np.array([boxes[shape.key][column] for shape in self.shapes]).reshape(-1, *form)
            for column, form in enumerate(((3,), (3, 3), (3,)))
        )
        turns = self.placements[:, :3, :3]
        centres = np.einsum("nij,nj->ni", turns, centres) + self.placements[:, :3, 3]
        return Boxes(centres, axes @ turns.transpose(0, 2, 1), halves)
