"""Finds faces that repeat at an even pitch round an axis or along a line, as the flanks of teeth do.

Only areas, centroids and normals are compared, so planes, B-splines and facets are all treated alike.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..geometry.circles import fit_circle_2d
from ..geometry.vectors import any_perpendicular3, cross3, dot, norm3, reject3
from ..records import Floats, Indices, Shape
from ..tolerances import COS_PARALLEL_FACES

FEWEST_REPEATS = 4  # teeth of the shortest sector or rack
_SAME_AREA = 0.01  # relative; a B-spline's area is integrated less exactly than a plane's
_SAME_PLACE = 1e-3  # of the shape's size
_SAME_STEP = 0.03  # relative
_OPEN_FACE = 0.3  # length of a face's mean normal: 0 for a hole, 0.64 for half of one
_MOST_TRIED = 3  # tracks from each source


@dataclass(frozen=True, eq=False)
class Track:
    """What teeth repeat along: the circles about an axis or, if `straight`, the axis itself."""

    point: Floats  # (3,)
    direction: Floats  # (3,) unit length
    straight: bool = False

    @cached_property
    def basis(self) -> Floats:
        """Return the rows x, y and z (3, 3) of a frame whose z is the axis."""
        x = any_perpendicular3(self.direction)
        return np.array([x, cross3(self.direction, x), self.direction])

    def coordinates(self, points: Floats) -> Floats:
        """Return radius, height and angle (n, 3) of points; on a straight track, their x, y and z."""
        local = (points - self.point) @ self.basis.T
        if self.straight:
            return local
        x, y, z = local.T
        return np.column_stack([np.hypot(x, y), z, np.arctan2(y, x)])

    def components(self, vectors: Floats, at: Floats) -> Floats:
        """Resolve vectors (n, 3) along the three coordinates, at places that `coordinates` gave."""
        local = vectors @ self.basis.T
        if self.straight:
            return local
        (x, y, z), cos, sin = local.T, np.cos(at[:, 2]), np.sin(at[:, 2])
        return np.column_stack([x * cos + y * sin, z, y * cos - x * sin])


class Repeat(NamedTuple):
    """Equal faces at an even pitch: radians on a round track, mm on a straight one."""

    faces: Indices
    pitch: float
    middle: float
    span: float  # from the first face to the last, and one pitch


class FaceTable:
    """A shape's faces and triangles as arrays, each made when it is first needed."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self.areas = np.array([max(face.area, 1e-12) for face in shape.faces])
        self.log_areas = np.log(self.areas)

    @cached_property
    def tolerance(self) -> float:
        """The distance in mm within which two centroids count as being on one track."""
        return _SAME_PLACE * 2 * float(np.linalg.norm(self.centroids - self.shape.centroid, axis=1).max())

    @cached_property
    def centroids(self) -> Floats:
        """The centroid (faces, 3) of each face."""
        return np.array([face.centroid for face in self.shape.faces])

    @cached_property
    def corners(self) -> Floats:
        """The corners (triangles, 3, 3) of the mesh."""
        return self.shape.mesh.vertices[self.shape.mesh.triangles]

    @cached_property
    def facets(self) -> Floats:
        """The normal (triangles, 3) of each triangle, scaled by its area."""
        a, b, c = self.corners.transpose(1, 0, 2)
        return np.cross(b - a, c - a) / 2

    @cached_property
    def normals(self) -> Floats:
        """The mean normal (faces, 3) of each face, which is shorter the more the face curves."""
        owners, count = self.shape.mesh.triangle_faces, len(self.areas)
        sums = [np.bincount(owners, column, count) for column in self.facets.T]
        return np.column_stack(sums) / self.areas[:, None]

    @cached_property
    def equal_faces(self) -> list[Indices]:
        """The sets of open faces of one area that are many enough to be flanks, largest in area first."""
        sets = _clusters(np.arange(len(self.areas)), [(self.log_areas, _SAME_AREA)])
        sets = [faces[np.linalg.norm(self.normals[faces], axis=1) > _OPEN_FACE] for faces in sets]
        return sorted((f for f in sets if len(f) >= FEWEST_REPEATS), key=lambda f: -self.areas[f].sum())

    def triangles(self, faces: Sequence[int] | Indices) -> Indices:
        """Return the rows of the faces' triangles."""
        chosen = np.zeros(len(self.areas), bool)
        chosen[faces] = True
        return np.flatnonzero(np.repeat(chosen, np.diff(self.shape.mesh.face_starts)))


def turned_axes(shape: Shape) -> list[Track]:
    """List the axes that have most turned surface about them, and then the axis of inertial symmetry."""
    turned = [face for face in shape.faces if face.surface.kind in ("cylinder", "cone", "torus")]
    origins, axes = (np.array([getattr(f.surface, name) for f in turned]) for name in ("origin", "axis"))
    areas, found = np.array([face.area for face in turned]), []
    tolerance = _SAME_PLACE * math.sqrt(sum(face.area for face in shape.faces))
    for _ in range(4 * _MOST_TRIED):
        if not areas.any():
            break
        lead = int(areas.argmax())
        apart = np.linalg.norm(np.cross(origins - origins[lead], axes[lead]), axis=1)
        coaxial = (np.abs(axes @ axes[lead]) > COS_PARALLEL_FACES) & (apart < tolerance)
        found.append((areas[coaxial].sum(), Track(origins[lead], axes[lead])))
        areas = np.where(coaxial, 0.0, areas)
    tracks = [track for _, track in sorted(found, key=lambda entry: -entry[0])[:_MOST_TRIED]]
    moments, directions = np.linalg.eigh(shape.inertia)
    lower, upper = np.diff(moments)
    if min(lower, upper) < 0.05 * moments[1]:
        tracks.append(Track(shape.centroid, directions[:, 0 if lower > upper else 2]))
    return _distinct(tracks, tolerance)


def round_tracks(table: FaceTable) -> list[Track]:
    """List the axes that equal faces may repeat about: the turned ones, and those of circles through them."""
    tracks = turned_axes(table.shape)
    for faces in [faces for faces in table.equal_faces if len(faces) > FEWEST_REPEATS][: 2 * _MOST_TRIED]:
        middle = table.centroids[faces].mean(axis=0)
        offsets = table.centroids[faces] - middle
        spreads, directions = np.linalg.eigh(offsets.T @ offsets)
        if spreads[1] > 1e-4 * spreads[2]:
            centre, _, error = fit_circle_2d(offsets @ directions[:, 1:])
            if error < 3 * table.tolerance:
                tracks.append(Track(middle + directions[:, 1:] @ centre, directions[:, 0]))
    return _distinct(tracks, table.tolerance)


def straight_tracks(table: FaceTable) -> list[Track]:
    """List the directions in which equal faces, all facing one way, follow each other."""
    faces = np.concatenate(table.equal_faces)
    keys = [(table.log_areas, _SAME_AREA), *((column, 0.02) for column in table.normals.T)]
    tracks = []
    for copies in sorted(_clusters(faces, keys), key=lambda copies: -len(copies))[: 4 * _MOST_TRIED]:
        steps = table.centroids[copies] - table.centroids[copies[len(copies) // 2]]
        lengths = np.linalg.norm(steps, axis=1)
        for row in np.argsort(lengths)[1:3]:
            direction = steps[row] / (lengths[row] or 1.0)
            in_line = np.linalg.norm(np.cross(steps, direction), axis=1) < table.tolerance
            if in_line.sum() >= FEWEST_REPEATS and abs(table.normals[copies[0]] @ direction) > _OPEN_FACE:
                furthest = np.where(in_line, lengths, 0).argmax()
                tracks.append(Track(table.shape.centroid, steps[furthest] / lengths[furthest], True))
    return _distinct(tracks, table.tolerance)[:_MOST_TRIED]


def repeats(table: FaceTable, track: Track) -> Iterator[Repeat]:
    """Yield the sets of equal faces that follow each other evenly along a track."""
    places = track.coordinates(table.centroids)
    # Left and right flanks are equal too, and would halve the pitch.
    side = np.round(np.clip(5 * track.components(table.normals, places)[:, 2], -1, 1)).astype(float)
    keys = [(table.log_areas, _SAME_AREA), (side, 0.5), *((places[:, k], table.tolerance) for k in (0, 1))]
    for faces in _clusters(np.concatenate(table.equal_faces), keys):
        faces = faces[np.argsort(places[faces, 2])]
        along = places[faces, 2]
        if not track.straight:  # start after the widest gap, which is the toothless part of a sector
            first = int(np.diff(along, prepend=along[-1] - math.tau).argmax())
            faces, along = np.roll(faces, -first), np.r_[along[first:], along[:first] + math.tau]
        steps = np.diff(along)
        usual = np.sort(steps)[(len(steps) - 1) // 2]
        even = np.flatnonzero(np.abs(steps - usual) < _SAME_STEP * usual)
        if len(even) >= max(FEWEST_REPEATS - 1, 0.6 * len(steps)):
            pitch, low, high = float(steps[even].mean()), along[even[0]], along[even[-1] + 1]
            yield Repeat(faces[even[0] : even[-1] + 2], pitch, (low + high) / 2, high - low + pitch)


def _clusters(rows: Indices, keys: list[tuple[Floats, float]]) -> list[Indices]:
    """Split rows wherever a key's sorted values step by more than its tolerance, and drop the small sets."""
    labels = np.zeros(len(rows), int)
    for values, tolerance in keys:
        if not len(rows):
            return []
        order = np.lexsort((values[rows], labels))
        rows = rows[order]
        labels = np.cumsum(np.r_[0, (np.diff(labels[order]) != 0) | (np.diff(values[rows]) > tolerance)])
        many = np.bincount(labels)[labels] >= FEWEST_REPEATS
        rows, labels = rows[many], labels[many]
    return np.split(rows, np.flatnonzero(np.diff(labels)) + 1) if len(rows) else []


def _distinct(tracks: list[Track], tolerance: float) -> list[Track]:
    kept: list[Track] = []
    for track in tracks:
        if not any(
            abs(dot(track.direction, other.direction)) > COS_PARALLEL_FACES
            and norm3(reject3(track.point - other.point, other.direction)) < tolerance
            for other in kept
        ):
            kept.append(track)
    return kept
