"""The contact search: a broad phase over bounding boxes, then a narrow phase per distinct arrangement."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from shapely.errors import GEOSException

from ..cache.code_version import code_version
from ..cache.records import recall, remember
from ..cache.store import NO_CACHE, Cache, key_of
from ..geometry import boxes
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
    pairs, arrangements = [], dict[Hashable, _Arrangement]()
    for one, other in _broad_phase([part for part in model.parts if part.shape in bodies], bodies):
        # Directions are taken from the larger part, whatever the order in the file.
        swapped = _rank(bodies[other.shape]) > _rank(bodies[one.shape])
        larger, smaller = (other, one) if swapped else (one, other)
        relative = inverse(larger.placement) @ smaller.placement
        key = larger.shape, smaller.shape, _placement_key(relative, bodies[smaller.shape])
        arrangements.setdefault(key, _Arrangement(larger.shape, smaller.shape, relative))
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


def _broad_phase(parts: list[Part], bodies: dict[str, Body]) -> Iterator[tuple[Part, Part]]:
    """Yield the pairs of parts whose axis-aligned bounding boxes (AABBs) meet."""
    if len(parts) > 1:
        placed = np.array([boxes.moved(bodies[part.shape].box, part.placement) for part in parts])
        for i, j in zip(*boxes.meeting(placed, placed), strict=True):
            if i < j:
                yield parts[i], parts[j]


def _rank(body: Body) -> tuple[float, str]:
    return float(f"{body.size:.6g}"), body.shape.key


def _placement_key(placement: Floats, body: Body) -> bytes:
    """Return a key that is equal for placements that differ by a small share of the gap tolerance."""
    rotation = placement[:3, :3]
    marks = np.append(rotation * body.size, rotation @ body.shape.centroid + placement[:3, 3])
    return np.round(marks / (_SAME_PLACE * body.gap)).astype(np.int64).tobytes()
