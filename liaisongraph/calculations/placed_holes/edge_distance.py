"""The distance from a hole's axis to the edge of its part, measured in a section of the mesh."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

import numpy as np

from liaisongraph_ingest.geometry.grouping import component_labels
from liaisongraph_ingest.geometry.neighbours import nearest
from liaisongraph_ingest.geometry.vectors import cross
from liaisongraph_ingest.records import Floats, Shape

from .bores import Bores

# Shares of a hole's depth. Another is tried where a cross hole opens the side at the first.
_HEIGHTS = (0.5003, 0.1501, 0.8501)
_LARGEST_OPENING = 3.0  # in diameters of the hole; a smaller one is a neighbouring hole, and no edge
_NEXT = [1, 2, 0]  # corner of a triangle


def edge_distances(shape: Shape, bores: Bores) -> Floats:
    """Return each bore's edge distance in mm, (n,); NaN where no section closes round the bore."""
    found = np.full(len(bores.radii), np.nan)
    for share in _HEIGHTS:
        centres = bores.origins + share * bores.depths[:, None] * bores.axes
        planes = defaultdict(list)
        for row in np.flatnonzero(np.isnan(found)):
            planes[(*bores.axes[row].round(6), round(centres[row] @ bores.axes[row], 5))].append(row)
        for rows in planes.values():
            section = _Section(shape, centres[rows[0]], bores.axes[rows[0]])
            found[rows] = section.edge_distances(centres[rows], bores.radii[rows])
    return found


class _Section:
    """The closed outlines in which a plane cuts a shape, as segments with the material on their left."""

    def __init__(self, shape: Shape, point: Floats, normal: Floats) -> None:
        self._shape, self._normal, mesh = shape, normal, shape.mesh
        heights = (mesh.vertices - point) @ normal
        above = (heights > 0)[mesh.triangles]
        cut = np.flatnonzero((above[:, 0] != above[:, 1]) | (above[:, 0] != above[:, 2]))
        starts, above = mesh.triangles[cut], above[cut]
        ends, following = starts[:, _NEXT], above[:, _NEXT]
        falling, rising = above & ~following, ~above & following
        # (2, segments): the mesh edge that each end of a segment lies on, by its upper and lower vertex.
        upper, lower = np.array([starts[falling], ends[rising]]), np.array([ends[falling], starts[rising]])
        share = (heights[upper] / (heights[upper] - heights[lower]))[..., None]
        self.ends = mesh.vertices[upper] + share * (mesh.vertices[lower] - mesh.vertices[upper])
        self.faces = np.searchsorted(mesh.face_starts, cut, side="right") - 1
        edges, links = np.unique((upper * len(heights) + lower).ravel(), return_inverse=True)
        first, second = links.reshape(2, -1)
        self.outlines, self.widths = first, np.zeros(0)
        self.areas: Any = np.zeros(0)
        if len(cut):
            self.outlines = component_labels(len(edges), np.column_stack([first, second]))[first]
            self.areas = np.bincount(self.outlines, cross(*(self.ends - point)) @ normal / 2)
            lengths = np.linalg.norm(self.ends[1] - self.ends[0], axis=1)
            self.widths = np.bincount(self.outlines, lengths) / np.pi  # of a circle as long

    def edge_distances(self, centres: Floats, radii: Floats) -> Floats:
        """Return the (n,) distances from (n, 3) centres of holes in the plane to the nearest edge."""
        found = np.full(len(radii), np.nan)
        if not len(self.outlines):
            return found
        own = self.outlines[nearest(self.ends[0], centres)[1][:, 0]]
        for radius in np.unique(radii):
            is_edge = (self.areas > 0) | (self.widths > _LARGEST_OPENING * 2 * radius)
            edges = np.flatnonzero(is_edge[self.outlines])
            for row in np.flatnonzero((radii == radius) & (self.areas[own] < 0)):
                found[row] = self._distance(centres[row], edges[self.outlines[edges] != own[row]])
        return found

    def _distance(self, centre: Floats, segments: np.ndarray) -> float:
        if not len(segments):
            return np.nan
        start, end = self.ends[:, segments] - centre
        along = end - start
        share = -np.einsum("ij,ij->i", start, along) / np.maximum(np.einsum("ij,ij->i", along, along), 1e-18)
        distances = np.linalg.norm(start + share.clip(0, 1)[:, None] * along, axis=1)
        least = float(distances.min())
        surface = self._shape.faces[self.faces[segments[distances.argmin()]]].surface
        if surface.kind == "cylinder" and abs(surface.axis @ self._normal) > 1 - 1e-9:
            exact = abs(float(np.linalg.norm(cross(centre - surface.origin, surface.axis))) - surface.radius)
            if abs(exact - least) <= self._shape.mesh.deflection:  # else the arc ends before that place
                return exact
        return least
