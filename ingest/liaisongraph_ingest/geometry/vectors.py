"""Vector operations. The last axis of an array is (x, y, z).

Names that end in 3 take one vector of shape (3,), and are several times faster on it than the array forms.

>>> axes_from([0, 0, 2], [0, 3, 1]).tolist()
[[0.0, 1.0, 0.0], [-1.0, 0.0, 0.0], [0.0, 0.0, 1.0]]
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..tolerances import SIN_PARALLEL_FACES

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

TURN = 2 * np.pi
IDENTITY = np.eye(3)
NO_VECTORS = np.zeros((0, 3))
_NEXT, _PREVIOUS = np.array([1, 2, 0]), np.array([2, 0, 1])
_SHORTEST_REFERENCE = 1e-6


def dot(a: Floats, b: Floats) -> Any:
    """Return the dot products of (..., 3) arrays, as (...)."""
    return np.einsum("...i,...i->...", a, b)


def norm(a: Floats) -> Any:
    """Return the lengths of (..., 3) vectors, as (...)."""
    return np.sqrt(dot(a, a))


def cross(a: Floats, b: Floats) -> Floats:
    """Return the cross products of (..., 3) arrays, with less overhead than `np.cross`."""
    return a.take(_NEXT, -1) * b.take(_PREVIOUS, -1) - a.take(_PREVIOUS, -1) * b.take(_NEXT, -1)


def unit(a: Floats) -> Floats:
    """Scale (..., 3) vectors to length 1. A zero vector stays zero."""
    return a / np.maximum(norm(a), 1e-300)[..., None]


def any_perpendicular(axis: Floats) -> Floats:
    """Return a unit vector at right angles to each of the (..., 3) axes."""
    return unit(cross(axis, IDENTITY[np.abs(axis).argmin(axis=-1)]))


def reject(vector: Floats, axis: Floats) -> Floats:
    """Return the component of each (..., 3) vector that is perpendicular to its unit axis."""
    return vector - dot(vector, axis)[..., None] * axis


def circle_points(x: Floats, y: Floats, angles: Floats) -> Floats:
    """Return the (..., 3) points at `angles`, in radians, on the circle with semi-axes `x` and `y`."""
    return np.cos(angles)[..., None] * x + np.sin(angles)[..., None] * y


def enclosing_arc(angles: Floats) -> tuple[float, float]:
    """Return the start and the span of the shortest arc that contains all the angles, in radians.

    >>> np.degrees(enclosing_arc(np.radians([350.0, 10.0, 40.0]))).round().tolist()
    [350.0, 50.0]
    """
    ordered = np.sort(angles % TURN, axis=None)
    gaps = np.diff(ordered, append=ordered[0] + TURN)
    widest = int(gaps.argmax())
    return float(ordered[(widest + 1) % len(ordered)]), float(TURN - gaps[widest])


def norm3(vector: Floats) -> float:
    """Return the length of one vector."""
    return math.sqrt(vector @ vector)


def unit3(vector: Floats) -> Floats:
    """Scale one vector to length 1. A zero vector stays zero."""
    return vector / (norm3(vector) or 1.0)


def cross3(a: Floats, b: Floats) -> Floats:
    """Return the cross product of two vectors."""
    (ax, ay, az), (bx, by, bz) = a.tolist(), b.tolist()
    return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])


def reject3(vector: Floats, axis: Floats) -> Floats:
    """Return the component of one vector that is perpendicular to the unit `axis`."""
    return vector - (vector @ axis) * axis


def any_perpendicular3(axis: Floats) -> Floats:
    """Return a unit vector at right angles to one unit axis."""
    return unit3(reject3(IDENTITY[np.abs(axis).argmin()], axis))


def skew(vector: Floats) -> Floats:
    """Return the (3, 3) cross-product matrix: `skew(a) @ b` is a × b, and `rows @ skew(a)` is row × a."""
    x, y, z = vector.tolist()
    return np.array([[0.0, -z, y], [z, 0.0, -x], [-y, x, 0.0]])


def circumcentre(a: Floats, b: Floats, c: Floats) -> Floats | None:
    """Return the centre of the circle through three points, or None if they are collinear."""
    u, v = b - a, c - a
    normal = cross3(u, v)
    if norm3(normal) <= SIN_PARALLEL_FACES * norm3(u) * norm3(v):
        return None
    return a + cross3((u @ u) * v - (v @ v) * u, normal) / (2 * normal @ normal)


def axes_from(direction: ArrayLike, reference: ArrayLike | None = None) -> Floats:
    """Return right-handed unit axes as rows x, y, z, with z along `direction` and x towards `reference`."""
    z = np.asarray(direction, float)
    z = z / norm3(z)
    x = reject3(np.zeros(3) if reference is None else np.asarray(reference, float), z)
    if norm3(x) < _SHORTEST_REFERENCE:
        x = reject3(IDENTITY[np.abs(z).argmin()], z)
    x = x / norm3(x)
    return np.array([x, skew(z) @ x, z]) + 0.0


def canonical_direction(direction: Floats) -> Floats:
    """Return a unit direction or its opposite, whichever has a positive first large component."""
    leading = next(value for value in direction.tolist() if abs(value) > 0.4)
    return direction if leading > 0 else -direction


def canonical_basis(rows: Floats) -> Floats:
    """Return the basis of the span of orthonormal (n, 3) `rows` that is nearest to the coordinate axes."""
    if len(rows) == 3:
        return IDENTITY
    if len(rows) == 2:
        first, second, _ = axes_from(skew(rows[0]) @ rows[1])
        return np.array([canonical_direction(first), canonical_direction(second)])
    return canonical_direction(rows[0])[None] if len(rows) else NO_VECTORS
