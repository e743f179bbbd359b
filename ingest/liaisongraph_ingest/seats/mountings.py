"""Finds mountings: the holes, slots and pockets that face each other across planar contacts."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby, pairwise, product

import numpy as np

from ..contacts.records import Contact
from ..features.records import Feature, Opening
from ..geometry.neighbours import within
from ..geometry.transforms import inverted, rotate_vectors, transform_points
from ..geometry.vectors import reject3
from ..records import Floats, Indices, Model, Part, Shape, Surface
from ..tolerances import COS_PARALLEL_PARTS
from .records import HoleOpening, Mounting

WIDEST_RATIO = 2.5  # beyond it, one feature merely opens into the other, as a hole into a window
_GALLERY_RATIO = 1.6  # between drillings of one passage; a wider one is a bore that a set screw enters
_SAME_LEVEL = 1e-3  # mm
_LEAST_OVERLAP = 0.25  # of the two half-widths; holes that only graze were not meant to meet


@dataclass(frozen=True, slots=True)
class _Openings:
    """Feature openings as arrays. Each has a centre line, which for a round one is a point."""

    mouths: list[HoleOpening]
    centres: Floats  # (n, 3)
    normals: Floats  # (n, 3)
    halves: Floats  # (n, 3) from the centre to one end of the centre line
    widths: Floats  # (n,) at the rim


def find_mountings(
    model: Model, features: Mapping[str, Sequence[Feature]], contacts: Iterable[Contact]
) -> list[Mounting]:
    """Pair the hole-like features that open towards each other in the faces of each planar contact."""
    parts = {part.path: part for part in model.parts}
    openings = {key: _openings_by_face(found) for key, found in features.items()}
    by_pair: dict[tuple[str, str], list[Mounting]] = defaultdict(list)
    for contact in contacts:
        if contact.kind != "planar":
            continue
        sides = [
            [opening for face in faces for opening in openings.get(parts[path].shape, {}).get(face, ())]
            for path, faces in zip(contact.parts, contact.faces, strict=True)
        ]
        if all(sides):
            one, other = (_placed(side, parts[path]) for side, path in zip(sides, contact.parts, strict=True))
            by_pair[contact.parts] += _facing(contact, one, other)

    @cache
    def drilled(shape: str, mouth: HoleOpening) -> HoleOpening:
        return _with_cross_drilling(mouth, features[shape], model.shapes[shape])

    return compared(
        replace(m, mouths=(drilled(parts[a].shape, m.mouths[0]), drilled(parts[b].shape, m.mouths[1])))
        for (a, b), found in by_pair.items()
        for m in found
    )


def find_socket_mountings(
    model: Model, features: Mapping[str, Sequence[Feature]], contacts: Iterable[Contact]
) -> list[Mounting]:
    """Pair the holes in the floors of counterbores with those of a part that stands in several of them."""
    parts = {part.path: part for part in model.parts}
    floors = cache(lambda shape: _counterbore_floors(features[shape]))
    openings = cache(lambda shape: _openings_by_face(features.get(shape, ())))
    by_pair: dict[tuple[str, str], list[Mounting]] = defaultdict(list)
    for contact, side in product((each for each in contacts if each.kind == "planar"), (0, 1)):
        socket, spigot = parts[contact.parts[side]], parts[contact.parts[1 - side]]
        if socket.shape not in features or len(floors(socket.shape)) < 2:
            continue
        ends = [each for face in contact.faces[1 - side] for each in openings(spigot.shape).get(face, ())]
        if not ends:
            continue
        level = transform_points(inverted(socket.placement), contact.origin)
        if met := [
            each
            for each in floors(socket.shape)
            if abs((each.centres[0] - level) @ each.normals[0]) <= abs(contact.gap) + _SAME_LEVEL
        ]:
            sides = _placed(met, socket), _placed(ends, spigot)
            by_pair[contact.parts] += _facing(contact, sides[side], sides[1 - side])
    return compared(each for found in by_pair.values() if len(found) > 1 for each in found)


def _counterbore_floors(features: Sequence[Feature]) -> list[_Openings]:
    """Return the opening of each hole in the flat floor of each of its counterbores."""
    floors = []
    for position, hole in enumerate(features):
        for before, after in pairwise(hole.sections if hole.openings else ()):
            if abs(step := before.end_diameter - after.diameter) > _SAME_LEVEL:
                mouth = hole_opening(features, position, hole.openings[0])
                centre, normal = hole.origin + before.end * hole.axis, -np.sign(step) * hole.axis
                width = min(before.end_diameter, after.diameter)
                floors.append(
                    _Openings([mouth], centre[None], normal[None], np.zeros((1, 3)), np.array([width]))
                )
    return floors


def compared(mountings: Iterable[Mounting]) -> list[Mounting]:
    """Fill in `alike` and `repeat`, given mountings that are grouped by their pair of parts."""
    return [each for _, found in groupby(mountings, lambda m: m.parts) for each in _compared(list(found))]


def hole_opening(features: Sequence[Feature], position: int, opening: Opening) -> HoleOpening:
    """Describe one opening of the hole, slot or pocket at `position` among a shape's features."""
    feature = features[position]
    is_round = feature.kind == "hole"
    width = feature.dimensions.get("diameter", opening.width) if is_round else opening.width
    through = bool(feature.through) and feature.kind != "slot"
    return HoleOpening(position, width, feature.dimensions.get("depth", 0.0), is_round, through)


def _with_cross_drilling(mouth: HoleOpening, features: Sequence[Feature], shape: Shape) -> HoleOpening:
    """Mark a hole whose wall meets that of a second one, across it and of about its size."""
    hole = features[mouth.feature]
    if hole.kind != "hole":
        return mouth
    loops = (loop for face in hole.faces for loop in shape.faces[face].loops)
    edges = (shape.edges[row] for loop in loops for row in loop)
    for face in {face for edge in edges if edge.curve == "other" for face in edge.faces}:
        surface = shape.faces[face].surface
        if (
            surface.kind == "cylinder"
            and not surface.convex
            and abs(surface.axis @ hole.axis) < COS_PARALLEL_PARTS
            and 1 / _GALLERY_RATIO < 2 * surface.radius / mouth.width < _GALLERY_RATIO
            and _ends_at(hole, surface)
        ):
            return replace(mouth, cross_drilled=True)
    return mouth


def _ends_at(hole: Feature, drilling: Surface) -> bool:
    """Tell whether a hole ends within a diameter of the point at which a drilling crosses its axis."""
    across = reject3(hole.axis, drilling.axis)
    height = (drilling.origin - hole.origin) @ across / (across @ across)
    return bool(min(abs(height), abs(hole.dimensions["depth"] - height)) < 2 * drilling.radius)


def _openings_by_face(features: Sequence[Feature]) -> dict[int, list[_Openings]]:
    rows = defaultdict(list)
    for position, feature in enumerate(features):
        if feature.kind not in ("hole", "pocket", "slot"):
            continue
        for opening in feature.openings:
            mouth = hole_opening(features, position, opening)
            half = opening.direction * max(opening.length - opening.width, 0.0) / 2
            for face in opening.faces:
                rows[face].append((mouth, opening.centre, opening.normal, half, opening.width))
    by_face = {}
    for face, found in rows.items():
        mouths, *columns = zip(*found, strict=True)
        by_face[face] = [_Openings(list(mouths), *map(np.array, columns))]
    return by_face


def _placed(groups: list[_Openings], part: Part) -> _Openings:
    return _Openings(
        [mouth for group in groups for mouth in group.mouths],
        transform_points(part.placement, np.concatenate([group.centres for group in groups])),
        rotate_vectors(part.placement, np.concatenate([group.normals for group in groups])),
        rotate_vectors(part.placement, np.concatenate([group.halves for group in groups])),
        np.concatenate([group.widths for group in groups]),
    )


def _facing(contact: Contact, one: _Openings, other: _Openings) -> Iterator[Mounting]:
    """Match the openings on two faces, nearest first. A round hole has one partner; a slot may have many."""
    i, j = _near_pairs(one, other)
    is_round = [np.array([side.mouths[k].round for k in rows], bool) for side, rows in ((one, i), (other, j))]
    apart = other.centres[j] - one.centres[i]
    apart -= np.outer(apart @ contact.axis, contact.axis)
    on_one, on_other = _nearest_on_centre_lines(apart, one.halves[i], other.halves[j])
    misalignment = np.linalg.norm(apart + on_other - on_one, axis=1)
    narrow, wide = np.sort([one.widths[i], other.widths[j]], axis=0)
    facing = (
        (one.normals[i] @ contact.axis > COS_PARALLEL_PARTS)
        & (other.normals[j] @ contact.axis < -COS_PARALLEL_PARTS)
        & (wide <= WIDEST_RATIO * narrow)
        & (misalignment < (1 - _LEAST_OVERLAP) * (narrow + wide) / 2)
    )
    taken: set[object] = set()
    for row in sorted(np.flatnonzero(facing), key=lambda row: round(misalignment[row], 6)):
        mouths = one.mouths[i[row]], other.mouths[j[row]]
        claims: set[object] = {(side, mouth.feature) for side, mouth in enumerate(mouths) if mouth.round}
        if not claims and not all(mouth.through for mouth in mouths):
            continue  # two pockets that close a cavity, or two open slots that interlock
        if (claims := claims or {(mouths[0].feature, mouths[1].feature, "slots")}) & taken:
            continue
        taken |= claims
        on_second = is_round[1][row] and (not is_round[0][row] or mouths[1].width < mouths[0].width)
        origin = one.centres[i[row]] + (apart[row] if on_second else on_one[row])
        yield Mounting(contact.parts, mouths, origin, contact.axis, float(misalignment[row]))


def _near_pairs(one: _Openings, other: _Openings) -> tuple[Indices, Indices]:
    """Return the rows of the pairs of openings whose outlines may meet (the broad phase)."""
    if len(one.mouths) * len(other.mouths) <= 1024:
        i, j = np.indices((len(one.mouths), len(other.mouths))).reshape(2, -1)
        return i, j

    def around(side: _Openings, among: _Openings) -> tuple[Indices, Indices]:
        return within(among.centres, side.centres, side.widths + 2 * np.linalg.norm(side.halves, axis=1))

    i, j = np.hstack([around(one, other), around(other, one)[::-1]])
    return np.divmod(np.unique(i * len(other.mouths) + j), len(other.mouths))


def _nearest_on_centre_lines(apart: Floats, first: Floats, second: Floats) -> tuple[Floats, Floats]:
    """Return the closest points of the segments ±`first` and `apart` ± `second`, from their centres."""

    def dot(a: Floats, b: Floats) -> Floats:
        return np.asarray((a * b).sum(axis=1, keepdims=True))

    def onto(half: Floats, point: Floats) -> Floats:
        return half * (dot(point, half) / np.maximum(dot(half, half), 1e-18)).clip(-1, 1)

    skew = dot(first, first) * dot(second, second) - dot(first, second) ** 2
    crossing = dot(apart, first) * dot(second, second) - dot(apart, second) * dot(first, second)
    on_first = first * np.where(skew > 1e-12, crossing / np.maximum(skew, 1e-12), 0).clip(-1, 1)
    on_second = onto(second, on_first - apart)
    return onto(first, apart + on_second), on_second


def _compared(mountings: list[Mounting]) -> Iterator[Mounting]:
    """Count the equal mountings of one pair of parts, and mark those that use a hole a second time."""

    def widths(mounting: Mounting) -> tuple[str, ...]:
        return tuple(f"{mouth.width:.3g}" for mouth in mounting.mouths)

    repeats, holes = [], set[tuple[int, int]]()
    for mounting in mountings:
        own = {(side, mouth.feature) for side, mouth in enumerate(mounting.mouths) if mouth.round}
        repeats.append(bool(own & holes))
        holes |= own
    alike = Counter(widths(m) for m, repeat in zip(mountings, repeats, strict=True) if not repeat)
    for mounting, repeat in zip(mountings, repeats, strict=True):
        yield replace(mounting, alike=alike[widths(mounting)] or 1, repeat=repeat)
