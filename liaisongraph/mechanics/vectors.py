"""Small operations on directions, faster than NumPy's general ones on single vectors.

>>> axes_from([0, 0, 2], [0, 3, 1]).tolist()
[[0.0, 1.0, 0.0], [-1.0, 0.0, 0.0], [0.0, 0.0, 1.0]]
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

IDENTITY = np.eye(3)
NO_VECTORS = np.zeros((0, 3))
_NEARLY_PARALLEL = 1e-6


def norm(vector: Floats) -> float:
    return math.sqrt(vector @ vector)


def skew(vector: Floats) -> Floats:
    """`skew(a) @ b` is a × b, and `rows @ skew(a)` is each row × a."""
    x, y, z = vector.tolist()
    return np.array([[0.0, -z, y], [z, 0.0, -x], [-y, x, 0.0]])


def axes_from(direction: ArrayLike, reference: ArrayLike | None = None) -> Floats:
    """Right-handed unit axes as rows x, y, z: z along `direction`, and x towards `reference` if it can be."""
    z = np.asarray(direction, float)
    z = z / norm(z)
    x = np.zeros(3) if reference is None else np.asarray(reference, float)
    x = x - (x @ z) * z
    if norm(x) < _NEARLY_PARALLEL:
        x = IDENTITY[np.abs(z).argmin()]
        x = x - (x @ z) * z
    x = x / norm(x)
    return np.array([x, skew(z) @ x, z]) + 0.0


def forwards(direction: Floats) -> Floats:
    """Of a direction and its opposite, the one whose first large component is positive."""
    leading = next(value for value in direction.tolist() if abs(value) > 0.4)
    return direction if leading > 0 else -direction


def tidy_basis(rows: Floats) -> Floats:
    """The same span as orthonormal `rows`, in directions as near to the coordinate axes as it allows."""
    if len(rows) == 3:
        return IDENTITY
    if len(rows) == 2:
        first, second, _ = axes_from(skew(rows[0]) @ rows[1])
        return np.array([forwards(first), forwards(second)])
    return forwards(rows[0])[None] if len(rows) else NO_VECTORS
