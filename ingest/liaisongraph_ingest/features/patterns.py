"""Recognises patterns of equal holes: evenly spaced round a circle, along a line, or on a grid."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..geometry.grouping import group_close_values
from ..geometry.neighbours import nearest
from ..geometry.vectors import circumcentre, cross3, norm3, reject3, unit3
from ..records import Floats, Indices
from ..tolerances import COS_PARALLEL_FACES, SIN_PARALLEL_FACES, same_size
from .face_graph import FaceGraph
from .records import Feature, Profile

_Found = tuple[Profile, Indices, Floats, Floats, Floats, dict[str, float]]  # rows, origin, axis, reference
_EVEN = 0.01  # of the spacing


def find_patterns(body: FaceGraph) -> None:
    """Add a pattern for each set of three or more equal, evenly spaced holes."""
    for holes in _equal_holes(body):
        points = np.array([body.features[hole].origin for hole in holes])
        axes = np.array([body.features[hole].axis for hole in holes])
        diameter = body.features[holes[0]].dimensions["diameter"]
        for profile, rows, origin, axis, reference, sizes in _patterns(body, holes, points, axes):
            members = tuple(holes[row] for row in rows)
            sizes = {"count": len(members), "diameter": diameter, **sizes}
            body.add(Feature("pattern", profile, (), origin, axis, reference, sizes, members=members))


def _equal_holes(body: FaceGraph) -> list[list[int]]:
    def alike_holes(a: Feature, b: Feature) -> bool:
        return (
            a.through == b.through
            and len(a.sections) == len(b.sections)
            and same_size(a.dimensions["diameter"], b.dimensions["diameter"])
            and same_size(a.openings[0].width, b.openings[0].width)
        )

    groups: list[list[int]] = []
    for number, hole in enumerate(body.features):
        if hole.kind == "hole":
            group = next((group for group in groups if alike_holes(body.features[group[0]], hole)), None)
            if group is None:
                groups.append([number])
            else:
                group.append(number)
    return [group for group in groups if len(group) >= 3]


def _patterns(body: FaceGraph, holes: list[int], points: Floats, axes: Floats) -> Iterator[_Found]:
    left, lone = np.arange(len(points)), []
    while len(left):
        axis = axes[left[0]]
        parallel = np.abs(axes[left] @ axis) > COS_PARALLEL_FACES
        rows, left = left[parallel], left[~parallel]
        # Which end of a plain hole is its entry is a matter of chance, so its middle stands for it.
        middles = np.array(
            [points[r] + axes[r] * body.features[holes[r]].dimensions["depth"] / 2 for r in rows]
        )
        for level in group_close_values(middles @ axis, 10 * body.tolerance):
            chosen = rows[level]
            flat = points[chosen] + np.outer((points[chosen[0]] - points[chosen]) @ axis, axis)
            found = list(_in_plane(body, flat, axes[chosen[0]])) if len(chosen) >= 3 else []
            yield from ((profile, chosen[r], *rest) for profile, r, *rest in found)  # type: ignore[misc]
            if not found:
                lone += chosen.tolist()
    if len(lone) >= 3:
        yield from _radial(body, np.array(lone), points[lone], axes[lone])


def _radial(body: FaceGraph, rows: Indices, points: Floats, axes: Floats) -> Iterator[_Found]:
    """Holes drilled towards a common axis."""
    _, spread, directions = np.linalg.svd(axes, full_matrices=False)
    axis = directions[2]
    if spread[2] < SIN_PARALLEL_FACES < spread[1]:
        for level in group_close_values(points @ axis, 10 * body.tolerance):
            ring = _circle(points[level], axis, circumcentre(*points[level][:3])) if len(level) >= 3 else None
            if (
                ring
                and (
                    np.abs(np.cross(points[level] - ring[2], axes[level]) @ axis) < 10 * body.tolerance
                ).all()
            ):
                yield ring[0], rows[level][ring[1]], *ring[2:]


def _in_plane(body: FaceGraph, points: Floats, axis: Floats) -> Iterator[_Found]:
    hubs = [
        f.origin
        for f in body.features
        if f.kind in ("hole", "boss") and abs(f.axis @ axis) > COS_PARALLEL_FACES
    ]
    grid = _grid(points, axis)
    # Four holes on a square are a bolt circle only when they stand round something.
    if grid and (len(points) > 4 or not _surrounds(body, points, axis, hubs)):
        yield grid
        return
    whole = _circle(points, axis, circumcentre(*points[:3]))
    if whole:
        yield whole
        return
    left = np.ones(len(points), bool)
    for centre in [points.mean(axis=0), *(hubs if len(hubs) <= 60 else [])]:
        centre = centre + ((points[0] - centre) @ axis) * axis
        rows = np.flatnonzero(left)
        for same in group_close_values(np.linalg.norm(points[rows] - centre, axis=1), 10 * body.tolerance):
            ring = _circle(points[rows[same]], axis, centre) if len(same) >= 3 else None
            if ring and same_size(ring[5]["angle"] * len(same), math.tau):
                left[rows[same]] = False
                yield ring[0], rows[same][ring[1]], *ring[2:]
    rows = np.flatnonzero(left)
    for line in _lines(points[rows]):
        step = (points[rows[line[-1]]] - points[rows[line[0]]]) / (len(line) - 1)
        yield "linear", rows[line], points[rows[line[0]]], axis, unit3(step), {"pitch": norm3(step)}


def _surrounds(body: FaceGraph, points: Floats, axis: Floats, hubs: list[Floats]) -> bool:
    centre = points.mean(axis=0)
    hubs = hubs + [
        s.origin for s in body.surfaces if s.kind == "cylinder" and abs(s.axis @ axis) > COS_PARALLEL_FACES
    ]
    near = any(norm3(reject3(hub - centre, axis)) < 10 * body.tolerance for hub in hubs)
    return near and _circle(points, axis, centre) is not None


def _circle(points: Floats, axis: Floats, centre: Floats | None) -> _Found | None:
    if centre is None:
        return None
    offsets = points - centre
    radii = np.linalg.norm(offsets, axis=1)
    u = unit3(offsets[0])
    angles = np.arctan2(offsets @ cross3(axis, u), offsets @ u)
    order = angles.argsort()
    gaps = np.diff(angles[order], append=angles[order[0]] + math.tau)
    full = np.ptp(gaps) < _EVEN * gaps.min()
    order, gaps = np.roll(order, -1 - gaps.argmax()), np.delete(gaps, gaps.argmax())
    if np.ptp(radii) > _EVEN * radii[0] * gaps.min() or np.ptp(gaps) > _EVEN * gaps.min():
        return None
    if not full and len(points) < 4:  # any three points lie on some circle
        return None
    sizes = {"circle_diameter": 2 * float(radii.mean()), "angle": float(gaps.mean())}
    return "circular", order, centre, axis, unit3(offsets[order[0]]), sizes


def _grid(points: Floats, axis: Floats) -> _Found | None:
    offsets = points - points[0]
    u = unit3(offsets[1:][np.linalg.norm(offsets[1:], axis=1).argmin()])
    slack = _EVEN * float(np.linalg.norm(offsets[1:], axis=1).min())
    ways = []
    for way in (u, cross3(axis, u)):
        places = np.array([(offsets[rows] @ way).mean() for rows in group_close_values(offsets @ way, slack)])
        if len(places) < 2 or np.ptp(np.diff(places)) > slack:
            return None
        ways.append((len(places), float(np.diff(places).mean()), float(places[0]), way))
    (rows, row_pitch, first_row, down), (columns, pitch, first_column, along) = sorted(
        ways, key=lambda w: w[:2]
    )
    if rows * columns != len(points):
        return None
    corner = points[0] + first_row * down + first_column * along
    sizes = {"rows": rows, "pitch": pitch, "row_pitch": row_pitch}
    return "rectangular", np.arange(len(points)), corner, axis, along, sizes


def _lines(points: Floats) -> list[list[int]]:
    """Evenly spaced runs of three or more that share no hole: the longest first, then the closest."""
    if len(points) < 3:
        return []
    near = nearest(points, points, min(len(points), 7))[1][:, 1:]
    first, second = np.repeat(np.arange(len(points)), near.shape[1]), near.ravel()
    pitches = np.linalg.norm(points[second] - points[first], axis=1)
    miss, third = (column[:, 0] for column in nearest(points, 2 * points[second] - points[first]))
    following = {
        (a, b): c for a, b, c in np.c_[first, second, third][miss < _EVEN * pitches].tolist()
    }  # fmt: skip
    continued = {(b, c) for (_, b), c in following.items()}
    runs = []
    for start in following.keys() - continued:
        run = list(start)
        while (run[-2], run[-1]) in following and len(run) < len(points):
            run.append(following[run[-2], run[-1]])
        runs.append(run)
    size = float(pitches.max())
    runs.sort(key=lambda run: (-len(run), round(norm3(points[run[1]] - points[run[0]]) / size, 4), run))
    lines, used = [], set[int]()
    for run in runs:
        if used.isdisjoint(run):
            used.update(run)
            lines.append(run)
    return lines
