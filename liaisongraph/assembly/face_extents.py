"""Measures how far each of a mesh's faces reaches along an axis of its own."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from liaisongraph_ingest.geometry.grouping import concatenated_ranges
from liaisongraph_ingest.geometry.vectors import dot
from liaisongraph_ingest.records import Mesh, Surface


def face_extents(
    mesh: Mesh, faces: Sequence[int], along: Sequence[Surface]
) -> list[tuple[float, float] | None]:
    """Return each face's least and greatest height in mm, along a surface's axis and from its origin.

    A face that has no triangles has none.
    """
    rows = np.array(faces, int)
    starts, ends = mesh.face_starts[rows], mesh.face_starts[rows + 1]
    counts = 3 * (ends - starts)
    if not counts.any():
        return [None] * len(faces)
    corners = mesh.vertices[mesh.triangles[concatenated_ranges(starts, ends)].ravel()]
    origins, axes = np.array([each.origin for each in along]), np.array([each.axis for each in along])
    heights = dot(corners - origins.repeat(counts, 0), axes.repeat(counts, 0))
    firsts = (counts.cumsum() - counts)[counts > 0]
    lows, highs = np.minimum.reduceat(heights, firsts), np.maximum.reduceat(heights, firsts)
    found = zip(lows.tolist(), highs.tolist(), strict=True)
    return [next(found) if count else None for count in counts.tolist()]
