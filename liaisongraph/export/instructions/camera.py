"""An orthographic camera, and the isometric directions from which it may look.

>>> camera = Camera.fitted(np.eye(3), np.array([[0.0, 0, 0], [40, 10, 5]]), (200, 100), border=0)
>>> camera.project(np.array([[0.0, 5, 0], [40, 5, 0]]))[:, :2].tolist()
[[0.0, 50.0], [200.0, 50.0]]
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from liaisongraph_ingest.geometry.vectors import cross, unit
from liaisongraph_ingest.records import Floats

# Degrees. No azimuth is a multiple of 45, so that the edges of a cube do not cover each other.
_AZIMUTHS = (35, -35, 145, -145, 65, -65, 115, -115)
_ELEVATIONS = (28, -28, 55, -55)


@dataclass(frozen=True, eq=False, slots=True)
class Camera:
    """Maps millimetres in the assembly's frame to pixels."""

    axes: Floats  # (3, 3) rows: right, down and away from the eye
    centre: Floats  # (3,) the point in the middle of the picture
    scale: float  # pixels per mm
    size: tuple[int, int]  # width and height in pixels

    @classmethod
    def fitted(cls, axes: Floats, points: Floats, size: tuple[int, int], border: float = 0.07) -> Camera:
        """Frame (n, 3) points, leaving a share of the picture as a border on each side."""
        seen = points @ axes.T
        low, high = seen.min(axis=0), seen.max(axis=0)
        scale = (1 - 2 * border) * float((np.array(size) / np.maximum(high - low, 1e-6)[:2]).min())
        return cls(axes, (low + high) / 2 @ axes, scale, size)

    def project(self, points: Floats) -> Floats:
        """Return the column, row and depth of (n, 3) points, all in pixels."""
        middle = np.array([*self.size, 0]) / 2
        return (points - self.centre) @ self.axes.T * self.scale + middle

    def unproject(self, pixels: Floats) -> Floats:
        """Return the points that `project` maps to (n, 3) columns, rows and depths."""
        middle = np.array([*self.size, 0]) / 2
        return (pixels - middle) @ self.axes / self.scale + self.centre


def viewpoints(up_axis: str) -> Floats:
    """Return the (v, 3, 3) axes of the views that keep "y" or "z" upright; the usual view is first."""
    right, up = np.eye(3)[0], np.eye(3)["xyz".index(up_axis)]
    front, views = cross(right, up), []
    for elevation in np.radians(_ELEVATIONS):
        for azimuth in np.radians(_AZIMUTHS):
            level = np.cos(azimuth) * front + np.sin(azimuth) * right
            away = -(np.cos(elevation) * level + np.sin(elevation) * up)
            across = unit(cross(away, up))
            views.append([across, cross(away, across), away])
    return np.array(views)
