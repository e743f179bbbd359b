"""The contact search: a broad phase over bounding boxes, then a narrow phase per distinct arrangement."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from shapely.errors import GEOSException

from ..cache.code_version import code_version
from ..cache.records import recall, remember
from ..cache.store import NO_CACHE, Cache, key_of
from ..geometry import boxes
from ..geometry.transforms import rotate_vectors, transform_points
from ..process.work_sharing import shared
from ..records import Floats, Model, Notice, Part, Shape
from ..tolerances import Tolerances
from .body import Body
from .detection import contacts_between
from .inset_mesh import InsetMesh
from .instances import placed_contact, placed_overlap
from .pair import Pair, inverse
from .records import Contact, Overlap, Touching
from .selection import needed_contacts

_SAME_PLACE = 1e-3  # of the gap tolerance: placements this close share one result
_Found = tuple[list[Contact], Overlap | None]


class _Arrangement(NamedTuple):
    """Two shapes, and where the smaller lies in the frame of the larger."""

    larger: str
    smaller: str
    relative: Floats


class _PairMeasurer:
    """The narrow phase. It keeps each shape's prepared data from one arrangement to the next."""

    def __init__(self, shapes: dict[str, Shape], tolerances: Tolerances) -> None:
        self._shapes, self.tolerances = shapes, tolerances
        self.bodies = {
            key: Body(shape, tolerances) for key, shape in shapes.items() if len(shape.mesh.triangles)
        }
        self._inset_mesh_of = lru_cache(maxsize=None)(InsetMesh)

    def __reduce__(self) -> tuple[Any, ...]:
        return _PairMeasurer, (self._shapes, self.tolerances)

    def __call__(self, arrangement: _Arrangement) -> _Found | None:
        first, second = (self._inset_mesh_of(self.bodies[key]) for key in arrangement[:2])
        try:
            return contacts_between(Pair((first, second), arrangement.relative))
        except (GEOSException, np.linalg.LinAlgError):
            return None

    def heavier(self, arrangement: _Arrangement) -> tuple[int, str]:
        return max((len(self.bodies[key].mesh.triangles), key) for key in arrangement[:2])


def find_contacts(
    model: Model, tolerances: Tolerances, cache: Cache = NO_CACHE, digests: Mapping[str, str] | None = None
) -> Touching:
    """Find the contacts and overlaps between all of a model's parts.

    The cache needs `digests`, which gives the content digest of each shape.
    """
    measurer = _PairMeasurer(model.shapes, tolerances)
    bodies = measurer.bodies
    parts = [part for part in model.parts if part.shape in bodies]
    pairs, arrangements = [], dict[Hashable, _Arrangement]()
    for one, other, swapped, pose in _broad_phase(parts, bodies):
        larger, smaller = (other, one) if swapped else (one, other)
        if (key := (larger.shape, smaller.shape, pose)) not in arrangements:
            relative = inverse(larger.placement) @ smaller.placement
            arrangements[key] = _Arrangement(larger.shape, smaller.shape, relative)
        pairs.append((key, ((one.path, other.path), larger.placement, swapped)))
    known = _narrow_phase(measurer, arrangements, cache, digests or {})

    contacts, overlaps, notices = [], [], []
    for key, place in pairs:
        if (found := known[key]) is None:
            message = "Contacts between these parts were not measured, because a face's outline is broken."
            notices.append(Notice("contacts-not-measured", message, place[0]))
            continue
        contacts += [placed_contact(contact, *place) for contact in found[0]]
        if found[1]:
            overlaps.append(placed_overlap(found[1], *place))
    if unmeshed := tuple(part.path for part in model.parts if part.shape not in bodies):
        message = "Contacts of these parts were not measured, because they could not be meshed."
        notices.append(Notice("contacts-not-measured", message, unmeshed))
    return Touching(tuple(needed_contacts(contacts)), tuple(overlaps), tuple(notices))


def _narrow_phase(
    measurer: _PairMeasurer,
    arrangements: dict[Hashable, _Arrangement],
    cache: Cache,
    digests: Mapping[str, str],
) -> dict[Hashable, _Found | None]:
    """Measure each arrangement that is not in the cache."""
    names = dict.fromkeys(arrangements, "")
    if cache:
        context = key_of(code_version(__name__), measurer.tolerances)
        for key, (larger, smaller, relative) in arrangements.items():
            names[key] = key_of(context, digests[larger], digests[smaller], relative.tobytes())
    known = {key: recall(cache, name) for key, name in names.items()}
    # In this order, two processes seldom both have to prepare the same heavy shape.
    missing = sorted(
        (key for key in known if known[key] is None), key=lambda k: measurer.heavier(arrangements[k])
    )
    for key, found in zip(missing, shared(measurer, [arrangements[key] for key in missing]), strict=True):
        known[key] = found and remember(cache, names[key], found)
    return known


def _broad_phase(parts: list[Part], bodies: dict[str, Body]) -> list[tuple[Part, Part, bool, bytes]]:
    """List the pairs of parts whose axis-aligned bounding boxes (AABBs) meet.

    With each go whether the second is the larger, and a key for their relative placement.
    """
    if len(parts) < 2:
        return []
    # Directions are taken from the larger part, whatever the order in the file.
    ranked = sorted(bodies, key=lambda key: (float(f"{bodies[key].size:.6g}"), bodies[key].shape.key))
    rank_of = {key: rank for rank, key in enumerate(ranked)}
    ranks, placements = np.array([rank_of[p.shape] for p in parts]), np.array([p.placement for p in parts])
    placed = boxes.each_moved(np.array([bodies[part.shape].box for part in parts]), placements)
    i, j = boxes.meeting(placed, placed)
    i, j = i[i < j], j[i < j]
    swapped = ranks[j] > ranks[i]
    larger, smaller = np.where(swapped, [j, i], [i, j])
    smaller_bodies = [bodies[ranked[rank]] for rank in ranks[smaller].tolist()]
    keys = _placement_keys(placements[larger], placements[smaller], smaller_bodies)
    return [
        (parts[one], parts[other], flag, key)
        for one, other, flag, key in zip(i.tolist(), j.tolist(), swapped.tolist(), keys, strict=True)
    ]


def _placement_keys(frames: Floats, placements: Floats, bodies: list[Body]) -> list[bytes]:
    """Return keys that are equal where bodies lie alike in their frames, to a share of the gap tolerance.

    `frames` and `placements` are (n, 4, 4), a row for each body.
    """
    sizes, gaps = np.array([(body.size, body.gap) for body in bodies]).reshape(-1, 2).T[:, :, None]
    centroids = np.array([body.shape.centroid for body in bodies]).reshape(-1, 3)
    undo = frames[:, :3, :3].swapaxes(1, 2)
    offsets = transform_points(placements, centroids) - frames[:, :3, 3]
    marks = np.hstack([(undo @ placements[:, :3, :3]).reshape(-1, 9) * sizes, rotate_vectors(undo, offsets)])
    return [row.tobytes() for row in np.round(marks / (_SAME_PLACE * gaps)).astype(np.int64)]
