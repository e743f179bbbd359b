"""Fits cylinders to faceted shafts and bores, as mesh converters and script-based CAD write them.

A run of equal flat facets round one axis becomes one cylindrical face through the facets' corners.
The mesh stays as it is, and now counts as a coarse mesh of that cylinder.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from liaisongraph_ingest.geometry.circles import fit_circle_2d
from liaisongraph_ingest.geometry.grouping import component_labels
from liaisongraph_ingest.geometry.vectors import axes_from, dot, enclosing_arc, norm, reject, unit
from liaisongraph_ingest.kernel.edges import join_edges, loops_of, outer_first
from liaisongraph_ingest.records import Edge, Face, Floats, Indices, Mesh, Shape, Surface
from liaisongraph_ingest.tolerances import COS_PARALLEL_FACES, SAME_SIZE, SIN_PARALLEL_FACES

_WIDEST_STEP = math.radians(30.5)  # between facets: twelve sides or more, so an octagon stays a polygon
_SHORTEST_ARC = math.radians(149)  # half bearings and slot ends count, and rounded corners do not
_SAME_STEP = 0.1  # relative


@dataclass(frozen=True, slots=True)
class _Run:
    """The facets of one cylinder."""

    faces: Indices
    surface: Surface
    step: float  # radians between neighbours


def with_round_facets(shape: Shape) -> Shape:
    """Return the shape with each faceted cylinder as one face; the same object if it has none."""
    runs, taken = [], set[int]()
    for run in _runs(shape):
        if taken.isdisjoint(run.faces.tolist()):
            runs.append(run)
            taken.update(run.faces.tolist())
    return _merged(shape, runs) if runs else shape


def _runs(shape: Shape) -> Iterator[_Run]:
    """Yield each chain of flat faces that meet in parallel edges at one small angle, and lie on a circle."""
    flat = np.array([face.surface.kind == "plane" for face in shape.faces])
    lines = [edge for edge in shape.edges if edge.curve == "line"]
    if flat.sum() * _WIDEST_STEP < _SHORTEST_ARC or not lines:
        return
    normals = np.array([face.surface.axis for face in shape.faces])
    sides = np.array([edge.faces for edge in lines])
    steps = np.arccos(np.clip(dot(normals[sides[:, 0]], normals[sides[:, 1]]), -1, 1))
    rows = np.flatnonzero(flat[sides].all(axis=1) & (steps <= _WIDEST_STEP) & (steps > SIN_PARALLEL_FACES))
    if steps[rows].sum() < _SHORTEST_ARC - _WIDEST_STEP:
        return
    sides, steps = sides[rows], steps[rows]
    ends = shape.mesh.vertices[np.array([lines[row].vertices[[0, -1]] for row in rows])]
    directions = unit(ends[:, 1] - ends[:, 0])
    one, other = _sharing_a_face(sides).T
    parallel = np.abs(dot(directions[one], directions[other])) > COS_PARALLEL_FACES
    linked = parallel & (np.abs(steps[one] - steps[other]) <= _SAME_STEP * steps[one])
    labels = component_labels(len(rows), np.column_stack([one, other])[linked])
    doubly_curved = np.zeros(len(rows), dtype=bool)
    doubly_curved[one[~parallel]] = doubly_curved[other[~parallel]] = True
    for label in np.flatnonzero(np.bincount(labels, steps) >= _SHORTEST_ARC - _WIDEST_STEP):
        chain = labels == label
        run = _fitted(shape, np.unique(sides[chain]), ends[chain], float(np.median(steps[chain])))
        # A band of a faceted ball also has parallel edges, but its facets are no longer than they are wide.
        length = np.median(norm(ends[chain, 1] - ends[chain, 0]))
        if run and (doubly_curved[chain].mean() < 0.5 or length > 2 * run.step * run.surface.radius):
            yield run


def _sharing_a_face(sides: Indices) -> Indices:
    """Return the (n, 2) pairs of edges that bound one face, given each edge's two faces."""
    by_face = defaultdict(list)
    for row, faces in enumerate(sides.tolist()):
        for face in faces:
            by_face[face].append(row)
    pairs = [(a, b) for rows in by_face.values() for a in rows for b in rows if a < b]
    return np.array(pairs, dtype=np.int64).reshape(-1, 2)


def _fitted(shape: Shape, faces: Indices, ends: Floats, step: float) -> _Run | None:
    """Fit a cylinder through the (n, 2, 3) edges of a chain, and keep the faces that are its chords."""
    axes = axes_from(ends[0, 1] - ends[0, 0])
    middle = ends.mean(axis=(0, 1))
    section = (ends.reshape(-1, 3) - middle) @ axes[:2].T
    centre, radius, error = fit_circle_2d(section)
    x, y = (section - centre).T
    # Corrugations also fit a circle, but one so large that they span no arc of it.
    if error > SAME_SIZE * radius or enclosing_arc(np.arctan2(y, x))[1] < _SHORTEST_ARC - 2 * _WIDEST_STEP:
        return None
    origin = middle + centre @ axes[:2]

    def is_chord(face: int) -> bool:
        corners = shape.mesh.vertices[shape.mesh.triangles_of(face).ravel()]
        return bool(norm(reject(corners - origin, axes[2])).max(initial=0.0) <= (1 + 2 * SAME_SIZE) * radius)

    faces = faces[[is_chord(face) for face in faces]]
    outwards = np.array([shape.faces[f].surface.axis @ (shape.faces[f].centroid - origin) > 0 for f in faces])
    if len(faces) * step < _SHORTEST_ARC or outwards.any() != outwards.all():
        return None
    return _Run(faces, Surface("cylinder", origin, axes[2], radius, convex=bool(outwards[0])), step)


def _merged(shape: Shape, runs: list[_Run]) -> Shape:
    """Rebuild the faces, edges and mesh with each run as one face."""
    first_of = np.arange(len(shape.faces))
    for run in runs:
        first_of[run.faces] = run.faces[0]
    kept, face_of = np.unique(first_of, return_inverse=True)
    run_of = {int(face_of[run.faces[0]]): run for run in runs}
    faces = [shape.faces[face] for face in kept]
    for face, run in run_of.items():
        faces[face] = _whole_face([shape.faces[facet] for facet in run.faces], run.surface)

    between: dict[tuple[int, int], list[Edge]] = defaultdict(list)
    for edge in shape.edges:
        left, right = face_of[list(edge.faces)].tolist()
        if left != right:
            sides = min(left, right), max(left, right)
            moved = replace(edge, faces=sides, vertices=edge.vertices[:: 1 if left < right else -1])
            for own, other in ((left, right), (right, left)):
                if own in run_of:
                    moved = _on_cylinder(moved, run_of[own], faces[other].surface, shape.mesh.vertices)
            between[sides].append(moved)
    edges = [edge for sides in sorted(between) for edge in join_edges(between[sides], shape.mesh.vertices)]
    for row, loops in enumerate(loops_of(edges, len(faces))):
        flat = faces[row].surface.kind == "plane"
        ordered = outer_first(loops, edges, shape.mesh.vertices) if flat else loops
        faces[row] = replace(faces[row], loops=tuple(ordered))

    owners = face_of[shape.mesh.triangle_faces]
    order = np.argsort(owners, kind="stable")
    starts = np.searchsorted(owners[order], np.arange(len(faces) + 1))
    sag = max(run.surface.radius * (1 - math.cos(run.step / 2)) for run in runs)
    mesh = Mesh(shape.mesh.vertices, shape.mesh.triangles[order], starts, max(shape.mesh.deflection, sag))
    return replace(shape, faces=tuple(faces), edges=tuple(edges), mesh=mesh)


def _whole_face(facets: list[Face], surface: Surface) -> Face:
    areas = np.array([facet.area for facet in facets])
    centroid = areas @ [facet.centroid for facet in facets] / areas.sum()
    origin = surface.origin + (centroid - surface.origin) @ surface.axis * surface.axis
    pieces = tuple(sorted(piece for facet in facets for piece in facet.kernel_faces))
    return Face(replace(surface, origin=origin), float(areas.sum()), centroid, (), pieces)


def _on_cylinder(edge: Edge, run: _Run, neighbour: Surface, vertices: Floats) -> Edge:
    """Return an edge of a facet as the piece of the cylinder's boundary that it stands for."""
    start, end = vertices[edge.vertices[[0, -1]]]
    cylinder, flat = run.surface, neighbour.kind == "plane"
    if edge.curve == "line" and abs(unit(end - start) @ cylinder.axis) > COS_PARALLEL_FACES:
        outwards = unit(reject(start - cylinder.origin, cylinder.axis)) * (1 if cylinder.convex else -1)
        tangent = flat and neighbour.axis @ outwards > math.cos(run.step / 4)
        return replace(edge, convexity="smooth") if tangent else edge
    if not flat or abs(neighbour.axis @ cylinder.axis) < COS_PARALLEL_FACES:
        return (
            edge if flat and abs(unit(end - start) @ cylinder.axis) < 1e-6 else replace(edge, curve="other")
        )
    centre = cylinder.origin + (start - cylinder.origin) @ cylinder.axis * cylinder.axis
    length = edge.length * run.step / (2 * math.sin(run.step / 2))
    return Edge(
        edge.faces, "circle", edge.convexity, edge.vertices, length, centre, cylinder.axis, cylinder.radius
    )
