"""Finds what stands out of a casing along an axis: a shaft, or a round flange such as a servo's horn.

Seen from the tip, the casing's outline widens in steps. A shaft is the most slender run of those steps.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from liaisongraph_ingest.geometry.vectors import Floats, dot, norm, norm3, reject, reject3
from liaisongraph_ingest.tolerances import COS_PARALLEL_MAIN_AXES

from .casing import Cylinder, Unit

_THINNEST, _THICKEST_SHAFT = 0.04, 0.55  # diameters over the casing's width; wires and pins are thinner
_NARROWEST_FLANGE, _WIDEST_FLANGE = 0.3, 1.1
_WIDE = 0.45
_TWO_BOLT_CIRCLES = 6  # holes
_SHORTEST_SHAFT = 0.45  # diameters; the spline of a servo is barely longer
_SAME = 2e-3  # of the casing's width
_MOST_AXES = 6

FaceOfSolid = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Extension:
    """A shaft or flange that stands out of a casing, in the unit's frame and in millimetres."""

    tip: Floats
    direction: Floats  # out of the casing
    diameter: float
    length: float
    is_flange: bool
    is_wide: bool  # as a pilot boss is, which a mount is bored for
    pilot_diameter: float = 0.0  # of the round boss that it comes out of
    turning: tuple[int, ...] = ()  # the solids that it is made of, unless it is one with the casing
    faces: frozenset[FaceOfSolid] = frozenset()  # its faces, if it is
    shoulder: frozenset[FaceOfSolid] = frozenset()  # the faces of the casing at its root

    @property
    def root(self) -> Floats:
        """The point on the axis where it leaves the casing."""
        return self.tip - self.length * self.direction

    def prominence(self, load: float) -> tuple[bool, bool, bool, float]:
        """Rank it, given the volume that is mounted on it: long ones first, then those that carry something.

        Of two flanges the narrower turns, and of two end faces the one with less on it.
        """
        size = self.length * self.diameter
        if self.is_flange:
            size = -self.diameter if self.length else -load
        return self.length >= 1.5 * self.diameter, load > 0, not self.is_flange, round(size, 3)


def find_extensions(unit: Unit) -> list[Extension]:
    """Return the extensions at both ends of a unit's largest round features."""
    found = []
    for line in _lines(unit):
        ends = [_extension(unit, line, sign * line[0].direction) for sign in (1, -1)]
        found += [_joined(end, other) for end, other in zip(ends, ends[::-1], strict=True) if end]
    return found


def _lines(unit: Unit) -> list[list[Cylinder]]:
    """Group the cylinders by axis, and return the groups with the largest convex ones."""
    ranked = sorted(
        unit.cylinders, key=lambda c: (not c.convex, -round(c.radius * norm3(c.end - c.start), 4))
    )
    starts, directions = np.array([c.start for c in ranked]), np.array([c.direction for c in ranked])
    lines: list[list[Cylinder]] = []
    left = np.arange(len(ranked))
    while len(left) and len(lines) < _MOST_AXES and (first := ranked[left[0]]).convex:
        on_line = np.abs(directions[left] @ first.direction) > COS_PARALLEL_MAIN_AXES
        on_line &= norm(reject(starts[left] - first.start, first.direction)) < 0.02 * first.radius
        on_line[0] = True
        lines.append([ranked[row] for row in left[on_line]])
        left = left[~on_line]
    return lines


def _joined(end: Extension, other: Extension | None) -> Extension:
    """Add the far end of the same shaft: a second output, or an idler."""
    if other is None or not (other.turning or (end.length and 0.9 < other.diameter / end.diameter < 1 / 0.9)):
        return end
    turning = tuple(sorted({*end.turning, *other.turning}))
    return replace(
        end, turning=turning, faces=end.faces | other.faces, shoulder=end.shoulder | other.shoulder
    )


class _Outline:
    """The lowest and highest point, and the greatest radius, of each face of a casing about an axis."""

    def __init__(self, unit: Unit, point: Floats, direction: Floats) -> None:
        self.faces: list[FaceOfSolid] = []
        columns = []
        for row in unit.core:
            mesh, offsets = unit.shapes[row].mesh, unit.vertices[row] - point
            heights = dot(offsets, direction)
            radii = norm(offsets - np.outer(heights, direction))
            meshed = np.flatnonzero(np.diff(mesh.face_starts))
            values = np.column_stack([-heights, heights, radii])[mesh.triangles.ravel()]
            columns.append(np.maximum.reduceat(values, 3 * mesh.face_starts[meshed]))
            self.faces += [(row, int(face)) for face in meshed]
        lows, self.highs, self.radii = np.vstack(columns).T
        self.lows, self.top = -lows, float(self.highs.max())

    def shoulder_of(self, radius: float) -> float:
        """Return the height of the highest face that reaches beyond a radius."""
        return float(self.highs[self.radii > 1.03 * radius].max(initial=self.lows.min()))

    def between(self, low: float, high: float) -> frozenset[FaceOfSolid]:
        """Return the faces whose highest point lies in a range."""
        return frozenset(self.faces[row] for row in np.flatnonzero((self.highs > low) & (self.highs <= high)))


def _extension(unit: Unit, line: list[Cylinder], direction: Floats) -> Extension | None:
    point, width = line[0].start, float(unit.box(direction)[0][0])
    outline, same = _Outline(unit, point, direction), _SAME * width
    ends = (dot(np.array([each.start, each.end]) - point, direction) for each in line)
    spans = [(each, float(min(both)), float(max(both))) for each, both in zip(line, ends, strict=True)]
    heights = [dot(vertices - point, direction) for vertices in unit.vertices]
    own = {each.solid for each in line} - set(unit.core)
    if standing := [row for row in own if heights[row].max() > outline.top + 0.01 * width]:
        # Horns, pinions and their screws lie beyond the casing, or on the shaft's axis.
        beyond = [row for row, each in enumerate(heights) if each.min() >= outline.top - same]
        turning = {
            *standing,
            *beyond,
            *_screws_on_axis(unit, point, direction, heights, outline.top - width / 4),
        }
        radii = [
            each.radius
            for each, _, high in spans
            if each.solid in standing and each.convex and high > outline.top
        ]
        # The shaft is rooted in the casing, and a horn or a pinion sits on it.
        first = max(
            standing, key=lambda row: (heights[row].min() < outline.top - same, unit.shapes[row].volume)
        )
        centroid = unit.poses[first][:3] @ [*unit.shapes[first].centroid, 1]
        is_centred = norm3(reject3(centroid - point, direction)) < 0.05 * width
        if not is_centred and not any(each.solid in unit.core for each in line):
            return None  # the round tip of a horn
        reach = float(norm(unit.vertices[first] - point - np.outer(heights[first], direction)).max())
        radius = min(reach, max(radii, default=reach))
        root, tip = outline.top, max(float(heights[row].max()) for row in standing)
        faces = frozenset[FaceOfSolid]()
    elif stub := _stub(outline, spans, width):
        turning, (radius, root), tip = set(), stub, outline.top
        faces = outline.between(root + same, np.inf)
    else:
        return _end_face(unit, outline, line, direction, width)
    if not _THINNEST * width <= 2 * radius <= _WIDEST_FLANGE * width:
        return None
    bosses = [
        each.radius
        for each, _, high in spans
        if each.convex and each.solid in unit.core and abs(high - root) < 0.05 * width
        if 1.2 * radius < each.radius < 0.5 * width
    ]
    return Extension(
        tip=point + tip * direction,
        direction=direction,
        diameter=2 * radius,
        length=tip - root,
        is_flange=2 * radius > _THICKEST_SHAFT * width or tip - root < _SHORTEST_SHAFT * 2 * radius,
        is_wide=2 * radius > _WIDE * width,
        pilot_diameter=2 * max(bosses, default=0.0),
        turning=tuple(sorted(turning)),
        faces=faces,
        shoulder=outline.between(root - same, root + same),
    )


def _end_face(
    unit: Unit, outline: _Outline, line: list[Cylinder], direction: Floats, width: float
) -> Extension | None:
    """Return the end of a round casing with two bolt circles, an outrunner's, as a flange of no length."""
    holes = [each for each in unit.cylinders if not each.convex and each.radius < _THINNEST * 2 * width]
    if len(holes) < _TWO_BOLT_CIRCLES or not any(each.convex and 2 * each.radius > width for each in line):
        return None
    level = outline.shoulder_of(_NARROWEST_FLANGE * width / 2)
    is_flat = outline.lows > level - _SAME * width
    if not is_flat.any():
        return None
    faces = frozenset(outline.faces[row] for row in np.flatnonzero(is_flat))
    diameter = 2 * float(outline.radii[is_flat].max())
    return Extension(line[0].start + level * direction, direction, diameter, 0.0, True, True, faces=faces)


def _screws_on_axis(
    unit: Unit, point: Floats, direction: Floats, heights: list[Floats], above: float
) -> list[int]:
    """Return the small solids that are centred on the axis and reach above a height, bearings aside."""
    return [
        row
        for row, (shape, pose) in enumerate(zip(unit.shapes, unit.poses, strict=True))
        if row not in unit.core and heights[row].max() > above
        if (size := float(np.ptp(heights[row]))) > norm3(np.ptp(shape.mesh.vertices, axis=0)) / 2.5
        if norm3(reject3(pose[:3] @ [*shape.centroid, 1] - point, direction)) < 0.02 * size
    ]


def _stub(
    outline: _Outline, spans: list[tuple[Cylinder, float, float]], width: float
) -> tuple[float, float] | None:
    """Return the radius and the root's height of an extension that is one solid with its casing."""
    order = np.argsort(-outline.highs, kind="stable")
    steps = np.unique(np.maximum.accumulate(outline.radii[order]).round(4))
    lengths = {float(r): outline.top - outline.shoulder_of(r) for r in steps if 2 * r >= _THINNEST * width}
    shafts = [
        r
        for r, length in lengths.items()
        if 2 * r <= _THICKEST_SHAFT * width and length >= _SHORTEST_SHAFT * 2 * r
    ]
    if shafts:
        radius = max(shafts, key=lambda r: lengths[r] / r)
        return radius, outline.top - lengths[radius]
    convex = [(each.radius, low, high) for each, low, high in spans if each.convex]
    for radius, low, high in sorted(convex):  # a neck, under a horn or a pinion that is drawn as one with it
        middle = (low + high) / 2
        alone = (
            outline.radii[(outline.lows < middle) & (outline.highs > middle)].max(initial=0.0) < 1.1 * radius
        )
        carries = outline.radii[outline.highs > high - _SAME * width].max() > 1.5 * radius
        if (
            alone
            and carries
            and 2 * radius <= _THICKEST_SHAFT * width
            and outline.top - low < 0.4 * (outline.top - outline.lows.min())
        ):
            return radius, low
    for radius, length in lengths.items():
        is_round = any(abs(own / radius - 1) < 0.03 for own, _, _ in convex)
        if (
            is_round
            and _NARROWEST_FLANGE <= 2 * radius / width <= _WIDEST_FLANGE
            and _SAME * width < length < radius
        ):
            return radius, outline.top - length
    return None
