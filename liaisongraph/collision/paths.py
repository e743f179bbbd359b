"""Builds and refines rigid-body paths, as (k, 4, 4) arrays of poses.

>>> quarter = turning(np.zeros(3), np.array([0.0, 0.0, 1.0]), np.array([np.pi / 2]))[0]
>>> (quarter @ [1, 0, 0, 1]).round(9).tolist()
[0.0, 1.0, 0.0, 1.0]
"""

from __future__ import annotations

import numpy as np
from scipy.spatial.transform import RigidTransform, Rotation

from liaisongraph_ingest.geometry.vectors import cross, norm
from liaisongraph_ingest.records import Floats

from .solids import inverted, transformed


def sliding(direction: Floats, distances: Floats) -> Floats:
    """Return the poses of a translation by each of the distances (mm) along a unit direction."""
    poses = np.tile(np.eye(4), (len(distances), 1, 1))
    poses[:, :3, 3] = np.outer(distances, direction)
    return poses


def turning(point: Floats, axis: Floats, angles: Floats) -> Floats:
    """Return the poses of a rotation by each of the angles (radians) about an axis through a point."""
    poses = np.tile(np.eye(4), (len(angles), 1, 1))
    poses[:, :3, :3] = Rotation.from_rotvec(np.outer(angles, axis)).as_matrix()
    poses[:, :3, 3] = point - poses[:, :3, :3] @ point
    return poses


def twists_of(poses: Floats) -> Floats:
    """Return the (k - 1, 6) twists from each pose to the next: (ω, v), taken at the origin."""
    return RigidTransform.from_matrix(poses[1:] @ inverted(poses[:-1])).as_exp_coords()


def between(poses: Floats, at: float) -> Floats:
    """Interpolate the pose at a fractional index, along a screw motion."""
    step = min(int(at), len(poses) - 2)
    twist = twists_of(poses[step : step + 2])[0]
    return RigidTransform.from_exp_coords(twist * (at - step)).as_matrix() @ poses[step]


def refined(poses: Floats, mover: Floats, still: Floats | None, error: float) -> tuple[Floats, Floats]:
    """Subdivide a path until chords deviate less than `error` mm, and return the poses and their old indices.

    `mover` and `still` are points, each in its own frame, round all that can meet. From one of the given
    poses to the next, the motion is taken to be a screw.
    """
    if np.abs(poses[:, :3, :3] - poses[0, :3, :3]).max() < 1e-12:
        return poses, np.arange(len(poses), dtype=float)
    twists = twists_of(poses)
    spin, drift = twists[:, None, :3], twists[:, None, 3:]
    # A point's acceleration along the screw, over a step of unit time, is eight times its chord's sag.
    bends = [
        norm(cross(spin, cross(spin, points) + drift)).max(axis=1)
        for points in (transformed(mover, poses[:-1]), still)
        if points is not None
    ]
    counts = np.ceil(np.sqrt(np.min(bends, axis=0) / (8 * error))).clip(1).astype(int)
    steps = np.repeat(np.arange(len(counts)), counts)
    shares = (np.arange(len(steps)) - (np.cumsum(counts) - counts)[steps]) / counts[steps]
    between = RigidTransform.from_exp_coords(twists[steps] * shares[:, None]).as_matrix() @ poses[steps]
    return np.concatenate([between, poses[-1:]]), np.append(steps + shares, len(counts))
