"""Finds balls in sockets. No one chart covers a sphere, so the shared area is measured by sampling."""

from __future__ import annotations

import numpy as np

from ..geometry.grouping import group_close_rows
from ..geometry.surfaces import SPHERE
from ..geometry.vectors import any_perpendicular, dot, norm, unit
from ..records import Floats
from .coaxial import ENCLOSING
from .pair import Pair, faces_of
from .planar import SAME_SURFACE
from .records import Contact
from .samples import blend, spread

_SAMPLES = 4000
_FEWEST = 0.01  # of the samples: less is where two outlines only meet


def spherical_contacts(pair: Pair) -> list[Contact]:
    """Return a pair's spherical contacts, one for each sphere."""
    rows = np.flatnonzero(
        (pair.kinds[0] == SPHERE) & (pair.kinds[1] == SPHERE) & (pair.signs[0] != pair.signs[1])
    )
    if not len(rows):
        return []
    a, b = pair.surfaces(rows)
    gaps = a.sign * (b.radius - a.radius)
    fit = np.maximum(pair.gap, pair.tolerances.clearance_for(a.radius + b.radius) / 2)
    near = np.flatnonzero((np.abs(gaps) <= fit) & (norm(a.origin - b.origin) <= np.abs(gaps) + pair.gap))
    keys = np.column_stack([a.origin, a.radius * a.sign, gaps])[near]
    groups = (near[group] for group in group_close_rows(keys, SAME_SURFACE * pair.gap))
    found = (_contact(pair, rows[group], float(gaps[group[0]])) for group in groups)
    return [c for c in found if c and (abs(c.gap) <= pair.gap or c.wrap >= ENCLOSING)]


def _contact(pair: Pair, rows: np.ndarray, gap: float) -> Contact | None:
    candidates = [(int(pair.rows[0][row]), int(pair.rows[1][row])) for row in rows]
    patches = [(faces, *_overlap(pair, faces)) for faces in candidates]
    patches = sorted((p for p in patches if len(p[1]) >= _FEWEST * _SAMPLES), key=lambda p: -p[2].sum())
    if not patches:
        return None
    directions, angles = (np.concatenate([patch[k] for patch in patches]) for k in (1, 2))
    first, second = pair.sides
    a = first.surfaces[patches[0][0][0]]
    radius = float(a.radius + a.sign * gap / 2)
    mean = angles @ directions / angles.sum()
    axis = unit(mean) if norm(mean) > 0.01 else a.axis
    return Contact(
        parts=("", ""),
        faces=faces_of(patch[0] for patch in patches),
        kind="spherical",
        area=float(angles.sum()) * radius**2,
        gap=gap,
        origin=a.origin,
        axis=axis,
        reference=any_perpendicular(axis),
        radius=radius,
        width=float(np.sqrt(angles.sum())) * radius / 2,
        wrap=2 * float(np.arccos(np.clip((directions @ axis).min(), -1, 1))),
        inner=int(a.sign < 0),
        play=gap > pair.gap,
        blend=all(first.body.is_fillet(f) and second.body.is_fillet(g) for (f, g), _, _ in patches),
    )


def _overlap(pair: Pair, faces: tuple[int, int]) -> tuple[Floats, Floats]:
    """Return the directions from the centre that pass through both faces, and the solid angle of each."""
    spans = [s.body.areas[f] / s.surfaces.radius[f] ** 2 for s, f in zip(pair.sides, faces, strict=True)]
    smaller = int(spans[1] < spans[0])
    side, other = pair.sides[smaller], pair.sides[1 - smaller]
    body, face, other_face = side.body, faces[smaller], faces[1 - smaller]
    normals = body.triangle_normals[body.rows_of(face)]
    if not len(normals):
        return np.zeros((0, 3)), np.zeros(0)
    rows, weights = spread(norm(normals), _SAMPLES)
    spokes = (
        blend(body.mesh.vertices[body.mesh.triangles_of(face)[rows]], weights) - body.surfaces.origin[face]
    )
    angles = np.abs(dot(unit(normals[rows]), spokes)) / norm(spokes) ** 3
    angles *= spans[smaller] / angles.sum()
    directions = side.turned(unit(spokes))
    inside = other.holds(other_face, other.surfaces.origin[other_face] + directions)
    return directions[inside], angles[inside]
