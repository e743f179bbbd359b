"""Finds contacts of freeform faces from their meshes: over an area, or tangent as a cam's is."""

from __future__ import annotations

import numpy as np

from ..geometry.circles import fit_circle_2d
from ..geometry.grouping import component_labels, unique_rows
from ..geometry.surfaces import FREEFORM, PLANE
from ..geometry.vectors import cross, norm, reject, unit
from ..records import Floats
from .closure import Walls
from .pair import Pair, faces_of
from .ray_samples import FEWEST, RaySamples, ray_samples_of
from .records import Contact
from .surface_fit import NOISE, aligned_to_sweep, curvatures_at, fitted_curvature, sweep_axes
from .touches import Touch, contacts_of
from .wrenches import independent_wrenches, wrenches

_MATCHING = 0.75  # of the near samples are within tolerance; a grazing line has a half, a point a quarter
_OPPOSED = np.radians(5)  # the median angle between the normals of matching faces
_ONE_WAY = 0.95  # length of the mean normal where a contact is a spot
_STRAIGHT = 0.12  # where the gap opens this much more slowly one way than the other, the contact is a line
_MOST_SAMPLES = 1500
_WALL_SAMPLES = 60
_ALL_ROUND = 0.3  # length of the mean normal where a contact encloses


def freeform_contacts(pair: Pair, known: list[Contact], overlapping: bool) -> list[Contact]:
    """Return a pair's contacts that involve a freeform face, leaving out those that border `known` ones."""
    matching, grazing = [], []
    for probes in ray_samples_of(pair, grazing=not overlapping):
        if _matches(pair, probes):
            matching.append(probes)
        elif not overlapping:  # faces that cut through each other are close all along the cut
            for spot in _spots(probes):
                if _is_local(spot):
                    grazing.append(spot)
                elif _winds(spot) and not pair.borders(known, spot.faces):
                    matching.append(spot)
    found = [_area_contact(pair, matching, pair.gap)] if matching else []
    grazing = [spot for spot in grazing if not pair.borders(known + found, spot.faces)]
    return found + contacts_of(
        pair, _apart([(touch, spot) for spot in grazing if (touch := _touch(pair, spot))])
    )


def matching_contact(pair: Pair, exact_gap: float) -> tuple[Contact, Walls] | None:
    """Return the contact of the freeform faces that match over an area, and a few of its samples.

    `pair` has a widened gap tolerance, and `exact_gap` is the usual one.
    """
    matching = [probes for probes in ray_samples_of(pair, grazing=False) if _matches(pair, probes, even=True)]
    if not matching:
        return None
    walls = Walls.joined(*(Walls(p.points, unit(p.normals[0] - p.normals[1]), p.gaps) for p in matching))
    stride = len(walls.gaps) // _WALL_SAMPLES + 1
    return _area_contact(pair, matching, exact_gap), Walls(*(column[::stride] for column in walls))


def _matches(pair: Pair, probes: RaySamples, even: bool = False) -> bool:
    """Tell whether two faces match over an area: at no gap or, with `even`, at any gap within tolerance."""
    return bool(
        probes.close.sum() >= max(FEWEST, _MATCHING * len(probes.gaps))
        and (even or abs(np.median(probes.gaps)) <= (pair.gap + probes.tolerance) / 2)
        and np.median(norm(probes.normals.sum(axis=0))) <= _OPPOSED
    )


def _spots(probes: RaySamples) -> list[RaySamples]:
    """Split the samples of two faces into separate places of tangency, by the direction of their normals."""
    if probes.close.sum() < 3:
        return []
    if _is_local(probes):
        return [probes]
    normals = probes.normals[0]
    ways = unit(np.unique(np.round(normals[probes.close] * 2 / _OPPOSED), axis=0))
    linked = np.argwhere(ways @ ways.T >= np.cos(3 * _OPPOSED))
    labels = component_labels(len(ways), linked)[(normals @ ways.T).argmax(axis=1)]
    spots = (probes.some(labels == label) for label in unique_rows(labels))
    return [spot for spot in spots if spot.close.sum() >= 3]


def _is_local(probes: RaySamples) -> bool:
    return bool(norm(probes.normals[0, probes.close].mean(axis=0)) >= _ONE_WAY)


def _winds(probes: RaySamples) -> bool:
    """Tell whether the samples form a narrow band round a part, as between threads or under a seated ball."""
    mismatch = np.median(norm(probes.normals.sum(axis=0)[probes.close]))
    return bool(probes.close.sum() >= FEWEST and mismatch <= 3 * _OPPOSED)


def _area_contact(pair: Pair, patches: list[RaySamples], exact_gap: float) -> Contact:
    patches = sorted(patches, key=lambda probes: -probes.area * len(probes.gaps))
    close = np.concatenate([p.close for p in patches])
    areas = np.concatenate([np.full(len(p.gaps), p.area) for p in patches])[close]
    gaps = np.concatenate([p.gaps for p in patches])[close]
    # From here on each sample stands for the same area, so that a small face cannot outvote a large one.
    rows = np.searchsorted(np.cumsum(areas), (np.arange(_MOST_SAMPLES) + 0.5) / _MOST_SAMPLES * areas.sum())
    points = np.concatenate([p.points for p in patches])[close][rows]
    normals = np.concatenate([unit(p.normals[0] - p.normals[1]) for p in patches])[close][rows]
    normals = aligned_to_sweep(points, normals, sweep_axes(pair, patches[0].faces))
    strengths = np.linalg.svd(wrenches(points, normals), compute_uv=False) / np.sqrt(len(points))
    chosen = independent_wrenches(points, normals, int((strengths > NOISE / 2).sum()))
    gap = float(np.median(gaps[rows]))
    if len(chosen) == 4:  # an oval differs from a circle by less than the mesh's normals can show
        chosen = _of_profile(pair, patches, points, normals, exact_gap + abs(gap)) or chosen
    middle = int(norm(points - points.mean(axis=0)).argmin())
    nearest = min(patches, key=lambda probes: norm(probes.points - points[chosen[0]]).min())
    around = np.argsort(norm(nearest.points - points[chosen[0]]))[: max(FEWEST, len(nearest.gaps) // 5)]
    bodies = [side.body for side in pair.sides]
    return Contact(
        parts=("", ""),
        faces=faces_of(probes.faces for probes in patches),
        kind="freeform",
        area=float(areas.sum()),
        gap=gap,
        two_sided=len(chosen) >= 4 and bool(norm(normals.mean(axis=0)) < _ALL_ROUND),
        origin=points[middle],
        axis=normals[middle],
        width=float(np.sqrt(areas.sum())) / 2,
        blend=all(bodies[k].is_fillet(p.faces[k]) for p in patches for k in (0, 1) if _curved(pair, k, p)),
        points=points[chosen],
        normals=normals[chosen],
        curvatures=curvatures_at(pair, nearest, around, points[chosen[0]], normals[chosen[0]]),
    )


def _of_profile(
    pair: Pair, patches: list[RaySamples], points: Floats, normals: Floats, play: float
) -> list[int] | None:
    """Return five bearing points if the faces are extruded from a section that is not a circle."""
    _, spreads, axes = np.linalg.svd(normals, full_matrices=False)
    if spreads[2] > 1e-6 * spreads[0]:
        return None
    k = int(pair.sides[0].surfaces.kind[patches[0].faces[0]] != FREEFORM)
    side, mesh = pair.sides[k], pair.sides[k].body.mesh
    corners = np.unique(np.concatenate([mesh.triangles_of(p.faces[k]).ravel() for p in patches]))
    _, radius, error = fit_circle_2d(side.placed(mesh.vertices[corners]) @ axes[:2].T)
    if 2 * error <= play:
        return None
    heights = points @ axes[2]
    squeezed = points - np.outer(heights * max(0.0, 1 - radius / np.ptp(heights)), axes[2])
    return independent_wrenches(squeezed, normals, 5, least=error / radius / 4)


def _curved(pair: Pair, k: int, probes: RaySamples) -> bool:
    return bool(pair.sides[k].surfaces.kind[probes.faces[k]] != PLANE)


def _touch(pair: Pair, probes: RaySamples) -> Touch | None:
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
    bends = curvatures_at(pair, probes, np.arange(len(weights)), point, normal)
    opening = fitted_curvature(probes.points, probes.normals.sum(axis=0), normal)
    gap = float(np.clip(least, -pair.gap, pair.gap))  # the rest is the mesh's error
    if abs(opening.least) > _STRAIGHT * abs(opening.greatest):
        return Touch(probes.faces, point[None], normal[None], gap, bends)
    exact = [
        axis for _, axis in sweep_axes(pair, probes.faces) if norm(cross(axis, opening.direction)) < 3 * NOISE
    ]
    along = max(exact, key=lambda axis: abs(axis @ opening.direction), default=opening.direction)
    places = (probes.points[weights > 0] - point) @ along
    ends = point + np.outer([places.min(), places.max()], along)
    return Touch(probes.faces, ends, np.array([normal, normal]), gap, bends, float(np.ptp(places)), along)


def _apart(touches: list[tuple[Touch, RaySamples]]) -> list[Touch]:
    """Drop repeats: a tangency near the seam of two faces shows on both, and the better sampled is kept."""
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
    return norm(offsets if touch.along is None else reject(offsets, touch.along))
