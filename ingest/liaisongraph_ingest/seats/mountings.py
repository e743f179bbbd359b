"""Finds mountings: the holes, slots and pockets that face each other across planar contacts."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby, islice, pairwise, product
from typing import NamedTuple

import numpy as np

from ..contacts.records import Contact
from ..features.records import Feature, Opening
from ..geometry.neighbours import within
from ..geometry.transforms import inverted, rotate_vectors, transform_points
from ..geometry.vectors import dot, reject, reject3
from ..records import Floats, Indices, Model, Part, Shape, Surface
from ..tolerances import COS_PARALLEL_PARTS
from .records import HoleOpening, Mounting

WIDEST_RATIO = 2.5  # beyond it, one feature merely opens into the other, as a hole into a window
_GALLERY_RATIO = 1.6  # between drillings of one passage; a wider one is a bore that a set screw enters
_SAME_LEVEL = 1e-3  # mm
_BATCH = 128  # interfaces that are matched together, since most have too few openings to repay a NumPy call
_LEAST_OVERLAP = 0.25  # of the two half-widths; holes that only graze were not meant to meet


class _Openings(NamedTuple):
    """Feature openings as arrays. Each has a centre line, which for a round one is a point."""

    mouths: list[HoleOpening]
    centres: Floats  # (n, 3)
    normals: Floats  # (n, 3)
    halves: Floats  # (n, 3) from the centre to one end of the centre line
    widths: Floats  # (n,) at the rim


class _Interface(NamedTuple):
    """A planar contact, and the placed openings in its faces on either side."""

    contact: Contact
    one: _Openings
    other: _Openings


def find_mountings(
    model: Model, features: Mapping[str, Sequence[Feature]], contacts: Iterable[Contact]
) -> list[Mounting]:
    """Pair the hole-like features that open towards each other in the faces of each planar contact."""
    parts = {part.path: part for part in model.parts}
    openings = {key: _openings_by_face(found) for key, found in features.items()}

    @cache
    def in_faces(shape: str, faces: tuple[int, ...]) -> _Openings | None:
        found = [each for face in faces for each in openings.get(shape, {}).get(face, ())]
        return _joined(found) if found else None

    def interfaces() -> Iterator[_Interface]:
        for contact in (each for each in contacts if each.kind == "planar"):
            first, second = parts[contact.parts[0]], parts[contact.parts[1]]
            one, other = in_faces(first.shape, contact.faces[0]), in_faces(second.shape, contact.faces[1])
            if one and other:
                yield _Interface(contact, _placed(one, first), _placed(other, second))

    @cache
    def drilled(shape: str, mouth: HoleOpening) -> HoleOpening:
        return _with_cross_drilling(mouth, features[shape], model.shapes[shape])

    def with_drillings(mounting: Mounting) -> Mounting:
        (first, second), (one, other) = mounting.parts, mounting.mouths
        mouths = drilled(parts[first].shape, one), drilled(parts[second].shape, other)
        return mounting if mouths == mounting.mouths else replace(mounting, mouths=mouths)

    return compared(with_drillings(each) for found in _by_pair(interfaces()) for each in found)


def find_socket_mountings(
    model: Model, features: Mapping[str, Sequence[Feature]], contacts: Iterable[Contact]
) -> list[Mounting]:
    """Pair the holes in the floors of counterbores with those of a part that stands in several of them."""
    parts = {part.path: part for part in model.parts}
    floors = cache(lambda shape: _counterbore_floors(features[shape]))
    openings = cache(lambda shape: _openings_by_face(features.get(shape, ())))
    interfaces = []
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
            sides = _placed(_joined(met), socket), _placed(_joined(ends), spigot)
            interfaces.append(_Interface(contact, sides[side], sides[1 - side]))
    return compared(each for found in _by_pair(interfaces) if len(found) > 1 for each in found)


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


def _joined(groups: Sequence[_Openings]) -> _Openings:
    mouths, *columns = zip(*groups, strict=True)
    return _Openings([mouth for group in mouths for mouth in group], *map(np.concatenate, columns))


def _placed(own: _Openings, part: Part) -> _Openings:
    normals, halves = rotate_vectors(part.placement, own.normals), rotate_vectors(part.placement, own.halves)
    return _Openings(own.mouths, transform_points(part.placement, own.centres), normals, halves, own.widths)


def _by_pair(interfaces: Iterable[_Interface]) -> Iterable[list[Mounting]]:
    """Return the mountings of the interfaces, in a list for each pair of parts."""
    by_pair: dict[tuple[str, str], list[Mounting]] = {}
    waiting = iter(interfaces)
    while batch := list(islice(waiting, _BATCH)):
        for interface in batch:
            by_pair.setdefault(interface.contact.parts, [])
        for mounting in _facing(batch):
            by_pair[mounting.parts].append(mounting)
    return by_pair.values()


def _facing(interfaces: list[_Interface]) -> Iterator[Mounting]:
    """Match each interface's openings, nearest first. A round hole has one partner; a slot may have many."""
    contacts, ones, others = zip(*interfaces, strict=True)
    near = list(map(_near_pairs, ones, others))
    owners = np.repeat(np.arange(len(near)), [len(rows) for rows, _ in near])
    i, j = (
        np.concatenate(rows) + np.cumsum([0, *(len(each.mouths) for each in side)])[owners]
        for rows, side in zip(zip(*near, strict=True), (ones, others), strict=True)
    )
    one, other, axes = _joined(ones), _joined(others), np.array([each.axis for each in contacts])[owners]
    apart = reject(other.centres[j] - one.centres[i], axes)
    on_one, on_other = _nearest_on_centre_lines(apart, one.halves[i], other.halves[j])
    misalignment = np.linalg.norm(apart + on_other - on_one, axis=1)
    narrow, wide = np.sort([one.widths[i], other.widths[j]], axis=0)
    rows = np.flatnonzero(
        (dot(one.normals[i], axes) > COS_PARALLEL_PARTS)
        & (dot(other.normals[j], axes) < -COS_PARALLEL_PARTS)
        & (wide <= WIDEST_RATIO * narrow)
        & (misalignment < (1 - _LEAST_OVERLAP) * (narrow + wide) / 2)
    )
    taken: set[object] = set()
    for row in rows[np.lexsort((misalignment[rows].round(6), owners[rows]))].tolist():
        owner, mouths = int(owners[row]), (one.mouths[i[row]], other.mouths[j[row]])
        claims: set[object] = {(owner, side, each.feature) for side, each in enumerate(mouths) if each.round}
        if not claims and not all(mouth.through for mouth in mouths):
            continue  # two pockets that close a cavity, or two open slots that interlock
        if (claims := claims or {(owner, mouths[0].feature, mouths[1].feature, "slots")}) & taken:
            continue
        taken |= claims
        on_second = mouths[1].round and (not mouths[0].round or mouths[1].width < mouths[0].width)
        origin = one.centres[i[row]] + (apart[row] if on_second else on_one[row])
        yield Mounting(contacts[owner].parts, mouths, origin, contacts[owner].axis, float(misalignment[row]))


def _near_pairs(one: _Openings, other: _Openings) -> tuple[Indices, Indices]:
    """Return the rows of the pairs of openings whose outlines may meet (the broad phase)."""
    if len(one.mouths) * len(other.mouths) <= 1024:
        return np.divmod(np.arange(len(one.mouths) * len(other.mouths)), len(other.mouths))

    def around(side: _Openings, among: _Openings) -> tuple[Indices, Indices]:
        return within(among.centres, side.centres, side.widths + 2 * np.linalg.norm(side.halves, axis=1))

    i, j = np.hstack([around(one, other), around(other, one)[::-1]])
    return np.divmod(np.unique(i * len(other.mouths) + j), len(other.mouths))


def _nearest_on_centre_lines(apart: Floats, first: Floats, second: Floats) -> tuple[Floats, Floats]:
    """Return the closest points of the segments ±`first` and `apart` ± `second`, from their centres."""

    def inner(a: Floats, b: Floats) -> Floats:
        return np.asarray((a * b).sum(axis=1, keepdims=True))

    def onto(half: Floats, point: Floats) -> Floats:
        return half * (inner(point, half) / np.maximum(inner(half, half), 1e-18)).clip(-1, 1)

    skew = inner(first, first) * inner(second, second) - inner(first, second) ** 2
    crossing = inner(apart, first) * inner(second, second) - inner(apart, second) * inner(first, second)
    on_first = first * np.where(skew > 1e-12, crossing / np.maximum(skew, 1e-12), 0).clip(-1, 1)
    on_second = onto(second, on_first - apart)
    return onto(first, apart + on_second), on_second


def _compared(mountings: list[Mounting]) -> Iterator[Mounting]:
    """Count the equal mountings of one pair of parts, and mark those that use a hole a second time."""

    if len(mountings) == 1:
        yield from mountings
        return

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
