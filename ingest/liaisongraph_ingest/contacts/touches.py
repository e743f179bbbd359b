"""Merges the tangencies of single faces into line and point contacts."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..geometry.grouping import group_close_rows
from ..geometry.surfaces import Curvature
from ..geometry.vectors import TURN, any_perpendicular, cross, dot, enclosing_arc, norm, reject, unit
from ..records import Floats
from .pair import Pair, faces_of
from .records import Contact
from .wrenches import independent_wrenches

_SAME_DIRECTION = 0.05  # radians
_WHOLE_TURN = np.radians(345)


@dataclass(frozen=True, slots=True)
class Touch:
    """A tangency: a point, a straight line (`along`) or an arc (`centre`, and `along` as axis)."""

    faces: tuple[int, int]
    points: Floats  # (n, 3)
    normals: Floats  # (n, 3) from the first body into the second
    gap: float
    curvatures: tuple[Curvature, Curvature]  # at points[0]
    length: float = 0.0
    along: Floats | None = None
    centre: Floats | None = None
    incline: float = 0.0

    def reversed(self) -> Touch:
        """Return the touch with the two bodies in the other order."""
        return replace(self, faces=self.faces[::-1], normals=-self.normals, curvatures=self.curvatures[::-1])


def contacts_of(pair: Pair, touches: list[Touch]) -> list[Contact]:
    """Merge the touches at one point, or on one line or circle, into one contact each."""
    touches = sorted(touches, key=lambda touch: -touch.length)
    groups = group_close_rows(np.array([_key(pair, touch) for touch in touches]), 1.0)
    return [_contact(pair, [touches[row] for row in rows]) for rows in groups]


def _key(pair: Pair, touch: Touch) -> Floats:
    place, normal, radius = touch.points[0], touch.normals[0], 0.0
    along = np.zeros(3) if touch.along is None else touch.along
    if touch.centre is not None:
        place, normal, radius = touch.centre, np.zeros(3), float(norm(place - touch.centre))
    elif touch.along is not None:
        middle = pair.sides[1].placed(pair.sides[1].body.shape.centroid)
        place = middle + reject(place - middle, along)
    return np.r_[
        np.r_[place, radius] / (2 * pair.gap), np.r_[normal, np.outer(along, along).ravel()] / _SAME_DIRECTION
    ]


def _contact(pair: Pair, group: list[Touch]) -> Contact:
    main = group[0]
    points, normals = np.concatenate([t.points for t in group]), np.concatenate([t.normals for t in group])
    length = sum(touch.length for touch in group)
    point = Contact(
        parts=("", ""),
        faces=faces_of(touch.faces for touch in group),
        kind="point",
        area=0.0,
        gap=main.gap,
        origin=points[0],
        axis=normals[0],
        play=bool(main.gap > pair.gap),
        sharp=not all(np.isfinite(bend.greatest) for bend in main.curvatures),
        points=points[:1],
        normals=normals[:1],
        curvatures=main.curvatures,
    )
    if main.along is None:
        return point
    if main.centre is None:
        places = (points - points[0]) @ main.along
        ends = points[[places.argmin(), places.argmax()]]
        normal = unit(reject(normals[0], main.along))
        return replace(
            point,
            kind="line",
            origin=ends.mean(axis=0),
            axis=normal,
            reference=main.along,
            incline=main.incline,
            length=min(length, float(np.ptp(places))),
            points=ends,
            normals=np.array([normal, normal]),
        )
    spokes, x = points - main.centre, any_perpendicular(main.along)
    radius = float(norm(spokes[0]))
    wrap = enclosing_arc(np.arctan2(spokes @ cross(main.along, x), spokes @ x))[1]
    rows = independent_wrenches(points, normals)
    return replace(
        point,
        kind="line",
        origin=main.centre,
        axis=main.along,
        radius=radius,
        half_angle=float(np.arcsin(min(1.0, abs(dot(normals[0], main.along))))),
        length=min(length, TURN * radius),
        wrap=TURN if wrap > _WHOLE_TURN else wrap,
        points=points[rows],
        normals=normals[rows],
        curvatures=(_carried(main, 0, points[rows[0]]), _carried(main, 1, points[rows[0]])),
    )


def _carried(arc: Touch, side: int, point: Floats) -> Curvature:
    """Return an arc's curvature, rotated about its axis to another of its points."""
    assert arc.along is not None and arc.centre is not None
    before, after = (
        np.array([spoke, cross(arc.along, spoke), arc.along])
        for spoke in unit(reject(np.array([arc.points[0], point]) - arc.centre, arc.along))
    )
    bend = arc.curvatures[side]
    return replace(bend, direction=before @ bend.direction @ after)
