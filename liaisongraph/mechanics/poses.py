"""Rigid placements as (..., 4, 4) matrices.

>>> quarter_turn = screwed(np.array([0, 0, np.pi / 2, 0, 0, 0]), about=np.array([10.0, 0, 0]))
>>> moved(quarter_turn, np.zeros(3)).round(9).tolist()
[10.0, -10.0, 0.0]
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .vectors import IDENTITY, Floats, axes_from

_NEXT, _LAST = [1, 2, 0], [2, 0, 1]


def cross(a: Floats, b: Floats) -> Floats:
    return a[..., _NEXT] * b[..., _LAST] - a[..., _LAST] * b[..., _NEXT]


def dot(a: Floats, b: Floats) -> Floats:
    return (a * b).sum(axis=-1)


def unmoved(bodies: int) -> Floats:
    return np.tile(np.eye(4), (bodies, 1, 1))


def turned(poses: Floats, directions: Floats) -> Floats:
    return (poses[..., :3, :3] @ directions[..., None])[..., 0]


def moved(poses: Floats, points: Floats) -> Floats:
    return turned(poses, points) + poses[..., :3, 3]


def pose_of(point: ArrayLike, direction: ArrayLike, reference: ArrayLike | None = None) -> Floats:
    """The placement that takes the origin to `point`, z to `direction` and x towards `reference`."""
    pose = np.eye(4)
    pose[:3, :3], pose[:3, 3] = axes_from(direction, reference).T, point
    return pose


def screwed(twists: Floats, about: Floats) -> Floats:
    """The placements reached by following twists (..., 6), taken at points (..., 3), for unit time."""
    angle = np.sqrt(dot(twists[..., :3], twists[..., :3]))[..., None, None]
    spin = cross(IDENTITY, twists[..., None, :3])
    square = spin @ spin
    sine, versine = np.sinc(angle / np.pi), np.sinc(angle / (2 * np.pi)) ** 2 / 2
    rest = np.where(angle < 1e-4, 1 / 6, (1 - sine) / np.maximum(angle, 1e-4) ** 2)
    poses = np.zeros((*twists.shape[:-1], 4, 4))
    poses[..., :3, :3], poses[..., 3, 3] = IDENTITY + sine * spin + versine * square, 1.0
    travel = turned(IDENTITY + versine * spin + rest * square, twists[..., 3:])
    poses[..., :3, 3] = about - turned(poses, about) + travel
    return poses


def angle_between(poses: Floats, others: Floats) -> Floats:
    """By how much each placement is turned against the other, in radians."""
    chord = np.linalg.norm(poses[..., :3, :3] - others[..., :3, :3], axis=(-2, -1))
    return 2 * np.arcsin(np.minimum(chord / np.sqrt(8), 1.0))
