"""Continuous collision detection: finds the first contact of two meshes along a path.

Meshes that are apart can first meet in three ways only: a vertex of either runs into a triangle of the
other, or two edges cross. The first two are rays along the vertices' tracks. For the third, one mesh's
edges are cast as rays at the ribbons that the other's edges sweep.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from liaisongraph_ingest.geometry.rays import Target
from liaisongraph_ingest.geometry.vectors import cross, dot, norm, unit
from liaisongraph_ingest.records import Floats, Indices

from .solids import Solid, inverted, near, outcodes, transformed

_POINTS_AT_ONCE = 40_000
_FIRST_RAYS = 150
_SIDEWAYS = 1e-7  # a triangle that faces the motion less than this is slid along


@dataclass(frozen=True, eq=False, slots=True)
class Hit:
    """The first contact on a path."""

    at: float  # along the poses: 2.5 is halfway from the third to the fourth
    point: Floats  # (3,) in the still solid's frame
    normal: Floats  # (3,) of the plane of touching, in that frame, either way up
    closing: float  # mm by which the two surfaces close from one pose to the next


def crosses(mover: Solid, still: Solid, pose: Floats) -> bool:
    """Tell whether two solids overlap. `pose` (4, 4) takes the mover's frame to the other's."""
    for one, other, relative in ((mover, still, pose), (still, mover, inverted(pose))):
        points = transformed(one.vertices, relative)
        codes = outcodes(points, other.bounds)
        ends = one.edges.ends[near(codes, one.edges.ends)]
        if not len(ends):
            continue
        starts = points[ends[:, 0]]
        if (other.target.cast(starts, points[ends[:, 1]] - starts, 1.0)[0] >= 0).any():
            return True
        if not codes.any() and other.target.holds(points[:: len(points) // 3 + 1]).all():
            return True
    return False


def blocks(mover: Solid, still: Solid, poses: Floats) -> bool:
    """Tell whether a translation between two (2, 4, 4) poses, which must end clear, has any collision."""
    # Most paths that are tried are blocked, and a few vertices mostly show it.
    stride = len(mover.vertices) // _FIRST_RAYS
    if stride > 2 and _vertex_hit(mover, still, poses, stride):
        return True
    if _vertex_hit(mover, still, poses) or _vertex_hit(still, mover, inverted(poses)):
        return True
    # With no vertex in the way, an obstacle must cross the outline, so the other edges need no ribbons.
    facing = mover.normals @ ((poses[1, :3, 3] - poses[0, :3, 3]) @ poses[0, :3, :3]) > _SIDEWAYS
    sides = mover.edges.sides
    outline = (facing[sides[:, 0]] != facing[sides[:, 1]]) | (sides[:, 0] == sides[:, 1])
    return _edge_hit(mover, mover.edges.ends[outline], still, poses, first=False) is not None


def first_hit(mover: Solid, still: Solid, poses: Floats) -> Hit | None:
    """Find the first contact along a path, or None.

    `poses` (k, 4, 4) take the mover's frame to the other's. Points move straight from each to the next.
    """
    stride = max(1, _POINTS_AT_ONCE // (len(mover.vertices) + len(still.vertices)))
    for start in range(0, len(poses) - 1, stride):
        if hit := _first_in(mover, still, poses[start : start + stride + 1]):
            return replace(hit, at=start + hit.at)
    return None


def _first_in(mover: Solid, still: Solid, poses: Floats) -> Hit | None:
    back = _vertex_hit(still, mover, inverted(poses))
    hits = [_vertex_hit(mover, still, poses), back and seen_back(back, poses)]
    soonest = min((hit.at for hit in hits if hit), default=len(poses))
    poses = poses[: int(soonest) + 2]
    if len(mover.ridges.ends) <= len(still.ridges.ends):
        hits.append(_edge_hit(mover, mover.ridges.ends, still, poses, before=soonest))
    else:
        back = _edge_hit(still, still.ridges.ends, mover, inverted(poses), before=soonest)
        hits.append(back and seen_back(back, poses))
    return min((hit for hit in hits if hit), key=lambda hit: hit.at, default=None)


def seen_back(hit: Hit, poses: Floats) -> Hit:
    """Convert a hit from the mover's frame to the still solid's."""
    step = min(int(hit.at), len(poses) - 2)
    before, after = transformed(hit.point[None], poses[step : step + 2])[:, 0]
    point = before + (hit.at - step) * (after - before)
    return replace(hit, point=point, normal=poses[round(hit.at), :3, :3] @ hit.normal)


def _vertex_hit(mover: Solid, still: Solid, poses: Floats, stride: int = 1) -> Hit | None:
    tracks = transformed(mover.vertices[::stride], poses)
    codes = outcodes(tracks, still.bounds)
    steps, rows = np.nonzero((codes[:-1] & codes[1:]) == 0)
    if not len(rows):
        return None
    starts = tracks[steps, rows]
    moves = tracks[steps + 1, rows] - starts
    triangles, shares = still.target.cast(starts, moves, 1.0)
    times = np.where(triangles >= 0, steps + shares, np.inf)
    ray = int(times.argmin())
    if triangles[ray] < 0:
        return None
    normal, point = still.normals[triangles[ray]], starts[ray] + shares[ray] * moves[ray]
    return Hit(float(times[ray]), point, normal, abs(float(normal @ moves[ray])))


def _edge_hit(
    mover: Solid, ends: Indices, still: Solid, poses: Floats, first: bool = True, before: float = np.inf
) -> Hit | None:
    tracks = transformed(mover.vertices, poses)
    if before < len(poses) - 1:  # ribbons past a known hit would only be in the way
        tracks[-1] = tracks[-2] + (before - len(poses) + 2) * (tracks[-1] - tracks[-2])
    codes = outcodes(tracks, still.bounds)
    steps, rows = np.nonzero(near(codes[:-1] & codes[1:], ends))
    if not len(rows):
        return None
    one, other = ends[rows].T
    ribbons = np.stack(
        [tracks[steps, one], tracks[steps, other], tracks[steps + 1, other], tracks[steps + 1, one]], axis=1
    )
    corners = ribbons.reshape(-1, 3)
    window = np.array([corners.min(axis=0), corners.max(axis=0)])
    rays = still.vertices[still.ridges.ends[near(outcodes(still.vertices, window), still.ridges.ends)]]
    if not len(rays):
        return None
    halves = 4 * np.arange(len(rows))[:, None, None] + np.array([[0, 1, 2], [0, 2, 3]])
    struck, points, along = _crossings(Target(corners, halves.reshape(-1, 3)), rays, every=first)
    if not len(struck):
        return None
    steps, ribbons = steps[struck // 2], ribbons[struck // 2]
    shares, moves = _when(ribbons, points)
    cut = np.where(steps == len(poses) - 2, min(1.0, before - len(poses) + 2), 1.0)
    times = steps + shares * cut
    ray = int(times.argmin())
    normal = unit(cross(ribbons[ray, 1] - ribbons[ray, 0], along[ray]))
    return Hit(float(times[ray]), points[ray], normal, float(abs(normal @ moves[ray]) / max(cut[ray], 1e-12)))


def _crossings(target: Target, segments: Floats, every: bool) -> tuple[Indices, Floats, Floats]:
    """Return the triangles that segments cross, the crossing points, and the segments' directions."""
    starts, lengths = segments[:, 0], norm(segments[:, 1] - segments[:, 0])
    along, found = unit(segments[:, 1] - starts), []
    nudge = 1e-4 * float(lengths.max())
    while len(starts):
        triangles, reached = target.cast(starts, along, lengths)
        hit = triangles >= 0
        starts, along, reached = starts[hit], along[hit], reached[hit]
        found.append((triangles[hit], starts + reached[:, None] * along, along))
        lengths = lengths[hit] - reached - nudge
        more = (lengths > 0) & every
        starts, along, lengths = (
            (starts + (reached + nudge)[:, None] * along)[more],
            along[more],
            lengths[more],
        )
    triangles, points, directions = map(np.concatenate, zip(*found, strict=True))
    return triangles, points, directions


def _when(ribbons: Floats, points: Floats) -> tuple[Floats, Floats]:
    """Return the share of its step at which each swept edge passes a point, and its displacement there."""
    start, edge = ribbons[:, 0], ribbons[:, 1] - ribbons[:, 0]
    first_move, second_move = ribbons[:, 3] - start, ribbons[:, 2] - ribbons[:, 1]
    shares = np.zeros(len(points))
    for _ in range(3):  # an edge that turns sweeps no parallelogram, so settle place and time in turn
        now = edge + shares[:, None] * (second_move - first_move)
        offset = points - start - shares[:, None] * first_move
        place = np.clip(dot(offset, now) / np.maximum(dot(now, now), 1e-300), 0, 1)[:, None]
        move = first_move + place * (second_move - first_move)
        forwards = cross(cross(now, move), now)
        shares = np.clip(shares + dot(offset, forwards) / np.maximum(dot(move, forwards), 1e-300), 0, 1)
    return shares, move
