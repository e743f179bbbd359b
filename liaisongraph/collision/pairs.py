"""Narrow-phase collision tests for one pair of solids, which may already overlap as modelled."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from hashlib import blake2b

import numpy as np

from liaisongraph_ingest.records import Floats

from .continuous import Hit, blocks, crosses, first_hit
from .solids import Solid, inverted

Reading = tuple[Solid, Solid] | None  # None where nothing is left of one solid

_LEAST_LEFT = 0.5  # of its volume; a part that would lose more to an overlap is not the one that gives
_CRUMB = 0.02  # of its volume; smaller pieces that a cut leaves do not count as severed
_MOST_GROWTH = 1.5  # of an overlap's volume, while a part is drawn out through it
_STEPS_IN_OVERLAP, _MOST_STEPS = 4, 60


@dataclass(frozen=True, eq=False, slots=True)
class Side:
    """One solid of a pair, offset inwards and (on demand) outwards."""

    core: Solid  # shrunk by its margin
    swollen: Callable[[], Solid]


class Pair:
    """Caches the collision tests between two solids in one relative pose.

    Space that both occupy at the start is cut from one of them, and either choice may clear a path.
    So a part may slide out of an overlap, but never into material that it did not overlap.
    """

    def __init__(self, small: Side, large: Side, pose: Floats) -> None:
        """`pose` takes the small solid's frame to the large one's."""
        self._small, self._large, self._pose = small, large, pose
        self._slides: dict[bytes, bool] = {}
        self._escapes: dict[bytes, bool] = {}
        self._hits: dict[bytes, Hit | None] = {}
        self.overlapping = crosses(small.core, large.core, pose)
        self._readings: list[Reading] = [] if self.overlapping else [(small.core, large.core)]
        self._unread = self._carvings() if self.overlapping else iter(())

    def blocked(self, move: Floats) -> bool:
        """Tell whether the small solid collides as it translates by `move`, in the large one's frame."""
        return self.blocked_along(self._slide(move))

    def works_free(self, move: Floats) -> bool:
        """Tell whether a translation ends the overlap without enlarging it much, and is clear after that."""
        if (key := _key(move)) not in self._escapes:
            self._escapes[key] = self.overlapping and self._works_free(move)
        return self._escapes[key]

    def blocked_along(self, poses: Floats) -> bool:
        """Tell whether the small solid collides as it translates between two (2, 4, 4) poses."""
        if (key := _key(poses)) not in self._slides:
            self._slides[key] = all(reading and blocks(*reading, poses) for reading in self._each_reading())
        return self._slides[key]

    def first_hit(self, poses: Floats) -> Hit | None:
        """Find the small solid's first contact along (k, 4, 4) poses, or None."""
        if (key := _key(poses)) not in self._hits:
            self._hits[key] = self._latest_hit(poses)
        return self._hits[key]

    def _latest_hit(self, poses: Floats) -> Hit | None:
        latest = None
        for reading in self._each_reading():
            if not (hit := reading and first_hit(*reading, poses)):
                return None
            latest = hit if latest is None or hit.at > latest.at else latest
        return latest

    def _slide(self, move: Floats) -> Floats:
        poses = np.array([self._pose, self._pose])
        poses[1, :3, 3] += move
        return poses

    def _works_free(self, move: Floats) -> bool:
        small, large = self._small.core, self._large.core
        if small.closed is None or large.closed is None:
            return False
        start, poses = small.closed.transform(self._pose[:3]), self._slide(move)
        shared = start ^ large.closed
        if shared.is_empty():
            return False
        way = move / np.linalg.norm(move)
        step = way * np.ptp(Solid.of(shared).vertices @ way) / _STEPS_IN_OVERLAP
        for count in range(1, _MOST_STEPS):
            volume = (start.translate(count * step) ^ large.closed).volume()
            if volume > _MOST_GROWTH * shared.volume():
                return False
            if volume <= 0:
                poses[0, :3, 3] += count * step
                return not blocks(small, large, poses)
        return False

    def _each_reading(self) -> Iterator[Reading]:
        yield from list(self._readings)
        for reading in self._unread:
            self._readings.append(reading)
            yield reading

    def _carvings(self) -> Iterator[Reading]:
        small, large = self._small.core, self._large.core
        rest, _ = _carved(large, self._small.swollen().moved(self._pose))
        yield (small, rest) if len(rest.triangles) else None
        rest, whole = _carved(small, self._large.swollen().moved(inverted(self._pose)))
        if whole:
            yield rest, large


def _key(motion: Floats) -> bytes:
    return blake2b((np.round(motion, 4) + 0.0).tobytes(), digest_size=16).digest()


def _carved(solid: Solid, tool: Solid) -> tuple[Solid, bool]:
    """Subtract a tool from a solid, and tell whether most of the solid is left, in one piece."""
    if solid.closed is None or tool.closed is None:
        return _trimmed(solid, tool), False
    rest, volume = solid.closed - tool.closed, solid.closed.volume()
    pieces = sum(piece.volume() > _CRUMB * volume for piece in rest.decompose())
    return Solid.of(rest), pieces == 1 and rest.volume() > _LEAST_LEFT * volume


def _trimmed(solid: Solid, tool: Solid) -> Solid:
    """Drop the triangles of an open mesh that a tool reaches, since booleans need a closed one."""
    corners = solid.vertices[solid.triangles]
    sides = np.roll(corners, -1, axis=1) - corners
    reached = tool.target.cast(corners.reshape(-1, 3), sides.reshape(-1, 3), 1.0)[0] >= 0
    lost = (reached.reshape(-1, 3) | tool.target.holds(solid.vertices)[solid.triangles]).sum(axis=1) > 0
    for starts, ends in (tool.edges.ends.T, tool.edges.ends.T[::-1]):
        pierced, _ = solid.target.cast(
            tool.vertices[starts], tool.vertices[ends] - tool.vertices[starts], 1.0
        )
        lost[pierced[pierced >= 0]] = True
    return solid.part(~lost)
