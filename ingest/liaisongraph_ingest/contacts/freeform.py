"""Contacts of freeform faces, judged from their meshes: matching over an area, or grazing, as a cam does."""

from __future__ import annotations

import numpy as np

from ..records import Floats
from .pair import Pair, faces_of
from .probing import FEWEST, Probes, probes_of
from .records import Contact, Curvature
from .surfaces import CONE, CYLINDER, FREEFORM, PLANE, TORUS
from .touches import Touch, contacts_of
from .vectors import across, cross, dot, norm, off_axis, unit
from .wrenches import spanning, wrenches

_MATCHING = 0.75  # of the near samples are within tolerance; a grazing line has a half, a point a quarter
_OPPOSED = np.radians(5)  # the median angle between the normals of matching faces
_NOISE = 0.06  # radians: normals taken from a mesh are no better than this
_STRAIGHT = 0.12  # where the gap opens this much more slowly one way than the other, the contact is a line
_LEAST_LEAD = 0.01  # radians: the lead angle of the finest thread
_MOST_SAMPLES = 1500


def freeform_contacts(pair: Pair, held: list[Contact], overlapping: bool) -> list[Contact]:
    near = list(probes_of(pair))
    matching = [probes for probes in near if _matches(pair, probes)]
    found = [_area_contact(pair, matching)] if matching else []
    if overlapping:  # faces that cut through each other are close all along the cut
        return found
    grazing = (probes for probes in near if not pair.borders(held + found, probes.faces))
    return found + contacts_of(pair, _apart([(t, p) for p in grazing if (t := _touch(pair, p))]))


def _matches(pair: Pair, probes: Probes) -> bool:
    close = np.abs(probes.gaps) <= probes.tolerance
    return bool(
        close.sum() >= max(FEWEST, _MATCHING * len(close))
        and abs(np.median(probes.gaps)) <= (pair.gap + probes.tolerance) / 2
        and np.median(norm(probes.normals.sum(axis=0))) <= _OPPOSED
    )


def _area_contact(pair: Pair, patches: list[Probes]) -> Contact:
    patches = sorted(patches, key=lambda probes: -probes.area * len(probes.gaps))
    close = np.concatenate([np.abs(p.gaps) <= p.tolerance for p in patches])
    areas = np.concatenate([np.full(len(p.gaps), p.area) for p in patches])[close]
    gaps = np.concatenate([p.gaps for p in patches])[close]
    # From here on each sample stands for the same area, so that a small face cannot outvote a large one.
    rows = np.searchsorted(np.cumsum(areas), (np.arange(_MOST_SAMPLES) + 0.5) / _MOST_SAMPLES * areas.sum())
    points = np.concatenate([p.points for p in patches])[close][rows]
    normals = np.concatenate([unit(p.normals[0] - p.normals[1]) for p in patches])[close][rows]
    normals = _freed(points, normals, _axes(pair, patches[0].faces))
    strengths = np.linalg.svd(wrenches(points, normals), compute_uv=False) / np.sqrt(len(points))
    chosen = spanning(points, normals, int((strengths > _NOISE / 2).sum()))
    middle = int(norm(points - points.mean(axis=0)).argmin())
    nearest = min(patches, key=lambda probes: norm(probes.points - points[chosen[0]]).min())
    around = np.argsort(norm(nearest.points - points[chosen[0]]))[: max(FEWEST, len(nearest.gaps) // 5)]
    bodies = [side.body for side in pair.sides]
    return Contact(
        parts=("", ""),
        faces=faces_of(probes.faces for probes in patches),
        kind="freeform",
        area=float(areas.sum()),
        gap=float(np.median(gaps[rows])),
        origin=points[middle],
        axis=normals[middle],
        width=float(np.sqrt(areas.sum())) / 2,
        blend=all(bodies[k].is_fillet(p.faces[k]) for p in patches for k in (0, 1) if _curved(pair, k, p)),
        points=points[chosen],
        normals=normals[chosen],
        curvatures=_curvatures(pair, nearest, around, points[chosen[0]], normals[chosen[0]]),
    )


def _curved(pair: Pair, k: int, probes: Probes) -> bool:
    return bool(pair.sides[k].surfaces.kind[probes.faces[k]] != PLANE)


def _axes(pair: Pair, faces: tuple[int, int]) -> list[tuple[Floats, Floats]]:
    """Exact lines that the faces may have been swept along or about, from their edges and neighbours."""
    found = []
    for side, face in zip(pair.sides, faces, strict=True):
        shape = side.body.shape
        for edge in (shape.edges[row] for loop in shape.faces[face].loops for row in loop[:24]):
            start, end = side.placed(shape.mesh.vertices[edge.vertices[[0, -1]]])
            if edge.centre is not None and edge.axis is not None:
                found.append((side.placed(edge.centre), side.turned(edge.axis)))
            elif edge.curve == "line":
                found.append((start, unit(end - start)))
            for surface in (side.surfaces[neighbour] for neighbour in edge.faces):
                if surface.kind in (PLANE, CYLINDER, CONE, TORUS):
                    found.append((surface.origin, surface.axis))
    return found


def _freed(points: Floats, normals: Floats, axes: list[tuple[Floats, Floats]]) -> Floats:
    """If the surface slides along itself about one of the axes, the normals made exactly true to that.

    Otherwise the mesh's noise would stop a motion that the surface allows.
    """
    best, least = None, _NOISE
    for origin, axis in axes:
        turning, sliding = cross(axis, points - origin), np.broadcast_to(axis, points.shape)
        against, along = dot(normals, turning), normals @ axis
        advance = -float(against @ along) / max(float(along @ along), 1e-12)
        motions = [sliding, turning]
        if abs(advance) * np.sqrt(np.mean(along**2)) > _LEAST_LEAD * norm(turning).mean():
            motions.append(turning + advance * sliding)
        for motion in motions:
            error = np.sqrt(np.mean(dot(normals, motion) ** 2) / max(np.mean(dot(motion, motion)), 1e-24))
            if error < 0.98 * least and motion.any():
                best, least = motion, error
    return normals if best is None else unit(off_axis(normals, unit(best)))


def _touch(pair: Pair, probes: Probes) -> Touch | None:
    least = float(probes.gaps.min())
    if abs(least) > probes.tolerance:
        return None
    weights = np.maximum(least + probes.tolerance - probes.gaps, 0)
    point = weights @ probes.points / weights.sum()
    first, second = unit(weights @ probes.normals)
    if norm(first + second) > _OPPOSED or (weights > 0).sum() < 3:
        return None
    normal = unit(first - second)
    point += normal * float((probes.points[probes.gaps.argmin()] - point) @ normal)
    bends = _curvatures(pair, probes, np.arange(len(weights)), point, normal)
    opening = _fitted(probes.points, probes.normals.sum(axis=0), normal)
    gap = float(np.clip(least, -pair.gap, pair.gap))  # the rest is the mesh's error
    if abs(opening.least) > _STRAIGHT * abs(opening.greatest):
        return Touch(probes.faces, point[None], normal[None], gap, bends)
    exact = [
        axis for _, axis in _axes(pair, probes.faces) if norm(cross(axis, opening.direction)) < 3 * _NOISE
    ]
    along = max(exact, key=lambda axis: abs(axis @ opening.direction), default=opening.direction)
    places = (probes.points[weights > 0] - point) @ along
    ends = point + np.outer([places.min(), places.max()], along)
    return Touch(probes.faces, ends, np.array([normal, normal]), gap, bends, float(np.ptp(places)), along)


def _apart(touches: list[tuple[Touch, Probes]]) -> list[Touch]:
    """A graze near the seam of two faces shows on both. The one with more samples stands for it."""
    kept: list[tuple[Touch, float]] = []
    for touch, probes in sorted(touches, key=lambda entry: -len(entry[1].gaps) * entry[1].area):
        if not any(
            _distances(touch.points, other).min() <= reach and touch.normals[0] @ other.normals[0] > 0.95
            for other, reach in kept
        ):
            kept.append((touch, float(_distances(probes.points, touch).max())))
    return [touch for touch, _ in kept]


def _distances(points: Floats, touch: Touch) -> Floats:
    offsets = points - touch.points[0]
    return norm(offsets if touch.along is None else off_axis(offsets, touch.along))


def _curvatures(
    pair: Pair, probes: Probes, rows: np.ndarray, point: Floats, normal: Floats
) -> tuple[Curvature, Curvature]:
    first, second = (
        _fitted(probes.points[rows], normals[rows], normal)
        if surface.kind == FREEFORM
        else surface.curvature(point)
        for side, face, normals in zip(pair.sides, probes.faces, probes.normals, strict=True)
        for surface in [side.surfaces[face]]
    )
    return first, second


def _fitted(points: Floats, normals: Floats, normal: Floats) -> Curvature:
    """The principal curvatures that best explain how the normals turn from point to point."""
    tangents = np.array([x := across(normal), cross(normal, x)])
    places, tilts = ((values - values.mean(axis=0)) @ tangents.T for values in (points, normals))
    bending = np.linalg.lstsq(places, tilts, rcond=1e-6)[0]
    values, directions = np.linalg.eigh((bending + bending.T) / 2)
    return Curvature(float(values[1]), float(values[0]), directions[:, 0] @ tangents)
