"""Measures the penetration depth of one region of an overlap, by casting rays from points inside it.

Along a line through such a point, the parts clear once the second has moved by the distance to the first's
surface ahead plus the distance to its own surface behind. The depth is the greatest, over the points, of the
least such move. Where one part passes through the other that is only a lower bound, so moves are then tried.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..geometry import boxes
from ..records import Floats, Indices
from .pair import Pair
from .records import FacesOfPair

_MINOR_SHARE = 0.02  # of the rays: a face struck by fewer is left out of the bounding faces
_DEEP_SHARE = 0.7  # of the depth: the probes that decide how the parts meet
_SPANNED = 1.1  # a move this much longer than the chord has to pull one part out of the other
_TRIED_DIRECTIONS = 3
_GROWTH, _GROWTH_STEPS, _BISECTIONS = 1.7, 7, 5
_OVERSHOOT = 1.02  # a move is tried this much too far, since the probes may miss the deepest point
_MOST_SEGMENTS = 3000


@dataclass(frozen=True, eq=False, slots=True)
class Penetration:
    """How two inset meshes meet in one region, in mm. The fields are those of `OverlapRegion`."""

    depth: float
    thickness: float
    location: Floats  # (3,) the probe where the region is thickest
    direction: Floats  # (3,)
    passes_through: bool
    gripped_width: float
    faces: FacesOfPair
    film_normals: Floats  # (n, 3) across the places where the region is thinner than the gap tolerance


def exits(pair: Pair, starts: Floats, directions: Floats) -> tuple[Floats, Indices]:
    """Return (2, n) how far rays run inside either inset mesh, and (2, n) the triangles that stop them.

    A ray that escapes through a crack has distance 0 and triangle -1.
    """
    casts = [side.core.target.cast(side.local(starts), side.unturned(directions)) for side in pair.sides]
    struck, distances = np.array([cast[0] for cast in casts]), np.array([cast[1] for cast in casts])
    distances[struck < 0] = 0.0
    return distances, struck


def bounding_triangles(pair: Pair, distances: Floats, struck: Indices) -> Indices:
    """Keep of the result of `exits` the triangles at which the rays leave the common volume; else -1."""
    return np.where(distances <= distances.min(axis=0) + pair.gap / 4, struck, -1)


def least_chords(pair: Pair, points: Floats, directions: Floats) -> Floats:
    """Return for (n, 3) points the shortest chord of the common volume along any of (m, 3) directions."""
    return _fan(pair, points, directions)[0].min(axis=0).sum(axis=1).min(axis=1)


def penetration(pair: Pair, probes: Floats, directions: Floats) -> Penetration | None:
    """Measure a region from (n, 3) probes inside it, along (m, 3) normals of its boundary.

    Returns None if it is nowhere thicker than the gap tolerance.
    """
    skins = sum(side.core.skin for side in pair.sides)
    distances, struck = _fan(pair, probes, directions)
    chords = distances.min(axis=0).sum(axis=1)
    thinnest = chords.min(axis=1)
    if thinnest.max() + skins <= pair.gap:
        return None
    moves, ways = _moves(distances), np.concatenate([directions, -directions])
    best = moves.argmin(axis=1)
    least = moves.min(axis=1)
    deep = np.flatnonzero(least >= _DEEP_SHARE * least.max())
    depth, direction = float(least.max()), ways[best[least.argmax()]]
    spanned = least[deep] > _SPANNED * chords[deep, best[deep] % len(directions)] + skins
    passes_through = bool(spanned.mean() > 0.5)
    if passes_through:
        depth, direction = _clearing_move(pair, probes, ways, moves) or (depth, direction)
    return Penetration(
        depth=max(depth, float(thinnest.max())) + skins,
        thickness=float(thinnest.max()) + skins,
        location=probes[thinnest.argmax()],
        direction=direction,
        passes_through=passes_through,
        gripped_width=0.0 if passes_through else _gripped_width(pair, probes[deep], ways[best[deep]]),
        faces=_bounding_faces(pair, bounding_triangles(pair, distances, struck)),
        film_normals=directions[np.unique(chords.argmin(axis=1)[thinnest + skins <= pair.gap])],
    )


def _fan(pair: Pair, points: Floats, directions: Floats) -> tuple[Floats, Indices]:
    """Return `exits` from every point both ways along every direction, as (2 parts, n, 2 senses, m)."""
    both_ways = np.concatenate([directions, -directions])
    found = exits(pair, np.repeat(points, len(both_ways), axis=0), np.tile(both_ways, (len(points), 1)))
    return found[0].reshape(2, len(points), 2, -1), found[1].reshape(2, len(points), 2, -1)


def _moves(distances: Floats) -> Floats:
    """Return (n, 2m) how far the second part must move each way to clear the line through each point."""
    return (distances[0] + distances[1][:, ::-1]).reshape(distances.shape[1], -1)


def _bounding_faces(pair: Pair, struck: Indices) -> FacesOfPair:
    faces = []
    for side, triangles in zip(pair.sides, struck, strict=True):
        found, counts = np.unique(side.body.triangle_faces[triangles[triangles >= 0]], return_counts=True)
        order = np.argsort(-counts, kind="stable")
        faces.append(tuple(found[order][counts[order] >= _MINOR_SHARE * counts.sum()].tolist()))
    return faces[0], faces[1]


def _gripped_width(pair: Pair, probes: Floats, ways: Floats) -> float:
    """Return the width of the opening in one part whose opposite wall the other part also bears on, or 0."""
    widths = []
    for outer, inner, away in ((*pair.sides, ways), (*pair.sides[::-1], -ways)):
        target, local_away = outer.core.target, outer.unturned(away)
        struck, to_wall = target.cast(outer.local(probes), local_away)
        walls = probes + (np.where(struck >= 0, to_wall, 0.0) + outer.core.skin)[:, None] * away
        struck, across = target.cast(outer.local(walls), local_away)
        met = struck >= 0
        bearing = inner.encloses(walls[met] + (across[met, None] - 2 * pair.gap) * away[met])
        if 2 * bearing.sum() > len(probes):
            widths.append(float(np.median(across[met][bearing])))
    return min(widths, default=0.0)


def _clearing_move(pair: Pair, probes: Floats, ways: Floats, moves: Floats) -> tuple[float, Floats] | None:
    """Return the shortest translation found that parts the meshes near the probes, and its direction."""
    axes = np.concatenate([side.turned(np.linalg.eigh(side.body.shape.inertia)[1].T) for side in pair.sides])
    ways = np.concatenate([ways, axes, -axes])
    bounds = np.concatenate([moves, _moves(_fan(pair, probes, axes)[0])], axis=1).max(axis=0)
    trial = _MoveTrial(pair, np.array([probes.min(axis=0), probes.max(axis=0)]))
    best: tuple[float, Floats] | None = None
    tried: list[Floats] = []
    for row in np.argsort(bounds, kind="stable"):
        if len(tried) == _TRIED_DIRECTIONS or (best and _OVERSHOOT * bounds[row] >= best[0]):
            break
        if all(ways[row] @ other < 0.9 for other in tried):
            tried.append(ways[row])
            distance = trial.least(ways[row], float(bounds[row]), best[0] if best else np.inf)
            best = best if distance is None else (distance, ways[row])
    return best


class _MoveTrial:
    """Tests whether the edges of either mesh still pierce the other near a box, after a translation."""

    def __init__(self, pair: Pair, box: Floats) -> None:
        self.pair, self.box = pair, box

    def least(self, way: Floats, at_least: float, below: float) -> float | None:
        """Return the least distance along `way` that clears, if it is found to be under `below`."""
        low = high = at_least
        for _ in range(_GROWTH_STEPS):
            if self.clears(way, high):
                break
            if high >= below:
                return None
            low, high = high, high * _GROWTH
        else:
            return None
        for _ in range(_BISECTIONS if low < high else 0):
            middle = (low + high) / 2
            low, high = (low, middle) if self.clears(way, middle) else (middle, high)
        return high if high < below else None

    def clears(self, way: Floats, distance: float) -> bool:
        shift = (_OVERSHOOT * distance + self.pair.gap) * way
        window = boxes.grown(self.box, _GROWTH * distance)
        for side, other, by in ((*self.pair.sides, -shift), (*self.pair.sides[::-1], shift)):
            own_window = boxes.moved(window, side.inverse)
            faces = np.flatnonzero(boxes.meet(side.core.face_boxes, own_window))
            segments = side.core.segments_near(faces, own_window) if len(faces) else np.zeros((2, 0), int)
            if not segments.size:
                continue
            rows = segments[:, :: 1 + segments.shape[1] // _MOST_SEGMENTS]
            starts, ends = (side.placed(side.core.vertices.take(each, axis=0)) for each in rows)
            struck, shares = other.core.target.cast(
                other.local(starts + by), other.unturned(ends - starts), 1.0
            )
            hit = struck >= 0
            if boxes.contain(window, starts[hit] + shares[hit, None] * (ends - starts)[hit]).any():
                return False
        return True
