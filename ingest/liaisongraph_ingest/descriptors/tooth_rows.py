"""Measures rows of teeth of any form: on a cylinder, a cone or a face, inside a ring, on a sector or a rack.

Across the row, the teeth fill a rectangle. Swept along the row, it is the band that a mate's teeth enter.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ..geometry.transforms import rotate_vectors, transform_points
from ..geometry.vectors import cross3
from ..records import Floats, Shape
from .repeats import FEWEST_REPEATS, FaceTable, Repeat, Track, repeats, round_tracks, straight_tracks

_FEWEST_TEETH = 6  # in a full turn
_FLANK = 0.2  # least share of a flank's normal that lies along the row
_OPEN_BAND = 0.25  # least share of the band that is seen from the tips' side; none of a ring of windows is
_SQUARE = math.sin(math.radians(5))  # a band that leans less is a cylinder's or a crown's
_POLYGON = math.radians(55)  # flanks that slope more are the flats of a nut
_DEPTHS = (0.08, 1.6)  # of teeth, in pitches: a standard tooth has 0.72, a fan's blade far more


@dataclass(frozen=True, eq=False, slots=True)
class ToothRow:
    """A row of teeth, or a worm's thread, in mm and radians."""

    origin: Floats  # (3,) on the axis, level with the middle of the band; of a rack, that middle itself
    axis: Floats  # (3,) of a rack, along the row
    reference: Floats  # (3,) square to the axis, towards the middle tooth; of a rack, towards the tips
    radius: float  # of the middle of the band; 0 for a rack
    lean: (
        float  # from `reference` to the tips' direction, towards `axis`: 0 outside, π/2 on a crown, π inside
    )
    width: float
    depth: float  # from root to tip
    teeth: int  # in a full turn; of a worm, its starts; of a rack, those that it has; of a blank, 0
    span: float = math.tau  # the arc that has teeth; of a rack, the length
    helix: float = 0.0  # positive for a right hand
    herringbone: bool = False
    pressure_angle: float = 0.0  # the mean slope of the flanks
    worm: bool = False

    @property
    def straight(self) -> bool:
        """Whether this is a rack."""
        return self.radius == 0

    @property
    def internal(self) -> bool:
        """Whether the tips point towards the axis."""
        return math.cos(self.lean) < -0.5

    def placed(self, placement: Floats) -> ToothRow:
        """Return the row as a (4, 4) placement puts it."""
        axis, reference = (rotate_vectors(placement, vector) for vector in (self.axis, self.reference))
        return replace(self, origin=transform_points(placement, self.origin), axis=axis, reference=reference)

    def locate(self, points: Floats) -> Floats:
        """Locate points (n, 3) from the band's middle: across it, towards the tips, and along the row."""
        basis = np.array([self.reference, cross3(self.axis, self.reference), self.axis])
        x, y, z = basis @ (points - self.origin).T
        if self.straight:
            return np.column_stack([y, x, z])
        out, cos, sin = np.hypot(x, y) - self.radius, math.cos(self.lean), math.sin(self.lean)
        return np.column_stack([z * cos - out * sin, out * cos + z * sin, np.arctan2(y, x)])

    def tips(self, across: Floats, along: Floats) -> Floats:
        """Return the points (across, along, 3) of a round row's tip surface."""
        cos, sin = math.cos(self.lean), math.sin(self.lean)
        radii = self.radius + self.depth / 2 * cos - across * sin
        heights = self.depth / 2 * sin + across * cos
        spokes = np.outer(np.cos(along), self.reference)
        spokes += np.outer(np.sin(along), cross3(self.axis, self.reference))
        return self.origin + radii[:, None, None] * spokes + heights[:, None, None] * self.axis

    def normal_pitch(self, radius: float) -> float:
        """Return the distance from tooth to tooth, square to the teeth, at a radius."""
        pitch = (self.span if self.straight else math.tau * radius) / self.teeth
        return pitch * math.cos(self.helix)


def find_tooth_rings(shape: Shape) -> list[ToothRow]:
    """Find a shape's rings and sectors of teeth, in its own frame."""
    table = _table(shape)
    return _rows(table, round_tracks(table)) if table else []


def find_racks(shape: Shape) -> list[ToothRow]:
    """Find a shape's straight rows of teeth, in its own frame."""
    table = _table(shape)
    return _rows(table, straight_tracks(table)) if table else []


def _table(shape: Shape) -> FaceTable | None:
    if len(shape.faces) < 2 * FEWEST_REPEATS + 2 or not len(shape.mesh.triangles):
        return None
    table = FaceTable(shape)
    return table if sum(map(len, table.equal_faces)) >= 2 * FEWEST_REPEATS else None


@dataclass(eq=False)
class _Run:
    """Repeats of one pitch whose faces adjoin, and their box (2, 2) across the track."""

    repeats: list[Repeat]
    box: Floats


def _rows(table: FaceTable, tracks: list[Track]) -> list[ToothRow]:
    rows, claimed = [], np.zeros(len(table.areas), bool)
    for track in tracks:
        for run in _runs(table, track):
            faces = np.concatenate([repeat.faces for repeat in run.repeats])
            if not claimed[faces].any() and (row := _measure(table, track, run.repeats)):
                rows.append(row)
                claimed[faces] = True
    return rows


def _runs(table: FaceTable, track: Track) -> list[_Run]:
    runs: list[_Run] = []
    mesh = table.shape.mesh
    for repeat in repeats(table, track):
        corners = mesh.triangles_of(repeat.faces[len(repeat.faces) // 2]).ravel()
        if not track.straight and repeat.pitch > 1.05 * math.tau / _FEWEST_TEETH:
            continue
        across = track.coordinates(mesh.vertices[corners])[:, :2]
        run = _Run([repeat], np.array([across.min(axis=0), across.max(axis=0)]))
        for other in [other for other in runs if _adjoin(run, other, table.tolerance)]:
            runs.remove(other)
            run.repeats += other.repeats
            run.box = np.array([np.minimum(run.box[0], other.box[0]), np.maximum(run.box[1], other.box[1])])
        runs.append(run)
    return runs


def _adjoin(run: _Run, other: _Run, tolerance: float) -> bool:
    if not math.isclose(run.repeats[0].pitch, other.repeats[0].pitch, rel_tol=0.004):
        return False
    gaps = np.maximum(run.box[0] - other.box[1], other.box[0] - run.box[1])
    # The halves of a double helical gear have a groove between them.
    groove = min(np.ptp(run.box[:, 1]), np.ptp(other.box[:, 1])) / 2
    return bool(gaps[0] < tolerance and gaps[1] < max(tolerance, groove))


def _measure(table: FaceTable, track: Track, run: list[Repeat]) -> ToothRow | None:
    """Fit the band to one face of each repeat, which stands for all its copies."""
    rows = table.triangles([repeat.faces[len(repeat.faces) // 2] for repeat in run])
    normals = track.components(table.facets[rows], track.coordinates(table.corners[rows].mean(axis=1)))
    areas = np.linalg.norm(normals, axis=1)
    _, owner = np.unique(np.searchsorted(table.shape.mesh.face_starts, rows, "right"), return_inverse=True)
    on_flank = (np.bincount(owner, np.abs(normals[:, 2])) > _FLANK * np.bincount(owner, areas))[owner]
    if not (normals[on_flank, 2] > 0).any() or not (normals[on_flank, 2] < 0).any():
        return None
    facing = normals[:, :2].sum(axis=0)
    section = track.coordinates(table.corners[rows[on_flank]].reshape(-1, 3))[:, :2]
    outward = _tip_direction(section, facing, track.straight)
    frame = np.array([outward, (-outward[1], outward[0])])
    low, high = (section @ frame.T).min(axis=0), (section @ frame.T).max(axis=0)
    (depth, width), middle = high - low, (low + high) / 2 @ frame
    longest = max(run, key=lambda repeat: repeat.span)
    step = longest.pitch * (1 if track.straight else middle[0])
    if not _DEPTHS[0] < depth / step < _DEPTHS[1] or facing @ outward < _OPEN_BAND * width * step:
        return None
    x, y, axis = track.basis
    if track.straight:
        origin = track.point + np.array([*middle, longest.middle]) @ track.basis
        place = origin, axis, outward[0] * x + outward[1] * y, 0.0, 0.0
        teeth, span = round(longest.span / longest.pitch), longest.span
    else:
        reference = math.cos(longest.middle) * x + math.sin(longest.middle) * y
        lean = math.atan2(outward[1], outward[0])
        place = track.point + middle[1] * axis, axis, reference, float(middle[0]), lean
        teeth = round(math.tau / longest.pitch)
        # A set screw's hole or a timing mark spoils a few teeth of a whole ring.
        span = math.tau if longest.span > 0.8 * math.tau else longest.span
    slopes = np.column_stack([normals[on_flank, :2] @ frame.T, normals[on_flank, 2]])
    helix, herringbone, pressure_angle = _flank_angles(slopes)
    if pressure_angle > _POLYGON:
        return None
    hand = -1 if outward[0] < -0.5 and not track.straight else 1
    return ToothRow(
        *place, float(width), float(depth), teeth, span, hand * helix, herringbone, pressure_angle
    )


def _tip_direction(section: Floats, facing: Floats, straight: bool) -> Floats:
    """Return the normal (2,) of that side of the flanks' outline which the teeth face most nearly."""
    outline = shapely.get_coordinates(shapely.convex_hull(shapely.multipoints(section)))
    sides = np.diff(outline, axis=0)
    # Longer sides count for more, and the root's side gives the direction as well as the tips'.
    normals = np.column_stack([sides[:, 1], -sides[:, 0]])
    lengths = np.maximum(np.linalg.norm(normals, axis=1), 1e-12)
    cosines = normals @ facing / lengths / (np.linalg.norm(facing) or 1.0)
    best = int((lengths * cosines**8).argmax())
    outward = normals[best] / lengths[best] * (1 if cosines[best] >= 0 else -1)
    # A worm wheel is hollowed to a throat, so neither side is straight.
    square = abs(facing[1]) < _SQUARE * abs(facing[0])
    if straight or not (square or np.abs(outward).min() < _SQUARE):
        return outward
    return np.array([np.sign(facing[0]), 0.0]) if square else np.round(outward)


def _flank_angles(normals: Floats) -> tuple[float, bool, float]:
    """Return the helix angle, whether it reverses, and the pressure angle.

    `normals` (n, 3) are scaled by area: towards the tips, across the row and along it.
    """
    steep = np.abs(normals[:, 2]) > np.abs(normals[:, 0]) / 2
    out, across, along = normals[steep if steep.any() else slice(None)].T
    twist = -across * np.sign(along)
    total = np.abs(along).sum()
    one_way, either_way = math.atan2(twist.sum(), total), math.atan2(np.abs(twist).sum(), total)
    reverses = either_way > math.radians(10) and abs(one_way) < either_way / 3
    return either_way if reverses else one_way, reverses, math.atan2(out.sum(), np.hypot(across, along).sum())
