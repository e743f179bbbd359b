"""Joins the borders between kernel faces into the edges and loops of whole faces."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.GCPnts import GCPnts_AbscissaPoint
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Line

from liaisongraph_ingest.kernel.borders import Border
from liaisongraph_ingest.kernel.fitting import fit_circle
from liaisongraph_ingest.records import Edge, Floats, Indices

RELATIVE_FIT = 1e-4  # of an edge's length: how far it may stray and still count as a line or a circle
_STATIONS = (0.0, 0.09, 0.21, 0.34, 0.48, 0.63, 0.77, 0.9, 1.0)  # uneven, so as not to land on knots only


def whole_edges(borders: list[Border], face_of: list[int], vertex_of: Indices, points: Floats) -> list[Edge]:
    """Join borders into the edges between merged faces.

    `face_of` gives each patch's merged face, and `vertex_of` each node's row of `points`.
    """
    between: dict[tuple[int, int], list[Edge]] = defaultdict(list)
    for border in borders:
        left, right = face_of[border.left], face_of[border.right]
        if left != right:
            vertices = vertex_of[border.nodes if left < right else border.nodes[::-1]]
            faces = (min(left, right), max(left, right))
            between[faces].append(_edge(border, faces, vertices))
    return [edge for faces in sorted(between) for edge in join_edges(between[faces], points)]


def loops_of(edges: list[Edge], faces: int) -> list[list[tuple[int, ...]]]:
    """List each face's loops, as rows of `edges` in the order in which they run round it."""
    leaving: list[dict[int, list[tuple[int, int]]]] = [defaultdict(list) for _ in range(faces)]
    for row, edge in enumerate(edges):
        start, end = int(edge.vertices[0]), int(edge.vertices[-1])
        leaving[edge.faces[0]][start].append((row, end))
        leaving[edge.faces[1]][end].append((row, start))
    return [_walk(steps) for steps in leaving]


def outer_first(loops: list[tuple[int, ...]], edges: list[Edge], points: Floats) -> list[tuple[int, ...]]:
    """Put a planar face's outer loop, which is the one with the largest extent, first."""

    def span(loop: tuple[int, ...]) -> float:
        return float(np.ptp(points[np.concatenate([edges[row].vertices for row in loop])], axis=0).sum())

    if len(loops) < 2:
        return loops
    outer = max(loops, key=span)
    return [outer, *(loop for loop in loops if loop is not outer)]


def _walk(leaving: dict[int, list[tuple[int, int]]]) -> list[tuple[int, ...]]:
    loops = []
    for start in list(leaving):
        while leaving[start]:
            loop, at = [], start
            while leaving[at]:
                row, at = leaving[at].pop()
                loop.append(row)
                if at == start:
                    break
            loops.append(tuple(loop))
    return loops


def _edge(border: Border, faces: tuple[int, int], vertices: Indices) -> Edge:
    curve = BRepAdaptor_Curve(border.edge)
    kind, first, last = curve.GetType(), curve.FirstParameter(), curve.LastParameter()
    if kind == GeomAbs_Line:
        return Edge(faces, "line", border.convexity, vertices, last - first)
    if kind == GeomAbs_Circle:
        circle = curve.Circle()
        centre, axis = np.array(circle.Location().Coord()), np.array(circle.Axis().Direction().Coord())
        radius = circle.Radius()
        return Edge(
            faces, "circle", border.convexity, vertices, radius * (last - first), centre, axis, radius
        )

    length = GCPnts_AbscissaPoint.Length_s(curve)
    samples = np.array([curve.Value(first + share * (last - first)).Coord() for share in _STATIONS])
    chord = math.dist(samples[0], samples[-1])
    if chord > 0.99 * length:
        direction, relative = (samples[-1] - samples[0]) / chord, samples - samples[0]
        if np.abs(relative - np.outer(relative @ direction, direction)).max() <= RELATIVE_FIT * length:
            return Edge(faces, "line", border.convexity, vertices, chord)
    fitted = fit_circle(samples, RELATIVE_FIT * length / 2) if length > 0 else None
    if fitted is None:
        return Edge(faces, "other", border.convexity, vertices, length)
    return Edge(faces, "circle", border.convexity, vertices, length, *fitted)


def join_edges(pieces: list[Edge], points: Floats) -> list[Edge]:
    """Join the pieces, all between the same two faces, that carry on along one curve."""
    if len(pieces) == 1:
        return pieces
    starting = {int(piece.vertices[0]): piece for piece in pieces if not piece.closed}
    following: dict[Edge, Edge] = {}
    for piece in pieces:
        after = None if piece.closed else starting.get(int(piece.vertices[-1]))
        if after is not None and _continues(piece, after, points):
            following[piece] = after
    followers, used, edges = set(following.values()), set(), []
    for first in sorted(
        pieces, key=lambda piece: piece in followers
    ):  # open chains from their heads, then rings
        chain, link = [], first
        while link not in used:
            used.add(link)
            chain.append(link)
            link = following.get(link, link)
        if chain:
            vertices = np.concatenate([first.vertices[:1], *(piece.vertices[1:] for piece in chain)])
            edges.append(replace(first, vertices=vertices, length=sum(piece.length for piece in chain)))
    return edges


def _continues(piece: Edge, after: Edge, points: Floats) -> bool:
    if (piece.curve, piece.convexity) != (after.curve, after.convexity):
        return False
    if piece.centre is not None and after.centre is not None:
        return math.dist(piece.centre, after.centre) + abs(piece.radius - after.radius) < 2e-3 * piece.radius
    if piece.curve == "line":
        chord = math.dist(points[piece.vertices[0]], points[after.vertices[-1]])
        return chord > (1 - 1e-4) * (piece.length + after.length)
    return True
