"""Finds a straight edge that rests along a freeform face, as a knife-edge follower does on its cam."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..geometry import boxes
from ..geometry.grouping import unique_rows
from ..geometry.surfaces import FREEFORM, PLANE, Curvature
from ..geometry.vectors import dot, norm, reject, unit
from ..records import Floats, Indices
from .pair import Pair
from .ray_samples import normals_at
from .surface_fit import NOISE, fitted_curvature
from .touches import Touch

_PLACES = np.linspace(0.005, 0.995, 33)[:, None]
_FEWEST = 4  # of the places; fewer lie where the edge only crosses the face's rim


def edge_on_freeform_touches(pair: Pair, k: int) -> Iterator[Touch]:
    """Yield the line contacts of side k's straight convex edges on the other side's freeform faces."""
    side, other = pair.sides[k], pair.sides[1 - k]
    seats = unique_rows(pair.rows[1 - k][(pair.kinds[1 - k] == FREEFORM) & (pair.kinds[k] == PLANE)])
    if not len(seats):
        return
    convex, index = side.body.convex_edges
    near = index.near(boxes.moved(boxes.hull(other.body.face_boxes[seats]), side.inverse @ other.placement))
    edges = convex[near[(side.surfaces.kind[convex.faces[near]] == PLANE).all(axis=1)]].moved(side.placement)
    if not len(edges.faces):
        return
    flanks, alongs = side.surfaces.axis[edges.faces], unit(edges.step)
    owners = np.tile(np.arange(len(flanks)), len(_PLACES))
    points, ahead = edges.at(_PLACES)[0].reshape(-1, 3), unit(flanks.sum(axis=1))[owners]
    slack = pair.gap + other.body.sags[seats].max()
    starts = other.local(points - slack * ahead)
    struck, distances = other.body.target.cast(starts, other.unturned(ahead), 2 * slack)
    hit = np.flatnonzero((struck >= 0) & np.isin(other.body.triangle_faces[struck], seats))
    owners, points, struck, gaps = owners[hit], points[hit], struck[hit], distances[hit] - slack
    normals = -normals_at(other, struck, points + gaps[:, None] * ahead[hit])
    # The face must lie along the edge, and both flanks must lean clear of it.
    wedges = np.arccos(np.clip(dot(flanks[:, 0], flanks[:, 1]), -1, 1))[owners]
    leans = np.arccos(np.clip(dot(flanks[owners], normals[:, None]), -1, 1)).max(axis=1)
    resting = (leans < wedges - NOISE) & (np.abs(dot(normals, alongs[owners])) < NOISE / 4)
    for edge in unique_rows(owners[resting]):
        rows = np.flatnonzero(resting & (owners == edge))
        if len(rows) >= _FEWEST and norm(normals[rows] - normals[rows[0]]).max() < NOISE:
            ends, along = points[rows[[0, -1]]], alongs[edge]
            normal = unit(reject(normals[rows].mean(axis=0), along))
            touch = Touch(
                faces=(int(edges.faces[edge, 0]), int(other.body.triangle_faces[struck[rows[0]]])),
                points=ends,
                normals=np.array([normal, normal]),
                gap=float(np.clip(gaps[rows].mean(), -pair.gap, pair.gap)),
                curvatures=(Curvature(np.inf, 0.0, along), _bend(pair, 1 - k, struck[rows], normal)),
                length=float(norm(ends[1] - ends[0])),
                along=along,
            )
            yield touch.reversed() if k else touch


def _bend(pair: Pair, k: int, triangles: Indices, normal: Floats) -> Curvature:
    side, mesh = pair.sides[k], pair.sides[k].body.mesh
    points = side.placed(mesh.vertices[mesh.triangles[triangles].ravel()])
    return fitted_curvature(points, side.turned(side.body.corner_normals[triangles].reshape(-1, 3)), normal)
