"""Transforms the contacts and overlap of a pair of shapes into the frame of a pair of placed parts."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..records import Floats
from .pair import apply
from .records import Contact, Overlap, Sleeve


def placed_contact(contact: Contact, parts: tuple[str, str], placement: Floats, swapped: bool) -> Contact:
    """Move a contact by a (4, 4) placement. `swapped` says that its first shape is the second part's."""
    turn, sense = placement[:3, :3].T, -1.0 if swapped else 1.0
    axis_is_normal = not contact.radius
    curvatures = contact.curvatures and tuple(
        replace(c, direction=c.direction @ turn) for c in contact.curvatures
    )
    return replace(
        contact,
        parts=parts,
        faces=_ordered(contact.faces, swapped),
        origin=apply(placement, contact.origin),
        axis=contact.axis @ turn * (sense if axis_is_normal else 1.0),
        reference=None if contact.reference is None else contact.reference @ turn,
        inner=None if contact.inner is None else contact.inner ^ swapped,
        points=None if contact.points is None else apply(placement, contact.points),
        normals=None if contact.normals is None else contact.normals @ turn * sense,
        curvatures=_ordered(curvatures, swapped) if curvatures else None,
    )


def placed_overlap(overlap: Overlap, parts: tuple[str, str], placement: Floats, swapped: bool) -> Overlap:
    """Move an overlap by a (4, 4) placement. `swapped` says that its first shape is the second part's."""
    regions = tuple(
        replace(
            region,
            location=apply(placement, region.location),
            direction=placement[:3, :3] @ region.direction,
            points=apply(placement, region.points),
            sleeve=_placed_sleeve(region.sleeve, placement, swapped),
        )
        for region in overlap.regions
    )
    return replace(
        overlap,
        parts=parts,
        faces=_ordered(overlap.faces, swapped),
        location=apply(placement, overlap.location),
        sleeve=_placed_sleeve(overlap.sleeve, placement, swapped),
        regions=regions,
    )


def _placed_sleeve(sleeve: Sleeve | None, placement: Floats, swapped: bool) -> Sleeve | None:
    return sleeve and replace(
        sleeve,
        inner=sleeve.inner ^ swapped,
        faces=_ordered(sleeve.faces, swapped),
        origin=apply(placement, sleeve.origin),
        axis=placement[:3, :3] @ sleeve.axis,
    )


def _ordered(two: Any, swapped: bool) -> Any:
    return two[::-1] if swapped else two
