"""Finds contacts between faces that are drawn a little into each other, as loosely mated parts are."""

from __future__ import annotations

from dataclasses import replace

from .coaxial import ENCLOSING, round_fits
from .freeform import matching_contact
from .pair import Pair
from .planar import merged_contacts, touching_patches
from .records import Contact, Overlap
from .spherical import spherical_contacts
from .tangent import tangent_contacts

_DEEPEST = 0.05  # of the smaller part's size; a deeper overlap is a clash
_SURELY_MATED = 0.01  # of that size; a deeper contact counts only where nothing else connects the parts
_MAIN_SHARE = 0.5  # of the overlap's depth; faces that are sunk less are not what makes it
_MARGIN = 1.2  # on the overlap's depth, which is measured on meshes


def sunk_contacts(pair: Pair, overlap: Overlap) -> list[Contact]:
    """Return the contacts that account for the shallow overlap of two parts that have no other."""
    if overlap.depth > _DEEPEST * pair.size:
        return []
    depth = _MARGIN * overlap.depth + pair.gap
    wide = pair.with_gap(depth)
    least = -_MAIN_SHARE * overlap.depth

    def deep(contacts: list[Contact]) -> list[Contact]:
        return [c for c in contacts if c.gap <= least and not (c.blend or c.sliver)]

    # A shaft that is off the centre of its bore cuts into one side, whatever the two diameters.
    found = [c for c in round_fits(wide).contacts if c.wrap >= ENCLOSING and not c.sliver]
    found += deep(merged_contacts(wide, touching_patches(wide)) + spherical_contacts(wide))
    if not found:
        pair.depth = depth
        found = deep(tangent_contacts(pair, []))
    if not found and (match := matching_contact(wide, pair.gap)) and match[0].gap < 0:
        found = [match[0]]
    # Curved faces that cut each other along a line may as well be two moving parts that clash.
    is_deep = overlap.depth > _SURELY_MATED * pair.size
    return [replace(contact, sunk=True, doubtful=is_deep or not contact.area) for contact in found]
