"""Rigid transforms (poses) as (..., 4, 4) matrices, in millimetres and radians.

>>> quarter_turn = exp_twist(np.array([0, 0, np.pi / 2, 0, 0, 0]), about=np.array([10.0, 0, 0]))
>>> transform_points(quarter_turn, np.zeros(3)).round(9).tolist()
[10.0, -10.0, 0.0]
"""

from __future__ import annotations

import numpy as np

from .vectors import IDENTITY, Floats, cross, norm


def identity_poses(bodies: int) -> Floats:
    """Return `bodies` identity transforms, as (bodies, 4, 4)."""
    return np.tile(np.eye(4), (bodies, 1, 1))


def inverted(pose: Floats) -> Floats:
    """Return the inverse of a (4, 4) pose."""
    return np.linalg.inv(pose).astype(float, copy=False)


def rotate_vectors(poses: Floats, directions: Floats) -> Floats:
    """Apply the rotation of (..., 4, 4) poses to (..., 3) vectors, with broadcasting."""
    if poses.ndim == 2:
        return directions @ poses[:3, :3].T
    return (poses[..., :3, :3] @ directions[..., None])[..., 0]


def transform_points(poses: Floats, points: Floats) -> Floats:
    """Apply (..., 4, 4) poses to (..., 3) points, with broadcasting."""
    return rotate_vectors(poses, points) + poses[..., :3, 3]


def exp_twist(twists: Floats, about: Floats) -> Floats:
    """Return the exponential map of (..., 6) twists (ω, v) that are taken at the (..., 3) points `about`."""
    angle = norm(twists[..., :3])[..., None, None]
    spin = cross(IDENTITY, twists[..., None, :3])
    square = spin @ spin
    sine, versine = np.sinc(angle / np.pi), np.sinc(angle / (2 * np.pi)) ** 2 / 2
    rest = np.where(angle < 1e-4, 1 / 6, (1 - sine) / np.maximum(angle, 1e-4) ** 2)
    poses = np.zeros((*twists.shape[:-1], 4, 4))
    poses[..., :3, :3], poses[..., 3, 3] = IDENTITY + sine * spin + versine * square, 1.0
    travel = rotate_vectors(IDENTITY + versine * spin + rest * square, twists[..., 3:])
    poses[..., :3, 3] = about - rotate_vectors(poses, about) + travel
    return poses


def angle_between(poses: Floats, others: Floats) -> Floats:
    """Return the angle of rotation from each pose to its counterpart, in radians."""
    chord = np.linalg.norm(poses[..., :3, :3] - others[..., :3, :3], axis=(-2, -1))
    return 2 * np.arcsin(np.minimum(chord / np.sqrt(8), 1.0))
