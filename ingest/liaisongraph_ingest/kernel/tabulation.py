"""Describes a kernel solid as a `Shape` record."""

from __future__ import annotations

import math

import numpy as np
from OCP.TopoDS import TopoDS_Shape

from liaisongraph_ingest.geometry.grouping import component_labels
from liaisongraph_ingest.kernel.borders import Border, find_borders
from liaisongraph_ingest.kernel.edges import loops_of, outer_first, whole_edges
from liaisongraph_ingest.kernel.facets import with_round_facets
from liaisongraph_ingest.kernel.integrals import Integrals, integrate
from liaisongraph_ingest.kernel.meshing import Patch, triangulate
from liaisongraph_ingest.kernel.surfaces import RELATIVE_FIT, anchored, continues, surface_of
from liaisongraph_ingest.kernel.topology import faces_of
from liaisongraph_ingest.process.work_queue import parallel_map
from liaisongraph_ingest.records import Face, Floats, Indices, Mesh, Shape, Surface


def tabulate(solid: TopoDS_Shape, key: str = "s1", mass: Integrals | None = None) -> Shape:
    """Return a solid's merged faces, edges, mesh and mass properties, in the frame in which it stands."""
    mass = mass or integrate(faces_of(solid))
    patches = triangulate(solid, mass.size)
    meshed = [patch.row for patch in patches]
    areas, centroids = mass.areas[meshed], mass.centroids[meshed]
    surfaces = parallel_map(
        lambda piece: surface_of(*piece), list(zip(patches, areas.tolist(), centroids, strict=True))
    )
    points = np.concatenate([patch.points for patch in patches])
    borders, same_as = find_borders(patches, points)
    kept, vertex_of = np.unique(same_as, return_inverse=True)

    face_of = _whole_faces(patches, surfaces, areas, borders)
    pieces: list[list[int]] = [[] for _ in range(max(face_of) + 1)]
    for row, face in enumerate(face_of):
        pieces[face].append(row)
    mesh = _welded(patches, face_of, points[kept], vertex_of)
    edges = whole_edges(borders, face_of, vertex_of, mesh.vertices)

    faces = []
    for rows, loops in zip(pieces, loops_of(edges, len(pieces)), strict=True):
        largest = max(rows, key=areas.__getitem__)
        area = float(areas[rows].sum())
        middle = areas[rows] @ centroids[rows] / area
        if surfaces[largest].kind == "plane":
            loops = outer_first(loops, edges, mesh.vertices)
        kernel_faces = tuple(patches[row].row for row in rows)
        faces.append(Face(anchored(surfaces[largest], middle), area, middle, tuple(loops), kernel_faces))
    shape = Shape(key, tuple(faces), tuple(edges), mesh, mass.volume, mass.centroid, mass.inertia)
    return with_round_facets(shape)


def _whole_faces(
    patches: list[Patch], surfaces: list[Surface], areas: Floats, borders: list[Border]
) -> list[int]:
    """For each patch, the number of the whole face that it is a piece of."""
    joined = []
    for pair in {(border.left, border.right) for border in borders if border.convexity == "smooth"}:
        small, large = sorted(pair, key=areas.__getitem__)
        tolerance = RELATIVE_FIT * math.sqrt(areas[small])
        if continues(surfaces[large], surfaces[small], patches[small].points, tolerance):
            joined.append(pair)
    return component_labels(len(patches), np.array(joined, dtype=np.int64).reshape(-1, 2)).tolist()


def _welded(patches: list[Patch], face_of: list[int], vertices: Floats, vertex_of: Indices) -> Mesh:
    counts = [len(patch.triangles) for patch in patches]
    offsets = np.cumsum([0] + [len(patch.points) for patch in patches[:-1]])
    nodes = np.concatenate([patch.triangles for patch in patches]) + np.repeat(offsets, counts)[:, None]
    triangles, faces = vertex_of[nodes], np.repeat(face_of, counts)
    proper = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)  # those at a pole collapse
    triangles, faces = triangles[proper], faces[proper]
    order = np.argsort(faces, kind="stable")
    starts = np.searchsorted(faces[order], np.arange(max(face_of) + 2))
    return Mesh(vertices, triangles[order], starts, max(patch.deflection for patch in patches))
