"""Fits a circle to points in a plane."""

from __future__ import annotations

import numpy as np

from .vectors import Floats


def fit_circle_2d(points: Floats) -> tuple[Floats, float, float]:
    """Return the least-squares circle of (n, 2) points: its centre, its radius and the largest residual.

    >>> centre, radius, error = fit_circle_2d(np.array([[3.0, 1], [1, 3], [-1, 1], [1, -1]]))
    >>> centre.round(9).tolist(), round(radius, 9), error < 1e-9
    ([1.0, 1.0], 2.0, True)
    """
    middle = points.mean(axis=0)
    offsets = points - middle
    system = np.column_stack([2 * offsets, np.ones(len(points))])
    centre = np.linalg.lstsq(system, (offsets**2).sum(axis=1), rcond=None)[0][:2]
    radii = np.linalg.norm(offsets - centre, axis=1)
    return middle + centre, float(radii.mean()), float(np.abs(radii - radii.mean()).max())
