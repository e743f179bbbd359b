"""The narrow phase: finds all the contacts and the overlap of one pair of bodies."""

from __future__ import annotations

from dataclasses import replace

from ..geometry.vectors import TURN
from .coaxial import round_fits
from .freeform import freeform_contacts
from .guides import freeform_guide, guided_contacts
from .interference import overlap_of
from .pair import Pair
from .planar import touching_patches
from .records import Contact, Overlap
from .slots import with_slots
from .spherical import spherical_contacts
from .sunk import sunk_contacts
from .tangent import sharp_contacts, tangent_contacts

_HIDDEN_DEPTH = 2.0  # times the meshes' chordal deviations: how deep an overlap they can hide


def contacts_between(pair: Pair) -> tuple[list[Contact], Overlap | None]:
    """Return a pair's contacts, the largest first, and its overlap if it has one."""
    if not len(pair.near[0]):
        overlap = overlap_of(pair, [])
        return sunk_contacts(pair, overlap) if overlap else [], overlap
    fits = round_fits(pair)
    arcs = [c for c in fits.contacts if c.kind == "cylindrical" and c.wrap < TURN and not c.blend]
    contacts = guided_contacts(pair, touching_patches(pair), arcs + fits.open_arcs)
    contacts += fits.contacts + spherical_contacts(pair)
    overlap = overlap_of(pair, fits.sleeves)
    if not contacts and overlap is None:
        pair.depth = pair.gap + _HIDDEN_DEPTH * pair.chordal_deviation()
    tangent = tangent_contacts(pair, contacts)
    pair.depth = pair.gap
    hidden = [c for c in tangent if c.gap < -pair.gap and not c.radius]
    contacts += [c for c in tangent if c not in hidden]
    contacts += freeform_contacts(pair, contacts, overlapping=overlap is not None)
    if overlap is None and all(contact.kind == "planar" for contact in contacts):
        contacts += freeform_guide(pair)
    if not contacts:
        contacts = sunk_contacts(pair, overlap) if overlap else sharp_contacts(pair)
    contacts = contacts or [replace(contact, sunk=True) for contact in hidden]
    if not contacts and overlap is None:
        loose = guided_contacts(pair, [], fits.open_arcs, loose=True)
        contacts = [replace(contact, loose=True, doubtful=True) for contact in loose]
    if all(contact.kind == "planar" for contact in contacts):
        contacts += fits.loose
    return sorted(with_slots(pair, contacts), key=lambda contact: -float(f"{contact.area:.6g}")), overlap
